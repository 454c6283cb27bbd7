//! The trivial `f` of §3.4.

use super::ranked_order::{Range, RankedOrder, TerminationValue};
use super::{DeadEnd, Heuristic, Proposal};
use crate::AgentId;
use problems::LocalProblem;
use std::num::NonZeroU32;

/// Fig. 6b: a random order, with a random integer as its termination value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RandomOrders {
    /// The largest value, which is also the initial one.
    pub largest: u16,
}

impl Default for RandomOrders {
    /// The paper's range, 0 to 100.
    fn default() -> Self {
        Self { largest: 100 }
    }
}

impl Heuristic for RandomOrders {
    fn range(&self, _: &LocalProblem) -> Range {
        Range { length: 1, numerator: self.largest.into(), denominator: 1 }
    }

    fn initial_value(&self, _: &LocalProblem) -> TerminationValue {
        TerminationValue::from_iter([u32::from(self.largest)])
    }

    /// Draws the value, then each position's agent from those that are left. It draws nothing that
    /// line 32 is sure to discard.
    fn propose(&self, DeadEnd { problem, current, draws, .. }: &DeadEnd<'_>) -> Proposal {
        let draw_up_to = |last| Proposal::Draw(NonZeroU32::MIN.saturating_add(last));
        let value = TerminationValue::from_iter([draws.first().copied().unwrap_or(0)]);
        if value >= current.value {
            return Proposal::Keep;
        }
        let Some(picks) = draws.get(1..) else { return draw_up_to(self.largest.into()) };
        if picks.len() + 1 < problem.agents() {
            return draw_up_to((problem.agents() - picks.len() - 1) as u32);
        }
        let mut left: Vec<_> = (0..problem.agents()).map(AgentId::new).collect();
        let mut agents: Vec<_> = picks.iter().map(|&pick| left.remove(pick as usize)).collect();
        agents.append(&mut left);
        Proposal::Order(RankedOrder { order: agents.into(), value })
    }
}
