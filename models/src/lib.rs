//! Distributed constraint satisfaction protocols, each a [`stateright::actor::Actor`].
//!
//! Models are pure: no I/O, no clock, no global randomness. The checker, the simulator and any
//! other driver run the same code.
//!
//! Each family is a module. In it, `mod.rs` is the actor, `options.rs` declares its options and
//! repairs, and `protocol.rs` says what it shows to the properties, the search and a trace.

pub mod abt;
pub mod abtr;
pub mod afc;
pub mod agile;
pub mod awc;
mod compat;
pub mod layers;
pub mod mas;
pub mod poab;
pub mod retro;
mod shared;

#[doc(hidden)]
pub use compat::{aggregate, allowance, partial, ranked_order};
pub use shared::agent::{AgentId, AgentSet, address, agent_at};
pub use shared::announcing::Announcing;
pub use shared::costs::{Clock, Costs};
pub use shared::definition::Definition;
pub use shared::factory::Factory;
pub use shared::nogood::Nogood;
pub use shared::notation::{Notation, printable};
pub use shared::options::{Declaration, OptionValue, Options, ProtocolOption};
pub use shared::order::{Order, Signature, SignedOrder};
pub use shared::protocol::{Answer, Contents, Counters, Data, Field, Protocol, SpaceBound};
pub use shared::reordering::Reordering;
pub use shared::repair::{Repair, Repairs};
pub use shared::view::Assignment;
