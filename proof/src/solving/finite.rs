//! Structures with a few elements of each sort, and how to get one from a solver.

use crate::logic::{
    Element, Judgement, Moment, Program, Rows, Sizes, Sort, Structure, Symbol, Term, smtlib,
};
use crate::theory::{Definition, Problem};
use itertools::Itertools;
use std::collections::{BTreeMap, HashMap};

/// Each symbol, each row of its arguments, and each value that it could have there.
fn atoms(problem: &Problem, sizes: &Sizes) -> Vec<(Symbol, Vec<u64>, u64)> {
    let of_symbol = |symbol: Symbol| {
        let values = sizes.rows(symbol.arguments()).cartesian_product(0..sizes.of(symbol.result()));
        values.map(move |(row, value)| (symbol.clone(), row, value))
    };
    problem.symbols().into_iter().flat_map(of_symbol).collect()
}

/// A value for each row of arguments.
type Meaning = BTreeMap<Vec<u64>, u64>;

#[derive(Clone)]
pub(crate) struct Finite {
    pub sizes: Sizes,
    meanings: HashMap<(Moment, usize), Meaning>,
}

impl Finite {
    pub fn new(sizes: Sizes) -> Self {
        Self { sizes, meanings: HashMap::new() }
    }

    pub fn set(&mut self, symbol: &Symbol, row: Vec<u64>, value: u64) {
        self.meanings.entry(symbol.key()).or_default().insert(row, value);
    }

    /// Each row of arguments, with the symbol's value there.
    pub fn meaning(&self, symbol: &Symbol) -> impl Iterator<Item = (&Vec<u64>, u64)> {
        self.meanings.get(&symbol.key()).into_iter().flatten().map(|(row, &v)| (row, v))
    }

    /// Asserts that no element has two names.
    pub fn distinctness(sizes: &Sizes) -> String {
        let are_distinct = |(&sort, &size): (&Sort, &u64)| {
            let elements = (0..size).map(|number| smtlib::element(sort, number));
            (size > 1).then(|| format!("(assert {})\n", smtlib::list("distinct", elements)))
        };
        sizes.0.iter().filter_map(are_distinct).collect()
    }

    /// A script that asks for a model of just these sizes, and for the meaning of each symbol in it.
    pub fn question(problem: &Problem, sizes: &Sizes) -> String {
        let atom = |(symbol, row, value): (Symbol, Vec<u64>, u64)| {
            format!(
                "(= {} {})",
                smtlib::applied(&symbol, &row),
                smtlib::element(symbol.result(), value)
            )
        };
        format!(
            "(set-option :produce-models true)\n{}{}(check-sat)\n(get-value ({}))\n",
            problem.preamble(Some(sizes)),
            Self::distinctness(sizes),
            atoms(problem, sizes).into_iter().map(atom).join("\n")
        )
    }

    /// Reads the answer to [`Self::question`]. It must be a model to the evaluator too.
    pub fn read(problem: &Problem, sizes: Sizes, answer: &str) -> Option<Self> {
        let (atoms, mut model) = (atoms(problem, &sizes), Self::new(sizes));
        for ((symbol, row, value), _) in
            atoms.into_iter().zip(values(answer)?).filter(|(_, holds)| *holds)
        {
            model.set(&symbol, row, value);
        }
        let is_total = |symbol: &Symbol| {
            model.meaning(symbol).count() == model.sizes.rows(symbol.arguments()).count()
        };
        (problem.symbols().iter().all(is_total) && model.satisfies(&problem.formulas()))
            .then_some(model)
    }

    /// Gives a defined symbol the meaning that follows from the others'.
    pub fn define(&mut self, Definition { symbol, variables, body }: &Definition) {
        let (program, term) = Program::of_open(variables, body);
        for row in self.sizes.rows(symbol.arguments()) {
            let elements = row.iter().copied().map(Element::Number).collect_vec();
            let value =
                program.evaluate(self, None, |evaluation| evaluation.number_at(&term, &elements));
            self.set(symbol, row, value);
        }
    }

    pub fn satisfies(&self, formulas: &[Term]) -> bool {
        !self.truths(formulas).contains(&false)
    }

    pub fn truths(&self, formulas: &[Term]) -> Vec<bool> {
        Program::new(formulas).evaluate(self, None, |evaluation| {
            (0..formulas.len()).map(|at| evaluation.judge(at) != Judgement::Broken).collect()
        })
    }
}

/// The values in an answer to `get-value`, which has the form `((term true) (term false))`.
fn values(answer: &str) -> Option<Vec<bool>> {
    let (spaced, mut truths) = (answer.replace('(', " ( ").replace(')', " ) "), Vec::new());
    let mut depth = 0;
    for (previous, word) in [""].into_iter().chain(spaced.split_whitespace()).tuple_windows() {
        depth += i32::from(word == "(") - i32::from(word == ")");
        if (word, depth) == (")", 1) {
            truths.push(previous.parse().ok()?);
        }
    }
    Some(truths)
}

fn numbers(elements: &[Element<'_>]) -> Vec<u64> {
    elements.iter().map(|element| element.number()).collect()
}

impl Structure<'static> for Finite {
    fn apply(&self, symbol: usize, moment: Moment, arguments: &[Element<'_>]) -> Element<'static> {
        Element::Number(self.meanings[&(moment, symbol)][&numbers(arguments)])
    }

    fn rows(&self, table: usize, moment: Moment, inputs: &[Element<'_>], visit: &mut Rows<'_>) {
        let inputs = numbers(inputs);
        for (row, _) in self.meanings[&(moment, table)].iter().filter(|(_, holds)| **holds != 0) {
            if let Some(rest) = row.strip_prefix(&inputs[..]) {
                visit(&rest.iter().copied().map(Element::Number).collect_vec());
            }
        }
    }

    fn elements(&self, sort: Sort, visit: &mut Rows<'_>) {
        (0..self.sizes.of(sort)).for_each(|number| visit(&[Element::Number(number)]));
    }
}
