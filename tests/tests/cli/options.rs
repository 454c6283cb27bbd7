//! Options and properties that are declared once, and `--only`.

use crate::harness::*;
use crate::plugins::failure;
use crate::synchronous::{self, Agent};
use checker::prelude::*;
use serde_json::json;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

#[test]
fn only_keeps_to_one_kind_and_says_so() {
    for (kind, other, all) in [("solvable", "unsolvable", 15), ("unsolvable", "solvable", 1)] {
        let scope = format!("abt --agents 3 --instances 40 --only {kind}");
        for more in ["", "--draw independent", "--mode random --walks 40", "--pairs 2"] {
            let scope = &json(&format!("{scope} {more}"), 0)["scope"];
            assert_eq!(
                [&scope["only"], &scope[kind], &scope[other]],
                [&json!(kind), &json!(40), &json!(0)]
            );
        }
        assert!(text(&scope, 0).contains(&format!("Only {kind} instances were checked.")));
        let report = json(&format!("abt --agents 2 --all-instances --only {kind}"), 0);
        assert_eq!(report["instances"], all);
    }
    assert!(
        text("abt --agents 3 --instances 9 --only unsolvable", 0).contains("--only leaves out")
    );
    refused("abt --agents 1 --only unsolvable", "no instance with 1 agent");
    refused("abt --instance examples/k4-3-colors.json --only solvable", "cannot be used with");
    let late = json("abt --agents 4 --only solvable --time-limit 0", 3);
    assert_eq!(late["limits_reached"], json!(["time-limit"]));
}

#[test]
fn shards_of_different_kinds_do_not_merge() {
    let (scratch, scope) = (Scratch::new(), "abt --agents 3 --instances 20 --mode exhaustive");
    let part = |name, more| crate::shards::shard(&scratch, name, &format!("{scope} {more}"));
    let first = part("1", "--only solvable --shard 1/2");
    let merged = json(&format!("merge {first} {}", part("2", "--only solvable --shard 2/2")), 0);
    assert_eq!(merged["scope"], json(&format!("{scope} --only solvable"), 0)["scope"]);
    refused(
        &format!("merge {first} {}", part("3", "--shard 2/2")),
        r#"only "solvable" against null"#,
    );
}

#[test]
fn an_experiment_labels_each_variant_by_what_it_changes() {
    let scratch = Scratch::new();
    let experiment = |more: &str| {
        format!(
            "experiment --class queens --agents 4 --instances 1 --output {} {more}",
            scratch.path("e")
        )
    };
    let rows =
        json(&experiment("--protocols abt,abtr-db,abtr-db:rule=5 --discard-nogoods"), 0)["rows"]
            .clone();
    let labels: Vec<_> = rows.as_array().unwrap().iter().map(|row| &row["protocol"]).collect();
    assert_eq!(labels, ["abt", "abtr-db:discard-nogoods", "abtr-db:rule=5:discard-nogoods"]);
    refused(&experiment("--protocols abt --rule 5"), "none of these protocols takes --rule");
    refused(&experiment("--protocols abt --without x"), "none of these protocols has the repair");
    refused(&experiment("--protocols abtr-db:rule=5:rule=6"), "sets one option twice");
    refused(&experiment("--protocols abt:"), "an option after each colon");
    let labelled = json("abtr-db:rule=5:as-printed --agents 3 --instances 20", 1);
    assert_eq!(labelled["options"], json!({"rule": 5, "repairs": []}));
    refused(&experiment("--protocols abt:rule=5"), "abt takes no --rule");
    refused(&experiment("--protocols abtr-db,abtr-db:rule=6"), "names one twice");
}

#[test]
fn a_file_with_an_option_that_its_protocol_lacks_is_refused() {
    let scratch = Scratch::new();
    let stored =
        std::fs::read_to_string(root().join("counterexamples/catalog/rule5.json")).unwrap();
    for (key, value, words) in [
        ("max_weight", json!(3), "abtr-db takes no --max-weight"),
        ("rule", json!(300), "takes --rule 5 or 6, not 300"),
        ("rule", json!(null), "need a rule"),
        ("discard_nogoods", json!("yes"), "true or false"),
    ] {
        let mut trace: serde_json::Value = serde_json::from_str(&stored).unwrap();
        trace["options"][key] = value;
        refused(&format!("replay {}", scratch.write("trace.json", trace)), words);
    }
}

fn property(name: &'static str) -> PropertyOf<Agent> {
    PropertyOf::new(name, "it holds", "an agent runs")
}

#[test]
fn a_plugin_whose_names_would_be_misread_is_refused() {
    let with_options = |names: &[&'static str]| {
        let declare = |definition: Definition<_>, &name| {
            definition.with_option(ProtocolOption::flag(name, ""))
        };
        Plugin::define(
            "own",
            "",
            names.iter().fold(synchronous::definition(), declare),
            Suite::general(),
        )
    };
    let with_property = |name| {
        Plugin::define("own", "", synchronous::definition(), Suite::general().with(property(name)))
    };
    for (plugin, words) in [
        (with_options(&["seed"]), r#"the option name "seed" is taken"#),
        (with_options(&["repairs"]), "is taken"),
        (with_options(&["max_weight"]), "letters and digits"),
        (with_options(&["quiet", "quiet"]), "two of its options"),
        (with_property("terminates"), "two of its properties"),
        (with_property("<b>"), "letters and digits"),
    ] {
        let said = failure(plugin, "--agents 2");
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn a_check_that_reads_more_than_it_may_gets_no_pass() {
    let calls = AtomicU32::new(0);
    let counting = property("counting").on_step(move |_, judge| {
        judge.require(calls.fetch_add(1, Relaxed) % 1_000 != 999, String::new)
    });
    let plugin =
        Plugin::define("own", "", synchronous::definition(), Suite::general().with(counting));
    let report = failure(plugin, "--agents 2 --instances 5");
    assert!(report.contains("own: inconclusive"), "{report}");
    assert!(report.contains("The check of counting cannot be trusted"), "{report}");
}
