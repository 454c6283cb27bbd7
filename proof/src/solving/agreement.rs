//! The evaluator and the printer give a formula one meaning: random ones, in random finite structures.

use super::finite::Finite;
use super::process::Limit;
use super::solver::{Answer, Solver};
use crate::logic::{Quantifier, Role, Sizes, Sort, Symbol, Term, smtlib};
use crate::theory::{Problem, Theory};
use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::time::Duration;

const STRUCTURES: u64 = 40;
const FORMULAS_IN_EACH: usize = 50;
const THING: Sort = Sort::new("thing");
const SORTS: [Sort; 3] = [Sort::AGENT, THING, Sort::BOOL];

/// Functions of each sort and of up to four arguments, and tables, as they are before and after a call.
fn symbols() -> Vec<Symbol> {
    let ([agent, thing, truth], mut theory) = (SORTS, Theory::new());
    let symbols = [
        theory.function(Role::Call, "boss", &[], agent),
        theory.function(Role::Fixed, "zero", &[], thing),
        theory.function(Role::Call, "flag", &[], truth),
        theory.function(Role::Fixed, "owner", &[thing, truth], agent),
        theory.function(Role::State, "value", &[agent], thing),
        theory.function(Role::State, "likes", &[agent, thing, thing], truth),
        theory.function(Role::Fixed, "wide", &[thing, agent, thing, agent], truth),
        theory.table(Role::Sent, "gift", &[], &[agent, thing]),
        theory.table(Role::State, "store", &[agent], &[thing, agent]),
        theory.table(Role::Fixed, "pair", &[thing, thing], &[]),
    ];
    symbols.iter().flat_map(|symbol| [symbol.clone(), symbol.after()]).unique().collect()
}

struct Author<'a> {
    rng: &'a mut ChaCha8Rng,
    symbols: &'a [Symbol],
    bound: Vec<Term>,
    /// They are used again, as the evaluator shares what repeats.
    written: Vec<Term>,
}

impl Author<'_> {
    fn term(&mut self, sort: Sort, depth: u32) -> Term {
        let of_sort =
            |terms: &[Term]| terms.iter().filter(|t| t.sort() == sort).cloned().collect_vec();
        let known =
            if self.rng.random_bool(0.8) { of_sort(&self.bound) } else { of_sort(&self.written) };
        if let Some(known) = known.choose(self.rng).filter(|_| self.rng.random_ratio(1, depth + 1))
        {
            return known.clone();
        }
        let term = match (depth.checked_sub(1), self.rng.random_range(0..12)) {
            (Some(depth), 0) => {
                self.term(Sort::BOOL, depth).if_else(self.term(sort, depth), self.term(sort, depth))
            }
            (Some(depth), 1) => self.term(sort, depth).after(),
            (Some(depth), kind @ 4..) if sort == Sort::BOOL => self.formula(kind, depth),
            (depth, _) => {
                let fits = |s: &&Symbol| {
                    s.result() == sort && (depth.is_some() || s.arguments().is_empty())
                };
                let symbol =
                    *self.symbols.iter().filter(fits).collect_vec().choose(self.rng).unwrap();
                symbol.applied(&self.terms(symbol.arguments(), depth.unwrap_or(0)))
            }
        };
        self.written.extend(
            self.bound.is_empty().then(|| term.clone()).filter(|t| t.subterms().len() < 30),
        );
        term
    }

    fn terms(&mut self, sorts: &[Sort], depth: u32) -> Vec<Term> {
        sorts.iter().map(|&sort| self.term(sort, depth)).collect()
    }

    fn formula(&mut self, kind: u32, depth: u32) -> Term {
        let (sort, count) = (*SORTS.choose(self.rng).unwrap(), self.rng.random_range(0..=3));
        match kind {
            4 => !self.term(Sort::BOOL, depth),
            5 => Term::all(self.terms(&vec![Sort::BOOL; count], depth)),
            6 => self
                .terms(&vec![Sort::BOOL; count], depth)
                .into_iter()
                .fold(Term::truth(false), |a, b| a | b),
            7 => self.term(Sort::BOOL, depth).implies(self.term(Sort::BOOL, depth)),
            8 => self.term(sort, depth).equals(&self.term(sort, depth)),
            9 => self.quantified(&[sort, THING][..count.min(2)], None, depth),
            _ => {
                let tables =
                    self.symbols.iter().filter(|symbol| symbol.inputs().is_some()).collect_vec();
                let table = *tables.choose(self.rng).unwrap();
                let given =
                    self.rng.random_range(table.inputs().unwrap()..=table.arguments().len());
                let (given, rest) = table.arguments().split_at(given);
                let guard = (table.clone(), self.terms(given, depth.min(1)));
                self.quantified(rest, Some(guard), depth)
            }
        }
    }

    fn quantified(
        &mut self,
        sorts: &[Sort],
        guard: Option<(Symbol, Vec<Term>)>,
        depth: u32,
    ) -> Term {
        let quantifier = if self.rng.random() { Quantifier::ForAll } else { Quantifier::Exists };
        Term::quantified(quantifier, sorts, guard, |variables| {
            self.bound.extend_from_slice(variables);
            let body = self.term(Sort::BOOL, depth);
            self.bound.truncate(self.bound.len() - variables.len());
            body
        })
    }
}

