//! The MAS family.

mod broken;
mod checks;
mod runs;
pub mod tools;
