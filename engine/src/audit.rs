//! Tests what the search takes on trust: that handlers are deterministic, and that a spec's hints are
//! right. It follows one random run of the plain actors, so it can find a flaw but prove nothing.

use crate::local::Local;
use crate::walk::schedule_of;
use crate::{
    Budget, Choice, Explorable, Findings, Input, Kind, Letter, Schedule, Setup, System, WalkOptions,
};

/// So many obsolete messages are tried again in each later state of their receivers.
const REMEMBERED: usize = 32;

/// Something that makes the search's verdicts unreliable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Flaw {
    /// What is wrong.
    pub kind: FlawKind,
    /// The run up to the step that shows it.
    pub schedule: Schedule,
    /// The same in words.
    pub why: String,
}

/// Which trust is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FlawKind {
    /// A handler gives two results for one state and input.
    Determinism,
    /// A message that was called obsolete has an effect, or is no longer called so.
    Obsolete,
    /// Replacing the counters by their ranks changes what happens.
    Ranking,
}

/// Takes the walk with these options, and tests each of its steps.
pub fn audit<A: Explorable>(
    setup: &Setup<A>,
    options: WalkOptions,
    budget: &Budget,
) -> Option<Flaw> {
    let steps = schedule_of(setup, options, budget).steps;
    let start = || System::start(setup, &mut Findings::default());
    let flaw = |taken: usize, (kind, why)| {
        Some(Flaw {
            kind,
            schedule: Schedule { steps: steps[..taken].to_vec(), loop_start: None },
            why,
        })
    };
    let (mut system, mut obsolete) = (start(), Vec::new());
    if system != start() {
        return flaw(0, (FlawKind::Determinism, "Two starts of the actors differ.".into()));
    }
    for (taken, &choice) in steps.iter().enumerate() {
        if let Err(fault) = test_obsolete(&system, &mut obsolete) {
            return flaw(taken, fault);
        }
        if let Err(fault) = test_step(&mut system, choice) {
            return flaw(taken + 1, fault);
        }
    }
    test_obsolete(&system, &mut obsolete).err().and_then(|fault| flaw(steps.len(), fault))
}

type Test = Result<(), (FlawKind, String)>;

fn test_obsolete<A: Explorable>(system: &System<'_, A>, known: &mut Vec<Letter<A::Msg>>) -> Test {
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
        return Err((FlawKind::Obsolete, why));
    }
    known.drain(..known.len().saturating_sub(REMEMBERED));
    Ok(())
}

fn test_step<A: Explorable>(system: &mut System<'_, A>, choice: Choice) -> Test {
    let (mut twin, mut reduced) = (system.clone(), system.reduced());
    // The reduced state lacks the obsolete messages, which moves the others up.
    let is_kept: Vec<_> =
        system.channel(choice.from, choice.to).map(|l| !system.is_obsolete(l)).collect();
    let in_reduced = match choice.kind {
        Kind::Local | Kind::Crash => Some(choice),
        _ => is_kept.get(choice.index).filter(|&&kept| kept).map(|_| Choice {
            index: is_kept[..choice.index].iter().filter(|&&kept| kept).count(),
            ..choice
        }),
    };
    let (actor, mut findings) = (choice.to + 1, Findings::default());
    let is_possible = system.step(choice, &mut findings).is_some();
    twin.step(choice, &mut Findings::default());
    if !is_possible || twin != *system {
        let why = format!(
            "Actor {actor} does not always do the same in the same state on the same input."
        );
        return Err((FlawKind::Determinism, why));
    }
    in_reduced.and_then(|choice| reduced.step(choice, &mut Findings::default()));
    if reduced.canonical() != system.canonical() {
        let why = format!(
            "Actor {actor} does something else once the counters are replaced by their ranks. A counter \
             is not visited, or is used for more than comparing, or a new one is not above all others."
        );
        return Err((FlawKind::Ranking, why));
    }
    Ok(())
}
