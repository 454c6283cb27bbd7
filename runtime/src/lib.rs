//! Runs any protocol over UDP, one process for each owner of variables.
//!
//! The actors and their [`models::layers`] are pure. This crate adds what cannot be: sockets, clocks,
//! keys and files. An [`Agent`] is made from a [`Config`], and then turned until it ends.

mod admission;
mod agent;
mod compat;
mod config;
mod encoded;
mod host;
mod journal;
pub mod log;
mod machine;
mod metered;
mod sessions;
mod socket;
mod watch;

pub use agent::{Agent, AgentOptions, Phase, Traffic};
pub use config::{Config, Peer, Settings};
pub use machine::Deploy;
pub use socket::Address;

/// Bytes from the operating system's generator.
fn entropy<const N: usize>() -> anyhow::Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|error| anyhow::anyhow!("no random numbers: {error}"))?;
    Ok(bytes)
}
