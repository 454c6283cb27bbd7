//! Tuples clustering (§6.2): a constraint is relaxed to the boxes around the clusters of its tuples.

use super::aggregate::{Relaxation, tuples};
use super::space::domain;
use itertools::Itertools;
use problems::{Constraint, LocalProblem, Value, Values};

/// A constraint over more tuples than this is left to the checking replica.
const MAX_TUPLES: u64 = 65_536;
/// Rounding could keep the seeds from settling.
const MAX_ITERATIONS: usize = 50;

type Cover = Vec<Values>;

pub fn relax(problem: &LocalProblem, constraint: &Constraint, seeds: usize) -> Option<Relaxation> {
    let whole = constraint.scope().iter().map(|&x| domain(problem, x)).collect_vec();
    if whole.iter().map(|set| set.len().into()).fold(1, u64::saturating_mul) > MAX_TUPLES {
        return None;
    }
    let passes = |tuple: &Vec<Value>| {
        problem.may_pass(constraint, &tuple.iter().copied().map(Values::one).collect_vec())
    };
    let feasible = tuples(&whole).filter(passes).collect_vec();
    let mut covers: Vec<Cover> = Vec::new();
    for cluster in clusters(&feasible, seeds) {
        let side = |column: usize| {
            let (min, max) = cluster.iter().map(|tuple| tuple[column].0).minmax().into_option()?;
            Some(Values::between(min..max + 1))
        };
        let hull: Option<Cover> = (0..whole.len()).map(side).collect();
        let uncovered = covers.iter().fold(Vec::from_iter(hull), |pieces, cover| {
            pieces.into_iter().flat_map(|piece| outside(piece, cover)).collect()
        });
        covers.extend(uncovered);
    }
    Some(Relaxation { constraint: constraint.clone(), seeds, covers })
}

/// Each tuple joins the nearest seed, and each seed moves to the centre of its tuples, until none
/// moves. The seeds start evenly spread over the list.
fn clusters(tuples: &[Vec<Value>], seeds: usize) -> Vec<Vec<&Vec<Value>>> {
    let start = |seed| tuples.get((2 * seed + 1) * tuples.len() / (2 * seeds));
    let mut clusters = (0..seeds).filter_map(start).dedup().map(|tuple| vec![tuple]).collect_vec();
    for _ in 0..MAX_ITERATIONS {
        let centres = clusters.iter().map(|cluster| centre(cluster)).collect_vec();
        let mut next = vec![Vec::new(); centres.len()];
        for tuple in tuples {
            let distance = |centre: &Vec<f64>| -> f64 {
                centre.iter().zip(tuple).map(|(c, value)| (c - f64::from(value.0)).powi(2)).sum()
            };
            let nearest = centres.iter().map(distance).position_min_by(f64::total_cmp);
            next[nearest.unwrap_or(0)].push(tuple);
        }
        next.retain(|cluster| !cluster.is_empty());
        if std::mem::replace(&mut clusters, next) == clusters {
            break;
        }
    }
    clusters
}

fn centre(cluster: &[&Vec<Value>]) -> Vec<f64> {
    let sum = |column: usize| cluster.iter().map(|tuple| f64::from(tuple[column].0)).sum::<f64>();
    (0..cluster[0].len()).map(|column| sum(column) / cluster.len() as f64).collect()
}

/// Disjoint boxes that make up the part of `piece` outside `cover`.
fn outside(mut piece: Cover, cover: &Cover) -> Vec<Cover> {
    if piece.iter().zip(cover).any(|(a, b)| a.and(b).is_empty()) {
        return vec![piece];
    }
    let mut parts = Vec::new();
    for (column, side) in cover.iter().enumerate() {
        for run in piece[column].minus(side).runs() {
            let mut part = piece.clone();
            part[column] = Values::between(run);
            parts.push(part);
        }
        piece[column] = piece[column].and(side);
    }
    parts
}
