//! Breadth-first search, one level at a time, on several threads.
//!
//! A [`Search`] owns the [`visited`] set and a [`Worker`] for each thread. A worker expands chunks of
//! the last level, adds the successors to the next [`frontier`], and keeps a [`tally`] of what the
//! checks found. No edge is stored, so [`paths`] finds the way to a state again afterwards.

mod breadth_first;
mod frontier;
mod parallel;
mod paths;
mod tally;
mod visited;
mod worker;

pub use breadth_first::Search;
pub use parallel::in_parallel;
pub use paths::{Path, trace_back};
pub use tally::{Place, Witness};
pub use visited::Chunk;
pub use worker::Worker;
