//! `checker agent --manifest`

use super::tools::*;
use crate::harness::*;
use serde_json::{Value, json};
use std::fs;

fn assert_solves_the_example(protocol: &str) {
    let run = Parties::hospital(protocol);
    let logs = run.0.path("logs");
    // A party may list the values in an order of its own.
    edit(&run.instance(2), |file| file["variables"][0]["domain"] = json!([3, 5, 1, 4, 2]));
    let agents =
        [3, 1, 2].map(|party| run.start(party, &format!("--timeout 100 --log-dir {logs}")));
    assert_eq!(pooled(agents), schedule(), "{protocol}");
    assert_eq!(json(&format!("conform {logs}"), 0)["result"], "sat", "{protocol}");
}

#[test]
fn each_family_enforces_constraints_that_one_party_alone_knows() {
    at_once(ONE_OF_EACH_FAMILY.into_iter().chain(["agile-abt-dom-deg"]), assert_solves_the_example);
}

#[test]
#[ignore = "takes some seconds"]
fn every_protocol_does_so() {
    protocols()
        .chunks(8)
        .for_each(|some| at_once(some, |protocol| assert_solves_the_example(protocol)));
}

#[test]
fn a_party_may_use_any_format_or_have_no_constraint_and_under_mas_no_variable() {
    let variable = |name| json!([{"name": name, "domain": [1, 2]}]);
    let xcsp = r#"<instance format="XCSP3" type="CSP"><variables><var id="b">1..2</var><var id="a">1 2</var>
        </variables><constraints><intension>gt(a,b)</intension></constraints></instance>"#;
    let nothing = json!({"format": "discsp/1", "variables": [], "constraints": []}).to_string();
    let run = Parties::new("abt", [(variable("a"), nothing.clone()), (variable("b"), xcsp.into())]);
    assert_eq!(pooled([1, 2].map(|party| run.start(party, ""))), json!({"a": 2, "b": 1}));

    let parties =
        [(json!([]), xcsp.into()), (variable("a"), nothing.clone()), (variable("b"), nothing)];
    let run = Parties::new("mas", parties);
    let said = [1, 2, 3]
        .map(|party| run.start(party, ""))
        .map(|agent| result(agent, 0)["assignment"].clone());
    assert_eq!(said, [json!({"a": 2, "b": 1}), json!({"a": 2}), json!({"b": 1})]);
}

#[test]
fn a_changed_manifest_is_refused_by_both_sides() {
    let changes: [fn(&mut Value); 5] = [
        |manifest| manifest["protocol"] = json!("abt"),
        |manifest| manifest["options"] = json!({"rule": 5}),
        |manifest| manifest["parties"][0]["variables"][0]["domain"] = json!([5, 4, 3, 2, 1]),
        |manifest| manifest["parties"][2]["name"] = json!("taxi"),
        |manifest| manifest["parties"].as_array_mut().unwrap().swap(0, 1),
    ];
    at_once(changes, |change| {
        let run = Parties::hospital("abtr-db");
        let changed = run.0.write("changed.json", fs::read_to_string(run.manifest()).unwrap());
        edit(&changed, change);
        let agents = [(run.manifest(), 1), (changed, 2), (run.manifest(), 3)];
        for agent in
            agents.map(|(manifest, party)| run.start_under(&manifest, party, "--timeout 3"))
        {
            gives_up(agent, "other-terms", "it holds a different manifest");
        }
    });
}

/// The third party has a valid key. It lists that key as the lab's, and takes the lab's address.
#[test]
fn a_party_cannot_pose_as_another_and_the_run_goes_on_once_that_one_comes() {
    let run = Parties::hospital("abtr-db");
    let forged = run.0.write("forged.json", fs::read_to_string(run.manifest()).unwrap());
    edit(&forged, |manifest| {
        let [lab, own] = [1, 2].map(|at| manifest["parties"][at]["public_key"].clone());
        (manifest["parties"][1]["public_key"], manifest["parties"][2]["public_key"]) = (own, lab);
    });
    let honest = [1, 3].map(|party| run.start(party, "--verbose"));
    let impostor = run.start_under(&forged, 3, "");
    wait_until(|| honest[0].errors().contains("waiting for party \"p2\""));
    assert!(honest.iter().all(|agent| !agent.errors().contains("shook hands with party \"p2\"")));
    drop(impostor);
    assert_eq!(pooled([run.start(2, "")].into_iter().chain(honest)), schedule());
}

