//! `--shard`, `merge` and `--resume`.

use crate::harness::*;

const PASSING: &str = "abt --agents 3 --instances 90 --mode exhaustive";

pub fn shard(scratch: &Scratch, name: &str, arguments: &str) -> String {
    scratch.write(name, run(&format!("{arguments} --json")).stdout)
}

#[test]
fn shards_merge_into_the_report_of_the_whole() {
    for (scope, code) in [
        (PASSING, 0),
        ("abt --agents 3 --instances 200 --mode exhaustive --as-printed", 1),
        ("abtr-db --agents 4 --mode random --walks 1000", 0),
        ("abtr-db --agents 4 --instances 20 --max-delays 2", 0),
        ("abt --agents 2 --instances 90 --draw independent --mode exhaustive", 0),
        ("abt --agents 2 --domain 1", 0),
        ("mas --agents 3 --instances 30 --mode exhaustive", 0),
    ] {
        let scratch = Scratch::new();
        let part = |i| shard(&scratch, &format!("{i}.json"), &format!("{scope} --shard {i}/3"));
        let merged = json(&format!("merge {}", [3, 1, 2].map(part).join(" ")), code);
        assert_eq!(timeless(merged), timeless(json(scope, code)), "{scope}");
    }
}

#[test]
fn a_merge_notices_missing_repeated_and_mismatched_shards() {
    let scratch = Scratch::new();
    let part = |name: &str, more: &str| shard(&scratch, name, &format!("{PASSING} {more}"));
    let (first, second) = (part("1", "--shard 1/2"), part("2", "--shard 2/2"));
    assert!(text(&format!("merge {first}"), 3).contains("shard 2 of 2 is missing"));
    refused(&format!("merge {first} {second} {first}"), "shard 1/2 is repeated");
    refused(&format!("merge {first} {}", part("3", "--shard 2/3")), "is shard 2/3");
    refused(&format!("merge {first} {}", part("4", "--shard 2/2 --seed 2")), "seed 1 against 2");
    refused(&format!("merge {first} {}", part("5", "")), "not made with --shard");
    refused(&format!("merge {first} {}", scratch.write("6", "")), &scratch.path("6"));
    refused(&format!("{PASSING} --shard 0/2"), "I from 1 to N");
    refused("abt --agents 3 --instances 2 --shard 3/3", "shard 3/3 is empty");
    refused("abt --instance examples/k4-3-colors.json --shard 1/2", "split a family");
}

#[test]
fn a_merge_never_upgrades_a_verdict() {
    let scratch = Scratch::new();
    let first = shard(&scratch, "1", &format!("{PASSING} --shard 1/2"));
    let late = shard(&scratch, "2", &format!("{PASSING} --shard 2/2 --time-limit 0"));
    assert_eq!(json(&format!("merge {first} {late}"), 3)["verdict"], "inconclusive");

    let mut worse = json(&format!("{PASSING} --shard 2/2"), 0);
    worse["verdict"] = "sampled".into();
    let worse = scratch.write("3", worse);
    assert_eq!(json(&format!("merge {first} {worse}"), 0)["verdict"], "sampled");

    let broken = shard(&scratch, "4", "abt --agents 3 --instances 400 --as-printed --shard 1/2");
    assert_eq!(json(&format!("merge {broken}"), 1)["verdict"], "violated");
}

#[test]
fn what_one_shard_does_not_exercise_another_may() {
    let (scratch, scope) =
        (Scratch::new(), "abt --agents 2 --all-instances --property unsat-sound");
    let part = |i| shard(&scratch, &format!("{i}.json"), &format!("{scope} --shard {i}/16"));
    assert_eq!(json(&format!("{scope} --shard 16/16"), 3)["unchecked"][1], "unsat-sound");
    let merged = json(&format!("merge {}", (1..=16).map(part).collect::<Vec<_>>().join(" ")), 0);
    assert_eq!(merged["properties"][0]["judged"], 14);
    assert_eq!(timeless(merged), timeless(json(scope, 0)));

    let mut inflated = json(&format!("{scope} --shard 2/16"), 0);
    inflated["part"]["tally"]["coverage"]["properties"]["unsat-sound"]["judged"] = 2.into();
    refused(&format!("merge {}", scratch.write("inflated", inflated)), "it covers more than");
}

#[test]
fn an_interrupted_check_carries_on_from_its_finished_instances() {
    let (scratch, scope) =
        (Scratch::new(), "abtr-db --agents 4 --instances 40 --max-states 2000 --walks 500");
    let (whole, file) = (json(&format!("{scope} --no-control"), 0), scratch.path("progress"));
    let resume = format!("{scope} --resume {file}");
    assert_eq!(timeless(json(&resume, 0)), timeless(whole.clone()));

    let written = std::fs::read_to_string(&file).unwrap();
    scratch.write("progress", &written[..written.len() / 3]);
    let part =
        json(&format!("{resume} --time-limit 0 --threads 1"), 3)["exhausted"].as_u64().unwrap();
    assert!(part > 0 && Some(part) < whole["exhausted"].as_u64(), "{part}");
    assert_eq!(timeless(json(&resume, 0)), timeless(whole));
    refused(&format!("{resume} --seed 2"), "another check: seed 1 against 2");

    let held = std::fs::File::open(&file).unwrap();
    held.lock().unwrap();
    refused(&resume, "another check is writing it");

    let other = scratch.write("notes.txt", "keep this");
    refused(&format!("{scope} --resume {other}"), "no progress file");
    assert_eq!(std::fs::read_to_string(other).unwrap(), "keep this");
}

#[test]
fn the_shards_of_an_experiment_merge_into_its_files() {
    let (scratch, design) = (
        Scratch::new(),
        "experiment --class queens --agents 4,5 --protocols abt,afc --instances 5",
    );
    let [whole, first, second, other, merged] =
        ["whole", "1", "2", "3", "merged"].map(|name| scratch.path(name));
    text(&format!("{design} --output {whole}"), 0);
    text(&format!("{design} --output {first} --shard 1/2"), 0);
    text(&format!("{design} --output {other} --shard 2/2 --repeats 2"), 0);
    text(&format!("{design} --output {second} --shard 2/2 --time-limit 0"), 3);
    assert!(
        run(&format!("merge {first} --output {merged}")).stderr.contains("shard 2 of 2 is missing")
    );
    text(&format!("merge {first} {second} --output {merged}"), 3);
    refused(&format!("merge {first} {other} --output {merged}"), "repeats 1 against 2");

    text(&format!("{design} --output {second} --shard 2/2"), 0);
    text(&format!("merge {first} {second} --output {merged}"), 0);
    for name in ["runs.csv", "summary.csv", "plot.svg"] {
        let read = |folder| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
        assert_eq!(read(&merged), read(&whole), "{name}");
    }
}
