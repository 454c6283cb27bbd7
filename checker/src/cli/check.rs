//! `checker check`

use super::arguments::{Reporting, pool};
use super::check_options::{Scope, Search};
use super::limits::Limits;
use super::protocol::{self, ProtocolArguments};
use super::{next, output};
use crate::check::{
    self, Control, Draw, Engine, Mode, Part, Plan, ProgressFile, Report, Sample, Source, Verdict,
    budgets,
};
use crate::files::{self, Access};
use crate::invocation::Invocation;
use crate::layout::Layout;
use crate::registry::{self, Entry, Variant};
use crate::shard::Shard;
use anyhow::{Context, Result, ensure};
use clap::{CommandFactory, FromArgMatches};
use engine::{Budget, Reductions, Stop};
use harness::solve::stop_in_words;
use properties::general::termination;
use properties::property::Property;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// By default the control takes the first of this many parts of the family.
const CONTROL_SHARE: u64 = 4;

const MAX_INSTANCES: u64 = 1 << 24;
const MAX_WALKS: u64 = 1 << 48;

/// Check a protocol's properties over every schedule, or over many
#[derive(clap::Args)]
#[command(
    after_help = "A pass is `verified` if every schedule was covered, `bounded` if every one within a stated bound was, \
    and `sampled` if only some were. `judged on` counts the instances on which a property could have failed.\n\n\
    Exit status: 0 verified, bounded or sampled; 1 violated; 2 bad input; 3 inconclusive.\n\n\
    Examples:\n  checker check abtr-db --agents 4\n  \
    checker check abt --agents 3 --all-instances --mode exhaustive\n  \
    checker check abtr-db --rule 5 --instance examples/rule5-wrong-answer.json"
)]
pub struct Arguments {
    #[command(flatten)]
    reporting: Reporting,
    /// Skip the control run under Rule 5
    #[arg(long)]
    no_control: bool,
    /// Keep finished instances in this file, and skip those that it has
    #[arg(long, value_name = "FILE")]
    resume: Option<PathBuf>,
    #[command(flatten)]
    protocol: ProtocolArguments,
    #[command(flatten)]
    scope: Scope,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    limits: Limits,
}

/// Prints the report, or this JSON of it, saves its trace, and returns the exit code.
pub fn present(
    report: &Report,
    json: Option<serde_json::Value>,
    layout: &Layout,
    trace_out: Option<&Path>,
) -> Result<u8> {
    match json {
        Some(json) => output::print_json(&json)?,
        None => output::print(&report.text(layout))?,
    }
    output::save_trace(trace_out, report.trace())?;
    Ok(report.verdict().exit_code())
}

