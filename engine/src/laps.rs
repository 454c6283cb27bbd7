//! Proves a livelock, by running further laps of its loop on the plain actors.

use crate::lift::{Hop, Lift};
use crate::{
    Choice, Explorable, Findings, Input, Kind, LoopFault, Reductions, Run, Schedule, Setup,
};

/// One lap that closes is a proof if the spec's hints are right. These laps test that they are.
const FURTHER_LAPS: usize = 3;

/// How a loop goes on for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repetition {
    /// By the very same steps.
    Steps,
    /// By the same deliveries, though each lap must find its messages in other places of their
    /// channels, or clear away other obsolete ones. No search or walk returns such a loop.
    Deliveries,
}

/// Why a schedule is no livelock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FalseLoop {
    /// What is wrong with the first lap that fails. One with an impossible step is [`LoopFault::Open`].
    pub fault: LoopFault,
    /// That lap, counted from 1.
    pub lap: usize,
    /// The [`crate::Letter::serial`] of a message that it starves.
    pub starved: Option<u64>,
}

/// Checks that the schedule's loop is fair and closes, and that three more laps do too.
pub fn prove_loop<A: Explorable>(
    setup: &Setup<A>,
    schedule: &Schedule,
) -> Result<Repetition, FalseLoop> {
    match repeats(setup, schedule) {
        Ok(()) => Ok(Repetition::Steps),
        Err(flaw @ FalseLoop { fault: LoopFault::Shifted, lap: 1, .. }) => {
            let (prefix, lap) = split(schedule);
            let cycle = hops(after(setup, prefix), lap);
            let settled = Lift::after(after(setup, prefix)).repeat(&cycle);
            repeats(setup, &settled).map(|()| Repetition::Deliveries).map_err(|_| flaw)
        }
        Err(flaw) => Err(flaw),
    }
}

/// Checks that the very steps of the loop repeat.
pub(crate) fn repeats<A: Explorable>(
    setup: &Setup<A>,
    schedule: &Schedule,
) -> Result<(), FalseLoop> {
    let (prefix, steps) = split(schedule);
    let mut run = after(setup, prefix);
    (1..=1 + FURTHER_LAPS).try_for_each(|lap| {
        run.start_loop();
        let is_possible = run.schedule().steps.len() >= prefix.len() && take(&mut run, steps);
        if is_possible { run.close_loop() } else { Err(LoopFault::Open) }.map_err(|fault| {
            let starved = run.starved().filter(|_| fault == LoopFault::Unfair).map(|l| l.serial);
            FalseLoop { fault, lap, starved }
        })
    })
}

/// The steps before the loop, and those in it.
fn split(Schedule { steps, loop_start }: &Schedule) -> (&[Choice], &[Choice]) {
    steps.split_at(loop_start.unwrap_or(usize::MAX).min(steps.len()))
}

pub(crate) fn after<'a, A: Explorable>(setup: &'a Setup<A>, steps: &[Choice]) -> Run<'a, A> {
    let mut run = Run::start(setup, &mut Findings::default());
    take(&mut run, steps);
    run
}

/// Stops at the first step that is impossible, and says whether there was none.
fn take<A: Explorable>(run: &mut Run<'_, A>, steps: &[Choice]) -> bool {
    steps.iter().all(|&choice| run.step(choice, &mut Findings::default()).is_some())
}

/// The steps as the search would see them: counters are ranked, and obsolete messages left out.
fn hops<A: Explorable>(mut run: Run<'_, A>, steps: &[Choice]) -> Vec<Hop<A>> {
    let hop = |&choice: &Choice| {
        let (Choice { kind, from, to, index }, system) = (choice, run.system());
        let input = match kind {
            Kind::Local => system.local_inputs(to).into_iter().nth(index),
            _ => system.channel(from, to).nth(index).filter(|l| !system.is_obsolete(l)).map(|l| {
                Input::Message(from.into(), system.ranked(l, &system.ranks(Reductions::ALL)))
            }),
        };
        run.step(choice, &mut Findings::default());
        Some((kind, to, input?))
    };
    steps.iter().filter_map(hop).collect()
}
