//! `checker keygen` and `checker manifest`

use super::tools::*;
use crate::harness::*;
use serde_json::{Value, json};
use std::fs;

#[test]
fn a_key_is_private_and_is_never_overwritten() {
    let scratch = Scratch::new();
    let key = scratch.path("key");
    let public = text(&format!("keygen --output {key}"), 0);
    let written = fs::read_to_string(&key).unwrap();
    assert_eq!(written.parse::<Value>().unwrap()["public_key"], public.trim());
    #[cfg(unix)]
    assert_eq!(mode(&key), 0o600);
    refused(&format!("keygen --output {key}"), "already exists");
    assert_eq!(fs::read_to_string(&key).unwrap(), written);
}

#[test]
fn a_written_manifest_has_the_digest_of_a_typed_one_and_no_constraint() {
    let typed = Parties::hospital("abtr-db");
    let entries: Value = fs::read_to_string(typed.manifest()).unwrap().parse().unwrap();
    let written = typed.0.path("written.json");
    text(&format!("manifest new abtr-db --output {written}"), 0);
    refused(&format!("manifest new abt --output {written}"), "already exists");
    refused(&format!("manifest check {written}"), "no party has a variable yet");
    for (party, variables) in [(1, "checkup,surgery"), (2, "blood_test"), (3, "transfer")] {
        let address = entries["parties"][party - 1]["address"].as_str().unwrap();
        let add = format!(
            "manifest add {written} --name p{party} --address {address} {}",
            typed.own(party)
        );
        refused(&add, "name the party's own with --variables");
        text(&format!("{add} --variables {variables}"), 0);
        refused(&format!("{add} --variables {variables}"), "is already that of");
    }
    let digest = |path: &str| json(&format!("manifest check {path}"), 0)["digest"].clone();
    assert_eq!(digest(&written), digest(&typed.manifest()));
    assert!(!fs::read_to_string(&written).unwrap().contains("scope"));
    assert_eq!(json(&format!("manifest check {written} {}", typed.own(2)), 0)["party"], "p2");

    edit(&written, |manifest| manifest["options"] = json!({"rule": 5}));
    let options = json(&format!("manifest check {written}"), 0)["options"].clone();
    assert!(options["rule"] == 5 && options["repairs"] != json!([]), "{options}");
}

#[test]
fn bad_files_are_refused_with_the_place_and_the_cause() {
    let run = Parties::hospital("abtr-db");
    let check = format!("manifest check {} {}", run.manifest(), run.own(2));
    let (manifest, own, key) = (run.manifest(), run.instance(2), run.0.path("p2.key"));
    let first_key = fs::read_to_string(&manifest).unwrap().parse::<Value>().unwrap()["parties"][0]
        ["public_key"]
        .clone();
    let (range, reals) =
        (json!({"min": 1, "max": 1_000_000}), json!({"min": 1, "max": 5, "precision": 1}));
    for (file, pointer, value, words) in [
        (&manifest, "/format", json!("discsp-manifest/2"), "\"discsp-manifest/2\" is not known"),
        (&manifest, "/protocol", json!("abtr-bd"), "manifest.json: protocol: unknown protocol"),
        (&manifest, "/parties/1/name", json!("p1"), "parties[1]: the name \"p1\" is already"),
        (&manifest, "/parties/1/public_key", first_key.clone(), "parties[1]: the key"),
        (&manifest, "/parties/1/public_key", json!("abc"), "64 hexadecimal digits"),
        (&manifest, "/parties/0/public_key", json!("0".repeat(64)), "anyone could pose"),
        (
            &manifest,
            "/parties/1/public_key",
            json!("9".repeat(64)),
            "p2.key: no party of the manifest",
        ),
        (
            &manifest,
            "/parties/2/address",
            json!("[fe80::1]:1"),
            "parties[2]: \"[fe80::1]:1\" is link-local",
        ),
        (&manifest, "/parties/2/address", json!("224.0.0.1:1"), "is a multicast address"),
        (&manifest, "/parties/2/variables", json!([]), "\"p3\" has no variable"),
        (
            &manifest,
            "/parties/2/variables/0/name",
            json!("surgery"),
            "\"surgery\" is already that of \"p1\"",
        ),
        (
            &manifest,
            "/parties/2/variables/0/domain",
            json!([1, 1]),
            "variables[0]: the domain lists 1 twice",
        ),
        (&manifest, "/parties/2/variables/0/domain", range, "try mas-domain-split"),
        (
            &manifest,
            "/parties/0/variables/0/domain",
            reals,
            "its range is not that of the manifest",
        ),
        (
            &manifest,
            "/parties/0/variables/0/name",
            json!("visit"),
            "variable \"checkup\": no party",
        ),
        (
            &own,
            "/variables/1/domain",
            json!([1, 2, 3, 4]),
            "\"checkup\": it lacks the manifest's value 5",
        ),
        (&own, "/variables/1/domain", json!({"min": 0, "max": 5}), "does not give it the value 0"),
        (&key, "/public_key", first_key.clone(), "its two keys do not belong together"),
        (&key, "/format", json!("discsp-key/2"), "\"discsp-key/2\" is not known"),
    ] {
        let good = fs::read(file).unwrap();
        edit(file, |json| *json.pointer_mut(pointer).unwrap() = value);
        refused(&check, words);
        fs::write(file, good).unwrap();
    }
    fs::write(&key, first_key.as_str().unwrap()).unwrap();
    refused(&check, "this is a public key");
}

#[test]
fn a_loopback_address_among_others_is_warned_of() {
    let run = Parties::hospital("abt");
    let warnings =
        || command(&format!("manifest check {}", run.manifest())).output().unwrap().stderr;
    assert!(warnings().is_empty());
    edit(&run.manifest(), |manifest| manifest["parties"][0]["address"] = json!("192.0.2.1:7000"));
    assert!(String::from_utf8_lossy(&warnings()).contains("\"p2\" has a loopback address"));
}
