//! Joins the reports of a check's shards into the report of the whole.

use super::stored_plan::{StoredPlan, difference};
use super::tally::Tally;
use super::{Report, Verdict, report, run};
use crate::shard::Shard;
use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// What a shard's report holds for the merge.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    shard: Shard,
    plan: StoredPlan,
    tally: Tally,
}

impl Part {
    pub fn of(report: &Report) -> Result<Self> {
        let plan = StoredPlan::of(&report.plan)?;
        Ok(Self { shard: report.plan.shard, plan, tally: report.tally.clone() })
    }
}

#[derive(Deserialize)]
#[serde(expecting = "the report of a shard")]
struct ShardReport {
    verdict: Verdict,
    seconds: f64,
    part: Option<Part>,
}

fn read(path: &Path) -> Result<(Part, Verdict, f64)> {
    let (text, name) = (problems::read_text(path)?, path.display());
    ensure!(!text.trim().is_empty(), "{name}: it is empty, so its job did not finish");
    ensure!(text.trim_start().starts_with('{'), "{name}: it is not a report made with --json");
    let ShardReport { verdict, seconds, part } =
        problems::parse_versioned(&text, report::FORMAT).with_context(|| name.to_string())?;
    let part = part.with_context(|| format!("{name}: it was not made with --shard"))?;
    Ok((part, verdict, seconds))
}

/// The verdict is never better than that of any shard. With a shard missing it is no pass.
pub fn merge(paths: &[PathBuf]) -> Result<Report> {
    let parts: Vec<_> = paths.iter().map(|path| read(path)).collect::<Result<_>>()?;
    let named = || paths.iter().map(PathBuf::as_path).zip(parts.iter().map(|(part, ..)| part));
    let (first_path, first) = named().next().context("there is no shard")?;
    let plan = first.plan.plan(Shard::WHOLE).with_context(|| first_path.display().to_string())?;
    for (path, part) in named() {
        let (first_path, path) = (first_path.display(), path.display());
        if let Some(difference) = difference(&first.plan, &part.plan) {
            bail!("{first_path} and {path} are of different checks: {difference}");
        }
        let (share, Tally { exhausted, too_big, finds, .. }) =
            (part.shard.share(plan.count()), &part.tally);
        ensure!(
            exhausted.saturating_add(too_big.len() as u64) <= share
                && finds.values().all(|find| find.origin.instance < plan.count()),
            "{path}: it covers more than the {share} instances of shard {}",
            part.shard
        );
    }
    let missing = Shard::missing(named().map(|(path, part)| (path, part.shard)))?;
    let floor = parts.iter().map(|&(_, verdict, _)| verdict).max().unwrap_or(Verdict::Inconclusive);
    let seconds = parts.iter().map(|(.., seconds)| seconds).sum();
    let tally = parts.into_iter().map(|(part, ..)| part.tally).fold(Tally::default(), Tally::merge);
    Ok(Report { gap: missing, floor, seconds, ..run::conclude(plan, tally, &Default::default()) })
}
