//! An instance in a form that is quick to edit.

use crate::hash;
use engine::interned::members;
use problems::{Instance, Value, VarId};
use smallvec::SmallVec;

/// Values that may not occur together, each after its variable, sorted by variable.
pub type Tuple = SmallVec<[(u8, u8); 3]>;

/// Domain sizes and forbidden tuples. The tuples over the same variables make one constraint.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Draft {
    pub(crate) sizes: Vec<u8>,
    /// Constraints come in the order of their first tuples, which decides who owns a private one.
    pub(crate) forbidden: Vec<Tuple>,
}

pub fn scope_of(tuple: &Tuple) -> u64 {
    tuple.iter().fold(0, |scope, &(variable, _)| scope | 1 << variable)
}

impl Draft {
    pub(crate) fn agents(&self) -> usize {
        self.sizes.len()
    }

    pub(crate) fn forbid(&mut self, tuple: Tuple) {
        if !tuple.is_empty() && !self.forbidden.contains(&tuple) {
            self.forbidden.push(tuple);
        }
    }

    /// The variables of each constraint, as bits.
    pub(crate) fn scopes(&self) -> Vec<u64> {
        let mut scopes = Vec::new();
        for scope in self.forbidden.iter().map(scope_of) {
            if !scopes.contains(&scope) {
                scopes.push(scope);
            }
        }
        scopes
    }

    /// The instance that it stands for.
    pub fn instance(&self) -> Instance {
        let table = |scope: u64| {
            let tuples = self.forbidden.iter().filter(|tuple| scope_of(tuple) == scope);
            let values = |tuple: &Tuple| tuple.iter().map(|&(_, v)| Value(v.into())).collect();
            (members(scope).map(VarId::new).collect(), tuples.map(values).collect())
        };
        let sizes = self.sizes.iter().map(|&size| size.into());
        Instance::forbidding(sizes, self.scopes().into_iter().map(table))
    }

    /// The same for two drafts with the same tuples, in whatever order.
    pub(crate) fn fingerprint(&self) -> u64 {
        let literal = |&(variable, value): &(u8, u8)| u64::from(variable) << 8 | u64::from(value);
        let tuples = self.forbidden.iter().map(|tuple| hash::of(tuple.iter().map(literal)));
        tuples.fold(hash::of(self.sizes.iter().map(|&size| size.into())), u64::wrapping_add)
    }
}
