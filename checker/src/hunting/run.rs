//! Replays the corpus, hunts until the budget is spent, and shrinks what was found.

use super::Folder;
use super::report::{Replayed, Report};
use crate::check::Only;
use crate::evidence::Evidence;
use crate::registry::Variant;
use crate::self_test;
use crate::words::{count, number};
use anyhow::{Result, ensure};
use counterexamples::shrink::{Counterexample, Shrinker};
use engine::{Budget, SearchOptions};
use harness::Driver;
use hunt::{Find, Hunt, Scope, Tally};
use indicatif::ProgressBar;
use properties::property::Property;
use rayon::prelude::*;
use std::sync::Arc;
use std::time::{Duration, Instant};

const STORED_RUNS_IN_A_ROUND: usize = 256;

/// The corpus is saved each time that the hunt has gone on for a quarter longer, within these bounds.
const SAVING: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(30)];

/// A shortest trace is looked for in this many states.
const STATES_FOR_SHORTEST: u64 = 50_000;

/// A broken clause may be harmless, so a hunt goes on for so many runs to find what it leads to.
const RUNS_AFTER_A_BREACH: u64 = 100_000;

pub struct Plan {
    pub variant: Variant,
    pub scope: Scope,
    pub only: Option<Only>,
    pub seed: u64,
    /// Beyond those of the corpus.
    pub runs: Option<u64>,
    pub keeps_going: bool,
    pub shrinks: bool,
}

/// Shrinking comes on top of the hunt's budget, which may be spent by then.
#[derive(Default)]
pub struct Budgets {
    pub hunting: Arc<Budget>,
    pub shrinking: Arc<Budget>,
}

/// The report, and whether the corpus could be saved.
pub fn run(
    plan: Plan,
    folder: Option<Folder>,
    Budgets { hunting: budget, shrinking }: &Budgets,
    progress: &ProgressBar,
) -> Result<(Report, Result<()>)> {
    let started = Instant::now();
    let driver = plan.variant.driver().for_properties(&plan.scope.properties);
    let flaw = self_test::doubt(&plan.variant, plan.seed, budget);
    let hunt = Hunt::new(driver.clone(), plan.scope.clone(), plan.seed, budget.clone());
    let (last_feature, features, first_find) = (started, 0, None);
    let mut job =
        Job { plan: &plan, hunt, budget, progress, started, last_feature, features, first_find };
    let mut replayed = folder.as_ref().map(|folder| job.replay(folder));
    let mut saved = Ok(());
    let mut save = |hunt: &Hunt| {
        if let Some((folder, replayed)) = folder.as_ref().zip(replayed.as_mut())
            && let Some(text) = hunt.corpus(&plan.variant.label(), &folder.runs)
        {
            saved = folder.save(&text).map(|path| replayed.saved = Some(path));
        }
    };
    job.hunt(&mut save)?;
    let (hunting, since_feature) = (started.elapsed(), job.last_feature.elapsed());
    let stop = budget.stopped();
    save(&job.hunt);

    let (features, tally) = (job.features, job.hunt.finish());
    let find = |&property: &Property| Some((property, tally.finds.get(&property.number())?));
    // What follows a panic is no fault of the protocol's design.
    let finds: Vec<_> = match find(&Property::NO_PANIC) {
        Some(panic) => vec![panic],
        None => plan.scope.properties.iter().filter_map(find).collect(),
    };
    let shrinks = plan.shrinks && !finds.is_empty();
    if shrinks {
        progress.set_prefix("shrinking");
    }
    let evidence =
        finds.into_par_iter().map(|find| evidence(&plan, &driver, shrinking, find)).collect();
    let (seconds, is_half_shrunk) = (started.elapsed(), shrinks && shrinking.stopped().is_some());
    let report = Report {
        plan,
        tally,
        features,
        evidence,
        is_half_shrunk,
        flaw,
        stop,
        replayed,
        hunting,
        since_feature,
        seconds,
    };
    Ok((report, saved))
}

struct Job<'a> {
    plan: &'a Plan,
    hunt: Hunt,
    budget: &'a Budget,
    progress: &'a ProgressBar,
    started: Instant,
    last_feature: Instant,
    features: u64,
    /// After how many runs.
    first_find: Option<u64>,
}

