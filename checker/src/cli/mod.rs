//! The command line: parsing, dispatch and exit codes.

mod agent;
mod arguments;
mod catalog;
mod check;
mod check_options;
mod classes;
mod cluster;
mod completions;
mod conform;
mod experiment;
mod explore;
mod export;
mod generate;
mod hunt;
mod keygen;
mod limits;
mod list;
mod manifest;
mod merge;
pub mod next;
mod output;
mod party;
mod protocol;
mod prove;
mod replay;
mod self_test;
mod show;
mod solve;
mod survey;

pub use check::check_unregistered;

use crate::Plugin;
use crate::registry::{self, Entry, Reserved};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use itertools::Itertools;
use std::ffi::OsString;
use std::process::ExitCode;

const BAD_INPUT: u8 = 2;

/// Release 0.1.0 let a plugin have one of these names, so such a plugin still takes the command's place.
const LATER_COMMANDS: [&str; 4] = ["hunt", "prove", "keygen", "manifest"];

/// Model-checks distributed constraint satisfaction protocols, and runs them.
#[derive(Parser)]
#[command(
    name = "checker",
    version,
    arg_required_else_help = true,
    after_help = "`checker <PROTOCOL> …` is short for `checker check <PROTOCOL> …`.\n\n\
                  Examples:\n  \
                  checker list abtr-db                       # what a protocol is\n  \
                  checker abtr-db --agents 4                 # check it on small instances\n  \
                  checker replay rule5                       # see why its Rule 5 fails\n  \
                  checker replay rule5 --format tikz         # the same, as a figure for LaTeX\n\n\
                  To add a protocol or a property, see the README, or `cargo doc --open -p checker`."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(Box<check::Arguments>),
    Hunt(Box<hunt::Arguments>),
    Prove(prove::Arguments),
    List(list::Arguments),
    Solve(solve::Arguments),
    Replay(replay::Arguments),
    Catalog(catalog::Arguments),
    Explore(explore::Arguments),
    Cluster(cluster::Arguments),
    Export(export::Arguments),
    Keygen(keygen::Arguments),
    Manifest(manifest::Arguments),
    Agent(agent::Arguments),
    Conform(conform::Arguments),
    Generate(generate::Arguments),
    Experiment(Box<experiment::Arguments>),
    Merge(merge::Arguments),
    Survey(survey::Arguments),
    SelfTest(self_test::Arguments),
    Completions(completions::Arguments),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    main_with([])
}

/// Runs the command line, with these protocols beside the built-in ones.
///
/// A program's `main` calls it once, and does nothing else: `cluster` and `export` start that same
/// program for each agent.
pub fn main_with(plugins: impl IntoIterator<Item = Plugin>) -> ExitCode {
    let outcome = match parse(std::env::args_os().collect(), plugins.into_iter().collect()) {
        Err(error) => Err(error),
        Ok(Command::Check(arguments)) => arguments.run(),
        Ok(Command::Hunt(arguments)) => arguments.run(),
        Ok(Command::Prove(arguments)) => arguments.run(),
        Ok(Command::List(arguments)) => arguments.run(),
        Ok(Command::Solve(arguments)) => arguments.run(),
        Ok(Command::Replay(arguments)) => arguments.run(),
        Ok(Command::Catalog(arguments)) => arguments.run(),
        Ok(Command::Explore(arguments)) => arguments.run(),
        Ok(Command::Cluster(arguments)) => arguments.run(),
        Ok(Command::Export(arguments)) => arguments.run(),
        Ok(Command::Keygen(arguments)) => arguments.run(),
        Ok(Command::Manifest(arguments)) => arguments.run(),
        Ok(Command::Agent(arguments)) => arguments.run(),
        Ok(Command::Conform(arguments)) => arguments.run(),
        Ok(Command::Generate(arguments)) => arguments.run(),
        Ok(Command::Experiment(arguments)) => arguments.run(),
        Ok(Command::Merge(arguments)) => arguments.run(),
        Ok(Command::Survey(arguments)) => arguments.run(),
        Ok(Command::SelfTest(arguments)) => arguments.run(),
        Ok(Command::Completions(arguments)) => arguments.run(command()),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| {
        output::note(&format!("error: {error:#}"));
        BAD_INPUT
    }))
}

/// The command line, with the options of the registered protocols.
fn command() -> clap::Command {
    let entries = registry::protocols().iter().collect_vec();
    let declare = |command| protocol::declare(command, &entries);
    Cli::command().mut_subcommands(|command| declare(command).mut_subcommands(declare))
}

fn reserved() -> Reserved {
    let cli = Cli::command();
    let commands = cli.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    let with_options = cli.get_subcommands().filter(|command| protocol::takes_options(command));
    let flags = with_options.flat_map(clap::Command::get_arguments).filter_map(clap::Arg::get_long);
    Reserved {
        commands: commands
            .filter(|name| !LATER_COMMANDS.contains(name))
            .map(String::from)
            .collect(),
        flags: flags.chain(["help"]).map(String::from).collect(),
    }
}

fn parse(mut arguments: Vec<OsString>, plugins: Vec<Plugin>) -> anyhow::Result<Command> {
    let reserved = reserved();
    registry::register(plugins.into_iter().map(|plugin| plugin.0), &reserved)?;
    if let Some(first) = arguments.get(1).and_then(|first| first.to_str())
        && is_protocol(first, registry::protocols(), &reserved)?
    {
        arguments.insert(1, "check".into());
    }
    let matches = command().try_get_matches_from(arguments).map_err(one_line)?;
    Cli::from_arg_matches(&matches).map(|cli| cli.command).map_err(one_line)
}

/// Whether the first argument names a protocol, so that the command is `check`.
fn is_protocol(first: &str, protocols: &[Entry], reserved: &Reserved) -> anyhow::Result<bool> {
    let commands = || reserved.commands.iter().map(String::as_str).chain(LATER_COMMANDS);
    if protocols.iter().flat_map(Entry::names).any(|name| first.split(':').next() == Some(name)) {
        return Ok(true);
    }
    if first.starts_with('-') || commands().contains(&first) {
        return Ok(false);
    }
    let names = protocols.iter().map(|entry| entry.name).chain(commands());
    Err(crate::words::unknown("protocol or command", first, names))
}

/// Help and version text is printed as it is. An error is cut down to its cause and any tip.
fn one_line(error: clap::Error) -> anyhow::Error {
    if !error.use_stderr()
        || error.kind() == clap::error::ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
    {
        error.exit();
    }
    let text = error.to_string();
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let cause = lines
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"))
        .join(" ");
    anyhow::anyhow!("{}", cause.trim_start_matches("error: ").replace(" tip: ", "; "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plugin_may_have_the_name_of_a_command_that_its_release_lacked() {
        for name in LATER_COMMANDS {
            let plugin = Plugin::agile(name, "", models::agile::Measure::Dom).0;
            assert!(reserved().commands.iter().all(|taken| taken != plugin.name));
            assert!(is_protocol(name, &[plugin], &reserved()).unwrap());
            assert!(!is_protocol(name, registry::protocols(), &reserved()).unwrap());
        }
    }

    #[test]
    fn the_built_in_protocols_meet_the_rules_for_plugins() {
        for entry in registry::protocols() {
            registry::vet(entry, registry::protocols(), &reserved()).unwrap();
        }
    }
}
