//! Solution detection before quiescence, which §4.3 takes from AAS.
//!
//! Agents form a fixed binary tree. Each intersects a box that satisfies its own constraints with the
//! last box of each child, and reports a result that is not empty. Whatever reaches the root holds
//! only solutions, however old its parts are.

use super::aggregate::Stamp;
use super::space::domain;
use super::{FIRST, Part, Turn};
use crate::{AgentId, Counters};
use itertools::{EitherOrBoth, Itertools};
use problems::{Membership, Value, VarId};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Detector {
    /// Sorted by child.
    from_children: Vec<(Stamp, Vec<Membership>)>,
    /// What it last sent to its parent.
    pub reported: Option<Vec<Membership>>,
    /// At the root, the first box of solutions, and the first tuple of that.
    pub found: Option<(Vec<Membership>, Vec<Value>)>,
}

impl Detector {
    pub fn wants(&self, stamp: Stamp) -> bool {
        let is_later = |(known, _): &(Stamp, _)| known.by == stamp.by && *known >= stamp;
        self.found.is_none() && !self.from_children.iter().any(is_later)
    }

    pub fn note(&mut self, stamp: Stamp, sets: &[Membership]) {
        if self.wants(stamp) {
            self.from_children.retain(|(known, _)| known.by != stamp.by);
            super::sorted::insert(&mut self.from_children, (stamp, sets.to_vec()));
        }
    }

    pub fn counters(&mut self, visit: &mut Counters<'_>) {
        self.from_children.iter_mut().for_each(|(stamp, _)| stamp.counters(visit));
    }
}

pub fn parent(agent: AgentId) -> Option<AgentId> {
    Some(AgentId::new(agent.index().checked_sub(1)? / 2))
}

fn intersect(a: Vec<Membership>, b: &[Membership]) -> Option<Vec<Membership>> {
    let both = a.into_iter().merge_join_by(b.iter().cloned(), |a, b| a.0.cmp(&b.0));
    let meet = |pair: EitherOrBoth<Membership>| pair.reduce(|(x, a), (_, b)| (x, a.and(&b)));
    both.map(meet).map(|set| (!set.1.is_empty()).then_some(set)).collect()
}

impl Turn<'_> {
    pub fn accept(&mut self, own: Vec<Membership>) {
        let (problem, me, detector) = (&self.mas.problem, self.mas.me(), &mut self.state.detector);
        let children = problem.agents().saturating_sub(2 * me.index() + 1).min(2);
        if detector.found.is_some() || detector.from_children.len() < children {
            return;
        }
        let mut reports = detector.from_children.iter();
        let Some(all) = reports.try_fold(own, |all, (_, sets)| intersect(all, sets)) else {
            return;
        };
        if me == FIRST {
            let variables = (0..problem.common().domain_sizes.len()).map(VarId::new);
            let whole = intersect(variables.map(|x| (x, domain(problem, x))).collect(), &all);
            let first = |sets: &[Membership]| sets.iter().filter_map(|set| set.1.first()).collect();
            detector.found = whole.map(|sets| (sets.clone(), first(&sets)));
            detector.from_children.clear();
        } else if detector.reported.as_ref() != Some(&all) {
            detector.reported = Some(all.clone());
            let report = Part::Accepted(self.state.tick(), all);
            self.outbox.extend(parent(me).map(|parent| (parent, report)));
        }
    }
}
