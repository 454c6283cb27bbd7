//! Agents over UDP, on loopback. `tests/namespaces/` has what needs separate hosts.

mod cluster;
mod disagreement;
mod exported;
mod folder;
mod manifest;
mod parties;
mod silence;
mod soak;
mod stored;
mod tools;
