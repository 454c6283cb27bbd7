//! All the nogoods that an agent has received.

use crate::shared::nogood::Reason;
use problems::Literal;
use serde::{Deserialize, Serialize};

/// Sequences of literals, as a prefix tree. There are exponentially many, and the view agrees with
/// few: the tree finds those without reading the rest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Store {
    ends_here: bool,
    /// Sorted by literal.
    branches: Vec<(Literal, Store)>,
}

impl Store {
    pub fn insert(&mut self, nogood: impl IntoIterator<Item = Literal>) {
        let mut node = self;
        for literal in nogood {
            let at = node.branches.partition_point(|(other, _)| *other < literal);
            if node.branches.get(at).is_none_or(|(other, _)| *other != literal) {
                node.branches.insert(at, (literal, Store::default()));
            }
            node = &mut node.branches[at].1;
        }
        node.ends_here = true;
    }

    /// Visits the nogoods whose literals all hold.
    pub fn visit(&self, holds: impl Fn(Literal) -> bool, mut visit: impl FnMut(&[Literal])) {
        self.descend(&mut Reason::new(), &holds, &mut visit);
    }

    fn descend(
        &self,
        path: &mut Reason,
        holds: &impl Fn(Literal) -> bool,
        visit: &mut impl FnMut(&[Literal]),
    ) {
        if self.ends_here {
            visit(path);
        }
        for (literal, branch) in self.branches.iter().filter(|(literal, _)| holds(*literal)) {
            path.push(*literal);
            branch.descend(path, holds, visit);
            path.pop();
        }
    }
}
