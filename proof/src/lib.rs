//! Proofs by induction about any number of agents that exchange messages.
//!
//! A [`Term`] is a formula of many-sorted first-order logic. The same term is evaluated on a real handler
//! call and printed as SMT-LIB, so what is tested and what a proof starts from cannot drift apart. A
//! [`Theory`] holds the clauses that each call keeps, and the invariants and theorems that follow from them.
//!
//! The hidden modules serve the toolkit's other crates, and are no part of the public interface.

#[doc(hidden)]
pub mod logic;
#[doc(hidden)]
pub mod solving;
#[doc(hidden)]
pub mod theory;

pub use logic::{Element, Rows, Sort, Symbol, Term};
pub use theory::{Messages, Statement, Theory};
