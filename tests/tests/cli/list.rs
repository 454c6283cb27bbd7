//! `checker list`

use crate::harness::*;
use serde_json::Value;
use std::collections::BTreeSet;

fn names<'a>(array: &'a Value, key: &'a str) -> impl Iterator<Item = &'a str> {
    array
        .as_array()
        .unwrap()
        .iter()
        .map(move |item| item.get(key).unwrap_or(item).as_str().unwrap())
}

#[test]
fn the_plain_list_names_every_protocol_on_one_screen() {
    let shown = text("list", 0);
    assert!(shown.lines().count() < 24 && shown.lines().all(|line| line.len() <= 80), "{shown}");
    let words: BTreeSet<_> = shown.split([' ', ',', '\n']).collect();
    assert!(protocols().iter().all(|name| words.contains(&**name)));
    assert!(text("list --verbose", 0).contains("a nogood's receiver moves behind its sender"));
}

#[test]
fn one_protocol_is_shown_with_all_that_the_json_has() {
    for protocol in json("list", 0)["protocols"].as_array().unwrap() {
        let name = protocol["name"].as_str().unwrap();
        let shown = unwrapped(&text(&format!("list {name}"), 0));
        let lists =
            [("options", "name"), ("repairs", "name"), ("properties", ""), ("messages", "meaning")];
        let words = lists.iter().flat_map(|(list, key)| names(&protocol[list], key));
        for words in words.chain(protocol["source"].as_str()) {
            assert!(shown.contains(words), "{name}: {words}");
        }
    }
    assert!(text("list awc", 0).contains("(FIFO)") && text("list abt", 0).contains("in any order"));
    assert!(text("list mas", 0).contains("may crash") && !text("list mas", 0).contains("prove"));
    assert!(unwrapped(&text("list afc", 0)).contains("not-ok a forward check empties a domain"));
    let one = json("list abt-do-ng", 0);
    assert_eq!(names(&one["protocols"], "name").collect::<Vec<_>>(), ["abtr-approx-awc2"]);
    assert!(names(&one["properties"], "name").all(|name| name != "single-cpa"));
    refused("list abtr-bd", "did you mean \"abtr-db\"?");
}

#[test]
fn the_command_to_try_passes() {
    for name in ONE_OF_EACH_FAMILY {
        let shown = text(&format!("list {name}"), 0);
        let command = shown.split_once("\nTry\n").unwrap().1.lines().next().unwrap();
        text(
            &format!("{} --walks 200 --no-control", &command[command.find(" check ").unwrap()..]),
            0,
        );
    }
}

/// A run ends before `stop` is counted, and MAS counts only the first part of a message.
#[test]
fn the_listed_messages_are_those_that_are_sent() {
    let scratch = Scratch::new();
    let files = ["37", "44", "51"].map(|tightness| {
        let file = scratch.path(tightness);
        let class = "uniform --agents 8 --domain 4 --density 0.5";
        text(&format!("generate {class} --tightness 0.{tightness} --output {file}.json"), 0);
        file + ".json"
    });
    for protocol in json("list", 0)["protocols"].as_array().unwrap() {
        let name = protocol["name"].as_str().unwrap();
        let solved =
            files.each_ref().map(|file| json(&format!("solve {name} --instance {file}"), 0));
        let kinds =
            solved.iter().flat_map(|run| run["messages_by_kind"].as_object().unwrap().keys());
        let sent: BTreeSet<_> = kinds.map(String::as_str).chain(["stop"]).collect();
        let listed: BTreeSet<_> = names(&protocol["messages"], "kind").collect();
        assert!(sent.is_subset(&listed), "{name}: {sent:?}");
        assert!(sent == listed || protocol["shares_variables"] == true, "{name}: {sent:?}");
    }
}
