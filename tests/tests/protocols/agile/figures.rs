//! The paper's worked examples, its measures and Lemma 1.

use super::tools::{Bench, instance, repaired};
use itertools::Itertools;
use models::abt::{self, Abt};
use models::agile::ranked_order::{Range, RankedOrder, TerminationValue};
use models::agile::{self, *};
use models::{AgentId, Assignment, Factory, Repairs};
use problems::generate::Family;
use problems::{Instance, LocalProblem, Needs, Value};
use std::num::NonZeroU32;
use std::sync::{Arc, Mutex};

const NOTHING: [&str; 0] = [];

fn assignment(variable: usize, value: u32) -> Assignment {
    Assignment { agent: AgentId::new(variable - 1), value: Value(value - 1), counter: 9 }
}

fn start(factory: &Factory<Agile>, instance: Arc<Instance>) -> Bench<Agile> {
    Bench::start(instance.clone(), factory.agents(&instance))
}

/// Fig. 6 up to t5. The text has five constraints where the caption says four, and its "div" has to
/// be "mod".
fn figure_6_to_t5() -> Bench<Agile> {
    let instance = instance(
        4,
        3,
        &[
            (1, 2, |a, b| (a + b) % 3 == 0),
            (1, 3, |a, b| a + b != 5),
            (2, 3, |a, b| a <= b),
            (2, 4, |a, b| a + b != 3),
            (3, 4, |a, b| a * b <= 3),
        ],
    );
    let mut bench = start(&repaired(RandomOrders::default()), instance);
    // t0
    for (from, to) in [(1, 3), (2, 3), (2, 4), (3, 4)] {
        assert_eq!(bench.deliver(from, to), NOTHING);
    }
    // t1 and t2
    assert_eq!(bench.deliver(1, 2), ["A3: ok? x2=2", "A4: ok? x2=2"]);
    assert_eq!(bench.deliver(2, 3), ["A4: ok? x3=2"]);
    // t3. The draws are the value, then indices among the agents not yet placed.
    assert_eq!([bench.deliver(3, 4), bench.deliver(2, 4)], [NOTHING; 2]);
    assert_eq!(bench.field(4, "nogoods"), ["¬(x2=2 ∧ x4=1)", "¬(x3=2 ∧ x4=2)", "¬(x3=2 ∧ x4=3)"]);
    let orders = (1..=3).map(|to| format!("A{to}: order (A3,A2,A4,A1)[50]"));
    let nogood = "A2: nogood ¬(x2=2 ∧ x3=2)".to_owned();
    assert_eq!(bench.draw(4, &[50, 2, 1, 1]), orders.chain([nogood]).collect_vec());
    assert_eq!(bench.field(4, "value"), ["x4=1"]);
    // t4 and t5
    assert_eq!(bench.deliver(4, 1), NOTHING);
    assert_eq!(bench.deliver(4, 2), ["A1: ok? x2=2"]);
    assert_eq!(bench.deliver(4, 3), ["A1: ok? x3=2", "A2: ok? x3=2"]);
    assert_eq!([bench.field(2, "nogoods"), bench.field(3, "nogoods")], [NOTHING; 2]);
    for (from, to) in [(2, 1), (3, 1), (3, 2)] {
        assert_eq!(bench.deliver(from, to), NOTHING);
    }
    bench
}

/// At t6 the paper takes x2=3, which breaks x2 ≤ x3 with the higher x3=2. Value 1 has been free since
/// t4, so Fig. 4 goes straight to t8.
#[test]
fn figure_6_ends_on_the_papers_solution() {
    let mut bench = figure_6_to_t5();
    assert_eq!(bench.deliver(4, 2), ["A1: ok? x2=1", "A4: ok? x2=1"]);
    assert_eq!([bench.deliver(2, 1), bench.deliver(2, 4)], [NOTHING; 2]);
    assert_eq!(bench.field(1, "nogoods"), ["¬(x1=1 ∧ x2=1)"]);
    assert_eq!(bench.in_flight, []);
    let values = (1..=4).flat_map(|agent| bench.field(agent, "value")).collect_vec();
    assert_eq!(values, ["x1=2", "x2=1", "x3=2", "x4=1"]);
}

