//! Random instances. Each model of them shows some bugs far sooner than the others do.

use crate::draft::{Draft, Tuple};
use crate::{Rng, Scope};
use engine::interned::members;
use itertools::Itertools;
use rand::Rng as _;
use rand::seq::SliceRandom;
use std::cmp::Reverse;
use std::ops::Range;

/// The share of its tuples that a constraint forbids, in most instances and in one of five.
const TIGHTNESS: Range<f64> = 0.2..0.5;
const HIGH_TIGHTNESS: Range<f64> = 0.5..0.8;
const MOST_CONSTRAINTS_PER_AGENT: usize = 3;
const MOST_DEAD_ENDS_PER_AGENT: usize = 3;

/// An instance with so many agents, and with domains that lean to the large end or else to the small one.
/// After `failures` draws of the wrong kind, it leans that much further to the right one.
pub fn draw(scope: &Scope, agents: usize, is_large: bool, failures: u32, rng: &mut Rng) -> Draft {
    let size = |rng: &mut Rng| match is_large {
        true => scope.draw_size(rng).max(rng.random_range(scope.values.clone()) as u8),
        false => scope.draw_size(rng),
    };
    let (common, is_even) = (size(rng), rng.random_ratio(3, 4));
    let sizes = (0..agents).map(|_| if is_even { common } else { size(rng) }).collect_vec();
    if scope.constraints.is_none() && rng.random_ratio(1, 3) {
        return with_dead_ends(scope, sizes, rng);
    }

    let lean = match scope.is_solvable {
        Some(is_solvable) => f64::from(failures) * if is_solvable { -0.03 } else { 0.03 },
        None => 0.0,
    };
    let range = if rng.random_ratio(1, 5) { HIGH_TIGHTNESS } else { TIGHTNESS };
    let tightness = (rng.random_range(range) + lean).clamp(0.0, 1.0);
    let constraint = if rng.random_ratio(1, 3) { balanced } else { independent };
    let mut forbidden = Vec::new();
    for variables in graph(scope, agents, rng) {
        let literals = |x: usize| (0..sizes[x]).map(move |value| (x as u8, value));
        let tuples =
            members(variables).map(literals).multi_cartesian_product().map(Tuple::from_vec);
        forbidden.extend(constraint(tuples.collect(), tightness, rng));
    }
    Draft { sizes, forbidden }
}

/// Forbids each tuple by itself. One is sure to be forbidden, so that the constraint exists.
fn independent(mut tuples: Vec<Tuple>, tightness: f64, rng: &mut Rng) -> Vec<Tuple> {
    let (sure, mut places) = (rng.random_range(0..tuples.len()), 0..);
    let chance = (tightness - 1.0 / tuples.len() as f64).max(0.0);
    tuples.retain(|_| places.next() == Some(sure) || rng.random_bool(chance));
    tuples
}

/// Forbids about as many tuples with each value, as colouring and parity constraints do. Propagation gains
/// little from such constraints, so the agents must search.
fn balanced(mut tuples: Vec<Tuple>, tightness: f64, rng: &mut Rng) -> Vec<Tuple> {
    let modulus =
        tuples.iter().flatten().map(|&(_, value)| usize::from(value) + 1).max().unwrap_or(1);
    let renamed = |_| {
        let mut values = (0..modulus).collect_vec();
        values.shuffle(rng);
        values
    };
    let names = tuples[0].iter().map(renamed).collect_vec();
    let residue = |tuple: &Tuple| {
        let terms = tuple.iter().zip(&names).map(|(&(_, value), names)| names[usize::from(value)]);
        terms.sum::<usize>() % modulus
    };
    let residues = (tightness * modulus as f64 + rng.random::<f64>()) as usize;
    tuples.retain(|tuple| residue(tuple) < residues.min(modulus - 1).max(1));
    tuples
}

/// Again and again, makes a dead end of the first solution. Few tuples then cause much backtracking, and
/// most leave the instance with the many solutions that show a nogood to be wrong.
fn with_dead_ends(scope: &Scope, sizes: Vec<u8>, rng: &mut Rng) -> Draft {
    let mut draft = Draft { sizes, forbidden: Vec::new() };
    let mut solution = vec![0; draft.agents()];
    for _ in
        0..rng.random_range(draft.agents().div_ceil(2)..=MOST_DEAD_ENDS_PER_AGENT * draft.agents())
    {
        let tuples = draft.forbidden.len();
        draft.make_a_dead_end(&solution, scope, rng);
        match draft.first_solution() {
            Some(next) => solution = next,
            None if rng.random_ratio(1, 5) => break,
            None => draft.forbidden.truncate(tuples),
        }
    }
    draft
}

/// The variables of each constraint, as bits, from sparse to dense.
fn graph(scope: &Scope, agents: usize, rng: &mut Rng) -> Vec<u64> {
    let mut graph = (0..agents).tuple_combinations().map(|(a, b)| 1u64 << a | 1 << b).collect_vec();
    graph.shuffle(rng);
    let most = graph.len().min(MOST_CONSTRAINTS_PER_AGENT * agents);
    graph.truncate(scope.constraints.unwrap_or_else(|| rng.random_range(agents - 1..=most)));
    if scope.constraints.is_none() && rng.random_ratio(1, 3) {
        graph.fill_with(|| scope.draw_variables(agents, rng));
    }
    graph.sort_unstable_by_key(|variables| Reverse(variables.reverse_bits()));
    graph.dedup();
    graph
}

#[cfg(test)]
mod tests {
    use super::*;
    use problems::Oracle;
    use rand::SeedableRng;
    use std::sync::Arc;

    fn scope(arity: std::ops::RangeInclusive<usize>, constraints: Option<usize>) -> Scope {
        let (is_solvable, network, crashes, properties) =
            (None, engine::Network::Fifo, 0, Vec::new());
        Scope {
            agents: 1..=8,
            values: 1..=4,
            arity,
            constraints,
            is_solvable,
            network,
            crashes,
            properties,
        }
    }

    #[test]
    fn every_draw_is_in_scope_and_its_first_solution_agrees_with_the_oracle() {
        let (mut rng, mut solvable) = (Rng::seed_from_u64(1), 0);
        for (scope, agents) in [
            (scope(1..=3, None), 1),
            (scope(1..=3, None), 2),
            (scope(1..=3, None), 5),
            (scope(2..=2, None), 1),
            (scope(2..=2, None), 5),
            (scope(2..=2, Some(4)), 5),
        ] {
            for number in 0..200 {
                let draft = draw(&scope, agents, number % 2 == 0, 0, &mut rng);
                assert!(scope.admits(&draft), "{draft:?}");
                let is_solvable =
                    Oracle::new(Arc::new(draft.instance())).solution().unwrap().is_some();
                assert_eq!(draft.first_solution().is_some(), is_solvable, "{draft:?}");
                solvable += u32::from(is_solvable);
            }
        }
        assert!((300..1100).contains(&solvable), "{solvable}");
    }

    #[test]
    fn a_balanced_constraint_forbids_each_value_equally_often() {
        let all = (0..4).cartesian_product(0..4).map(|(a, b)| Tuple::from_slice(&[(0, a), (1, b)]));
        let forbidden = balanced(all.collect(), 0.5, &mut Rng::seed_from_u64(1));
        let counts = forbidden.iter().flatten().counts();
        assert!(counts.len() == 8 && counts.values().all(|&count| count == 2), "{forbidden:?}");
    }
}
