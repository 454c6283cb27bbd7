//! What is said of a protocol, and the obligations that prove it.

#![allow(missing_docs, reason = "public only to the toolkit's other crates")]

mod declarations;
mod guards;
mod obligations;
mod premises;
mod problem;
mod statements;
mod vetting;

pub use declarations::Messages;
pub use obligations::{Obligation, Purpose};
pub(crate) use problem::Definition;
pub use problem::Problem;
pub use statements::{Kind, START_BLANK, Statement};

use crate::logic::Symbol;

/// The logical half of a contract: its symbols, and what it says with them.
///
/// The system that a theory speaks of has any number of agents. In a step one of them starts, or else handles
/// a message that is in flight to it, or acts with no message, as on a timer. The step changes only that
/// agent's state, and keeps every clause. Messages are delivered in any order and any number of times, but
/// none is lost or made up.
#[derive(Clone, Debug)]
pub struct Theory {
    symbols: Vec<Symbol>,
    /// Of each symbol that changes, as it is after a step. None refers to a later one.
    definitions: Vec<Definition>,
    /// What the ghosts and the network are before any step.
    origin: Vec<crate::Term>,
    /// With whether it is a kind of step to receive one.
    messages: Vec<(Messages, bool)>,
    statements: Vec<Statement>,
}
