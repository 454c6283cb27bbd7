//! `checker solve`

use super::arguments::{DelaysName, InstanceArguments, positive};
use super::limits::Limits;
use super::output;
use super::protocol::ProtocolArguments;
use crate::ending::Ending;
use crate::words::number;
use anyhow::Result;
use harness::solve::{Simulation, Traffic};
use std::time::Instant;

/// Solve an instance on a simulated network
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  checker solve abtr-db --instance examples/petersen.col --colors 3"
)]
pub struct Arguments {
    /// Fixes the message delays
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How long messages take
    #[arg(long, value_name = "MODEL", default_value = "uniform")]
    delays: DelaysName,
    /// Give up after this many messages
    #[arg(long, value_name = "N", value_parser = positive::<u64>)]
    max_messages: Option<u64>,
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    protocol: ProtocolArguments,
    #[command(flatten)]
    instance: InstanceArguments,
    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let variant = self.protocol.variant()?;
        let instance = self.instance.read_to_solve(&variant)?;
        let (budget, started) = (self.limits.start()?, Instant::now());
        let simulation = Simulation {
            seed: self.seed,
            delays: self.delays.into(),
            max_messages: self.max_messages.unwrap_or(u64::MAX),
        };
        let (solved, traffic) = variant.driver().solve(&instance, simulation, &budget);
        let code = output::print_ending(
            &Ending::of(&solved, &instance, started.elapsed().as_secs_f64()),
            self.json,
            serde_json::json!(traffic),
        )?;
        if !self.json {
            output::print(&traffic_line(&traffic))?;
        }
        Ok(code)
    }
}

fn traffic_line(Traffic { messages_by_kind, bytes, largest_message }: &Traffic) -> String {
    let kinds = messages_by_kind.iter().map(|(kind, count)| format!("{kind} {}, ", number(*count)));
    let (bytes, largest) = (number(*bytes), number(*largest_message));
    format!("{}{bytes} bytes, largest message {largest}\n", kinds.collect::<String>())
}
