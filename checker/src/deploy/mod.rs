//! Putting agents on hosts: this one, or those of a hosts file.

mod binary;
pub mod cluster;
pub mod export;
pub mod hosts;
pub mod manifest;
pub mod supervision;
