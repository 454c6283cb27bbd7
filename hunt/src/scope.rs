//! What a hunt may try, and fresh instances from there.

use crate::draft::{Draft, Tuple, members};
use crate::{Rng, k};
use engine::Network;
use itertools::Itertools;
use properties::property::Property;
use rand::Rng as _;
use rand::seq::{SliceRandom, index};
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

    /// The lower of two draws, as small instances are quicker to run and have fewer schedules to get wrong.
    pub(crate) fn draw_size(&self, rng: &mut Rng) -> u8 {
        let [a, b] = [(); 2].map(|()| rng.random_range(self.values.clone()) as u8);
        [a.min(b), a, a.max(b)][k!("DOM", 1) as usize]
    }

    /// Some variables for a new constraint, as bits. They are a pair, most of the time.
    pub(crate) fn draw_variables(&self, agents: usize, rng: &mut Rng) -> u64 {
        let arity = if rng.random_ratio(1, k!("NARY", 6)) { rng.random_range(self.arity.clone()) } else { 2 };
        let arity = Some(arity.min(agents)).filter(|arity| self.arity.contains(arity));
        index::sample(rng, agents, arity.unwrap_or(0)).iter().fold(0, |set, x| set | 1 << x)
    }

    /// A random instance, from sparse to dense and from loose to tight.
    pub(crate) fn draw(&self, agents: usize, rng: &mut Rng) -> Draft {
        let (common, is_even) = (self.draw_size(rng), rng.random_ratio(3, 4));
        let sizes = (0..agents).map(|_| if is_even { common } else { self.draw_size(rng) });
        let mut draft = Draft { sizes: sizes.collect(), forbidden: Vec::new() };

        let mut scopes = (0..agents).tuple_combinations().map(|(a, b)| 1u64 << a | 1 << b).collect_vec();
        scopes.shuffle(rng);
        let most = scopes.len().min(k!("DENS", 30) as usize * agents / 10);
        scopes.truncate(self.constraints.unwrap_or_else(|| rng.random_range((agents - 1).max(most * k!("DLO", 0) as usize / 10)..=most)));
        if self.constraints.is_none() && rng.random_ratio(1, 3) {
            scopes.iter_mut().for_each(|scope| *scope = self.draw_variables(agents, rng));
        }
        scopes.sort_unstable_by_key(|scope| scope.reverse_bits());
        scopes.dedup();

        scopes.retain(|&scope| scope != 0);
        if k!("PHASE", 1) == 1 {
            scopes.reverse();
            tighten(&mut draft, &scopes, rng);
            return draft;
        }
        let tightness = rng.random_range(k!("TLO", 15) as i32..k!("THI", 60) as i32);
        for scope in scopes.into_iter().rev() {
            let literals = |x: usize| (0..draft.sizes[x]).map(move |value| (x as u8, value));
            let tuples = members(scope).map(literals).multi_cartesian_product().map(Tuple::from_vec);
            let tuples = tuples.collect_vec();
            let sure = rng.random_range(0..tuples.len());
            let is_forbidden = |&(at, _): &(usize, _)| at == sure || rng.random_range(0..100) < tightness - 100 / tuples_len(scope, &draft);
            let chosen = tuples.into_iter().enumerate().filter(is_forbidden).collect_vec();
            draft.forbidden.extend(chosen.into_iter().map(|(_, tuple)| tuple));
        }
        if rng.random_ratio(k!("PLANT", 0), 10) {
            let values = draft.sizes.iter().map(|&size| rng.random_range(0..size)).collect_vec();
            draft.forbidden.retain(|tuple| tuple.iter().any(|&(x, value)| values[usize::from(x)] != value));
        }
        draft
    }
}

fn tuples_len(scope: u64, draft: &Draft) -> i32 {
    members(scope).map(|x| i32::from(draft.sizes[x])).product()
}

/// Forbids random tuples until about so few solutions can be expected as make the instance hard.
fn tighten(draft: &mut Draft, scopes: &[u64], rng: &mut Rng) {
    let wanted = f64::from(1u32 << rng.random_range(k!("ELO", 2)..=k!("EHI", 8))) / 16.0;
    let mut expected: f64 = draft.sizes.iter().map(|&size| f64::from(size)).product();
    let mut allowed = scopes.iter().map(|&scope| tuples_len(scope, draft)).collect_vec();
    for turn in 0..64 * scopes.len() {
        if turn >= scopes.len() && expected <= wanted {
            break;
        }
        let at = if turn < scopes.len() { turn } else { rng.random_range(0..scopes.len()) };
        let tuple: Tuple = members(scopes[at]).map(|x| (x as u8, rng.random_range(0..draft.sizes[x]))).collect();
        if (allowed[at] > 1 || turn < scopes.len()) && !draft.forbidden.contains(&tuple) {
            draft.forbidden.push(tuple);
            expected *= f64::from(allowed[at] - 1) / f64::from(allowed[at]);
            allowed[at] -= 1;
        }
    }
}
