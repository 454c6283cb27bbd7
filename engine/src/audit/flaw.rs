//! What an audit can find.

use crate::Schedule;

/// Something that makes the search's verdicts unreliable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Flaw {
    /// What is wrong.
    pub kind: FlawKind,
    /// The run up to the step that shows it.
    pub schedule: Schedule,
    /// The same in words.
    pub why: String,
    /// For [`FlawKind::Property`], which one.
    pub property: Option<usize>,
}

/// Which trust is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FlawKind {
    /// A handler gives two results for one state and input.
    Determinism,
    /// A message that was called obsolete has an effect, or is no longer called so.
    Obsolete,
    /// Replacing the counters by their ranks changes what happens.
    Ranking,
    /// A check gives different verdicts on states or steps that the search takes for the same.
    Property,
}

/// The flaw of a failed test does not have its schedule yet.
pub(super) type Test = Result<(), Flaw>;

impl Flaw {
    pub(super) fn new(kind: FlawKind, why: impl Into<String>) -> Self {
        Self { kind, schedule: Schedule::default(), why: why.into(), property: None }
    }
}
