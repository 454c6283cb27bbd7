//! `nogoods-entailed`, and the marks of backtracking.

use super::soundness::spell;
use crate::{Judge, PropertyOf, marks};
use engine::Step;
use models::Protocol;
use problems::Literal;
use smallvec::SmallVec;
use stateright::actor::Id;

/// The name of [`nogoods_entailed`].
pub const NAME: &str = "nogoods-entailed";

/// No nogood that an agent stores or sends rules out a solution.
pub fn nogoods_entailed<P: Protocol>() -> PropertyOf<P> {
    PropertyOf::new(
        NAME,
        "no nogood rules out a solution",
        "a nogood is stored or sent on an instance that has a solution",
    )
    .needing_a_solution()
    .on_step(|step: &Step<'_, P>, judge| {
        step.actor.nogoods(step.after, &mut |nogood| check(step.id, "stores", nogood, judge));
        for contents in step.sent.iter().map(|(_, message)| P::contents(message)) {
            if let Some(nogood) = contents.nogood {
                judge.reach(marks::NOGOOD);
                let literals: SmallVec<[Literal; 8]> = nogood.literals().collect();
                check(step.id, "sends", &literals, judge);
            }
            if contents.kind == "add-link" {
                judge.reach(marks::ADD_LINK);
            }
        }
    })
}

/// How a refusal shows in a protocol whose messages do not present it as a nogood.
pub(crate) fn yields_to_a_later_agent<P: Protocol>(step: &Step<'_, P>) -> bool {
    let held = step.before.and_then(|before| step.actor.value(before));
    step.received.is_some_and(|(from, _)| from > step.id)
        && held.is_some_and(|held| step.actor.value(step.after) != Some(held))
}

pub(crate) fn check(agent: Id, verb: &str, nogood: &[Literal], judge: &Judge<'_>) {
    if !judge.is_solvable() {
        return;
    }
    judge.could_fail_if(true);
    if let Ok(Some(solution)) = judge.oracle().extend(nogood) {
        judge.fail(|| {
            format!(
                "{} {verb} the nogood {}, which rules out the solution {}.",
                judge.agent(agent),
                judge.notation().nogood(nogood.iter().copied()),
                spell(&solution, judge)
            )
        });
    }
}
