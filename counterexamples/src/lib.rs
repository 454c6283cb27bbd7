//! Counterexamples: finding them again, making them small, keeping them and showing them.
//!
//! [`replay`] runs a schedule on the plain actors of a [`harness::Case`]. That gives a [`story`], which
//! [`render`] shows and a [`trace`] keeps. [`shrink`] makes it small first.

mod compat;
mod defect;
mod entries;
pub mod explore;
pub mod improvise;
pub mod parting;
pub mod render;
pub mod replay;
pub mod shrink;
pub mod story;
pub mod trace;

/// The errata, confirmations and design notes, each a trace with a description.
pub mod catalog {
    #[doc(hidden)]
    pub use crate::compat::catalog_entry as entry;
    pub use crate::entries::{find, names};
}

#[doc(hidden)]
pub use compat::{
    Case, Change, Counterexample, Event, Exhibit, Message, Parting, ReplayError, Shrinker, Story,
    Subject, Trace, TraceError, Violation, partings,
};
pub use defect::{Defect, EntryKind};
