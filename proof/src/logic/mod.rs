//! Terms, and their two readings: as a value in a structure, and as SMT-LIB.

#![allow(missing_docs, reason = "public only to the toolkit's other crates")]

mod element;
mod evaluate;
mod program;
mod sizes;
pub(crate) mod smtlib;
mod symbol;
mod term;

pub use element::{Element, Object, Rows, Structure};
pub use evaluate::{Evaluation, Judgement};
pub use program::Program;
pub(crate) use program::is_closed;
pub(crate) use sizes::Sizes;
pub use symbol::{Moment, Role, Sort, Symbol};
pub use term::Term;
pub(crate) use term::{Node, Quantifier, Variable, array};
