//! Model-checks distributed constraint satisfaction protocols, and runs them.
//!
//! The interface is the command line and its JSON; `checker --help` describes it. To give a protocol
//! of your own the same command line, wrap it in a [`Plugin`] and call [`main_with`]:
//!
//! ```no_run
//! use checker::models::abtr::{Event, Reorderer};
//! use checker::models::{AgentId, Order};
//!
//! /// An agent that gets a nogood moves to the very end.
//! #[derive(Debug)]
//! struct ToTheBack;
//!
//! impl Reorderer for ToTheBack {
//!     fn counter_held_at(&self, position: usize) -> usize {
//!         position
//!     }
//!
//!     fn reorder(&self, event: Event, order: &Order, agent: AgentId) -> Option<Order> {
//!         let last = order.agents().len() - 1;
//!         matches!(event, Event::Nogood(_)).then(|| order.moving(order.position(agent), last))
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     checker::main_with([checker::Plugin::abtr("abtr-back", "to the very end", ToTheBack)])
//! }
//! ```

mod check;
mod clauses;
mod cli;
mod compat;
mod conform;
mod deploy;
mod ending;
mod evidence;
mod experiment;
mod files;
mod hunting;
mod inspected;
mod plot;
mod plugin;
mod proving;
mod registry;
mod self_test;
mod shard;
mod survey;
mod words;

pub use cli::{main, main_with};
#[doc(hidden)]
pub use compat::Property;
pub use engine::Network;
pub use plugin::Plugin;
pub use {models, problems, properties, stateright};

/// What the author of a protocol needs.
pub mod prelude {
    pub use crate::{Plugin, main_with};
    pub use engine::{Snapshot, Step};
    pub use models::{
        AgentId, Answer, Contents, Counters, Definition, Field, Notation, Protocol, ProtocolOption,
        SpaceBound, address, agent_at,
    };
    pub use problems::{Literal, LocalProblem, Value};
    pub use properties::{Judge, PropertyOf, Suite};
    pub use stateright::actor::{Actor, Id, Out};
}
