//! `signatures-monotone` and `signatures-unique`.
//!
//! A protocol does not announce its proposals. A proposal is any order that an agent holds or sends
//! after a step, and that it neither held nor received before.

use crate::marks::{CONCURRENT_PROPOSALS, FIRST_AGENT_MOVED, REORDERING};
use crate::{Judge, PropertyOf};
use engine::{Snapshot, Step};
use models::{Reordering, SignedOrder};
use smallvec::SmallVec;
use stateright::actor::Id;

/// An agent's signature never weakens, and each proposal is stronger than all that it knew.
pub fn signatures_monotone<P: Reordering>() -> PropertyOf<P> {
    PropertyOf::new(
        "signatures-monotone",
        "signatures only get stronger",
        "an agent proposes an order, or its signature changes",
    )
    .on_step(check_strength)
}

/// No two orders that are held or in flight have one signature.
pub fn signatures_unique<P: Reordering>() -> PropertyOf<P> {
    PropertyOf::new(
        "signatures-unique",
        "one signature never names two orders",
        "an agent proposes an order that differs from the one it knew",
    )
    .on_step(|step, judge| {
        if !judge.is_judged() {
            each_proposal(step, |order, knew| {
                judge.could_fail_if(!order.order.agrees_with(&knew.order))
            });
        }
    })
    .on_state_after(
        |step| Change::of(step).is_some_and(|change| change.unknown().next().is_some()),
        check_state,
    )
}

/// The orders of one step.
struct Change<'s, 'a, P: Reordering> {
    step: &'s Step<'a, P>,
    before: &'a SignedOrder,
    after: &'a SignedOrder,
    received: Option<&'a SignedOrder>,
}

impl<'s, 'a, P: Reordering> Change<'s, 'a, P> {
    fn of(step: &'s Step<'a, P>) -> Option<Self> {
        let (before, after) =
            (step.actor.signed_order(step.before?)?, step.actor.signed_order(step.after)?);
        let received = step.received.and_then(|(_, message)| P::contents(message).order);
        Some(Self { step, before, after, received })
    }

    /// Those that the agent holds or sends, and neither held nor received in just that form.
    fn unknown(&self) -> impl Iterator<Item = &'a SignedOrder> {
        let sent = self.step.sent.iter().filter_map(|(_, message)| P::contents(message).order);
        sent.chain([self.after]).filter(|&order| {
            !std::ptr::eq(order, self.before)
                && order != self.before
                && Some(order) != self.received
        })
    }
}

/// Visits each proposal of a step, with the strongest order that the agent knew.
fn each_proposal<P: Reordering>(step: &Step<'_, P>, visit: impl Fn(&SignedOrder, &SignedOrder)) {
    let Some(change @ Change { before, received, .. }) = Change::of(step) else { return };
    for order in change.unknown() {
        let knew =
            received.filter(|received| received.signature > before.signature).unwrap_or(before);
        if !repeats(order, before) && !repeats(order, knew) {
            visit(order, knew);
        }
    }
}

fn check_strength<P: Reordering>(step: &Step<'_, P>, judge: &Judge<'_>) {
    let Some(Change { before, after, .. }) = Change::of(step) else { return };
    if !std::ptr::eq(before, after) && after.signature != before.signature {
        judge.require(after.signature > before.signature, || {
            format!("{} goes back from {before} to the weaker {after}.", judge.agent(step.id))
        });
    }
    each_proposal(step, |order, knew| {
        judge.reach(REORDERING);
        if order.order.agents().first() != knew.order.agents().first() {
            judge.reach(FIRST_AGENT_MOVED);
        }
        judge.require(order.signature > knew.signature, || {
            format!(
                "{} proposes {order}, whose signature is no stronger than that of {knew}, which it \
                 already knew.",
                judge.agent(step.id)
            )
        });
    });
}

/// Whether `order` is a prefix of `known`, or is `known` filled up with counters at 0.
fn repeats(order: &SignedOrder, known: &SignedOrder) -> bool {
    let mut counters = order.signature.counters().iter().enumerate();
    order.order.agrees_with(&known.order) && counters.all(|(i, &c)| known.signature.counter(i) == c)
}

/// An order that an agent holds, or has sent in a message still in flight.
struct Claim<'a, P: Reordering> {
    order: &'a SignedOrder,
    by: Id,
    message: Option<(Id, &'a P::Msg)>,
}

fn check_state<P: Reordering>(state: &Snapshot<'_, P>, judge: &Judge<'_>) {
    let held = state.each().enumerate().filter_map(|(index, (actor, state))| {
        Some(Claim::<P> { order: actor.signed_order(state)?, by: index.into(), message: None })
    });
    let sent = state.messages.iter().filter_map(|&(by, to, message)| {
        Some(Claim { order: P::contents(message).order?, by, message: Some((to, message)) })
    });
    let claims: SmallVec<[_; 32]> = held.chain(sent).collect();
    // A message that can have no effect names nothing to anyone.
    let counts = |claim: &Claim<'_, P>| {
        claim.message.is_none_or(|(to, message)| {
            !state.actors[usize::from(to)].is_obsolete(state.states[usize::from(to)], message)
        })
    };
    let describe = |claim: &Claim<'_, P>| match claim.message {
        None => format!("{} at {}", claim.order.order, judge.agent(claim.by)),
        Some((to, _)) => format!("{} on its way to {}", claim.order.order, judge.agent(to)),
    };
    for new in claims.iter().filter(|claim| state.stepped.is_none_or(|agent| claim.by == agent)) {
        for other in claims.iter().filter(|other| !std::ptr::eq(other.order, new.order)) {
            let strength = other.order.signature.cmp(&new.order.signature);
            if strength.is_lt() || other.order.order.agrees_with(&new.order.order) {
                continue;
            }
            if new.message.is_none() && other.message.is_none() {
                judge.reach(CONCURRENT_PROPOSALS);
            }
            if strength.is_eq() && counts(new) && counts(other) {
                judge.fail(|| {
                    let (signature, a, b) = (&new.order.signature, describe(other), describe(new));
                    format!("The signature {signature} names two orders: {a} and {b}.")
                });
            }
        }
    }
}
