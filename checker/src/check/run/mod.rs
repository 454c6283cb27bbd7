//! Searches, then delays, walks and hunts, on all the threads of the current pool.

mod walks;

use super::hunts::hunt_all;
use super::progress_file::{Phase, ProgressFile};
use super::recount::recount;
use super::report::Report;
use super::tally::Tally;
use super::{Engine, Mode, Plan, Source, conclude};
use crate::self_test;
use engine::{Budget, SearchOptions, Stop, Traversal};
use harness::{Case, Driver};
use indicatif::ProgressBar;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

/// While drawing its way to an instance, a check looks at its budget after so many.
const DRAWS_BETWEEN_POLLS: u64 = 16;

pub fn run(plan: Plan, budget: &Arc<Budget>, progress: &ProgressBar) -> Report {
    resume(plan, budget, progress, None)
}

/// As [`run`], leaving out the tasks that the file has and adding the others to it.
pub fn resume(
    plan: Plan,
    budget: &Arc<Budget>,
    progress: &ProgressBar,
    file: Option<&ProgressFile>,
) -> Report {
    let started = Instant::now();
    let driver = plan.variant.driver().for_properties(&plan.properties);
    let gap = self_test::doubt(&plan.variant, plan.seed, budget);
    let first = plan.case(&driver, 0, budget);
    let drawn = AtomicU64::new(0);
    let check = Check { plan: &plan, driver, first, drawn, budget, progress, file };
    let mut tally = match plan.mode {
        Mode::Random => check.walk_all(),
        _ => check.search(),
    };
    if plan.mode == Mode::Auto && tally.stop.is_none() {
        tally.too_big.sort_unstable();
        let delays = check.delay(&tally.too_big);
        let walks = check.walk_some(&tally.too_big);
        tally = tally.merge(delays).merge(walks);
    }
    if tally.stop.is_none() {
        tally = tally.merge(hunt_all(&plan, &check.driver, budget, progress, file));
    }
    tally.close(&plan);
    progress.set_prefix("shrinking");
    let report = conclude(plan, tally, budget);
    let redone = file.and_then(ProgressFile::redone).into_iter().collect();
    Report { gap, redone, seconds: started.elapsed().as_secs_f64(), ..report }
}

struct Check<'a> {
    plan: &'a Plan,
    driver: Driver,
    /// Kept so that all the walks of a single instance share what its oracle has learnt.
    first: Case,
    /// The instances up to this one have been drawn.
    drawn: AtomicU64,
    budget: &'a Arc<Budget>,
    progress: &'a ProgressBar,
    file: Option<&'a ProgressFile>,
}

