//! The plain steps of a single node: deliveries, timeouts, random outcomes and faults.
//!
//! A [`Stepper`] takes a message from the inbox, calls the handler, drops the messages that have become
//! obsolete, and applies the channel bound. A [`Move`] is one such step of one actor in a [`State`].

mod state;
mod stepper;

pub(super) use state::with_width;
pub use state::{Move, State, check, digest, in_flight, locals_of};
pub use stepper::{Step, Stepper, Transition};
