//! `checker keygen`

use super::output;
use crate::files::{self, Access};
use anyhow::Result;
use runtime::PrivateKey;
use serde_json::json;
use std::path::PathBuf;

/// Make a party's private key, and print the public one for the manifest
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  checker keygen --output clinic.key")]
pub struct Arguments {
    /// A new file, which only its owner can read
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let key = PrivateKey::generate()?;
        files::create(&self.output, key.to_json().as_bytes(), Access::OwnerOnly)?;
        match self.json {
            true => output::print_json(
                &json!({"format": "discsp-public-key/1", "public_key": key.public()}),
            )?,
            false => output::print(&format!("{}\n", key.public()))?,
        }
        Ok(0)
    }
}
