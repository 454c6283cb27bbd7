//! What limits an agent's reordering.

use crate::{AgentId, Assignment, Reordering};
use smallvec::SmallVec;

/// A protocol that pays for each reordering, as ABTR's Rule 2 asks.
pub trait Budgeted: Reordering {
    /// What limits the agent's reordering.
    fn reordering_allowance(&self, state: &Self::State) -> Option<Allowance>;
}

/// What an agent shows to `reorderings-finite`, besides its order and its nogoods.
///
/// A proposal with reordering counter k has to be paid for: with a value that a nogood on the first
/// k agents rules out, or with a credit. Only news of those k agents may renew either.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Allowance {
    /// The highest assignment counter that the agent has seen of each variable, its own included.
    pub newest: SmallVec<[(AgentId, u32); 8]>,
    /// At most one for each reordering counter.
    pub credits: SmallVec<[Credit; 2]>,
}

/// The proposals that an agent may make with one reordering counter, without ruling out a value.
#[derive(Clone, Copy, Debug)]
pub struct Credit {
    /// Which counter: it keeps so many agents in place.
    pub counter: usize,
    /// How many proposals are left.
    pub proposals: u32,
    /// The newest assignment that was reported to the counter's holder.
    pub cue: Option<Assignment>,
}
