//! The verdicts of a check.

use super::tally::Tally;
use super::{Engine, Mode, Plan};
use crate::clauses::Clauses;
use crate::evidence::{self, Evidence};
use crate::invocation::Invocation;
use crate::words::count;
use counterexamples::story::Violation;
use counterexamples::trace::Trace;
use engine::Stop;
use harness::solve::stop_in_words;
use itertools::Itertools;
use models::SpaceBound;
use properties::general::termination;
use properties::marks;
use properties::property::Property;

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Verified,
    Bounded,
    Sampled,
    Inconclusive,
    Violated,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Verified => "verified",
            Verdict::Bounded => "bounded",
            Verdict::Sampled => "sampled",
            Verdict::Inconclusive => "inconclusive",
            Verdict::Violated => "violated",
        }
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Verdict::Verified | Verdict::Bounded | Verdict::Sampled => 0,
            Verdict::Violated => 1,
            Verdict::Inconclusive => 3,
        }
    }
}

/// The same search under Rule 5.
pub struct Control {
    pub report: Report,
    /// Runs it alone, and so shows its traces.
    pub command: Invocation,
}

pub struct Report {
    pub plan: Plan,
    pub tally: Tally,
    /// Gravest first.
    pub evidence: Vec<Evidence>,
    pub space_bound: SpaceBound,
    pub seconds: f64,
    pub control: Option<Box<Control>>,
    /// What keeps any pass from being trusted: a missing shard, or a failed self-test.
    pub gap: Option<String>,
    /// In a merge, the worst verdict of the shards.
    pub floor: Verdict,
    /// What stored work could not be trusted or fell short, and why.
    pub redone: Vec<String>,
}

impl Report {
    /// The counterexamples that replayed, gravest first.
    pub fn counterexamples(&self) -> impl Iterator<Item = (&Evidence, &Violation)> {
        evidence::confirmed(&self.evidence)
    }

    /// The gravest counterexample, ready to be saved.
    pub fn trace(&self) -> Option<Trace> {
        let (evidence, _) = self.counterexamples().next()?;
        Some(evidence.trace(&self.plan.variant, self.plan.network))
    }

    /// Those that were asked for, after `no-panic` if a handler panicked.
    pub fn properties(&self) -> impl Iterator<Item = Property> {
        self.has_panicked()
            .then_some(Property::NO_PANIC)
            .into_iter()
            .chain(self.plan.properties.clone())
    }

    fn has_panicked(&self) -> bool {
        self.tally.find(Property::NO_PANIC).is_some()
    }

    /// The worst verdict of the properties. One that was merely not exercised has no say, as nothing is
    /// claimed of it. If that is all of them, nothing is claimed at all.
    pub fn verdict(&self) -> Verdict {
        let verdicts = self.properties().filter(|&p| !self.is_idle(p)).map(|p| self.verdict_of(p));
        verdicts.max().unwrap_or(Verdict::Inconclusive).max(self.floor)
    }

    pub fn verdict_of(&self, property: Property) -> Verdict {
        let is_exhausted = self.tally.exhausted == self.plan.count();
        let is_whole = self.tally.cuts == 0 && self.inconclusive_instances(property) == 0;
        if self.counterexamples().any(|(_, violation)| violation.property == property) {
            Verdict::Violated
        } else if self.doubt(property).is_some() || self.judged(property) == 0 {
            Verdict::Inconclusive
        } else if !is_exhausted && self.plan.mode != Mode::Delays {
            Verdict::Sampled
        } else if !is_exhausted || !is_whole {
            Verdict::Bounded
        } else {
            Verdict::Verified
        }
    }

    /// The number of instances on which its check met something that could have failed it.
    pub fn judged(&self, property: Property) -> u64 {
        self.tally.coverage.of(property).judged.max(self.violating_instances(property))
    }

    pub fn clauses(&self) -> Clauses {
        let (entry, checked) = (self.plan.variant.entry, &self.plan.properties);
        Clauses::of(entry, checked, |clause| self.judged(clause), |p| self.verdict_of(p))
    }

    /// Those on which its check was skipped, or was not judged as no run reached an end.
    pub fn inconclusive_instances(&self, property: Property) -> u64 {
        self.tally.coverage.of(property).inconclusive()
    }

    /// Whether it was judged on no instance, though nothing stood in the way on some.
    pub fn is_idle(&self, property: Property) -> bool {
        self.judged(property) == 0 && self.doubt(property).is_none()
    }

    /// Whether the verdict is inconclusive, and more instances could mend that.
    pub fn lacks_only_coverage(&self) -> bool {
        self.verdict() == Verdict::Inconclusive
            && self.properties().all(|property| self.mishap(property).is_none())
    }

    /// Why the check that was asked for did not settle this property.
    pub fn doubt(&self, property: Property) -> Option<String> {
        let is_everywhere = self.judged(property) == 0
            && self.inconclusive_instances(property) == self.plan.count();
        (self.mishap(property).map(str::to_owned))
            .or_else(|| is_everywhere.then(|| self.obstacle(property))?)
    }