#[test]
fn figure_6_at_t7_discards_a_larger_value() {
    let mut bench = figure_6_to_t5();
    assert_eq!(bench.inject(2, 1, Message::Ok(assignment(2, 3), None)), NOTHING);
    assert_eq!(bench.field(1, "nogoods"), ["¬(x1=1 ∧ x2=3)", "¬(x1=2 ∧ x2=3)", "¬(x1=3 ∧ x3=2)"]);
    assert_eq!(bench.draw(1, &[90]), ["A2: nogood ¬(x2=3 ∧ x3=2)"]);
    assert_eq!(bench.field(1, "value"), ["x1=1"]);
    assert_eq!(bench.field(1, "termination value"), ["[50]"]);
}

fn figure_1() -> Arc<Instance> {
    instance(
        5,
        4,
        &[
            (1, 2, |a, b| a != b),
            (1, 3, |a, b| a != b),
            (1, 5, |a, b| a != (b - 2).abs()),
            (2, 5, |a, b| a != b),
            (3, 4, |a, b| a < b),
            (4, 5, |a, b| a >= b),
        ],
    )
}

/// A measure that notes the order for each target.
#[derive(Debug)]
struct Watched(Measure, Arc<Mutex<Vec<String>>>);

impl Heuristic for Watched {
    fn range(&self, problem: &LocalProblem) -> Range {
        self.0.range(problem)
    }

    fn initial_value(&self, problem: &LocalProblem) -> TerminationValue {
        self.0.initial_value(problem)
    }

    fn propose(&self, dead_end: &DeadEnd<'_>) -> Proposal {
        for target in dead_end.conflict {
            let estimates = dead_end.simulate_explanations(target.agent);
            let order = self.0.compute_order(dead_end.problem, &estimates).unwrap();
            self.1.lock().unwrap().push(order.to_string());
        }
        self.0.propose(dead_end)
    }

    fn needs(&self) -> Needs {
        self.0.needs()
    }

    fn uses_explanations(&self) -> bool {
        true
    }
}

/// Gives A5 the messages of Fig. 9a. Returns the rows of Fig. 9c and what A5 sends at the end.
fn figure_9(measure: Measure) -> (Vec<String>, Vec<String>) {
    let rows = Arc::new(Mutex::default());
    let mut bench = start(&repaired(Watched(measure, rows.clone())), figure_1());
    let mut sent = Vec::new();
    for (x, value, premise, size) in
        [(1, 1, None, 4), (2, 2, Some((1, 1)), 3), (3, 2, Some((1, 1)), 3), (4, 3, Some((3, 2)), 2)]
    {
        let premise = premise.iter().map(|&(x, value)| assignment(x, value)).collect();
        let explanation = Explanation { premise, size, weighted_degree: 1 };
        sent = bench.inject(x, 5, Message::Ok(assignment(x, value), Some(explanation)));
    }
    (rows.lock().unwrap().clone(), sent)
}

/// The rows for x2 and x4 are the paper's. Its row for x1, (A3,A4,A2,A5,A1)[4,2,4,2,3], breaks the
/// tie between x2 and x3 towards x3, against §4.3. With that put right the target is x4, not x1.
#[test]
fn figure_9_follows_from_figure_8_but_for_one_tie() {
    let (rows, sent) = figure_9(Measure::Dom);
    let expected = [
        "(A2,A3,A4,A5,A1)[4,4,2,2,3]",
        "(A1,A3,A4,A5,A2)[4,3,2,1,2]",
        "(A1,A2,A5,A3,A4)[4,3,1,3,1]",
    ];
    assert_eq!(rows, expected);
    assert_eq!(sent[..4], (1..=4).map(|to| format!("A{to}: order {}", expected[2])).collect_vec());
    assert_eq!(sent[4..], ["A4: nogood ¬(x1=1 ∧ x2=2 ∧ x4=3)", "A4: ok? x5=4 [x1=1 ∧ x2=2]→1"]);
}

