//! `keeps-contract`.

use super::call::{Call, Reading};
use super::{Blank, Contract, Setting};
use crate::PropertyOf;
use crate::property::{Gravity, Property, Statement, StepCheck};
use engine::Step;
use engine::interned::members;
use itertools::Itertools;
use models::{Notation, Protocol, agent_at, printable};
use proof::logic::{Judgement, Moment, Program, Role, Structure};
use proof::theory::Kind;
use proof::{Element, Sort, Theory};
use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

/// The name of the property.
pub const NAME: &str = "keeps-contract";

/// The time for one call grows with the square of a domain's size, so calls are not judged beyond this one.
pub const MOST_VALUES: usize = 256;

/// The property with no check. It gets one when the clauses have their numbers.
///
/// It is the least grave, as a broken clause need not lead to any harm.
pub(crate) fn property<P: Protocol>() -> PropertyOf<P> {
    PropertyOf::new(
        NAME,
        "every handler call keeps every clause",
        "a call meets the premises of a clause",
    )
    .with_gravity(Gravity::Resources)
}

pub(crate) fn clauses(theory: &Theory, first: usize) -> Vec<Property> {
    let clause = |(number, clause): (usize, &proof::Statement)| Property {
        number,
        statement: Statement::new(clause.name, clause.words, "a call meets its premises"),
    };
    (first..).zip(theory.all(Kind::Clause)).map(clause).collect()
}

/// Those of the clauses that an explanation of a violation names.
pub fn clauses_named_in(explanation: &str, clauses: &[Property]) -> Vec<&'static str> {
    let names = clauses.iter().map(|clause| clause.name());
    names.filter(|name| explanation.contains(&mention(name))).collect()
}

fn mention(clause: &str) -> String {
    format!("breaks the clause `{clause}`")
}

/// What a call made of the clauses, each of which is a bit.
#[derive(Clone, Copy, Default)]
pub struct Verdict {
    /// Those that it could have broken, or did.
    pub judged: u64,
    /// Those that it did.
    pub broken: u64,
}

/// A finished contract, which judges calls.
pub struct Keeper<P: Protocol> {
    theory: Arc<Theory>,
    readings: Vec<Reading<P>>,
    before_start: Blank<P>,
    /// The clauses, once one has been needed, and their number.
    program: OnceLock<(Program, usize)>,
}

impl<P: Protocol> Keeper<P> {
    pub(crate) fn new(Contract { theory, readings, before_start }: Contract<P>) -> Self {
        Self { theory: Arc::new(theory), readings, before_start, program: OnceLock::new() }
    }

    pub(crate) fn theory(&self) -> &Arc<Theory> {
        &self.theory
    }

    /// No theorem covers a crash, so the start that follows one is not judged.
    pub(crate) fn check(self: Arc<Self>, first_clause: usize) -> StepCheck<P> {
        Arc::new(move |step, judge| {
            if step.is_restart || judge.largest_domain() > MOST_VALUES {
                return;
            }
            let Verdict { judged, broken } = self.judge(step, judge.facts.setting());
            judge.findings.borrow_mut().judge_all(judged << first_clause);
            judge.could_fail_if(judged != 0);
            if broken != 0 {
                judge.fail(|| self.explain(step, judge.facts.setting(), broken));
            }
        })
    }

    /// Evaluates every clause.
    pub fn judge(&self, step: &Step<'_, P>, setting: &Setting) -> Verdict {
        let ((program, clauses), mut verdict) = (self.program(), Verdict::default());
        self.on_call(step, setting, &mut |call| verdict = judge(program, *clauses, call));
        verdict
    }

    /// Names the broken clauses, with what each fails for.
    pub fn explain(&self, step: &Step<'_, P>, setting: &Setting, broken: u64) -> String {
        let (notation, mut sentences) = (Notation(setting.instance()), Vec::new());
        self.on_call(step, setting, &mut |call| {
            sentences.extend(
                members(broken)
                    .map(|at| explain(&self.theory, &self.program().0, at, call, notation)),
            );
        });
        format!("{} {}", notation.agent(agent_at(step.id)), sentences.join(" It also "))
    }

    /// Lends out the call as a structure.
    pub fn on_call(
        &self,
        step: &Step<'_, P>,
        setting: &Setting,
        visit: &mut dyn FnMut(&dyn Structure<'_>),
    ) {
        match step.before {
            Some(before) => visit(&Call::new(&self.readings, setting, step, before)),
            None => {
                visit(&Call::new(&self.readings, setting, step, &(self.before_start)(step.actor)))
            }
        }
    }

    fn program(&self) -> &(Program, usize) {
        self.program.get_or_init(|| {
            let demands = self.theory.demands();
            (Program::new(&demands), demands.len())
        })
    }
}

fn judge(program: &Program, clauses: usize, call: &dyn Structure<'_>) -> Verdict {
    program.evaluate(call, None, |evaluation| {
        let mut verdict = Verdict::default();
        for clause in 0..clauses {
            let judgement = evaluation.judge(clause);
            verdict.judged |= u64::from(judgement != Judgement::Idle) << clause;
            verdict.broken |= u64::from(judgement == Judgement::Broken) << clause;
        }
        verdict
    })
}

fn explain(
    theory: &Theory,
    program: &Program,
    at: usize,
    call: &dyn Structure<'_>,
    notation: Notation<'_>,
) -> String {
    let clause = theory.all(Kind::Clause).nth(at).expect("the program has only the clauses");
    let culprits = RefCell::new(Vec::new());
    let blame =
        |sort, element: Element<'_>| culprits.borrow_mut().extend(spell(sort, element, notation));
    program.evaluate(call, Some(&blame), |evaluation| evaluation.judge(at));
    let culprits =
        Some(culprits.take().iter().rev().unique().join(", ")).filter(|all| !all.is_empty());

    let is_witness = |symbol: &&proof::Symbol| {
        symbol.role() == Role::Call && symbol.inputs().is_none() && symbol.result() != Sort::AGENT
    };
    let witnesses = clause.formula.symbols().filter(is_witness).unique().filter_map(|symbol| {
        let element = call.apply(symbol.number(), Moment::Before, &[]);
        Some(format!("{} is {}", symbol.name(), spell(symbol.result(), element, notation)?))
    });
    let witnesses = Some(witnesses.sorted().join(", and ")).filter(|all| !all.is_empty());
    format!(
        "{}{}. {}{}",
        mention(clause.name),
        culprits.map_or(String::new(), |culprits| format!(" for {culprits}")),
        clause.words,
        witnesses.map_or(String::new(), |witnesses| format!(" Here {witnesses}."))
    )
}

/// A bare number would mean nothing to the reader of a trace.
fn spell(sort: Sort, element: Element<'_>, notation: Notation<'_>) -> Option<String> {
    match element {
        Element::Number(_) if sort == Sort::AGENT => Some(notation.agent(element.agent())),
        Element::Literals(literals) => {
            let variables = notation.0.variables();
            let fits = |(x, v): &problems::Literal| {
                variables.get(x.index()).is_some_and(|x| v.index() < x.domain.len())
            };
            literals
                .iter()
                .all(fits)
                .then(|| format!("({})", notation.conjunction(literals.iter().copied())))
        }
        Element::Object(object) => Some(printable(&object.to_string())),
        _ => None,
    }
}
