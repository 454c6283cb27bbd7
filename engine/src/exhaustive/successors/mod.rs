//! The successor function: from a global state to the next ones.
//!
//! An [`Expansion`] takes all macro-steps of a block of states at once, and is the inner loop of the
//! search. [`StateSpace`] takes one plain step at a time, for crashes, for [`delays`] and for cycles.
//! Both look up what they can in the thread's [`cache`].

mod cache;
mod delays;
mod expansion;
mod space;

pub use cache::QUIESCES;
pub use delays::{delay, take_turn};
pub use expansion::{Expansion, Successor, states_in_a_block};
pub use space::StateSpace;
