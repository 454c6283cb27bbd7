//! What `export` writes beside the configs.
#![cfg(unix)]

use super::tools::*;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

/// Follows the how-to with a stand-in for ssh, which runs its command here unless that matches `fails`.
fn follow(shell: &str, fails: &str) -> (Exported, std::process::Output) {
    let run = Exported::new(&format!("abt --instance {K4} --timeout 3"), "127.0.0.1", 4);
    let home = run.scratch.path("");
    let ssh = format!(
        "#!/bin/sh\ncase $2 in {fails}) exit 255 ;; esac\ncd {home} && exec sh -c \"$2\"\n"
    );
    fs::set_permissions(run.scratch.write("ssh", ssh), PermissionsExt::from_mode(0o755)).unwrap();
    let readme = fs::read_to_string(run.scratch.path("run/README.md")).unwrap();
    let script = readme.split("```sh\n").nth(1).unwrap().split("```").next().unwrap();
    let mut shell = Command::new(shell);
    shell.args(["-c", script]).current_dir(run.scratch.path("run"));
    let output = shell.env("PATH", format!("{home}:{}", std::env::var("PATH").unwrap())).output();
    (run, output.unwrap())
}

#[test]
#[ignore = "copies the program a dozen times"]
fn the_how_to_runs_the_agents_and_fails_if_any_ssh_does() {
    let (run, output) = follow("sh", "never");
    assert!(output.status.success(), "{output:?}");
    assert!(fs::read_to_string(run.scratch.path("run/result-4.txt")).unwrap().starts_with("unsat"));
    for (shell, fails, words) in [
        ("bash", "*tar*agent-2*", "cannot install agent 2"),
        ("sh", "*--config?agent-2*", "agent 2 ended with status 255"),
    ] {
        let (_, output) = follow(shell, fails);
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(words),
            "{output:?}"
        );
    }
}

#[test]
fn the_unit_restarts_after_a_fault_of_the_host_and_the_needs_of_the_binary_are_stated() {
    let run = Exported::new(&format!("abt --instance {K4}"), "127.0.0.1", 4);
    let unit = fs::read_to_string(run.scratch.path("run/discsp-agent@.service")).unwrap();
    let setting = |key: &str| {
        unit.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('=')).unwrap()
    };
    let prevented: Vec<_> = setting("RestartPreventExitStatus").split(' ').collect();
    assert!(
        setting("Restart") == "on-failure" && prevented.contains(&"2") && !prevented.contains(&"4")
    );
    assert!(setting("RestartForceExitStatus").contains("SIGTERM"));

    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        let readme = fs::read_to_string(run.scratch.path("run/README.md")).unwrap();
        let stated = readme.split("glibc ").nth(1).unwrap().split(' ').next().unwrap();
        let (program, symbol) =
            (fs::read(run.scratch.path("run/checker")).unwrap(), format!("GLIBC_{stated}\0"));
        assert!(
            program.windows(symbol.len()).any(|bytes| bytes == symbol.as_bytes())
                && readme.contains("`libc.so.6`")
        );
    }
}
