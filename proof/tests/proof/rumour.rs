//! A toy: agents pass on a rumour, which only a witness may start.

use discsp_proof::logic::Role;
use discsp_proof::{Messages, Sort, Symbol, Term, Theory};

pub const AGENT: Sort = Sort::AGENT;

pub struct Rumour {
    pub theory: Theory,
    pub witness: Symbol,
    pub believes: Symbol,
    pub news: Messages,
}

impl Rumour {
    /// With its clauses, and nothing to prove.
    pub fn new() -> Self {
        let (mut theory, me) = (Theory::new(), &Term::me());
        let witness = theory.function(Role::Fixed, "witness", &[AGENT], Sort::BOOL);
        let believes = theory.function(Role::State, "believes", &[AGENT], Sort::BOOL);
        let news = theory.messages("news", &[], true);
        let has_cause = believes.of([me]) | witness.of([me]) | news.received.of([]);
        theory.starts_with(!believes.of([me]));
        theory.clause("have-cause", "", believes.after().of([me]).implies(has_cause));
        theory.clause("be-sincere", "", news.sent.each([], |[_]| believes.after().of([me])));
        Self { theory, witness, believes, news }
    }

    /// With the proof that a rumour has a witness.
    pub fn proved() -> Self {
        let mut rumour = Self::new();
        let (is_about, has_witness) =
            (rumour.is_believed() | rumour.is_in_flight(), rumour.has_witness());
        rumour.theory.invariant("is-founded", "", is_about.implies(has_witness.clone()));
        rumour.theory.theorem("is-true", "", rumour.is_believed().implies(has_witness));
        rumour
    }

    pub fn is_believed(&self) -> Term {
        Term::exists([AGENT], |[a]| self.believes.of([a]))
    }

    pub fn is_in_flight(&self) -> Term {
        self.news.in_flight.some([], |[_]| Term::truth(true))
    }

    pub fn has_witness(&self) -> Term {
        Term::exists([AGENT], |[a]| self.witness.of([a]))
    }
}
