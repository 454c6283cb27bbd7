//! Each clause of each contract is broken by an agent that claims the contract and has one fault.

use super::mutant::{Call, Fault, Mutant, edit};
use crate::common::{on, why};
use engine::{Network, WalkOptions};
use harness::Driver;
use itertools::Itertools;
use models::abt::Abt;
use models::abtr::{self, Abtr, Rule};
use models::afc::{self, Afc, Backtracking, Outcome};
use models::agile::ranked_order::{Ranked, RankedOrder};
use models::agile::{self, Agile, Measure};
use models::*;
use problems::Value;
use problems::generate::Family;
use properties::contract::{self, Contract};
use properties::{Suite, contracts};
use serde_json::json;
use std::sync::Arc;

type Faults<P> = Vec<(&'static str, Fault<P>)>;

/// Each fault must lead to a call that breaks its clause and no other, and with no fault there is none.
fn trip_every_clause<P: Protocol>(
    real: Factory<P>,
    contract: Contract<Mutant<P>>,
    faults: Faults<P>,
) {
    let (suite, family) =
        (Suite::general().keeping(contract), Family::random(4, 2, 400, 1).unwrap());
    let (outline, family) = (suite.outline(), &family.distinct());
    let broken_by = |fault: Fault<P>| {
        let (real, needs, clauses) = (real.clone(), real.needs(), outline.clauses());
        let factory = Factory::new(move |share| Mutant(real.agent(share), fault)).needing(needs);
        let driver = Driver::new(factory, &suite);
        (0..family.count()).filter_map(move |index| {
            let case = on(&driver, family.instance(index), Network::Unordered);
            let mut walk = WalkOptions::new(1, index);
            walk.max_steps = 300;
            Some(contract::clauses_named_in(
                &why(&case, &case.walk(walk), contract::NAME)?,
                clauses,
            ))
        })
    };
    assert_eq!(broken_by(Some(|call, message| _ = call.handle(message))).next(), None);
    for &(clause, fault) in &faults {
        let seen = || broken_by(fault).unique().collect_vec();
        assert!(broken_by(fault).any(|broken| broken == [clause]), "{clause}: {:?}", seen());
    }
    let tripped = faults.iter().map(|(clause, _)| *clause).sorted().dedup().collect_vec();
    assert_eq!(tripped, outline.clauses().iter().map(|c| c.name()).sorted().collect_vec());
}

/// Of two values, the other.
fn flip(value: &mut serde_json::Value) {
    *value = json!(1 - value.as_u64().unwrap());
}

/// Where a message of ABT's family has the first of its fields.
fn first_field<P: Protocol>(message: &P::Msg, field: &str) -> String {
    let json = serde_json::to_value(message).unwrap();
    let (variant, fields) = json.as_object().unwrap().iter().next().unwrap();
    format!("/{variant}{}/{field}", if fields.is_array() { "/0" } else { "" })
}

fn faults_of_views<P: Announcing>() -> Faults<P> {
    vec![
        ("start-blank", None),
        (
            "derive-nogoods",
            Some(|call, message| {
                for nogood in call.handle(message).sent_of_kind("nogood") {
                    edit(nogood, &first_field::<P>(nogood, "premise"), |premise| {
                        *premise = json!([])
                    });
                }
            }),
        ),
        (
            "stop-when-refuted",
            Some(|call, message| {
                call.handle(message)
                    .sent
                    .push((0.into(), serde_json::from_value(json!("Stop")).unwrap()));
            }),
        ),
        (
            "stay-stopped",
            Some(|call, message| match call.agent.answer(&call.state) {
                Some(_) => {
                    edit(&mut call.state, "/search/stopped", |stopped| *stopped = json!(false))
                }
                None => _ = call.handle(message),
            }),
        ),
        ("take-a-value", Some(|call, message| misassign(call, message, "value", 7))),
        ("count-upwards", Some(|call, message| misassign(call, message, "counter", 0))),
        (
            "quote-truly",
            Some(|call, message| {
                for ok in call.handle(message).sent_of_kind("ok?") {
                    edit(ok, &first_field::<P>(ok, "value"), flip);
                }
            }),
        ),
        (
            "keep-the-newest",
            Some(|call, message| {
                if let Some(ok) = P::announcement(&message) {
                    edit(&mut call.state, "/search/view", |view| {
                        view.as_array_mut()
                            .unwrap()
                            .retain(|entry| entry["agent"] != json!(ok.agent));
                    });
                }
                call.handle(message);
            }),
        ),
        (
            "believe-what-is-told",
            Some(|call, mut message| {
                if P::announcement(&message).is_some() {
                    let pointer = first_field::<P>(&message, "value");
                    edit(&mut message, &pointer, flip);
                }
                call.handle(message);
            }),
        ),
        (
            "suit-the-view",
            Some(|call, message| {
                let old = serde_json::to_value(&call.state).unwrap();
                if changes_value(call, message) {
                    for field in ["/search/value", "/search/counter"] {
                        edit(&mut call.state, field, |new| {
                            *new = old.pointer(field).unwrap().clone()
                        });
                    }
                    call.withhold("ok?");
                }
            }),
        ),
        ("announce-values", Some(|call, message| call.handle(message).withhold("ok?"))),
        ("forget-with-a-nogood", Some(|call, message| call.handle(message).withhold("nogood"))),
        ("answer-nogoods", Some(|call, message| call.ignore("nogood", message))),
    ]
}

/// Gives each new assignment this wrong field, in the state and in each `ok?`.
fn misassign<P: Announcing>(call: &mut Call<'_, P>, message: P::Msg, field: &str, wrong: u32) {
    if changes_value(call, message) {
        edit(&mut call.state, &format!("/search/{field}"), |right| *right = json!(wrong));
        for ok in call.sent_of_kind("ok?") {
            edit(ok, &first_field::<P>(ok, field), |right| *right = json!(wrong));
        }
    }
}

fn changes_value<P: Announcing>(call: &mut Call<'_, P>, message: P::Msg) -> bool {
    let old = call.agent.value(&call.state);
    call.handle(message);
    call.agent.value(&call.state) != old
}

#[test]
fn of_abt() {
    let real = Factory::new(|share| Abt::new(share, Repairs::default()));
    trip_every_clause(real, contracts::abt(), faults_of_views());
}

/// The second agent swaps the agents at these positions, and raises this counter.
fn propose(call: &mut Call<'_, Abtr>, message: abtr::Message, counter: usize, [a, b]: [usize; 2]) {
    let SignedOrder { order, signature } = call.agent.signed_order(&call.state).unwrap().clone();
    if order.position(agent_at(call.id)) != 1
        || !matches!(message, abtr::Message::AddLink | abtr::Message::Reorder(_))
    {
        call.handle(message);
        return;
    }
    let signature = signature.with_counter(counter, signature.counter(counter) + 1);
    let proposal =
        abtr::Message::Reorder(Arc::new(SignedOrder { order: order.moving(a, b), signature }));
    let others = (0..order.agents().len()).map(Into::into).filter(|&other| other != call.id);
    call.sent.extend(others.map(|other| (other, proposal.clone())).collect_vec());
    call.handle(proposal);
}

#[test]
fn of_abtr() {
    let own: Faults<Abtr> = vec![
        ("adopt-the-strongest", Some(|call, message| call.ignore("reorder", message))),
        ("raise-own-counter", Some(|call, message| propose(call, message, 2, [2, 3]))),
        ("keep-first-agents", Some(|call, message| propose(call, message, 1, [0, 1]))),
        (
            "send-whole-orders",
            Some(|call, message| {
                for nogood in call.handle(message).sent_of_kind("nogood") {
                    edit(nogood, "/Nogood/1/order", |order| {
                        _ = order.as_array_mut().unwrap().pop()
                    });
                }
            }),
        ),
        ("spread-proposals", Some(|call, message| call.handle(message).withhold("reorder"))),
    ];
    let heuristic = abtr::Heuristic::Db;
    let real =
        Factory::new(move |share| Abtr::new(share, heuristic, Rule::Six, Repairs::default()));
    let contract = contracts::abtr(move |order, counter| heuristic.proposer(order, counter));
    trip_every_clause(real, contract, [faults_of_views(), own].concat());
}

/// Changes each order that the call proposes, in its state and in its messages.
fn distort(
    call: &mut Call<'_, Agile>,
    message: agile::Message,
    change: fn(&mut RankedOrder, &RankedOrder),
) {
    let old = call.agent.ranked_order(&call.state).unwrap().current.clone();
    let mut last = None;
    for sent in call.handle(message).sent_of_kind("order") {
        let agile::Message::Order(order) = sent else { unreachable!() };
        change(Arc::make_mut(order), &old);
        last = Some(json!(order));
    }
    last.into_iter().for_each(|last| edit(&mut call.state, "/current", |current| *current = last));
}

#[test]
fn of_agile_abt() {
    let own: Faults<Agile> = vec![
        ("adopt-the-strongest", Some(|call, message| call.ignore("order", message))),
        ("broadcast-proposals", Some(|call, message| call.handle(message).withhold("order"))),
        (
            "send-whole-orders",
            Some(|call, message| {
                let mut weaker = call.agent.ranked_order(&call.state).unwrap().current.clone();
                let is_order = Agile::offered_order(&message).is_some();
                if call.handle(message).sent_of_kind("order").next().is_some() && !is_order {
                    // Between the old value and the new.
                    let new =
                        call.agent.ranked_order(&call.state).unwrap().current.value.elements();
                    let last = new.len() - 1;
                    let raised = |at: usize| if at == last { 2.into() } else { new[at] };
                    (weaker.value, weaker.order) =
                        ((0..=last).map(raised).collect(), Order::initial(1));
                    call.sent.push((call.from, agile::Message::Order(Arc::new(weaker))));
                }
            }),
        ),
        (
            "propose-smaller-values",
            Some(|call, message| {
                distort(call, message, |new, old| new.value = old.value.clone());
            }),
        ),
        (
            "stay-in-range",
            Some(|call, message| {
                distort(call, message, |new, _| {
                    new.value = new.value.elements()[..3].iter().copied().collect()
                });
            }),
        ),
    ];
    let (real, contract) = (
        Agile::factory(Measure::Dom, Repairs::default()),
        contracts::agile(Arc::new(Measure::Dom)),
    );
    trip_every_clause(real, contract, [faults_of_views(), own].concat());
}

#[test]
fn of_afc() {
    let faults: Faults<Afc> = vec![
        ("start-blank", None),
        (
            "derive-nogoods",
            Some(|call, message| {
                for (_, sent) in &mut call.handle(message).sent {
                    if let afc::Message::NotOk(cpa) = sent {
                        cpa.literals = cpa.literals.last().copied().into_iter().collect();
                    }
                }
            }),
        ),
        (
            "stop-when-refuted",
            Some(|call, message| {
                call.handle(message).sent.push((0.into(), afc::Message::Stop(Outcome::NoSolution)));
            }),
        ),
        (
            "extend-consistently",
            Some(|call, message| {
                for (_, sent) in &mut call.handle(message).sent {
                    if let afc::Message::Cpa(cpa, _) = sent {
                        Arc::make_mut(&mut cpa.literals).last_mut().unwrap().1 = Value(0);
                    }
                }
            }),
        ),
        (
            "report-all-values",
            Some(|call, message| {
                if let Some(Answer::Solution(values)) =
                    call.agent.answer(&call.handle(message).state)
                {
                    let fewer = json!(Outcome::Solution(values[..3].into()));
                    edit(&mut call.state, "/outcome", |outcome| *outcome = fewer);
                }
            }),
        ),
        (
            "pass-the-turn",
            Some(|call, message| {
                call.handle(message)
                    .sent
                    .retain(|(_, sent)| !matches!(sent, afc::Message::Cpa(..)));
            }),
        ),
    ];
    let real =
        Factory::new(|share| Afc::new(share, afc::Heuristic::Static, Backtracking::Standard));
    trip_every_clause(real, contracts::afc(Backtracking::Standard), faults);
}
