//! The contracts of our families.

mod axioms;
mod clauses;
mod counter_models;
mod mutant;
mod recall;
