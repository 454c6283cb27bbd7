//! `checker cluster` and `checker conform`, on loopback.

use crate::harness::*;
use serde_json::{Value, json};
use std::fs;

const PETERSEN: &str = "--instance examples/petersen.col --time-limit 100 --colors";

fn assert_survives(protocol: &str) {
    for (colors, result) in [(3, "sat"), (2, "unsat")] {
        let scratch = Scratch::new();
        let logs = scratch.path("logs");
        let ran =
            json(&format!("cluster {protocol} {PETERSEN} {colors} --kills 3 --log-dir {logs}"), 0);
        assert_eq!(ran["result"], result, "{protocol}");
        assert!(
            ["messages", "nccc", "rounds", "kills"].iter().all(|key| ran[key].as_u64() > Some(0))
        );
        assert_eq!(json(&format!("conform {logs}"), 0)["result"], result, "{protocol}");
    }
}

#[test]
fn each_family_runs_over_udp_survives_kills_and_conforms() {
    ONE_OF_EACH_FAMILY.into_iter().for_each(assert_survives);
}

#[test]
#[ignore = "takes half a minute"]
fn every_other_protocol_does_so() {
    let others =
        protocols_where(|entry| ONE_OF_EACH_FAMILY.iter().all(|name| entry["name"] != *name));
    others.iter().for_each(|protocol| assert_survives(protocol));
}

#[test]
fn an_agent_with_several_variables_is_one_process_and_its_own_messages_are_free() {
    let scratch = Scratch::new();
    let mut instance: Value =
        serde_json::from_slice(&fs::read(root().join("examples/k4-3-colors.json")).unwrap())
            .unwrap();
    for (owners, processes) in [(["a", "b", "a", "b"], 2), (["a"; 4], 1)] {
        (0..4).for_each(|i| instance["variables"][i]["agent"] = json!(owners[i]));
        let (file, logs) =
            (scratch.write("i.json", &instance), scratch.path(&processes.to_string()));
        let ran = json(
            &format!(
                "cluster abtr-db --instance {file} --kills 2 --log-dir {logs} --time-limit 60"
            ),
            0,
        );
        assert_eq!((&ran["result"], ran["messages"] == 0), (&json!("unsat"), processes == 1));
        assert_eq!(fs::read_dir(&logs).unwrap().count(), processes);
        text(&format!("conform {logs}"), 0);
    }
}

#[test]
fn a_cluster_that_was_stopped_carries_on_from_its_journals() {
    let scratch = Scratch::new();
    let (state, logs) = (scratch.path("state"), scratch.path("logs"));
    let run = format!(
        "cluster abtr-db --instance examples/k4-3-colors.json --state-dir {state} --log-dir {logs}"
    );
    assert_eq!(json(&format!("{run} --loss 0.9 --time-limit 0.5"), 3)["result"], "unknown");
    assert_eq!(json(&format!("{run} --time-limit 60"), 0)["result"], "unsat");
    text(&format!("conform {logs}"), 0);
    let other = self::run(&run.replace("k4-3", "k4-2"));
    assert!(other.code == 2 && other.stderr.contains("belongs to another run"), "{}", other.stderr);
}

#[cfg(target_os = "linux")]
#[test]
fn no_agent_outlives_its_cluster() {
    for signal in ["INT", "KILL"] {
        let scratch = Scratch::new();
        let clique = scratch.write("clique.col", random_graph(14, 1, 1));
        let run = format!("cluster abt --instance {clique} --colors 13 --time-limit 100");
        let cluster = Background::start(command(&run).env("TMPDIR", scratch.path("")));
        let children =
            || fs::read_to_string(format!("/proc/{0}/task/{0}/children", cluster.id())).unwrap();
        wait_until(|| children().split_whitespace().count() == 14);
        let agents = children();
        cluster.signal(signal);
        assert_eq!(cluster.finish().0, (signal == "INT").then_some(3));
        let is_running = |id| {
            fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z"))
        };
        wait_until(|| !agents.split_whitespace().any(is_running));
    }
}

