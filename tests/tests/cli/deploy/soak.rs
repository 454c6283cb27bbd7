//! Runs with loss, duplication, reordering and kills. The instances are seeded; the timing of faults is up to
//! the machine.

use super::tools::*;
use crate::harness::*;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};
use std::sync::Mutex;
use std::time::Duration;

struct Case<'a> {
    seed: u64,
    protocol: &'a str,
    graph: String,
    instance: problems::Instance,
    colors: usize,
    detects_solutions: bool,
    logs: String,
}

/// `run` returns the result and the number of kills. So many run side by side.
fn soak(runs: u64, abreast: usize, run: fn(&Case) -> (Value, u64)) {
    let (protocols, seeds, results) = (protocols(), Mutex::new(0..runs), Mutex::new(Vec::new()));
    let next = || seeds.lock().unwrap().next();
    at_once(0..abreast, |_| {
        while let Some(seed) = next() {
            let (scratch, colors) = (Scratch::new(), 2 + seed as usize / 4 % 2);
            let graph = scratch.write("graph.col", random_graph(4 + seed % 4, 2, seed));
            let options = problems::ReadOptions::default().with_colors(Some(colors));
            let instance = problems::read(graph.as_ref(), options).unwrap();
            let is_solvable =
                problems::Oracle::new(instance.clone().into()).solution().unwrap().is_some();
            let (protocol, logs) =
                (&protocols[seed as usize % protocols.len()], scratch.path("logs"));
            let case = Case {
                seed,
                protocol,
                graph,
                instance,
                colors,
                detects_solutions: seed % 3 == 0,
                logs,
            };
            let (result, kills) = run(&case);
            assert_eq!(result, if is_solvable { "sat" } else { "unsat" }, "seed {seed}");
            text(&format!("conform {}", case.logs), 0);
            results.lock().unwrap().push((is_solvable, kills));
        }
    });
    let results = results.into_inner().unwrap();
    let (solvable, kills) =
        (results.iter().filter(|r| r.0).count(), results.iter().map(|r| r.1).sum::<u64>());
    println!("{runs} runs, {solvable} solvable, {kills} kills");
    assert!(solvable > 0 && solvable < results.len() && kills >= runs);
}

fn exported(Case { protocol, graph, colors, logs, detects_solutions, .. }: &Case) -> (Value, u64) {
    let detector = if *detects_solutions { "--detect-solutions" } else { "" };
    let faults = format!("--loss 0.2 --kills 8 --time-limit 100 {detector} --log-dir {logs}");
    let ran = json(&format!("cluster {protocol} --instance {graph} --colors {colors} {faults}"), 0);
    (ran["result"].clone(), ran["kills"].as_u64().unwrap())
}

/// Each vertex is a party. An edge is known to one of its ends, or to both.
fn with_a_manifest(case: &Case) -> (Value, u64) {
    let (whole, mut rng) =
        (json!(case.instance), rand_chacha::ChaCha8Rng::seed_from_u64(case.seed));
    let [variables, edges] = ["variables", "constraints"].map(|key| whole[key].as_array().unwrap());
    let ignorant: Vec<_> =
        edges.iter().map(|edge| &edge["scope"][rng.random_range(0..3)]).collect();
    let run = Parties::new(
        case.protocol,
        variables.iter().map(|x| {
            let knows = |(edge, ignorant): &(&Value, &&Value)| {
                edge["scope"].as_array().unwrap().contains(&x["name"]) && ***ignorant != x["name"]
            };
            let own: Vec<_> =
                edges.iter().zip(&ignorant).filter(knows).map(|(edge, _)| edge).collect();
            (
                json!([x]),
                json!({"format": "discsp/1", "variables": variables, "constraints": own})
                    .to_string(),
            )
        }),
    );
    let settings = json!({"timeout_seconds": 100, "resend_milliseconds": 10, "detect_solutions": case.detects_solutions});
    edit(&run.manifest(), |manifest| manifest["settings"] = settings);
    let start = |party| {
        run.start(
            party,
            &format!("--loss 0.2 --state-dir {} --log-dir {}", run.0.path("state"), case.logs),
        )
    };
    let mut agents: Vec<_> = (1..=variables.len()).map(|party| Some(start(party))).collect();
    let mut kills = 0;
    for _ in 0..8 {
        std::thread::sleep(Duration::from_millis(rng.random_range(0..200)));
        let victim = rng.random_range(0..agents.len());
        if agents[victim].take_if(|agent| agent.is_running()).is_some() {
            (agents[victim], kills) = (Some(start(victim + 1)), kills + 1);
        }
    }
    let said: Vec<_> = agents.into_iter().flatten().map(|agent| result(agent, 0)).collect();
    assert!(said.iter().all(|one| one["result"] == said[0]["result"]), "seed {}", case.seed);
    let value = |name: &Value| said.iter().find_map(|one| one["assignment"].get(name.as_str()?));
    let is_broken = |edge: &Value| value(&edge["scope"][0]) == value(&edge["scope"][1]);
    assert!(said[0]["result"] == "unsat" || !edges.iter().any(is_broken), "seed {}", case.seed);
    (said[0]["result"].clone(), kills)
}

#[test]
fn a_short_soak_of_exported_agents() {
    soak(12, 4, exported);
}

#[test]
fn a_short_soak_of_parties() {
    soak(6, 6, with_a_manifest);
}

#[test]
#[ignore = "takes minutes"]
fn the_long_soak_of_exported_agents() {
    soak(200, 2, exported);
}

#[test]
#[ignore = "takes minutes"]
fn the_long_soak_of_parties() {
    soak(200, 6, with_a_manifest);
}
