//! The errata, confirmations and design notes, each a trace in `catalog/` with a description.

use crate::trace::Trace;

const ENTRIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/catalog.rs"));

/// The entries' names.
pub fn names() -> impl Iterator<Item = &'static str> {
    ENTRIES.iter().map(|(name, _)| *name)
}

/// The entry with this name.
pub fn find(name: &str) -> Option<Trace> {
    let (_, text) = ENTRIES.iter().find(|(known, _)| *known == name)?;
    Some(Trace::parse(text).expect("the tests replay every entry"))
}
