//! What an obligation takes as given: a first state, any state, or a step.

use super::{Kind, Messages, Statement, Theory};
use crate::logic::{Sort, Symbol, Term};
use itertools::Itertools;

pub(super) type Assertion = (String, Term);

/// A kind of step.
pub(super) struct Case {
    pub name: String,
    pub words: String,
    formula: Term,
}

fn assertion(statement: &Statement) -> Assertion {
    let kind = format!("{:?}", statement.kind);
    (format!("{kind} {}: {}", statement.name, statement.words), statement.formula.clone())
}

pub(super) fn denial(goal: Term) -> Assertion {
    ("The opposite of what is to be shown.".into(), !goal)
}

impl Theory {
    /// Every step is of one of these kinds.
    pub(super) fn cases(&self) -> Vec<Case> {
        let mut cases =
            vec![Case { name: "start".into(), words: "a start".into(), formula: Term::is_start() }];
        let mut no_earlier = !Term::is_start();
        for (Messages { received, .. }, _) in self.messages.iter().filter(|(_, is_kind)| *is_kind) {
            let (name, formula) = (received.name(), no_earlier.clone() & !received.is_empty());
            cases.push(Case {
                name: format!("on-{name}"),
                words: format!("receiving {name}"),
                formula,
            });
            no_earlier = no_earlier & received.is_empty();
        }
        cases.push(Case {
            name: "other".into(),
            words: "any other step".into(),
            formula: no_earlier,
        });
        cases
    }

    pub(super) fn initially<'t>(
        &self,
        premises: impl Iterator<Item = &'t Statement>,
    ) -> Vec<Assertion> {
        let premise = |statement: &Statement| match statement.kind {
            _ if statement.is_of_a_step() => None,
            Kind::Axiom => Some(assertion(statement)),
            Kind::Clause => {
                let (comment, formula) = assertion(statement);
                Some((comment, Term::for_all([Sort::AGENT], |[a]| formula.said_of(a))))
            }
            _ => None,
        };
        let origin = ("No agent has started.".into(), Term::all(self.origin.iter().cloned()));
        premises.filter_map(premise).chain([origin]).collect()
    }

    /// The invariants that come before the statement `to_show` have been shown to hold after the step.
    pub(super) fn stepping<'t>(
        &self,
        premises: impl Iterator<Item = &'t Statement> + Clone,
        to_show: Option<&Statement>,
    ) -> Vec<Assertion> {
        let given = premises.clone().filter(|s| s.is_of_a_step() || s.kind != Kind::Clause);
        let mentioned = given.clone().flat_map(|s| s.formula.symbols()).unique().collect_vec();
        let step = (
            "An agent starts once, and then receives only what is in flight to it.".into(),
            self.step(&mentioned),
        );
        let earlier = premises.filter(|s| to_show.is_some_and(|goal| self.comes_before(s, goal)));
        let shown = earlier.filter(|s| s.kind == Kind::Invariant);
        let shown =
            shown.map(|s| (format!("Invariant {}, after the step.", s.name), s.formula.after()));
        given
            .filter(|s| s.kind != Kind::Theorem)
            .map(assertion)
            .chain([step])
            .chain(shown)
            .collect()
    }

    /// What is true of any step. Of the network it says only as much as concerns these symbols.
    fn step(&self, mentioned: &[&Symbol]) -> Term {
        let (me, sender) = (&Term::me(), &Term::sender());
        let mut step = Term::is_start().equals(&!self.started(me));
        for (Messages { received, in_flight, in_channel, .. }, _) in &self.messages {
            let routes: [(_, &[&Term]); 2] = [(in_flight, &[me]), (in_channel, &[sender, me])];
            let routes = routes.into_iter().filter(|(table, _)| mentioned.contains(table));
            step = step
                & received.each_row(&[], |row| {
                    !Term::is_start()
                        & Term::all(
                            routes.map(|(table, route)| {
                                table.applied(route.iter().copied().chain(row))
                            }),
                        )
                });
        }
        step
    }

    /// What holds of any state or any step, whichever the statement tells of.
    pub(super) fn given_to<'t>(
        &self,
        statement: &Statement,
        premises: impl Iterator<Item = &'t Statement> + Clone,
    ) -> Vec<Assertion> {
        if statement.is_of_a_step() {
            return self.stepping(premises, None);
        }
        let is_of_a_state =
            |s: &&Statement| matches!(s.kind, Kind::Axiom | Kind::Invariant) && !s.is_of_a_step();
        premises.filter(is_of_a_state).map(assertion).collect()
    }
}

impl Case {
    pub(super) fn assertion(&self) -> Assertion {
        (format!("The step is {}.", self.words), self.formula.clone())
    }
}
