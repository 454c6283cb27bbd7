//! The half of `terminates` that is about final states. The other half is the engine's search for a
//! fair cycle, which counts as a violation of the property with this name.

use super::soundness::is_answered;
use crate::property::Gravity;
use crate::{Judge, PropertyOf, marks};
use engine::Snapshot;
use models::Protocol;

/// The name of the property that a livelock violates.
pub const NAME: &str = "terminates";

/// Every fair run ends, and with an answer or a value for each agent.
pub fn terminates<P: Protocol>() -> PropertyOf<P> {
    every_run_ends().at_quiescence(check_values)
}

/// The property with no word on what an answer is.
pub(crate) fn every_run_ends<P: Protocol>() -> PropertyOf<P> {
    PropertyOf::new(
        NAME,
        "every fair run ends, and with an answer",
        "a run reaches its end, or a fair cycle",
    )
    .with_gravity(Gravity::NoAnswer)
    .at_quiescence(|_, judge| {
        judge.reach(marks::END);
        judge.could_fail_if(true);
    })
}

pub(crate) fn check_values<P: Protocol>(state: &Snapshot<'_, P>, judge: &Judge<'_>) {
    let idle = state.each().position(|(actor, state)| actor.value(state).is_none());
    if let Some(agent) = idle.filter(|_| !is_answered(state)) {
        judge.fail(|| {
            format!(
                "No answer: the network falls silent while {} has no value.",
                judge.agent(agent)
            )
        });
    }
}
