//! The questions that prove a theory's theorems, and those that guard against a proof of nothing.

use super::{Kind, Messages, Problem, Statement, Theory};
use crate::logic::{Node, Quantifier, Sizes, Sort, Symbol, Term, smtlib};
use itertools::Itertools;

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

type Assertion = (String, Term);

/// A kind of step.
struct Case {
    name: String,
    words: String,
    formula: Term,
}

fn assertion(statement: &Statement) -> Assertion {
    let kind = format!("{:?}", statement.kind);
    (format!("{kind} {}: {}", statement.name, statement.words), statement.formula.clone())
}

fn denial(goal: Term) -> Assertion {
    ("The opposite of what is to be shown.".into(), !goal)
}

impl Theory {
    #[doc(hidden)]
    pub fn obligations(&self) -> Vec<Obligation> {
        let mut all = Vec::new();
        let mut add = |purpose: Purpose, name: &str, subject, claim, assertions| {
            let name = format!("{}.{name}", purpose.name()).replace('?', "");
            let name = (1..).map(|n| if n == 1 { name.clone() } else { format!("{name}.{n}") });
            let mut name = name.filter(|name| all.iter().all(|o: &Obligation| o.name != *name));
            let problem = Problem::new(assertions, &self.definitions);
            all.extend(name.next().map(|name| Obligation {
                name,
                purpose,
                subject,
                claim,
                problem,
            }));
        };
        let (cases, everything) =
            (self.cases(), self.statements.iter().filter(|s| s.kind != Kind::Lemma));
        for invariant @ &Statement { name, ref formula, .. } in self.all(Kind::Invariant) {
            let initial = [self.initially(self.premises(invariant)), vec![denial(formula.clone())]];
            add(
                Purpose::Initial,
                name,
                Some(name),
                format!("{name} holds at first"),
                initial.concat(),
            );
            let (premises, goal) =
                (self.stepping(self.premises(invariant), Some(invariant)), formula.after());
            for case in &cases {
                let step = [&premises[..], &[case.assertion(), denial(goal.clone())]].concat();
                let claim = format!("{} preserves {name}", case.words);
                add(Purpose::Step, &format!("{name}.{}", case.name), Some(name), claim, step);
            }
        }
        for lemma @ &Statement { name, ref formula, .. } in self.all(Kind::Lemma) {
            let step =
                [self.stepping(self.premises(lemma), Some(lemma)), vec![denial(formula.clone())]];
            add(
                Purpose::Lemma,
                name,
                Some(name),
                format!("every step bears out {name}"),
                step.concat(),
            );
        }
        for theorem @ &Statement { name, ref formula, .. } in self.all(Kind::Theorem) {
            let premises = self.given_to(theorem, self.premises(theorem));
            let claim = format!("the invariants imply {name}");
            add(
                Purpose::Theorem,
                name,
                Some(name),
                claim,
                [premises, vec![denial(formula.clone())]].concat(),
            );
        }

        let (initial, step) =
            (self.initially(everything.clone()), self.stepping(everything.clone(), None));
        let mut satisfiable =
            |name: &str, subject, claim, premises: &[Assertion], more: Assertion| {
                let two = Term::exists([Sort::AGENT; 2], |[a, b]| !a.equals(b));
                let assertions =
                    [premises, &[more, ("There are two agents.".into(), two)]].concat();
                add(Purpose::Satisfiable, name, subject, claim, assertions);
            };
        let nothing_else = ("Nothing else.".into(), Term::truth(true));
        satisfiable(
            "axioms",
            None,
            "the axioms allow a first state".into(),
            &initial,
            nothing_else,
        );
        for case in &cases {
            satisfiable(
                &case.name,
                None,
                format!("{} is possible", case.words),
                &step,
                case.assertion(),
            );
        }
        for statement in
            self.all(Kind::Clause).filter(|c| c.is_of_a_step()).chain(self.all(Kind::Theorem))
        {
            let (name, premises) = (statement.name, self.given_to(statement, everything.clone()));
            for occasion in occasions(&statement.formula).into_iter().flatten().unique() {
                let occasion = (format!("The premises of {name} are met."), occasion);
                satisfiable(
                    name,
                    Some(name),
                    format!("the premises of {name} can be met"),
                    &premises,
                    occasion,
                );
            }
        }
        for clause @ &Statement { name, .. } in self.all(Kind::Clause) {
            let claim = format!("the proof fails without {name}");
            add(Purpose::Needed, name, Some(name), claim, self.failure_without(clause));
        }
        all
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

    /// Every step is of one of these kinds.
    fn cases(&self) -> Vec<Case> {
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

    fn initially<'t>(&self, premises: impl Iterator<Item = &'t Statement>) -> Vec<Assertion> {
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
    fn stepping<'t>(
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
    fn given_to<'t>(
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
    fn assertion(&self) -> Assertion {
        (format!("The step is {}.", self.words), self.formula.clone())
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
        Node::Quantified { quantifier: Quantifier::ForAll, variables, guard, body } => {
            within(body, &|body| {
                let (quantifier, variables, guard) =
                    (Quantifier::Exists, variables.clone(), guard.clone());
                Term::of(Node::Quantified { quantifier, variables, guard, body })
            })
        }
        _ => vec![None],
    }
}
