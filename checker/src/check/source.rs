//! Where the instances of a check come from.

use crate::registry::{Entry, Variant};
use anyhow::{Context, Result};
use engine::{Budget, Network, WalkOptions};
use problems::Instance;
use problems::generate::Family;
use properties::marks;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A walk as short as this never looks at its budget.
const TRIAL_STEPS: usize = 500;

const DIGESTED: u64 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Draw {
    /// No instance twice, and nine in ten that call for backtracking
    Distinct,
    /// Each instance on its own, so that small ones repeat and many are trivial
    Independent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Only {
    /// Those with a solution, as an incomplete protocol needs
    Solvable,
    /// Those with none
    Unsolvable,
}

impl Only {
    pub fn name(self) -> &'static str {
        if self.is_solvable() { "solvable" } else { "unsolvable" }
    }

    pub fn is_solvable(self) -> bool {
        self == Only::Solvable
    }
}

/// How a random family is drawn.
#[derive(Clone, Copy)]
pub struct Sample {
    /// How many instances are asked for. A distinct draw gives no more than there are.
    pub count: u64,
    pub pairs: Option<usize>,
    pub draw: Draw,
}

#[derive(Clone)]
pub enum Source {
    File {
        path: String,
        instance: Arc<Instance>,
    },
    /// With no sample, it has every instance of the size.
    Family {
        family: Family,
        agents: usize,
        domain: usize,
        sample: Option<Sample>,
        only: Option<Only>,
    },
}

impl Source {
    pub fn family(
        entry: &'static Entry,
        agents: usize,
        domain: usize,
        sample: Option<Sample>,
        seed: u64,
    ) -> Result<Self> {
        let Some(Sample { count, pairs, draw }) = sample else {
            let family = Family::all(agents, domain).context("--all-instances")?;
            return Ok(Source::Family { family, agents, domain, sample, only: None });
        };
        let mut family = Family::random(agents, domain, count, seed)?;
        if let Some(pairs) = pairs {
            family = family.on_pairs(pairs).context("--pairs")?;
        }
        let family = match draw {
            Draw::Independent => family,
            Draw::Distinct if entry.trial_walks > 0 => family.distinct_by(backtracks(entry)),
            Draw::Distinct => family.distinct(),
        };
        Ok(Source::Family { family, agents, domain, sample, only: None })
    }

    /// Keeps a family's instances of one kind. Finding them is charged to the budget.
    pub fn narrowed(self, only: Option<Only>, budget: &Arc<Budget>) -> Result<Self> {
        let (Source::Family { family, agents, domain, sample, .. }, Some(kind)) =
            (self.clone(), only)
        else {
            return Ok(self);
        };
        let budget = budget.clone();
        let family =
            family.only(kind == Only::Solvable, move || budget.poll().is_ok()).context("--only")?;
        Ok(Source::Family { family, agents, domain, sample, only })
    }

    pub fn only(&self) -> Option<Only> {
        if let Source::Family { only, .. } = self { *only } else { None }
    }

    /// Tells whether another version draws the same, from the first instances. It has 32 bits, as other
    /// tools round large numbers.
    pub fn digest(&self) -> u32 {
        let seeds = (0..self.count().min(DIGESTED)).map(|index| seed_of(&self.instance(index)));
        let digest = seeds.fold(self.count(), |digest, seed| digest.rotate_left(7) ^ seed);
        (digest ^ digest >> 32) as u32
    }

    pub fn sample(&self) -> Option<Sample> {
        if let Source::Family { sample, .. } = self { *sample } else { None }
    }

    /// Whether an instance can be drawn only after all those before it.
    pub fn is_sequential(&self) -> bool {
        self.sample().is_some_and(|sample| sample.draw == Draw::Distinct) && self.only().is_none()
    }

    pub fn is_repeat(&self, index: u64) -> bool {
        matches!(self, Source::Family { family, .. } if family.is_repeat(index))
    }

    pub fn count(&self) -> u64 {
        match self {
            Source::File { .. } => 1,
            Source::Family { family, .. } => family.count(),
        }
    }

    pub fn instance(&self, index: u64) -> Arc<Instance> {
        match self {
            Source::File { instance, .. } => instance.clone(),
            Source::Family { family, .. } => Arc::new(family.instance(index)),
        }
    }

    /// The number of agents, and the size of the largest domain.
    pub fn size(&self) -> (usize, usize) {
        match *self {
            Source::File { ref instance, .. } => {
                (instance.variables().len(), instance.largest_domain())
            }
            Source::Family { agents, domain, .. } => (agents, domain),
        }
    }
}

/// Whether an agent is refused a value on one of a few short walks, or one does not end. It is the
/// protocol's default form that walks, so that no option changes the family.
fn backtracks(entry: &'static Entry) -> impl Fn(Instance) -> bool + Send + Sync + 'static {
    // No mark depends on the oracle, and a spent budget keeps it from any long search.
    let (driver, budget) = (Variant::of(entry).driver(), Arc::new(Budget::default()));
    budget.interrupt();
    move |instance| {
        let seed = seed_of(&instance);
        let case = driver.on(Arc::new(instance), Network::Fifo, budget.clone());
        (0..entry.trial_walks).any(|number| {
            let mut options = WalkOptions::new(seed, number);
            options.max_steps = TRIAL_STEPS;
            let findings = case.walk(options).findings;
            let reached = || case.outline().reached(&findings);
            reached().any(|mark| mark == marks::REFUSAL) || reached().all(|mark| mark != marks::END)
        })
    }
}

/// One seed for all would starve the same channels on each instance, and so miss the same refusals.
fn seed_of(instance: &Instance) -> u64 {
    let words = instance.constraints().iter().flat_map(|constraint| {
        let scope = constraint.scope().iter().map(|variable| variable.0);
        scope.chain(constraint.tuples().flatten().map(|value| value.0))
    });
    words.fold(1, |seed, word| seed.wrapping_mul(31).wrapping_add(word.into()))
}
