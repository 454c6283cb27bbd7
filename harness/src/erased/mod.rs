//! One actor type that stands for every protocol.

mod agent;
mod datum;
mod spec;

pub use agent::{AnyAgent, Behaviour};
pub use datum::{AnyMessage, AnyState};
pub(crate) use spec::setup;
