//! Global states, and what can be read from one.

use super::stepper::Step;
use crate::Findings;
use crate::exhaustive::intern::{Check, InputId, NodeId, Tables};
use smallvec::SmallVec;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A node for each actor, and in a search by delays the turn.
pub type State = SmallVec<[NodeId; 8]>;

/// A step that an actor can take, unless the channel bound cuts it.
#[derive(Clone, Copy)]
pub struct Move {
    pub actor: usize,
    pub step: Step,
}

/// Calls a function with the width of the states as a constant, where that is a common one.
macro_rules! with_width {
    ($width:expr, |$name:ident| $call:expr) => {
        match $width {
            3 => {
                let $name = 3;
                $call
            }
            4 => {
                let $name = 4;
                $call
            }
            5 => {
                let $name = 5;
                $call
            }
            $name => $call,
        }
    };
}
pub(crate) use with_width;

/// Each message in flight, with its receiver.
pub fn in_flight(tables: &Tables<'_>, state: &[NodeId]) -> SmallVec<[(u32, InputId); 24]> {
    let mut all = SmallVec::new();
    for (to, &node) in (0..).zip(&state[..tables.actors]) {
        tables.nodes.messages(node).for_each(|message| all.push((to, message)));
    }
    all
}

pub fn locals_of(tables: &Tables<'_>, state: &[NodeId]) -> SmallVec<[u32; 8]> {
    state[..tables.actors].iter().map(|&node| tables.nodes.local(node)).collect()
}

pub fn check(tables: &Tables<'_>, state: &[NodeId], check: Check) -> Findings {
    tables.handlers.check(&locals_of(tables, state), &in_flight(tables, state), check)
}

/// Breaks ties between states in a way that no timing of the threads can change.
pub fn digest(tables: &Tables<'_>, state: &[NodeId]) -> u64 {
    let mut hasher = DefaultHasher::new();
    tables.handlers.digest(&locals_of(tables, state), &in_flight(tables, state), &mut hasher);
    state[tables.actors..].hash(&mut hasher);
    hasher.finish()
}
