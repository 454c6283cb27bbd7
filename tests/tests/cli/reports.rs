//! What a report says first, and what only with `--verbose`.

use crate::harness::*;
use std::process::Command;

/// The command that a report advises.
fn next(report: &str) -> &str {
    report.lines().skip_while(|line| !line.starts_with("Next, to ")).nth(1).unwrap().trim()
}

#[test]
fn a_pass_says_what_it_covers() {
    let small = "abt --agents 3 --instances 30";
    for (arguments, words) in [
        (
            "afc --agents 2 --all-instances --network unordered",
            "on all 16 binary instances of 2 agents and 2 values, over reliable unordered channels: every \
             schedule was covered.",
        ),
        (
            &format!("{small} --channel-bound 2 --seed 4"),
            "(seed 4), over reliable FIFO channels: every schedule with at most 2 messages",
        ),
        (&format!("{small} --max-delays 1"), "every schedule of at most 1 delay was covered"),
        (
            &format!("{small} --mode random --walks 90"),
            "only some schedules were tried, so this is testing",
        ),
        (&format!("{small} --max-states 15 --walks 90"), "was covered, and on the other "),
        (&format!("{small} --shard 2/3"), "on 10 (shard 2/3) of 30 random binary instances"),
        (
            &format!("{small} --only solvable --pairs 2"),
            "30 random solvable binary instances of 3 agents and 2 values (2 constraints,",
        ),
        (&format!("{small} --property terminates"), "Only the properties below were checked."),
        ("mas --agents 2 --instances 5 --crashes 1", "channels with at most 1 crash in a run:"),
        (
            "abt --instance examples/paw-2-colors.json",
            "on examples/paw-2-colors.json (4 agents and 2 values),",
        ),
        ("abt --agents 3 --pairs 0", "No agent ever refused another's value"),
        (
            "hunt abt --runs 300 --agents 4",
            "in 300 runs with 4 agents and 2 to 4 values (seed 1), over",
        ),
    ] {
        let head = head(arguments, 0);
        assert!(head.contains(words), "{head}");
    }
    let whole = head(small, 0);
    assert!(!whole.contains("Only the properties") && !whole.contains("No agent ever"), "{whole}");
}

#[test]
fn a_failure_says_first_what_goes_wrong() {
    for command in ["abt --agents 3 --instances 200", "hunt abt --runs 2000"] {
        let head = head(&format!("{command} --as-printed"), 1);
        assert!(
            head.contains("violates solution-sound, and confirmed it by replay. Its instance has been shrunk. Wrong answer"),
            "{head}"
        );
    }
}

#[test]
fn a_failure_says_when_its_instance_is_none_of_those_named() {
    let (hunted, shrunk) = ("an instance that the check's hunt made", "has been shrunk");
    assert!(head("abt --as-printed --agents 3 --instances 1", 1).contains(hunted));
    let drawn = "abt --as-printed --agents 4 --instances 40 --mode random --walks 400";
    assert!(head(drawn, 1).contains(shrunk));
    let whole = head(&format!("{drawn} --no-shrink"), 1);
    assert!(!whole.contains(shrunk) && !whole.contains(hunted), "{whole}");
}

#[test]
fn statistics_come_only_with_verbose_and_the_json_has_them_always() {
    let check = "abt --agents 4 --domain 3 --instances 9 --max-states 5000 --walks 90";
    let rows = [
        "Nontrivial",
        "Not exhausted",
        "Delay-bounded",
        "Random walks",
        "Peak size",
        "Clauses judged",
    ];
    for (command, rows) in
        [(check, &rows[..]), ("hunt abt --runs 300", &["Features", "Effort", "Events seen"])]
    {
        let verbose = format!("{command} --verbose");
        let (brief, full) = (text(command, 0), text(&verbose, 0));
        assert!(rows.iter().all(|row| full.contains(row) && !brief.contains(row)), "{brief}{full}");
        assert_eq!(timeless(json(command, 0)), timeless(json(&verbose, 0)));
    }
}

/// Each is run by a shell, in a folder of its own.
#[test]
fn the_next_command_runs_and_does_what_it_is_for() {
    let scratch = Scratch::new();
    let shell = |line: &str| {
        let mut shell = Command::new("sh");
        let output = shell
            .args(["-c", line])
            .current_dir(scratch.path(""))
            .env_remove("CARGO_PKG_NAME")
            .output();
        let output = output.unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    let checker =
        |arguments: &str| shell(&format!("'{}' {arguments}", env!("CARGO_BIN_EXE_discsp-tests")));
    std::fs::copy(root().join("examples/abt-silent-backtrack.json"), scratch.path("it's.json"))
        .unwrap();

    let (_, found) = checker("abt --as-printed --instance \"it's.json\"");
    let (_, saved) = shell(next(&found));
    assert_eq!(shell(next(&saved)).0, 1);
    assert!(std::fs::read_to_string(scratch.path("trace.html")).unwrap().contains("Wrong answer"));

    for limit in [
        "--mode exhaustive --max-states=20",
        "--mode random --walks 40 --max-steps 9",
        "--time-limit 0",
        "--mode exhaustive --max-states 20 --resume progress",
    ] {
        let (code, stopped) = checker(&format!("abt --agents 3 --instances 20 {limit}"));
        assert_eq!((code, shell(next(&stopped)).0), (3, 0), "{stopped}");
    }

    for (arguments, advice) in [
        ("abt:without=compare-counter --agents 2", " prove abt:without=compare-counter"),
        (
            "mas --agents 2 --instances 5 --crashes 1 --network unordered",
            " hunt mas --network unordered --crashes 1",
        ),
        ("abt --agents 1 --property nogoods-entailed", " hunt abt --property nogoods-entailed"),
        (
            "abt --agents 2 --only unsolvable --property unsat-sound",
            " hunt abt --property unsat-sound",
        ),
        ("abt --agents 2 --shard 1/2", " abt --agents 2 --shard 1/2 --json"),
        (
            "abtr-db --agents 5 --pairs 10 --instances 1 --mode exhaustive --memory-limit 20M",
            " hunt abtr-db",
        ),
        ("hunt awc --runs 200 --only solvable", " check awc --only solvable --agents 3"),
    ] {
        let (_, report) = checker(arguments);
        assert!(next(&report).ends_with(advice), "{report}");
    }
}

#[test]
fn after_an_interruption_the_next_command_is_the_same() {
    let scratch = Scratch::new();
    let progress = scratch.path("progress");
    let arguments = format!("abtr-db --agents 5 --instances 100000 --resume {progress}");
    let check = Background::start(&mut command(&arguments));
    wait_until(|| std::path::Path::new(&progress).exists());
    check.signal("INT");
    let (code, report) = check.finish();
    assert!(code == Some(3) && next(&report).ends_with(&arguments), "{report}");
}

#[test]
fn under_cargo_the_next_command_needs_no_installed_program() {
    let output = command("abt --agents 2").env("CARGO_PKG_NAME", "discsp-tests").output().unwrap();
    assert_eq!(
        next(&String::from_utf8(output.stdout).unwrap()),
        "cargo run -p discsp-tests -- prove abt"
    );
}
