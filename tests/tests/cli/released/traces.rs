//! Traces, and the instance file.

use super::{assert_keeps, stored, stored_json};
use crate::harness::*;
use serde_json::json;

#[test]
fn an_instance_is_read_and_its_seed_still_gives_it() {
    let solved = json("solve abt --instance tests/released/instance.json", 0);
    assert_eq!(solved["assignment"], json!({"x1": 1, "x2": 1, "x3": 1, "x4": 3}));
    let again = text("generate uniform --agents 4 --domain 3 --density 0.7 --tightness 0.4", 0);
    assert_keeps(&again.parse().unwrap(), &stored_json("instance.json"), "instance.json");
}

#[test]
fn every_trace_replays_with_its_options_to_the_same_violations() {
    let replays = stored_json("replays.json");
    let replays = replays.as_object().unwrap();
    assert_eq!(replays.len(), stored("traces").read_dir().unwrap().count());
    for (name, released) in replays {
        assert_keeps(
            &json(&format!("replay tests/released/traces/{name}.json"), 1),
            released,
            name,
        );
    }
}

#[test]
fn a_false_loop_shows_its_steps_and_says_why_it_is_none() {
    let replay = "replay tests/released/false-loop.json";
    let why =
        "Steps 53 to 55 are no livelock: the loop starves the message ok? x3=2 from A3 to A2.";
    let (shown, report) = (text(replay, 1), json(replay, 1));
    assert!(shown.contains("  55.  A4 → A2") && shown.contains(why), "{shown}");
    assert!(!shown.contains("can repeat for ever") && !shown.contains("\nLoop\n"));
    assert_eq!((&report["steps"], &report["false_loop"]), (&json!(55), &json!(why)));
    assert!(
        report["loop_start"].is_null() && !report["violations"].to_string().contains("terminates")
    );
    for format in ["html", "svg", "mermaid", "itf"] {
        let drawn = text(&format!("{replay} --format {format}"), 1);
        assert!(drawn.contains("are no livelock") && !drawn.contains("loop for ever"), "{format}");
    }
}

#[test]
fn a_true_loop_whose_messages_change_places_is_still_a_livelock() {
    let report = json("replay tests/released/shifted-loop.json", 1);
    assert_eq!((&report["property"], &report["loop_start"]), (&json!("terminates"), &json!(19)));
    assert!(report["violations"].to_string().contains("the deliveries of steps 20 to 23"));
}
