//! Sorts, and the names of functions and relations.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A kind of element, such as values or orders. A proof knows nothing of a sort but what axioms say, and so
/// holds however many elements it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sort(&'static str);

impl Sort {
    /// The sort of formulas.
    pub const BOOL: Self = Self("bool");
    /// The agents, numbered from 0.
    pub const AGENT: Self = Self("agent");

    /// The sort of this name, which is of letters and digits, joined by hyphens.
    pub const fn new(name: &'static str) -> Self {
        Self(name)
    }

    /// See [`Self::new`].
    pub fn name(self) -> &'static str {
        self.0
    }
}

/// What a symbol's meaning depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    /// The instance alone.
    Fixed,
    /// Nothing. It occurs only in proofs, which then hold whatever it means.
    Unknown,
    /// The state of the agent that is its first argument.
    State,
    /// The run so far. It occurs only in proofs.
    Ghost,
    /// The messages in flight, by their receivers.
    Flight,
    /// The same, by their senders too.
    Channel,
    /// The handler call.
    Call,
    Received,
    Sent,
    /// What a step of a proof is free to choose about the symbol with this number.
    Choice(usize),
}

impl Role {
    pub fn changes(self) -> bool {
        matches!(self, Self::State | Self::Ghost | Self::Flight | Self::Channel)
    }

    pub fn is_of_a_call(self) -> bool {
        matches!(self, Self::Call | Self::Received | Self::Sent | Self::Choice(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Moment {
    Before,
    After,
}

#[derive(Debug)]
struct Declaration {
    number: usize,
    name: &'static str,
    role: Role,
    arguments: Vec<Sort>,
    result: Sort,
    inputs: Option<usize>,
}

/// A function or a relation. A **table** is a relation whose rows can be listed once its first arguments,
/// its inputs, are given.
#[derive(Clone, Debug)]
pub struct Symbol {
    declaration: Arc<Declaration>,
    moment: Moment,
}

impl Symbol {
    /// The symbol as it is after the call. That makes a difference only if it tells of a state.
    pub fn after(&self) -> Self {
        let moment = if self.role().changes() { Moment::After } else { Moment::Before };
        Self { moment, ..self.clone() }
    }
}

#[doc(hidden)]
impl Symbol {
    /// The numbers of the symbols that every theory has.
    pub const ME: usize = 0;
    pub const SENDER: usize = 1;
    pub const IS_START: usize = 2;

    /// `inputs` is given for a table.
    pub(crate) fn new(
        number: usize,
        (role, name): (Role, &'static str),
        arguments: Vec<Sort>,
        result: Sort,
        inputs: Option<usize>,
    ) -> Self {
        let declaration = Arc::new(Declaration { number, name, role, arguments, result, inputs });
        Self { declaration, moment: Moment::Before }
    }

    pub(crate) fn built_in(number: usize) -> Self {
        let (name, sort) =
            [("me", Sort::AGENT), ("sender", Sort::AGENT), ("is-start", Sort::BOOL)][number];
        Self::new(number, (Role::Call, name), Vec::new(), sort, None)
    }

    /// Its place in its theory.
    pub fn number(&self) -> usize {
        self.declaration.number
    }

    pub fn name(&self) -> &'static str {
        self.declaration.name
    }

    pub fn role(&self) -> Role {
        self.declaration.role
    }

    pub fn arguments(&self) -> &[Sort] {
        &self.declaration.arguments
    }

    pub fn result(&self) -> Sort {
        self.declaration.result
    }

    /// For a table, how many arguments must be given before its rows can be listed.
    pub fn inputs(&self) -> Option<usize> {
        self.declaration.inputs
    }

    pub fn moment(&self) -> Moment {
        self.moment
    }

    pub(crate) fn before(&self) -> Self {
        Self { moment: Moment::Before, ..self.clone() }
    }

    pub(crate) fn is_declared_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.declaration, &other.declaration)
    }

    pub(crate) fn key(&self) -> (Moment, usize) {
        (self.moment, self.number())
    }
}

/// Two symbols of one theory are the same if their numbers and moments are.
impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}
