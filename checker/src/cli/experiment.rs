//! `checker experiment`

use super::arguments::{DelaysName, positive};
use super::classes::{Class, Parameters};
use super::limits::Limits;
use super::output;
use super::protocol::ProtocolOptions;
use crate::experiment::{self, Design, Preset, Run, Summary};
use crate::registry::{self, Variant};
use crate::shard::Shard;
use crate::words::number;
use anyhow::{Context, Result, bail, ensure};
use harness::solve::stop_in_words;
use itertools::Itertools;
use std::path::{Path, PathBuf};

/// Compare protocols on the simulated network, and write CSV and plots
#[derive(clap::Args)]
#[command(
    after_help = "One parameter may be a list, such as 5,10, or a range, such as 0.1:0.9:0.05. The same command \
    carries on after an interruption.\n\n\
    Examples:\n  checker experiment --preset agile-table1-small --quick --output table1\n  \
    checker experiment --class uniform --agents 10 --domain 5 --density 0.4 --tightness 0.2:0.8:0.1 \
    --protocols abt,abtr-db --output sweep"
)]
pub struct Arguments {
    /// A published experiment
    #[arg(long, required_unless_present = "class", conflicts_with = "class")]
    preset: Option<Preset>,
    /// A small form of the preset, which takes seconds
    #[arg(long, conflicts_with = "class")]
    quick: bool,
    /// The class of instances
    #[arg(long, requires = "protocols")]
    class: Option<Class>,
    /// Names from `checker list`, separated by commas, each with any options of its own, as in abtr-db:rule=5 [default: the preset's]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    protocols: Vec<String>,
    /// Instances for each point [default: the preset's, or 20]
    #[arg(long, value_name = "N", value_parser = positive::<u32>)]
    instances: Option<u32>,
    /// Runs on each instance, with different delays [default: the preset's, or 1]
    #[arg(long, value_name = "N", value_parser = positive::<u32>)]
    repeats: Option<u32>,
    /// How long messages take [default: the preset's, or uniform]
    #[arg(long, value_name = "MODEL")]
    delays: Option<DelaysName>,
    /// Cut a run off after this many messages [default: 100000000, less with --quick]
    #[arg(long, value_name = "N", value_parser = positive::<u64>)]
    max_messages: Option<u64>,
    /// Fixes the instances and the delays
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// The folder for runs.csv, summary.csv and plot.svg
    #[arg(long, value_name = "DIR")]
    output: PathBuf,
    /// Do only the I-th of N parts; `checker merge` joins their folders
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Worker threads [default: one for each core]
    #[arg(long, value_name = "T", value_parser = positive::<usize>)]
    threads: Option<usize>,
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    options: ProtocolOptions,
    #[command(flatten)]
    limits: Limits,
}

/// Saves and prints the summary, says what it lacks, and returns the exit code.
pub fn present(
    design: &Design,
    runs: &[Run],
    folder: &Path,
    json: bool,
    lack: Option<String>,
) -> Result<u8> {
    let summary = Summary::of(design, runs);
    summary.save(folder)?;
    match json {
        true => output::print_json(&summary.json())?,
        false => output::print(&summary.text())?,
    }
    if let Some(fault) = summary.fault {
        output::note(&format!("error: {fault}"));
        return Ok(1);
    }
    Ok(lack.inspect(|lack| output::note(lack)).map_or(0, |_| 3))
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let (design, pool) = (self.design()?, super::arguments::pool(self.threads)?);
        let budget = self.limits.start()?;
        let progress = output::spinner("{wide_bar} {pos} of {len} runs  {elapsed}");
        let (runs, wanted) = pool
            .install(|| experiment::run(&design, self.shard, &self.output, &budget, &progress))?;
        progress.finish_and_clear();
        let lack = budget.stopped().filter(|_| (runs.len() as u64) < wanted).map(|stop| {
            let (done, all) = (number(runs.len() as u64), number(wanted));
            format!(
                "{}, after {done} of {all} runs; the same command carries on",
                stop_in_words(stop)
            )
        });
        present(&design, &runs, &self.output, self.json, lack)
    }

    /// What a label says takes the place of what a flag says for all.
    fn variants(&self, labels: &[String]) -> Result<Vec<Variant>> {
        let usual = labels.iter().map(|label| Ok(Variant::of(registry::labelled(label)?.entry)));
        let flagged = self.options.apply_to_all(usual.collect::<Result<_>>()?)?;
        let own = |(variant, label): (Variant, &String)| variant.with_settings_of(label);
        flagged.into_iter().zip(labels).map(own).collect()
    }

    fn design(&self) -> Result<Design> {
        let mut design = match (self.preset, self.class) {
            (Some(_), _) if !self.parameters.is_empty() => {
                bail!("a preset has its own parameters; use --class")
            }
            (Some(preset), _) => preset.design(self.quick),
            (_, class) => Design::new(
                vec![self.parameters.sweep(class.context("give --preset or --class")?)?],
                &[],
            ),
        };
        let labels = if self.protocols.is_empty() { &design.protocols } else { &self.protocols };
        design.protocols = self.variants(labels)?.iter().map(Variant::label).collect();
        ensure!(design.protocols.iter().all_unique(), "--protocols names one twice");
        design.instances = self.instances.unwrap_or(design.instances);
        design.repeats = self.repeats.unwrap_or(design.repeats);
        design.delays = self.delays.map_or(design.delays, Into::into);
        design.max_messages = self.max_messages.unwrap_or(design.max_messages);
        design.seed = self.seed;
        design.check_size().map(|()| design)
    }
}
