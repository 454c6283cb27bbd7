//! Joins the reports of a check's shards into the report of the whole.

use super::recount::recount;
use super::stored_plan::StoredPlan;
use super::tally::Tally;
use super::{Mode, Plan, Report, Verdict, conclude, hunts, json, run};
use crate::shard::Shard;
use anyhow::{Context, Result, bail, ensure};
use engine::Budget;
use indicatif::ProgressBar;
use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What a shard's report holds for the merge.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    shard: Shard,
    plan: StoredPlan,
    tally: Tally,
    /// Whether the shard is inconclusive only for what it did not exercise, which another shard may.
    #[serde(default)]
    lacks_coverage: bool,
}

impl Part {
    pub fn of(report: &Report) -> Result<Self> {
        let plan = StoredPlan::of(&report.plan)?;
        let (tally, lacks_coverage) = (report.tally.clone(), report.lacks_only_coverage());
        Ok(Self { shard: report.plan.shard, plan, tally, lacks_coverage })
    }

    /// The tally, with its coverage counted now if the release that made it kept none.
    fn counted(self, plan: &Plan) -> Tally {
        let Self { shard, tally, .. } = self;
        if !tally.coverage.is_empty() || tally.states == 0 && tally.walks == 0 {
            return tally;
        }
        let (driver, budget) = (plan.variant.driver(), Default::default());
        let too_big: HashSet<u64> = tally.too_big.iter().copied().collect();
        let of_one = |task| {
            let (instance, mut more) = (shard.task(task), Tally::default());
            more.too_big.extend(too_big.get(&instance));
            if plan.mode != Mode::Random && tally.stop.is_none() && more.too_big.is_empty() {
                more.coverage.note_exhausted(instance);
            }
            recount(plan, &plan.case(&driver, instance, &budget), instance, &mut more);
            more.close(plan);
            Tally { too_big: Vec::new(), ..more }
        };
        // Instances are taken in order, so a shard that was cut short has covered its first ones.
        let reached = tally.exhausted.saturating_add(too_big.len() as u64).max(tally.walked);
        let tasks = (0..shard.share(plan.count()).min(reached)).into_par_iter();
        let more = tasks.map(of_one).reduce(Tally::default, Tally::merge);
        tally.merge(more)
    }
}

#[derive(Deserialize)]
#[serde(expecting = "the report of a shard")]
struct ShardReport {
    verdict: Verdict,
    seconds: f64,
    part: Option<Part>,
}

/// One shard, as read or as done again.
struct Piece {
    part: Part,
    verdict: Verdict,
    seconds: f64,
}

impl Piece {
    fn read(path: &Path) -> Result<Self> {
        let (text, name) = (problems::read_text(path)?, path.display());
        ensure!(!text.trim().is_empty(), "{name}: it is empty, so its job did not finish");
        ensure!(text.trim_start().starts_with('{'), "{name}: it is not a report made with --json");
        let ShardReport { verdict, seconds, part } =
            problems::parse_versioned(&text, json::FORMAT).with_context(|| name.to_string())?;
        let part = part.with_context(|| format!("{name}: it was not made with --shard"))?;
        Ok(Self { part, verdict, seconds })
    }

    /// The best verdict that it allows the whole.
    fn floor(&self) -> Verdict {
        let is_excused = self.part.lacks_coverage && self.verdict == Verdict::Inconclusive;
        if is_excused { Verdict::Verified } else { self.verdict }
    }

    fn ensure_within(&self, plan: &Plan) -> Result<()> {
        let Part { shard, tally: Tally { exhausted, too_big, finds, coverage, .. }, .. } =
            &self.part;
        let share = shard.share(plan.count());
        ensure!(
            exhausted.saturating_add(too_big.len() as u64) <= share
                && coverage.fits(share)
                && finds
                    .values()
                    .all(|find| find.hunted.is_some() || find.origin.instance < plan.count()),
            "it covers more than the {share} instances of shard {shard}"
        );
        Ok(())
    }

