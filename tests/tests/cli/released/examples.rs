//! The inputs in the release's `examples/`. `tests/released.sh` runs its scripts.

use super::stored_json;
use crate::harness::*;

const EXAMPLES: &str = "tests/released/examples";

#[test]
fn every_instance_has_the_result_that_it_had() {
    let results = stored_json("example-results.json");
    for (name, result) in results.as_object().unwrap() {
        // It takes every kind of domain and constraint.
        let solved = json(&format!("solve mas-domain-split --instance {EXAMPLES}/{name}"), 0);
        assert_eq!(&solved["result"], result, "{name}");
    }
}

#[test]
fn the_petersen_graph_takes_three_colours() {
    let solve = format!("solve abt --instance {EXAMPLES}/petersen.col --colors");
    assert_eq!(json(&format!("{solve} 2"), 0)["result"], "unsat");
    assert_eq!(json(&format!("{solve} 3"), 0)["result"], "sat");
}

#[test]
fn the_list_of_hosts_gives_each_agent_its_address() {
    let scratch = Scratch::new();
    let inputs = format!("--instance {EXAMPLES}/k4-3-colors.json --hosts {EXAMPLES}/hosts.txt");
    text(&format!("export abtr-db {inputs} --output {}", scratch.path("run")), 0);
    let config = std::fs::read_to_string(scratch.path("run/agent-1.json")).unwrap();
    assert!((7001..=7004).all(|port| config.contains(&format!("127.0.0.1:{port}"))), "{config}");
}
