//! The verdicts of a proof.

use super::panel::Discharged;
use super::{Plan, USUAL_RUNS};
use crate::evidence::{self, Evidence};
use crate::words::count;
use crate::{check, hunting};
use counterexamples::story::Violation;
use counterexamples::trace::Trace;
use harness::solve::stop_in_words;
use itertools::Itertools;
use proof::Statement;
use proof::solving::Outcome;
use proof::theory::Kind;
use properties::contract;

/// What every theorem takes for granted, besides its axioms.
const ASSUMED: [&str; 4] = [
    "Every handler call of every agent keeps the clauses. That is tested, and not proved.",
    "No agent crashes or lies, and each has one variable. Messages may be delayed, reordered and duplicated, but \
     none is lost or made up.",
    "The contract reads the agents' states and messages as what they are, and its formulas say what its words say.",
    "The solver is right, and so is the code that turns a contract into obligations.",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    Inconclusive,
    Violated,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        ["proved", "inconclusive", "violated"][self as usize]
    }

    pub fn exit_code(self) -> u8 {
        [0, 3, 1][self as usize]
    }
}

pub struct Report {
    pub plan: Plan,
    pub obligations: Vec<Discharged>,
    /// Of the agents against the contract.
    pub test: hunting::Report,
    pub seconds: f64,
}

impl Report {
    pub fn verdict(&self) -> Verdict {
        match self.violation() {
            Some(_) => Verdict::Violated,
            None if self.doubts().is_empty() => Verdict::Proved,
            None => Verdict::Inconclusive,
        }
    }

    /// In the order of their properties.
    pub fn theorems(&self) -> Vec<&'static Statement> {
        let place = |theorem: &&Statement| {
            self.plan.variant.entry.property(theorem.name).map_or(usize::MAX, |p| p.number())
        };
        self.plan.theory.all(Kind::Theorem).sorted_by_key(place).collect()
    }

    /// A broken contract ends the test, so it leaves every theorem without its premise.
    pub fn verdict_of(&self, theorem: &Statement) -> Verdict {
        let is_violated = evidence::confirmed(&self.test.evidence)
            .any(|(_, v)| v.property.name() == theorem.name);
        match is_violated {
            true => Verdict::Violated,
            false
                if self.follows(theorem)
                    && self.violation().is_none()
                    && self.doubt_of_test().is_none() =>
            {
                Verdict::Proved
            }
            false => Verdict::Inconclusive,
        }
    }

    /// Whether it has been shown to follow from the clauses, by a proof that passes every guard.
    pub fn follows(&self, theorem: &Statement) -> bool {
        let grounds = self.plan.theory.grounds(theorem);
        self.unsettled().all(|Discharged { obligation, .. }| {
            !obligation.purpose.is_guard()
                && grounds.iter().all(|ground| Some(ground.name) != obligation.subject)
        })
    }

    /// The statements of this kind that its proof uses.
    pub fn grounds(&self, theorem: &'static Statement, kind: Kind) -> Vec<&'static Statement> {
        self.plan.theory.grounds(theorem).into_iter().filter(|ground| ground.kind == kind).collect()
    }

    /// Each as a name, if it is an axiom, and words.
    pub fn assumptions(
        &self,
        theorems: &[&'static Statement],
    ) -> Vec<(Option<&'static str>, &'static str)> {
        let axioms = theorems.iter().flat_map(|theorem| self.grounds(theorem, Kind::Axiom));
        let axioms = axioms.map(|axiom| (Some(axiom.name), axiom.words)).unique();
        ASSUMED.into_iter().map(|words| (None, words)).chain(axioms).collect()
    }

    /// The protocol's properties of which there is no theorem.
    pub fn unproved(&self) -> Vec<&'static str> {
        let names = self.plan.variant.entry.promised_properties().into_iter().map(|p| p.name());
        names
            .filter(|&name| {
                name != contract::NAME && self.theorems().iter().all(|t| t.name != name)
            })
            .collect()
    }

    /// The obligations that were not shown to hold, with those that fail first.
    pub fn unsettled(&self) -> impl Iterator<Item = &Discharged> {
        let unsettled = self.obligations.iter().filter(|one| *one.outcome() != Outcome::Holds);
        unsettled.sorted_by_key(|one| *one.outcome() != Outcome::Fails)
    }

    /// The run that breaks the contract, or else the gravest of another violation.
    pub fn violation(&self) -> Option<(&Evidence, &Violation)> {
        evidence::confirmed(&self.test.evidence)
            .min_by_key(|(_, v)| v.property.name() != contract::NAME)
    }

    pub fn broken_clauses(&self) -> Vec<&'static str> {
        let why = self.violation().map_or("", |(_, violation)| &violation.why);
        contract::clauses_named_in(why, self.plan.variant.entry.outline.clauses())
    }

    pub fn trace(&self) -> Option<Trace> {
        Some(self.violation()?.0.trace(&self.plan.variant, self.test.plan.scope.network))
    }

    /// What keeps the verdict from being `proved`, short of a violation.
    pub fn doubts(&self) -> Vec<String> {
        let failing =
            self.unsettled().filter(|one| *one.outcome() == Outcome::Fails).count() as u64;
        let open = self.unsettled().count() as u64 - failing;
        let doubts = [
            (failing > 0).then(|| format!("{} failed", count(failing, "obligation"))),
            (open > 0).then(|| format!("no solver settled {}", count(open, "obligation"))),
            self.doubt_of_test(),
        ];
        doubts.into_iter().flatten().collect()
    }

    /// The agents may never give a clause its occasion, but a shortened test is no reason to think so.
    fn doubt_of_test(&self) -> Option<String> {
        let idle = self.test.clauses().unexercised().join(", ");
        let is_too_short =
            self.plan.runs < USUAL_RUNS && !idle.is_empty() && self.violation().is_none();
        let is_empty = self.test.verdict() == check::Verdict::Inconclusive;
        (self.test.stop.map(|stop| stop_in_words(stop).into()))
            .or(is_empty.then(|| self.test.doubts().join(", and ")))
            .or(is_too_short.then(|| format!("no run exercised {idle}; try more --runs")))
    }
}
