//! Notices that a run has come back to a state, and proves the livelock if it is one.

use crate::hash::{self, mix};
use crate::run::{Run, Step};
use engine::Schedule;
use foldhash::HashMap;
use harness::Case;

/// States are noted ever more sparsely: one more step is skipped after each so many.
const STEPS_PER_STRIDE: usize = 64;

/// Counters may need a few laps to fall into the ranks that they then keep. Each pair is the laps before
/// the loop, and those in it.
const LAPS: [(usize, usize); 3] = [(0, 1), (2, 1), (2, 6)];

/// The states of one run, up to their counters.
#[derive(Default)]
pub struct Loops {
    /// After how many steps each was first seen.
    seen: HashMap<u64, usize>,
    since: usize,
    due: usize,
}

impl Loops {
    /// Forgets all states, and notes none before the run has so many steps.
    pub fn watch_from(&mut self, steps: usize) {
        self.seen.clear();
        (self.since, self.due) = (steps, steps);
    }

    /// If the run was in this state before, and all that waited then has happened since, says when.
    pub fn closes(&mut self, run: &Run<'_>) -> Option<usize> {
        let now = run.steps.len();
        if now < self.due {
            return None;
        }
        self.due = now + 1 + (now - self.since) / STEPS_PER_STRIDE;
        let then = *self.seen.entry(fingerprint(run)).or_insert(now);
        (run.events.first()?.born as usize > then).then_some(then)
    }
}

fn fingerprint(run: &Run<'_>) -> u64 {
    let handlers = run.calls.handlers;
    let mut channels = [0; 64];
    for event in run.events.iter().filter(|event| !event.is_wait) {
        let (from, to) = (usize::from(event.from), usize::from(event.to));
        let channel = &mut channels[(from * 8 + to) % 64];
        *channel = mix(*channel, u64::from(handlers.input_shape(event.id)) << 8 | to as u64);
    }
    hash::of(run.locals.iter().map(|&local| handlers.local_shape(local).into()).chain(channels))
}

/// The livelock, if the plain actors can go round the steps from `start` for ever.
pub fn prove(case: &Case, steps: &[Step], start: usize) -> Option<Schedule> {
    let (prefix, lap) = steps.split_at(start);
    let lasso = |(before, within): (usize, usize)| {
        let laps = lap.iter().cycle().take((before + within) * lap.len());
        let steps = prefix.iter().chain(laps).map(|&step| step.into()).collect();
        Schedule { steps, loop_start: Some(start + before * lap.len()) }
    };
    LAPS.into_iter().map(lasso).find(|lasso| case.is_livelock(lasso))
}
