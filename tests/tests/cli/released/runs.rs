//! The configs, journals and logs of agents that were killed in the middle of a run.

use super::{copy, stored};
use crate::harness::*;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::fs;

/// Starts the agents of `runs/NAME` again on loopback. They must agree on the `solution`, or that
/// there is none, and their logs must show one run of the model across both versions.
///
/// `waiting` is an agent whose snapshot holds a timer or a choice, and the cause that it then logs.
/// That agent starts alone, so nothing else can make it take such a step.
#[track_caller]
fn assert_carries_on(
    name: &str,
    agents: usize,
    waiting: Option<(usize, &str)>,
    solution: Option<Value>,
) {
    let folder = format!("runs/{name}");
    let run = copy(&folder);
    let here = run.path("");
    let unfinished = json(&format!("conform {here}"), 3);

    let ports: Vec<_> = (0..agents).map(|_| free_port()).collect();
    let start = |agent| {
        let file = format!("agent-{agent}.json");
        let mut config: Value = fs::read_to_string(run.path(&file)).unwrap().parse().unwrap();
        for (peer, port) in config["peers"].as_array_mut().unwrap().iter_mut().zip(&ports) {
            peer["address"] = json!(format!("127.0.0.1:{port}"));
        }
        let config = run.write(&file, config);
        let arguments =
            format!("agent --json --config {config} --state-dir {here} --log-dir {here}");
        Background::start(&mut command(&arguments))
    };
    let mut started = BTreeMap::new();
    if let Some((agent, cause)) = waiting {
        let log = || fs::read_to_string(run.path(&format!("agent-{agent}.jsonl"))).unwrap();
        let steps = || log().matches(&format!(r#""cause":{{"{cause}""#)).count();
        let before = steps();
        started.insert(agent, start(agent));
        wait_until(|| steps() > before);
    }
    (1..=agents).for_each(|agent| _ = started.entry(agent).or_insert_with(|| start(agent)));

    let (result, mut values) = (if solution.is_some() { "sat" } else { "unsat" }, Map::new());
    for agent in started.into_values() {
        let (code, output) = agent.finish();
        assert_eq!(code, Some(0), "{output}");
        let said: Value = output.parse().unwrap();
        assert_eq!((&said["result"], &said["rejoined"]), (&json!(result), &json!(false)));
        values.extend(said["assignment"].as_object().cloned().unwrap_or_default());
    }
    assert_eq!(Value::Object(values), solution.unwrap_or(json!({})));

    // The journal's batches are logged again over the old lines, with a checksum of each state.
    for log in (1..=agents).map(|agent| format!("agent-{agent}.jsonl")) {
        let released = fs::read_to_string(stored(&folder).join(&log)).unwrap();
        let now = fs::read_to_string(run.path(&log)).unwrap();
        assert!(now.starts_with(&released), "{log} was\n{released}and is\n{now}");
    }
    let whole = json(&format!("conform {here}"), 0);
    assert_eq!(whole["result"], result);
    assert!(whole["steps"].as_u64() > unfinished["steps"].as_u64(), "{whole}");
}

/// The only one of `runs/owners.json`.
fn solution() -> Option<Value> {
    Some(json!({"a": 5, "b": 1, "c": "red", "d": 2}))
}

#[test]
fn agents_carry_on_with_a_pending_random_choice() {
    assert_carries_on("abtr-random", 4, Some((1, "random")), None);
}

#[test]
fn agents_carry_on_with_running_timers() {
    assert_carries_on("abt-restarts", 4, Some((4, "timeout")), None);
}

#[test]
fn mas_agents_carry_on_with_running_timers_and_unacknowledged_messages() {
    assert_carries_on("mas-domain-split", 3, Some((3, "timeout")), solution());
}

#[test]
fn agents_carry_on_detecting_solutions() {
    assert_carries_on("detect-solutions", 3, None, solution());
}