/// The row for x4, where the sizes are 4, 3, 3, 1 and 1, and the degrees 3, 2, 2, 2 and 3.
#[test]
fn each_degree_divides_the_sizes_of_figure_9() {
    for (measure, initial, row) in [
        (Measure::DomDeg, "[1,4/3,4/3,4/3,1]", "(A1,A2,A5,A3,A4)[1,1,1/4,1,1/3]"),
        (Measure::DomPdeg, "[4,2,2,2,1]", "(A1,A2,A5,A3,A4)[4,3/2,1/3,3/2,1/3]"),
        (Measure::DomFdeg, "[1,2,2,2,4]", "(A1,A2,A5,A3,A4)[1,3/2,1/2,3/2,1]"),
    ] {
        assert_eq!(start(&repaired(measure), figure_1()).field(1, "termination value"), [initial]);
        assert_eq!(figure_9(measure).0[2], row);
    }
}

/// Fig. 7. Each time, x1=1 wipes out the domain of A2, which then forgets x1.
#[test]
fn a_wipe_out_adds_weight_up_to_the_limit() {
    let instance = instance(3, 2, &[(1, 2, |a, _| a != 1), (2, 3, |a, b| a != b)]);
    let mut bench = start(&repaired(Measure::DomWdeg(NonZeroU32::new(3).unwrap())), instance);
    for weight in [1, 2, 3, 3] {
        bench.inject(1, 2, Message::Ok(assignment(1, 1), None));
        assert_eq!(bench.field(2, "weights"), [format!("w(x1)={weight}")]);
    }
    let target = assignment(2, 1).literal();
    let nogood = Message::Nogood(models::Nogood { premise: Default::default(), target });
    assert_eq!(bench.inject(3, 2, nogood), ["A3: ok? x2=2 []→1 wdeg 3"]);
}

/// Always returns the order that all agents start with.
#[derive(Debug)]
struct Constant;

impl Heuristic for Constant {
    fn range(&self, _: &LocalProblem) -> Range {
        Range { length: 1, numerator: 1, denominator: 1 }
    }

    fn initial_value(&self, _: &LocalProblem) -> TerminationValue {
        TerminationValue::from_iter([1])
    }

    fn propose(&self, dead_end: &DeadEnd<'_>) -> Proposal {
        Proposal::Order(RankedOrder::clone(dead_end.current))
    }
}

/// Lemma 1: step for step, the same messages and the same number of constraint checks. Each side has
/// the repairs that both know, or none.
#[test]
fn a_constant_f_behaves_as_abt() {
    let family = Family::random(6, 3, 600, 1).unwrap();
    let unshared = agile::REPAIRS.iter().filter(|r| abt::REPAIRS.iter().all(|s| s.name != r.name));
    let forms = [Repairs::without(unshared), Repairs::without(agile::REPAIRS)];
    let (mut added_links, mut stops) = (0, 0);
    for index in 0..family.count() {
        let (instance, repairs) = (Arc::new(family.instance(index)), &forms[index as usize % 2]);
        let shares = [instance.split(), instance.split()];
        let factory = Agile::factory(Constant, repairs.clone());
        let agile = shares[0].iter().map(|share| factory.agent(share.clone()));
        let abt = shares[1].iter().map(|share| Abt::new(share.clone(), repairs.clone()));
        let mut agile = Bench::start(instance.clone(), agile.collect());
        let mut abt = Bench::start(instance, abt.collect());
        for step in 0..500 {
            assert_eq!(agile.in_flight.len(), abt.in_flight.len());
            let Some(at) = (step * step * 7 + 3usize).checked_rem(abt.in_flight.len()) else {
                break;
            };
            let (from, to, _) = abt.in_flight[at];
            let sent = abt.deliver(from, to);
            assert_eq!(agile.deliver(from, to), sent, "instance {index}");
            assert_eq!(shares[0][to - 1].checks(), shares[1][to - 1].checks(), "instance {index}");
            added_links += sent.iter().filter(|line| line.contains("add-link")).count();
            stops += sent.iter().filter(|line| line.contains("stop")).count();
        }
    }
    assert!(added_links > 100 && stops > 100, "{added_links} links, {stops} stops");
}
