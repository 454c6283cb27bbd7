//! Asynchronous reordering (§4.3). The agent at position k acts for Rk: it chooses who comes next.

use super::aggregate::Position;
use super::view::Premise;
use super::{Mas, Message, Part, State, Turn};
use crate::{AgentId, SignedOrder};
use problems::VarId;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::Arc;

const DRAW: &str = "next";

/// How an agent chooses its successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Heuristic {
    /// The one whose variables have the fewest tuples left.
    LeastVolume,
    /// Any, drawn once for each proposal.
    Random,
}

/// The agent that is drawn to come next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Next(pub(super) AgentId);

impl fmt::Debug for Next {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "A{}", self.0.index() + 1)
    }
}

impl Mas {
    pub(super) fn has_newer_order(&self, state: &State, message: &Message) -> bool {
        let orders = state.order.as_ref().zip(message.order.as_ref());
        orders.is_some_and(|(known, tag)| tag.signature > known.signature)
    }

    /// The reorder position between the message's order and the known one (Definition 18).
    pub(super) fn first_moved_since(&self, state: &State, message: &Message) -> Position {
        let orders = state.order.as_ref().zip(message.order.as_ref());
        let kept = orders.and_then(|(known, tag)| known.signature.first_difference(&tag.signature));
        kept.map_or(Position::MAX, |kept| self.first_checking() + kept as Position)
    }
}

impl Turn<'_> {
    /// `getOrder` of Algorithm 1. What a message with an older order says of the agents that have not
    /// moved is still valid.
    pub fn get_order(&mut self, message: &Message) {
        if self.mas.has_newer_order(self.state, message) {
            self.set_order(message.order.clone(), self.mas.first_moved_since(self.state, message));
        }
    }

    /// All that was proposed at the reordered positions is invalid (Property 5).
    fn set_order(&mut self, order: Option<Arc<SignedOrder>>, moved: Position) {
        if self.state.position() >= moved {
            self.state.volumes.clear();
            self.cancel_draw();
        }
        self.state.order = order;
        self.state.view.0.retain(|entry| entry.pair.position < moved);
        self.state.labels.retain(|label| label.level <= moved);
        self.forget(|cited| cited.position >= moved);
        let (checking, position) =
            (self.state.replicas.len() - 1, self.mas.position(self.state, self.mas.me()));
        self.state.replicas[checking].position = position;
    }

    pub fn successors(&self) -> &[AgentId] {
        let order = self.state.order.as_ref().map(|known| &known.order);
        order.map_or(&[], |order| &order.agents()[order.position(self.mas.me()) + 1..])
    }

    /// Proposes the order in which this successor comes right after the agent.
    pub fn put_next(&mut self, next: AgentId) {
        let Some(known) = self.state.order.clone() else { return };
        let (kept, from) = (known.order.position(self.mas.me()) + 1, known.order.position(next));
        if from > kept {
            let signature = known.signature.with_counter(kept, known.signature.counter(kept) + 1);
            let order = SignedOrder { order: known.order.moving(from, kept), signature };
            self.set_order(Some(Arc::new(order)), self.state.position() + 1);
            self.announce_order();
        }
    }

    pub fn announce_order(&mut self) {
        let parts: Vec<_> = self.successors().iter().map(|&agent| (agent, Part::Reorder)).collect();
        self.outbox.extend(parts);
    }

    /// The checking replica has made a new proposal.
    pub fn note_proposal(&mut self) {
        self.state.volumes.clear();
        if self.mas.policy.heuristic == Some(Heuristic::Random) && self.successors().len() > 1 {
            let successors = self.successors().iter().copied().map(Next).collect();
            self.out.choose_random(DRAW, successors);
        }
    }

    pub fn cancel_draw(&mut self) {
        if self.mas.policy.heuristic == Some(Heuristic::Random) {
            self.out.remove_random(DRAW);
        }
    }

    /// An agent that has removed values at a level tells the proposer of that level its volume.
    pub fn report_volume(&mut self, level: Position, volume: u64, premise: &Premise) {
        let Some(known) = &self.state.order else { return };
        let rank = level.checked_sub(self.mas.first_checking() + 1).map(|rank| rank as usize);
        if let Some(rank) = rank.filter(|rank| rank + 2 < self.mas.problem.agents())
            && self.mas.policy.heuristic == Some(Heuristic::LeastVolume)
        {
            let report = Part::Heuristic(volume, self.state.view.spell(premise));
            self.outbox.push((known.order.agents()[rank], report));
        }
    }

    pub fn note_volume(&mut self, from: AgentId, volume: u64) {
        self.state.volumes.retain(|&(agent, _)| agent != from);
        super::sorted::insert(&mut self.state.volumes, (from, volume));
    }

    /// A successor's volume is the product of the sizes of the sets that the agent knows for its
    /// variables, or less if it has said so. Ties keep the order, and agents with no constraints are
    /// passed over.
    pub fn reorder_by_volume(&mut self) {
        if self.mas.policy.heuristic != Some(Heuristic::LeastVolume) || self.successors().len() < 2
        {
            return;
        }
        let common = self.mas.problem.common();
        let mut volumes = vec![None; self.mas.problem.agents()];
        for (x, interested) in common.interested.iter().enumerate() {
            let proposed = self.proposed(VarId::new(x), self.state.position() + 1);
            let size = proposed.map_or(common.domain_sizes[x], |set| set.len()).into();
            interested.iter().for_each(|a| {
                volumes[a.index()] = Some(volumes[a.index()].unwrap_or(1u64).saturating_mul(size))
            });
        }
        for &(agent, volume) in &self.state.volumes {
            volumes[agent.index()] = volumes[agent.index()].min(Some(volume));
        }
        let candidates = || self.successors().iter().filter(|a| volumes[a.index()].is_some());
        let least = candidates().min_by_key(|agent| volumes[agent.index()]);
        if let Some(&least) = least.filter(|_| least != candidates().next()) {
            self.put_next(least);
        }
    }
}
