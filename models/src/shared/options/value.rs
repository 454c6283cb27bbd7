//! The value of an option.

use serde::{Deserialize, Serialize};
use std::fmt;

/// The value of an option of any kind.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, expecting = "an option must be true, false, a word or a whole number from 0 up")]
#[non_exhaustive]
pub enum OptionValue {
    /// Whether a flag is set.
    Flag(bool),
    /// A number.
    Number(u32),
    /// One of several words.
    Word(String),
}

impl fmt::Display for OptionValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(is_set) => is_set.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Word(word) => word.fmt(f),
        }
    }
}
