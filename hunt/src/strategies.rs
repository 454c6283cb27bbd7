//! What a trial does under each strategy, and with a stored run.

use crate::bandit::Arm;
use crate::corpus::{Corpus, Way};
use crate::draft::Draft;
use crate::mutation::{self, Mutant};
use crate::run::Step;
use crate::stored::StoredRun;
use crate::tally::Haul;
use crate::trial::Setting;
use crate::{Rng, Scope, Strategy, fresh};
use engine::{Budget, Choice, Findings, Schedule, SearchOptions};
use harness::{Case, Driver};
use itertools::Itertools;
use rand::{Rng as _, SeedableRng};
use std::sync::Arc;

/// Work is counted in steps that repeat an earlier call. These are the costs of setting an instance up and
/// of one state of a search, and the work after which a trial starts no further run.
const SETUP: u64 = 400;
const SEARCHED_STATE: u64 = 8;
const ENOUGH_WORK: u64 = 20_000;

/// A trial draws up to so many instances to find one that is in scope.
const DRAWS: u32 = 16;

/// Most searches have the first of these limits on states. Each next one is four times as rare.
const STATES: [u64; 4] = [2_000, 8_000, 32_000, 128_000];

/// What a trial is to do.
pub struct Order {
    pub arm: Arm,
    /// A feature and the way to it. With none, it draws a fresh instance.
    pub target: Option<(u64, Way)>,
    pub runs: u64,
    pub rng: Rng,
}

/// What all trials share.
pub struct Ground {
    pub driver: Driver,
    pub scope: Scope,
    pub budget: Arc<Budget>,
    pub corpus: Corpus,
}

impl Ground {
    pub fn try_out(&self, Order { arm: (strategy, agents), target, runs, mut rng }: Order) -> Haul {
        let mut haul = Haul::default();
        for failures in (0..DRAWS).take_while(|_| self.budget.poll().is_ok()) {
            haul.work += SETUP;
            let is_large = strategy == Strategy::Walks;
            let Mutant { draft, steps, .. } = match &target {
                Some((_, way)) => Mutant::of(way, &self.scope, &mut rng),
                None => {
                    Mutant::fresh(fresh::draw(&self.scope, agents, is_large, failures, &mut rng))
                }
            };
            let feature = target.as_ref().map(|&(feature, _)| feature);
            let is_made = self.on(Arc::new(draft), &mut haul, |setting, haul| match strategy {
                Strategy::Exhaustive => search(setting, &steps, &mut rng, haul),
                _ => make_runs(setting, strategy, &steps, feature, runs, &mut rng, haul),
            });
            if is_made {
                break;
            }
        }
        haul
    }

    /// Tries the way on a smaller instance, or by other steps.
    pub fn reduce(&self, way: &Way, runs: u64, mut rng: Rng) -> Haul {
        let (Mutant { draft, steps, .. }, mut haul) =
            (Mutant::reduced(way, &self.scope, &mut rng), Haul::default());
        self.on(Arc::new(draft), &mut haul, |setting, haul| {
            make_runs(setting, Strategy::Guided, &steps, None, runs, &mut rng, haul);
        });
        haul
    }

    /// Takes those of the stored steps that are still possible, and then lets the run finish.
    /// A past violation that needs another network or more crashes is out of scope.
    pub fn replay(
        &self,
        run @ StoredRun { trail, loop_start, .. }: &StoredRun,
        mut rng: Rng,
    ) -> Haul {
        let mut haul = Haul::default();
        if run.violated().is_some() && !self.scope.allows(&trail.steps) {
            return haul;
        }
        self.on(trail.draft.clone(), &mut haul, |setting, haul| {
            setting.with_trial(&mut rng, haul, &mut |trial| {
                trial.is_stored = true;
                trial.follow(&trail.steps);
                if let Some(start) = loop_start.filter(|_| trial.run.steps == trail.steps) {
                    trial.settle_loop(start);
                }
                trial.finish();
            });
        });
        haul
    }

