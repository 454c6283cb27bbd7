//! Some runs on one instance, by one strategy. A trial reads the corpus and changes nothing, so the trials
//! of a round may be made in any order.

use crate::calls::Calls;
use crate::corpus::{self, Corpus, Trail, Way};
use crate::draft::Draft;
use crate::features::Observer;
use crate::loops::{self, Loops};
use crate::mutation::{self, Mutant};
use crate::run::{Run, Step};
use crate::schedulers::Scheduler;
use crate::stored::StoredRun;
use crate::{Rng, Scope, Strategy, k};
use engine::{Budget, Choice, Kind, Schedule, SearchOptions};
use foldhash::HashMap;
use harness::{Case, Driver};
use properties::general::termination;
use rand::Rng as _;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A run is given up after so many steps.
pub const MOST_STEPS: usize = 20_000;
/// It is also given up with so many events for each pair of agents.
const MOST_EVENTS_PER_PAIR: usize = 32;
const STEPS_BETWEEN_POLLS: usize = 1024;

/// The work of setting an instance up and of one state of a search, in steps.
const SETUP: u64 = 400;
const SEARCHED_STATE: u64 = 8;

/// So many instances are tried for one that is in scope.
const DRAWS: usize = 16;

/// What a trial is to do.
pub struct Order {
    pub strategy: Strategy,
    pub agents: usize,
    pub way: Option<Way>,
    pub runs: u64,
    pub rng: Rng,
}

/// What it found.
#[derive(Default)]
pub struct Findings {
    /// Its instance, unless it found none in scope.
    pub draft: Option<Arc<Draft>>,
    pub runs: u64,
    pub steps: u64,
    pub unfinished_runs: u64,
    pub states: u64,
    pub work: u64,
    pub checks: engine::Findings,
    /// The shortest violation of each property in scope.
    pub finds: BTreeMap<usize, Schedule>,
    /// Ways to features that are new, or cheaper than the known ones.
    pub ways: Vec<(u64, Way)>,
}

/// What all trials share.
pub struct Ground {
    pub driver: Driver,
    pub scope: Scope,
    pub budget: Arc<Budget>,
    pub corpus: Corpus,
    pub rarity: crate::rarity::Rarity,
}

impl Ground {
    pub fn try_out(&self, order: Order) -> Findings {
        let (way, strategy) = (order.way.clone(), order.strategy);
        let mut found = self.try_out2(order);
        if k!("DEBUG", 0) == 3 {
            let d = found.draft.as_ref();
            eprintln!("{} {} {} {} {} {} {} {} {}", strategy.name(), way.as_ref().map_or(99, |w| w.feature % 16), way.as_ref().map_or(0, |w| w.length), found.work, found.runs, found.finds.len().min(1), d.map_or(0, |d| d.agents()), d.map_or(0, |d| *d.sizes.iter().max().unwrap()), way.as_ref().map_or(0, |w| w.feature));
            if !found.finds.is_empty() { found.ways.clear(); }
        }
        found
    }

    pub fn try_out2(&self, Order { strategy, agents, way, runs, mut rng }: Order) -> Findings {
        let mut found = Findings { work: SETUP, ..Findings::default() };
        let Some((mutant, case)) = (0..DRAWS).find_map(|_| self.candidate(agents, way.as_ref(), &mut rng)) else {
            return found;
        };
        let draft = Arc::new(mutant.draft);
        found.draft = Some(draft.clone());
        if strategy == Strategy::Exhaustive || case.panic_at_start().is_some() {
            self.search(&case, &draft, &mutant.steps, &mut rng, &mut found);
            return found;
        }
        self.with_trial(&case, &draft, &mut rng, &mut found, &mut |trial| {
            let mut prefix = Vec::new();
            if let Some(way) = way.as_ref().filter(|_| k!("FAIR", 1) == 1) {
                self.corpus.hit(draft.agents(), way.feature);
                trial.costs.insert(way.feature, u32::MAX);
                trial.make_run(strategy, &mutant.steps, false);
                if trial.costs[&way.feature] == u32::MAX {
                    return;
                }
            }
            while trial.found.runs < runs && trial.run.calls.work < if way.is_some() { k!("WORK", 20_000) } else { k!("BWORK", 20_000) }.into() && self.budget.stopped().is_none() {
                mutation::vary(&mutant.steps, &mut prefix, trial.rng);
                trial.make_run(strategy, &prefix, false);
            }
        });
        found
    }