impl Job<'_> {
    fn is_over(&self) -> bool {
        let Tally { finds, runs, .. } = self.hunt.tally();
        let mut others = self.plan.scope.properties.iter().filter(|p| !p.is_contract()).peekable();
        let is_done = |first| {
            others.peek().is_none()
                || others.any(|property| finds.contains_key(&property.number()))
                || runs - first >= RUNS_AFTER_A_BREACH
        };
        self.budget.poll().is_err()
            || finds.contains_key(&Property::NO_PANIC.number())
            || !self.plan.keeps_going && self.first_find.is_some_and(is_done)
    }

    fn replay(&mut self, folder: &Folder) -> Replayed {
        let (path, files, runs) = (folder.path.clone(), folder.files, folder.runs.len() as u64);
        let mut replayed = Replayed { path, files, runs, ..Replayed::default() };
        for round in folder.runs.chunks(STORED_RUNS_IN_A_ROUND) {
            if self.is_over() {
                break;
            }
            self.progress.set_prefix("replaying");
            for (run, was_made) in round.iter().zip(self.hunt.replay(round)) {
                replayed.made += u64::from(was_made);
                let is_outside = !was_made && self.budget.stopped().is_none();
                replayed.out_of_scope += u64::from(is_outside);
                if let Some(property) = run.violated() {
                    let mut checked =
                        self.plan.scope.properties.iter().chain(&[Property::NO_PANIC]);
                    let is_checked = checked.any(|checked| checked.name() == property);
                    replayed.violations += u64::from(was_made && is_checked);
                    replayed.violations_out_of_scope +=
                        u64::from(is_outside || was_made && !is_checked);
                }
            }
            self.take_stock();
        }
        replayed
    }

    fn hunt(&mut self, save: &mut dyn FnMut(&Hunt)) -> Result<()> {
        self.progress.set_prefix("hunting");
        let last_run = self.hunt.tally().runs.saturating_add(self.plan.runs.unwrap_or(u64::MAX));
        let (mut next_save, mut finds) = (SAVING[0], 0);
        while !self.is_over() && self.hunt.tally().runs < last_run {
            self.hunt.advance(last_run - self.hunt.tally().runs);
            ensure!(
                !self.hunt.is_stuck() || self.budget.stopped().is_some(),
                "--only: no instance of that kind was found at this size"
            );
            self.take_stock();
            let (elapsed, known) = (self.started.elapsed(), finds);
            finds = self.hunt.tally().finds.len();
            if elapsed >= next_save || finds > known && self.plan.keeps_going {
                save(&self.hunt);
                next_save = self.started.elapsed() + (elapsed / 4).clamp(SAVING[0], SAVING[1]);
            }
        }
        Ok(())
    }

    fn take_stock(&mut self) {
        if self.hunt.features() > self.features {
            (self.features, self.last_feature) = (self.hunt.features(), Instant::now());
        }
        let tally = self.hunt.tally();
        self.first_find = self.first_find.or((!tally.finds.is_empty()).then_some(tally.runs));
        self.progress.set_message(format!(
            "{} violated; {}, {}, the last new one {:.0} s ago",
            number(tally.finds.len() as u64),
            count(tally.runs, "run"),
            count(self.features, "feature"),
            self.last_feature.elapsed().as_secs_f64(),
        ));
    }
}

fn evidence(
    plan: &Plan,
    driver: &Driver,
    budget: &Arc<Budget>,
    (property, find): (Property, &Find),
) -> Evidence {
    let Scope { network, crashes, is_solvable, .. } = plan.scope;
    let original = Arc::new(find.draft.instance());
    let mut found = Counterexample::new(property, original.clone(), find.schedule.clone());
    if plan.shrinks {
        let Find { draft, schedule, .. } =
            hunt::reduce(driver, &plan.scope, budget, property, find.clone());
        found = Counterexample::new(property, Arc::new(draft.instance()), schedule);
        let bound = SearchOptions::default().channel_bound;
        let mut shrinker = Shrinker::new(driver, network, bound, budget.clone(), found)
            .with_crashes(crashes)
            .briefly();
        if let Some(is_solvable) = is_solvable {
            shrinker = shrinker.only(is_solvable);
        }
        found = shrinker.shrink_instance().shorten(STATES_FOR_SHORTEST).finish();
    }
    Evidence::replayed(driver, network, found, &original)
}
