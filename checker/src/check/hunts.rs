//! The part of a check that hunts, on instances of the family's size that need not be in the family.

use super::progress_file::{Phase, ProgressFile};
use super::tally::{Find, Origin, Tally};
use super::{Only, Plan};
use engine::Budget;
use harness::Driver;
use hunt::{Hunt, Scope};
use indicatif::ProgressBar;
use std::sync::Arc;

/// More runs are split among several hunts, which shards share out and a progress file keeps one by one.
const RUNS_PER_HUNT: u64 = 400_000;

pub fn can_hunt(agents: usize, values: usize) -> bool {
    agents <= Scope::MOST_AGENTS && (1..=Scope::MOST_VALUES).contains(&values)
}

/// How many hunts all the shards make.
pub fn count(plan: &Plan) -> u64 {
    plan.hunt_runs.div_ceil(RUNS_PER_HUNT)
}

/// Makes this shard's hunts one after another, each on all the threads.
pub fn hunt_all(
    plan: &Plan,
    driver: &Driver,
    budget: &Arc<Budget>,
    progress: &ProgressBar,
    file: Option<&ProgressFile>,
) -> Tally {
    let hunts = plan.shard.share(count(plan));
    let mut total = Tally::default();
    for task in 0..hunts {
        let number = plan.shard.task(task);
        let runs = RUNS_PER_HUNT.min(plan.hunt_runs - number * RUNS_PER_HUNT);
        let run = || hunt(plan, driver, number, runs, budget, progress);
        let holds = |stored: &Tally| stored.finds_replay(plan, driver, budget);
        total =
            total.merge(file.map_or_else(run, |file| file.once(Phase::Hunting, task, holds, run)));
        if total.stop.is_some() {
            break;
        }
    }
    total
}

/// Constraints stay binary if their number is fixed, and for a plugin, which may be written for no others
/// and not say so.
pub fn scope(plan: &Plan) -> Scope {
    let ((agents, values), entry) = (plan.source.size(), plan.variant.entry);
    let constraints = plan.source.sample().and_then(|sample| sample.pairs);
    Scope {
        agents: agents..=agents,
        values: values..=values,
        arity: if constraints.is_some() || entry.is_plugin { 2..=2 } else { entry.hunted_arity() },
        constraints,
        is_solvable: plan.source.only().map(Only::is_solvable),
        network: plan.network,
        crashes: plan.crashes,
        properties: plan.properties.clone(),
    }
}

fn hunt(
    plan: &Plan,
    driver: &Driver,
    number: u64,
    runs: u64,
    budget: &Arc<Budget>,
    progress: &ProgressBar,
) -> Tally {
    let scope = scope(plan);
    let mut hunt = Hunt::new(
        driver.clone(),
        scope.clone(),
        plan.seed ^ number.rotate_right(24),
        budget.clone(),
    );
    progress.reset();
    progress.set_prefix("hunting");
    progress.set_length(runs);
    while hunt.tally().runs < runs && !hunt.is_stuck() && budget.poll().is_ok() {
        hunt.advance(runs - hunt.tally().runs);
        progress.set_position(hunt.tally().runs);
    }
    let found = hunt.finish();
    let mut tally = Tally {
        hunt_runs: found.runs,
        unfinished_hunt_runs: found.unfinished_runs,
        ..Tally::default()
    };
    for property in driver.outline().all() {
        let Some(mut find) = found.finds.get(&property.number()).cloned() else { continue };
        if plan.shrink {
            find = hunt::reduce(driver, &scope, budget, property, find);
        }
        let (origin, hunted) =
            (Origin { walk: None, instance: number }, Some(Arc::new(find.draft.instance())));
        tally.add_find(property, Find { origin, schedule: find.schedule, hunted });
    }
    Tally { stop: budget.stopped(), ..tally }
}
