//! Some runs on one instance. A trial only counts its hits in the corpus, so the trials of a round may be
//! made in any order.

use crate::calls::Calls;
use crate::corpus::{self, Stratum, Trail, Way};
use crate::draft::Draft;
use crate::features::Observer;
use crate::loops::{self, Loops};
use crate::run::{Run, Step};
use crate::schedulers::Scheduler;
use crate::tally::Haul;
use crate::{Rng, Scope, Strategy};
use engine::{Budget, Kind, Schedule};
use foldhash::HashMap;
use harness::Case;
use harness::probe::Probe;
use rand::Rng as _;
use std::sync::Arc;

/// A run is given up after so many steps, or with so many events for each pair of agents.
const MOST_STEPS: usize = 20_000;
const MOST_EVENTS_PER_PAIR: usize = 32;
/// When it is taken up again, it may have so many steps, and so many events if that is more.
pub const MOST_STEPS_AGAIN: usize = 200_000;
const MOST_EVENTS_AGAIN: usize = 20_000;
const STEPS_BETWEEN_POLLS: usize = 1024;

/// The unfair part of a run has up to so many spells, each under a scheduler of its own.
const SPELLS: u32 = 4;
/// The longest spell of a trial's first run, in steps for each pair of agents, from the start and after a prefix.
const BLIND_SPELL: usize = 8;
const GUIDED_SPELL: usize = 2;
/// The fair part is random in half of all runs, for up to so many steps for each pair of agents.
const RANDOM_FINISH: usize = 32;
/// Most runs end within so many more, and are spared the search for a loop.
const BEFORE_LOOPS: usize = 2;

/// What a trial works with.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub scope: &'a Scope,
    pub budget: &'a Budget,
    pub stratum: &'a Stratum,
    pub case: &'a Case,
    pub draft: &'a Arc<Draft>,
}

pub struct Trial<'a> {
    setting: Setting<'a>,
    pub run: Run<'a>,
    pub rng: &'a mut Rng,
    pub haul: &'a mut Haul,
    /// Whether its runs come from a file, and need not go to another.
    pub is_stored: bool,
    most_steps: usize,
    most_events: usize,
    observer: Observer,
    loops: Loops,
    /// For each feature that the trial has reached, the cost to beat.
    costs: HashMap<u64, u32>,
    /// The features of this run that beat it, each with the number of steps that lead to it.
    reached: Vec<(u64, usize)>,
}

impl Setting<'_> {
    /// Lends out a trial, and adds what its checks met to the haul.
    pub fn with_trial(
        self,
        rng: &mut Rng,
        haul: &mut Haul,
        make_runs: &mut dyn FnMut(&mut Trial<'_>),
    ) {
        self.case.probe(&mut |probe: &dyn Probe| {
            let run = Run::new(
                Calls::new(probe, self.draft.agents()),
                self.scope.network,
                self.scope.crashes,
            );
            let (is_stored, observer, loops, reached) = Default::default();
            let costs = HashMap::with_capacity_and_hasher(256, Default::default());
            let (most_steps, most_events) =
                (MOST_STEPS, MOST_EVENTS_PER_PAIR * self.draft.agents().pow(2));
            let mut trial = Trial {
                setting: self,
                run,
                rng,
                haul,
                is_stored,
                most_steps,
                most_events,
                observer,
                loops,
                costs,
                reached,
            };
            make_runs(&mut trial);
            trial.haul.work += trial.run.calls.work;
            trial.haul.findings.absorb(&trial.run.calls.findings);
        });
    }
}