#[test]
fn conform_rejects_altered_logs_and_renders_true_ones() {
    let scratch = Scratch::new();
    let logs = scratch.path("logs");
    text(&format!("cluster abtr-db {PETERSEN} 3 --log-dir {logs}"), 0);
    let trace = scratch.path("trace.json");
    assert!(
        text(&format!("conform {logs} --format svg --trace-out {trace}"), 0).starts_with("<svg")
    );
    text(&format!("replay {trace}"), 0);

    let path = format!("{logs}/agent-2.jsonl");
    let good: Vec<Value> =
        fs::read_to_string(&path).unwrap().lines().map(|l| l.parse().unwrap()).collect();
    let altered = |change: fn(&mut Vec<Value>), code, words: &str| {
        let mut lines = good.clone();
        change(&mut lines);
        fs::write(&path, lines.iter().map(|line| format!("{line}\n")).collect::<String>()).unwrap();
        let ran = run(&format!("conform {logs}"));
        assert!(
            ran.code == code && (ran.stdout.clone() + &ran.stderr).contains(words),
            "{}{}",
            ran.stdout,
            ran.stderr
        );
    };
    altered(|l| l[2]["step"]["value"] = json!(9), 1, "agent-2.jsonl: line 3: \"value\" is 9");
    altered(|l| l[2]["step"]["state"] = json!(0), 1, "line 3: \"state\"");
    altered(|l| l[1]["step"]["sent"] = json!([]), 1, "line 2: \"sent\"");
    altered(|l| l[2]["step"]["cause"]["message"][1] = json!("Stop"), 1, "line 3: \"cause\"");
    altered(|l| l[2]["step"]["cause"]["message"][0] = json!(99), 1, "no logged step sends");
    altered(|l| _ = l.remove(2), 1, "deviates");
    altered(|l| l.last_mut().unwrap()["outcome"] = json!("no-solution"), 1, "does not bear");
    altered(|l| _ = l.pop(), 3, "incomplete");
    altered(|l| l[2] = json!("junk"), 2, "agent-2.jsonl: line 3");
    altered(|l| l[0]["run"] = json!("0000000000000000"), 2, "another run");
    altered(|l| l[0]["format"] = json!("discsp-log/2"), 2, "\"discsp-log/2\" is not known");
    altered(
        |l| l[0]["share"]["constraints"][0]["tuples"] = json!([]),
        2,
        "disagree about a constraint",
    );
    fs::remove_file(&path).unwrap();
    refused(&format!("conform {logs}"), "the log of agent 2 is missing");
}

#[test]
fn a_wrong_answer_over_udp_is_not_printed_and_conform_names_the_property() {
    let scratch = Scratch::new();
    let logs = scratch.path("logs");
    let run = format!(
        "cluster abt --as-printed --instance examples/abt-silent-backtrack.json --log-dir {logs}"
    );
    // The defect needs a schedule that is likely but not certain.
    let shown = (0..50).any(|_| {
        let _ = fs::remove_dir_all(&logs);
        self::run(&format!("{run} --time-limit 60"))
            .stdout
            .contains("unknown: the protocol ended on a wrong")
    });
    assert!(shown);
    assert_eq!(json(&format!("conform {logs}"), 1)["violations"][0]["property"], "solution-sound");
}

#[test]
fn a_diagram_that_mermaid_would_not_draw_comes_with_a_warning() {
    for (vertices, is_too_large) in [(3, false), (7, true)] {
        let scratch = Scratch::new();
        let (clique, logs) =
            (scratch.write("clique.col", random_graph(vertices, 1, 1)), scratch.path("logs"));
        text(
            &format!("cluster afc --instance {clique} --colors {} --log-dir {logs}", vertices - 1),
            0,
        );
        let Ran { stdout, stderr, .. } = run(&format!("conform {logs} --format mermaid"));
        assert_eq!([stdout.len() > 50_000, stderr.contains("maxTextSize")], [is_too_large; 2]);
    }
}

/// Its agents hold each other to a digest of their constraints, which a new start must not change.
#[test]
fn a_cluster_of_mas_that_was_stopped_carries_on_too() {
    let scratch = Scratch::new();
    let state = scratch.path("state");
    let run =
        format!("cluster mas --instance examples/petersen.col --colors 3 --state-dir {state}");
    assert_eq!(json(&format!("{run} --loss 0.7 --time-limit 1"), 3)["result"], "unknown");
    assert_eq!(json(&format!("{run} --time-limit 60"), 0)["result"], "sat");
}
