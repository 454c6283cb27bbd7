//! Hunting for a violation, with the `hunt` crate: the budget, the corpus on disk, and the report.

mod folder;
mod json;
mod report;
mod run;
#[cfg(test)]
mod tests;
mod text;

pub use folder::Folder;
pub use report::Report;
pub use run::{Budgets, Plan, run};
