//! Compiling formulas to closures. Each makes one test and then calls the next, so the connectives cost
//! nothing, and the processor can guess its way ahead.

use super::evaluate::{Application, Code, Evaluation, Scope, Value};
use super::{Node, Quantifier, Sort, Symbol, Term, Variable};
use itertools::Itertools;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// Some formulas with no free variable, ready to be evaluated.
#[derive(Default)]
pub struct Program {
    pub(super) formulas: Vec<Code>,
    /// Formulas and other terms with no free variable, each evaluated at most once in a structure.
    pub(super) shared_truths: Vec<Code>,
    pub(super) shared_values: Vec<Value>,
}

impl Program {
    /// The formulas must be well sorted.
    pub fn new(formulas: &[Term]) -> Self {
        let repeated = formulas.iter().flat_map(Term::subterms).duplicates().cloned().collect();
        let mut compiler = Compiler { repeated, ..Compiler::default() };
        let formulas = formulas.iter().map(|formula| compiler.demand(formula, ends())).collect();
        Self { formulas, ..compiler.program }
    }

    /// One term in these variables, for [`Evaluation::number_at`].
    pub(crate) fn of_open(variables: &[Variable], term: &Term) -> (Self, Value) {
        let mut compiler = Compiler { scopes: vec![variables.to_vec()], ..Compiler::default() };
        let value = compiler.value(term);
        (compiler.program, value)
    }
}

/// What to do if a formula is false, and if it is true.
type Next = [Code; 2];

fn ends() -> Next {
    [Arc::new(|_, _| false), Arc::new(|_, _| true)]
}

fn swapped([no, yes]: Next) -> Next {
    [yes, no]
}

