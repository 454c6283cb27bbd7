//! What "correct" means.
//!
//! A property is a value, a [`PropertyOf`] one protocol's own types. A [`Suite`] holds a protocol's
//! properties: the [`general`] ones, and those of its family in [`families`] or of its author. A
//! [`monitor::Monitor`] runs a suite on one instance, and is the only place where an agent's claims
//! meet the oracle. A suite may also have a [`contract`], of its author's or one of our [`contracts`], from
//! which its properties can be proved.

mod compat;
pub mod contract;
pub mod contracts;
#[doc(hidden)]
pub mod coverage;
pub mod families;
pub mod general;
mod judge;
pub mod marks;
pub mod monitor;
pub mod property;
pub mod shared;
mod suite;

#[doc(hidden)]
pub use compat::{Mark, Monitor, Property, released};
pub use general::space::Gauge;
pub use judge::Judge;
pub use property::PropertyOf;
pub use suite::{Outline, Suite};
