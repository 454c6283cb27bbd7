//! What a hunt may try, and fresh instances from there.

use crate::Rng;
use crate::draft::{Draft, Tuple};
use crate::run::Step;
use engine::interned::members;
use engine::{Kind, Network};
use itertools::Itertools;
use properties::general::termination;
use properties::property::Property;
use rand::Rng as _;
use rand::seq::{SliceRandom, index};
use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

/// The share of its tuples that a fresh constraint forbids.
const TIGHTNESS: Range<f64> = 0.15..0.6;
const MOST_CONSTRAINTS_PER_AGENT: usize = 3;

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

    /// A random instance, from sparse to dense and from loose to tight. After `failures` draws of the wrong
    /// kind, it leans that much further to the right one.
    pub(crate) fn draw(
        &self,
        agents: usize,
        is_large: bool,
        failures: u32,
        rng: &mut Rng,
    ) -> Draft {
        let size = |rng: &mut Rng| match is_large {
            true => {
                rng.random_range(self.values.clone()).max(rng.random_range(self.values.clone()))
                    as u8
            }
            false => self.draw_size(rng),
        };
        let (common, is_even) = (size(rng), rng.random_ratio(3, 4));
        let sizes = (0..agents).map(|_| if is_even { common } else { size(rng) }).collect_vec();

        let lean = match self.is_solvable {
            Some(is_solvable) => f64::from(failures) * if is_solvable { -0.03 } else { 0.03 },
            None => 0.0,
        };
        let tightness = (rng.random_range(TIGHTNESS) + lean).clamp(0.0, 1.0);
        let mut forbidden = Vec::new();
        for variables in self.draw_graph(agents, rng) {
            let literals = |x: usize| (0..sizes[x]).map(move |value| (x as u8, value));
            let tuples = members(variables).map(literals).multi_cartesian_product().collect_vec();
            // One tuple is sure to be forbidden, so that the constraint exists.
            let sure = rng.random_range(0..tuples.len());
            let chance = (tightness - 1.0 / tuples.len() as f64).max(0.0);
            let chosen =
                tuples.iter().enumerate().filter(|&(at, _)| at == sure || rng.random_bool(chance));
            forbidden.extend(chosen.map(|(_, tuple)| Tuple::from_slice(tuple)));
        }
        Draft { sizes, forbidden }
    }

    /// The variables of each constraint, as bits.
    fn draw_graph(&self, agents: usize, rng: &mut Rng) -> Vec<u64> {
        let mut graph =
            (0..agents).tuple_combinations().map(|(a, b)| 1u64 << a | 1 << b).collect_vec();
        graph.shuffle(rng);
        let most = graph.len().min(MOST_CONSTRAINTS_PER_AGENT * agents);
        graph.truncate(self.constraints.unwrap_or_else(|| rng.random_range(agents - 1..=most)));
        if self.constraints.is_none() && rng.random_ratio(1, 3) {
            graph.fill_with(|| self.draw_variables(agents, rng));
        }
        graph.sort_unstable_by_key(|variables| Reverse(variables.reverse_bits()));
        graph.dedup();
        graph
    }
}
