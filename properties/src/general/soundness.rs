//! `solution-sound` and `unsat-sound`: the protocol's answers are right.

use crate::property::Gravity;
use crate::{Judge, PropertyOf, marks};
use engine::{Snapshot, Step};
use models::{Answer, Protocol};
use problems::Value;

/// A solution satisfies every constraint.
pub fn solution_sound<P: Protocol>() -> PropertyOf<P> {
    PropertyOf::new(
        "solution-sound",
        "a solution satisfies every constraint",
        "a run reaches its answer, and a constraint forbids something",
    )
    .with_gravity(Gravity::WrongAnswer)
    .on_step(|step, judge| match new_answer(step) {
        None => {}
        Some(Answer::Solution(values)) => {
            check_solution(values, judge, &|| format!("{} reports", judge.agent(step.id)));
        }
        // The run could have ended on a wrong solution instead.
        Some(Answer::NoSolution) => judge.could_fail_if(judge.forbids_something()),
    })
    .at_quiescence(|state, judge| {
        if let Some(values) = silent_solution(state) {
            check_solution(&values, judge, &|| "the network falls silent on".into());
        }
    })
}

/// "No solution" is said only when there is none.
pub fn unsat_sound<P: Protocol>() -> PropertyOf<P> {
    PropertyOf::new(
        "unsat-sound",
        "\"no solution\" is said only when there is none",
        "a run finds a solution, and a constraint forbids something",
    )
    .with_gravity(Gravity::WrongAnswer)
    .needing_a_solution()
    .on_step(|step, judge| match new_answer(step) {
        None => {}
        Some(Answer::Solution(values)) => note_solution(values, judge),
        Some(Answer::NoSolution) => check_refusal(step.id.into(), judge),
    })
    .at_quiescence(|state, judge| {
        silent_solution(state).inspect(|values| note_solution(values, judge));
    })
}

/// Whether an agent says that there is no solution. That stops agents wherever they are, so their values
/// and orders then mean nothing.
pub fn has_given_up<P: Protocol>(state: &Snapshot<'_, P>) -> bool {
    state.each().any(|(actor, state)| actor.answer(state) == Some(Answer::NoSolution))
}

/// Whether an agent has an answer of its own, which was judged when it was given.
pub(crate) fn is_answered<P: Protocol>(state: &Snapshot<'_, P>) -> bool {
    state.each().any(|(actor, state)| actor.answer(state).is_some())
}

/// One value for each variable, as in `x1=2, x2=1`.
pub(crate) fn spell(values: &[Value], judge: &Judge<'_>) -> String {
    judge.notation().literals(judge.instance().ids().zip(values.iter().copied()))
}

fn new_answer<'a, P: Protocol>(step: &Step<'a, P>) -> Option<Answer<'a>> {
    let answer = step.actor.answer(step.after)?;
    (Some(answer) != step.before.and_then(|before| step.actor.answer(before))).then_some(answer)
}

/// A reported answer may have cut the search short, and then the agents' values are no solution.
fn silent_solution<P: Protocol>(state: &Snapshot<'_, P>) -> Option<Vec<Value>> {
    let values = || state.each().map(|(actor, state)| actor.value(state)).collect();
    if is_answered(state) { None } else { values() }
}

fn fits(values: &[Value], judge: &Judge<'_>) -> bool {
    let variables = judge.instance().variables();
    values.len() == variables.len()
        && variables.iter().zip(values).all(|(x, value)| value.index() < x.domain.len())
}

fn check_solution(values: &[Value], judge: &Judge<'_>, source: &dyn Fn() -> String) {
    if !fits(values, judge) {
        return judge.fail(|| {
            format!("Wrong answer: {} values that do not fit the variables' domains.", source())
        });
    }
    judge.could_fail_if(judge.forbids_something());
    let Some(constraint) = judge.instance().broken_by(values) else {
        return judge.reach(marks::SOLUTION);
    };
    judge.fail(|| {
        let tuple = constraint.scope().iter().map(|&x| (x, values[x.index()]));
        let hopeless = judge.oracle().solution() == Ok(None);
        format!(
            "Wrong answer: {} {}, but a constraint forbids {}.{}",
            source(),
            spell(values, judge),
            judge.notation().conjunction(tuple),
            if hopeless { " The instance has no solution at all." } else { "" }
        )
    });
}

/// A run that finds a solution could have ended on a wrong "no solution" instead.
fn note_solution(values: &[Value], judge: &Judge<'_>) {
    let is_solution = || fits(values, judge) && judge.instance().broken_by(values).is_none();
    judge.could_fail_if(!judge.is_judged() && judge.forbids_something() && is_solution());
}

fn check_refusal(agent: usize, judge: &Judge<'_>) {
    judge.reach(marks::NO_SOLUTION);
    if let Ok(Some(solution)) = judge.oracle().solution() {
        judge.fail(|| {
            format!(
                "Wrong answer: {} says that there is no solution, but {} is one.",
                judge.agent(agent),
                spell(&solution, judge)
            )
        });
    }
}
