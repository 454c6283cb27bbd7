//! From an obligation to whether it holds.

use super::finite::Finite;
use super::narration;
use super::process::Limit;
use super::solver::{Answer, Solver};
use crate::logic::Sizes;
use crate::theory::{Obligation, Problem};
use std::time::Duration;

/// Models are looked for among the structures with at most so many elements of each sort. A solver finds a
/// small one much sooner if it is told to.
const SIZES: [u64; 2] = [2, 3];

/// A solver that has not refuted a problem by then may be looking for a model, and is given sizes.
const FIRST_TRY: Duration = Duration::from_secs(3);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Holds,
    Fails,
    /// Why it is not known, as a clause about the solver.
    Open(String),
}

/// An obligation that is no guard holds only if the solver refutes it as it stands, with no bound.
pub fn discharge(obligation: &Obligation, solver: &Solver, limit: Limit<'_>) -> Outcome {
    let (problem, is_guard) = (&obligation.problem, obligation.purpose.is_guard());
    let ask = |limit| solver.ask(&problem.script(None), limit);
    let has_model = match (!is_guard).then(|| ask(limit.at_most(FIRST_TRY))) {
        Some(Answer::Unsat) => false,
        Some(Answer::Sat(_)) => true,
        _ if small_sizes(problem, solver, limit).is_some() => true,
        _ => match ask(limit) {
            Answer::None(why) => return Outcome::Open(why),
            answer => answer != Answer::Unsat,
        },
    };
    if has_model == is_guard { Outcome::Holds } else { Outcome::Fails }
}

/// A small state and step on which the obligation fails, as rows of a heading and some facts.
pub fn counter_model(
    obligation: &Obligation,
    solver: &Solver,
    limit: Limit<'_>,
) -> Option<Vec<(&'static str, Vec<String>)>> {
    let problem = &obligation.problem;
    let mut sizes = small_sizes(problem, solver, limit)?;
    for sort in problem.sorts() {
        while sizes.of(sort) > 1 {
            let mut smaller = sizes.clone();
            smaller.0.insert(sort, sizes.of(sort) - 1);
            match ask_within(problem, &smaller, solver, limit) {
                Answer::Sat(_) => sizes = smaller,
                _ => break,
            }
        }
    }
    let Answer::Sat(values) = solver.ask(&Finite::question(problem, &sizes), limit) else {
        return None;
    };
    Some(narration::narrate(problem, Finite::read(problem, sizes, &values)?))
}

fn ask_within(problem: &Problem, sizes: &Sizes, solver: &Solver, limit: Limit<'_>) -> Answer {
    solver.ask(&problem.script(Some(sizes)), limit)
}

fn small_sizes(problem: &Problem, solver: &Solver, limit: Limit<'_>) -> Option<Sizes> {
    for sizes in SIZES.map(|size| Sizes::all(&problem.sorts(), size)) {
        match ask_within(problem, &sizes, solver, limit) {
            Answer::Sat(_) => return Some(sizes),
            Answer::Unsat => {}
            Answer::None(_) => break,
        }
    }
    None
}
