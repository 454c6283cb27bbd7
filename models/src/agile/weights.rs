//! Constraint weights and weighted degrees (§4.2.3). Line numbers are those of Fig. 7.

use crate::shared::nogood::NogoodStore;
use crate::shared::view::View;
use crate::{AgentId, Notation, Order};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::num::NonZeroU32;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Weights {
    /// w: how often the constraint with each neighbour has failed, where it has.
    failures: BTreeMap<AgentId, u32>,
    /// wdeg of each agent, this one included, where it is above 1.
    degrees: BTreeMap<AgentId, u32>,
}

impl Weights {
    /// Line 7, given the nogoods before and after a search for a value failed. Constraints are
    /// revised from the highest neighbour down, so the lowest that removed a value removed the last.
    /// A weight stops at W, past which line 12 would hide it.
    pub fn note_wipe_out(
        &mut self,
        before: &NogoodStore,
        after: &NogoodStore,
        order: &Order,
        limit: NonZeroU32,
    ) {
        let new = after.iter().filter(|(value, _)| before.get(*value).is_none());
        let blamed = new.flat_map(|(_, reason)| reason).map(|&(agent, _)| agent);
        if let Some(last) = blamed.max_by_key(|&agent| order.position(agent)) {
            let weight = self.failures.entry(last).or_default();
            *weight = weight.saturating_add(1).min(limit.get());
        }
    }

    /// Lines 8 to 12.
    pub fn compute_weight(&mut self, me: AgentId, view: &View, order: &Order, limit: NonZeroU32) {
        let is_open = |agent| order.precedes(me, agent) || view.value(agent).is_none();
        let open = self.failures.iter().filter(|(agent, _)| is_open(**agent));
        let degree = open.fold(1, |sum: u32, (_, &weight)| sum.saturating_add(weight));
        self.set_degree(me, degree.min(limit.get()));
    }

    pub fn set_degree(&mut self, agent: AgentId, degree: u32) {
        match degree {
            0 | 1 => self.degrees.remove(&agent),
            _ => self.degrees.insert(agent, degree),
        };
    }

    pub fn degree(&self, agent: AgentId) -> u32 {
        self.degrees.get(&agent).copied().unwrap_or(1)
    }

    pub fn degrees(&self) -> impl Iterator<Item = (AgentId, u32)> {
        self.degrees.iter().map(|(&agent, &degree)| (agent, degree))
    }

    pub fn describe(&self, notation: Notation<'_>) -> impl Iterator<Item = String> {
        let spell = move |name, (&agent, n)| format!("{name}({})={n}", notation.variable(agent));
        let failures = self.failures.iter().map(move |entry| spell("w", entry));
        failures.chain(self.degrees.iter().map(move |entry| spell("wdeg", entry)))
    }
}