    /// Why its work does not count for this plan, if it does not.
    fn distrust(&self, plan: &Plan, current: &StoredPlan) -> Result<Option<String>> {
        if let Some(why) = self.part.plan.distrust(current, [&self.part.tally]) {
            return Ok(Some(why));
        }
        self.ensure_within(plan)?;
        let (driver, budget) = (plan.variant.driver(), Arc::default());
        let is_false = self.verdict == Verdict::Violated
            && !self.part.tally.finds_replay(plan, &driver, &budget);
        Ok(is_false.then(|| "a violation that it holds does not replay".into()))
    }
}

/// The check that the shards are of, with every property that one of them has, or is too old to have.
fn plan_of(paths: &[PathBuf], pieces: &[Piece], budget: &Arc<Budget>) -> Result<Plan> {
    let plans = || paths.iter().map(|path| path.display()).zip(pieces.iter().map(|p| &p.part.plan));
    let (first_path, first) = plans()
        .min_by_key(|(_, stored)| Reverse((stored.revision, stored.hunt_runs)))
        .context("there is no shard")?;
    let mut plan = first.plan(Shard::WHOLE, budget).with_context(|| first_path.to_string())?;
    for (path, other) in plans() {
        if let Some(difference) = first.difference(other) {
            bail!("{first_path} and {path} are of different checks: {difference}");
        }
    }
    let (entry, stored) = (plan.variant.entry, || plans().map(|(_, stored)| stored));
    let is_new =
        |p| entry.promised_properties().contains(&p) && stored().all(|s| s.is_older_than(p));
    let is_wanted = |&p: &_| stored().any(|stored| stored.checks(p)) || is_new(p);
    plan.properties = entry.properties.iter().copied().filter(is_wanted).collect();
    Ok(plan)
}

/// The verdict is never better than that of any shard, but for what one shard exercised and another did
/// not. With a shard missing it is no pass. A shard that cannot be trusted is done again, after a word
/// to `announce`.
pub fn merge(paths: &[PathBuf], budget: &Arc<Budget>, announce: impl Fn(&str)) -> Result<Report> {
    let mut pieces: Vec<_> = paths.iter().map(|path| Piece::read(path)).try_collect()?;
    let mut plan = plan_of(paths, &pieces, budget)?;
    let shards = pieces.iter().map(|piece| piece.part.shard);
    let gap = Shard::missing(paths.iter().map(PathBuf::as_path).zip(shards))?;
    let (current, mut redone) = (StoredPlan::of(&plan)?, Vec::new());
    for (path, piece) in paths.iter().map(|path| path.display()).zip(&mut pieces) {
        if let Some(why) = piece.distrust(&plan, &current).with_context(|| path.to_string())? {
            let shard = piece.part.shard;
            let note = format!("shard {shard} in {path} is redone, as {why}");
            announce(&note);
            redone.push(note);
            let report = run(Plan { shard, ..plan.clone() }, budget, &ProgressBar::hidden());
            *piece = Piece {
                part: Part::of(&report)?,
                verdict: report.verdict(),
                seconds: report.seconds,
            };
        }
        let Part { shard, plan: stored, .. } = &piece.part;
        if stored.hunt_runs == 0 && shard.share(hunts::count(&plan)) > 0 {
            redone.push(format!("shard {shard} in {path} was made without its part of the hunt"));
        }
    }
    plan.hold_back(|property| pieces.iter().any(|piece| !piece.part.plan.checks(property)));
    let floor = pieces.iter().map(Piece::floor).max().unwrap_or(Verdict::Inconclusive);
    let seconds = pieces.iter().map(|piece| piece.seconds).sum();
    let tallies = pieces.into_iter().map(|piece| piece.part.counted(&plan));
    let tally = tallies.fold(Tally::default(), Tally::merge);
    Ok(Report { gap, floor, seconds, redone, ..conclude(plan, tally, budget) })
}