impl Check<'_> {
    fn case(&self, index: u64) -> Case {
        match index {
            0 => self.first.clone(),
            _ => self.plan.case(&self.driver, index, self.budget),
        }
    }

    /// A shard may have a long way to go to its next instance, and a limit must be able to stop it.
    fn draw_up_to(&self, instance: u64) -> Result<(), Stop> {
        while let next = self.drawn.load(Relaxed) + DRAWS_BETWEEN_POLLS
            && next < instance
            && self.plan.source.is_sequential()
        {
            self.budget.poll()?;
            self.plan.source.instance(next);
            self.drawn.fetch_max(next, Relaxed);
        }
        self.budget.poll()
    }

    /// Runs numbered tasks until they are done or the budget is spent. Each is on one instance, and
    /// `is_last` says from its tally whether that instance is known to have no other task. A thread takes
    /// `in_a_row` at a time, from evenly spaced numbers.
    fn in_parallel(
        &self,
        phase: Phase,
        (tasks, in_a_row): (u64, u64),
        instance_of: impl Fn(u64) -> u64 + Sync,
        is_last: impl Fn(&Tally) -> bool + Sync,
        task: impl Fn(u64, u64, &mut Tally) + Sync,
    ) -> Tally {
        self.progress.reset();
        self.progress.set_prefix(match phase {
            Phase::Searching => "searching",
            Phase::Delaying => "delaying",
            Phase::Walking => "walking",
            Phase::Hunting => "hunting",
        });
        self.progress.set_length(tasks);
        let next = AtomicU64::new(0);
        let work = |_: rayon::BroadcastContext<'_>| {
            let mut total = Tally::default();
            let rows = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
            let rows = rows.take_while(|&row| row < tasks / in_a_row.max(1));
            for number in rows.flat_map(|row| (row..tasks).step_by((tasks / in_a_row) as usize)) {
                if total.stop.is_some() {
                    break;
                }
                let instance = instance_of(number);
                let run = || {
                    let mut tally =
                        Tally { stop: self.draw_up_to(instance).err(), ..Tally::default() };
                    if tally.stop.is_none() {
                        tally.coverage.open(instance);
                        task(number, instance, &mut tally);
                    }
                    tally
                };
                let holds = |stored: &Tally| self.holds(stored, instance);
                let mut tally =
                    self.file.map_or_else(run, |file| file.once(phase, number, holds, run));
                if tally.stop.is_none() && !tally.coverage.is_only_of(instance) {
                    self.recount(instance, &mut tally);
                }
                if is_last(&tally) {
                    tally.close(self.plan);
                }
                total = total.merge(tally);
                self.progress.inc(1);
            }
            total
        };
        rayon::broadcast(work).into_iter().fold(Tally::default(), Tally::merge)
    }

    /// Whether a stored task is on this instance, and what it found there replays.
    fn holds(&self, stored: &Tally, instance: u64) -> bool {
        (stored.coverage.is_empty() || stored.coverage.is_only_of(instance))
            && stored.finds.values().all(|find| find.origin.instance == instance)
            && stored.finds_replay(self.plan, &self.driver, self.budget)
    }

    /// For a task that a progress file holds without its coverage.
    fn recount(&self, instance: u64, tally: &mut Tally) {
        tally.coverage = Default::default();
        if tally.exhausted > 0 {
            tally.coverage.note_exhausted(instance);
        }
        recount(self.plan, &self.case(instance), instance, tally);
        tally.stop = self.budget.stopped();
    }

    fn classify(&self, case: &Case, tally: &mut Tally) {
        if matches!(self.plan.source, Source::Family { .. }) {
            match case.is_solvable() {
                Ok(true) => tally.solvable += 1,
                Ok(false) => tally.unsolvable += 1,
                Err(_) => {}
            }
        }
    }

    /// With fewer instances than threads, each search gets several.
    fn sharing_threads(mut options: SearchOptions, instances: u64) -> SearchOptions {
        options.threads = (rayon::current_num_threads() / instances.max(1) as usize).max(1);
        options
    }

    fn search(&self) -> Tally {
        let options = Self::sharing_threads(self.plan.search_options(), self.plan.count());
        let (tasks, instance_of) = (self.plan.count(), |task| self.plan.shard.task(task));
        let is_last = |tally: &Tally| self.plan.mode != Mode::Auto || tally.too_big.is_empty();
        self.in_parallel(Phase::Searching, (tasks, 1), instance_of, is_last, |_, index, tally| {
            let case = self.case(index);
            self.classify(&case, tally);
            // Breadth first on one thread, a search that is cut short sees the same states each time.
            let traversal = match self.plan.mode {
                Mode::Exhaustive => Traversal::DepthFirst(options.threads),
                _ => Traversal::BreadthFirst(1),
            };
            let outcome = match self.plan.engine {
                Engine::Fast => case.search(options),
                Engine::Stateright => case.reference_search(options, traversal),
            };
            tally.add_search(index, &outcome, case.outline(), self.plan.mode == Mode::Delays);
        })
    }

    fn delay(&self, instances: &[u64]) -> Tally {
        let count = if self.plan.engine == Engine::Fast { instances.len() as u64 } else { 0 };
        let options = Self::sharing_threads(self.plan.fallback_options(), count);
        let (instance_of, is_last) = (|task| instances[task as usize], |_: &Tally| false);
        self.in_parallel(Phase::Delaying, (count, 1), instance_of, is_last, |_, index, tally| {
            tally.add_delays(index, &self.case(index).search(options), self.driver.outline());
        })
    }
}
