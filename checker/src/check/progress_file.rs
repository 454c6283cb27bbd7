//! The `discsp-progress/1` file, from which an interrupted check carries on.
//!
//! Its first line is the plan. Each later line is one finished task and what it found. Another
//! version writes its own plan before it goes on, if it checks fewer properties, adds a hunt or must start again.

use super::stored_plan::StoredPlan;
use super::tally::Tally;
use super::{Draw, Plan};
use crate::files::{self, Access};
use crate::shard::Shard;
use crate::words::count;
use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

const FORMAT: &str = "discsp-progress/1";

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Searching,
    Delaying,
    Walking,
    Hunting,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Header {
    format: String,
    shard: Shard,
    plan: StoredPlan,
    /// Whether the tasks before it still count. It then only takes properties away, or adds a hunt.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    continues: bool,
}

impl Header {
    fn of(plan: &Plan, continues: bool) -> Result<Self> {
        Ok(Self {
            format: FORMAT.into(),
            shard: plan.shard,
            plan: StoredPlan::of(plan)?,
            continues,
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Line<T> {
    phase: Phase,
    task: u64,
    tally: T,
}

type Finished = HashMap<(Phase, u64), Tally>;

fn line_of(data: &impl Serialize) -> String {
    format!("{}\n", serde_json::json!(data))
}

/// The last plan, and the tasks that follow it.
fn parse(text: &str) -> Result<(Header, Finished)> {
    let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines());
    let mut lines = lines.filter(|(_, line)| !line.trim().is_empty());
    let first = lines.next().map_or("", |(_, line)| line);
    let mut header: Header =
        problems::parse_versioned(first, FORMAT).context("it is no progress file")?;
    let mut finished = Finished::new();
    for (number, line) in lines {
        let place = || format!("line {number}");
        if line.contains(FORMAT) {
            header = problems::parse_versioned(line, FORMAT).with_context(place)?;
            finished.retain(|_, _| header.continues);
        } else {
            let Line { phase, task, tally } = serde_json::from_str(line).with_context(place)?;
            finished.insert((phase, task), tally);
        }
    }
    Ok((header, finished))
}

pub struct ProgressFile {
    path: PathBuf,
    file: Mutex<File>,
    finished: Finished,
    /// Why none of the earlier work counts, if none does.
    distrust: Option<String>,
    redone: AtomicU64,
    failure: OnceLock<std::io::Error>,
}

impl ProgressFile {
    /// The draw of the check that started the file. Why there is none is for [`Self::open`] to say.
    pub fn draw(path: &Path) -> Option<Draw> {
        let mut lines = BufReader::new(File::open(path).ok()?).lines().map_while(Result::ok);
        let first = lines.find(|line| !line.trim_start_matches('\u{feff}').trim().is_empty())?;
        let header: Header =
            problems::parse_versioned(first.trim_start_matches('\u{feff}'), FORMAT).ok()?;
        Some(header.plan.draw)
    }

    /// Opens the file, or starts it. The plan loses the properties that the file is too old to have.
    pub fn open(path: &Path, plan: &mut Plan) -> Result<Self> {
        let header = Header::of(plan, false)?;
        if path.metadata().map_or(true, |found| found.len() == 0) {
            files::save(path, line_of(&header).as_bytes(), Access::Usual)?;
        }
        Self::read(path, &header, plan).with_context(|| path.display().to_string())
    }

    fn read(path: &Path, wanted: &Header, plan: &mut Plan) -> Result<Self> {
        let mut file = File::options().append(true).open(path)?;
        file.try_lock().ok().context("another check is writing it")?;
        let bytes = std::fs::read(path)?;
        let whole = files::whole_lines(&bytes);
        let (stored, mut finished) = parse(str::from_utf8(whole)?)?;
        ensure!(
            stored.shard == wanted.shard,
            "it is of shard {}, not {}",
            stored.shard,
            wanted.shard
        );
        if let Some(difference) = stored.plan.difference(&wanted.plan) {
            bail!("it is of another check: {difference}");
        }
        let hunts = [&stored, wanted].map(|header| header.plan.hunt_runs);
        ensure!(hunts[0] <= hunts[1], "it is of another check: hunt_runs {} against 0", hunts[0]);
        file.set_len(whole.len() as u64)?;
        let is_too_new = |property| stored.plan.is_older_than(property);
        let is_chosen = plan.properties != plan.variant.entry.promised_properties();
        let needed = plan.properties.iter().find(|&&property| is_chosen && is_too_new(property));
        let distrust = (stored.plan.distrust(&wanted.plan, finished.values()))
            .or_else(|| Some(format!("it is older than {}", needed?.name())));
        if distrust.is_some() {
            finished.clear();
            file.write_all(line_of(wanted).as_bytes())?;
        } else {
            plan.hold_back(is_too_new);
            // A version that has such a property must not take the tasks that follow to have checked it.
            if stored.plan.checks_more_than(&wanted.plan) || hunts[0] < hunts[1] {
                file.write_all(line_of(&Header::of(plan, true)?).as_bytes())?;
            }
        }
        let (file, (redone, failure)) = (Mutex::new(file), Default::default());
        Ok(Self { path: path.into(), file, finished, distrust, redone, failure })
    }

    /// What of the file has been done again, or will be, and why.
    pub fn redone(&self) -> Option<String> {
        let (path, tasks) = (self.path.display(), self.redone.load(Relaxed));
        match &self.distrust {
            Some(why) => Some(format!("the work in {path} is redone, as {why}")),
            None => (tasks > 0).then(|| {
                format!(
                    "{} in {path} did not replay as stored, and had to be redone",
                    count(tasks, "task")
                )
            }),
        }
    }

    /// What the task found before, if that `holds`. Otherwise does it, and keeps what it finds.
    pub fn once(
        &self,
        phase: Phase,
        task: u64,
        holds: impl FnOnce(&Tally) -> bool,
        run: impl FnOnce() -> Tally,
    ) -> Tally {
        if let Some(tally) = self.finished.get(&(phase, task)) {
            if holds(tally) {
                return tally.clone();
            }
            self.redone.fetch_add(1, Relaxed);
        }
        let tally = run();
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        if tally.stop.is_none() && self.failure.get().is_none() {
            let line = line_of(&Line { phase, task, tally: &tally });
            if let Err(error) = file.write_all(line.as_bytes()) {
                self.failure.get_or_init(|| error);
            }
        }
        tally
    }

    /// Fails if some progress could not be written.
    pub fn close(self) -> Result<()> {
        let failure = self.failure.into_inner().map_or(Ok(()), Err);
        failure.with_context(|| format!("cannot write {}", self.path.display()))
    }
}
