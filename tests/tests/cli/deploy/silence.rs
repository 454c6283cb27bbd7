//! What an agent says while it waits, and when it gives up.

use super::tools::*;
use crate::harness::*;
use serde_json::json;
use std::net::UdpSocket;

fn edge(scratch: &Scratch, vertices: usize) -> String {
    let graph = scratch.write("edge.col", format!("p edge {vertices} 1\ne 1 2\n"));
    format!("abt --instance {graph} --colors 2")
}

/// The second agent has nothing to do with the third.
fn an_absent_agent_is_named_to_all_long_before_the_timeout() {
    let run = Exported::new(&edge(&Scratch::new(), 3), "127.0.0.1", 3);
    let agents = [1, 2].map(|agent| run.start(agent, ""));
    let words = format!("waiting for agent \"A3\" at 127.0.0.1:{}: no reply", run.ports[2]);
    wait_until(|| agents.iter().all(|agent| agent.errors().contains(&words)));
    assert!(agents[1].errors().contains("reported by agent \"A1\""));
    assert_eq!(
        pooled([run.start(3, "")].into_iter().chain(agents)),
        json!({"x1": 1, "x2": 2, "x3": 1})
    );
}

fn a_config_that_does_not_fit_is_told_from_silence() {
    let cases = [
        ("/key", json!("ab".repeat(32)), "wrong-key", "from another export"),
        (
            "/settings/detect_solutions",
            json!(true),
            "other-terms",
            "a different run, protocol, options",
        ),
    ];
    at_once(cases, |(pointer, value, cause, words)| {
        let run = Exported::new(&edge(&Scratch::new(), 2), "127.0.0.1", 2);
        run.edit(2, |config| *config.pointer_mut(pointer).unwrap() = value);
        for agent in [1, 2].map(|agent| run.start(agent, "--timeout 3")) {
            gives_up(agent, cause, words);
        }
    });
}

fn a_peer_that_gets_no_reply_is_told_from_one_that_sends_nothing() {
    let run = Exported::new(&edge(&Scratch::new(), 2), "127.0.0.1", 2);
    let _deaf = run.start(2, &format!("--listen 127.0.0.1:{}", free_port()));
    gives_up(run.start(1, "--timeout 3"), "one-way", "its datagrams arrive, but it gets none back");
}

fn a_silent_name_is_given_with_what_it_stands_for() {
    let run = Exported::new(&edge(&Scratch::new(), 2), "localhost", 2);
    gives_up(run.start(1, "--timeout 2"), "no-reply", "its name gives 127.0.0.1");
}

fn a_missing_interface_is_not_blamed_on_the_resolver() {
    let run = Exported::on(&edge(&Scratch::new(), 2), &["127.0.0.1", "[fe80::1%nosuch0]"]);
    gives_up(run.start(1, "--timeout 2"), "unresolved-name", "there is no such interface");
}

fn swapped_addresses_are_told_from_silence() {
    let run = Exported::new(&edge(&Scratch::new(), 3), "127.0.0.1", 3);
    let at = |agent: usize| format!("--timeout 3 --listen 127.0.0.1:{}", run.ports[agent - 1]);
    for agent in [(1, 1), (2, 3), (3, 2)].map(|(agent, place)| run.start(agent, &at(place))) {
        gives_up(agent, "misaddressed", "who has which address");
    }
}

fn the_first_release_is_known_by_its_datagrams() {
    let run = Exported::new(&edge(&Scratch::new(), 2), "127.0.0.1", 2);
    let (old, first) =
        (UdpSocket::bind(("127.0.0.1", run.ports[1])).unwrap(), run.start(1, "--timeout 2"));
    old.set_read_timeout(Some(std::time::Duration::from_secs(60))).unwrap();
    let (_, address) = old.recv_from(&mut [0; 1_200]).unwrap();
    old.send_to(&[&[1, 0, 1][..], &[9; 50]].concat(), address).unwrap();
    gives_up(first, "other-version", "another version");
}

/// A socket must be given leave to send to the broadcast address, here that of loopback.
fn refused_sends_are_not_blamed_on_the_peer() {
    if cfg!(target_os = "linux") {
        let run = Exported::on(&edge(&Scratch::new(), 2), &["127.0.0.1", "127.255.255.255"]);
        gives_up(run.start(1, "--timeout 1"), "sends-refused", "Permission denied");
    }
}

fn a_peer_that_was_never_told_the_outcome_is_named() {
    let run = Exported::new(&edge(&Scratch::new(), 3), "127.0.0.1", 3);
    let logs = run.scratch.path("logs");
    let (first, second) = (run.start(1, "--timeout 4"), run.start(2, &format!("--log-dir {logs}")));
    wait_until(|| {
        std::fs::read_to_string(format!("{logs}/agent-2.jsonl"))
            .is_ok_and(|log| log.contains("\"message\""))
    });
    // It reports its value after a calm of 20 ms.
    std::thread::sleep(std::time::Duration::from_secs(1));
    drop(second);
    result(run.start(3, ""), 0);
    let (code, _, errors) = first.finish_with_errors();
    let last = errors.lines().last().unwrap();
    assert!(
        code == Some(0) && last.contains("\"A2\"") && last.contains("never confirmed"),
        "{errors}"
    );
}

#[test]
fn an_agent_says_for_whom_it_waits_and_why() {
    let cases: [fn(); 9] = [
        an_absent_agent_is_named_to_all_long_before_the_timeout,
        a_config_that_does_not_fit_is_told_from_silence,
        a_peer_that_gets_no_reply_is_told_from_one_that_sends_nothing,
        a_silent_name_is_given_with_what_it_stands_for,
        a_missing_interface_is_not_blamed_on_the_resolver,
        swapped_addresses_are_told_from_silence,
        the_first_release_is_known_by_its_datagrams,
        refused_sends_are_not_blamed_on_the_peer,
        a_peer_that_was_never_told_the_outcome_is_named,
    ];
    at_once(cases, |case| case());
}
