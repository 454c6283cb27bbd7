//! Runs any protocol over UDP, one process for each owner of variables.
//!
//! The actors and their [`models::layers`] are pure. This crate adds what cannot be: sockets, clocks,
//! keys and files. An [`Agent`] is made from a [`Config`], or from a [`Member`] of a [`Manifest`], and then
//! turned until it ends.

mod address;
mod agent;
mod compat;
mod config;
mod encoded;
mod frame;
mod host;
mod introductions;
mod keys;
pub mod log;
mod machine;
mod manifest;
mod member;
mod metered;
mod net;
mod retreat;
mod run;
mod store;
mod trouble;

pub use address::Address;
pub use agent::{Agent, AgentOptions, Phase, Traffic};
pub use config::{Config, Peer, Settings};
pub use keys::{PrivateKey, PublicKey};
pub use machine::Deploy;
pub use manifest::{Manifest, Party};
pub use member::Member;

/// Bytes from the operating system's generator.
fn entropy<const N: usize>() -> anyhow::Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|error| anyhow::anyhow!("no random numbers: {error}"))?;
    Ok(bytes)
}
