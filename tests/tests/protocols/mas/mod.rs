//! The MAS family.

mod broken;
mod checks;
mod runs;
mod tools;
