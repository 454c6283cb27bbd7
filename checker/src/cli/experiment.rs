//! `checker experiment`

use super::arguments::{DelaysName, cost, positive, warn};
use super::classes::{Class, Parameters};
use super::limits::Limits;
use super::output;
use super::protocol::ProtocolOptions;
use crate::experiment::{self, Design, EDITION, Measure, Preset, Run, Summary, Sweep, file_sets};
use crate::plot::Scale;
use crate::registry::{self, Variant};
use crate::shard::Shard;
use crate::words::number;
use anyhow::{Context, Result, bail, ensure};
use harness::solve::stop_in_words;
use itertools::Itertools;
use problems::ReadOptions;
use std::path::{Path, PathBuf};

/// Compare protocols on the simulated network, and write CSV, plots and LaTeX tables
#[derive(clap::Args)]
#[command(
    after_help = "One parameter may be a list, such as 5,10, or a range, such as 0.1:0.9:0.05. The same command \
    carries on after an interruption.\n\n\
    Examples:\n  checker experiment --preset agile-table1-small --quick --output table1\n  \
    checker experiment --class uniform --agents 10 --domain 5 --density 0.4 --tightness 0.2:0.8:0.1 \
    --protocols abt,abtr-db --output sweep\n  \
    checker experiment --instances-from my-files --protocols abt,abtr-db,afc --against abt --output mine"
)]
pub struct Arguments {
    /// A published experiment
    #[arg(long, required_unless_present_any = ["class", "instances_from"], conflicts_with = "class")]
    preset: Option<Preset>,
    /// A small form of the preset, which takes seconds
    #[arg(long, requires = "preset", conflicts_with = "class")]
    quick: bool,
    /// 1 for the preset as release 0.1.0 had it [default: that of the folder, or 2]
    #[arg(long, value_name = "1|2", requires = "preset", value_parser = clap::value_parser!(u32).range(1..=EDITION as i64))]
    edition: Option<u32>,
    /// Run on the instance files in this folder, in place of a class or of the preset's instances. Graphs need --colors
    #[arg(long, value_name = "DIR", conflicts_with = "class")]
    instances_from: Option<PathBuf>,
    /// In those files, the least cost that forbids a tuple [default: as for `solve`]
    #[arg(long, value_name = "COST", requires = "instances_from", value_parser = cost)]
    forbid_cost: Option<f64>,
    /// The class of instances
    #[arg(long, requires = "protocols")]
    class: Option<Class>,
    /// Names from `checker list`, separated by commas, each with any options of its own, as in abtr-db:rule=5 [default: the preset's]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    protocols: Vec<String>,
    /// Instances for each point [default: all the files, or the preset's, or 20]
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
    /// What the table and the plot show, separated by commas [default: the preset's, or messages,nccc,rounds]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    measures: Vec<Measure>,
    /// The scale of the measures in the plot [default: the preset's, or log]
    #[arg(long, value_name = "SCALE")]
    plot_scale: Option<Scale>,
    /// Also give the others' means as multiples of this protocol's, with intervals, and write ratios.csv and ratios.tex
    #[arg(long, value_name = "NAME")]
    against: Option<String>,
    /// Fixes the instances and the delays
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// The folder for runs.csv, summary.csv, summary.tex, plot.svg and plot.tex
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
    (against, json): (Option<&str>, bool),
    lack: Option<String>,
) -> Result<u8> {
    let summary = Summary::of(design, runs, against);
    let figures = summary.save(folder)?;
    match json {
        true => output::print_json(&summary.json())?,
        false => {
            output::print(&summary.text())?;
            output::note(&format!(
                "\nFor a paper, {} has {}.",
                folder.display(),
                figures.saved.join(", ")
            ));
            figures.advice.iter().for_each(|advice| output::note(advice));
        }
    }
    figures.warnings.iter().for_each(|warning| output::note(warning));
    if let Some(fault) = summary.fault {
        output::note(&format!("error: {fault}"));
        return Ok(1);
    }
    Ok(lack.inspect(|lack| output::note(lack)).map_or(0, |_| 3))
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let (design, pool) = (self.design()?, super::arguments::pool(self.threads)?);
        let against = self.against.as_deref().map(|name| design.baseline(name)).transpose()?;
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
        present(&design, &runs, &self.output, (against, self.json), lack)
    }

    /// What a label says takes the place of what a flag says for all.
    fn variants(&self, labels: &[String]) -> Result<Vec<Variant>> {
        let usual = labels.iter().map(|label| Ok(Variant::of(registry::labelled(label)?.entry)));
        let flagged = self.options.apply_to_all(usual.collect::<Result<_>>()?)?;
        let own = |(variant, label): (Variant, &String)| variant.with_settings_of(label);
        flagged.into_iter().zip(labels).map(own).collect()
    }

    fn preset_design(&self, preset: Preset) -> Result<Design> {
        if let Some(edition) = self.edition {
            return preset.design(edition, self.quick);
        }
        let (edition, folder) = (experiment::edition_in(&self.output)?, self.output.display());
        let edition = edition.unwrap_or(EDITION);
        ensure!(edition <= EDITION, "{folder} is of a later edition of the presets");
        match preset.design(edition, self.quick) {
            Ok(design) if edition < EDITION => {
                output::note(&format!(
                    "note: {folder} was begun with the presets of release 0.1.0, so it keeps them; \
                     for today's, give --edition {EDITION} or another --output"
                ));
                Ok(design)
            }
            _ => preset.design(EDITION, self.quick),
        }
    }

    /// One sweep for each set of files.
    fn read_files(&self, folder: &Path, variants: &[Variant]) -> Result<Vec<Sweep>> {
        let real = |path: &Path| path.canonicalize().ok();
        let is_apart = real(folder).is_none() || real(folder) != real(&self.output);
        ensure!(is_apart, "--output must not be the folder of the instances");
        let mut options = ReadOptions::default().with_forbid_cost(self.forbid_cost);
        (options.colors, options.is_any_format) = (self.parameters.colors()?, true);
        let read = |path: &Path| {
            let (instance, warnings) = problems::read_with_warnings(path, options)?;
            let accepted = variants.iter().try_for_each(|v| v.accept_to_solve(&instance));
            accepted.with_context(|| path.display().to_string())?;
            warn(path, &warnings);
            Ok(instance)
        };
        let sets =
            file_sets::read(folder, read, |path, why| warn(path, &[format!("skipped, as {why}")]))?;
        let sweep =
            |set| Sweep { axis: "".into(), points: vec![(0.0, experiment::Class::Files(set))] };
        Ok(sets.into_iter().map(sweep).collect())
    }

    fn design(&self) -> Result<Design> {
        let mut design = match (self.preset, self.class) {
            (Some(_), _) if !self.parameters.is_empty() && self.instances_from.is_none() => {
                bail!("a preset has its own parameters; use --class")
            }
            (Some(preset), _) => self.preset_design(preset)?,
            (_, Some(class)) => {
                let (axis, points) = self.parameters.points(class)?;
                Design::new(vec![Sweep::over(axis, points)], &[])
            }
            _ => Design::new(Vec::new(), &[]),
        };
        let labels = if self.protocols.is_empty() { &design.protocols } else { &self.protocols };
        ensure!(!labels.is_empty(), "give --protocols, or a --preset that has them");
        let variants = self.variants(labels)?;
        design.protocols = variants.iter().map(Variant::label).collect();
        ensure!(design.protocols.iter().all_unique(), "--protocols names one twice");
        if let Some(folder) = &self.instances_from {
            design.sweeps = self.read_files(folder, &variants)?;
            design.instances = if self.quick { design.instances } else { u32::MAX };
        }
        if !self.measures.is_empty() {
            design.measures = self.measures.clone();
        }
        design.instances = self.instances.unwrap_or(design.instances);
        design.scale = self.plot_scale.unwrap_or(design.scale);
        design.repeats = self.repeats.unwrap_or(design.repeats);
        design.delays = self.delays.map_or(design.delays, Into::into);
        design.max_messages = self.max_messages.unwrap_or(design.max_messages);
        (design.seed, design.is_own) = (self.seed, self.preset.is_none());
        design.check_size().map(|()| design)
    }
}
