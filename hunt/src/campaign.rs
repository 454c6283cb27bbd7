//! The hunt as a whole: rounds of trials on all the threads of the current pool.
//!
//! A round is planned before it starts, and its results are taken in the order of the plan. So neither the
//! number of threads nor their timing changes what is found.

use crate::bandit::Bandit;
use crate::corpus::Corpus;
use crate::stored::{self, StoredRun};
use crate::trial::{Findings, Ground, Order};
use crate::{Rng, Scope, Strategy, Tally, k};
use engine::Budget;
use harness::Driver;
use properties::property::Property;
use rand::{Rng as _, SeedableRng};
use rayon::prelude::*;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A round has one trial for so many earlier ones. Short rounds learn sooner, and long ones keep more
/// threads busy.
const EARLIER_TRIALS: u64 = 32;
const TRIALS_IN_A_ROUND: RangeInclusive<u64> = 16..=512;

const TRIALS_TO_GIVE_UP: u64 = 1024;

/// A search of instances and schedules together.
pub struct Hunt {
    ground: Ground,
    bandit: Bandit,
    rng: Rng,
    trials: u64,
    tally: Tally,
}

impl Hunt {
    /// One that knows nothing yet.
    pub fn new(driver: Driver, scope: Scope, seed: u64, budget: Arc<Budget>) -> Self {
        let ground = Ground { driver, scope, budget, corpus: Corpus::default(), rarity: Default::default() };
        let (bandit, (trials, tally)) = (Bandit::new(ground.scope.agents.clone()), Default::default());
        Self { ground, bandit, rng: Rng::seed_from_u64(seed), trials, tally }
    }

    /// What it has done and found.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// See [`Self::tally`].
    pub fn finish(self) -> Tally {
        self.tally
    }

    /// Whether so many trials have found no instance in scope that there seems to be none.
    pub fn is_stuck(&self) -> bool {
        self.tally.runs == 0 && self.trials >= TRIALS_TO_GIVE_UP
    }

    /// How many features it has reached.
    pub fn features(&self) -> u64 {
        self.ground.corpus.features()
    }

    /// Makes one round, of at most so many runs.
    pub fn advance(&mut self, mut runs: u64) {
        let trials = (self.trials / EARLIER_TRIALS).clamp(*TRIALS_IN_A_ROUND.start(), *TRIALS_IN_A_ROUND.end());
        let mut orders = Vec::new();
        for (strategy, agents) in self.bandit.plan(trials as usize) {
            let (own, is_guided) = match strategy {
                Strategy::Walks | Strategy::Priorities => (k!("RB", 8), false),
                Strategy::Guided => (k!("RG", 16), true),
                Strategy::Exhaustive => (1, true),
            };
            let own = runs.min(own.into());
            if own > 0 {
                let way = is_guided.then(|| self.ground.corpus.pick(agents, &mut self.rng)).flatten();
                orders.push(Order { strategy, agents, way, runs: own, rng: Rng::from_seed(self.rng.random()) });
                runs -= own;
            }
        }
        self.trials += orders.len() as u64;
        let try_out = |order: Order| ((order.strategy, order.agents), self.ground.try_out(order));
        let results: Vec<_> = orders.into_par_iter().with_max_len(1).map(try_out).collect();
        let mut lessons = Vec::new();
        for (strategy, found) in results {
            let work = found.work;
            lessons.push((strategy, work, self.absorb(Some(strategy.0), found)));
        }
        self.ground.rarity.update();
        self.bandit.learn(&lessons);
    }

    /// Makes stored runs again, and learns from them. Says which of them were in scope, and were made
    /// before the budget was spent.
    pub fn replay(&mut self, runs: &[StoredRun]) -> Vec<bool> {
        let orders: Vec<_> = runs.iter().map(|run| (run, Rng::from_seed(self.rng.random()))).collect();
        let replay = |(run, rng)| match self.ground.budget.poll() {
            Ok(()) => self.ground.replay(run, rng),
            Err(_) => Findings::default(),
        };
        let results: Vec<_> = orders.into_par_iter().map(replay).collect();
        let were_made = results.iter().map(|found| found.runs > 0).collect();
        results.into_iter().for_each(|found| _ = self.absorb(None, found));
        were_made
    }

    /// The text of a corpus with what this hunt has added to the stored runs, unless that is nothing.
    pub fn corpus(&self, protocol: &str) -> Option<String> {
        let named = |property: Property| Some((property.name(), self.tally.finds.get(&property.number())?));
        let finds = self.ground.driver.outline().all().filter_map(named);
        let finds: Vec<_> = finds.filter(|(_, find)| find.strategy.is_some()).collect();
        let trails = self.ground.corpus.trails_to_store();
        (finds.len() + trails.len() > 0).then(|| stored::write(protocol, &finds, &trails))
    }

    /// Returns the number of new features.
    fn absorb(&mut self, strategy: Option<Strategy>, mut found: Findings) -> f64 {
        let ways = std::mem::take(&mut found.ways).into_iter();
        let new = ways.filter_map(|(feature, way)| self.ground.corpus.offer(feature, way)).sum::<f64>();
        self.tally.add(strategy, found);
        if new > 0.0 {
            self.tally.runs_at_last_feature = self.tally.runs;
        }
        new
    }
}
