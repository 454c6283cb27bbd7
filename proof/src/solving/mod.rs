//! Discharging obligations with an SMT solver.

#![allow(missing_docs, reason = "public only to the toolkit's other crates")]

#[cfg(test)]
mod agreement;
mod discharge;
mod finite;
mod narration;
mod process;
mod solver;

pub use discharge::{Outcome, counter_model, discharge};
pub use process::Limit;
pub use solver::{Solver, Unusable};
