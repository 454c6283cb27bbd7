//! The commands that the README, the manual and `--help` show.

use crate::harness::*;
use std::path::{Path, PathBuf};
use std::process::Command;

fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| if path.is_dir() { pages(&path) } else { vec![path] };
    paths.flat_map(within).filter(|path| path.extension().is_some_and(|e| e == "md")).collect()
}

/// The lines of a page's shell blocks.
fn commands(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap().replace("\\\n", "");
    let blocks = text.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    blocks.flat_map(str::lines).map(str::to_owned).collect()
}

fn subcommands() -> Vec<String> {
    let help = text("--help", 0);
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.split_whitespace().next());
    names.filter(|&name| name != "help").map(str::to_owned).collect()
}

/// Runs the lines one after another in a folder that has only the examples. Each must exit as its
/// comment says, and otherwise with 0.
fn follow(lines: &[String]) {
    let scratch = Scratch::new();
    std::os::unix::fs::symlink(root().join("examples"), scratch.path("examples")).unwrap();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_discsp-tests"), scratch.path("checker"))
        .unwrap();
    let path = format!("{}:{}", scratch.path(""), std::env::var("PATH").unwrap());
    for line in lines {
        let line = line.replace("cargo run -p checker --", "checker");
        let said = line.split_once("exits ").map(|(_, rest)| rest[..1].parse().unwrap());
        // `.ci/run` runs these itself. The agents' hosts are those of `tests/namespaces/`.
        let script = std::fs::read_to_string(root().join(".ci/run")).unwrap();
        if ["cargo ", "sbatch ", "checker agent "].iter().any(|start| line.starts_with(start)) {
            let words = line.split('#').next().unwrap().trim();
            assert!(!line.starts_with("cargo ") || script.contains(words), "nothing runs {line}");
            continue;
        }
        // The Explorer serves until it is stopped.
        let (seconds, code) = if line.starts_with("checker explore") {
            ("2", 124)
        } else {
            ("600", said.unwrap_or(0))
        };
        let mut shell = Command::new("timeout");
        shell.args([seconds, "bash", "-c", &line]).current_dir(scratch.path("")).env("PATH", &path);
        let output = shell.output().unwrap();
        assert_eq!(
            output.status.code(),
            Some(code),
            "{line}\n{}",
            String::from_utf8_lossy(&output.stderr)
        );
        println!("{line}");
    }
}

/// `tests/tutorial.sh` follows the tutorial.
#[test]
#[ignore = "takes minutes"]
fn every_command_in_the_manual_runs() {
    let all = pages(&root().join("docs")).into_iter().chain([root().join("README.md")]);
    all.filter(|page| !page.ends_with("tutorial.md")).for_each(|page| follow(&commands(&page)));
}

#[test]
fn every_command_has_examples_with_options_that_it_takes() {
    assert!(subcommands().len() >= 15);
    for name in subcommands() {
        let help = text(&format!("{name} --help"), 0);
        let (options, examples) =
            help.split_once("Examples:\n").unwrap_or_else(|| panic!("{name} has none"));
        assert!(examples.contains(&format!("checker {name}")), "{name}");
        for example in examples.lines() {
            let action =
                example.split_whitespace().nth(2).filter(|_| options.contains("Commands:"));
            let options =
                action.map_or(options.into(), |action| text(&format!("{name} {action} --help"), 0));
            for option in example.split_whitespace().filter(|word| word.starts_with("--")) {
                assert!(options.contains(option), "{name} {option}");
            }
        }
    }
}

#[test]
fn completions_offer_commands_and_protocols() {
    let script = text("completions bash", 0);
    assert!(
        script.contains("self-test")
            && script.contains("abtr-db")
            && script.contains("--channel-bound")
    );
    assert!(Command::new("bash").args(["-n", "-c", &script]).status().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly_and_no_color_is_heeded() {
    for arguments in ["list", "replay rule5", "completions zsh", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(arguments).stdout(writer).output().unwrap();
        assert!(
            output.stderr.is_empty() && output.status.code() < Some(2),
            "{arguments}: {output:?}"
        );
    }
    let has_colour = |no_color| {
        let output =
            command("--help").env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color).output();
        output.unwrap().stdout.contains(&0x1b)
    };
    assert_eq!([has_colour(""), has_colour("1")], [true, false]);
    assert_eq!(text("--version", 0), format!("checker {}\n", env!("CARGO_PKG_VERSION")));
}
