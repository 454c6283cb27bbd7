//! The questions that prove a theory's theorems.

use super::premises::{Assertion, denial};
use super::{Kind, Problem, Statement, Theory};
use crate::logic::{Sizes, smtlib};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// An invariant holds before any step.
    Initial,
    /// A kind of step preserves it.
    Step,
    /// Every step bears a lemma out.
    Lemma,
    /// The invariants imply a theorem.
    Theorem,
    /// Some premises do not contradict each other.
    Satisfiable,
    /// The proof fails without a clause.
    Needed,
}

impl Purpose {
    pub fn name(self) -> &'static str {
        ["initial", "step", "lemma", "theorem", "satisfiable", "needed"][self as usize]
    }

    /// A guard holds if its problem has a model, and any other obligation if it has none.
    pub fn is_guard(self) -> bool {
        matches!(self, Self::Satisfiable | Self::Needed)
    }
}

pub struct Obligation {
    /// It is unique, and fit for a file.
    pub name: String,
    pub purpose: Purpose,
    /// The statement that it is about, if any.
    pub subject: Option<&'static str>,
    /// What it shows, as a clause.
    pub claim: String,
    pub problem: Problem,
}

impl Obligation {
    /// A whole SMT-LIB file.
    pub fn script(&self) -> String {
        let small = self.purpose.is_guard().then(|| Sizes::all(&self.problem.sorts(), 2));
        let heading = match small {
            None => format!("The answer `unsat` shows that {}.", self.claim),
            Some(_) => format!(
                "The answer `sat` shows that {}.\nThe model must have at most 2 elements of each sort, so `unsat` \
                 shows nothing.",
                self.claim
            ),
        };
        smtlib::comment(&heading) + &self.problem.script(small.as_ref())
    }
}

pub(super) struct List<'t> {
    theory: &'t Theory,
    all: Vec<Obligation>,
}

impl List<'_> {
    /// A name that is taken gets a number.
    pub fn add(
        &mut self,
        purpose: Purpose,
        name: &str,
        subject: Option<&'static str>,
        claim: String,
        assertions: Vec<Assertion>,
    ) {
        let plain = format!("{}.{name}", purpose.name()).replace('?', "");
        let mut names =
            [plain.clone()].into_iter().chain((2..).map(|number| format!("{plain}.{number}")));
        let name = names
            .find(|name| self.all.iter().all(|other| other.name != *name))
            .expect("numbers never end");
        let problem = Problem::new(assertions, &self.theory.definitions);
        self.all.push(Obligation { name, purpose, subject, claim, problem });
    }
}

impl Theory {
    /// The guards come last.
    #[doc(hidden)]
    pub fn obligations(&self) -> Vec<Obligation> {
        let mut list = List { theory: self, all: Vec::new() };
        let mut prove =
            |purpose, name: &str, subject, claim, mut premises: Vec<Assertion>, goal| {
                premises.push(denial(goal));
                list.add(purpose, name, Some(subject), claim, premises);
            };
        for invariant @ &Statement { name, ref formula, .. } in self.all(Kind::Invariant) {
            let (claim, premises) =
                (format!("{name} holds at first"), self.initially(self.premises(invariant)));
            prove(Purpose::Initial, name, name, claim, premises, formula.clone());
            for case in self.cases() {
                let mut premises = self.stepping(self.premises(invariant), Some(invariant));
                premises.push(case.assertion());
                let (step, claim) =
                    (format!("{name}.{}", case.name), format!("{} preserves {name}", case.words));
                prove(Purpose::Step, &step, name, claim, premises, formula.after());
            }
        }
        for lemma @ &Statement { name, ref formula, .. } in self.all(Kind::Lemma) {
            let (claim, premises) = (
                format!("every step bears out {name}"),
                self.stepping(self.premises(lemma), Some(lemma)),
            );
            prove(Purpose::Lemma, name, name, claim, premises, formula.clone());
        }
        for theorem @ &Statement { name, ref formula, .. } in self.all(Kind::Theorem) {
            let (claim, premises) = (
                format!("the invariants imply {name}"),
                self.given_to(theorem, self.premises(theorem)),
            );
            prove(Purpose::Theorem, name, name, claim, premises, formula.clone());
        }
        self.list_guards(&mut list);
        list.all
    }
}