/// With the assertions that leave a solver no other structure, once its elements are declared.
fn structure(rng: &mut ChaCha8Rng, symbols: &[Symbol]) -> (Finite, String) {
    let sizes = Sizes([Sort::AGENT, THING].map(|sort| (sort, rng.random_range(1..=3))).into());
    let (mut structure, mut facts) = (Finite::new(sizes.clone()), Finite::distinctness(&sizes));
    for symbol in symbols {
        for row in sizes.rows(symbol.arguments()) {
            let value = rng.random_range(0..sizes.of(symbol.result()));
            facts += &format!(
                "(assert (= {} {}))\n",
                smtlib::applied(symbol, &row),
                smtlib::element(symbol.result(), value)
            );
            structure.set(symbol, row, value);
        }
    }
    (structure, facts)
}

/// Declares the elements of a script that has quantifiers, and allows no others.
fn closure(sizes: &Sizes) -> String {
    let of_sort = |(&sort, &size): (&Sort, &u64)| {
        let (name, elements) =
            (smtlib::sort(sort), (0..size).map(|number| smtlib::element(sort, number)));
        let declared =
            elements.clone().map(|element| format!("(declare-fun {element} () {name})\n")).join("");
        let options = elements.map(|element| format!("(= x {element})")).join(" ");
        format!("{declared}(assert (forall ((x {name})) (or false {options})))\n")
    };
    sizes.0.iter().map(of_sort).collect()
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_find_each_formula_as_true_as_the_evaluator_does() {
    let (symbols, mut truths) = (&symbols(), 0);
    let [z3, cvc5] = ["z3", "cvc5"].map(|name| Solver::at(name.as_ref()).unwrap());
    for seed in 0..STRUCTURES {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let (structure, facts) = structure(rng, symbols);
        let mut author = Author { rng, symbols, bound: Vec::new(), written: Vec::new() };
        let formulas = author.terms(&[Sort::BOOL; FORMULAS_IN_EACH], 4);
        let verdicts = structure.truths(&formulas);
        truths += verdicts.iter().filter(|&&is_true| is_true).count();
        let agree = Term::all(
            formulas.into_iter().zip(verdicts).map(|(f, is_true)| if is_true { f } else { !f }),
        );
        let script = |formula: Term, sizes: Option<&Sizes>| {
            let assertions = vec![(String::new(), formula)];
            let problem =
                Problem { declared: symbols.clone(), definitions: Vec::new(), assertions };
            let elements = if sizes.is_some() { String::new() } else { closure(&structure.sizes) };
            format!("{}{elements}{facts}(check-sat)\n", problem.preamble(sizes))
        };
        for solver in [&z3, &cvc5] {
            let ask = |script: String| {
                solver.ask(&script, Limit::new(Duration::from_secs(60), &|| false))
            };
            let (sizes, case) = (Some(&structure.sizes), format!("seed {seed}, {}", solver.name));
            assert!(matches!(ask(script(agree.clone(), sizes)), Answer::Sat(_)), "{case}");
            assert_eq!(ask(script(!agree.clone(), sizes)), Answer::Unsat, "{case}");
            assert_eq!(
                ask(script(!agree.clone(), None)),
                Answer::Unsat,
                "{case}, with quantifiers"
            );
        }
        let possible = z3.ask(&script(agree, None), Limit::new(Duration::from_secs(60), &|| false));
        assert!(matches!(possible, Answer::Sat(_)), "seed {seed}: {possible:?}");
    }
    let all = STRUCTURES as usize * FORMULAS_IN_EACH;
    assert!((all / 3..2 * all / 3).contains(&truths), "{truths} of {all} are true");
}
