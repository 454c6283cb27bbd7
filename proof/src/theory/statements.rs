//! Axioms, clauses, invariants and theorems.

use super::Theory;
use crate::logic::{Moment, Term};

/// The name of the clause that [`Theory::starts_with`] adds to.
pub const START_BLANK: &str = "start-blank";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Axiom,
    Clause,
    Invariant,
    Lemma,
    Theorem,
}

/// A formula with a name and a sentence that says the same.
#[derive(Clone, Debug)]
pub struct Statement {
    #[doc(hidden)]
    pub kind: Kind,
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub words: &'static str,
    #[doc(hidden)]
    pub formula: Term,
    pub(super) uses: Option<Vec<&'static str>>,
}

impl Statement {
    /// Names axioms, clauses, invariants and lemmas for the proof of this statement. If this is never called
    /// it may use them all, which is slower, and a report then says that it rests on them all.
    pub fn using(&mut self, names: &[&'static str]) -> &mut Self {
        self.uses.get_or_insert_default().extend(names);
        self
    }

    /// Whether it tells of a step, and not of one state.
    pub(super) fn is_of_a_step(&self) -> bool {
        let is_blank = self.kind == Kind::Clause && self.name == START_BLANK;
        let mut symbols = self.formula.symbols();
        !is_blank
            && (matches!(self.kind, Kind::Clause | Kind::Lemma)
                || symbols.any(|s| s.role().is_of_a_call() || s.moment() == Moment::After))
    }
}

/// A name is of letters and digits, joined by hyphens. The words are whole sentences.
impl Theory {
    /// Something that is taken as true of the symbols. Every report lists it as assumed.
    pub fn axiom(&mut self, name: &'static str, words: &'static str, formula: Term) {
        self.state(Kind::Axiom, name, words, formula);
    }

    /// A rule that each handler call keeps, its start included. It may mention only the instance, the state of
    /// [`Term::me`], and the call.
    pub fn clause(&mut self, name: &'static str, words: &'static str, formula: Term) {
        self.state(Kind::Clause, name, words, formula);
    }

    /// Adds to the clause `start-blank`, which says what the state of [`Term::me`] is before its start.
    pub fn starts_with(&mut self, formula: Term) {
        match self.statements.iter_mut().find(|s| (s.kind, s.name) == (Kind::Clause, START_BLANK)) {
            Some(blank) => blank.formula = blank.formula.clone() & formula,
            None => {
                self.clause(START_BLANK, "An agent starts with nothing learnt or decided.", formula)
            }
        }
    }

    /// Something that is to be proved of every reachable state, by induction. Its proof for a step may use
    /// any invariant before the step, and one that was stated earlier after the step too.
    pub fn invariant(
        &mut self,
        name: &'static str,
        words: &'static str,
        formula: Term,
    ) -> &mut Statement {
        self.state(Kind::Invariant, name, words, formula)
    }

    /// Something that is to be proved of every step, as an invariant's step is, and that later statements may
    /// use. It spares them the axioms that it was proved from.
    pub fn lemma(
        &mut self,
        name: &'static str,
        words: &'static str,
        formula: Term,
    ) -> &mut Statement {
        self.state(Kind::Lemma, name, words, formula)
    }

    /// Something that is to follow from the invariants, for every reachable state or for every step. It is
    /// named after the property that it proves.
    pub fn theorem(
        &mut self,
        name: &'static str,
        words: &'static str,
        formula: Term,
    ) -> &mut Statement {
        self.state(Kind::Theorem, name, words, formula)
    }

    fn state(
        &mut self,
        kind: Kind,
        name: &'static str,
        words: &'static str,
        formula: Term,
    ) -> &mut Statement {
        let at = self.statements.len();
        self.statements.push(Statement { kind, name, words, formula, uses: None });
        &mut self.statements[at]
    }
}

#[doc(hidden)]
impl Theory {
    pub fn all(&self, kind: Kind) -> impl Iterator<Item = &Statement> + Clone {
        self.statements.iter().filter(move |statement| statement.kind == kind)
    }

    /// For tests that break a proof: makes the statement of this name say nothing.
    pub fn void(&mut self, name: &str) {
        for statement in self.statements.iter_mut().filter(|statement| statement.name == name) {
            statement.formula = Term::truth(true);
        }
    }

    /// What each clause demands of a real call, in order.
    pub fn demands(&self) -> Vec<Term> {
        let demand = |clause: &Statement| match clause.is_of_a_step() {
            true => clause.formula.clone(),
            false => Term::is_start().implies(clause.formula.clone()),
        };
        self.all(Kind::Clause).map(demand).collect()
    }

    /// What the obligations of a statement take as given. An invariant is among its own.
    pub(super) fn premises<'t>(
        &'t self,
        of: &'t Statement,
    ) -> impl Iterator<Item = &'t Statement> + Clone {
        let is_inductive = of.kind == Kind::Invariant;
        let takes_clauses = is_inductive || of.is_of_a_step();
        self.statements.iter().filter(move |&other| {
            let is_named = of.uses.as_ref().is_none_or(|names| names.contains(&other.name));
            match other.kind {
                Kind::Theorem => false,
                Kind::Clause if other.name == START_BLANK => is_inductive,
                Kind::Clause => is_named && takes_clauses,
                Kind::Lemma => is_named && takes_clauses && self.comes_before(other, of),
                Kind::Axiom | Kind::Invariant => is_named || std::ptr::eq(other, of),
            }
        })
    }

    pub(super) fn comes_before(&self, statement: &Statement, other: &Statement) -> bool {
        let place = |one| self.statements.iter().position(|known| std::ptr::eq(known, one));
        place(statement) < place(other)
    }

    /// The statement, and all that its proof takes as given, directly or through other proofs.
    pub fn grounds<'t>(&'t self, of: &'t Statement) -> Vec<&'t Statement> {
        let is_among =
            |some: &[&Statement], one| some.iter().any(|&other| std::ptr::eq(other, one));
        let (mut found, mut open) = (vec![of], vec![of]);
        while let Some(statement) = open.pop() {
            for premise in self.premises(statement) {
                if !is_among(&found, premise) {
                    found.push(premise);
                    open.extend(
                        matches!(premise.kind, Kind::Invariant | Kind::Lemma).then_some(premise),
                    );
                }
            }
        }
        self.statements.iter().filter(|&statement| is_among(&found, statement)).collect()
    }
}
