//! Tests that a spec's checks read only what the reductions keep.
//!
//! Each state and step is judged again in the other forms that the search takes for the same. Two of
//! those are extreme, with huge counters and with a flood of obsolete messages, so that a check with a
//! threshold shows even if no short run would reach it.

use super::flaw::{Flaw, FlawKind, Test};
use crate::findings::bits;
use crate::{Choice, Explorable, Findings, Network, Setup, Snapshot, System};

const LOWEST_COUNTER: u32 = 1 << 30;
const COUNTER_GAP: u32 = 1 << 16;
const OBSOLETE_COPIES: usize = 256;

const UNSTEADY: &str =
    "It gives two verdicts on the same thing, so it reads something besides its arguments.";
const COUNTERS: &str = "Its verdict depends on the size of a counter. The search keeps only which of one \
                        actor's counters is the higher.";
const PANIC: &str = "A check panics on large counters, so it depends on the size of a counter.";
const OBSOLETE: &str = "Its verdict depends on obsolete messages, which the search drops at once.";
const ORDER: &str = "Its verdict depends on the order in which the messages in flight are listed. Only \
                     the order within one FIFO channel is part of a state.";
const ASKING: &str = "Whether the state is checked after this step depends on more than the order of \
                      the counters.";
const UNASKED: &str = "It fails in this state, but was not asked for after the step that led here.";

/// `known` are the properties that failed earlier in the run, and `found` those that have failed by now.
/// The checks are given `stepped` as [`Snapshot::stepped`].
pub fn test_state<A: Explorable>(
    system: &System<'_, A>,
    stepped: Option<usize>,
    known: u64,
    found: u64,
) -> Test {
    let violated = |mut snapshot: Snapshot<'_, A>| {
        snapshot.stepped = stepped.map(Into::into);
        let (spec, mut findings) = (&system.setup.spec, Findings::default());
        spec.check_state(&snapshot, &mut findings);
        if system.is_final() {
            spec.check_final(&snapshot, &mut findings);
        }
        findings.violated
    };
    let plain = violated(system.snapshot(None));
    let compare = |snapshot, why| blame((plain ^ violated(snapshot)) & !known, why);
    compare(system.snapshot(None), UNSTEADY)?;
    blame(plain & !found, UNASKED)?;

    let mut reversed = system.snapshot(None);
    reversed.messages.reverse();
    if system.setup.network == Network::Fifo {
        reversed.messages.chunk_by_mut(|a, b| (a.0, a.1) == (b.0, b.1)).for_each(<[_]>::reverse);
    }
    compare(reversed, ORDER)?;

    if system.letters().any(|letter| system.is_obsolete(letter)) {
        for copies in [0, OBSOLETE_COPIES] {
            let letters = system.letters().flat_map(|letter| {
                let copies = if system.is_obsolete(letter) { copies } else { 1 };
                std::iter::repeat_n((letter.from.into(), letter.to.into(), &letter.message), copies)
            });
            compare(Snapshot { messages: letters.collect(), ..system.snapshot(None) }, OBSOLETE)?;
        }
    }
    let reduced = system.reduced();
    let stretched = stretched(&reduced);
    compare(reduced.snapshot(None), COUNTERS)?;
    let on_huge = violated(stretched.snapshot(None));
    blame((plain ^ on_huge) & !known, COUNTERS)?;
    match bits(on_huge & !plain).any(|property| property == Findings::NO_PANIC) {
        true => Err(Flaw::new(FlawKind::Property, PANIC)),
        false => Ok(()),
    }
}

/// Takes the run once more. `verdicts` are the properties that had failed at its start, and after each step.
pub fn test_run<A: Explorable>(setup: &Setup<A>, steps: &[Choice], verdicts: &[u64]) -> Test {
    let mut findings = Findings::default();
    let mut system = System::start(setup, &mut findings);
    blame(findings.violated ^ verdicts[0], UNSTEADY)?;
    steps.iter().zip(&verdicts[1..]).try_for_each(|(&choice, earlier)| {
        system.step(choice, &mut findings);
        blame(findings.violated ^ earlier, UNSTEADY)
    })
}

/// As [`test_state`], for the step from this state.
pub fn test_step<A: Explorable>(
    before: &System<'_, A>,
    choice: Choice,
    known: u64,
    found: u64,
) -> Test {
    let take = |mut system: System<'_, A>, choice| {
        let mut findings = Findings::default();
        system.step_alone(choice, &mut findings);
        (findings, system.canonical())
    };
    let (plain, state) = take(before.clone(), choice);
    let compare = |violated: u64, why| blame((plain.violated ^ violated) & !known, why);
    compare(take(before.clone(), choice).0.violated, UNSTEADY)?;
    blame(plain.violated & !found, UNSTEADY)?;
    let Some(choice) = before.in_reduced(choice) else { return compare(0, OBSOLETE) };
    let reduced = before.reduced();
    for (findings, other) in [stretched(&reduced), reduced].map(|system| take(system, choice)) {
        // A handler need only do the same on ranks, and so may do something else on huge counters.
        if other == state {
            compare(findings.violated, COUNTERS)?;
            if findings.inspect != plain.inspect && findings.violated == plain.violated {
                return Err(Flaw::new(FlawKind::Property, ASKING));
            }
        }
    }
    Ok(())
}

/// The reduced state with its counters in the same order, but huge and far apart.
fn stretched<'a, A: Explorable>(reduced: &System<'a, A>) -> System<'a, A> {
    reduced.with_counters(|_, counter| {
        *counter = counter.saturating_mul(COUNTER_GAP).saturating_add(LOWEST_COUNTER);
    })
}

fn blame(properties: u64, why: &str) -> Test {
    match bits(properties).find(|&property| property != Findings::NO_PANIC) {
        None => Ok(()),
        property => Err(Flaw { property, ..Flaw::new(FlawKind::Property, why) }),
    }
}
