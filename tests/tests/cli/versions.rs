//! Progress files and shards that another version of the toolkit or of a protocol has stored.

use crate::harness::*;
use serde_json::{Value, json};

const SCOPE: &str = "abtr-db --agents 3 --instances 20 --mode exhaustive";
const NEW: &str = "signatures-unique";

/// Stores a check as a progress file and as two shards. `edit` changes the plan of the first two of these,
/// and each of their tallies. Returns the reports of finishing it in both ways.
fn finished(
    scope: &str,
    code: i32,
    edit: impl Fn(Option<&mut Value>, Option<&mut Value>),
) -> [Value; 2] {
    let scratch = Scratch::new();
    let resume = format!("{scope} --resume {}", scratch.path("progress"));
    run(&resume);
    let edited = |line: &str| {
        let mut line: Value = serde_json::from_str(line).unwrap();
        edit(line.get_mut("plan"), None);
        edit(None, line.get_mut("tally"));
        format!("{line}\n")
    };
    let lines = std::fs::read_to_string(scratch.path("progress")).unwrap();
    scratch.write("progress", lines.lines().map(edited).collect::<String>());

    let [mut first, second] = [1, 2].map(|i| json(&format!("{scope} --shard {i}/2"), code));
    edit(first["part"].get_mut("plan"), None);
    edit(None, first["part"].get_mut("tally"));
    let merge = format!("merge {} {}", scratch.write("1", first), scratch.write("2", second));
    let reports = [json(&resume, code), json(&merge, code)];
    let again = json(&resume, code);
    assert!(again["states"] == reports[0]["states"] && !is_redone(&again), "{again}");
    reports
}

fn is_redone(report: &Value) -> bool {
    report["notes"].to_string().contains("redone")
}

/// A mark on the stored work, by which to tell whether it was kept.
fn inflate(tally: Option<&mut Value>) {
    tally.into_iter().for_each(|tally| tally["states"] = json!(1_000_000));
}

fn forget(plan: &mut Value, name: &str) {
    for key in ["properties", "offered"] {
        plan[key].as_array_mut().unwrap().retain(|known| known != name);
    }
}

#[test]
fn the_work_of_another_version_is_kept() {
    for report in finished(SCOPE, 0, |plan, tally| {
        inflate(tally);
        for plan in plan.into_iter() {
            plan["version"] = json!("0.0.9");
            // It had a property that is gone, and listed the others in another order.
            for key in ["properties", "offered"] {
                plan[key].as_array_mut().unwrap().push(json!("since-removed"));
                plan[key].as_array_mut().unwrap().reverse();
            }
        }
    }) {
        assert!(report["states"].as_u64() >= Some(1_000_000) && !is_redone(&report), "{report}");
        assert_eq!(report["properties"], json(SCOPE, 0)["properties"]);
    }
}

#[test]
fn the_work_of_another_revision_or_draw_is_redone() {
    for (key, words) in
        [("revision", "revision 7 of abtr-db, not 1"), ("digest", "other instances")]
    {
        for report in finished(SCOPE, 0, |plan, tally| {
            inflate(tally);
            plan.into_iter().for_each(|plan| plan[key] = json!(7));
        }) {
            assert_eq!(report["states"], json(SCOPE, 0)["states"]);
            assert!(is_redone(&report) && report["notes"].to_string().contains(words), "{report}");
        }
    }
}

#[test]
fn a_violation_that_no_longer_replays_is_looked_for_again() {
    let scope = format!("{SCOPE} --rule 5");
    for report in finished(&scope, 1, |_, tally| {
        for find in tally.into_iter().filter_map(|tally| tally["finds"].get_mut(NEW)) {
            find["schedule"]["steps"] = json!([]);
        }
    }) {
        assert!(is_redone(&report), "{report}");
        assert_eq!(report["properties"], json(&scope, 1)["properties"]);
    }
}

#[test]
fn a_newer_property_gets_no_pass_from_older_work_but_can_fail() {
    let older = |plan: Option<&mut Value>, _: Option<&mut Value>| {
        plan.into_iter().for_each(|plan| forget(plan, NEW))
    };
    for report in finished(SCOPE, 0, older) {
        assert!(!report["properties"].to_string().contains(NEW));
        assert!(["unchecked", "notes"].iter().all(|key| report[key].to_string().contains(NEW)));
    }
    for report in finished(&format!("{SCOPE} --rule 5"), 1, older) {
        assert_eq!(entry(&report["properties"], "name", NEW)["verdict"], "violated");
    }
}

#[test]
fn a_check_of_other_properties_is_another_check() {
    let scratch = Scratch::new();
    let resume = format!("{SCOPE} --resume {}", scratch.path("progress"));
    text(&format!("{resume} --property terminates"), 0);
    refused(&resume, "it is of another check: properties");
}
