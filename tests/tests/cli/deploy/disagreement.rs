//! Configs that were edited after the export.

use super::tools::*;
use crate::harness::*;
use serde_json::{Value, json};

/// Three agents, of which only the last two share a constraint: they differ.
fn pair(protocol: &str, scratch: &Scratch) -> Exported {
    let graph = scratch.write("pair.col", "p edge 3 1\ne 2 3\n");
    Exported::new(&format!("{protocol} --instance {graph} --colors 3 --timeout 60"), "127.0.0.1", 3)
}

fn drop_a_value(config: &mut Value) {
    config["share"]["variables"][0]["domain"].as_array_mut().unwrap().remove(0);
}

#[test]
fn a_share_that_contradicts_itself_is_refused_at_once() {
    fn unseal(config: &mut Value) -> &mut Value {
        config.as_object_mut().unwrap().remove("seal");
        config
    }
    let cases: [(_, fn(&mut Value), _); 6] = [
        (
            "abt",
            |c| c["share"]["variables"][0]["domain"].as_array_mut().unwrap().reverse(),
            "a domain was changed",
        ),
        ("abt", |c| drop_a_value(unseal(c)), "constraints[0]: it was written for another domain"),
        ("agile-abt-dom", |c| drop_a_value(unseal(c)), "has 2 values, and all agents count on 3"),
        (
            "abt",
            |c| c["share"]["constraints"][0]["scope"][0] = json!(0),
            "not one that this agent can enforce",
        ),
        (
            "mas",
            |c| c["share"]["constraints"][0]["scope"][0] = json!(0),
            "not one that this agent can enforce",
        ),
        ("mas", |c| c["share"]["constraints"] = json!([]), "all agents count on one that mentions"),
    ];
    for (protocol, change, words) in cases {
        let run = pair(protocol, &Scratch::new());
        run.edit(2, change);
        refused(&format!("agent --config {}", run.config(2)), words);
    }
}

/// Without its constraint, the second agent would never write to the third, and both would take one value.
#[test]
fn nobody_answers_if_two_ends_of_a_constraint_disagree() {
    let changes: [fn(&mut Value); 2] = [
        |c| c["share"]["constraints"] = json!([]),
        |c| c["share"]["constraints"][0]["tuples"] = json!([]),
    ];
    at_once(itertools::iproduct!(["abt", "afc"], [2, 3], changes), |(protocol, edited, change)| {
        let run = pair(protocol, &Scratch::new());
        run.edit(edited, change);
        for agent in [1, 2, 3].map(|agent| run.start(agent, "")) {
            gives_up(agent, "disagreement", "disagree about a constraint");
        }
    });
}

/// The third agent cannot reach the second, so it never learns that the second lacks their constraint.
#[test]
fn the_first_agent_tells_no_outcome_before_all_partners_have_agreed() {
    let run = pair("abt", &Scratch::new());
    run.edit(2, |config| config["share"]["constraints"] = json!([]));
    run.edit(3, |config| {
        config["peers"][1]["address"] = json!(format!("127.0.0.1:{}", free_port()))
    });
    let logs = run.scratch.path("logs");
    let agents =
        [run.start(1, &format!("--log-dir {logs}")), run.start(2, ""), run.start(3, "--timeout 2")];
    agents.into_iter().for_each(|agent| gives_up(agent, "no-reply", "\"A2\""));
    assert!(
        std::fs::read_to_string(format!("{logs}/agent-1.jsonl"))
            .unwrap()
            .contains("\"solution\":[0,0,0]")
    );
}

#[test]
fn a_mas_agent_cannot_rejoin_with_other_constraints() {
    let run = Exported::new(&format!("mas --instance {K4} --timeout 60"), "127.0.0.1", 4);
    let (first, second) = (run.start(1, "--verbose"), run.start(2, ""));
    wait_until(|| first.errors().contains("agrees with agent \"A2\""));
    drop(second);
    run.edit(2, |config| config["share"]["constraints"][0]["tuples"] = json!([]));
    let _second = run.start(2, "");
    gives_up(first, "disagreement", "has other constraints than when");
}

/// The defect needs a schedule that is likely but not certain.
#[test]
fn an_agent_does_not_print_a_solution_that_breaks_its_own_constraint() {
    let arguments = "abt --as-printed --instance examples/abt-silent-backtrack.json --timeout 60";
    let is_rejected = |_| {
        let run = Exported::new(arguments, "127.0.0.1", 3);
        let ends = [1, 2, 3].map(|agent| run.start(agent, "")).map(Background::finish_with_errors);
        let rejecter =
            ends.iter().find(|(_, output, _)| output.contains("\"cause\":\"wrong-solution\""));
        rejecter.inspect(|(code, ..)| assert_eq!(*code, Some(3))).is_some()
    };
    assert!((0..50).any(is_rejected));
}
