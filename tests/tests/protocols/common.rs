//! What the tests of every family share.

use counterexamples::replay::replay;
use counterexamples::shrink::Counterexample;
use engine::{Findings, Network, Outcome};
use harness::{Case, Driver};
use problems::{Instance, ReadOptions};
use properties::Outline;
use properties::general::termination;
use properties::marks::*;
use properties::property::Property;
use serde_json::{Value, json};
use std::sync::Arc;

/// The marks that a protocol with a fixed order can reach.
pub const BASIC_MARKS: [Mark; 4] = [SOLUTION, NO_SOLUTION, NOGOOD, ADD_LINK];

/// The marks that a protocol can reach if it reorders.
pub const ALL_MARKS: [Mark; 7] =
    [SOLUTION, NO_SOLUTION, NOGOOD, ADD_LINK, REORDERING, FIRST_AGENT_MOVED, CONCURRENT_PROPOSALS];

pub fn example(name: &str) -> Arc<Instance> {
    let path = format!("{}/../examples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    Arc::new(problems::read(path.as_ref(), ReadOptions::default()).unwrap())
}

pub fn parse(variables: Value, constraints: Value) -> Arc<Instance> {
    let text = json!({"format": "discsp/1", "variables": variables, "constraints": constraints});
    Arc::new(problems::parse(&text.to_string(), ReadOptions::default()).unwrap())
}

/// With no limit on time or memory.
pub fn on(driver: &Driver, instance: impl Into<Arc<Instance>>, network: Network) -> Case {
    driver.on(instance.into(), network, Arc::default())
}

/// Panics if the case does not check the property, as it could then never be seen to fail.
#[track_caller]
pub fn named(case: &Case, property: &str) -> Property {
    case.outline().named(property).unwrap_or_else(|| panic!("{property} is not checked"))
}

/// The names of the properties that failed.
pub fn violated(case: &Case, outcome: &Outcome) -> Vec<&'static str> {
    let name = |&number| case.outline().numbered(number).unwrap().name();
    let livelock = outcome.livelock.as_ref().map(|_| termination::NAME);
    outcome.violations.keys().map(name).chain(livelock).collect()
}

/// Panics if the suite does not report the mark, as it could then never be seen to be reached.
#[track_caller]
pub fn reaches(outline: &Outline, findings: &Findings, mark: Mark) -> bool {
    assert!(outline.reported().contains(&mark), "{mark:?} is not reported");
    outline.reached(findings).any(|reached| reached == mark)
}

/// If the property failed, the reason that a replay of its counterexample gives.
pub fn why(case: &Case, outcome: &Outcome, property: &str) -> Option<String> {
    let (story, error) = replay(case, Counterexample::schedule_in(outcome, named(case, property))?);
    assert_eq!(error, None);
    Some(story.violation(property).expect("it replays").why.clone())
}