    /// Takes up the runs that a trial gave up, until one of them is given up again.
    pub fn follow_up(&self, haul: &mut Haul) {
        let Some(draft) = haul.draft.clone() else { return };
        self.on(draft, haul, |setting, haul| {
            setting.with_trial(&mut Rng::seed_from_u64(0), haul, &mut |trial| {
                while let Some(steps) = trial.haul.unfinished.last().cloned() {
                    if !trial.finish_again(&steps) {
                        let steps = steps.into_iter().map(Choice::from).collect();
                        let is_in_vain = self.budget.stopped().is_none();
                        trial.haul.endless =
                            is_in_vain.then_some(Schedule { steps, loop_start: None });
                        break;
                    }
                    trial.haul.unfinished.pop();
                }
            });
        });
    }

    /// Does the work if the instance is in scope, and says whether it is.
    fn on(
        &self,
        draft: Arc<Draft>,
        haul: &mut Haul,
        work: impl FnOnce(Setting<'_>, &mut Haul),
    ) -> bool {
        let (Self { scope, budget, corpus, .. }, Some(case)) = (self, &self.case(&draft)) else {
            return false;
        };
        if case.panic_at_start().is_some() {
            haul.runs = 1;
            haul.report(scope, Findings::NO_PANIC, Schedule::default());
        } else {
            work(
                Setting { scope, budget, stratum: &corpus.0[draft.agents()], case, draft: &draft },
                haul,
            );
        }
        haul.draft = Some(draft);
        true
    }

    fn case(&self, draft: &Draft) -> Option<Case> {
        let Self { driver, scope, budget, .. } = self;
        let instance = scope.admits(draft).then(|| Arc::new(draft.instance()))?;
        let case = driver.on(instance, scope.network, budget.clone());
        let is_of_the_kind = scope.is_solvable.is_none_or(|kind| case.is_solvable() == Ok(kind));
        is_of_the_kind.then(|| case.with_crashes(scope.crashes))
    }
}

/// Most changes to an instance lose the feature that the prefix led to. The first run tells, and then no
/// other is made.
fn make_runs(
    setting: Setting<'_>,
    strategy: Strategy,
    prefix: &[Step],
    feature: Option<u64>,
    runs: u64,
    rng: &mut Rng,
    haul: &mut Haul,
) {
    let mut varied = Vec::new();
    setting.with_trial(rng, haul, &mut |trial| {
        while trial.haul.runs < runs
            && trial.run.calls.work < ENOUGH_WORK
            && setting.budget.stopped().is_none()
        {
            if feature.is_some() && trial.haul.runs == 0 {
                trial.follow(prefix);
            } else {
                mutation::vary(prefix, &mut varied, trial.rng);
                trial.follow(&varied);
            }
            trial.disturb(strategy);
            trial.finish();
            if feature.is_some_and(|feature| !trial.has_reached(feature)) {
                break;
            }
        }
    });
}

/// Searches from some state on the prefix. That finds the livelocks which need one particular fair order.
fn search(setting: Setting<'_>, prefix: &[Step], rng: &mut Rng, haul: &mut Haul) {
    let Setting { scope, case, .. } = setting;
    let length = [0, rng.random_range(0..=prefix.len()), prefix.len()][rng.random_range(0..3)];
    let prefix: Vec<Choice> = prefix[..length].iter().map(|&step| step.into()).collect();
    let mut options = SearchOptions::default();
    options.max_states =
        STATES[(rng.random::<u32>().trailing_zeros() as usize / 2).min(STATES.len() - 1)];
    (options.counted_states, options.livelocks) = (0, scope.termination().is_some());
    let outcome = case.search_after(&prefix, options);
    (haul.runs, haul.states) = (1, outcome.states);
    haul.work +=
        SEARCHED_STATE * if outcome.stop.is_some() { options.max_states } else { outcome.states };
    haul.findings.absorb(&outcome.findings);

    // The search trusts the protocol's hints, which a bug may have made wrong.
    if let Some((property, schedule)) = scope.termination().zip(outcome.livelock)
        && case.is_livelock(&schedule)
    {
        haul.report(scope, property, schedule);
    }
    for schedule in outcome.violations.values() {
        let steps = schedule.steps.iter().map(|&choice| Step::from(choice)).collect_vec();
        setting.with_trial(rng, haul, &mut |trial| {
            trial.follow(&steps);
            trial.report_violations();
        });
    }
}
