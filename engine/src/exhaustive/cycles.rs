//! Fair cycles, found through strongly connected components.
//!
//! A fair run gets round to every duty: each non-empty FIFO channel, each unordered message, each
//! timer and each random choice. A component holds a fair cycle exactly when every duty is absent
//! from one of its states or is served on one of its edges.

use super::components::Graph;
use super::interner::{InputId, WaitId};
use super::moves::{Move, State};
use super::nodes::NodeId;
use super::region::Region;
use super::stepper::Stepper;
use crate::{Kind, Network, Stop};
use foldhash::HashMap;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Duty {
    Channel { from: u32, to: u32 },
    Letter { to: u32, letter: InputId },
    Wait(WaitId),
}

pub struct Cycles<'s, 'a> {
    pub stepper: &'s mut Stepper<'a>,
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
        let components = graph.components(self.stepper.tables.budget, |members, components| {
            let loops = || graph.edges_of(members[0]).contains(&members[0]);
            if (members.len() > 1 || loops()) && self.is_fair(members, components) {
                let rank = |&member: &u32| {
                    (
                        region.levels[member as usize],
                        self.stepper.digest(region.state(member)),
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
        self.stepper.moves(state, &mut moves);
        let exit = |taken: Move| {
            let unranked = self.stepper.apply(state, taken)?;
            let mut ranked = unranked.clone();
            self.stepper.rank(&mut ranked);
            let target = self.region.find(&ranked)?;
            let is_inner = components[target as usize] == components[number as usize];
            is_inner.then_some(Exit { taken, unranked, target })
        };
        moves.into_iter().filter(|m| !m.step.kind.is_fault()).filter_map(exit).collect()
    }

    fn is_fair(&mut self, members: &[u32], components: &[u32]) -> bool {
        let mut owed = self.duties(members[0]);
        members.iter().any(|&member| {
            let state = self.region.state(member);
            for exit in self.inner_edges(member, components) {
                owed.retain(|&duty| !self.serves(state, &exit, duty));
            }
            owed.is_empty()
        })
    }

    fn duties(&self, state: u32) -> Vec<Duty> {
        let (state, tables) = (self.region.state(state), self.stepper.tables);
        let duty = |(to, letter)| match tables.network {
            Network::Fifo => Duty::Channel { from: tables.handlers.input_facts(letter).sender, to },
            _ => Duty::Letter { to, letter },
        };
        let locals = self.stepper.locals(state);
        let waits = locals.iter().flat_map(|&local| &tables.handlers.facts(local).waits);
        let letters = self.stepper.letters(state).into_iter();
        letters.map(duty).chain(waits.map(|&wait| Duty::Wait(wait))).collect()
    }

    /// Whether this edge does a duty. A duty that lapses is done by the edge on which it lapses, so
    /// absence needs no test of its own.
    fn serves(&self, state: &[NodeId], exit: &Exit, duty: Duty) -> bool {
        let (Exit { taken: Move { actor, step }, unranked, .. }, tables) =
            (exit, self.stepper.tables);
        let delivers_to = |to: u32| step.kind == Kind::Deliver && *actor == to as usize;
        let inbox = |state: &[NodeId], to: u32| tables.nodes.letters(state[to as usize]);
        match duty {
            // Its head was delivered, or dropped as obsolete.
            Duty::Channel { from, to } => {
                let is_on_it = |letter: &u32| tables.handlers.input_facts(*letter).sender == from;
                let head = |state| inbox(state, to).find(is_on_it);
                (delivers_to(to) && step.source == from)
                    || head(state).is_some_and(|letter| head(unranked) != Some(letter))
            }
            // A starved letter's ranks can only fall, so from some point on it keeps one number.
            Duty::Letter { to, letter } => {
                let holds = |state| inbox(state, to).any(|other| other == letter);
                (delivers_to(to) && step.input == letter)
                    || match holds(unranked) {
                        true => self.stepper.ranked_input(unranked, letter) != letter,
                        false => holds(state),
                    }
            }
            Duty::Wait(wait) => tables.outputs.key(step.output).settled.contains(&wait),
        }
    }

    /// A cycle from `entry` that does all its duties, built by heading for the nearest one each time.
    fn fair_cycle(&mut self, entry: u32, components: &[u32]) -> Vec<Move> {
        let (mut owed, mut cycle, mut here) = (self.duties(entry), Vec::new(), entry);
        while !owed.is_empty() || here != entry {
            let wanted = |cycles: &Self, state: &[NodeId], exit: &Exit| match owed.is_empty() {
                true => exit.target == entry,
                false => owed.iter().any(|&duty| cycles.serves(state, exit, duty)),
            };
            for exit in self.nearest(here, components, wanted) {
                let state = self.region.state(here);
                owed.retain(|&duty| !self.serves(state, &exit, duty));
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
        unreachable!("a fair component serves every duty and is strongly connected")
    }
}
