//! A report as `discsp-proof/1`.

use super::panel::Discharged;
use super::report::Report;
use itertools::Itertools;
use proof::Statement;
use proof::solving::Outcome;
use proof::theory::{Kind, Obligation};
use serde_json::{Value, json};

pub fn obligation(Obligation { name, purpose, subject, claim, .. }: &Obligation) -> Value {
    let expects = if purpose.is_guard() { "sat" } else { "unsat" };
    json!({"name": name, "kind": purpose.name(), "subject": subject, "claim": claim, "expects": expects})
}

fn status(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Holds => "holds",
        Outcome::Fails => "fails",
        Outcome::Open(_) => "open",
    }
}

impl Report {
    pub fn json(&self) -> Value {
        let (variant, test) = (&self.plan.variant, self.test.json());
        let assumptions = self.assumptions(&self.theorems());
        let mut object = json!({
            "format": "discsp-proof/1",
            "protocol": variant.entry.name,
            "options": variant.options(),
            "verdict": self.verdict().name(),
            "doubts": self.doubts(),
            "seconds": self.seconds,
            "solvers": self.plan.panel.solvers.iter().map(|solver| &solver.name).collect_vec(),
            "properties": self.theorems().into_iter().map(|theorem| self.property(theorem)).collect_vec(),
            "unproved": self.unproved(),
            "assumptions": assumptions.iter().map(|(_, words)| words).collect_vec(),
            "obligations": self.obligations.iter().map(|one| self.obligation(one)).collect_vec(),
            "broken_clauses": self.broken_clauses(),
            "counterexamples": test["counterexamples"],
            "conformance": test,
        });
        self.test.clauses().add_to(&mut object);
        object
    }

    fn property(&self, theorem: &'static Statement) -> Value {
        let names =
            |kind| self.grounds(theorem, kind).iter().map(|ground| ground.name).collect_vec();
        json!({
            "name": theorem.name,
            "verdict": self.verdict_of(theorem).name(),
            "theorem": theorem.words,
            "follows_from_contract": self.follows(theorem),
            "clauses": names(Kind::Clause),
            "invariants": names(Kind::Invariant),
            "axioms": names(Kind::Axiom),
            "assumptions": self.assumptions(&[theorem]).iter().map(|(_, words)| words).collect_vec(),
        })
    }

    fn obligation(&self, one: &Discharged) -> Value {
        let answer = |(solver, outcome): (&proof::solving::Solver, &Outcome)| {
            let reason = if let Outcome::Open(why) = outcome { Some(why) } else { None };
            json!({"solver": solver.name, "status": status(outcome), "reason": reason})
        };
        let rows = one.counter_model.as_ref().map(|rows| {
            rows.iter()
                .map(|(heading, facts)| (heading.to_lowercase().replace(' ', "_"), json!(facts)))
                .collect::<Value>()
        });
        let mut object = obligation(&one.obligation);
        object["status"] = json!(status(one.outcome()));
        object["answers"] = self.plan.panel.solvers.iter().zip(&one.outcomes).map(answer).collect();
        object["seconds"] = json!(one.seconds);
        object["counter_model"] = json!(rows);
        object
    }
}
