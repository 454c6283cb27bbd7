//! The verdicts of a proof.

use super::Plan;
use super::panel::Discharged;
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

/// A few hundred runs can judge every clause, and still miss a known erratum.
const LEAST_RUNS: u64 = 10_000;

/// What every theorem takes for granted, besides its axioms.
const ASSUMED: [&str; 5] = [
    "Every handler call of every agent keeps the clauses. That is tested, and not proved.",
    "No agent crashes or lies, and each has one variable. Messages may be delayed, reordered and duplicated, but \
     none is lost or made up.",
    "An agent that is said to wait has a timer or a random choice pending, so that no run ends while it waits.",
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
        evidence::confirmed(&self.test.evidence).min_by_key(|(_, v)| !v.property.is_contract())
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
        let is_disputed = |one: &&Discharged| one.outcomes.contains(&Outcome::Holds);
        let disputed = self.unsettled().filter(is_disputed).count() as u64;
        let failing = failing - disputed;
        let doubts = [
            (disputed > 0)
                .then(|| format!("the solvers disagree on {}", count(disputed, "obligation"))),
            (failing > 0).then(|| format!("{} failed", count(failing, "obligation"))),
            (open > 0).then(|| format!("no solver settled {}", count(open, "obligation"))),
            self.doubt_of_test(),
        ];
        doubts.into_iter().flatten().collect()
    }

    fn doubt_of_test(&self) -> Option<String> {
        let is_empty = self.test.verdict() == check::Verdict::Inconclusive;
        let too_few = || {
            format!("the agents were tested on fewer than {} (--runs)", count(LEAST_RUNS, "run"))
        };
        (self.test.stop.map(|stop| stop_in_words(stop).into()))
            .or(is_empty.then(|| self.test.doubts().join(", and ")))
            .or((self.plan.runs < LEAST_RUNS).then(too_few))
    }
}