fn branch(
    test: impl Fn(&Evaluation<'_, '_>, Scope<'_>) -> bool + Send + Sync + 'static,
    [no, yes]: Next,
) -> Code {
    Arc::new(move |on, scope| if test(on, scope) { yes(on, scope) } else { no(on, scope) })
}

type Body<'b> = &'b dyn Fn(&mut Compiler, Next) -> Code;

#[derive(Default)]
struct Compiler {
    program: Program,
    scopes: Vec<Vec<Variable>>,
    repeated: HashSet<Term>,
    places: HashMap<Term, usize>,
}

impl Compiler {
    /// Passes through the premises and universal quantifiers, and notes when what is left is reached. That a
    /// table has no rows is a demand in itself.
    fn demand(&mut self, term: &Term, [no, yes]: Next) -> Code {
        match term.node() {
            Node::And(parts) => {
                parts.iter().rfold(yes, |rest, part| self.demand(part, [no.clone(), rest]))
            }
            Node::Implies([premise, then]) => {
                let then = self.demand(then, [no, yes.clone()]);
                self.formula(premise, [yes, then])
            }
            Node::Quantified { quantifier: Quantifier::ForAll, variables, guard, body }
                if !body.is_false() =>
            {
                self.for_some(variables, guard.as_ref(), [yes, no], &|this, next| {
                    this.demand(body, swapped(next))
                })
            }
            _ => {
                let blame: Code = Arc::new(move |on, scope| {
                    on.blame(scope);
                    no(on, scope)
                });
                let test = self.formula(term, [blame, yes]);
                Arc::new(move |on, scope| {
                    on.note_demand();
                    test(on, scope)
                })
            }
        }
    }

    fn formula(&mut self, term: &Term, next: Next) -> Code {
        let is_free =
            matches!(term.node(), Node::Not(_)) || [false, true].map(Term::truth).contains(term);
        let is_needed_again = !self.scopes.is_empty() || self.repeated.contains(term);
        if is_free || !is_needed_again || !is_closed(term, &mut Vec::new()) {
            return self.unshared_formula(term, next);
        }
        let place = self.share(term, |this| {
            let code = this.unshared_formula(term, ends());
            this.program.shared_truths.push(code);
            this.program.shared_truths.len() - 1
        });
        branch(move |on, _| on.shared_truth(place), next)
    }

    fn share(&mut self, term: &Term, add: impl FnOnce(&mut Self) -> usize) -> usize {
        self.places.get(term).copied().unwrap_or_else(|| {
            let scopes = std::mem::take(&mut self.scopes);
            let place = add(self);
            self.scopes = scopes;
            self.places.insert(term.clone(), place);
            place
        })
    }

    fn unshared_formula(&mut self, term: &Term, next: Next) -> Code {
        let [no, yes] = next.clone();
        match term.node() {
            Node::Not([part]) => self.formula(part, [yes, no]),
            Node::And(parts) => {
                parts.iter().rfold(yes, |rest, part| self.formula(part, [no.clone(), rest]))
            }
            Node::Or(parts) => {
                parts.iter().rfold(no, |rest, part| self.formula(part, [rest, yes.clone()]))
            }
            Node::Implies([premise, then]) => {
                let then = self.formula(then, next);
                self.formula(premise, [yes, then])
            }
            Node::IfElse([test, then, otherwise]) => {
                let branches = [otherwise, then].map(|branch| self.formula(branch, next.clone()));
                self.formula(test, branches)
            }
            Node::Quantified { quantifier, variables, guard, body } => {
                // What holds of all is what fails for none.
                let turn =
                    |next| if *quantifier == Quantifier::ForAll { swapped(next) } else { next };
                self.for_some(variables, guard.as_ref(), turn(next), &|this, next| {
                    this.formula(body, turn(next))
                })
            }
            Node::Apply(table, row) if table.inputs().is_some() => {
                self.for_some(&[], Some(&(table.clone(), row.clone())), next, &|_, [_, yes]| yes)
            }
            Node::Apply(symbol, arguments) => {
                let application = self.application(symbol, arguments);
                branch(move |on, scope| on.apply(&application, scope).number() != 0, next)
            }
            Node::Equal([a, b]) => {
                let (a, b) = (self.value(a), self.value(b));
                branch(move |on, scope| on.value(&a, scope) == on.value(&b, scope), next)
            }
            Node::Variable(variable) => {
                let variable = self.variable(variable);
                branch(move |on, scope| on.value(&variable, scope).number() != 0, next)
            }
        }
    }

    fn for_some(
        &mut self,
        variables: &[Variable],
        guard: Option<&(Symbol, Vec<Term>)>,
        next: Next,
        body: Body<'_>,
    ) -> Code {
        match (guard, variables.split_first()) {
            (Some((table, given)), _) => {
                let (inputs, table) = (table.inputs().unwrap_or(0), self.application(table, given));
                let (sorts, body) =
                    (variables.iter().map(|v| v.sort).collect_vec(), self.within(variables, body));
                branch(move |on, scope| on.has_row(&table, inputs, &sorts, &body, scope), next)
            }
            (None, Some((&first, rest))) => {
                let body =
                    self.within(&[first], &|this, next| this.for_some(rest, None, next, body));
                branch(move |on, scope| on.has_element(first.sort, &body, scope), next)
            }
            (None, None) => body(self, next),
        }
    }

    fn within(&mut self, variables: &[Variable], body: Body<'_>) -> Code {
        self.scopes.push(variables.to_vec());
        let code = body(self, ends());
        self.scopes.pop();
        code
    }

    fn value(&mut self, term: &Term) -> Value {
        match term.node() {
            Node::Variable(variable) => self.variable(variable),
            _ if term.sort() == Sort::BOOL => Value::Truth(self.formula(term, ends())),
            _ if is_closed(term, &mut Vec::new()) => Value::Shared(self.share(term, |this| {
                let value = this.unshared_value(term);
                this.program.shared_values.push(value);
                this.program.shared_values.len() - 1
            })),
            _ => self.unshared_value(term),
        }
    }

    fn unshared_value(&mut self, term: &Term) -> Value {
        match term.node() {
            Node::Apply(symbol, arguments) => Value::Apply(self.application(symbol, arguments)),
            Node::IfElse([test, then, otherwise]) => {
                let branches = [otherwise, then].map(|branch| self.value(branch));
                Value::IfElse(self.formula(test, ends()), Box::new(branches))
            }
            _ => unreachable!("any other term is a variable or a formula"),
        }
    }

    fn variable(&self, variable: &Variable) -> Value {
        let place = |(depth, scope): (usize, &Vec<Variable>)| {
            Some(Value::Variable { depth, at: scope.iter().position(|bound| bound == variable)? })
        };
        self.scopes.iter().rev().enumerate().find_map(place).expect("every variable is bound")
    }

    fn application(&mut self, symbol: &Symbol, arguments: &[Term]) -> Application {
        let arguments = arguments.iter().map(|argument| self.value(argument)).collect();
        Application { symbol: symbol.number(), moment: symbol.moment(), arguments }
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
