//! Making a run out of steps of which some may no longer be possible.

use engine::{Choice, Findings, Kind, Letter, Run, Schedule, Setup};
use harness::{AnyAgent, Case};
use properties::general::termination;
use properties::property::Property;

/// How long an improvised run may go on after its given steps, as a multiple of their number.
const FINISHING_FACTOR: usize = 4;
const LASSO_EXTRA_STEPS: usize = 200;
const ADAPTED_EXTRA_STEPS: usize = 1_000;

/// Takes those of the steps that are possible, then lets the run finish. Returns the steps up to the
/// first violation of the property.
pub fn improvise(case: &Case, steps: &[Choice], property: Property) -> Option<Schedule> {
    improvise_counting(case, steps, property).0
}

/// Also says roughly how many steps it took. That is several times those given if the run does not end.
pub(crate) fn improvise_counting(
    case: &Case,
    steps: &[Choice],
    property: Property,
) -> (Option<Schedule>, usize) {
    if case.panic_at_start().is_some() {
        return ((property == Property::NO_PANIC).then(Schedule::default), 0);
    }
    let setup = case.allowing(steps);
    let (schedule, violates) =
        follow(&setup, steps, Some(property), FINISHING_FACTOR * (steps.len() + 1));
    let taken = schedule.steps.len();
    if violates || property.name() != termination::NAME {
        return (violates.then_some(schedule), taken);
    }
    let extra = LASSO_EXTRA_STEPS.max(steps.len() / 2);
    (engine::first_lasso(&setup, steps, extra), taken + taken.min(steps.len() + extra))
}

/// Takes those of the steps that are possible, then lets the run finish if it does so soon.
pub fn adapt(case: &Case, steps: &[Choice]) -> Schedule {
    match case.panic_at_start() {
        Some(_) => Schedule::default(),
        None => follow(&case.allowing(steps), steps, None, ADAPTED_EXTRA_STEPS).0,
    }
}

/// Takes those of the steps that are possible, then delivers the oldest message each time, until
/// the run ends, violates `goal` or gets too long. Also says whether it violated `goal`.
fn follow(
    setup: &Setup<AnyAgent>,
    steps: &[Choice],
    goal: Option<Property>,
    most_extra_steps: usize,
) -> (Schedule, bool) {
    let mut findings = Findings::default();
    let mut run = Run::start(setup, &mut findings);
    let reached = |findings: &Findings| goal.is_some_and(|p| findings.is_violated(p.number()));
    let (mut given, mut choices) = (steps.iter().copied(), Vec::new());
    for _ in 0..steps.len() + most_extra_steps {
        let oldest = || {
            let Letter { from, to, .. } = *run.system().letters().min_by_key(|l| l.serial)?;
            Some(Choice { kind: Kind::Deliver, from, to, index: 0 })
        };
        let next = given.next().or_else(oldest).or_else(|| {
            run.system().choices(&mut choices);
            choices.first().copied()
        });
        let Some(choice) = next.filter(|_| !reached(&findings)) else { break };
        run.step(choice, &mut findings);
    }
    (run.schedule().clone(), reached(&findings))
}
