//! The hunt as a whole: rounds of trials on all the threads of the current pool.
//!
//! A round is planned before it starts, and its hauls are taken in the order of the plan. So neither the
//! number of threads nor their timing changes what is found.

use crate::bandit::{Arm, Bandit};
use crate::corpus::Corpus;
use crate::stored::{self, StoredRun};
use crate::strategies::{Ground, Order};
use crate::tally::Haul;
use crate::{Find, Rng, Scope, Strategy, Tally};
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
const TRIALS_IN_A_ROUND: RangeInclusive<u64> = 32..=512;

/// The most runs of one trial, by strategy.
const RUNS: [u64; 4] = [8, 8, 16, 1];

const TRIALS_TO_GIVE_UP: u64 = 1024;

/// The runs that were given up are taken up again for so many trials at a time.
const FOLLOWED_UP_AT_ONCE: usize = 4;

/// A search of instances and schedules together.
pub struct Hunt {
    ground: Ground,
    bandit: Bandit,
    rng: Rng,
    trials: u64,
    /// The trials since the last that made a run.
    barren_trials: u64,
    tally: Tally,
}

impl Hunt {
    /// One that knows nothing yet.
    pub fn new(driver: Driver, scope: Scope, seed: u64, budget: Arc<Budget>) -> Self {
        let (bandit, corpus) =
            (Bandit::new(scope.agents.clone()), Corpus::new(*scope.agents.end()));
        let (ground, (trials, barren_trials, tally)) =
            (Ground { driver, scope, budget, corpus }, Default::default());
        Self { ground, bandit, rng: Rng::seed_from_u64(seed), trials, barren_trials, tally }
    }

    /// What it has done and found.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    /// See [`Self::tally`].
    pub fn finish(self) -> Tally {
        self.tally
    }

    /// Whether so many trials in a row have found no instance in scope that there seems to be none.
    pub fn is_stuck(&self) -> bool {
        self.barren_trials >= TRIALS_TO_GIVE_UP
    }

    /// How many features it has reached.
    pub fn features(&self) -> u64 {
        self.ground.corpus.features()
    }

    /// Makes one round, of at most so many runs.
    pub fn advance(&mut self, mut runs: u64) {
        let trials = (self.trials / EARLIER_TRIALS)
            .clamp(*TRIALS_IN_A_ROUND.start(), *TRIALS_IN_A_ROUND.end());
        let mut orders = Vec::new();
        for arm @ (strategy, agents) in self.bandit.plan(trials as usize) {
            let own = runs.min(RUNS[strategy as usize]);
            if own == 0 {
                break;
            }
            let is_guided = matches!(strategy, Strategy::Guided | Strategy::Exhaustive);
            let target =
                is_guided.then(|| self.ground.corpus.0[agents].pick(&mut self.rng)).flatten();
            orders.push(Order { arm, target, runs: own, rng: Rng::from_seed(self.rng.random()) });
            runs -= own;
        }
        self.trials += orders.len() as u64;
        let try_out = |order: Order| (order.arm, self.ground.try_out(order));
        let mut hauls: Vec<_> = orders.into_par_iter().with_max_len(1).map(try_out).collect();
        self.follow_up(hauls.iter_mut().map(|(_, haul)| haul).collect());
        for (_, haul) in &hauls {
            self.barren_trials = if haul.runs == 0 { self.barren_trials + 1 } else { 0 };
        }
        let lesson = |(arm, haul): (Arm, Haul)| (arm, haul.work, self.absorb(Some(arm.0), haul));
        let lessons: Vec<_> = hauls.into_iter().map(lesson).collect();
        self.bandit.learn(&lessons);
    }

    /// Makes stored runs again, and learns from them. Says which of them were in scope, and were made
    /// before the budget was spent.
    pub fn replay(&mut self, runs: &[StoredRun]) -> Vec<bool> {
        let orders: Vec<_> =
            runs.iter().map(|run| (run, Rng::from_seed(self.rng.random()))).collect();
        let replay = |(run, rng)| match self.ground.budget.poll() {
            Ok(()) => self.ground.replay(run, rng),
            Err(_) => Haul::default(),
        };
        let mut hauls: Vec<_> = orders.into_par_iter().map(replay).collect();
        self.follow_up(hauls.iter_mut().collect());
        let were_made = hauls.iter().map(|haul| haul.runs > 0).collect();
        hauls.into_iter().for_each(|haul| _ = self.absorb(None, haul));
        were_made
    }

    /// The text of a corpus with what this hunt has added to the stored runs, unless that is nothing.
    pub fn corpus(&self, protocol: &str, stored: &[StoredRun]) -> Option<String> {
        let named =
            |property: Property| Some((property.name(), self.tally.finds.get(&property.number())?));
        let finds = self.ground.driver.outline().all().filter_map(named);
        let is_new = |(name, find): &(&str, &Find)| !stored.iter().any(|run| run.holds(name, find));
        let finds: Vec<_> = finds.filter(is_new).collect();
        let ways = self.ground.corpus.ways_to_store();
        (finds.len() + ways.len() > 0).then(|| stored::write(protocol, &finds, &ways))
    }

    /// Tells the long runs from the endless ones, for as long as nothing speaks against termination.
    fn follow_up(&self, mut hauls: Vec<&mut Haul>) {
        let Some(property) = self.ground.scope.termination() else { return };
        let is_telling =
            |haul: &&mut Haul| haul.endless.is_some() || haul.finds.contains_key(&property);
        if self.tally.endless.is_some()
            || self.tally.finds.contains_key(&property)
            || hauls.iter().any(is_telling)
        {
            return;
        }
        hauls.retain(|haul| !haul.unfinished.is_empty());
        hauls.sort_by_key(|haul| haul.draft.as_ref().map(|draft| draft.forbidden.len()));
        for some in hauls.chunks_mut(FOLLOWED_UP_AT_ONCE) {
            some.par_iter_mut().for_each(|haul| self.ground.follow_up(haul));
            if some.iter().any(is_telling) || self.ground.budget.stopped().is_some() {
                break;
            }
        }
    }

    /// Returns the gain: by how much its new features have enlarged their classes.
    fn absorb(&mut self, strategy: Option<Strategy>, mut haul: Haul) -> f64 {
        let ways = std::mem::take(&mut haul.ways).into_iter();
        let new =
            ways.filter_map(|(feature, way)| self.ground.corpus.offer(feature, way)).sum::<f64>();
        self.tally.add(strategy, haul);
        if new > 0.0 {
            self.tally.runs_at_last_feature = self.tally.runs;
        }
        new
    }
}