#[test]
fn the_journal_of_a_run_that_has_ended_does_not_answer_for_a_new_one() {
    let run = Parties::hospital("abtr-db");
    let state = format!("--state-dir {}", run.0.path("state"));
    assert_eq!(pooled([1, 2, 3].map(|party| run.start(party, &state))), schedule());
    edit(&run.instance(2), |file| file["constraints"][0]["forbidden"] = json!([[2]]));
    let arguments = format!("agent --manifest {} {} {state}", run.manifest(), run.own(2));
    refused(
        &arguments,
        "agent-2.journal: it belongs to another run, or this agent's files have changed",
    );
    let fresh = [2, 3].map(|party| run.start(party, ""));
    let (code, output, errors) = run.start(1, &state).finish_with_errors();
    assert_eq!((code, &*output), (Some(2), ""));
    assert!(errors.contains("party \"p2\" is starting a new one"), "{errors}");
    let words = "it left, as its --state-dir holds a run that has ended";
    wait_until(|| fresh.iter().all(|party| party.errors().contains(words)));
}

/// More than one datagram holds.
#[test]
fn a_party_may_mention_a_thousand_variables() {
    let variables: Vec<_> =
        (0..1_000).map(|n| json!({"name": format!("v{n}"), "domain": [0]})).collect();
    let all =
        json!({"scope": variables.iter().map(|x| &x["name"]).collect::<Vec<_>>(), "allowed": []});
    let file = |constraints| {
        json!({"format": "discsp/1", "variables": variables, "constraints": constraints})
            .to_string()
    };
    let run =
        Parties::new("aas", [(json!(variables), file(json!([]))), (json!([]), file(json!([all])))]);
    for agent in [1, 2].map(|party| run.start(party, "--loss 0.1")) {
        assert_eq!(result(agent, 0)["result"], "unsat");
    }
}

#[test]
fn all_parties_are_told_if_their_copies_are_too_many() {
    let variables = |prefix: &str, count| -> Vec<_> {
        (0..count).map(|n| json!({"name": format!("{prefix}{n}"), "domain": [0]})).collect()
    };
    let mentioning = |variables: &[Value]| {
        let constraints: Vec<_> =
            variables.iter().map(|x| json!({"scope": [x["name"]], "forbidden": []})).collect();
        json!({"format": "discsp/1", "variables": variables, "constraints": constraints})
            .to_string()
    };
    let (a, b) = (variables("a", 2_600), variables("b", 1));
    let parties = |mentioned| {
        let others = [variables("b", 1), variables("c", 1)];
        let others = others.map(|own| (json!(own), mentioning(&a[..mentioned])));
        Parties::new("abt", [(json!(a), mentioning(&b))].into_iter().chain(others))
    };
    let run = parties(2_600);
    refused(&format!("manifest check {} {}", run.manifest(), run.own(2)), "over the limit of 5000");
    let run = parties(1_300);
    for agent in [1, 2, 3].map(|party| run.start(party, "--loss 0.2")) {
        gives_up(agent, "unfit", " cop");
    }
}

#[test]
fn an_old_key_in_one_manifest_gets_one_diagnosis() {
    let run = Parties::hospital("abt");
    let old = run.0.write("old.json", fs::read_to_string(run.manifest()).unwrap());
    let key = json(&format!("keygen --output {}", run.0.path("old.key")), 0)["public_key"].clone();
    edit(&old, |manifest| manifest["parties"][1]["public_key"] = key);
    let agents = [run.start_under(&old, 1, "--timeout 6"), run.start(2, "--timeout 6")];
    for (.., errors) in agents.map(Background::finish_with_errors) {
        assert!(errors.contains("different manifest") && !errors.contains("wrong key"), "{errors}");
    }
}
