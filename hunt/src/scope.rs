//! What a hunt may try.

use crate::Rng;
use crate::draft::Draft;
use crate::run::Step;
use engine::{Kind, Network};
use properties::general::termination;
use properties::property::Property;
use rand::Rng as _;
use rand::seq::index;
use std::ops::RangeInclusive;

/// The instances, the faults and the properties of a hunt.
#[derive(Clone, Debug)]
pub struct Scope {
    /// From 1 to [`Self::MOST_AGENTS`].
    pub agents: RangeInclusive<usize>,
    /// The size of each domain, from 1 to [`Self::MOST_VALUES`].
    pub values: RangeInclusive<usize>,
    /// The number of variables in a constraint. It must include 2.
    pub arity: RangeInclusive<usize>,
    /// The number of constraints, if that is fixed.
    pub constraints: Option<usize>,
    /// Whether the instances must have a solution, or must have none.
    pub is_solvable: Option<bool>,
    /// FIFO or unordered.
    pub network: Network,
    /// The most in one run.
    pub crashes: u32,
    /// Those whose violations count, beside `no-panic`.
    pub properties: Vec<Property>,
}

impl Scope {
    /// Sets of agents are kept in one word.
    pub const MOST_AGENTS: usize = 32;
    /// Instances are lists of tuples, and must stay quick to edit.
    pub const MOST_VALUES: usize = 16;

    /// Whether the draft has the right size. It may still be of the wrong kind.
    pub(crate) fn admits(&self, draft: &Draft) -> bool {
        self.agents.contains(&draft.agents())
            && draft.sizes.iter().all(|&size| self.values.contains(&size.into()))
            && draft.forbidden.iter().all(|tuple| self.arity.contains(&tuple.len()))
            && self.constraints.is_none_or(|count| draft.scopes().len() == count)
    }

    /// Whether its network and its crashes have room for these steps.
    pub(crate) fn allows(&self, steps: &[Step]) -> bool {
        let overtakes = |step: &Step| step.kind == Kind::Deliver && step.index > 0;
        steps.iter().filter(|step| step.kind == Kind::Crash).count() <= self.crashes as usize
            && !(self.network == Network::Fifo && steps.iter().any(overtakes))
    }

    /// The number of `terminates`, if that is in scope.
    pub(crate) fn termination(&self) -> Option<usize> {
        self.properties.iter().find(|p| p.name() == termination::NAME).map(|p| p.number())
    }

    /// The lower of two draws, as runs on small domains are short.
    pub(crate) fn draw_size(&self, rng: &mut Rng) -> u8 {
        rng.random_range(self.values.clone()).min(rng.random_range(self.values.clone())) as u8
    }

    /// Some variables for a new constraint, as bits, or none if there are too few. Most are pairs.
    pub(crate) fn draw_variables(&self, agents: usize, rng: &mut Rng) -> u64 {
        let arity = if rng.random_ratio(1, 4) { rng.random_range(self.arity.clone()) } else { 2 };
        let arity = Some(arity.min(agents)).filter(|arity| self.arity.contains(arity));
        index::sample(rng, agents, arity.unwrap_or(0)).iter().fold(0, |set, x| set | 1 << x)
    }
}
