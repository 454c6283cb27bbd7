//! Formulas in the form in which they are evaluated.

use super::{Moment, Node, Quantifier, Sort, Symbol, Term, Variable};
use std::collections::HashMap;

/// Some formulas with no free variable, ready for [`super::Evaluation`].
pub struct Program {
    pub(super) formulas: Vec<Code>,
    /// The terms with no free variable. Each is evaluated at most once in a structure.
    pub(super) shared: Vec<Code>,
}

pub(super) enum Code {
    /// The variable at this place of the row that was bound so many quantifiers further out.
    Variable {
        depth: usize,
        at: usize,
    },
    Shared(usize),
    Apply {
        symbol: usize,
        moment: Moment,
        arguments: Box<[Code]>,
    },
    Equal(Box<[Code; 2]>),
    Not(Box<Code>),
    And(Box<[Code]>),
    Or(Box<[Code]>),
    Implies(Box<[Code; 2]>),
    IfElse(Box<[Code; 3]>),
    /// Whether the table has a row that starts so and of which the body is `wanted`, or else whether it has
    /// none.
    Rows {
        table: Table,
        sorts: Box<[Sort]>,
        wanted: bool,
        body: Box<Code>,
    },
    Elements {
        sort: Sort,
        wanted: bool,
        body: Box<Code>,
    },
    /// What a formula demands once all its premises hold.
    Demand(Box<Code>),
}

pub(super) struct Table {
    pub symbol: usize,
    pub moment: Moment,
    pub inputs: usize,
    pub given: Box<[Code]>,
}

impl Program {
    /// The formulas must be well sorted.
    pub fn new<'t>(formulas: impl IntoIterator<Item = &'t Term>) -> Self {
        let mut compiler = Compiler::default();
        let formulas = formulas.into_iter().map(|formula| compiler.demanding(formula)).collect();
        Self { formulas, shared: compiler.shared }
    }

    /// One term in these variables, for [`super::Evaluation::number_at`].
    pub(crate) fn of_open(variables: &[Variable], term: &Term) -> Self {
        let mut compiler = Compiler { scopes: vec![variables.to_vec()], ..Compiler::default() };
        Self { formulas: vec![compiler.code(term)], shared: compiler.shared }
    }
}

#[derive(Default)]
struct Compiler {
    scopes: Vec<Vec<Variable>>,
    shared: Vec<Code>,
    places: HashMap<Term, usize>,
}

impl Compiler {
    /// Passes through the premises and universal quantifiers, and marks what is left.
    fn demanding(&mut self, term: &Term) -> Code {
        match term.node() {
            Node::And(parts) => Code::And(parts.iter().map(|part| self.demanding(part)).collect()),
            Node::Implies([premise, then]) => {
                Code::Implies(Box::new([self.code(premise), self.demanding(then)]))
            }
            Node::Quantified { quantifier: Quantifier::ForAll, variables, guard, body } => {
                self.quantified(false, variables, guard.as_ref(), &|this| this.demanding(body))
            }
            _ => Code::Demand(Box::new(self.code(term))),
        }
    }

    fn code(&mut self, term: &Term) -> Code {
        if !is_closed(term, &mut Vec::new()) {
            return self.unshared(term);
        }
        if !self.places.contains_key(term) {
            let code = self.unshared(term);
            self.places.insert(term.clone(), self.shared.len());
            self.shared.push(code);
        }
        Code::Shared(self.places[term])
    }

    fn codes(&mut self, terms: &[Term]) -> Box<[Code]> {
        terms.iter().map(|term| self.code(term)).collect()
    }

    fn array<const N: usize>(&mut self, terms: &[Term; N]) -> Box<[Code; N]> {
        Box::new(terms.each_ref().map(|term| self.code(term)))
    }

    fn unshared(&mut self, term: &Term) -> Code {
        match term.node() {
            Node::Variable(variable) => {
                let mut scopes = self.scopes.iter().rev().enumerate();
                let place = |(depth, scope): (usize, &Vec<Variable>)| {
                    Some(Code::Variable { depth, at: scope.iter().position(|v| v == variable)? })
                };
                scopes.find_map(place).expect("every variable is bound")
            }
            Node::Apply(table, row) if table.inputs().is_some() => {
                let guard = (table.clone(), row.clone());
                self.quantified(true, &[], Some(&guard), &|_| Code::And(Box::new([])))
            }
            Node::Apply(symbol, arguments) => {
                let arguments = self.codes(arguments);
                Code::Apply { symbol: symbol.number(), moment: symbol.moment(), arguments }
            }
            Node::Equal(parts) => Code::Equal(self.array(parts)),
            Node::Not([part]) => Code::Not(Box::new(self.code(part))),
            Node::And(parts) => Code::And(self.codes(parts)),
            Node::Or(parts) => Code::Or(self.codes(parts)),
            Node::Implies(parts) => Code::Implies(self.array(parts)),
            Node::IfElse(parts) => Code::IfElse(self.array(parts)),
            Node::Quantified { quantifier, variables, guard, body } => {
                let wanted = *quantifier == Quantifier::Exists;
                self.quantified(wanted, variables, guard.as_ref(), &|this| this.code(body))
            }
        }
    }

    fn quantified(
        &mut self,
        wanted: bool,
        variables: &[Variable],
        guard: Option<&(Symbol, Vec<Term>)>,
        body: &dyn Fn(&mut Self) -> Code,
    ) -> Code {
        match (guard, variables.split_first()) {
            (Some((symbol, given)), _) => {
                let (moment, inputs) = (symbol.moment(), symbol.inputs().unwrap_or(0));
                let table =
                    Table { symbol: symbol.number(), moment, inputs, given: self.codes(given) };
                let sorts = variables.iter().map(|variable| variable.sort).collect();
                Code::Rows { table, sorts, wanted, body: self.within(variables, body) }
            }
            (None, Some((&first, rest))) => {
                let body = self.within(&[first], &|this| this.quantified(wanted, rest, None, body));
                Code::Elements { sort: first.sort, wanted, body }
            }
            (None, None) => body(self),
        }
    }

    fn within(&mut self, variables: &[Variable], body: &dyn Fn(&mut Self) -> Code) -> Box<Code> {
        self.scopes.push(variables.to_vec());
        let code = body(self);
        self.scopes.pop();
        Box::new(code)
    }
}

/// Whether each variable of the term is bound within it, or is one of these.
pub(crate) fn is_closed(term: &Term, bound: &mut Vec<Variable>) -> bool {
    match term.node() {
        Node::Variable(variable) => bound.contains(variable),
        Node::Quantified { variables, guard, body, .. } => {
            let is_given = guard.iter().flat_map(|(_, given)| given).all(|t| is_closed(t, bound));
            bound.extend(variables);
            let has_closed_body = is_closed(body, bound);
            bound.truncate(bound.len() - variables.len());
            is_given && has_closed_body
        }
        node => node.parts().all(|part| is_closed(part, bound)),
    }
}