/// Checks a protocol that need not be registered, and prints nothing. Returns the layout that the options ask for too.
pub fn check_unregistered(entry: &'static Entry, options: &str) -> Result<(Report, Layout)> {
    #[derive(clap::Parser)]
    #[command(no_binary_name = true, disable_help_flag = true)]
    struct Line {
        #[command(flatten)]
        arguments: Arguments,
    }
    let words = [entry.name].into_iter().chain(options.split_whitespace());
    registry::vet(entry, &[], &super::reserved())?;
    let matches = protocol::declare(Line::command(), &[entry]).try_get_matches_from(words);
    let Line { arguments } =
        matches.and_then(|matches| Line::from_arg_matches(&matches)).map_err(super::one_line)?;
    ensure!(
        !arguments.reporting.json && arguments.resume.is_none(),
        "a test takes no --json or --resume"
    );
    let plan = arguments.plan(arguments.protocol.variant_of(entry)?)?;
    let (budget, progress) = (arguments.limits.start_quietly(), indicatif::ProgressBar::hidden());
    let plan = arguments.narrowed(plan, &budget)?;
    let report = pool(arguments.search.threads)?.install(|| check::run(plan, &budget, &progress));
    if let Some((path, trace)) = arguments.reporting.trace_out.as_ref().zip(report.trace()) {
        files::save(path, trace.to_json().as_bytes(), Access::Usual)?;
    }
    Ok((report, arguments.reporting.layout(None)))
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let plan = self.plan(self.protocol.variant()?)?;
        let pool = pool(self.search.threads)?;
        let control = self.control(&plan)?;
        self.reporting.trace_out.as_deref().map_or(Ok(()), files::check_writable)?;
        ensure!(
            self.scope.instance.is_none() || self.scope.shard.is_none() && self.resume.is_none(),
            "--shard and --resume split a family by instances; give --agents, not --instance"
        );
        let budget = self.limits.start()?;
        let variant = plan.variant.clone();
        let mut plan = match (self.narrowed(plan, &budget), budget.stopped()) {
            (Err(_), Some(stop)) => return self.present_unstarted(&variant, stop),
            (plan, _) => plan?,
        };
        let file =
            self.resume.as_deref().map(|path| ProgressFile::open(path, &mut plan)).transpose()?;
        file.iter().filter_map(ProgressFile::redone).for_each(|note| output::note(&note));
        let progress = output::progress_bar(budget.clone());
        let mut report = pool.install(|| check::resume(plan, &budget, &progress, file.as_ref()));
        if let Some((plan, command)) = control.filter(|_| budget.stopped().is_none())
            && let Ok(plan) = self.narrowed(plan, &budget)
        {
            progress.set_message("Rule 5: ");
            let under_rule_5 = pool.install(|| check::run(plan, &budget, &progress));
            report.control = Some(Box::new(Control { report: under_rule_5, command }));
        }
        progress.finish_and_clear();
        let mut json = self.reporting.json.then(|| report.json());
        if let (Some(json), Some(_)) = (&mut json, self.scope.shard) {
            json["part"] = serde_json::json!(Part::of(&report)?);
        }
        let trace_out = self.reporting.trace_out.as_deref();
        let layout = self.reporting.layout(next::after_check(&report, trace_out, false));
        let code = present(&report, json, &layout, trace_out)?;
        file.map_or(Ok(()), ProgressFile::close).map(|()| code)
    }

    /// For a check that was stopped before it had its instances, and so has no scope to report.
    fn present_unstarted(&self, variant: &Variant, stop: Stop) -> Result<u8> {
        let doubt = format!("{} while --only was looking for instances", stop_in_words(stop));
        match self.reporting.json {
            true => output::print_json(&serde_json::json!({
                "format": check::FORMAT, "protocol": variant.entry.name, "options": variant.options(),
                "verdict": Verdict::Inconclusive.name(), "limits_reached": [stop], "doubts": [doubt],
                "instances": 0, "properties": [], "counterexamples": [],
            }))?,
            false => output::print(&format!("{}: inconclusive, as {doubt}\n", variant.title()))?,
        }
        Ok(Verdict::Inconclusive.exit_code())
    }

    /// Applies `--only`, which may take long, and so comes once the clock runs.
    fn narrowed(&self, plan: Plan, budget: &Arc<Budget>) -> Result<Plan> {
        Ok(Plan { source: plan.source.narrowed(self.scope.only, budget)?, ..plan })
    }

    fn plan(&self, variant: Variant) -> Result<Plan> {
        let Self { scope, search, .. } = self;
        let is_reference = search.engine == Engine::Stateright;
        ensure!(
            !is_reference
                || matches!(search.mode, Mode::Auto | Mode::Exhaustive) && scope.crashes == 0,
            "--engine stateright takes neither --mode random nor --mode delays nor --crashes"
        );
        ensure!(
            search.max_delays.is_none() || search.mode == Mode::Delays,
            "--max-delays needs --mode delays"
        );
        ensure!(
            search.walks.is_none() || matches!(search.mode, Mode::Auto | Mode::Random),
            "--walks needs --mode auto or random, as the others take no walks"
        );
        ensure!(
            search.max_states.is_none() || search.mode != Mode::Random,
            "--mode random stores no states, so it takes no --max-states"
        );
        variant.entry.accept_crashes(scope.crashes)?;
        let mut reductions = Reductions::NONE;
        reductions.ranking = !(search.no_reduce || search.no_ranking || is_reference);
        reductions.obsolete = !(search.no_reduce || search.keep_obsolete || is_reference);
        reductions.postpone = !(search.no_reduce || search.no_postpone || is_reference)
            && search.mode != Mode::Delays
            && scope.crashes == 0;
        let source = self.source(&variant, scope.instances)?;
        // A small size may leave a shard empty that the instances asked for would fill. That is no error.
        let count = source.sample().map_or(source.count(), |sample| sample.count);
        let shard = scope.shard.unwrap_or(Shard::WHOLE);
        ensure!(
            shard.share(count) > 0,
            "shard {shard} is empty, as there are only {count} instances"
        );
        let walks = self.walks(&variant, source.size().0)?;
        let max_states = search.max_states.unwrap_or(budgets::states(
            variant.entry,
            if search.max_delays.is_some() { Mode::Exhaustive } else { search.mode },
            &source,
            reductions,
        ));
        Ok(Plan {
            properties: self.properties(&variant)?,
            hunt_runs: self.hunt_runs(&variant, &source)?,
            lagging: Vec::new(),
            variant,
            source,
            shard,
            crashes: scope.crashes.into(),
            max_delays: search.max_delays.map(u32::from),
            counted_states: search.counted_states,
            mode: search.mode,
            engine: search.engine,
            network: scope.network.into(),
            channel_bound: scope.channel_bound,
            reductions,
            max_states,
            walks,
            max_steps: search.max_steps,
            seed: scope.seed,
            shrink: !self.reporting.no_shrink,
        })
    }

    fn walks(&self, variant: &Variant, agents: usize) -> Result<u64> {
        let walks = self.search.walks.unwrap_or(budgets::walks(agents) / variant.entry.cost);
        ensure!(walks <= MAX_WALKS, "--walks is limited to {MAX_WALKS}");
        Ok(walks)
    }

    fn hunt_runs(&self, variant: &Variant, source: &Source) -> Result<u64> {
        let (Search { mode, engine, hunt_runs, .. }, (agents, values)) =
            (&self.search, source.size());
        let can_hunt = (*mode, *engine) == (Mode::Auto, Engine::Fast)
            && source.sample().is_some()
            && check::can_hunt(agents, values);
        ensure!(
            can_hunt || hunt_runs.is_none_or(|runs| runs == 0),
            "--hunt-runs needs a random family of at most {} agents and {} values, --mode auto and the fast engine",
            hunt::Scope::MOST_AGENTS,
            hunt::Scope::MOST_VALUES
        );
        Ok(if can_hunt {
            hunt_runs.unwrap_or(budgets::hunt_runs(variant.entry, source))
        } else {
            0
        })
    }

    fn source(&self, variant: &Variant, instances: Option<u64>) -> Result<Source> {
        let Scope { domain, seed, all_instances, .. } = self.scope;
        let domain = domain.unwrap_or(budgets::VALUES);
        if let Some(path) = &self.scope.instance {
            let instance = Arc::new(self.scope.reading.read(path, variant)?);
            return Ok(Source::File { path: path.display().to_string(), instance });
        }
        let agents = self.scope.agents.context("give --agents N or --instance FILE")?;
        let stored = || ProgressFile::draw(self.resume.as_deref()?);
        let draw = self.scope.draw.or_else(stored).unwrap_or(Draw::Distinct);
        let usual =
            budgets::instances(self.search.mode, draw, agents, self.walks(variant, agents)?);
        let usual = match (self.search.mode, draw) {
            (Mode::Random, _) => usual,
            (_, Draw::Independent) => usual / variant.entry.cost,
            _ => (usual / variant.entry.cost).min(variant.entry.most_distinct_instances),
        };
        let count = instances.unwrap_or(usual.min(MAX_INSTANCES));
        ensure!(count <= MAX_INSTANCES, "--instances is limited to {MAX_INSTANCES}");
        let sample = (!all_instances).then_some(Sample { count, pairs: self.scope.pairs, draw });
        Source::family(variant.entry, agents, domain, sample, seed)
    }

    fn properties(&self, variant: &Variant) -> Result<Vec<Property>> {
        let checkable =
            |p: &Property| self.search.engine == Engine::Fast || p.name() != termination::NAME;
        let chosen = variant.entry.chosen_properties(&self.reporting.property)?;
        ensure!(
            self.reporting.property.is_empty() || chosen.iter().all(checkable),
            "--engine stateright cannot decide {}",
            termination::NAME
        );
        Ok(chosen.into_iter().filter(checkable).collect())
    }

    /// A pass means more beside a failure that the same search does find. Returns the plan under
    /// Rule 5, and the command that runs it alone.
    fn control(&self, plan: &Plan) -> Result<Option<(Plan, Invocation)>> {
        let wanted = plan.variant.entry.has_control
            && !self.protocol.options.gives("rule")
            && plan.variant.options().value("rule")
                == Variant::of(plan.variant.entry).options().value("rule")
            && plan.variant.without.is_empty()
            && plan.source.sample().is_some()
            && plan.mode == Mode::Auto
            && self.scope.shard.is_none()
            && self.resume.is_none()
            && !self.no_control;
        if !wanted {
            return Ok(None);
        }

        let mut command = Invocation::current().without_flag("--json").with("--rule", 5);
        let mut control =
            Plan { variant: plan.variant.clone().with_option("rule", "5")?, ..plan.clone() };
        if self.scope.instances.is_none() {
            let instances = plan.source.count().div_ceil(CONTROL_SHARE);
            control.source = self.source(&plan.variant, Some(instances))?;
            control.hunt_runs = self.hunt_runs(&plan.variant, &control.source)?;
            command = command.with("--instances", instances);
        }
        Ok(Some((control, command)))
    }
}
