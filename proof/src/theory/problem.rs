//! One question for a solver: can these formulas all be true?

use crate::logic::smtlib::{self, Printer};
use crate::logic::{Node, Sizes, Sort, Symbol, Term, Variable};
use itertools::Itertools;

/// A symbol that stands for a term.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub symbol: Symbol,
    pub variables: Vec<Variable>,
    pub body: Term,
}

impl Definition {
    pub fn formula(&self) -> Term {
        let applied = self.symbol.applied(&Variable::terms(&self.variables));
        Term::closed_over(&self.variables, applied.equals(&self.body))
    }
}

#[derive(Clone)]
pub struct Problem {
    /// All the symbols that are mentioned and not defined.
    pub(crate) declared: Vec<Symbol>,
    pub(crate) definitions: Vec<Definition>,
    /// Each with a comment.
    pub(crate) assertions: Vec<(String, Term)>,
}

impl Problem {
    /// Keeps those of the definitions that are needed. None may refer to a later one.
    pub(crate) fn new(assertions: Vec<(String, Term)>, all: &[Definition]) -> Self {
        let mut declared =
            assertions.iter().flat_map(|(_, term)| term.symbols()).unique().collect_vec();
        let mut definitions = Vec::new();
        for definition in all.iter().rev() {
            if declared.contains(&&definition.symbol) {
                declared.retain(|&symbol| *symbol != definition.symbol);
                declared.extend(definition.body.symbols());
                definitions.insert(0, definition.clone());
            }
        }
        let declared = declared.into_iter().unique().sorted_by_key(|s| s.key()).cloned().collect();
        Self { declared, definitions, assertions }
    }

    /// The declared ones, then the defined ones.
    pub(crate) fn symbols(&self) -> Vec<Symbol> {
        self.declared.iter().chain(self.definitions.iter().map(|d| &d.symbol)).cloned().collect()
    }

    /// All that is true in a model.
    pub(crate) fn formulas(&self) -> Vec<Term> {
        let asserted = self.assertions.iter().map(|(_, formula)| formula.clone());
        self.definitions.iter().map(Definition::formula).chain(asserted).collect()
    }

    /// All but [`Sort::BOOL`].
    pub(crate) fn sorts(&self) -> Vec<Sort> {
        let (symbols, formulas) = (self.symbols(), self.formulas());
        let of_symbols =
            symbols.iter().flat_map(|s| s.arguments().iter().copied().chain([s.result()]));
        let bound = formulas.iter().flat_map(Term::subterms).flat_map(|term| match term.node() {
            Node::Quantified { variables, .. } => &variables[..],
            _ => &[],
        });
        let all = of_symbols.chain(bound.map(|variable| variable.sort));
        all.filter(|&sort| sort != Sort::BOOL).sorted().dedup().collect()
    }

    /// A script that asks whether it has a model. With `sizes`, that is one with at most so many elements, and
    /// the script has no quantifier.
    pub(crate) fn script(&self, sizes: Option<&Sizes>) -> String {
        self.preamble(sizes) + "\n(check-sat)\n"
    }

    /// All of that script but its question.
    pub(crate) fn preamble(&self, sizes: Option<&Sizes>) -> String {
        let sort = |&sort: &Sort| format!("(declare-sort {} 0)\n", smtlib::sort(sort));
        let definition =
            |d: &Definition| Printer::new(sizes).definition(&d.symbol, &d.variables, &d.body);
        let assertion = |(comment, term): &(String, Term)| {
            smtlib::comment(comment) + &Printer::new(sizes).assertion(term)
        };
        let sections = [
            format!("(set-logic {})\n", if sizes.is_some() { "QF_UF" } else { "UF" }),
            self.sorts().iter().map(sort).collect(),
            self.declared.iter().map(smtlib::declaration).collect(),
            sizes.map_or(String::new(), |sizes| self.bounds(sizes)),
            self.definitions.iter().map(definition).collect(),
            self.assertions.iter().map(assertion).join("\n"),
        ];
        sections.iter().filter(|section| !section.is_empty()).join("\n")
    }

    /// Names the elements, and allows a function no other value.
    fn bounds(&self, sizes: &Sizes) -> String {
        let elements = |sort| (0..sizes.of(sort)).map(move |number| smtlib::element(sort, number));
        let mut text = String::new();
        for &sort in sizes.0.keys() {
            text.extend(
                elements(sort)
                    .map(|name| format!("(declare-fun {name} () {})\n", smtlib::sort(sort))),
            );
        }
        for symbol in self.declared.iter().filter(|symbol| symbol.result() != Sort::BOOL) {
            for applied in sizes.rows(symbol.arguments()).map(|row| smtlib::applied(symbol, &row)) {
                let options =
                    elements(symbol.result()).map(|value| format!("(= {applied} {value})"));
                text += &format!("(assert {})\n", smtlib::list("or false", options));
            }
        }
        text
    }
}
