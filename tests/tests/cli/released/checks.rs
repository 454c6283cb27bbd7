//! Reports, shards and progress files.

use super::{assert_keeps, copy, stored_json, without_contract};
use crate::harness::*;
use crate::shards::shard;
use serde_json::{Value, json};
use std::fs;

/// The command of the shards and the progress file at the top of `tests/released/`.
const SCOPE: &str = "abtr-db --agents 3 --instances 12 --max-states 100 --walks 24";

/// What that release reported for the whole, with all that it did not count.
#[track_caller]
fn assert_is_the_whole(report: &Value) {
    let fresh = json(&format!("{SCOPE} --draw independent --no-control"), 0);
    assert_eq!((&fresh["exhausted"], &fresh["states"]), (&json!(11), &json!(151)));
    for key in
        ["verdict", "scope", "exhausted", "states", "repeats", "nontrivial", "exhausted_nontrivial"]
    {
        assert_eq!(report[key], fresh[key], "{key}");
    }
    assert_eq!(
        report["properties"],
        json!(without_contract(fresh["properties"].as_array().unwrap()))
    );
    assert_eq!(
        (&report["unchecked"], &report["contract"]),
        (&json!(["keeps-contract"]), &Value::Null)
    );
    assert!(report["notes"].to_string().contains("may be too low"), "{}", report["notes"]);
}

#[test]
fn a_progress_file_is_resumed_with_the_draw_that_started_it() {
    let (scratch, stored) = (Scratch::new(), root().join("tests/released/progress.jsonl"));
    let file = scratch.write("progress", fs::read_to_string(stored).unwrap());
    let resume = format!("{SCOPE} --resume {file}");
    refused(&format!("{resume} --draw distinct"), "give both the same --draw");
    assert_is_the_whole(&json(&resume, 0));
    assert_is_the_whole(&json(&resume, 0));
}

#[test]
fn shards_merge_with_each_other_and_with_new_ones_of_their_draw() {
    let (scratch, first) = (Scratch::new(), "tests/released/shard-1.json");
    assert_is_the_whole(&json(&format!("merge {first} tests/released/shard-2.json"), 0));
    let second = |draw| shard(&scratch, "2.json", &format!("{SCOPE} --shard 2/2 --draw {draw}"));
    assert_is_the_whole(&json(&format!("merge {first} {}", second("independent")), 0));
    refused(&format!("merge {first} {}", second("distinct")), "give both the same --draw");
}

#[test]
fn of_a_shard_that_was_cut_short_only_what_it_reached_is_counted() {
    let stored = fs::read_to_string(root().join("tests/released/shard-1.json")).unwrap();
    let mut shard: Value = serde_json::from_str(&stored).unwrap();
    let tally = &mut shard["part"]["tally"];
    (tally["exhausted"], tally["walked"], tally["too_big"]) = (json!(2), json!(0), json!([]));
    tally["stop"] = json!("time-limit");
    let scratch = Scratch::new();
    let report = json(&format!("merge {}", scratch.write("cut.json", shard)), 3);
    assert_eq!(entry(&report["properties"], "name", "terminates")["judged"], 2);
}

/// However the job in `checks/NAME` is finished, its report has the figures that the release gave.
#[track_caller]
fn assert_ends_as_released(name: &str, scope: &str, code: i32) {
    let folder = format!("checks/{name}");
    let (scratch, released) = (copy(&folder), stored_json(&format!("{folder}/report.json")));
    let [progress, first, second] =
        ["progress.jsonl", "shard-1.json", "shard-2.json"].map(|file| scratch.path(file));
    let new = shard(&scratch, "new.json", &format!("{scope} --draw independent --shard 2/2"));
    for command in [
        format!("{scope} --draw independent --no-control"),
        format!("merge {first} {second}"),
        format!("merge {first} {new}"),
        format!("{scope} --resume {progress}"),
        // By now the file has lines of both versions.
        format!("{scope} --resume {progress}"),
    ] {
        let report = json(&command, code);
        assert_keeps(&report, &still_promised(released.clone(), &report), &command);
    }
}

/// The release gave a verdict even on a property that no instance judged. A job that is done again has
/// the later repairs too.
fn still_promised(mut released: Value, report: &Value) -> Value {
    let mut repairs = report["options"]["repairs"].clone();
    repairs.as_array_mut().unwrap().retain(|repair| repair != "return-histories");
    assert_eq!(repairs, released["options"]["repairs"]);
    released["options"]["repairs"] = report["options"]["repairs"].clone();
    for key in ["seconds", "notes", "unchecked"] {
        released.as_object_mut().unwrap().remove(key);
    }
    for property in released["properties"].as_array_mut().unwrap() {
        if entry(&report["properties"], "name", property["name"].as_str().unwrap())["judged"] == 0 {
            property["verdict"] = json!("inconclusive");
        }
    }
    released
}

#[test]
fn a_job_keeps_its_violations() {
    let scope = "abtr-db --rule 5 --agents 3 --instances 12 --mode exhaustive";
    assert_ends_as_released("rule-5", scope, 1);
}

#[test]
fn a_job_keeps_a_violation_that_takes_a_crash() {
    let scope = "mas --without repeat-accepted --without address-lives --crashes 1 \
                 --agents 3 --domain 3 --instances 6 --mode random --walks 120";
    assert_ends_as_released("mas-crashes", scope, 1);
}

#[test]
fn a_job_of_searches_keeps_its_marks_and_peaks() {
    let scope = "mas-cluster --agents 3 --domain 4 --instances 6 --mode exhaustive";
    assert_ends_as_released("mas-cluster", scope, 0);
}

#[test]
fn a_job_of_walks_keeps_its_marks_and_peaks() {
    let scope = "mas-spawn --agents 3 --domain 4 --instances 6 --mode random --walks 48";
    assert_ends_as_released("mas-spawn", scope, 0);
}
