//! Terms and formulas, and how to write them.

use super::{Sort, Symbol};
use std::ops::{BitAnd, BitOr, Not};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// A term of first-order logic. One of the sort [`Sort::BOOL`] is a formula, and formulas are joined with `&`,
/// `|` and `!`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term(Arc<Node>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Variable(Variable),
    Apply(Symbol, Vec<Term>),
    Equal([Term; 2]),
    Not([Term; 1]),
    And(Vec<Term>),
    Or(Vec<Term>),
    Implies([Term; 2]),
    IfElse([Term; 3]),
    /// With a guard, the variables range over the rows of that table which start with those terms.
    Quantified {
        quantifier: Quantifier,
        variables: Vec<Variable>,
        guard: Option<(Symbol, Vec<Term>)>,
        body: Term,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    ForAll,
    Exists,
}

/// No two quantifiers that were written apart share one, so no term can capture another's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable {
    serial: u64,
    pub sort: Sort,
}

impl Variable {
    pub fn fresh(sorts: &[Sort]) -> Vec<Self> {
        static MADE: AtomicU64 = AtomicU64::new(0);
        sorts
            .iter()
            .map(|&sort| Self { serial: MADE.fetch_add(1, Ordering::Relaxed), sort })
            .collect()
    }

    pub fn terms(variables: &[Self]) -> Vec<Term> {
        variables.iter().map(|&variable| Term::of(Node::Variable(variable))).collect()
    }
}

impl Term {
    /// The agent whose handler is called.
    pub fn me() -> Self {
        Symbol::built_in(Symbol::ME).of([])
    }

    /// The sender of the message that it handles. With no message, it is the agent itself.
    pub fn sender() -> Self {
        Symbol::built_in(Symbol::SENDER).of([])
    }

    /// Whether the call is the agent's start.
    pub fn is_start() -> Self {
        Symbol::built_in(Symbol::IS_START).of([])
    }

    /// `true` or `false`.
    pub fn truth(value: bool) -> Self {
        Self::of(if value { Node::And(Vec::new()) } else { Node::Or(Vec::new()) })
    }

    /// That the two are the same element, or the same truth value.
    pub fn equals(&self, other: &Term) -> Self {
        Self::of(Node::Equal([self.clone(), other.clone()]))
    }

    /// That `then` holds if this does.
    pub fn implies(self, then: Term) -> Self {
        Self::of(Node::Implies([self, then]))
    }

    /// `then` if this holds, and else `otherwise`.
    pub fn if_else(self, then: Term, otherwise: Term) -> Self {
        Self::of(Node::IfElse([self, then, otherwise]))
    }

    /// That the body holds of all elements of these sorts. A clause may range so over agents only, as no
    /// other sort can be listed: see [`Symbol::each`].
    pub fn for_all<const N: usize>(
        sorts: [Sort; N],
        body: impl FnOnce([&Term; N]) -> Term,
    ) -> Self {
        Self::quantified(Quantifier::ForAll, &sorts, None, |bound| body(array(bound)))
    }

    /// That it holds of some. See [`Self::for_all`].
    pub fn exists<const N: usize>(sorts: [Sort; N], body: impl FnOnce([&Term; N]) -> Term) -> Self {
        Self::quantified(Quantifier::Exists, &sorts, None, |bound| body(array(bound)))
    }

    /// The same term, with each symbol as it is after the call.
    pub fn after(&self) -> Self {
        let mut node = self.node().with_parts(Term::after);
        if let Node::Apply(symbol, _) | Node::Quantified { guard: Some((symbol, _)), .. } =
            &mut node
        {
            *symbol = symbol.after();
        }
        Self::of(node)
    }

    pub(crate) fn of(node: Node) -> Self {
        Self(Arc::new(node))
    }

    pub(crate) fn node(&self) -> &Node {
        &self.0
    }

    pub(crate) fn all(parts: impl IntoIterator<Item = Term>) -> Self {
        parts.into_iter().fold(Self::truth(true), BitAnd::bitand)
    }

    pub(crate) fn quantified(
        quantifier: Quantifier,
        sorts: &[Sort],
        guard: Option<(Symbol, Vec<Term>)>,
        body: impl FnOnce(&[Term]) -> Term,
    ) -> Self {
        let variables = Variable::fresh(sorts);
        let body = body(&Variable::terms(&variables));
        Self::of(Node::Quantified { quantifier, variables, guard, body })
    }

    pub(crate) fn is_false(&self) -> bool {
        *self == Self::truth(false)
    }

    pub(crate) fn sort(&self) -> Sort {
        match self.node() {
            Node::Variable(variable) => variable.sort,
            Node::Apply(symbol, _) => symbol.result(),
            Node::IfElse([_, then, _]) => then.sort(),
            _ => Sort::BOOL,
        }
    }

    /// The same term, said of another agent than [`Self::me`].
    pub(crate) fn said_of(&self, agent: &Term) -> Self {
        match self.node() {
            Node::Apply(symbol, _) if symbol.number() == Symbol::ME => agent.clone(),
            node => Self::of(node.with_parts(|part| part.said_of(agent))),
        }
    }

