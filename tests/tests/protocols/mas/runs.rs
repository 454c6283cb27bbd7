//! Single runs, read as a person would.

use super::tools::*;
use crate::common::{on, parse};
use counterexamples::improvise::adapt;
use counterexamples::replay::replay;
use counterexamples::story::Story;
use engine::Network;
use itertools::Itertools;
use models::layers::{self, Cause, start};
use models::mas::aggregate::{History, Pair, Stamp};
use models::mas::{Mas, Policy};
use models::{Notation, Protocol};
use problems::{Instance, VarId};
use serde_json::json;
use stateright::actor::{Actor, Command, Out};
use std::sync::Arc;

/// The oldest message is always delivered first.
fn run(policy: Policy, instance: &Arc<Instance>) -> Story {
    let case = on(&driver(&policy), instance.clone(), Network::Fifo);
    replay(&case, &adapt(&case, &[])).0
}

fn labels(story: &Story) -> Vec<String> {
    story.messages.iter().map(|m| format!("{}>{} {}", m.from + 1, m.to + 1, m.label)).collect()
}

fn chain() -> Arc<Instance> {
    parse(
        ["x", "y"].iter().map(|name| json!({"name": name, "domain": [1, 2, 3, 4]})).collect(),
        json!([
            {"agent": "a", "scope": ["x", "y"], "expression": "ne(le(%0,2),le(%1,2))"},
            {"agent": "b", "scope": ["x"], "expression": "gt(%0,2)"},
        ]),
    )
}

#[test]
fn histories_compare_as_in_section_3_1() {
    let history = |pairs: &[(u32, u32)]| {
        let pair = |&(position, count)| Pair {
            position,
            stamp: Stamp { by: VarId(position), life: 0, count },
        };
        History(pairs.iter().map(pair).collect())
    };
    let oldest_first =
        [&[(1, 9)][..], &[(0, 1)], &[(0, 1), (2, 7)], &[(0, 1), (1, 1)], &[(0, 2)]].map(history);
    for (older, newer) in oldest_first.iter().tuple_combinations() {
        assert!(newer.is_newer_than(older) && !older.is_newer_than(newer), "{older} and {newer}");
    }
}

#[test]
fn one_nogood_refuses_a_whole_aggregate() {
    assert_eq!(
        labels(&run(Policy::default(), &chain())),
        [
            "1>2 ok? x∈{1,2}|1:1|",
            "2>1 accepted x∈{3,4}",
            "2>1 nogood ¬(x∈{1,2})",
            "1>2 ok? x∈{3,4}|1:2|",
        ]
    );
    let single = run(changed(Policy::default(), |policy| policy.single_values = true), &chain());
    assert_eq!(single.messages.iter().filter(|message| message.kind == "nogood").count(), 2);
}

#[test]
fn a_label_reaches_the_first_agent_before_any_nogood() {
    let story = run(mhdc(), &chain());
    assert!(
        labels(&story)[1].starts_with("2>1 propagate x∈{3,4} at level 0"),
        "{:?}",
        labels(&story)
    );
    let found = story
        .events
        .iter()
        .flat_map(|event| &event.fields)
        .find(|f| f.name == "solutions" && !f.items.is_empty());
    assert_eq!(found.unwrap().items, ["x∈{3,4} ∧ y∈{1,2}"]);
}

#[test]
fn a_backup_keeps_a_refused_proposal_from_being_made_again() {
    let recovers = changed(Policy::default(), |policy| policy.recovers = true);
    let factory = Mas::factory(recovers);
    let agents = factory.agents(&chain());
    let sent = |out: Out<Mas>| {
        let (mut message, mut backup) = (None, None);
        for command in out {
            match command {
                Command::Send(_, new) => message = Some(new),
                Command::Save(new) => backup = Some(new),
                _ => {}
            }
        }
        (message.unwrap(), backup)
    };
    let ((mut first, out), (mut second, _)) =
        (start(&agents[0], 0.into()), start(&agents[1], 1.into()));
    let deliver = |to: usize, state: &mut _, message| {
        sent(layers::run(&agents[to], to.into(), state, Cause::Message((1 - to).into(), message)))
    };
    let (nogood, _) = deliver(1, &mut second, sent(out).0);
    // The answer to the nogood is lost in the crash.
    let (_, backup) = deliver(0, &mut first, nogood);
    let proposal = |storage| {
        let mut out = Out::new();
        let mut first = agents[0].on_start(0.into(), &storage, &mut out);
        let (mut data, _) = deliver(1, &mut second.clone(), sent(out).0);
        data.parts = data.parts.iter().filter(|part| part.kind() != "nogood").cloned().collect();
        Mas::label(&deliver(0, &mut first, data).0, Notation(&chain()))
    };
    assert_eq!(proposal(backup), "ok? x∈{3,4}|1:1.1|");
    assert_eq!(proposal(factory.storage_to_rejoin(&agents[0], 0)), "ok? x∈{1,2}|1:1|");
}
