//! Standard output, standard error and the progress bar.

use crate::ending::Ending;
use crate::files::{self, Access};
use anyhow::{Context, Result};
use counterexamples::trace::Trace;
use engine::Budget;
use indicatif::{HumanCount, ProgressBar, ProgressFinish, ProgressState, ProgressStyle};
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("standard output"),
    }
}

pub fn print_json(value: &serde_json::Value) -> Result<()> {
    print(&format!("{value}\n"))
}

/// Prints a result, with more keys if it is JSON, and returns the exit code.
pub fn print_ending(ending: &Ending<'_>, json: bool, more: serde_json::Value) -> Result<u8> {
    let mut object = ending.json();
    more.as_object().into_iter().flatten().for_each(|(key, value)| object[key] = value.clone());
    if json {
        print_json(&object)?
    } else {
        print(&ending.text())?
    }
    Ok(ending.exit_code())
}

/// Saves a report's trace where `--trace-out` says, or says why not.
pub fn save_trace(path: Option<&Path>, trace: Option<Trace>) -> Result<()> {
    match (path, trace) {
        (Some(path), Some(trace)) => files::save(path, trace.to_json().as_bytes(), Access::Usual)?,
        (Some(path), None) => {
            note(&format!("no counterexample, so {} was not written", path.display()))
        }
        (None, _) => {}
    }
    Ok(())
}

/// One line on standard error. If that fails, there is nowhere left to say so.
pub fn note(line: &str) {
    // In one piece, as several agents may share the terminal.
    let _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Drawn on standard error, and only if that is a terminal.
pub fn progress_bar(budget: Arc<Budget>) -> ProgressBar {
    let states = move |_: &ProgressState, out: &mut dyn std::fmt::Write| {
        let _ = write!(out, "{}", HumanCount(budget.states()));
    };
    let template = "{msg}{prefix:<10} {wide_bar} {percent:>3}%  {states} states  {elapsed}";
    ticking(style(template).with_key("states", states))
}

/// As [`progress_bar`], with its own template.
pub fn spinner(template: &str) -> ProgressBar {
    ticking(style(template))
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid")
}

fn ticking(style: ProgressStyle) -> ProgressBar {
    let bar = ProgressBar::new(1).with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar.with_finish(ProgressFinish::AndClear)
}