impl Trial<'_> {
    /// Starts a run with those of these steps that are possible.
    pub fn follow(&mut self, steps: &[Step]) {
        self.run.start();
        self.observer.start(&self.run);
        for &step in steps {
            if self.run.follow(step) {
                self.observe();
            }
        }
    }

    /// Goes on unfairly for a while, with crashes where they are allowed.
    pub fn disturb(&mut self, strategy: Strategy) {
        let longest = self.longest_spell(strategy);
        let mut until_crash = self.time_to_crash(longest);
        for _ in 0..self.rng.random_range(1..=SPELLS) {
            let steps = longest >> self.rng.random_range(0..4u32);
            let mut scheduler = match strategy {
                Strategy::Walks => Scheduler::rates(self.rng),
                Strategy::Guided if self.rng.random() => Scheduler::rates(self.rng),
                _ => Scheduler::priorities(&self.run, steps, self.rng),
            };
            for _ in 0..steps {
                until_crash = until_crash.saturating_sub(1);
                let is_due = until_crash == 0 || self.run.events.is_empty();
                if is_due && self.run.has_crashes_left() && self.crash() {
                    until_crash = self.time_to_crash(longest);
                    self.observe();
                }
                if self.run.events.is_empty() || self.must_stop() {
                    return;
                }
                scheduler.step(&mut self.run, self.rng);
                self.observe();
            }
        }
    }

    /// A change of scheduler or of priority must come before the run ends, so after the first run this is
    /// twice what the earlier runs suggest is left.
    fn longest_spell(&self, strategy: Strategy) -> usize {
        let agents = self.run.locals.len();
        let first = if strategy == Strategy::Guided { GUIDED_SPELL } else { BLIND_SPELL };
        self.haul.steps.checked_div(self.haul.runs).map_or(first * agents * agents, |usual| {
            let left = (usual as usize).saturating_sub(self.run.steps.len());
            (2 * left.max(agents)).min(BLIND_SPELL * agents * agents)
        })
    }

    /// Half of all crashes strike the agent that has just acted.
    fn crash(&mut self) -> bool {
        let any = self.rng.random_range(0..self.run.locals.len() as u8);
        let to = self.run.steps.last().filter(|_| self.rng.random()).map_or(any, |last| last.to);
        self.run.follow(Step {
            kind: Kind::Crash,
            from: to,
            to,
            index: self.rng.random_range(0..2),
        })
    }

    /// Runs differ widely in length, so first the scale is drawn.
    fn time_to_crash(&mut self, longest: usize) -> usize {
        let scale = longest >> self.rng.random_range(0..4u32);
        self.rng.random_range(1..=scale.max(1))
    }

    /// Goes on fairly until the run ends or goes round a loop, and takes down what it found.
    pub fn finish(&mut self) {
        if !self.serve_fairly() && self.setting.budget.stopped().is_none() {
            self.haul.unfinished.push(self.run.steps.clone());
        }
        self.haul.runs += 1;
        self.haul.steps += self.run.steps.len() as u64;
        self.report_violations();
        self.keep_ways();
    }

    /// Takes up a run that was given up, with more patience. Says whether it ends or goes round a loop now.
    pub fn finish_again(&mut self, steps: &[Step]) -> bool {
        self.most_steps = MOST_STEPS_AGAIN;
        self.most_events = self.most_events.max(MOST_EVENTS_AGAIN);
        self.follow(steps);
        let is_settled = self.serve_fairly();
        self.haul.steps += (self.run.steps.len() - steps.len()) as u64;
        self.report_violations();
        is_settled
    }

    fn serve_fairly(&mut self) -> bool {
        let (pairs, start) = (self.run.locals.len().pow(2), self.run.steps.len());
        self.loops.watch_from(start + BEFORE_LOOPS * pairs);
        let mut scheduler = Scheduler::Uniform;
        let turn = start + if self.rng.random() { 0 } else { RANDOM_FINISH * pairs };
        while !self.run.events.is_empty() {
            if self.must_stop() {
                return false;
            }
            if self.run.steps.len() == turn {
                scheduler = Scheduler::Oldest { salt: self.rng.random() };
            }
            scheduler.step(&mut self.run, self.rng);
            self.observe();
            if let Some(start) = self.loops.closes(&self.run) {
                if self.settle_loop(start) {
                    return true;
                }
                self.loops.watch_from(2 * self.run.steps.len());
            }
        }
        true
    }

    /// Reports the steps from `start` if they are a livelock. Says whether the run is of no further use.
    pub fn settle_loop(&mut self, start: usize) -> bool {
        let Setting { scope, case, .. } = self.setting;
        let Some(property) = scope.termination().filter(|p| !self.haul.finds.contains_key(p))
        else {
            return true;
        };
        let livelock = loops::prove(case, &self.run.steps, start);
        livelock.map(|schedule| self.haul.report(scope, property, schedule)).is_some()
    }

    fn must_stop(&self) -> bool {
        let Run { steps, events, .. } = &self.run;
        steps.len() >= self.most_steps
            || events.len() > self.most_events
            || (steps.len() + 1).is_multiple_of(STEPS_BETWEEN_POLLS)
                && self.setting.budget.poll().is_err()
    }

    #[inline]
    fn observe(&mut self) {
        let Self { setting: Setting { stratum, draft, .. }, run, costs, reached, .. } = self;
        self.observer.observe(run, |feature, length| {
            let cost = corpus::cost(draft, length);
            let to_beat = costs.entry(feature).or_insert_with(|| stratum.hit(feature));
            if cost < *to_beat {
                *to_beat = cost;
                reached.push((feature, length));
            }
        });
    }

    pub fn has_reached(&self, feature: u64) -> bool {
        self.costs.contains_key(&feature)
    }

    pub fn report_violations(&mut self) {
        for &(property, length) in &self.run.violations {
            let steps = self.run.steps[..length].iter().map(|&step| step.into()).collect();
            self.haul.report(self.setting.scope, property, Schedule { steps, loop_start: None });
        }
    }

    /// Takes down the ways to the features that the run has reached more cheaply than any before.
    fn keep_ways(&mut self) {
        let Some(longest) = self.reached.iter().map(|&(_, length)| length).max() else { return };
        let run = &self.run;
        let agents = 0..run.locals.len();
        let solution =
            agents.clone().map(|agent| &run.state(agent).view.solution).find(|s| !s.is_empty());
        let value = |x: usize| {
            solution.map_or(run.state(x).view.beliefs[x], |values| values.get(x).copied())
        };
        let values = agents.map(|x| u8::try_from(value(x)?.0).ok()).collect();
        let (draft, steps) = (self.setting.draft.clone(), run.steps[..longest].to_vec());
        let trail = Arc::new(Trail { draft, steps, values, is_stored: self.is_stored });
        let way = |(feature, length)| (feature, Way { trail: trail.clone(), length });
        self.haul.ways.extend(self.reached.drain(..).map(way));
    }
}