    /// Takes those of the stored steps that are still possible, and then lets the run finish.
    pub fn replay(&self, StoredRun { trail, loop_start, .. }: &StoredRun, mut rng: Rng) -> Findings {
        let mut found = Findings::default();
        let Some(case) = self.case(&trail.draft) else { return found };
        found.draft = Some(trail.draft.clone());
        if case.panic_at_start().is_some() {
            self.search(&case, &trail.draft, &[], &mut rng, &mut found);
            return found;
        }
        self.with_trial(&case, &trail.draft, &mut rng, &mut found, &mut |trial| {
            trial.make_run(Strategy::Guided, &trail.steps, true);
            let is_whole = trial.run.steps.starts_with(&trail.steps);
            if let Some((property, start)) = self.termination().zip(loop_start.filter(|_| is_whole))
                && let Some(schedule) = loops::prove(&case, &trail.steps, start)
            {
                self.report(property, schedule, trial.found);
            }
        });
        found
    }

    fn with_trial(
        &self,
        case: &Case,
        draft: &Arc<Draft>,
        rng: &mut Rng,
        found: &mut Findings,
        make_runs: &mut dyn FnMut(&mut Trial<'_, '_>),
    ) {
        case.probe(&mut |probe| {
            let run = Run::new(Calls::new(probe, &self.rarity, draft.agents()), self.scope.network, self.scope.crashes);
            let (observer, loops, costs, reached) = Default::default();
            let mut trial = Trial { ground: self, case, draft, run, base: corpus::cost(draft, 0), observer, loops, costs, reached, rng, found };
            make_runs(&mut trial);
            trial.found.work += trial.run.calls.work;
            trial.found.checks.absorb(&trial.run.calls.findings);
        });
    }

    /// A changed way or a fresh instance, if it is in scope.
    fn candidate(&self, agents: usize, way: Option<&Way>, rng: &mut Rng) -> Option<(Mutant, Case)> {
        self.budget.poll().ok()?;
        let mutant = match way {
            None => Mutant { draft: self.scope.draw(agents, rng), steps: Vec::new(), values: Vec::new() },
            Some(Way { trail, length, .. }) => {
                let steps = trail.steps[..*length as usize].to_vec();
                let mut mutant = Mutant { draft: (*trail.draft).clone(), steps, values: trail.values.clone() };
                (0..rng.random_range(k!("MINM", 0)..=k!("MAXM", 3))).for_each(|_| mutant.change(&self.scope, rng));
                mutant
            }
        };
        self.case(&mutant.draft).map(|case| (mutant, case))
    }

    fn case(&self, draft: &Draft) -> Option<Case> {
        if !self.scope.admits(draft) {
            return None;
        }
        let case = self.driver.on(Arc::new(draft.instance()), self.scope.network, self.budget.clone());
        let is_of_the_kind = self.scope.is_solvable.is_none_or(|kind| case.is_solvable() == Ok(kind));
        is_of_the_kind.then(|| case.with_crashes(self.scope.crashes))
    }

