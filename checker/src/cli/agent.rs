//! `checker agent`

use super::arguments::probability;
use super::output;
use crate::deploy::supervision::{self, Notice};
use crate::ending::{Ending, Said};
use anyhow::{Context, Result};
use harness::solve::NO_ANSWER;
use models::layers::Outcome;
use runtime::{Agent, AgentOptions, Config, Phase};
use serde_json::json;
use std::net::{SocketAddr, UdpSocket};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const NOTICE_INTERVAL: Duration = Duration::from_millis(250);
const UNSUPERVISED_PATIENCE: Duration = Duration::from_secs(3_600);

/// Run one agent of an exported folder
#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 with an answer; 2 for bad input; 3 if the run was given up.\n\n\
    Examples:\n  checker agent --config agent-1.json --state-dir state"
)]
pub struct Arguments {
    /// This agent's file from `checker export`
    #[arg(long, value_name = "FILE")]
    config: PathBuf,
    /// Keep a journal here, so that the agent carries on if it is killed and started again
    #[arg(long, value_name = "DIR")]
    state_dir: Option<PathBuf>,
    /// Write a log here, for `checker conform`
    #[arg(long, value_name = "DIR")]
    log_dir: Option<PathBuf>,
    /// Listen here and not on the address that the peers use, as behind a NAT
    #[arg(long, value_name = "IP:PORT")]
    listen: Option<SocketAddr>,
    /// Lose each datagram with this probability, and duplicate or delay it with half of it
    #[arg(long, value_name = "P", default_value_t = 0.0, value_parser = probability)]
    loss: f64,
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
    /// The process id of the `cluster` that started this agent
    #[arg(long, hide = true)]
    supervisor: Option<u32>,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let (config, started) = (Config::read(&self.config)?, Instant::now());
        let variant = crate::registry::stored(&config.protocol, &config.options)
            .with_context(|| self.config.display().to_string())?;
        let mut options = AgentOptions::default();
        (options.state_dir, options.log_dir, options.loss) =
            (self.state_dir, self.log_dir, self.loss);
        options.socket = match (self.supervisor, self.listen) {
            (Some(_), _) => Some(supervision::take_over()?),
            (_, Some(address)) => Some(
                UdpSocket::bind(address).with_context(|| format!("cannot listen on {address}"))?,
            ),
            _ => None,
        };
        let share = config.share.clone();
        let mut agent = Agent::start(&variant.driver(), config, options)?;
        if let Some(supervisor) = self.supervisor {
            return supervised(agent, supervisor);
        }

        let mut phase = Phase::Running;
        while phase == Phase::Running && agent.outcome().is_none() {
            phase = agent.turn(UNSUPERVISED_PATIENCE)?;
        }
        let said = match (agent.outcome(), &phase) {
            (Some(Outcome::Solution(values)), _) => Said::Sat(
                share.spell(values).context("the solution does not fit this agent's domains")?,
            ),
            (Some(Outcome::NoSolution), _) => Said::Unsat,
            (None, Phase::Failed(why)) => Said::Unknown(why),
            _ => Said::Unknown(NO_ANSWER),
        };
        if let Said::Unknown(why) = said {
            output::note(&format!("no answer: {why}"));
        }
        let (ending, traffic) = (
            Ending { said, costs: agent.costs(), seconds: started.elapsed().as_secs_f64() },
            agent.traffic(),
        );
        let code = output::print_ending(
            &ending,
            self.json,
            json!({"datagrams": traffic, "rejoined": agent.has_rejoined()}),
        )?;
        if traffic.forged + traffic.replayed > 0 && !self.json {
            output::note(&format!(
                "dropped {} forged or garbled datagrams and {} repeated ones",
                traffic.forged, traffic.replayed
            ));
        }
        while phase == Phase::Running {
            phase = agent.turn(UNSUPERVISED_PATIENCE)?;
        }
        Ok(code)
    }
}

fn supervised(mut agent: Agent, supervisor: u32) -> Result<u8> {
    let (mut told, mut next_notice) = (None, Instant::now() + NOTICE_INTERVAL);
    while supervision::is_child_of(supervisor) {
        let phase = agent.turn(2 * NOTICE_INTERVAL)?;
        let (costs, outcome) = (agent.costs(), agent.outcome());
        let failure = if let Phase::Failed(why) = &phase { Some(why.clone()) } else { None };
        let is_due = outcome.is_some() || next_notice <= Instant::now();
        if failure.is_some() || (is_due && told != Some((costs, outcome.is_some()))) {
            (told, next_notice) =
                (Some((costs, outcome.is_some())), Instant::now() + NOTICE_INTERVAL);
            output::print_json(&json!(Notice {
                costs,
                outcome: outcome.cloned(),
                failure,
                has_rejoined: agent.has_rejoined()
            }))?;
        }
        if phase != Phase::Running {
            break;
        }
    }
    Ok(if agent.outcome().is_some() { 0 } else { 3 })
}
