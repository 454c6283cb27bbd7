//! Interning (hash-consing): each local state, message and node is kept once and known by a number.
//!
//! [`Interner`] numbers the values of the actor's own types, and [`Handlers`] hides those types from
//! the rest of the search. [`Tables`] holds all that the threads share: the nodes, and the result of
//! each handler call. A [`Memo`] is one thread's own cache of answers, for any later stage.

mod arena;
mod handlers;
mod intern_table;
mod interner;
mod memo;
mod nodes;
mod pages;
mod tables;

pub use handlers::{
    Check, Counter, Effect, Handlers, InputId, LocalFacts, LocalId, NO_SENDER, Shift, WaitId,
};
pub use intern_table::lock;
pub use interner::Interner;
pub use memo::Memo;
pub use nodes::{CUT, Key, NodeId, NodeWriter, Record, hash, home};
pub use pages::Pages;
pub use tables::{BundleId, FindingsId, NOTHING, Output, OutputId, SendsId, Tables};
