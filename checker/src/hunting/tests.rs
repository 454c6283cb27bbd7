//! The verdicts and notes that no command reaches with a built-in protocol.

use super::report::Report;
use super::{Budgets, Plan, run};
use crate::check::Verdict;
use crate::cli::next;
use crate::evidence::NOT_REPLAYED;
use crate::layout::Next;
use crate::prelude::*;
use crate::registry::Variant;
use crate::words::count;
use hunt::Scope;
use indicatif::ProgressBar;
use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A hunt for a wrong answer under Rule 5, whose run also gives two orders one signature.
fn plan() -> Plan {
    let trace = counterexamples::catalog::find("rule5").unwrap();
    let variant = crate::registry::stored(&trace.protocol, &trace.options).unwrap();
    let scope = Scope {
        agents: 4..=4,
        values: 2..=2,
        arity: 2..=2,
        constraints: None,
        is_solvable: None,
        network: engine::Network::Fifo,
        crashes: 0,
        properties: vec![variant.entry.property("solution-sound").unwrap()],
    };
    let (runs, keeps_going, shrinks) = (Some(200_000), false, false);
    Plan { variant, scope, only: None, seed: 1, runs, keeps_going, shrinks }
}

#[track_caller]
fn assert_advises_a_self_test(next: Option<Next>) {
    let command = next.unwrap().command;
    assert!(command.contains(" self-test "), "{command}");
}

fn hunted(progress: &ProgressBar) -> Report {
    run(plan(), None, &Budgets::default(), progress).unwrap().0
}

#[test]
fn a_scope_with_no_instance_is_an_error() {
    let mut plan = plan();
    (plan.scope.agents, plan.scope.is_solvable) = (1..=1, Some(false));
    let error = run(plan, None, &Budgets::default(), &ProgressBar::hidden()).err().unwrap();
    assert!(error.to_string().contains("no instance of that kind"));
}

#[test]
fn the_progress_line_follows_the_hunt() {
    let progress = ProgressBar::hidden();
    let report = hunted(&progress);
    let start = format!(
        "1 violated; {}, {}",
        count(report.tally.runs, "run"),
        count(report.features, "feature")
    );
    let line = progress.message();
    assert!(line.starts_with(&start), "{line}");
}

#[test]
fn an_interruption_of_the_shrinking_leaves_the_violation_as_found() {
    let (found, budgets) = (hunted(&ProgressBar::hidden()), Budgets::default());
    budgets.shrinking.interrupt();
    let plan = Plan { shrinks: true, ..plan() };
    let (report, _) = run(plan, None, &budgets, &ProgressBar::hidden()).unwrap();
    assert_eq!(report.verdict(), Verdict::Violated);
    assert!(!report.evidence[0].is_shrunk && report.notes().concat().contains("interrupted"));
    assert!(report.evidence[0].story.events.len() <= found.evidence[0].story.events.len());
}

#[test]
fn a_violation_that_does_not_replay_is_no_verdict() {
    let mut report = hunted(&ProgressBar::hidden());
    assert_eq!(report.verdict(), Verdict::Violated);
    report.evidence[0].story.violations.clear();
    assert_eq!(
        (report.verdict(), report.doubts()),
        (Verdict::Inconclusive, vec![NOT_REPLAYED.into()])
    );
    assert!(report.trace().is_none());
    assert_advises_a_self_test(next::after_hunt(&report, None));
}

#[test]
fn a_property_that_a_shown_run_violates_is_not_sampled() {
    let mut report = hunted(&ProgressBar::hidden());
    let unique = report.plan.variant.entry.property("signatures-unique").unwrap();
    report.plan.scope.properties.push(unique);
    assert!(report.tally.judged(unique) > 0);
    assert_eq!(report.verdict_of(unique), Verdict::Inconclusive);
    assert!(report.notes().concat().contains("also violates signatures-unique"));
}

/// The first two agents pass a growing number back and forth, while it is below `end`.
#[derive(Clone)]
struct Rally {
    end: u32,
    /// With this, the state also depends on how often any handler has run.
    calls: Option<Arc<AtomicU32>>,
}

