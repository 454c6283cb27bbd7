//! The command that a report advises its reader to run next.

use crate::check::{self, Only, Verdict};
use crate::invocation::Invocation;
use crate::layout::Next;
use crate::registry::Variant;
use crate::shard::Shard;
use crate::{evidence, hunting, proving};
use engine::{Network, Stop};
use std::path::Path;

/// A limit that stopped a search is raised by this factor.
const RAISE: u64 = 10;
const FEWEST_STATES: u64 = 100_000;

fn next(purpose: &'static str, command: Invocation) -> Option<Next> {
    Some(Next { purpose, command: command.to_string() })
}

/// Saves the counterexample, or opens the one that was saved.
fn counterexample(trace_out: Option<&Path>) -> Option<Next> {
    match trace_out {
        None => next(
            "save the counterexample, which `replay` can draw",
            Invocation::current().with("--trace-out", "trace.json"),
        ),
        Some(path) => {
            // `replay` would take such a name for an option.
            let dot = if path.to_string_lossy().starts_with('-') { "./" } else { "" };
            let replay = Invocation::new(["replay", &format!("{dot}{}", path.display())]);
            next(
                "step through the counterexample in a browser",
                replay.with("--output", "trace.html"),
            )
        }
    }
}

fn proof(variant: &Variant) -> Option<Next> {
    let purpose = "prove safety for any number of agents (this needs z3)";
    next(purpose, Invocation::new(["prove", &variant.label()]))
}

fn self_test(variant: &Variant) -> Option<Next> {
    next("test what the search takes on trust", Invocation::new(["self-test", &variant.label()]))
}

/// Another command on the same protocol, network and kind of instance.
fn like(
    command: &str,
    variant: &Variant,
    (network, crashes, only): (Network, u32, Option<Only>),
) -> Invocation {
    let options = [
        ("--network", (network != Network::Fifo).then(|| "unordered".to_owned())),
        ("--crashes", (crashes > 0).then(|| crashes.to_string())),
        ("--only", only.map(|only| only.name().to_owned())),
    ];
    let given = options.into_iter().filter_map(|(option, value)| Some((option, value?)));
    given.fold(Invocation::new([command, &variant.label()]), |line, (o, value)| line.with(o, value))
}

/// The search's own limits cannot be raised after a `merge`, whose command line has none of them.
pub fn after_check(
    report: &check::Report,
    trace_out: Option<&Path>,
    is_merge: bool,
) -> Option<Next> {
    let (plan, again) = (&report.plan, Invocation::current);
    let hunt = like("hunt", &plan.variant, (plan.network, plan.crashes, plan.source.only()));
    // A progress file belongs to the limits with which it was begun.
    let afresh = || again().without("--resume");
    let limit = plan.properties.iter().find_map(|&property| report.limit(property));
    match (report.verdict(), limit) {
        (Verdict::Violated, _) => {
            report.counterexamples().next().and_then(|_| counterexample(trace_out))
        }
        _ if report.is_distrusted() && !(is_merge && report.gap.is_some()) => {
            self_test(&plan.variant)
        }
        (Verdict::Inconclusive, _) if is_merge => None,
        (_, Some(Stop::StateLimit)) => {
            let states = plan.max_states.saturating_mul(RAISE).max(FEWEST_STATES);
            next("search more states", afresh().with("--max-states", states))
        }
        (Verdict::Inconclusive, Some(Stop::StepLimit)) => {
            next("take longer walks", afresh().with("--max-steps", plan.max_steps as u64 * RAISE))
        }
        (_, Some(Stop::TimeLimit)) => next("finish the check", again().without("--time-limit")),
        (_, Some(Stop::Interrupted)) => next("finish the check", again()),
        (_, Some(Stop::MemoryLimit)) => next("try single runs, which need little memory", hunt),
        _ if plan.shard != Shard::WHOLE => {
            next("print this shard as `merge` reads it", again().with_flag("--json"))
        }
        (Verdict::Inconclusive, _) => {
            let is_narrowed = plan.properties != plan.variant.entry.promised_properties();
            let named = plan.properties.iter().filter(|_| is_narrowed);
            let hunt = named.fold(hunt.without("--only"), |line, property| {
                line.and("--property", property.name())
            });
            next("try other instances, with no channel bound", hunt)
        }
        _ if report.clauses().is_kept() => proof(&plan.variant),
        _ => next("look for rare bugs with up to 8 agents", hunt),
    }
}

pub fn after_hunt(report: &hunting::Report, trace_out: Option<&Path>) -> Option<Next> {
    let hunting::Plan { variant, scope, only, .. } = &report.plan;
    let check = like("check", variant, (scope.network, scope.crashes, *only));
    let is_distrusted = report.flaw.is_some() || evidence::has_unconfirmed(&report.evidence);
    match report.verdict() {
        Verdict::Violated => counterexample(trace_out),
        _ if is_distrusted => self_test(variant),
        Verdict::Sampled if report.clauses().is_kept() => proof(variant),
        _ => next("cover every schedule of small instances", check.with("--agents", 3)),
    }
}

pub fn after_proof(report: &proving::Report, trace_out: Option<&Path>) -> Option<Next> {
    let hunt = Invocation::new(["hunt", &report.plan.variant.label()]);
    let unproved = report.unproved();
    match report.verdict() {
        proving::Verdict::Violated => counterexample(trace_out),
        proving::Verdict::Proved if !unproved.is_empty() => {
            let hunt = unproved.iter().fold(hunt, |line, name| line.and("--property", name));
            next("test the properties that have no theorem", hunt)
        }
        proving::Verdict::Proved => next("test the contract on more runs", hunt),
        _ => next("look for a run that fails", hunt),
    }
}
