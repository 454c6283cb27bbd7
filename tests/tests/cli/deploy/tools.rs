//! Runs in either form, whose agents a test starts one by one.

use crate::harness::*;
use serde_json::{Value, json};
use std::fs;

pub const K4: &str = "examples/k4-3-colors.json";

pub fn edit(path: &str, change: impl FnOnce(&mut Value)) {
    let mut file: Value = fs::read_to_string(path).unwrap().parse().unwrap();
    change(&mut file);
    fs::write(path, file.to_string()).unwrap();
}

/// Runs the cases side by side, as they mostly wait.
pub fn at_once<T: Send>(cases: impl IntoIterator<Item = T>, test: impl Fn(T) + Sync) {
    std::thread::scope(|scope| cases.into_iter().for_each(|case| _ = scope.spawn(|| test(case))));
}

#[track_caller]
pub fn result(agent: Background, code: i32) -> Value {
    let (status, output, errors) = agent.finish_with_errors();
    assert_eq!(status, Some(code), "{output}{errors}");
    output.parse().unwrap()
}

/// Checks that the agent gives up for this cause, and that its last line has these words.
#[track_caller]
pub fn gives_up(agent: Background, cause: &str, words: &str) {
    let (status, output, errors) = agent.finish_with_errors();
    assert_eq!(status, Some(3), "{output}{errors}");
    let said: Value = output.parse().unwrap();
    assert_eq!((&said["result"], &said["cause"]), (&json!("unknown"), &json!(cause)), "{errors}");
    assert!(errors.lines().last().unwrap().contains(words), "{errors}");
}

#[cfg(unix)]
pub fn mode(path: &str) -> u32 {
    std::os::unix::fs::MetadataExt::mode(&fs::metadata(path).unwrap()) & 0o777
}

pub struct Exported {
    pub scratch: Scratch,
    pub ports: Vec<u16>,
}

impl Exported {
    pub fn new(arguments: &str, host: &str, agents: usize) -> Self {
        Self::on(arguments, &vec![host; agents])
    }

    pub fn on(arguments: &str, hosts: &[&str]) -> Self {
        let (scratch, ports) =
            (Scratch::new(), hosts.iter().map(|_| free_port()).collect::<Vec<_>>());
        let lines = hosts.iter().zip(&ports).map(|(host, port)| format!("{host}:{port}\r\n"));
        let hosts = scratch.write("hosts.txt", lines.collect::<String>());
        text(&format!("export {arguments} --hosts {hosts} --output {}", scratch.path("run")), 0);
        Self { scratch, ports }
    }

    pub fn config(&self, agent: usize) -> String {
        self.scratch.path(&format!("run/agent-{agent}.json"))
    }

    pub fn edit(&self, agent: usize, change: impl FnOnce(&mut Value)) {
        edit(&self.config(agent), change);
    }

    pub fn start(&self, agent: usize, more: &str) -> Background {
        Background::start(&mut command(&format!(
            "agent --json --config {} {more}",
            self.config(agent)
        )))
    }
}

/// The files of parties `p1`, `p2` and so on, under a manifest with only the keys that it must have.
pub struct Parties(pub Scratch);

impl Parties {
    /// Each party has some variables and an instance file.
    pub fn new(protocol: &str, parties: impl IntoIterator<Item = (Value, String)>) -> Self {
        let scratch = Scratch::new();
        let entry = |(number, (variables, instance)): (usize, (Value, String))| {
            scratch.write(&format!("p{number}.instance"), instance);
            let key =
                json(&format!("keygen --output {}", scratch.path(&format!("p{number}.key"))), 0);
            let address = format!("127.0.0.1:{}", free_port());
            json!({"name": format!("p{number}"), "address": address, "public_key": key["public_key"], "variables": variables})
        };
        let parties: Vec<_> = (1..).zip(parties).map(entry).collect();
        scratch.write(
            "manifest.json",
            json!({"format": "discsp-manifest/1", "protocol": protocol, "parties": parties}),
        );
        Self(scratch)
    }

    /// The example of the manual, whose only solution is [`schedule`].
    pub fn hospital(protocol: &str) -> Self {
        Self::new(
            protocol,
            ["clinic", "lab", "ambulance"].map(|party| {
                let text =
                    fs::read_to_string(root().join(format!("examples/hospital/{party}.json")))
                        .unwrap();
                let file: Value = text.parse().unwrap();
                let own =
                    file["variables"].as_array().unwrap().iter().filter(|x| x["agent"] == party);
                (own.map(|x| json!({"name": x["name"], "domain": x["domain"]})).collect(), text)
            }),
        )
    }

    pub fn manifest(&self) -> String {
        self.0.path("manifest.json")
    }

    pub fn instance(&self, party: usize) -> String {
        self.0.path(&format!("p{party}.instance"))
    }

    /// `--key` and `--instance`
    pub fn own(&self, party: usize) -> String {
        format!(
            "--key {} --instance {}",
            self.0.path(&format!("p{party}.key")),
            self.instance(party)
        )
    }

    pub fn start(&self, party: usize, more: &str) -> Background {
        self.start_under(&self.manifest(), party, more)
    }

    pub fn start_under(&self, manifest: &str, party: usize, more: &str) -> Background {
        Background::start(&mut command(&format!(
            "agent --json --manifest {manifest} {} {more}",
            self.own(party)
        )))
    }
}

pub fn schedule() -> Value {
    json!({"checkup": 1, "surgery": 4, "blood_test": 2, "transfer": 4})
}

/// What all these agents print of a solution, none of it twice.
#[track_caller]
pub fn pooled(agents: impl IntoIterator<Item = Background>) -> Value {
    let mut all = serde_json::Map::new();
    for agent in agents {
        for (name, value) in result(agent, 0)["assignment"].as_object().unwrap() {
            assert!(all.insert(name.clone(), value.clone()).is_none(), "{name}");
        }
    }
    all.into()
}
