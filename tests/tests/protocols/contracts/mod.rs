//! The contracts, as far as they can be tested with no solver.

mod axioms;
mod clauses;
mod mutant;
mod recall;
