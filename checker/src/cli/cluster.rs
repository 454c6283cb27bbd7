//! `checker cluster`

use super::arguments::{InstanceArguments, SettingsArguments, probability};
use super::limits::{self, seconds};
use super::output;
use super::protocol::ProtocolArguments;
use crate::deploy::cluster::Cluster;
use crate::ending::Ending;
use anyhow::{Result, ensure};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// Solve an instance over UDP on this host, with one process for each agent
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  checker cluster abtr-db --instance examples/petersen.col --colors 3 --loss 0.2"
)]
pub struct Arguments {
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Keep journals here, so that a killed agent or cluster carries on
    #[arg(long, value_name = "DIR")]
    state_dir: Option<PathBuf>,
    /// Write logs here, for `checker conform`
    #[arg(long, value_name = "DIR")]
    log_dir: Option<PathBuf>,
    /// Lose each datagram with this probability, and duplicate or delay it with half of it
    #[arg(long, value_name = "P", default_value_t = 0.0, value_parser = probability)]
    loss: f64,
    /// Kill and restart a random agent up to this many times, a few milliseconds apart
    #[arg(long, value_name = "N", default_value_t = 0)]
    kills: u64,
    /// Let killed agents come back through the protocol's own recovery, as `mas` can
    #[arg(long, conflicts_with_all = ["state_dir", "log_dir"])]
    no_journal: bool,
    #[command(flatten)]
    protocol: ProtocolArguments,
    #[command(flatten)]
    instance: InstanceArguments,
    #[command(flatten)]
    settings: SettingsArguments,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let variant = &self.protocol.variant()?;
        let instance = &self.instance.read_to_solve(variant)?;
        let Self { loss, kills, no_journal, state_dir, log_dir, .. } = self;
        ensure!(
            !no_journal || variant.entry.recovers,
            "{} cannot recover without a journal",
            variant.entry.name
        );
        let cluster = Cluster {
            variant,
            instance,
            settings: self.settings.settings(),
            loss,
            kills,
            has_no_journal: no_journal,
            state_dir,
            log_dir,
        };
        let (budget, started) = (limits::start(self.time_limit, None)?, Instant::now());
        let progress = output::spinner(
            "{spinner} {msg} messages; {pos} of {len} agents know the outcome  {elapsed}",
        );
        let (solved, faults) = cluster.run(&budget, &progress)?;
        progress.finish_and_clear();
        let ending = Ending::of(&solved, instance, started.elapsed().as_secs_f64());
        output::print_ending(&ending, self.json, serde_json::json!(faults))
    }
}
