//! `hunt --corpus`.

use crate::harness::*;
use serde_json::{Value, json};
use std::path::PathBuf;

fn files(folder: &str) -> Vec<PathBuf> {
    let all = std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    all.filter(|path| path.extension().is_some_and(|extension| extension == "corpus")).collect()
}

fn replayed(scope: &str, folder: &str, code: i32) -> Value {
    json(&format!("hunt {scope} --corpus {folder} --runs 0 --no-shrink"), code)
}

fn number(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

#[test]
fn a_corpus_brings_back_the_features_of_its_hunt() {
    let scratch = Scratch::new();
    let folder = scratch.path("new/corpus");
    let first = json(&format!("hunt abtr-random --agents 3-4 --runs 2000 --corpus {folder}"), 0);
    assert_eq!(files(&folder), [PathBuf::from(first["corpus"]["saved"].as_str().unwrap())]);
    let again = replayed("abtr-random", &folder, 0);
    assert!(number(&again["features"]) >= number(&first["features"]), "{again}");
    assert!(again["runs"] == again["corpus"]["runs"] && number(&again["runs"]) < 2000);
    assert!(again["corpus"]["saved"].is_null() && files(&folder).len() == 1);

    let narrow = replayed("abtr-random --agents 3", &folder, 0)["corpus"].take();
    assert!(number(&narrow["out_of_scope"]) > 0);
    assert_eq!(number(&narrow["out_of_scope"]) + number(&narrow["replayed"]), narrow["runs"]);
}

#[test]
fn a_corpus_is_a_regression_suite_across_changes_to_the_protocol() {
    let (scratch, broken) = (Scratch::new(), "abt --without compare-counter");
    let folder = scratch.path("");
    json(&format!("hunt {broken} --runs 500000 --no-shrink --corpus {folder}"), 1);
    let mended = replayed("abt", &folder, 0)["corpus"].take();
    assert!(mended["past_violations"] == 1 && mended["replayed"] == mended["runs"]);
    replayed("agile-abt-dom", &folder, 0);
    let report = replayed(broken, &folder, 1);
    assert_eq!(report["counterexamples"][0]["found_by"], "corpus");
    assert!(report["notes"][0].as_str().unwrap().contains("it stopped before"));
    assert_eq!(files(&folder).len(), 1);

    let unchecked = replayed(&format!("{broken} --property solution-sound"), &folder, 0);
    assert_eq!(unchecked["corpus"]["past_violations"], 0);
    assert!(unchecked["notes"][0].as_str().unwrap().contains("left out 1 past violation"));
}

#[test]
fn a_violation_that_a_stored_run_leads_to_is_stored() {
    let (scratch, broken) = (Scratch::new(), "abt --without confirm-value");
    let folder = scratch.path("");
    json(&format!("hunt abt --runs 2000 --corpus {folder}"), 0);
    assert!(replayed(broken, &folder, 1)["corpus"]["saved"].is_string());
    assert!(number(&replayed("abt", &folder, 0)["corpus"]["past_violations"]) > 0);
}

#[test]
fn a_regression_suite_says_what_it_left_out() {
    let (scratch, broken) = (Scratch::new(), "abtr-db --without ignore-old-ok");
    let folder = scratch.path("");
    json(
        &format!(
            "hunt {broken} --network unordered --property solution-sound --runs 2000 --no-shrink --corpus {folder}"
        ),
        1,
    );
    let report = replayed(broken, &folder, 0);
    assert_eq!(report["corpus"]["past_violations_out_of_scope"], 1);
    assert!(report["notes"][0].as_str().unwrap().contains("left out 1 past violation"));
    let cut = replayed("abtr-db --time-limit 0", &folder, 3);
    assert_eq!(cut["doubts"][0], "it stopped before the end of the corpus");
}

#[test]
fn a_corpus_that_cannot_be_saved_is_an_error_after_the_report() {
    let scratch = Scratch::new();
    let folder = scratch.path("corpus");
    let hunt =
        Background::start(&mut command(&format!("hunt abt --time-limit 100 --corpus {folder}")));
    wait_until(|| !files(&folder).is_empty());
    std::fs::rename(&folder, scratch.path("moved")).unwrap();
    hunt.signal("INT");
    let (code, report) = hunt.finish();
    assert!(code == Some(2) && report.contains("abt: sampled"), "{report}");
}

#[test]
fn corpora_are_merged_by_copying_their_files() {
    let scratch = Scratch::new();
    let [first, second] = [1, 2].map(|seed| {
        let folder = scratch.path(&format!("host{seed}"));
        json(&format!("hunt afc --runs 500 --seed {seed} --corpus {folder}"), 0);
        (files(&folder).remove(0), number(&replayed("afc", &folder, 0)["runs"]))
    });
    let nested = timeless(replayed("afc", &scratch.path(""), 0));
    assert!(number(&nested["runs"]) > first.1.max(second.1));

    let flat = Scratch::new();
    std::fs::copy(&second.0, flat.path("a.corpus")).unwrap();
    let text = std::fs::read_to_string(&first.0).unwrap();
    flat.write("b.corpus", &text);
    flat.write("b (copy).CORPUS", format!("\u{feff}{}", text.replace('\n', "\r\n")));
    flat.write("._b.corpus", "what a file manager leaves");
    flat.write("report.json", "");
    let mut merged = timeless(replayed("afc", &flat.path(""), 0));
    assert_eq!(std::mem::replace(&mut merged["corpus"]["files"], json!(2)), 3);
    assert_eq!(merged, nested);
}

#[test]
fn a_corpus_survives_a_kill_and_an_interruption() {
    for signal in ["KILL", "INT"] {
        let scratch = Scratch::new();
        let folder = scratch.path("");
        let hunt = Background::start(&mut command(&format!(
            "hunt abt --time-limit 100 --corpus {folder}"
        )));
        wait_until(|| !files(&folder).is_empty());
        hunt.signal(signal);
        let (code, report) = hunt.finish();
        assert_eq!(code == Some(0) && report.contains("It stopped early"), signal == "INT");
        assert!(number(&replayed("abt", &folder, 0)["runs"]) > 0);
    }
}

#[test]
fn a_damaged_corpus_is_refused_with_its_place_and_left_alone() {
    let run = json!({"domains": [2, 2, 2], "forbidden": [[[1, 1], [2, 1]]], "steps": "1>2 2>1:1 3@0 1!1"});
    let file = |run: &Value| json!({"format": "discsp-corpus/1", "protocol": "abt", "runs": [run]});
    let with = |key: &str, value: Value| {
        let mut run = run.clone();
        run[key] = value;
        file(&run).to_string()
    };
    let scratch = Scratch::new();
    scratch.write("a.corpus", file(&run));
    assert_eq!(replayed("abt", &scratch.path(""), 0)["runs"], 1);
    for (content, words) in [
        (file(&run).to_string()[..60].to_owned(), "line 1 column 60"),
        (file(&run).to_string().replace("corpus/1", "corpus/2"), "is not known here"),
        (with("step", json!("")), "unknown field"),
        (with("domains", json!([2, 0])), "run 1: it must have 1 to 32 domains"),
        (with("domains", json!(vec![2; 33])), "run 1: it must have 1 to 32 domains"),
        (with("forbidden", json!([[[1, 3], [2, 1]]])), "run 1: tuple 1 must"),
        (with("forbidden", json!([[[1, 1], [1, 2]]])), "run 1: tuple 1 must"),
        (with("forbidden", json!([[[0, 1]], []])), "run 1: tuple 1 must"),
        (with("forbidden", json!(vec![[[1, 1]]; 50_001])), "more than 50000 tuples"),
        (with("steps", json!("1>2 1>4")), "run 1: step 2 is not"),
        (with("steps", json!("1>2 ".repeat(200_001))), "more than 200000 steps"),
        (with("loop_start", json!(4)), "its loop starts after"),
    ] {
        let path = scratch.write("a.corpus", &content);
        for words in [&path, words] {
            refused(&format!("hunt abt --corpus {}", scratch.path("")), words);
        }
        assert_eq!(std::fs::read_to_string(&path).unwrap(), content);
    }
    refused(&format!("hunt abt --corpus {}", scratch.path("a.corpus")), "needs a folder");
    let circular = Scratch::new();
    std::os::unix::fs::symlink(circular.path(""), circular.path("again")).unwrap();
    refused(&format!("hunt abt --corpus {}", circular.path("")), "folders deep");
}
