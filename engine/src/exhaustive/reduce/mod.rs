//! The reductions, which let one stored state stand for many.
//!
//! [`partial_order`] postpones invisible steps, and [`ranking`] gives one form to states whose counters
//! have the same order. Each has its own tables and borrows the thread's stepper; a [`Reducer`] holds
//! the three. [`unfolding`] undoes the postponing, for checks and schedules that need plain steps.

mod listing;
mod partial_order;
mod ranking;
mod reducer;
mod unfolding;

pub use partial_order::{Covered, add_new};
pub use ranking::{MaskId, ranked_input};
pub use reducer::Reducer;
pub use unfolding::{each_combination, settle, unfold};
