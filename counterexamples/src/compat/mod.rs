//! The public items of release 0.1.0 that have since moved or been replaced. They name a property by the
//! released enum, and each passes its work on to the item of the same name in this crate's modules.

mod case;
mod shrink;
mod story;
mod trace;

pub use crate::parting::Parting;
pub use crate::replay::ReplayError;
pub use crate::story::{Change, Event, Message};
pub use crate::trace::TraceError;
pub use case::{Case, Subject};
pub use shrink::{Counterexample, Shrinker};
pub use story::{Exhibit, Story, Violation, partings};
pub use trace::{Trace, catalog_entry};
