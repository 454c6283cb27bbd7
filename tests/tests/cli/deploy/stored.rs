//! Journals and logs that are not as the agent left them.

use super::tools::*;
use crate::harness::*;
use std::fs;

/// Three of the four agents of an instance with no solution.
struct Paused {
    run: Exported,
    others: Vec<Background>,
}

impl Paused {
    /// The second agent has been killed, after the first and the third have acted on its journal.
    fn new(protocol: &str) -> Self {
        let run =
            Exported::new(&format!("{protocol} --instance {K4} --timeout 100"), "127.0.0.1", 4);
        let mut paused = Self { run, others: Vec::new() };
        paused.others = [1, 3].map(|agent| paused.start(agent, "--verbose")).into();
        let second = paused.start(2, "--verbose");
        wait_until(|| {
            paused.others.iter().all(|other| other.errors().contains("agrees with agent \"A2\""))
        });
        // No agent of `mas` goes further before it has met all four.
        let has_heard = |log: String| log.contains("\"message\":[1,");
        wait_until(|| {
            protocol == "mas"
                || fs::read_to_string(paused.path("logs/agent-3.jsonl")).is_ok_and(has_heard)
        });
        drop(second);
        paused
    }

    fn path(&self, name: &str) -> String {
        self.run.scratch.path(name)
    }

    fn folders(&self) -> String {
        format!("--state-dir {} --log-dir {}", self.path("state"), self.path("logs"))
    }

    fn start(&self, agent: usize, more: &str) -> Background {
        self.run.start(agent, &format!("{} {more}", self.folders()))
    }

    fn change_journal(&self, change: impl FnOnce(&mut Vec<u8>)) {
        let mut journal = fs::read(self.path("state/agent-2.journal")).unwrap();
        change(&mut journal);
        fs::write(self.path("state/agent-2.journal"), journal).unwrap();
    }

    /// Returns what the second agent noted, and whether it rejoined.
    #[track_caller]
    fn assert_ends_well(&mut self) -> (String, bool) {
        let second = self.start(2, "");
        self.others.push(self.start(4, ""));
        let (code, output, errors) = second.finish_with_errors();
        assert!(code == Some(0) && output.contains("\"unsat\""), "{output}{errors}");
        self.others.drain(..).for_each(|agent| assert_eq!(result(agent, 0)["result"], "unsat"));
        (errors, output.contains("\"rejoined\":true"))
    }
}

/// Where the snapshot ends.
fn snapshot(journal: &[u8]) -> usize {
    29 + u32::from_le_bytes(journal[17..21].try_into().unwrap()) as usize
}

#[test]
fn a_journal_that_has_lost_what_a_peer_has_seen_ends_the_run_with_that_cause() {
    let paused = Paused::new("abt");
    paused.change_journal(|journal| journal.truncate(snapshot(journal) + 5));
    for agent in [paused.start(2, "")].into_iter().chain(paused.others) {
        gives_up(agent, "stale-journal", "has a journal that was cut or is an old copy");
    }
}

#[test]
fn a_torn_last_record_is_left_out_and_other_damage_is_refused() {
    let mut paused = Paused::new("abt");
    let start = format!("agent --config {} {}", paused.run.config(2), paused.folders());
    let good = fs::read(paused.path("state/agent-2.journal")).unwrap();
    paused.change_journal(|journal| journal[40] ^= 1);
    refused(&start, "agent-2.journal: the record at byte 17 is damaged");
    paused.change_journal(Vec::clear);
    refused(&start, "agent-2.journal: its snapshot is cut short");
    paused.change_journal(|journal| journal.extend(good.iter().chain(&[7; 100])));
    assert!(paused.assert_ends_well().0.contains("its last record is torn"));
    text(&format!("conform {}", paused.path("logs")), 0);
}

#[test]
fn mas_rejoins_if_its_journal_is_gone_or_damaged() {
    let changes: [fn(&Paused); 2] = [
        |paused| fs::remove_file(paused.path("state/agent-2.journal")).unwrap(),
        |paused| paused.change_journal(|journal| journal[40] ^= 1),
    ];
    at_once(changes, |change| {
        let mut paused = Paused::new("mas");
        change(&paused);
        assert!(paused.assert_ends_well().1);
    });
}

#[test]
fn mas_rejoins_if_its_journal_is_of_an_earlier_life() {
    let mut paused = Paused::new("mas");
    let (path, old) = (paused.path("state/agent-2.journal"), paused.path("old"));
    fs::rename(&path, &old).unwrap();
    let second = paused.start(2, "--verbose");
    wait_until(|| second.errors().contains("so it rejoins"));
    drop(second);
    fs::rename(old, path).unwrap();
    let (notes, has_rejoined) = paused.assert_ends_well();
    assert!(has_rejoined && notes.contains("older than its peers know it"), "{notes}");
}

#[test]
fn files_are_private_and_serve_one_process_and_a_lost_log_does_not_stop_the_run() {
    let mut paused = Paused::new("abt");
    let again =
        format!("agent --config {} --listen 127.0.0.1:{}", paused.run.config(1), free_port());
    for (flag, folder, file) in
        [("--state-dir", "state", "agent-1.journal"), ("--log-dir", "logs", "agent-1.jsonl")]
    {
        refused(
            &format!("{again} {flag} {}", paused.path(folder)),
            &format!("{file}: it is in use"),
        );
        #[cfg(unix)]
        assert_eq!(
            [folder.into(), format!("{folder}/{file}")].map(|name| mode(&paused.path(&name))),
            [0o700, 0o600]
        );
    }
    let log = paused.path("logs/agent-2.jsonl");
    let header = fs::read_to_string(&log).unwrap().lines().next().unwrap().to_owned();
    fs::write(&log, header + "\n").unwrap();
    assert!(paused.assert_ends_well().0.contains("so the rest of it is not logged"));
    assert_eq!(json(&format!("conform {}", paused.path("logs")), 3)["verdict"], "incomplete");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_fault_of_the_host() {
    let run = Exported::new(&format!("abt --instance {K4}"), "127.0.0.1", 4);
    std::os::unix::fs::symlink("/dev/full", run.scratch.path("agent-1.jsonl")).unwrap();
    let (code, _, errors) =
        run.start(1, &format!("--log-dir {}", run.scratch.path(""))).finish_with_errors();
    assert!(
        code == Some(4) && errors.contains("agent-1.jsonl: No space left"),
        "{code:?} {errors}"
    );
}

/// The third agent may have other constraints by now, and the first would never learn it.
#[test]
fn the_outcome_of_an_earlier_run_is_marked_and_passed_to_nobody() {
    let scratch = Scratch::new();
    let graph = scratch.write("path.col", "p edge 3 2\ne 1 2\ne 3 2\n");
    let run =
        Exported::new(&format!("mas --instance {graph} --colors 2 --timeout 60"), "127.0.0.1", 3);
    let state = format!("--state-dir {}", scratch.path("state"));
    for agent in [1, 2, 3].map(|agent| run.start(agent, &state)) {
        assert_eq!(result(agent, 0)["recalled"], false);
    }
    let first = run.start(1, "--verbose");
    wait_until(|| first.errors().contains("starts mas"));
    assert_eq!(result(run.start(2, &state), 0)["recalled"], true);
    gives_up(first, "lost-state", "kept state from an earlier run");
}