    /// This term and all within it.
    pub(crate) fn subterms(&self) -> Vec<&Term> {
        let mut found = vec![self];
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            found.extend(term.node().parts());
            next += 1;
        }
        found
    }

    /// The formulas that it joins with `&`, or else itself.
    #[doc(hidden)]
    pub fn conjuncts(&self) -> Vec<Term> {
        if let Node::And(parts) = self.node() { parts.clone() } else { vec![self.clone()] }
    }

    /// The symbols that it mentions, with repeats.
    #[doc(hidden)]
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.subterms().into_iter().filter_map(|term| Some(term.node().application()?.0))
    }
}

impl Node {
    /// The symbol that it applies or ranges over, and the arguments that are given.
    pub fn application(&self) -> Option<(&Symbol, &[Term])> {
        match self {
            Node::Apply(symbol, given) | Node::Quantified { guard: Some((symbol, given)), .. } => {
                Some((symbol, given))
            }
            _ => None,
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = &Term> {
        let (parts, body): (&[Term], _) = match self {
            Node::Variable(_) => (&[], None),
            Node::Apply(_, parts) | Node::And(parts) | Node::Or(parts) => (parts, None),
            Node::Not(parts) => (parts, None),
            Node::Equal(parts) | Node::Implies(parts) => (parts, None),
            Node::IfElse(parts) => (parts, None),
            Node::Quantified { guard, body, .. } => {
                (guard.as_ref().map_or(&[], |(_, given)| given), Some(body))
            }
        };
        parts.iter().chain(body)
    }

    fn with_parts(&self, change: impl Fn(&Term) -> Term) -> Self {
        let mut node = self.clone();
        let (parts, body): (&mut [Term], _) = match &mut node {
            Node::Variable(_) => (&mut [], None),
            Node::Apply(_, parts) | Node::And(parts) | Node::Or(parts) => (parts, None),
            Node::Not(parts) => (parts, None),
            Node::Equal(parts) | Node::Implies(parts) => (parts, None),
            Node::IfElse(parts) => (parts, None),
            Node::Quantified { guard, body, .. } => {
                (guard.as_mut().map_or(&mut [], |(_, given)| given), Some(body))
            }
        };
        parts.iter_mut().chain(body).for_each(|part| *part = change(part));
        node
    }
}

impl Symbol {
    /// The symbol applied to these arguments.
    pub fn of<const N: usize>(&self, arguments: [&Term; N]) -> Term {
        self.applied(arguments)
    }

    /// That the body holds of the rest of each row of this table that starts with the given terms.
    pub fn each<const G: usize, const N: usize>(
        &self,
        given: [&Term; G],
        body: impl FnOnce([&Term; N]) -> Term,
    ) -> Term {
        self.over(Quantifier::ForAll, &given, N, |rest| body(array(rest)))
    }

    /// That it holds of the rest of some such row. See [`Self::each`].
    pub fn some<const G: usize, const N: usize>(
        &self,
        given: [&Term; G],
        body: impl FnOnce([&Term; N]) -> Term,
    ) -> Term {
        self.over(Quantifier::Exists, &given, N, |rest| body(array(rest)))
    }

    /// As [`Self::each`], for rows whose length is not known to the compiler.
    #[doc(hidden)]
    pub fn each_row(&self, given: &[&Term], body: impl FnOnce(&[Term]) -> Term) -> Term {
        self.over(Quantifier::ForAll, given, self.arguments().len() - given.len(), body)
    }

    /// As [`Self::some`], likewise.
    #[doc(hidden)]
    pub fn some_row(&self, given: &[&Term], body: impl FnOnce(&[Term]) -> Term) -> Term {
        self.over(Quantifier::Exists, given, self.arguments().len() - given.len(), body)
    }

    pub(crate) fn applied<'t>(&self, arguments: impl IntoIterator<Item = &'t Term>) -> Term {
        Term::of(Node::Apply(self.clone(), arguments.into_iter().cloned().collect()))
    }

    /// A wrong count gives a term that the theory refuses by name, so it need not panic here.
    fn over(
        &self,
        quantifier: Quantifier,
        given: &[&Term],
        count: usize,
        body: impl FnOnce(&[Term]) -> Term,
    ) -> Term {
        let sort = |at| self.arguments().get(given.len() + at).copied().unwrap_or(Sort::AGENT);
        let guard = (self.clone(), given.iter().copied().cloned().collect());
        Term::quantified(quantifier, &(0..count).map(sort).collect::<Vec<_>>(), Some(guard), body)
    }
}

pub(crate) fn array<const N: usize>(terms: &[Term]) -> [&Term; N] {
    std::array::from_fn(|at| &terms[at])
}

impl Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        Term::of(Node::Not([self]))
    }
}

macro_rules! connective {
    ($operator:ident, $method:ident, $node:path) => {
        impl $operator for Term {
            type Output = Term;

            fn $method(self, other: Term) -> Term {
                let parts = |term: Term| match term.node() {
                    $node(parts) => parts.clone(),
                    _ => vec![term],
                };
                Term::of($node([parts(self), parts(other)].concat()))
            }
        }
    };
}

connective!(BitAnd, bitand, Node::And);
connective!(BitOr, bitor, Node::Or);
