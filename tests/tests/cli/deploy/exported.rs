//! `checker export` and `checker agent`, on loopback.

use super::tools::*;
use crate::harness::*;
use itertools::Itertools;
use serde_json::{Value, json};
use std::fs;
use std::net::UdpSocket;
use std::time::Duration;

#[test]
fn agents_start_in_any_order_by_name_or_by_an_address_of_either_family() {
    let ipv6 = [["[::1]"; 3], ["127.0.0.1", "[::1]", "localhost"]];
    let ipv6 = ipv6.into_iter().filter(|_| UdpSocket::bind("[::1]:0").is_ok());
    at_once([["127.0.0.1"; 3], ["localhost"; 3]].into_iter().chain(ipv6), |hosts| {
        let run = Exported::on(
            "abtr-db --instance examples/abt-silent-backtrack.json --timeout 60",
            &hosts,
        );
        let agents = [3, 1, 2].map(|agent| {
            std::thread::sleep(Duration::from_millis(100));
            (agent, run.start(agent, ""))
        });
        for (number, agent) in agents {
            let said = result(agent, 0);
            let names: Vec<_> = said["assignment"].as_object().unwrap().keys().collect();
            assert_eq!(names, [&format!("x{number}")]);
        }
    });
}

#[test]
fn a_config_holds_only_its_own_part_and_is_private() {
    let run = Exported::new("abt --instance examples/rule5-wrong-answer.json", "127.0.0.1", 4);
    let config = fs::read_to_string(run.config(4)).unwrap();
    assert!(config.contains("x4") && !["x1", "x2", "x3"].iter().any(|name| config.contains(name)));
    assert_eq!(
        config.parse::<Value>().unwrap()["share"]["constraints"].as_array().unwrap().len(),
        1
    );
    #[cfg(unix)]
    {
        assert_eq!(mode(&run.config(4)), 0o600);
        let copy =
            std::process::Command::new(run.scratch.path("run/checker")).arg("--version").output();
        assert!(copy.unwrap().status.success());
    }
    let (hosts, folder) = (run.scratch.path("hosts.txt"), run.scratch.path("run"));
    refused(
        &format!("export abt --instance {K4} --hosts {hosts} --output {folder}"),
        "already exists",
    );
}

#[test]
fn an_unreachable_agent_is_named_and_nobody_answers() {
    at_once([1, 3], |absent| {
        let run = Exported::new(&format!("abtr-db --instance {K4} --timeout 3"), "127.0.0.1", 4);
        let agents: Vec<_> = (1..=4).filter(|&n| n != absent).map(|n| run.start(n, "")).collect();
        for agent in agents {
            let said = result(agent, 3);
            assert_eq!(said["result"], "unknown");
            assert!(
                said["reason"].as_str().unwrap().contains(&format!("\"A{absent}\" at 127.0.0.1:")),
                "{said}"
            );
        }
    });
}

#[test]
fn an_agent_that_restarts_without_its_state_ends_the_run() {
    let run = Exported::new(&format!("abtr-db --instance {K4} --timeout 60"), "127.0.0.1", 4);
    let logs = run.scratch.path("logs");
    let (first, second) = (run.start(1, ""), run.start(2, &format!("--log-dir {logs}")));
    wait_until(|| {
        fs::read_to_string(format!("{logs}/agent-2.jsonl"))
            .is_ok_and(|log| log.contains("\"message\""))
    });
    drop(second);
    for agent in [run.start(2, ""), first] {
        assert!(
            result(agent, 3)["reason"].as_str().unwrap().contains("restarted without its state")
        );
    }
}

