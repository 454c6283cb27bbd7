//! Bad usage gets a one-line cause and exit 2.

use crate::harness::*;

#[test]
fn unknown_names_suggest_the_nearest() {
    refused("abtr-bd --agents 3", "did you mean \"abtr-db\"?");
    refused("slove abt", "did you mean \"solve\"?");
    refused("abt --agents 3 --property terminate", "did you mean \"terminates\"?");
    refused("abt --agents 3 --without confirm", "did you mean \"confirm-value\"?");
}

#[test]
fn impossible_scopes_are_refused() {
    refused("abt --agents 0", "at least 1");
    refused("abt --agents 9 --domain 9 --all-instances", "the limit is 2^24");
    refused("abt --agents 999999", "over the limit");
    refused("abt", "--agents");
    refused("abt --agents 3 --rule 5", "takes no --rule");
    refused("abtr-db --agents 3 --rule 4", "not 4");
    refused("abt --agents 3 --engine stateright --property terminates", "cannot decide");
}

#[test]
fn bad_files_are_named_with_the_place() {
    let scratch = Scratch::new();
    let file = scratch.write("cut.json", "{\"format\": \"discsp/1\",\n\"variables\": [");
    refused(
        &format!("abt --instance {file}"),
        &format!("{file}: EOF while parsing a list at line 2"),
    );
    refused("solve abt --instance missing.json", "missing.json: ");
    refused("solve abt --instance examples/petersen.col", "--colors");
}

#[test]
fn a_scope_that_the_protocol_or_the_size_rules_out_is_refused() {
    refused("abt --agents 3 --crashes 1", "abt has no crash recovery");
    refused("abt --agents 3 --pairs 4", "3 agents make only 3 pairs");
}
