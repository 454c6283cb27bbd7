//! An outside protocol's own contract.

use serde_json::{Value, json};
use std::process::Command;

#[track_caller]
fn json(arguments: &str, code: i32) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pruning"));
    let output = command.args(arguments.split_whitespace()).arg("--json").output().unwrap();
    assert_eq!(output.status.code(), Some(code), "{arguments}\n{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn a_check_judges_its_clauses() {
    let scope = "pruning --agents 3 --instances 40 --property keeps-contract";
    let report = json(scope, 0);
    let clauses = report["clauses"].as_array().unwrap();
    assert_eq!((&report["contract"], clauses.len()), (&json!("kept"), 4));
    assert!(clauses.iter().all(|clause| clause["judged"].as_u64() > Some(0)), "{clauses:?}");
    let report = json(&format!("{scope} --hasty"), 1);
    assert_eq!(report["contract"], "broken");
    assert!(report["counterexamples"][0]["explanation"].to_string().contains("`drop-with-cause`"));
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_prove_its_theorem() {
    let report = json("prove pruning", 0);
    assert_eq!(report["properties"][0]["verdict"], "proved");
    let report = json("prove pruning --hasty", 1);
    assert_eq!(report["broken_clauses"], json!(["drop-with-cause"]));
    assert_eq!(report["properties"][0]["verdict"], "violated");
    let report = json("prove pruning-draft", 3);
    let obligations = report["obligations"].as_array().unwrap();
    let failed: Vec<_> = obligations.iter().filter(|one| one["status"] != "holds").collect();
    assert_eq!(failed.len(), 1);
    assert_eq!(failed[0]["counter_model"]["in_flight"], json!(["news(A1,value1) to A1"]));
}

#[test]
fn the_manual_quotes_it_truly() {
    let page = include_str!("../../../docs/proofs.md");
    let source = [include_str!("../src/contract.rs"), include_str!("../src/main.rs")].concat();
    let blocks = page.split("```rust,ignore").skip(1).filter_map(|rest| rest.split("```").next());
    let lines: Vec<_> = blocks.flat_map(str::lines).map(str::trim).collect();
    assert!(lines.len() > 5);
    lines.iter().for_each(|line| assert!(source.contains(line), "{line}"));
}
