//! The part of a check that hunts, on instances of the family's size that need not be in the family.

use super::progress_file::{Phase, ProgressFile};
use super::tally::{Find, Origin, Tally};
use super::{Only, Plan};
use engine::Budget;
use harness::Driver;
use hunt::{Hunt, Scope};
use indicatif::ProgressBar;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// More runs are split among several hunts, which shards share out and a progress file keeps one by one.
const RUNS_PER_HUNT: u64 = 200_000;

/// How much a check hunts.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hunting {
    pub runs: u64,
    /// Domains have from the family's number of values up to this many.
    pub most_values: usize,
}

impl Hunting {
    pub fn can_reach(agents: usize, values: usize) -> bool {
        agents <= Scope::MOST_AGENTS && (1..=Scope::MOST_VALUES).contains(&values)
    }

    pub fn is_none(&self) -> bool {
        self.runs == 0
    }

    pub fn merge(self, other: Self) -> Self {
        let most_values = self.most_values.max(other.most_values);
        Self { runs: self.runs.saturating_add(other.runs), most_values }
    }
}

/// Makes this shard's hunts one after another, each on all the threads.
pub fn hunt_all(
    plan: &Plan,
    driver: &Driver,
    budget: &Arc<Budget>,
    progress: &ProgressBar,
    file: Option<&ProgressFile>,
) -> Tally {
    let hunts = plan.shard.share(plan.hunting.runs.div_ceil(RUNS_PER_HUNT));
    let mut total = Tally::default();
    for task in 0..hunts {
        let number = plan.shard.task(task);
        let runs = RUNS_PER_HUNT.min(plan.hunting.runs - number * RUNS_PER_HUNT);
        let asked = Hunting { runs, ..plan.hunting };
        let run = || hunt(plan, driver, number, asked, budget, progress);
        let holds =
            |stored: &Tally| stored.hunted == asked && stored.finds_replay(plan, driver, budget);
        total =
            total.merge(file.map_or_else(run, |file| file.once(Phase::Hunting, task, holds, run)));
        if total.stop.is_some() {
            break;
        }
    }
    total
}

fn hunt(
    plan: &Plan,
    driver: &Driver,
    number: u64,
    asked: Hunting,
    budget: &Arc<Budget>,
    progress: &ProgressBar,
) -> Tally {
    let (agents, values) = plan.source.size();
    let scope = Scope {
        agents: agents..=agents,
        values: values..=asked.most_values,
        arity: 2..=2,
        constraints: plan.source.sample().and_then(|sample| sample.pairs),
        is_solvable: plan.source.only().map(|only| only == Only::Solvable),
        network: plan.network,
        crashes: plan.crashes,
        properties: plan.properties.clone(),
    };
    let mut hunt =
        Hunt::new(driver.clone(), scope, plan.seed ^ number.rotate_right(24), budget.clone());
    progress.reset();
    progress.set_prefix("hunting");
    progress.set_length(asked.runs);
    while hunt.tally().runs < asked.runs && !hunt.is_stuck() && budget.poll().is_ok() {
        hunt.advance(asked.runs - hunt.tally().runs);
        progress.set_position(hunt.tally().runs);
    }
    let found = hunt.finish();
    let hunted = Hunting { runs: found.runs, ..asked };
    let mut tally = Tally { hunted, stop: budget.stopped(), ..Tally::default() };
    for property in driver.outline().all() {
        if let Some(hunt::Find { draft, schedule, .. }) = found.finds.get(&property.number()) {
            let (origin, schedule) = (Origin { walk: None, instance: number }, schedule.clone());
            tally.add_find(
                property,
                Find { origin, schedule, hunted: Some(Arc::new(draft.instance())) },
            );
        }
    }
    tally
}
