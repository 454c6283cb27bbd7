//! The family's own properties are each tripped by a broken heuristic or a broken agent.

use super::tools::{driver, instance, over_fifo, repaired};
use crate::common::{ALL_MARKS, example, named, on, parse, reaches, violated, why};
use engine::{Findings, Network, Outcome, SearchOptions};
use harness::{Case, Driver};
use models::agile::ranked_order::{
    Fraction, Range, Ranked, RankedOrder, Ranking, TerminationValue,
};
use models::agile::*;
use models::*;
use problems::{Instance, Literal, LocalProblem, Needs, Value};
use properties::families::agile::{safety_conditions_acyclic, termination_values_descend};
use properties::shared::orders::orders_agree;
use properties::{Suite, marks};
use serde_json::json;
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;
use std::sync::Arc;

/// Searches until the property fails, and returns the outcome and the reason that a replay gives.
fn trip(case: &Case, property: &str) -> (Outcome, String) {
    let mut options = SearchOptions::default();
    (options.until_violated, options.max_states) = (Some(named(case, property).number()), 200_000);
    let outcome = case.search(options);
    let why = why(case, &outcome, property).expect("the property fails");
    (outcome, why)
}

/// With two colours it has no solution.
fn triangle() -> Arc<Instance> {
    instance(3, 2, &[(1, 2, |a, b| a != b), (1, 3, |a, b| a != b), (2, 3, |a, b| a != b)])
}

/// Proposes 1/2, 1/3, 1/4, …, each with the proposer first. No finite range holds them all.
#[derive(Debug)]
struct Harmonic;

impl Heuristic for Harmonic {
    fn range(&self, _: &LocalProblem) -> Range {
        Range { length: 1, numerator: 1, denominator: 4 }
    }

    fn initial_value(&self, _: &LocalProblem) -> TerminationValue {
        TerminationValue::from_iter([1])
    }

    fn propose(&self, DeadEnd { problem, current, .. }: &DeadEnd<'_>) -> Proposal {
        let next = Fraction::new(1, current.value.elements()[0].denominator() + 1);
        let order = current.order.moving(current.order.position(problem.variable()), 0);
        Proposal::Order(RankedOrder { order, value: TerminationValue::from_iter([next]) })
    }
}

/// Every proposal is strictly smaller, so no state comes twice and there is no cycle to find.
#[test]
fn the_range_catches_values_that_are_not_well_ordered() {
    let case = over_fifo(&repaired(Harmonic), triangle());
    let (outcome, why) = trip(&case, "termination-values-descend");
    assert!(why.contains("[1/5], whose value is outside the declared range"), "{why}");
    assert_eq!(violated(&case, &outcome), ["termination-values-descend"]);
}

/// Forgets to start each target from a fresh copy of the explanations (Fig. 8, line 14).
#[derive(Debug)]
struct Accumulates;

impl Heuristic for Accumulates {
    fn range(&self, problem: &LocalProblem) -> Range {
        Measure::Dom.range(problem)
    }

    fn initial_value(&self, problem: &LocalProblem) -> TerminationValue {
        Measure::Dom.initial_value(problem)
    }

    fn propose(&self, dead_end: &DeadEnd<'_>) -> Proposal {
        let mut estimates = dead_end.simulate_explanations(dead_end.conflict[0].agent);
        for Assignment { agent, .. } in dead_end.conflict {
            estimates[agent.index()] = dead_end.simulate_explanations(*agent).remove(agent.index());
        }
        let sorted = Measure::Dom.compute_order(dead_end.problem, &estimates);
        sorted.map_or_else(Proposal::Cycle, Proposal::Order)
    }

    fn needs(&self) -> Needs {
        Needs::DOMAIN_SIZES
    }
}

#[test]
fn a_cycle_of_safety_conditions_is_named() {
    let case = over_fifo(&repaired(Accumulates), example("abt-silent-backtrack"));
    let (_, why) = trip(&case, "safety-conditions-acyclic");
    assert_eq!(why, "A3 finds no order, as its safety conditions say x2 ≺ x1 ≺ x2.");
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    /// Never sends its orders.
    Secretive,
    /// Starts afresh on an add-link or a nogood.
    Amnesiac,
    /// Sends its new orders with the old value.
    KeepsValue,
    /// Holds a nogood that rests on the last agent.
    Incoherent,
}

#[derive(Clone)]
struct Broken(Agile, Fault);