    fn search(&self, case: &Case, draft: &Arc<Draft>, prefix: &[Step], rng: &mut Rng, found: &mut Findings) {
        let length = if rng.random_ratio(1, 4) { 0 } else { prefix.len() };
        let prefix: Vec<Choice> = prefix[..length].iter().map(|&step| step.into()).collect();
        let mut options = SearchOptions::default();
        options.max_states = u64::from(k!("STATES", 1000)) << (rng.random::<u32>().trailing_zeros() / 2).min(4) * 2;
        options.counted_states = 0;
        options.livelocks = self.termination().is_some();
        let outcome = case.search_after(&prefix, options);
        (found.runs, found.states) = (1, outcome.states);
        found.work += SEARCHED_STATE * outcome.states.max(if outcome.stop.is_some() { options.max_states } else { 0 });
        found.checks.absorb(&outcome.findings);
        if case.panic_at_start().is_some() {
            return self.report(engine::Findings::NO_PANIC, Schedule::default(), found);
        }
        // The search trusts the protocol's hints, which a bug may have made wrong.
        if let Some((property, schedule)) = self.termination().zip(outcome.livelock)
            && case.is_livelock(&schedule)
        {
            self.report(property, schedule, found);
        }
        for schedule in outcome.violations.values() {
            let steps: Vec<Step> = schedule.steps.iter().map(|&choice| choice.into()).collect();
            self.with_trial(case, draft, rng, found, &mut |trial| {
                trial.run.start();
                steps.iter().for_each(|&step| _ = trial.run.follow(step));
                trial.report_violations();
            });
        }
    }

    /// The number of `terminates`, if that is in scope.
    fn termination(&self) -> Option<usize> {
        self.scope.properties.iter().find(|p| p.name() == termination::NAME).map(|p| p.number())
    }

    fn report(&self, property: usize, schedule: Schedule, found: &mut Findings) {
        let is_in_scope = property == engine::Findings::NO_PANIC
            || self.scope.properties.iter().any(|p| p.number() == property);
        let is_shorter = |old: &Schedule| schedule.steps.len() < old.steps.len();
        if is_in_scope && found.finds.get(&property).is_none_or(is_shorter) {
            found.finds.insert(property, schedule);
        }
    }
}

struct Trial<'a, 'p> {
    ground: &'a Ground,
    case: &'a Case,
    draft: &'a Arc<Draft>,
    run: Run<'p>,
    observer: Observer,
    base: u32,
    loops: Loops,
    /// For each feature that the trial has reached, the cost to beat.
    costs: HashMap<u64, u32>,
    /// The features of this run that beat it, each with the number of its step.
    reached: Vec<(u64, u32)>,
    rng: &'a mut Rng,
    found: &'a mut Findings,
}

impl Trial<'_, '_> {
    fn make_run(&mut self, strategy: Strategy, prefix: &[Step], is_stored: bool) {
        self.run.start();
        self.observer.start(&self.run);
        for &step in prefix {
            if self.run.follow(step) {
                self.observe();
            }
        }
        if is_stored {
            self.keep_ways(true);
        } else {
            self.disturb(strategy);
        }
        self.finish();
        self.found.runs += 1;
        self.found.steps += self.run.steps.len() as u64;
        self.report_violations();
        self.keep_ways(false);
    }

    fn report_violations(&mut self) {
        for &(property, length) in &self.run.violations {
            let steps = self.run.steps[..length].iter().map(|&step| step.into()).collect();
            self.ground.report(property, Schedule { steps, loop_start: None }, self.found);
        }
    }

