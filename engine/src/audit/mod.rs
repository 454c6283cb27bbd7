//! Tests what the search takes on trust: that handlers are deterministic, that a spec's hints are right,
//! and that its checks read only what the reductions keep. It follows one random run of the plain actors,
//! so it can find a flaw but prove nothing.

mod checks;
mod flaw;
mod hints;

pub use flaw::{Flaw, FlawKind};

use crate::walk::schedule_of;
use crate::{Budget, Choice, Explorable, Findings, Schedule, Setup, System, WalkOptions};
use flaw::Test;

/// Takes the walk with these options, and tests each of its steps.
pub fn audit<A: Explorable>(
    setup: &Setup<A>,
    options: WalkOptions,
    budget: &Budget,
) -> Option<Flaw> {
    // Chosen with the checks on, the walk would use up whatever one of them remembers.
    let (steps, mut taken) = (schedule_of(&hints::alone(setup), options, budget).steps, 0);
    let flaw = follow(setup, &steps, &mut taken).err()?;
    Some(Flaw { schedule: Schedule { steps: steps[..taken].to_vec(), loop_start: None }, ..flaw })
}

fn follow<A: Explorable>(setup: &Setup<A>, steps: &[Choice], taken: &mut usize) -> Test {
    let (mut findings, mut obsolete) = (Findings::default(), Vec::new());
    let mut system = System::start(setup, &mut findings);
    if system != System::start(setup, &mut Findings::default()) {
        return Err(Flaw::new(FlawKind::Determinism, "Two starts of the actors differ."));
    }
    hints::test_obsolete(&system, &mut obsolete)?;
    checks::test_state(&system, None, 0, findings.violated)?;
    let mut verdicts = vec![findings.violated];
    for &choice in steps {
        // The first failure of a property is the only one that a search must find.
        let (before, known) = (system.clone(), findings.violated);
        *taken += 1;
        hints::test_step(&mut system, choice, &mut findings)?;
        hints::test_obsolete(&system, &mut obsolete)?;
        for stepped in [None, Some(choice.to)] {
            checks::test_state(&system, stepped, known, findings.violated)?;
        }
        checks::test_step(&before, choice, known, findings.violated)?;
        verdicts.push(findings.violated);
    }
    checks::test_run(setup, steps, &verdicts)
}
