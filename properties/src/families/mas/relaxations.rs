//! `relaxations-cover`: §6.2 and Proposition 7 of Silaghi et al. on Multiply Asynchronous Search.

use super::tuples::domain;
use crate::marks::Mark;
use crate::{Judge, PropertyOf};
use engine::Step;
use itertools::Itertools;
use models::mas::aggregate::{Aggregating, Relaxation, tuples};
use problems::Value;

/// A relaxation allowed more than its constraint.
pub const RELAXATION: Mark = Mark::new("relaxation");

/// Few disjoint boxes cover a clustered constraint.
pub fn relaxations_cover<P: Aggregating>() -> PropertyOf<P> {
    PropertyOf::new(
        "relaxations-cover",
        "few disjoint boxes cover a clustered constraint",
        "an agent clusters a constraint into boxes",
    )
    .on_step(check_step)
}

fn check_step<P: Aggregating>(step: &Step<'_, P>, judge: &Judge<'_>) {
    let Some(standing) = step.actor.place(step.after).filter(|_| step.before.is_none()) else {
        return;
    };
    for relaxation in standing.relaxations {
        judge.could_fail_if(true);
        if let Some(flaw) = flaw(relaxation, judge) {
            judge.fail(|| {
                let (who, seeds) = (judge.agent(step.id), relaxation.seeds);
                format!("{who} relaxes a constraint with {seeds} seeds, and {flaw}.")
            });
        }
    }
}

fn flaw(relaxation: &Relaxation, judge: &Judge<'_>) -> Option<String> {
    let (Relaxation { constraint, seeds, covers, .. }, scope) =
        (relaxation, relaxation.constraint.scope());
    let bound = scope.len() * seeds * seeds;
    if covers.len() > bound {
        return Some(format!("gets {} boxes; the bound is {bound}", covers.len()));
    }
    tuples(&scope.iter().map(|&x| domain(x, judge)).collect_vec()).find_map(|tuple: Vec<Value>| {
        let boxes = covers
            .iter()
            .filter(|sets| sets.iter().zip(&tuple).all(|(set, &v)| set.contains(v)))
            .count();
        let passes =
            constraint.test(|x| Some(tuple[scope.iter().position(|&y| y == x)?])) == Some(true);
        if boxes == 1 && !passes {
            judge.reach(RELAXATION);
        }
        let spelt = || judge.notation().conjunction(scope.iter().copied().zip(tuple));
        (boxes > 1 || (passes && boxes == 0))
            .then(|| format!("{} is in {boxes} of the boxes", spelt()))
    })
}