    /// The unfair part of the run: some spells, each under a scheduler of its own.
    fn disturb(&mut self, strategy: Strategy) {
        let agents = self.run.locals.len();
        let longest = match strategy {
            Strategy::Guided => k!("SPELL", 2) as usize * agents * agents,
            _ => k!("BSPELL", 8) as usize * agents * agents,
        };
        let mut until_crash = self.time_to_crash(longest);
        for _ in 0..self.rng.random_range(k!("SPELLSLO", 1)..=k!("SPELLS", 4)) {
            let steps = longest >> self.rng.random_range(0..k!("SHIFT", 4));
            let mut scheduler = match strategy {
                Strategy::Walks => Scheduler::walk(self.rng),
                Strategy::Guided if self.rng.random_ratio(k!("GW", 5), 10) => Scheduler::walk(self.rng),
                _ => Scheduler::priorities(&self.run, steps, self.rng),
            };
            for _ in 0..steps {
                until_crash = until_crash.saturating_sub(1);
                if self.run.has_crashes_left() && (until_crash == 0 || self.run.events.is_empty()) {
                    let (to, index) = (self.rng.random_range(0..agents as u8), self.rng.random_range(0..2));
                    if self.run.follow(Step { kind: Kind::Crash, from: to, to, index }) {
                        until_crash = self.time_to_crash(longest);
                        self.observe();
                    }
                }
                if self.run.events.is_empty() || self.is_flooded() {
                    return;
                }
                scheduler.step(&mut self.run, self.rng);
                self.observe();
            }
        }
    }

    /// Runs differ widely in length, so first the scale is drawn.
    fn time_to_crash(&mut self, longest: usize) -> usize {
        let scale = longest >> self.rng.random_range(0..6u32);
        self.rng.random_range(1..=scale.max(1))
    }

    /// The fair part, until the run ends or goes round a loop.
    fn finish(&mut self) {
        let (agents, start) = (self.run.locals.len(), self.run.steps.len());
        self.loops.watch_from(start + 2 * agents * agents);
        let mut scheduler = Scheduler::Uniform;
        let turn = start + if self.rng.random() { 0 } else { 32 * agents * agents };
        while !self.run.events.is_empty() {
            let steps = self.run.steps.len();
            if steps >= MOST_STEPS || self.is_flooded() {
                self.found.unfinished_runs += 1;
                return;
            }
            if (steps + 1).is_multiple_of(STEPS_BETWEEN_POLLS) && self.ground.budget.poll().is_err() {
                return;
            }
            if steps == turn {
                scheduler = Scheduler::Oldest { salt: self.rng.random() };
            }
            scheduler.step(&mut self.run, self.rng);
            self.observe();
            if let Some(start) = self.loops.closes(&self.run) {
                let Some(property) = self.ground.termination() else { return };
                if let Some(schedule) = loops::prove(self.case, &self.run.steps, start) {
                    return self.ground.report(property, schedule, self.found);
                }
                self.loops.watch_from(2 * steps);
            }
        }
    }

    fn is_flooded(&self) -> bool {
        self.run.events.len() > MOST_EVENTS_PER_PAIR * self.run.locals.len().pow(2)
    }

    #[inline]
    fn observe(&mut self) {
        let Self { ground, run, costs, reached, .. } = self;
        let cost = self.base + run.steps.len() as u32 * k!("CSTEP", 2);
        self.observer.observe(run, |feature| {
            let to_beat = costs.entry(feature).or_insert_with(|| ground.corpus.hit(run.locals.len(), feature));
            if cost < *to_beat {
                *to_beat = cost;
                reached.push((feature, run.steps.len() as u32));
            }
        });
    }

    fn keep_ways(&mut self, is_stored: bool) {
        let Some(&(_, longest)) = self.reached.last() else { return };
        let Run { calls, locals, steps, .. } = &self.run;
        let view = |agent: usize| &calls.states[locals[agent] as usize].view;
        let solution = (0..locals.len()).map(|agent| &view(agent).solution).find(|s| !s.is_empty());
        let value = |x: usize| solution.map_or(view(x).beliefs[x], |values| values.get(x).copied());
        let values = (0..locals.len()).map(|x| u8::try_from(value(x)?.0).ok()).collect();
        let steps = steps[..longest as usize].to_vec();
        let trail = Arc::new(Trail { draft: self.draft.clone(), steps, values, is_stored });
        let way = |(feature, length)| (feature, Way { trail: trail.clone(), length, feature });
        self.found.ways.extend(self.reached.drain(..).map(way));
    }
}
