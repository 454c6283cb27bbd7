//! What a step reaches that may be new. Nothing here knows one protocol from another.

use crate::draft::members;
use crate::hash::{self, mix};
use crate::run::{Run, Taken};
use crate::k;

/// Features fall into so many classes, which differ greatly in number. The class is in the lowest bits.
pub const CLASSES: usize = 8;

pub fn class_of(feature: u64) -> usize {
    feature as usize % CLASSES
}

fn feature(class: u64, first: u64, second: u64) -> u64 {
    mix(first, second) & !(CLASSES as u64 - 1) | class
}

/// Follows a run, and knows what each agent has wrong about the others.
#[derive(Default)]
pub struct Observer {
    /// For each agent, those of whom it assumes a value that they do not have, as bits.
    mistaken: Vec<u32>,
    /// Those of whom it has a counter that is not their latest.
    behind: Vec<u32>,
    informed: Vec<u32>,
}

impl Observer {
    pub fn start(&mut self, run: &Run<'_>) {
        for masks in [&mut self.mistaken, &mut self.behind, &mut self.informed] {
            masks.resize(run.locals.len(), 0);
        }
        (0..run.locals.len()).for_each(|agent| self.compare(run, agent));
    }

    /// Compares what this agent and each other one know of each other.
    fn compare(&mut self, run: &Run<'_>, agent: usize) {
        let state = |agent: usize| &run.calls.states[run.locals[agent] as usize];
        let (own, bit) = (state(agent), 1 << agent);
        let (beliefs, counters) = (&own.view.beliefs[..], &own.counters[..]);
        let (mut mistaken, mut behind) = (0, 0);
        for other in 0..run.locals.len() {
            let (their_beliefs, their_counters) = (&state(other).view.beliefs[..], &state(other).counters[..]);
            let is_mistaken = |belief: Option<_>, truth| u32::from(belief.is_some() && belief != truth);
            let is_behind = |known: u32, latest| u32::from(known > 0 && known < latest);
            mistaken |= is_mistaken(beliefs[other], their_beliefs[other]) << other;
            behind |= is_behind(counters[other], their_counters[other]) << other;
            self.mistaken[other] = self.mistaken[other] & !bit | is_mistaken(their_beliefs[agent], beliefs[agent]) << agent;
            self.behind[other] = self.behind[other] & !bit | is_behind(their_counters[agent], counters[agent]) << agent;
        }
        (self.mistaken[agent], self.behind[agent]) = (mistaken, behind);
    }

    /// Visits the features of the run's last step.
    #[inline]
    pub fn observe(&mut self, run: &Run<'_>, mut visit: impl FnMut(u64)) {
        let Taken { agent, call, cause, previous } = run.taken;
        let [shape, cause, previous] = [call, cause, previous].map(|at| &run.calls.made[at].shape);
        self.compare(run, agent);

        // A message that mentions an agent may bring news of it, and one to that agent may ask for news.
        self.informed.fill(0);
        for event in run.events.iter().filter(|event| !event.is_wait) {
            self.informed[usize::from(event.to)] |= run.calls.inputs[event.id as usize].mentions;
            self.informed[usize::from(event.from)] |= 1 << event.to;
        }
        let stale = |masks: &[u32], agent: usize| masks[agent] & !self.informed[agent];
        let total = |masks: &[u32]| (0..masks.len()).map(|a| stale(masks, a).count_ones()).sum::<u32>();
        let own = u64::from(stale(&self.mistaken, agent).count_ones().min(2))
            | u64::from(stale(&self.behind, agent).count_ones().min(2)) << 2;
        let all = u64::from(total(&self.mistaken).min(3)) | u64::from(total(&self.behind).min(3)) << 2;

        visit(feature(0, shape.relation, 0));
        visit(feature(1, shape.detail, 0));
        if k!("PAIR", 1) == 1 {
        visit(feature(2, shape.relation, cause.relation));
        visit(feature(3, shape.relation, previous.relation));
        } else {
        visit(feature(2, shape.relation, cause.outline));
        visit(feature(3, shape.relation, previous.outline));
        }
        if own != 0 {
            visit(feature(4, shape.relation, own));
        }
        if all != 0 {
            visit(feature(5, shape.outline, all | u64::from(run.events.is_empty()) << 4));
        }
        let _ = (members(0), hash::of([]), shape.kind, shape.changes);
    }
}