impl Actor for Rally {
    type Msg = u32;
    type State = u32;
    type Timer = ();
    type Random = ();
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> u32 {
        if id == Id::from(0) {
            out.send(Id::from(1), 0);
        }
        0
    }

    fn on_msg(&self, _: Id, state: &mut Cow<u32>, from: Id, number: u32, out: &mut Out<Self>) {
        *state.to_mut() = self.calls.as_ref().map_or(number, |calls| calls.fetch_add(1, Relaxed));
        if number < self.end {
            out.send(from, number + 1);
        }
    }
}

impl Protocol for Rally {
    fn value(&self, _: &u32) -> Option<Value> {
        Some(Value(0))
    }

    fn answer<'a>(&self, _: &'a u32) -> Option<Answer<'a>> {
        None
    }

    fn contents(_: &u32) -> Contents<'_> {
        Contents::of_kind("ball")
    }

    fn space_bound(&self, _: u64, _: u64) -> SpaceBound {
        SpaceBound { state: 1, message: 1 }
    }

    fn describe(&self, state: &u32, _: Notation<'_>) -> Vec<Field> {
        vec![Field::single("last", Some(state))]
    }
}

impl Rally {
    fn variant(self) -> Variant {
        let plugin = Plugin::define(
            "rally",
            "",
            Definition::new(move |_, _| self.clone()),
            Suite::general(),
        );
        Variant::of(Box::leak(Box::new(plugin.0)))
    }

    fn hunted(self, property: &str) -> Report {
        let mut plan = Plan { variant: self.variant(), runs: Some(2), ..plan() };
        plan.scope.properties = vec![plan.variant.entry.property(property).unwrap()];
        run(plan, None, &Budgets::default(), &ProgressBar::hidden()).unwrap().0
    }
}

const ENDLESS: Rally = Rally { end: u32::MAX, calls: None };

#[test]
fn a_long_run_is_followed_to_its_end() {
    let report = Rally { end: 30_000, calls: None }.hunted("terminates");
    assert_eq!((report.verdict(), report.tally.unfinished_runs), (Verdict::Sampled, 0));
    assert!(report.tally.steps > 30_000 && report.trace().is_none());
}

#[test]
fn a_run_that_will_not_end_leaves_termination_inconclusive() {
    let report = ENDLESS.hunted("terminates");
    assert_eq!(report.verdict(), Verdict::Inconclusive);
    assert!(report.doubts().concat().contains("200,000 steps"));
    assert!(report.trace().unwrap().schedule().steps.len() == 20_000);

    let other = ENDLESS.hunted("space-polynomial");
    assert_eq!(other.verdict(), Verdict::Sampled);
    assert!(other.notes().concat().contains("gave up on 2 runs"));
}

#[test]
fn a_check_tells_of_the_runs_that_its_hunt_gave_up() {
    let options = "--agents 2 --instances 1 --max-states 9 --walks 1 --max-steps 9 --hunt-runs 1 --property space-polynomial";
    let (report, _) = crate::cli::check_unregistered(ENDLESS.variant().entry, options).unwrap();
    assert!(report.notes().concat().contains("the hunt gave up on 1 run,"));
}

#[test]
fn a_plugin_that_fails_its_self_test_gets_no_pass() {
    let report = Rally { end: 3, calls: Some(Arc::default()) }.hunted("terminates");
    assert_eq!(report.verdict(), Verdict::Inconclusive);
    assert!(report.doubts()[0].starts_with("`self-test` fails"));
    assert_advises_a_self_test(next::after_hunt(&report, None));

    let entry = Rally { end: 3, calls: Some(Arc::default()) }.variant().entry;
    let options = "--agents 2 --instances 1 --mode random --walks 2 --property terminates";
    let (report, _) = crate::cli::check_unregistered(entry, options).unwrap();
    assert_eq!(report.verdict(), Verdict::Inconclusive);
    assert_advises_a_self_test(next::after_check(&report, None, false));
}
