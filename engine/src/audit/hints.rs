//! Tests that handlers are deterministic, and that the hints on counters and obsolete messages are right.

use super::flaw::{Flaw, FlawKind, Test};
use crate::local::Local;
use crate::{Choice, Counters, Explorable, Findings, Input, Letter, Setup, Spec, System};
use stateright::actor::Id;
use std::sync::Arc;

/// So many obsolete messages are tried again in each later state of their receivers.
const REMEMBERED: usize = 32;

pub fn test_obsolete<A: Explorable>(
    system: &System<'_, A>,
    known: &mut Vec<Letter<A::Msg>>,
) -> Test {
    for letter in system.letters().filter(|letter| system.is_obsolete(letter)) {
        if known.iter().all(|other| other.serial != letter.serial) {
            known.push(letter.clone());
        }
    }
    for Letter { from, to, message, .. } in known.iter() {
        let (local, input) = (&system.locals[*to], Input::Message((*from).into(), message.clone()));
        let reaction = Local::react(local, system.setup, *to, &input, &mut Findings::default());
        let change = if reaction.local != *local || !reaction.sent.is_empty() {
            "now has an effect on"
        } else if !local.ignores(system.setup, *to, (*from).into(), message) {
            "is no longer called so for"
        } else {
            continue;
        };
        let (from, to) = (from + 1, to + 1);
        let why =
            format!("{message:?} from actor {from} was called obsolete, but {change} actor {to}.");
        return Err(Flaw::new(FlawKind::Obsolete, why));
    }
    known.drain(..known.len().saturating_sub(REMEMBERED));
    Ok(())
}

/// Takes the step.
pub fn test_step<A: Explorable>(
    system: &mut System<'_, A>,
    choice: Choice,
    findings: &mut Findings,
) -> Test {
    let (mut twin, mut reduced) = (system.clone(), system.reduced());
    let in_reduced = system.in_reduced(choice);
    let actor = choice.to + 1;
    let is_possible = system.step(choice, findings).is_some();
    twin.step(choice, &mut Findings::default());
    if !is_possible || twin != *system {
        let why = format!(
            "Actor {actor} does not always do the same in the same state on the same input."
        );
        return Err(Flaw::new(FlawKind::Determinism, why));
    }
    in_reduced.and_then(|choice| reduced.step(choice, &mut Findings::default()));
    if reduced.canonical() != system.canonical() {
        let why = format!(
            "Actor {actor} does something else once the counters are replaced by their ranks. A counter \
             is not visited, or is used for more than comparing, or a new one is not above all others."
        );
        return Err(Flaw::new(FlawKind::Ranking, why));
    }
    Ok(())
}

/// The same actors and hints, with no check.
pub fn alone<A: Explorable>(setup: &Setup<A>) -> Setup<A> {
    Setup { spec: Arc::new(Hints(setup.spec.clone())), recall: None, ..setup.clone() }
}

struct Hints<A: Explorable>(Arc<dyn Spec<A>>);

impl<A: Explorable> Spec<A> for Hints<A> {
    fn state_counters(&self, actor: &A, state: &mut A::State, visit: &mut Counters<'_>) {
        self.0.state_counters(actor, state, visit);
    }

    fn message_counters(&self, message: &mut A::Msg, visit: &mut Counters<'_>) {
        self.0.message_counters(message, visit);
    }

    fn is_obsolete(&self, actor: &A, state: &A::State, from: Id, message: &A::Msg) -> bool {
        self.0.is_obsolete(actor, state, from, message)
    }
}