impl Actor for Broken {
    type Msg = Message;
    type State = State;
    type Timer = ();
    type Random = u32;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        let mut inner = Out::new();
        let state = self.0.on_start(id, &None, &mut inner);
        out.append(&mut inner);
        state
    }

    fn on_msg(&self, id: Id, state: &mut Cow<State>, from: Id, msg: Message, out: &mut Out<Self>) {
        let (value, mut inner) =
            (self.0.ranked_order(state).unwrap().current.value.clone(), Out::new());
        match (self.1, msg) {
            (Fault::Amnesiac, Message::Nogood(_) | Message::AddLink(_)) => {
                *state = Cow::Owned(self.0.on_start(id, &None, &mut Out::new()));
            }
            (_, msg) => self.0.on_msg(id, state, from, msg, &mut inner),
        }
        for command in inner {
            match (self.1, command) {
                (Fault::Secretive, Command::Send(_, Message::Order(_))) => {}
                (Fault::KeepsValue, Command::Send(to, Message::Order(new))) => {
                    let (order, value) = (new.order.clone(), value.clone());
                    out.send(to, Message::Order(Arc::new(RankedOrder { order, value })));
                }
                (_, Command::Send(to, message)) => out.send(to, message),
                _ => unreachable!("a measure draws nothing"),
            }
        }
    }
}

impl Reordering for Broken {
    fn ranks_above(&self, state: &State, a: AgentId, b: AgentId) -> Option<bool> {
        self.0.ranks_above(state, a, b)
    }
}

impl Ranked for Broken {
    fn ranked_order<'a>(&'a self, state: &'a State) -> Option<Ranking<'a>> {
        self.0.ranked_order(state)
    }

    fn offered_order(message: &Message) -> Option<&RankedOrder> {
        Agile::offered_order(message)
    }
}

impl Protocol for Broken {
    fn value(&self, state: &State) -> Option<Value> {
        self.0.value(state)
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        self.0.answer(state)
    }

    fn nogoods(&self, _: &State, visit: &mut dyn FnMut(&[Literal])) {
        if self.1 == Fault::Incoherent {
            visit(&[(AgentId::new(3), Value(1)), (AgentId::new(0), Value(0))]);
        }
    }

    fn contents(message: &Message) -> Contents<'_> {
        Agile::contents(message)
    }

    fn space_bound(&self, agents: u64, values: u64) -> SpaceBound {
        self.0.space_bound(agents, values)
    }

    fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
        self.0.describe(state, notation)
    }
}

#[test]
fn each_broken_agent_is_found_and_explained() {
    let suite = Suite::general()
        .with(orders_agree())
        .with(termination_values_descend())
        .with(safety_conditions_acyclic());
    let own = properties::families::agile::suite().outline();
    for (fault, property, words) in [
        (Fault::Secretive, "orders-agree", "each believes"),
        (Fault::Amnesiac, "termination-values-descend", "to the weaker"),
        (Fault::KeepsValue, "termination-values-descend", "no smaller than"),
        (Fault::Incoherent, "safety-conditions-acyclic", "must come before it"),
    ] {
        assert!(own.named(property).is_some(), "AgileABT is not checked for {property}");
        let sound = repaired(Measure::Dom);
        let needs = sound.needs();
        let factory = Factory::new(move |share| Broken(sound.agent(share), fault)).needing(needs);
        let case =
            on(&Driver::new(factory, &suite), example("agile-nested-backtrack"), Network::Fifo);
        let (_, why) = trip(&case, property);
        assert!(why.contains(words), "{fault:?}: {why}");
    }
}

#[test]
fn every_mark_is_reached() {
    let (driver, mut findings) = (driver(&repaired(Measure::Dom)), Findings::default());
    let mut options = SearchOptions::default();
    options.max_states = 20_000;
    for instance in [example("agile-one-way-link"), example("agile-nested-backtrack"), triangle()] {
        findings.absorb(&on(&driver, instance, Network::Fifo).search(options).findings);
    }
    for mark in ALL_MARKS {
        assert!(reaches(driver.outline(), &findings, mark), "{mark:?}");
    }
}

#[test]
fn unusual_instances_get_the_right_answer() {
    let x = |name: &str, domain: &[i32]| json!({"name": name, "domain": domain});
    let three = json!([x("a", &[1, 2]), x("b", &[1, 2]), x("c", &[1, 2])]);
    let unary = json!({"scope": ["c"], "forbidden": [[1]]});
    let ternary = json!({"scope": ["a", "b", "c"], "allowed": [[2, 2, 2], [1, 1, 1]]});
    for (variables, constraints, answer) in [
        (json!([x("a", &[1])]), json!([]), marks::SOLUTION),
        (json!([x("a", &[1]), x("b", &[])]), json!([]), marks::NO_SOLUTION),
        (three.clone(), json!([unary]), marks::SOLUTION),
        (three.clone(), json!([unary, {"scope": ["c"], "forbidden": [[2]]}]), marks::NO_SOLUTION),
        (three, json!([unary, ternary]), marks::SOLUTION),
    ] {
        let instance = parse(variables, constraints);
        for factory in super::reductions::small_forms(Repairs::default()) {
            let case = over_fifo(&factory, instance.clone());
            let outcome = case.search(SearchOptions::default());
            assert_eq!(violated(&case, &outcome), [""; 0], "{instance:?}");
            assert!(reaches(case.outline(), &outcome.findings, answer), "{instance:?}");
        }
    }
}
