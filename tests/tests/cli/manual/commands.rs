//! The commands that the pages show, and the output that they show for them.

use super::Page;
use crate::harness::*;
use std::collections::BTreeSet;
use std::process::Command;

/// What `.ci/run` has in place of a command that opens a browser, or needs other hosts or a scheduler.
const REPLACED: [(&str, &str); 5] = [
    ("cargo doc --open", "cargo doc"),
    ("checker agent --config", "tests/namespaces/"),
    ("sbatch ", "tests/batch.sh"),
    ("python3 tests/udp_cost.py OLD NEW", "python3 tests/udp_cost.py"),
    (".ci/run", ""),
];

/// Each takes from several minutes to an hour.
const BY_HAND: [&str; 3] = [
    "python3 tests/faults/bench.py faults",
    "cargo test --test protocols -- --ignored hunting:: --nocapture",
    "tests/install.sh",
];

/// Whether it is for `.ci/run` to run, which it then must.
fn is_left_to_ci(line: &str) -> bool {
    let words = line.split('#').next().unwrap().trim();
    let script = std::fs::read_to_string(root().join(".ci/run")).unwrap();
    let replaced = REPLACED.iter().find(|(start, _)| words.starts_with(start)).map(|pair| pair.1);
    let is_ours =
        ["cargo run -p checker", "cargo tree"].iter().any(|start| words.starts_with(start));
    let is_theirs = replaced.is_some()
        || ["cargo ", "python3 ", "tests/"].iter().any(|start| words.starts_with(start));
    let is_run = script.contains(replaced.unwrap_or(words)) || BY_HAND.contains(&words);
    assert!(is_ours || !is_theirs || is_run, "nothing runs {line}");
    is_theirs && !is_ours
}

/// The commands within a page's sentences and tables. A bare name, or one with a placeholder, is none.
fn inline(page: &Page) -> Vec<String> {
    let is_placeholder =
        |word: &str| word.len() > 2 && word.chars().all(|c| c.is_ascii_uppercase());
    let is_command = |span: &String| match span.split(' ').collect::<Vec<_>>()[..] {
        ["checker", _, ref rest @ ..] => !rest.is_empty() && !span.split(' ').any(is_placeholder),
        ["cargo" | "python3" | "pdflatex", _, _, ..] | ["pdflatex", _] => true,
        [script] => script.starts_with("tests/") && script.ends_with(".sh"),
        _ => false,
    };
    page.prose().split('`').skip(1).step_by(2).map(unwrapped).filter(is_command).collect()
}

/// A folder that has only the examples, with `checker` on the path.
struct Shell(Scratch);

impl Shell {
    fn new() -> Self {
        let scratch = Scratch::new();
        std::os::unix::fs::symlink(root().join("examples"), scratch.path("examples")).unwrap();
        std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_discsp-tests"), scratch.path("checker"))
            .unwrap();
        Self(scratch)
    }

    /// The exit code, and all that was printed.
    fn run(&self, line: &str) -> (i32, String) {
        // The Explorer serves until it is stopped.
        let seconds = if line.starts_with("checker explore") { "2" } else { "600" };
        let line = line.replace("cargo run -p checker --", "CARGO_PKG_NAME=checker checker");
        let folder = if line.starts_with("cargo ") { root() } else { self.0.path("").into() };
        let path = format!("{}:{}", self.0.path(""), std::env::var("PATH").unwrap());
        let mut shell = Command::new("timeout");
        let output = shell
            .args([seconds, "bash", "-c", &line])
            .current_dir(folder)
            .env("PATH", path)
            .output();
        let output = output.unwrap();
        println!("{line}");
        (
            output.status.code().unwrap(),
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into(),
        )
    }

    /// Each line must exit as its comment says, and otherwise with 0.
    fn follow(&self, block: &str) -> String {
        let run = |line: &str| {
            let said = line.split_once("exits ").map(|(_, rest)| rest[..1].parse().unwrap());
            let (code, printed) = self.run(line);
            let usual = if line.starts_with("checker explore") { 124 } else { 0 };
            assert_eq!(code, said.unwrap_or(usual), "{line}\n{printed}");
            printed
        };
        block.replace("\\\n", "").lines().filter(|line| !is_left_to_ci(line)).map(run).collect()
    }
}

/// Whether the output has this line, apart from a time at its end and from what an ellipsis stands for.
fn has_line(printed: &str, shown: &str) -> bool {
    let timeless = |line: &'_ str| match line.ends_with(" s)") {
        true => line.rsplit_once('(').map_or(line, |(before, _)| before).to_owned(),
        false => line.to_owned(),
    };
    match shown.strip_suffix('…') {
        Some(start) => printed.lines().any(|line| line.starts_with(start.trim_end())),
        None => printed.lines().any(|line| timeless(line) == timeless(shown)),
    }
}

#[test]
fn only_a_time_or_an_ellipsis_may_differ() {
    let printed = "abt: bounded (0.7 s)\n  judged on 799\n";
    assert!(
        ["abt: bounded (12.0 s)", "  judged on …", "…"]
            .iter()
            .all(|shown| has_line(printed, shown))
    );
    assert!(
        !["abt: verified (0.7 s)", "  judged on 79", "  judged on 8…"]
            .iter()
            .any(|shown| has_line(printed, shown))
    );
}

/// `tests/tutorial.sh` follows the tutorial's blocks.
#[test]
#[ignore = "takes minutes, and needs z3 and pdflatex"]
fn every_command_in_the_manual_runs_and_prints_what_is_shown() {
    for page in Page::all() {
        let (shell, mut printed) = (Shell::new(), None);
        for [prose, language, block] in
            page.parts().into_iter().filter(|_| !page.path.ends_with("tutorial.md"))
        {
            if let Some(printed) =
                printed.as_deref().filter(|_| language == "text" && prose.trim().is_empty())
            {
                for shown in block.lines().filter(|line| !line.is_empty()) {
                    assert!(
                        has_line(printed, shown),
                        "{:?} shows\n{shown}\nand not\n{printed}",
                        page.path
                    );
                }
            }
            // Nothing is printed here if `.ci/run` has all the lines.
            printed =
                (language == "sh").then(|| shell.follow(block)).filter(|text| !text.is_empty());
        }
        for command in inline(&page).iter().filter(|command| !is_left_to_ci(command)) {
            let (code, printed) = shell.run(command);
            let shows_a_failure =
                command.contains("--rule 5") || command.starts_with("checker replay");
            assert_eq!(code, i32::from(shows_a_failure), "{command}\n{printed}");
        }
    }
}

/// The table of claims gives only the options of `experiment`. Generated files stand in for the public ones.
#[test]
#[ignore = "takes half a minute"]
fn every_preset_in_the_table_of_claims_runs_in_its_quick_form() {
    let (shell, prose) = (Shell::new(), Page::read(root().join("docs/experiments.md")).prose());
    shell.follow(
        "mkdir composed\n\
         checker generate composed --agents 6 --fragments 1 --links 4 --tightness 0.5 --output composed/small-1.xml",
    );
    let is_preset = |span: &&str| span.starts_with("--preset ");
    let presets: BTreeSet<_> = prose.split('`').skip(1).step_by(2).filter(is_preset).collect();
    assert!(presets.len() >= 20, "{presets:?}");
    for (folder, options) in presets.iter().enumerate() {
        shell.follow(&format!("checker experiment {options} --quick --output {folder}"));
    }
}
