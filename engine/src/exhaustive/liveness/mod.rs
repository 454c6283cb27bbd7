//! What can be said of whole runs once the states are visited: [`livelocks`] and [`counting`].
//!
//! Both rebuild the edges of a [`region`] of states and go through its strongly connected components
//! ([`scc`]). For livelocks, [`recurrence`] first rules out nearly every state from the handler calls
//! alone, [`candidates`] lists the rest, and [`cycles`] looks among those for a fair cycle.

mod candidates;
mod counting;
mod cycles;
mod livelocks;
mod recurrence;
mod region;
mod scc;

pub use counting::most_counted;
pub use livelocks::{Verdict, find_livelock};
