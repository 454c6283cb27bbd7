//! `orders-agree`.

use crate::general::soundness::has_given_up;
use crate::{Judge, PropertyOf};
use engine::{Snapshot, Step};
use itertools::Itertools;
use models::{AgentId, Reordering, SignedOrder};

/// At the end, any two agents agree on which of them comes first.
pub fn orders_agree<P: Reordering>() -> PropertyOf<P> {
    PropertyOf::new(
        "orders-agree",
        "at the end, any two agents agree on who is first",
        "a run falls silent on a solution after a reordering",
    )
    .needing_a_solution()
    .at_quiescence(check)
}

/// See [`Reordering::changes_order`].
pub fn changes_order<P: Reordering>(step: &Step<'_, P>) -> bool {
    let message = step.received.map(|(_, message)| message);
    step.before.is_some_and(|before| step.actor.changes_order(before, message, step.after))
}

fn check<P: Reordering>(state: &Snapshot<'_, P>, judge: &Judge<'_>) {
    if has_given_up(state) {
        return;
    }
    for ((a, (actor_a, at_a)), (b, (actor_b, at_b))) in
        (0..).map(AgentId).zip(state.each()).tuple_combinations()
    {
        let (Some(a_is_first), Some(says_b)) =
            (actor_a.ranks_above(at_a, a, b), actor_b.ranks_above(at_b, a, b))
        else {
            continue;
        };
        // Agents that have never left the order of the instance have had nothing to disagree on.
        let is_proposed = |own: &SignedOrder| own.signature.counters().iter().any(|&c| c > 0);
        judge.could_fail_if(!a_is_first || actor_a.signed_order(at_a).is_some_and(is_proposed));
        if a_is_first != says_b {
            judge.fail(|| {
                let (a, b) = (judge.agent(a.index()), judge.agent(b.index()));
                let who = match (actor_a.signed_order(at_a), actor_b.signed_order(at_b)) {
                    (Some(at_a), Some(at_b)) => format!("{a} goes by {at_a} and {b} by {at_b}"),
                    _ => format!("{a} and {b} disagree"),
                };
                let belief = match a_is_first {
                    true => "first, and leaves any constraint between them to the other",
                    false => "after the other",
                };
                format!(
                    "The network falls silent while {who}: each believes that it comes {belief}."
                )
            });
        }
    }
}
