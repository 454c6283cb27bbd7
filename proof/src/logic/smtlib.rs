//! Terms as SMT-LIB 2.6, in the logic UF.
//!
//! Every name has a dot in it, or starts with a question mark, so none is a word of SMT-LIB or of a solver.

use super::{Moment, Node, Quantifier, Role, Sizes, Sort, Symbol, Term, Variable};
use itertools::Itertools;

/// A term that is longer is broken over several lines.
const WIDTH: usize = 110;

pub fn sort(sort: Sort) -> String {
    if sort == Sort::BOOL { "Bool".into() } else { format!("sort.{}", sort.name()) }
}

pub fn symbol(symbol: &Symbol) -> String {
    let role = match symbol.role() {
        Role::Fixed => "fixed",
        Role::Unknown => "any",
        Role::State => "state",
        Role::Ghost => "ghost",
        Role::Flight => "in-flight",
        Role::Channel => "in-channel",
        Role::Call => "call",
        Role::Received => "received",
        Role::Sent => "sent",
        Role::Choice(about) => &format!("choice{about}"),
    };
    let moment = if symbol.moment() == Moment::After { "next." } else { "" };
    format!("{moment}{role}.{}", symbol.name())
}

/// One of the elements of a sort that has only a few.
pub fn element(sort: Sort, number: u64) -> String {
    match sort {
        Sort::BOOL => (number != 0).to_string(),
        _ => format!("?{}!{number}", sort.name()),
    }
}

pub fn elements(sorts: &[Sort], row: &[u64]) -> Vec<String> {
    sorts.iter().zip(row).map(|(&sort, &number)| element(sort, number)).collect()
}

/// The symbol applied to these elements.
pub fn applied(applied: &Symbol, row: &[u64]) -> String {
    list(&symbol(applied), elements(applied.arguments(), row))
}

/// Any text, as lines that a solver skips.
pub fn comment(text: &str) -> String {
    text.split(char::is_control).map(|line| format!("; {line}\n")).collect()
}

pub fn declaration(declared: &Symbol) -> String {
    let arguments = declared.arguments().iter().copied().map(sort).join(" ");
    format!("(declare-fun {} ({arguments}) {})\n", symbol(declared), sort(declared.result()))
}

/// A symbol with no arguments stands without brackets.
pub fn list(head: &str, parts: impl IntoIterator<Item = String>) -> String {
    let parts = parts.into_iter().collect_vec();
    match parts.iter().map(|part| part.len() + 1).sum::<usize>() {
        0 => head.into(),
        length if head.len() + length <= WIDTH => format!("({head} {})", parts.join(" ")),
        _ => format!("({head}\n  {})", parts.join("\n").replace('\n', "\n  ")),
    }
}

pub struct Printer<'p> {
    /// If each sort has only so many elements, a quantifier is printed as a list of its instances.
    sizes: Option<&'p Sizes>,
    /// The variables in scope with what is printed for each, innermost last.
    bound: Vec<(Variable, String)>,
}

impl<'p> Printer<'p> {
    pub fn new(sizes: Option<&'p Sizes>) -> Self {
        Self { sizes, bound: Vec::new() }
    }

    pub fn definition(&mut self, defined: &Symbol, variables: &[Variable], body: &Term) -> String {
        let (declared, body) = self.binding(variables, body);
        list(
            &format!("define-fun {} {declared} {}", symbol(defined), sort(defined.result())),
            [body],
        ) + "\n"
    }

    pub fn assertion(&mut self, formula: &Term) -> String {
        list("assert", [self.term(formula)]) + "\n"
    }

    /// The declarations of the variables, and the body. A variable is named after its depth.
    fn binding(&mut self, variables: &[Variable], body: &Term) -> (String, String) {
        let name = |(depth, v): (usize, &Variable)| format!("?{}.{depth}", v.sort.name());
        let names = (self.bound.len()..).zip(variables).map(name).collect_vec();
        let declared = names
            .iter()
            .zip(variables)
            .map(|(name, v)| format!("({name} {})", sort(v.sort)))
            .join(" ");
        (format!("({declared})"), self.within(variables, names, body))
    }

    fn within(&mut self, variables: &[Variable], names: Vec<String>, body: &Term) -> String {
        let outer = self.bound.len();
        self.bound.extend(variables.iter().copied().zip(names));
        let body = self.term(body);
        self.bound.truncate(outer);
        body
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[Variable],
        body: &Term,
    ) -> String {
        let (word, connective) = match quantifier {
            Quantifier::ForAll => ("forall", "and true"),
            Quantifier::Exists => ("exists", "or false"),
        };
        match self.sizes {
            _ if variables.is_empty() => self.term(body),
            None => {
                let (declared, body) = self.binding(variables, body);
                list(&format!("{word} {declared}"), [body])
            }
            Some(sizes) => {
                let sorts = variables.iter().map(|variable| variable.sort).collect_vec();
                list(
                    connective,
                    sizes
                        .rows(&sorts)
                        .map(|row| self.within(variables, elements(&sorts, &row), body)),
                )
            }
        }
    }

    fn list(&mut self, head: &str, parts: &[Term]) -> String {
        list(head, parts.iter().map(|part| self.term(part)))
    }

    fn term(&mut self, term: &Term) -> String {
        match term.node() {
            Node::Variable(variable) => {
                let bound = self.bound.iter().rfind(|(bound, _)| bound == variable);
                bound.expect("every variable is bound").1.clone()
            }
            Node::Apply(applied, arguments) => self.list(&symbol(applied), arguments),
            Node::Equal(parts) => self.list("=", parts),
            Node::Not(parts) => self.list("not", parts),
            Node::And(parts) if parts.is_empty() => "true".into(),
            Node::Or(parts) if parts.is_empty() => "false".into(),
            Node::And(parts) | Node::Or(parts) if parts.len() == 1 => self.term(&parts[0]),
            Node::And(parts) => self.list("and", parts),
            Node::Or(parts) => self.list("or", parts),
            Node::Implies(parts) => self.list("=>", parts),
            Node::IfElse(parts) => self.list("ite", parts),
            Node::Quantified { quantifier, variables, guard, body } => {
                let row = Variable::terms(variables);
                let guard =
                    guard.as_ref().map(|(table, given)| table.applied(given.iter().chain(&row)));
                let body = match (quantifier, guard) {
                    (Quantifier::ForAll, Some(guard)) => guard.implies(body.clone()),
                    (Quantifier::Exists, Some(guard)) => guard & body.clone(),
                    (_, None) => body.clone(),
                };
                self.quantified(*quantifier, variables, &body)
            }
        }
    }
}
