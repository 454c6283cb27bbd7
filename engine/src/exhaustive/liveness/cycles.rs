//! Fair cycles, found through strongly connected components.
//!
//! A weakly fair run gets round to every **obligation**: each non-empty FIFO channel, each unordered
//! message, each timer and each random choice. A component holds a fair cycle exactly when every
//! obligation is absent from one of its states or is served on one of its edges.

use super::region::Region;
use super::scc::Graph;
use crate::exhaustive::intern::{InputId, NodeId, WaitId};
use crate::exhaustive::reduce::ranked_input;
use crate::exhaustive::step::{Move, State, digest, in_flight, locals_of};
use crate::exhaustive::successors::StateSpace;
use crate::{Kind, Network, Stop};
use foldhash::HashMap;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Obligation {
    Channel { from: u32, to: u32 },
    Message { to: u32, message: InputId },
    Wait(WaitId),
}

pub struct Cycles<'s, 'a> {
    pub space: &'s mut StateSpace<'a>,
    pub region: &'s Region,
    pub graph: &'s Graph,
}

/// One way out of a state that a fair cycle may take.
struct Exit {
    taken: Move,
    /// The state that it leads to, before ranking.
    unranked: State,
    target: u32,
}

impl Cycles<'_, '_> {
    /// The earliest state of a fair component, and a fair cycle from it.
    pub fn find(&mut self) -> Result<Option<(u32, Vec<Move>)>, Stop> {
        let (graph, region, mut entry) = (self.graph, self.region, None::<(u32, u64, u32)>);
        let components = graph.components(self.space.tables.budget, |members, components| {
            let loops = || graph.edges_of(members[0]).contains(&members[0]);
            if (members.len() > 1 || loops()) && self.is_fair(members, components) {
                let rank = |&member: &u32| {
                    (
                        region.levels[member as usize],
                        digest(self.space.tables, region.state(member)),
                        member,
                    )
                };
                entry = members.iter().map(rank).chain(entry).min();
            }
        })?;
        Ok(entry.map(|(.., entry)| (entry, self.fair_cycle(entry, &components))))
    }

    /// The edges from a state that stay in its component. No fair cycle has a fault.
    fn inner_edges(&mut self, number: u32, components: &[u32]) -> Vec<Exit> {
        let (state, mut moves) = (self.region.state(number), Vec::new());
        self.space.moves(state, &mut moves);
        let exit = |taken: Move| {
            let unranked = self.space.apply(state, taken)?;
            let mut ranked = unranked.clone();
            self.space.reducer.rank(&mut ranked);
            let target = self.region.find(&ranked)?;
            let is_inner = components[target as usize] == components[number as usize];
            is_inner.then_some(Exit { taken, unranked, target })
        };
        moves.into_iter().filter(|m| !m.step.kind.is_fault()).filter_map(exit).collect()
    }

    fn is_fair(&mut self, members: &[u32], components: &[u32]) -> bool {
        let mut owed = self.obligations(members[0]);
        members.iter().any(|&member| {
            let state = self.region.state(member);
            for exit in self.inner_edges(member, components) {
                owed.retain(|&obligation| !self.serves(state, &exit, obligation));
            }
            owed.is_empty()
        })
    }

    fn obligations(&self, state: u32) -> Vec<Obligation> {
        let (state, tables) = (self.region.state(state), self.space.tables);
        let obligation = |(to, message)| match tables.network {
            Network::Fifo => {
                Obligation::Channel { from: tables.handlers.input_facts(message).sender, to }
            }
            _ => Obligation::Message { to, message },
        };
        let locals = locals_of(tables, state);
        let waits = locals.iter().flat_map(|&local| &tables.handlers.facts(local).waits);
        let messages = in_flight(tables, state).into_iter();
        messages.map(obligation).chain(waits.map(|&wait| Obligation::Wait(wait))).collect()
    }

    /// Whether this edge serves an obligation. One that lapses is served by the edge on which it
    /// lapses, so absence needs no test of its own.
    fn serves(&self, state: &[NodeId], exit: &Exit, obligation: Obligation) -> bool {
        let (Exit { taken: Move { actor, step }, unranked, .. }, tables) =
            (exit, self.space.tables);
        let delivers_to = |to: u32| step.kind == Kind::Deliver && *actor == to as usize;
        let inbox = |state: &[NodeId], to: u32| tables.nodes.messages(state[to as usize]);
        match obligation {
            // Its head was delivered, or dropped as obsolete.
            Obligation::Channel { from, to } => {
                let is_on_it = |message: &u32| tables.handlers.input_facts(*message).sender == from;
                let head = |state| inbox(state, to).find(is_on_it);
                (delivers_to(to) && step.source == from)
                    || head(state).is_some_and(|message| head(unranked) != Some(message))
            }
            // A starved message's ranks can only fall, so from some point on it keeps one number.
            Obligation::Message { to, message } => {
                let holds = |state| inbox(state, to).any(|other| other == message);
                (delivers_to(to) && step.input == message)
                    || match holds(unranked) {
                        true => ranked_input(tables, unranked, message) != message,
                        false => holds(state),
                    }
            }
            Obligation::Wait(wait) => tables.outputs.key(step.output).settled.contains(&wait),
        }
    }

    /// A cycle from `entry` that serves all its obligations, by heading for the nearest each time.
    fn fair_cycle(&mut self, entry: u32, components: &[u32]) -> Vec<Move> {
        let (mut owed, mut cycle, mut here) = (self.obligations(entry), Vec::new(), entry);
        while !owed.is_empty() || here != entry {
            let wanted = |cycles: &Self, state: &[NodeId], exit: &Exit| match owed.is_empty() {
                true => exit.target == entry,
                false => owed.iter().any(|&obligation| cycles.serves(state, exit, obligation)),
            };
            for exit in self.nearest(here, components, wanted) {
                let state = self.region.state(here);
                owed.retain(|&obligation| !self.serves(state, &exit, obligation));
                cycle.push(exit.taken);
                here = exit.target;
            }
        }
        cycle
    }

    /// A shortest path inside a component whose last edge is a wanted one.
    fn nearest(
        &mut self,
        start: u32,
        components: &[u32],
        wanted: impl Fn(&Self, &[NodeId], &Exit) -> bool,
    ) -> Vec<Exit> {
        let mut came_by = HashMap::<u32, (u32, Exit)>::default();
        let mut queue = VecDeque::from([start]);
        while let Some(mut here) = queue.pop_front() {
            let state = self.region.state(here);
            for exit in self.inner_edges(here, components) {
                if wanted(self, state, &exit) {
                    let mut path = vec![exit];
                    while let Some((parent, exit)) = came_by.remove(&here) {
                        path.push(exit);
                        here = parent;
                    }
                    path.reverse();
                    return path;
                }
                if exit.target != start && !came_by.contains_key(&exit.target) {
                    queue.push_back(exit.target);
                    came_by.insert(exit.target, (here, exit));
                }
            }
        }
        unreachable!("a fair component serves every obligation and is strongly connected")
    }
}