/// Agent 2 reaches agent 1 through this test, which keeps copies of the datagrams to replay.
#[cfg(target_os = "linux")]
#[test]
fn junk_replays_and_other_keys_change_neither_the_answer_nor_the_memory() {
    let arguments = format!("abtr-db --instance {K4} --timeout 100");
    let (run, other) =
        (Exported::new(&arguments, "127.0.0.1", 4), Exported::new(&arguments, "127.0.0.1", 4));
    let (tap, target) = (UdpSocket::bind("127.0.0.1:0").unwrap(), ("127.0.0.1", run.ports[0]));
    tap.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    let divert = |config: &mut Value| {
        config["peers"][0]["address"] = json!(tap.local_addr().unwrap().to_string())
    };
    let capture = || {
        let mut buffer = [0; 1_200];
        let (length, from) = tap.recv_from(&mut buffer).unwrap();
        (buffer[..length].to_vec(), from.port())
    };
    other.edit(2, divert);
    let (stranger, (wrong_key, _)) = (other.start(2, ""), capture());
    drop(stranger);

    run.edit(2, divert);
    let (first, second) = (run.start(1, ""), run.start(2, ""));
    let mut genuine = Vec::new();
    // The second byte tells a sealed datagram from those of the handshake.
    while genuine.get(1) != Some(&3) {
        let (datagram, _) = capture();
        tap.send_to(&datagram, target).unwrap();
        genuine = datagram;
    }
    let before = first.resident_kib();
    for count in 0..100_000usize {
        let junk: Vec<u8> = (0..count % 1_400).map(|at| (at * count / 7) as u8).collect();
        tap.send_to([&junk, &genuine, &wrong_key][count % 3], target).unwrap();
        if count % 50 == 0 {
            std::thread::sleep(Duration::from_micros(500));
        }
    }
    assert!(first.resident_kib() < before + 1_024, "{before} KiB grew to {}", first.resident_kib());

    let others = [second, run.start(3, ""), run.start(4, "")];
    tap.set_read_timeout(Some(Duration::from_millis(20))).unwrap();
    let said = std::thread::scope(|scope| {
        let waiting = scope.spawn(|| result(first, 0));
        let mut buffer = [0; 1_200];
        while !waiting.is_finished() {
            let _ = tap.recv(&mut buffer).and_then(|length| tap.send_to(&buffer[..length], target));
        }
        waiting.join().unwrap()
    });
    println!("{said}");
    assert_eq!(said["result"], "unsat");
    assert!(
        ["forged", "replayed"].iter().all(|kind| said["datagrams"][kind].as_u64() > Some(1_000))
    );
    others.into_iter().for_each(|agent| assert_eq!(result(agent, 0)["result"], "unsat"));
}

/// While the first agent sleeps, the other two trade messages, and queue a nogood for it on each lap.
#[cfg(target_os = "linux")]
#[test]
fn a_stalled_peer_slows_the_others_down_and_the_run_goes_on_when_it_wakes() {
    let scratch = Scratch::new();
    let variable = |name, domain: &[u8]| json!({"name": name, "domain": domain});
    let instance = json!({
        "format": "discsp/1",
        "variables": [variable("a", &[1, 2]), variable("b", &[1]), variable("c", &[1])],
        "constraints": [{"scope": ["a", "b", "c"], "forbidden": [[1, 1, 1]]}],
    });
    let run = Exported::new(
        &format!("abt --instance {} --timeout 100", scratch.write("i.json", instance)),
        "127.0.0.1",
        3,
    );
    let steps = || {
        fs::read_to_string(scratch.path("agent-3.jsonl"))
            .map_or(0, |log| log.matches("\"message\"").count())
    };
    let (first, third) =
        (run.start(1, ""), run.start(3, &format!("--log-dir {}", scratch.path(""))));
    wait_until(|| steps() == 1);
    first.signal("STOP");
    let second = run.start(2, "");
    wait_until(|| steps() > 1_000);
    std::thread::sleep(Duration::from_secs(2));
    let (laps, memory) = (steps(), second.resident_kib());
    std::thread::sleep(Duration::from_secs(1));
    println!("{laps} laps and {memory} KiB, then {} and {} KiB", steps(), second.resident_kib());
    assert!(steps() < laps + 2_000 && second.resident_kib() < memory + 256);
    first.signal("CONT");
    assert_eq!(result(first, 0)["assignment"], json!({"a": 2}));
    [second, third].into_iter().for_each(|agent| assert_eq!(result(agent, 0)["result"], "sat"));
}

#[test]
fn a_busy_port_or_a_bad_config_is_refused() {
    let run = Exported::new(&format!("abt --instance {K4}"), "127.0.0.1", 4);
    let (start, good) =
        (format!("agent --config {}", run.config(1)), fs::read(run.config(1)).unwrap());
    let busy = UdpSocket::bind(("127.0.0.1", run.ports[0])).unwrap();
    refused(&start, &format!("cannot listen on {}: Address", busy.local_addr().unwrap()));
    for (pointer, value, words) in [
        (
            "/format",
            json!("discsp-agent/2"),
            "agent-1.json: format \"discsp-agent/2\" is not known",
        ),
        ("/key", json!("00"), "line 1"),
        ("/agent", json!(5), "agent: 5 is not one of the 4 peers"),
        ("/agent", json!(2), "share: its variables are not those of peer 2"),
        ("/protocol", json!("abc"), "unknown protocol"),
        ("/settings/timeout_seconds", json!(-1), "the timeout must be above 0"),
        ("/peers/1/variables/0", json!(9), "each variable needs one owner"),
        ("/share/constraints/0/scope/1", json!(9), "constraints[0]: the scope"),
    ] {
        fs::write(run.config(1), &good).unwrap();
        run.edit(1, |config| *config.pointer_mut(pointer).unwrap() = value.clone());
        refused(&start, words);
    }
}

