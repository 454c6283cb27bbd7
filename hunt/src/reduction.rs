//! Makes a find smaller with the hunt's own means, which take far less time for a step than the shrinker of
//! counterexamples does. That shrinker then has little left to do.

use crate::corpus::{self, Corpus, Trail, Way};
use crate::strategies::Ground;
use crate::{Find, Rng, Scope};
use engine::Budget;
use harness::Driver;
use properties::property::Property;
use rand::{Rng as _, SeedableRng};
use rayon::prelude::*;
use std::sync::Arc;

const TRIALS_IN_A_ROUND: usize = 8;
const RUNS_IN_A_TRIAL: u64 = 4;

/// It ends after so many rounds in a row that gain nothing, or so many steps in all.
const PATIENCE: u32 = 24;
const MOST_STEPS: u64 = 2_000_000;

/// A violation of the same property, in the same scope, with fewer steps and forbidden tuples if there is one.
pub fn reduce(
    driver: &Driver,
    scope: &Scope,
    budget: &Arc<Budget>,
    property: Property,
    mut best: Find,
) -> Find {
    let (scope, corpus) =
        (Scope { properties: vec![property], ..scope.clone() }, Corpus::new(*scope.agents.end()));
    let ground = Ground { driver: driver.clone(), scope, budget: budget.clone(), corpus };
    let (mut rng, mut idle, mut steps) = (Rng::seed_from_u64(0), 0, 0);
    while idle < PATIENCE && steps < MOST_STEPS && budget.poll().is_ok() {
        let (way, seeds) = (way_of(&best), [(); TRIALS_IN_A_ROUND].map(|()| rng.random()));
        let reduce = |seed| ground.reduce(&way, RUNS_IN_A_TRIAL, Rng::from_seed(seed));
        idle += 1;
        for mut haul in seeds.into_par_iter().map(reduce).collect::<Vec<_>>() {
            steps += haul.steps;
            let found = haul.draft.zip(haul.finds.remove(&property.number()));
            let found = found.map(|(draft, schedule)| Find { draft, schedule, ..best });
            if let Some(found) = found.filter(|found| cost(found) < cost(&best)) {
                (best, idle) = (found, 0);
            }
        }
    }
    best
}

/// A loop is noticed only after some idle laps, so the instance counts first.
fn cost(Find { draft, schedule, .. }: &Find) -> (u32, usize) {
    let values: u32 = draft.sizes.iter().map(|&size| u32::from(size)).sum();
    (corpus::cost(draft, 0) + values, schedule.loop_start.unwrap_or(schedule.steps.len()))
}

fn way_of(Find { draft, schedule, .. }: &Find) -> Way {
    let steps: Vec<_> = schedule.steps.iter().map(|&choice| choice.into()).collect();
    let (length, values) = (schedule.loop_start.unwrap_or(steps.len()), vec![None; draft.agents()]);
    Way { trail: Arc::new(Trail { draft: draft.clone(), steps, values, is_stored: false }), length }
}
