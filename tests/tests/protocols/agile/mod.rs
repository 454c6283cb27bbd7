//! AgileABT: its repairs, its properties, its reductions and the paper's worked examples.

mod controls;
mod defects;
mod figures;
pub mod reductions;
pub mod tools;