    /// Whether the protocol may not be what the search took it for, or a shard is missing.
    pub fn is_distrusted(&self) -> bool {
        self.gap.is_some() || evidence::has_unconfirmed(&self.evidence)
    }

    /// What kept the check from being done as it was asked for.
    fn mishap(&self, property: Property) -> Option<&str> {
        if evidence::has_unconfirmed(&self.evidence) {
            return Some(evidence::NOT_REPLAYED);
        }
        (self.gap.as_deref())
            .or(self.has_panicked().then_some("a handler panicked"))
            .or(self.limit(property).map(stop_in_words))
    }

    pub fn limit(&self, property: Property) -> Option<Stop> {
        let (plan, tally) = (&self.plan, &self.tally);
        let too_big = !tally.too_big.is_empty()
            && match plan.mode {
                Mode::Exhaustive => true,
                Mode::Delays => tally.delays() < Some(plan.max_delays.unwrap_or(0)),
                Mode::Auto | Mode::Random => false,
            };
        let endless = property.name() == termination::NAME && tally.unfinished_walks > 0;
        tally.stop.or(too_big.then_some(Stop::StateLimit)).or(endless.then_some(Stop::StepLimit))
    }

    /// Those that were judged on no instance.
    pub fn unexercised(&self) -> impl Iterator<Item = Property> {
        self.plan.properties.iter().copied().filter(|&property| self.judged(property) == 0)
    }

    /// Those, and the ones that the protocol promises and this check left out.
    pub fn unchecked(&self) -> Vec<Property> {
        self.plan.variant.entry.unchecked(&self.plan.properties, |property| self.judged(property))
    }

    pub fn doubts(&self) -> Vec<String> {
        let doubts = self.plan.properties.iter().filter_map(|&property| self.doubt(property));
        let is_empty = self.properties().all(|property| self.is_idle(property));
        doubts.unique().chain(is_empty.then(|| "no property was exercised".into())).collect()
    }

    /// Whether its violation was found by the check's hunt, and so on none of the check's instances.
    pub fn is_hunted(&self, property: Property) -> bool {
        self.tally.find(property).is_some_and(|find| find.hunted.is_some())
    }

    /// Those of the family, or else the one of a hunt.
    pub fn violating_instances(&self, property: Property) -> u64 {
        self.tally.violating.get(property.name()).map_or(0, |all| all.len().max(1) as u64)
    }

    /// The most on any explored run, if the protocol reorders and they were counted.
    pub fn most_reorderings(&self) -> Option<u64> {
        let reorders = self.plan.variant.entry.marks.contains(&marks::REORDERING);
        self.tally.most_reorderings.filter(|_| reorders)
    }

    /// What the reader should expect of this protocol in this scope.
    pub fn notes(&self) -> Vec<String> {
        let (entry, plan) = (self.plan.variant.entry, &self.plan);
        let was_cut_short = plan.mode != Mode::Random && self.tally.exhausted < plan.count();
        let (recounted, unfinished) =
            (self.tally.coverage.recounted, self.tally.unfinished_hunt_runs);
        let notes = [
            entry.inexhaustible.filter(|_| was_cut_short).map(str::to_owned),
            (plan.count() == 0).then(|| {
                format!(
                    "this shard is empty, as the size has only {}",
                    count(plan.source.count(), "instance")
                )
            }),
            (recounted > 0).then(|| {
                format!(
                    "an earlier release checked {} without counting what was judged or nontrivial; \
                     those counts come from a few new runs of each, and may be too low",
                    count(recounted, "instance")
                )
            }),
            (unfinished > 0).then(|| {
                let runs = count(unfinished, "run");
                format!("the hunt gave up on {runs}, which may never end; `checker hunt` says more")
            }),
            self.lag(),
        ];
        let notes = notes.into_iter().flatten().chain(self.redone.iter().cloned());
        entry.warnings(plan.network).chain(notes).chain(self.violations_beyond_scope()).collect()
    }

    pub(super) fn lag(&self) -> Option<String> {
        let names = self.plan.lagging.iter().map(|property| property.name()).join(", ");
        (!names.is_empty()).then(|| {
            format!("the stored work is older than {names}, which only a new check can cover")
        })
    }

    /// A run on a shrunk instance, or one that ignores the bounds, may violate what held in the scope.
    fn violations_beyond_scope(&self) -> Option<String> {
        let passed = self.properties().filter(|&p| self.verdict_of(p) != Verdict::Violated);
        let names =
            passed.filter(|&p| evidence::shows(&self.evidence, p)).map(Property::name).join(", ");
        let note =
            "a shrunk run need not keep to this scope's instances and bounds, and one violates";
        (!names.is_empty() && !self.has_panicked()).then(|| format!("{note} {names}"))
    }

    /// stateright keeps 64-bit hashes of states; the fast engine keeps the states.
    pub fn missed_state_probability(&self) -> f64 {
        match self.plan.engine {
            Engine::Fast => 0.0,
            Engine::Stateright => self.tally.state_pairs / 2f64.powi(64),
        }
    }
}
