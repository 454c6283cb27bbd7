//! `aggregates-sound`, and what the general properties mean for sets of values.

use super::tuples::{domain, find_tuple};
use crate::general::soundness::{is_answered, spell};
use crate::marks::Mark;
use crate::property::Gravity;
use crate::{Judge, PropertyOf};
use engine::{Snapshot, Step};
use models::Answer;
use models::mas::aggregate::{Aggregating, Claim, Topic};
use problems::Membership;

/// A solution was reported while messages were in flight.
pub const EARLY_SOLUTION: Mark = Mark::new("early-solution");

/// Every tuple of a reported box is a solution.
pub fn aggregates_sound<P: Aggregating>() -> PropertyOf<P> {
    PropertyOf::new(
        "aggregates-sound",
        "every tuple of a reported box is a solution",
        "a box of solutions is reported, and a constraint forbids something",
    )
    .with_gravity(Gravity::WrongAnswer)
    .needing_a_solution()
    .on_step(|step, judge| each_new_box(step, &mut |sets| check_box(step, sets, judge)))
    .on_state_after(reports_a_box, check_state)
}

/// Visits what an agent in the search holds and sends on a topic, with the verb for each.
pub fn each_claim<P: Aggregating>(
    step: &Step<'_, P>,
    topic: Topic,
    visit: &mut dyn FnMut(&str, Claim<'_>),
) {
    if step.actor.place(step.after).is_some() {
        step.actor.held(step.after, topic, &mut |claim| visit("holds", claim));
        step.sent.iter().for_each(|(_, message)| {
            P::carried(message, topic, &mut |claim| visit("sends", claim))
        });
    }
}

/// A box that an agent holds is judged once, on the step that gives it its answer.
fn each_new_box<P: Aggregating>(step: &Step<'_, P>, visit: &mut dyn FnMut(&[Membership])) {
    let had_answer = || step.before.is_some_and(|before| step.actor.answer(before).is_some());
    each_claim(step, Topic::Solutions, &mut |verb, claim| match claim {
        Claim::Solutions(sets) if verb == "sends" || !had_answer() => visit(sets),
        _ => {}
    });
}

fn reports_a_box<P: Aggregating>(step: &Step<'_, P>) -> bool {
    let mut reports = false;
    each_new_box(step, &mut |_| reports = true);
    reports
}

fn check_box<P: Aggregating>(step: &Step<'_, P>, sets: &[Membership], judge: &Judge<'_>) {
    judge.could_fail_if(judge.forbids_something());
    if let Some(flaw) = flaw(judge, sets) {
        judge.fail(|| {
            let (who, sets) = (judge.agent(step.id), judge.notation().memberships(sets));
            format!("Wrong answer: {who} reports all of {sets}, but {flaw}.")
        });
    }
}

/// A check for `nogoods-entailed`.
pub fn check_nogoods<P: Aggregating>(step: &Step<'_, P>, judge: &Judge<'_>) {
    each_claim(step, Topic::Nogoods, &mut |verb, claim| {
        if let Claim::Nogood(sets) = claim
            && judge.is_solvable()
        {
            judge.could_fail_if(true);
            if let Ok(Some(solution)) = judge.oracle().within(sets) {
                judge.fail(|| {
                    let (who, nogood) = (judge.agent(step.id), judge.notation().memberships(sets));
                    let solution = spell(&solution, judge);
                    format!("{who} {verb} the nogood ¬({nogood}), which rules out the solution {solution}.")
                });
            }
        }
    });
}

/// A check for `terminates`. Agents that share variables have no values, so one must detect the solution.
pub fn check_detection<P: Aggregating>(state: &Snapshot<'_, P>, judge: &Judge<'_>) {
    if !is_answered(state) {
        judge.fail(|| {
            "No answer: the network falls silent, and no agent has detected a solution.".into()
        });
    }
}

/// What keeps a tuple of these sets from being a solution.
fn flaw(judge: &Judge<'_>, sets: &[Membership]) -> Option<String> {
    let fits = |(x, set): &Membership| !set.is_empty() && set.is_within(&domain(*x, judge));
    if !sets.iter().map(|set| set.0).eq(judge.instance().ids()) || !sets.iter().all(fits) {
        return Some("those are not values for each variable".into());
    }
    judge.instance().constraints().iter().find_map(|constraint| {
        let tuple = find_tuple(constraint, false, &|x| sets[x.index()].1.clone())?;
        let literals = constraint.scope().iter().copied().zip(tuple);
        Some(format!("a constraint forbids {}", judge.notation().conjunction(literals)))
    })
}

/// Only reaches a mark.
fn check_state<P: Aggregating>(state: &Snapshot<'_, P>, judge: &Judge<'_>) {
    let has_solution = |(actor, state): (&P, _)| {
        actor.place(state).is_some() && matches!(actor.answer(state), Some(Answer::Solution(_)))
    };
    if state.each().any(has_solution) && !state.messages.is_empty() {
        judge.reach(EARLY_SOLUTION);
    }
}
