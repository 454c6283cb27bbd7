//! The verdicts of a hunt.

use super::Plan;
use crate::check::Verdict;
use crate::clauses::Clauses;
use crate::evidence::{self, Evidence};
use crate::words::{count, number};
use counterexamples::replay::replay;
use counterexamples::story::Violation;
use counterexamples::trace::Trace;
use engine::Stop;
use hunt::{Find, Tally};
use itertools::Itertools;
use properties::general::termination;
use properties::property::Property;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// What became of a corpus.
#[derive(Default)]
pub struct Replayed {
    pub path: PathBuf,
    pub files: u64,
    pub runs: u64,
    pub made: u64,
    /// Those that were made, and had violated one of this hunt's properties when they were stored.
    pub violations: u64,
    pub out_of_scope: u64,
    pub violations_out_of_scope: u64,
    /// The file that this hunt added.
    pub saved: Option<PathBuf>,
}

pub struct Report {
    pub plan: Plan,
    pub tally: Tally,
    pub features: u64,
    /// Gravest first.
    pub evidence: Vec<Evidence>,
    /// Whether Ctrl-C cut its shrinking short.
    pub is_half_shrunk: bool,
    /// What the self-test of a plugin found.
    pub flaw: Option<String>,
    pub stop: Option<Stop>,
    pub replayed: Option<Replayed>,
    /// The time until the hunt stopped, that from its last new feature until then, and the time in all.
    pub hunting: Duration,
    pub since_feature: Duration,
    pub seconds: Duration,
}

impl Report {
    pub fn violation(&self, property: Property) -> Option<&Violation> {
        let mut violations = evidence::confirmed(&self.evidence).map(|(_, violation)| violation);
        violations.find(|violation| violation.property == property)
    }

    /// The gravest counterexample, or else the start of a run that would not end.
    pub fn trace(&self) -> Option<Trace> {
        let (variant, network) = (&self.plan.variant, self.plan.scope.network);
        if let Some((evidence, _)) = evidence::confirmed(&self.evidence).next() {
            return Some(evidence.trace(variant, network));
        }
        let Find { draft, schedule, .. } = self.tally.endless.as_ref()?;
        let case = variant.driver().on(Arc::new(draft.instance()), network, Arc::default());
        let (story, _) = replay(&case, schedule);
        Some(Trace::new(variant.entry.name, variant.options(), network, None, &story))
    }

    /// Those that were asked for, after `no-panic` if a handler panicked.
    pub fn properties(&self) -> impl Iterator<Item = Property> {
        let panic = self.has_panicked().then_some(Property::NO_PANIC);
        panic.into_iter().chain(self.plan.scope.properties.iter().copied())
    }

    fn has_panicked(&self) -> bool {
        self.tally.violating(Property::NO_PANIC) > 0
    }

    /// The worst verdict of the properties that were exercised. With none, nothing is claimed.
    pub fn verdict(&self) -> Verdict {
        let exercised = self.properties().filter(|&p| !self.is_idle(p));
        exercised.map(|p| self.verdict_of(p)).max().unwrap_or(Verdict::Inconclusive)
    }

    pub fn clauses(&self) -> Clauses {
        let (entry, checked) = (self.plan.variant.entry, &self.plan.scope.properties);
        Clauses::of(entry, checked, |clause| self.tally.judged(clause), |p| self.verdict_of(p))
    }

    /// Whether no run has anything to say of it.
    pub fn is_idle(&self, property: Property) -> bool {
        self.tally.judged(property) == 0 && !self.is_unending(property)
    }

    /// Whether it is `terminates`, and all that is known against it is a run that would not end.
    fn is_unending(&self, property: Property) -> bool {
        property.name() == termination::NAME
            && self.tally.endless.is_some()
            && self.violation(property).is_none()
    }

    pub fn verdict_of(&self, property: Property) -> Verdict {
        match self.violation(property) {
            Some(_) => Verdict::Violated,
            None if self.tally.judged(property) == 0
                || self.mishap().is_some()
                || self.is_unending(property)
                || evidence::shows(&self.evidence, property) =>
            {
                Verdict::Inconclusive
            }
            None => Verdict::Sampled,
        }
    }

    fn mishap(&self) -> Option<&str> {
        // A hunt that only replays is a regression suite, and a part of one is no pass.
        let is_partial = self.plan.runs == Some(0) && self.stop.is_some() && self.unreached() > 0;
        (evidence::has_unconfirmed(&self.evidence).then_some(evidence::NOT_REPLAYED))
            .or(self.flaw.as_deref())
            .or(self.has_panicked().then_some("a handler panicked"))
            .or(is_partial.then_some("it stopped before the end of the corpus"))
    }

    /// The runs of the corpus that it stopped before.
    fn unreached(&self) -> u64 {
        self.replayed.as_ref().map_or(0, |r| r.runs - r.made - r.out_of_scope)
    }

    pub fn doubts(&self) -> Vec<String> {
        let is_empty = self.properties().all(|property| self.is_idle(property));
        let doubts =
            self.mishap().into_iter().chain(is_empty.then_some("no property was exercised"));
        let unending = self.properties().any(|property| self.is_unending(property)).then(|| {
            format!(
                "a run flooded the network, or neither ended nor came back to a state in {} steps \
                 (--trace-out saves its start)",
                number(hunt::MOST_STEPS_AGAIN as u64)
            )
        });
        doubts.map(str::to_owned).chain(unending).collect()
    }

    pub fn why_unexercised(&self, property: Property) -> Option<String> {
        let why = || format!("It is judged when {}, which never happened.", property.judged_when());
        self.is_idle(property).then(why)
    }

    pub fn unchecked(&self) -> Vec<Property> {
        self.plan.variant.entry.unchecked(&self.plan.scope.properties, |p| self.tally.judged(p))
    }

    /// What the reader should know beside the verdict.
    pub fn notes(&self) -> Vec<String> {
        let Tally { unfinished_runs, .. } = self.tally;
        let unfinished = (unfinished_runs > 0).then(|| {
            format!("it gave up on {}, which may never end", count(unfinished_runs, "run"))
        });
        let left = Some(self.unreached()).filter(|&left| left > 0);
        let left = left.map(|left| {
            format!("it stopped before {} of the corpus, and made no new run", count(left, "run"))
        });
        let skipped = self.replayed.as_ref().map(|r| r.violations_out_of_scope).filter(|&n| n > 0);
        let skipped = skipped.map(|skipped| {
            let violations = count(skipped, "past violation");
            format!("the size, kind, network, crashes or properties of this scope left out {violations} of the corpus")
        });
        let others = (self.properties())
            .filter(|&p| self.violation(p).is_none() && evidence::shows(&self.evidence, p));
        let others = Some(others.map(Property::name).join(", ")).filter(|names| !names.is_empty());
        let others = others
            .filter(|_| !self.has_panicked())
            .map(|names| format!("a shrunk run also violates {names}"));
        let warnings = self.plan.variant.entry.warnings(self.plan.scope.network);
        let half_shrunk = self.is_half_shrunk.then(|| "shrinking was interrupted".into());
        warnings
            .chain([unfinished, left, skipped, others, half_shrunk].into_iter().flatten())
            .collect()
    }
}
