//! What a step reaches that may be new. Nothing here knows one protocol from another.

use crate::hash::mix;
use crate::run::{Run, Taken};
use crate::k;

/// Features fall into so many classes, which differ greatly in number. The class is in the lowest bits.
pub const CLASSES: usize = 16;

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
    /// Those with whom it has exchanged a message.
    met: Vec<u32>,
    is_answered: bool,
    repeats: Vec<u8>,
}

impl Observer {
    pub fn start(&mut self, run: &Run<'_>) {
        for masks in [&mut self.mistaken, &mut self.behind, &mut self.informed] {
            masks.resize(run.locals.len(), 0);
        }
        self.met.clear();
        self.met.resize(run.locals.len(), 0);
        self.is_answered = false;
        self.repeats.clear();
        self.repeats.resize(512, 0);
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
        visit(feature(0, shape.relation, 0));
        if k!("W1", 1) > 0 { visit(feature(1, shape.detail, 0)); }
        self.is_answered |= run.calls.states[run.locals[agent] as usize].view.has_answer;
        if self.is_answered && k!("ANS", 1) == 1 {
            return;
        }
        if k!("PAIR", 1) == 1 {
            visit(feature(2, shape.relation, cause.relation));
            visit(feature(3, shape.relation, previous.relation));
        } else if k!("PAIR", 1) == 0 {
            visit(feature(2, shape.relation, cause.outline));
            visit(feature(3, shape.relation, previous.outline));
        } else if k!("PAIR", 1) == 2 {
            visit(feature(2, shape.outline, cause.outline));
            visit(feature(3, shape.outline, previous.outline));
        }
        if k!("W7", 1) > 0 { visit(feature(7, shape.comparison, 0)); }
        if k!("W8", 1) > 0 && run.events.iter().all(|e| usize::from(e.to) != agent && usize::from(e.from) != agent) {
            visit(feature(8, run.calls.states[run.locals[agent] as usize].structure, run.events.is_empty().into()));
        }
        if k!("W11", 0) > 0 { visit(feature(11, shape.detail, shape.relation)); }
        if k!("W12", 0) > 0 { visit(feature(12, shape.kind, run.calls.states[run.locals[agent] as usize].structure)); }
        if k!("W9", 1) > 0 {
            let count = &mut self.repeats[(mix(shape.outline, agent as u64) % 512) as usize];
            *count = count.saturating_add(1);
            if matches!(*count, 2 | 3 | 4 | 8) { visit(feature(9, shape.outline, (*count).into())); }
        }
        if k!("W10", 1) > 0 {
            let inbox = run.events.iter().filter(|e| usize::from(e.to) == agent).fold(0u64, |m, e| m | 1 << if e.is_wait { 0 } else { run.calls.inputs[e.id as usize].kind % 64 });
            visit(feature(10, shape.outline, inbox));
        }
        self.compare(run, agent);
        let sender = run.steps.last().map_or(agent, |step| step.from.into());
        self.met[agent] |= 1 << sender;
        self.met[sender] |= 1 << agent;

        // A message that mentions an agent may bring news of it, and one to that agent may ask for news.
        self.informed.fill(0);
        for event in run.events.iter().filter(|event| !event.is_wait) {
            self.informed[usize::from(event.to)] |= run.calls.inputs[event.id as usize].mentions;
            self.informed[usize::from(event.from)] |= 1 << event.to;
        }
        let stale = |agent: usize| {
            let (mistaken, behind) = (self.mistaken[agent] & !self.informed[agent], self.behind[agent] & !self.informed[agent]);
            let met = self.met[agent];
            if k!("RELY", 1) == 1 {
                let relied = run.calls.states[run.locals[agent] as usize].view.relies_on;
                return [mistaken & relied, behind & !mistaken & relied, (mistaken | behind) & met & !relied];
            }
            [mistaken & met, behind & !mistaken & met, mistaken & !met]
        };
        let digits = |counts: [u32; 3], most: u32| counts.iter().fold(0u64, |d, &c| d << 2 | u64::from(c.min(most)));
        let mut totals = [0; 3];
        let (mut once, mut twice, mut wrong) = (0, 0, 0);
        for agent in 0..run.locals.len() {
            let masks = stale(agent);
            (0..3).for_each(|at| totals[at] += u32::from(masks[at] != 0));
            twice |= once & (masks[0] | masks[1]);
            once |= masks[0] | masks[1];
            wrong |= masks[0];
        }
        if totals == [0; 3] {
            return;
        }
        let own = digits(stale(agent).map(u32::count_ones), 1);
        let used = digits(stale(agent).map(|m| m & shape.mentions), 1) << 8 | digits(stale(sender).map(|m| m & shape.mentions), 1);
        let all = digits([totals[0], totals[1], totals[2].min(k!("RELY", 1))], 3) << 4 | u64::from(twice != 0) << 2 | u64::from(twice & wrong != 0) << 1;
        if own != 0 {
            visit(feature(4, shape.relation, own));
        }
        if all != 0 {
            visit(feature(5, shape.kind, all | u64::from(run.events.is_empty())));
        }
        if used != 0 {
            visit(feature(6, shape.outline, used));
        }
    }
}
