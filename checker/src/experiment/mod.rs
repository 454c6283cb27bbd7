//! Sweeps of protocols over benchmark classes.

mod merge;
mod presets;
mod record;
mod summary;

pub use merge::merge;
pub use presets::Preset;
pub use record::Run;
pub use summary::Summary;

use crate::shard::Shard;
use crate::words::number;
use anyhow::{Result, ensure};
use engine::{Budget, Delays};
use harness::solve::{Conclusion, Simulation, TOO_MANY_MESSAGES};
use indicatif::ProgressBar;
use itertools::{Itertools, iproduct};
use problems::generate::Benchmark;
use rayon::prelude::*;
use record::{Key, Record, RunResult};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::HashSet;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

const MAX_RUNS: u64 = 10_000_000;

/// One class with one parameter varied.
#[derive(Serialize, Deserialize)]
pub struct Sweep {
    pub axis: Cow<'static, str>,
    pub points: Vec<(f64, Benchmark)>,
}

impl Sweep {
    /// Rounded, so that three steps of 0.1 are 0.3.
    pub fn steps(first: f64, last: f64, step: f64) -> impl Iterator<Item = f64> {
        (0u32..)
            .map(move |i| ((first + f64::from(i) * step) * 1e9).round() / 1e9)
            .take_while(move |&x| x <= last)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Design {
    pub sweeps: Vec<Sweep>,
    /// Each a [`crate::registry::Variant::label`].
    pub protocols: Vec<String>,
    pub instances: u32,
    pub repeats: u32,
    pub delays: Delays,
    pub max_messages: u64,
    pub seed: u64,
}

impl Design {
    pub fn new(sweeps: Vec<Sweep>, protocols: &[&'static str]) -> Self {
        let protocols = protocols.iter().map(ToString::to_string).collect();
        Self {
            sweeps,
            protocols,
            instances: 20,
            repeats: 1,
            delays: Delays::Uniform,
            max_messages: 100_000_000,
            seed: 1,
        }
    }

    fn classes(&self) -> Vec<Benchmark> {
        self.sweeps.iter().flat_map(|sweep| &sweep.points).map(|&(_, class)| class).collect()
    }

    pub fn runs(&self) -> u64 {
        let counts = [
            self.classes().len() as u64,
            self.protocols.len() as u64,
            self.instances.into(),
            self.repeats.into(),
        ];
        counts.into_iter().fold(1, u64::saturating_mul)
    }

    pub fn check_size(&self) -> Result<()> {
        ensure!(self.runs() <= MAX_RUNS, "an experiment is limited to {} runs", number(MAX_RUNS));
        Ok(())
    }

    /// Instances come first, so that an interrupted sweep has some of every point. All protocols
    /// meet on one shard, so that each shard has its share of the slow ones.
    fn tasks(&self, shard: Shard) -> impl Iterator<Item = Task<'_>> {
        let cases = (0..).zip(iproduct!(0..self.instances, self.classes(), 0..self.repeats));
        let own = cases.filter(move |&(number, _)| shard.takes(number));
        own.flat_map(|(_, (instance, class, repeat))| {
            self.protocols.iter().map(move |protocol| Task { class, instance, repeat, protocol })
        })
    }
}

struct Task<'a> {
    class: Benchmark,
    instance: u32,
    repeat: u32,
    protocol: &'a str,
}

impl Task<'_> {
    fn key(&self) -> Key {
        (self.class.to_string(), self.instance, self.repeat, self.protocol.into())
    }

    /// `None` if the budget ran out.
    fn run(&self, design: &Design, budget: &Budget) -> Result<Option<Run>> {
        let seed =
            design.seed.wrapping_add(u64::from(self.repeat) << 32 | u64::from(self.instance));
        let simulation =
            Simulation { seed, delays: design.delays, max_messages: design.max_messages };
        let driver = crate::registry::labelled(self.protocol)?.driver();
        let instance = self.class.instance(design.seed, self.instance.into())?;
        let (solved, traffic) = driver.solve(&instance, simulation, budget);
        let result = match solved.conclusion {
            Conclusion::Sat(_) => RunResult::Sat,
            Conclusion::Unsat => RunResult::Unsat,
            Conclusion::Unknown(why) if why == TOO_MANY_MESSAGES => RunResult::Cut,
            Conclusion::Unknown(_) if budget.stopped().is_some() => return Ok(None),
            Conclusion::Unknown(_) => RunResult::Wrong,
        };
        Ok(Some(Run::new(self.key(), result, solved.costs, &traffic)))
    }
}

/// Does the runs that the folder does not hold yet. Returns those of the design or its shard that it
/// then holds, and how many there should be.
pub fn run(
    design: &Design,
    shard: Option<Shard>,
    folder: &Path,
    budget: &Budget,
    progress: &ProgressBar,
) -> Result<(Vec<Run>, u64)> {
    let record = Record::open(folder, design)?;
    shard.map_or(Ok(()), |shard| merge::label(folder, design, shard))?;
    let all = || design.tasks(shard.unwrap_or(Shard::WHOLE));
    let wanted: HashSet<_> = all().map(|task| task.key()).collect();
    let done: HashSet<_> = record.runs().iter().map(Run::key).collect();
    let tasks = all().filter(|task| !done.contains(&task.key())).collect_vec();
    progress.set_length(wanted.len() as u64);
    progress.set_position(wanted.len().saturating_sub(tasks.len()) as u64);

    let record = Mutex::new(record);
    tasks.into_iter().take_while(|_| budget.poll().is_ok()).par_bridge().try_for_each(|task| {
        let Some(run) = task.run(design, budget)? else { return Ok(()) };
        progress.inc(1);
        record.lock().unwrap_or_else(PoisonError::into_inner).add(run)
    })?;
    let runs = record.into_inner().unwrap_or_else(PoisonError::into_inner).finish()?;
    Ok((runs.into_iter().filter(|run| wanted.contains(&run.key())).collect(), wanted.len() as u64))
}
