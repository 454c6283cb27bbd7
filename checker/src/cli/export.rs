//! `checker export`

use super::arguments::{InstanceArguments, SettingsArguments};
use super::output;
use super::protocol::ProtocolArguments;
use crate::deploy::{export::export, hosts};
use crate::words::count;
use anyhow::Result;
use runtime::Config;
use std::path::PathBuf;

/// Write a folder from which to run each agent on its own host
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  checker export abtr-db --instance examples/k4-3-colors.json --hosts examples/hosts.txt --output run"
)]
pub struct Arguments {
    /// A line for each agent: HOST:PORT in the agents' order, or AGENT HOST:PORT
    #[arg(long, value_name = "FILE")]
    hosts: PathBuf,
    /// A new or empty folder
    #[arg(long, value_name = "DIR")]
    output: PathBuf,
    #[command(flatten)]
    protocol: ProtocolArguments,
    #[command(flatten)]
    instance: InstanceArguments,
    #[command(flatten)]
    settings: SettingsArguments,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let variant = self.protocol.variant()?;
        let instance = self.instance.read_to_solve(&variant)?;
        let (addresses, settings) = (
            hosts::read(&self.hosts, &instance, variant.driver().needs())?,
            self.settings.settings(),
        );
        let configs = Config::deal(
            &instance,
            variant.entry.name,
            &variant.options(),
            variant.driver().needs(),
            settings,
            &addresses,
        )?;
        export(&self.output, &configs)?;
        let (agents, folder) = (count(configs.len() as u64, "agent"), self.output.display());
        output::print(&format!(
            "Wrote {agents} to {folder}; its README.md says how to start them.\n"
        ))?;
        Ok(0)
    }
}
