//! The public items of release 0.1.0 that have since been replaced. Only the `compat` modules of the
//! other crates use them.

mod mark;
mod monitor;
mod property;
pub mod released;

pub use mark::Mark;
pub use monitor::Monitor;
pub use property::Property;
