//! Files that release 0.1.0 wrote. `tests/released/README.md` says how.

mod checks;
mod examples;
mod experiments;
mod runs;
mod traces;

use crate::harness::*;
use serde_json::Value;
use std::fs;
use std::path::PathBuf;

fn stored(path: &str) -> PathBuf {
    root().join("tests/released").join(path)
}

fn stored_json(path: &str) -> Value {
    fs::read_to_string(stored(path)).unwrap().parse().unwrap()
}

/// A stored folder, where a command may write to it.
fn copy(folder: &str) -> Scratch {
    let scratch = Scratch::new();
    for file in stored(folder).read_dir().unwrap().map(Result::unwrap) {
        fs::copy(file.path(), scratch.path(file.file_name().to_str().unwrap())).unwrap();
    }
    scratch
}

/// The two are equal, but for what has been added since the release: keys, and `keeps-contract` at the end of a list.
#[track_caller]
fn assert_keeps(now: &Value, released: &Value, place: &str) {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => {
            for (key, value) in released {
                assert!(now.contains_key(key), "{place}: {key} is gone");
                assert_keeps(&now[key], value, &format!("{place}: {key}"));
            }
        }
        (Value::Array(now), Value::Array(released))
            if without_contract(now).len() == released.len() =>
        {
            for (index, (now, released)) in now.iter().zip(released).enumerate() {
                assert_keeps(now, released, &format!("{place}[{index}]"));
            }
        }
        _ => assert_eq!(now, released, "{place}"),
    }
}

fn without_contract(list: &[Value]) -> &[Value] {
    let is_contract = |last: &Value| {
        [last, &last["name"], &last["property"]].iter().any(|name| *name == "keeps-contract")
    };
    list.split_last().filter(|(last, _)| is_contract(last)).map_or(list, |(_, others)| others)
}