#[test]
fn a_bad_hosts_file_is_refused_with_its_line() {
    let scratch = Scratch::new();
    for (hosts, words) in [
        ("a:1\nb:1\nc:1", "hosts: \"A4\" has no address; the instance has 4 agents"),
        ("a:1\nb:1\nc:1\nd:1\ne:1", "line 5: the instance has only 4 agents"),
        ("# none\na", "line 2: \"a\" is not HOST:PORT or [IPV6]:PORT: it has no port"),
        ("a:70000", "from 1 to 65535"),
        ("a:1\nA:1", "line 2: a:1 is already on line 1"),
        ("$(reboot):1", "neither a name nor an address"),
        ("-oProxyCommand:1", "neither a name nor an address"),
        ("10.0.0.256:1", "neither a name nor an address"),
        ("0.0.0.0:1", "peers cannot send there"),
        ("[fe80::1]:1", "line 1: \"[fe80::1]:1\" is link-local, so it needs the interface"),
        ("[fe80::1%$(reboot)]:1", "the zone is neither"),
        ("[2001:db8::1%eth0]:1", "only a link-local address takes a zone"),
        ("A1 a:1\nb:1", "line 2: name the agent on every line or on none"),
        ("A1 a:1\nx1 b:1", "line 2: \"A1\" already has an address"),
        ("A7 a:1", "line 1: unknown agent \"A7\""),
    ] {
        let (hosts, folder) = (scratch.write("hosts", hosts), scratch.path("run"));
        refused(&format!("export abt --instance {K4} --hosts {hosts} --output {folder}"), words);
        assert!(!fs::exists(folder).unwrap());
    }
}

#[test]
fn a_mas_agent_that_is_killed_rejoins_with_no_journal() {
    let scratch = Scratch::new();
    let clique = scratch.write("clique.col", random_graph(5, 1, 1));
    let run =
        Exported::new(&format!("mas --instance {clique} --colors 4 --timeout 100"), "127.0.0.1", 5);
    // Each loss costs 50 ms, so the search is far from its end when the log shows that it has begun.
    let victim = run.start(3, &format!("--log-dir {}", scratch.path("")));
    let others = [1, 2, 4, 5].map(|agent| run.start(agent, "--loss 0.1"));
    let log = || fs::read_to_string(scratch.path("agent-3.jsonl")).unwrap_or_default();
    wait_until(|| log().lines().count() > 5);
    drop(victim);
    let said = result(run.start(3, ""), 0);
    assert_eq!((&said["result"], &said["rejoined"]), (&json!("unsat"), &json!(true)));
    for said in others.map(|agent| result(agent, 0)) {
        assert_eq!(said["result"], "unsat");
    }
}

/// Under ABT, the last two variables refuse each other for as long as an earlier one does not move.
#[test]
fn the_variables_of_one_agent_do_not_flood_a_peer_that_is_late() {
    let (scratch, colors) = (Scratch::new(), [1, 2, 3, 4, 5]);
    let variable =
        |n: u8| json!({"name": format!("x{n}"), "domain": colors, "agent": format!("p{}", n / 2)});
    let edge = |(a, b)| json!({"scope": [format!("x{a}"), format!("x{b}")], "forbidden": colors.map(|c| [c, c])});
    let instance = json!({
        "format": "discsp/1",
        "variables": (0..6).map(variable).collect_vec(),
        "constraints": (0..6).tuple_combinations().map(edge).collect_vec(),
    });
    let run = Exported::new(
        &format!("abt --instance {}", scratch.write("i.json", instance)),
        "127.0.0.1",
        3,
    );
    let early = [2, 3].map(|agent| run.start(agent, "--loss 0.05"));
    std::thread::sleep(Duration::from_millis(500));
    for agent in [run.start(1, "--loss 0.05")].into_iter().chain(early) {
        let said = result(agent, 0);
        assert!(said["result"] == "unsat" && said["messages"].as_u64() < Some(30_000), "{said}");
    }
}
