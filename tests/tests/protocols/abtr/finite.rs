//! `reorderings-finite` tells heuristics that obey Rule 2 from those that do not.

use super::forgetful::forgetful;
use super::{driver, factory, instance};
use crate::common::{self, on, reaches};
use built_in::BuiltIn;
use engine::{Findings, Network, Outcome, SearchOptions, Stop, WalkOptions};
use harness::{Case, Driver};
use models::abtr::{Abtr, Event, Heuristic, IGNORE_OLD_OK, Reorderer, Rule};
use models::{AgentId, Factory, Order, Repairs};
use problems::generate::Family;
use properties::{families, marks};
use serde_json::json;
use std::sync::Arc;

/// On any event, moves the agent that is `moves` places below itself to the end, with the counter
/// that is `holds` places below its position.
#[derive(Clone, Copy, Debug)]
struct Restless {
    holds: usize,
    moves: usize,
}

impl Reorderer for Restless {
    fn counter_held_at(&self, position: usize) -> usize {
        position + self.holds
    }

    fn reorder(&self, _: Event, order: &Order, agent: AgentId) -> Option<Order> {
        let (from, last) = (order.position(agent) + self.moves, order.agents().len() - 1);
        (from < last).then(|| order.moving(from, last))
    }
}

impl Restless {
    fn driver(self) -> Driver {
        let factory = Factory::new(move |share| Abtr::with_reorderer(share, Arc::new(self)));
        Abtr::driver(factory, &families::abtr::suite(None))
    }

    fn on_free_variables(self) -> Case {
        on(&self.driver(), instance(&[&[1u8][..]; 3], json!([])), Network::Fifo)
    }
}

fn search(case: &Case) -> Outcome {
    let mut options = SearchOptions::default();
    options.max_states = 5_000;
    case.search(options)
}

fn why(case: &Case, outcome: &Outcome) -> Option<String> {
    common::why(case, outcome, "reorderings-finite")
}

/// Whoever comes first moves to the end. Counter 0 grows, so no state repeats and `terminates`
/// sees nothing.
#[test]
fn reordering_for_ever_is_caught_without_a_cycle() {
    let case = Restless { holds: 0, moves: 0 }.on_free_variables();
    let mut walk = WalkOptions::new(1, 0);
    walk.max_steps = 2_000;
    for (outcome, stop) in [(search(&case), Stop::StateLimit), (case.walk(walk), Stop::StepLimit)] {
        assert_eq!((outcome.stop, &outcome.livelock), (Some(stop), &None));
        assert!(why(&case, &outcome).unwrap().contains("without lowering its rank for counter 0"));
    }
}

#[test]
fn a_counter_must_keep_its_agents_in_place() {
    let case = Restless { holds: 1, moves: 0 }.on_free_variables();
    let outcome = search(&case);
    assert!(why(&case, &outcome).unwrap().contains("must keep in place"));
}

/// The same restlessness is legal if it only moves lower agents.
#[test]
fn an_outside_heuristic_that_obeys_the_rules_passes() {
    let driver = Restless { holds: 1, moves: 1 }.driver();
    let (family, mut findings) = (Family::random(5, 3, 300, 1).unwrap(), Findings::default());
    for index in 0..family.count() {
        let case = on(&driver, family.instance(index), Network::Unordered);
        let outcome = case.walk(WalkOptions::new(1, index));
        assert_eq!((outcome.stop, outcome.violations.len(), outcome.livelock), (None, 0, None));
        findings.absorb(&outcome.findings);
    }
    assert!(reaches(driver.outline(), &findings, marks::REORDERING));
}

#[test]
fn old_news_must_not_come_back() {
    let constraints = json!([
        {"scope": ["x1", "x2"], "forbidden": [[1, 1]]},
        {"scope": ["x2", "x3"], "forbidden": [[1, 2], [2, 1]]},
    ]);
    let instance = instance(&[&[1], &[1, 2], &[1, 2]], constraints);
    let printed = Factory::new(|share| {
        Abtr::new(share, Heuristic::Db, Rule::Six, Repairs::without([&IGNORE_OLD_OK]))
    });
    let printed = Abtr::driver(printed, &families::abtr::suite(Some(Heuristic::Db)));
    for (driver, fails) in [(printed, true), (driver(Heuristic::Db, false), false)] {
        let case = on(&driver, instance.clone(), Network::Unordered);
        let why = why(&case, &search(&case));
        assert_eq!(why.map(|why| why.contains("older assignment of x2")), fails.then_some(true));
    }
}

#[test]
fn an_agent_must_remember_what_limits_its_proposals() {
    let constraints = json!([{"scope": ["x1", "x2"], "forbidden": [[1, 1]]}]);
    let instance = instance(&[&[1u8, 2][..]; 3], constraints);
    for (pointer, blank, words) in [
        ("/search/nogoods", json!([]), "renews its rank for counter 1, from 2 to 3"),
        ("/offices/0/cue", json!(null), "drops its cue for counter 1"),
    ] {
        let driver = forgetful(factory(Heuristic::Dedicated, false), pointer, blank);
        let case = on(&driver, instance.clone(), Network::Fifo);
        let why = why(&case, &search(&case)).unwrap();
        assert!(why.contains(words), "{why}");
    }
}
