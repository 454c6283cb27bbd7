//! The questions that guard against a proof of nothing.

use super::obligations::{List, Purpose};
use super::premises::{Assertion, denial};
use super::{Kind, Statement, Theory};
use crate::logic::{Node, Quantifier, Sort, Term};
use itertools::Itertools;

impl Theory {
    pub(super) fn list_guards(&self, list: &mut List<'_>) {
        let everything = self.statements.iter().filter(|s| s.kind != Kind::Lemma);
        let two = Term::exists([Sort::AGENT; 2], |[a, b]| !a.equals(b));
        let mut satisfiable =
            |name: &str, subject, claim, mut premises: Vec<Assertion>, more: Option<_>| {
                premises.extend(
                    more.into_iter().chain([("There are two agents.".into(), two.clone())]),
                );
                list.add(Purpose::Satisfiable, name, subject, claim, premises);
            };
        let claim = "the axioms allow a first state".into();
        satisfiable("axioms", None, claim, self.initially(everything.clone()), None);
        for case in self.cases() {
            let (claim, step) =
                (format!("{} is possible", case.words), self.stepping(everything.clone(), None));
            satisfiable(&case.name, None, claim, step, Some(case.assertion()));
        }
        let clauses = self.all(Kind::Clause).filter(|clause| clause.is_of_a_step());
        for statement @ &Statement { name, .. } in clauses.chain(self.all(Kind::Theorem)) {
            let premises = self.given_to(statement, everything.clone());
            for occasion in occasions(&statement.formula).into_iter().flatten().unique() {
                let claim = format!("the premises of {name} can be met");
                let occasion = (format!("The premises of {name} are met."), occasion);
                satisfiable(name, Some(name), claim, premises.clone(), Some(occasion));
            }
        }
        for clause @ &Statement { name, .. } in self.all(Kind::Clause) {
            let claim = format!("the proof fails without {name}");
            list.add(Purpose::Needed, name, Some(name), claim, self.failure_without(clause));
        }
    }

    /// That some obligation fails, though it may use all but this clause.
    fn failure_without(&self, clause: &Statement) -> Vec<Assertion> {
        let others =
            self.statements.iter().filter(|&s| s.kind != Kind::Lemma && !std::ptr::eq(s, clause));
        let invariants = Term::all(self.all(Kind::Invariant).map(|i| i.formula.clone()));
        if !clause.is_of_a_step() {
            return [self.initially(others), vec![denial(invariants)]].concat();
        }
        let theorems = self.all(Kind::Theorem).filter(|theorem| theorem.is_of_a_step());
        let goal = invariants.after() & Term::all(theorems.map(|theorem| theorem.formula.clone()));
        [self.stepping(others, None), vec![denial(goal)]].concat()
    }
}

/// For each thing that the formula demands, that its premises are met. `None` stands for one with no premise.
fn occasions(formula: &Term) -> Vec<Option<Term>> {
    let within = |inner: &Term, wrap: &dyn Fn(Term) -> Term| {
        let met = |occasion: Option<Term>| Some(wrap(occasion.unwrap_or(Term::truth(true))));
        occasions(inner).into_iter().map(met).collect()
    };
    match formula.node() {
        Node::And(parts) => parts.iter().flat_map(occasions).collect(),
        Node::Implies([premise, then]) => within(then, &|rest| premise.clone() & rest),
        Node::Quantified { quantifier: Quantifier::ForAll, variables, guard, body }
            if !body.is_false() =>
        {
            within(body, &|body| {
                let (quantifier, variables, guard) =
                    (Quantifier::Exists, variables.clone(), guard.clone());
                Term::of(Node::Quantified { quantifier, variables, guard, body })
            })
        }
        _ => vec![None],
    }
}
