//! `checker agent`

use super::arguments::probability;
use super::party::PartyArguments;
use super::{limits, output};
use crate::deploy::supervision::{self, Notice};
use crate::ending::{Ending, Said};
use anyhow::{Context, Result};
use harness::solve::NO_ANSWER;
use models::layers::Outcome;
use runtime::{Agent, AgentOptions, Config, Phase};
use serde_json::json;
use std::io::ErrorKind;
use std::net::{SocketAddr, UdpSocket};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const NOTICE_INTERVAL: Duration = Duration::from_millis(250);
const UNSUPERVISED_PATIENCE: Duration = Duration::from_secs(3_600);
const GIVEN_UP: u8 = 3;
const HOST_FAULT: u8 = 4;
/// `EIO` on Unix, for which the standard library has no stable kind.
const DEVICE_ERROR: i32 = 5;

/// Run one party of a manifest, or one agent of an exported folder
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("form").required(true).args(["config", "manifest"]),
    after_help = "Exit status: 0 with an answer; 2 for bad input; 3 if the run was given up; 4 for a fault of \
    this host, such as a full disk, after which the agent can be started again.\n\n\
    Examples:\n  checker agent --manifest manifest.json --key clinic.key --instance clinic.json --state-dir state\n  \
    checker agent --config agent-1.json --state-dir state"
)]
pub struct Arguments {
    /// This agent's file from `checker export`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["key", "instance"])]
    config: Option<PathBuf>,
    /// The public file that all parties share
    #[arg(long, value_name = "FILE", requires = "key")]
    manifest: Option<PathBuf>,
    #[command(flatten)]
    party: PartyArguments,
    /// Keep a journal here, so that the agent carries on if it is killed and started again
    #[arg(long, value_name = "DIR")]
    state_dir: Option<PathBuf>,
    /// Write a log here, for `checker conform`
    #[arg(long, value_name = "DIR")]
    log_dir: Option<PathBuf>,
    /// Give up on a peer that stays unreachable for this long [default: as the manifest or config says]
    #[arg(long, value_name = "SECONDS", value_parser = limits::seconds)]
    timeout: Option<Duration>,
    /// Listen here and not on the address that the peers use, as behind a NAT
    #[arg(long, value_name = "IP:PORT")]
    listen: Option<SocketAddr>,
    /// Lose each datagram with this probability, and duplicate or delay it with half of it
    #[arg(long, value_name = "P", default_value_t = 0.0, value_parser = probability)]
    loss: f64,
    /// Print one JSON object and nothing else on standard output
    #[arg(long)]
    json: bool,
    /// Also report each lookup, handshake and stage on standard error
    #[arg(long)]
    verbose: bool,
    /// The process id of the `cluster` that started this agent
    #[arg(long, hide = true)]
    supervisor: Option<u32>,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let started = Instant::now();
        let ran = self.start().and_then(|agent| match self.supervisor {
            Some(supervisor) => supervised(agent, supervisor),
            None => self.see_through(agent, started),
        });
        match ran {
            Err(error) if is_host_fault(&error) => {
                output::note(&format!("error: {error:#}"));
                Ok(HOST_FAULT)
            }
            ran => ran,
        }
    }

    fn start(&self) -> Result<Agent> {
        if let Some(manifest) = &self.manifest {
            let (variant, manifest) = crate::deploy::manifest::read(manifest)?;
            let member =
                self.party.member(&variant, manifest)?.context("--manifest needs --key")?;
            return Agent::join(variant.driver(), member, self.options()?);
        }
        let path = self.config.as_ref().context("give --config or --manifest")?;
        let config = Config::read(path)?;
        let variant = crate::registry::stored(&config.protocol, &config.options)
            .with_context(|| path.display().to_string())?;
        Agent::start(&variant.driver(), config, self.options()?)
    }

    fn options(&self) -> Result<AgentOptions> {
        let mut options = AgentOptions::default();
        (options.state_dir, options.log_dir) = (self.state_dir.clone(), self.log_dir.clone());
        (options.loss, options.timeout, options.is_verbose) =
            (self.loss, self.timeout, self.verbose);
        options.socket = match (self.supervisor, self.listen) {
            (Some(_), _) => Some(supervision::take_over()?),
            (_, Some(address)) => Some(
                UdpSocket::bind(address).with_context(|| format!("cannot listen on {address}"))?,
            ),
            _ => None,
        };
        Ok(options)
    }

    fn see_through(&self, mut agent: Agent, started: Instant) -> Result<u8> {
        let turn = |agent: &mut Agent| {
            let phase = agent.turn(UNSUPERVISED_PATIENCE);
            for note in agent.take_notes() {
                let time = format!("{:8.3} s  ", started.elapsed().as_secs_f64());
                output::note(&format!("{}{note}", if self.verbose { &time } else { "" }));
            }
            phase
        };
        let mut phase = turn(&mut agent)?;
        while phase == Phase::Running && agent.outcome().is_none() {
            phase = turn(&mut agent)?;
        }
        let said = match (&phase, agent.assignment(), agent.outcome()) {
            (Phase::Failed(why), ..) => Said::Unknown(why),
            (_, Some(pairs), _) => Said::Sat(pairs),
            (.., Some(Outcome::NoSolution)) => Said::Unsat,
            _ => Said::Unknown(NO_ANSWER),
        };
        let traffic = agent.traffic();
        if traffic.forged > 0 && !self.json || self.verbose {
            output::note(&format!(
                "dropped {} forged, garbled or refused datagrams and {} repeated ones",
                traffic.forged, traffic.replayed
            ));
        }
        let mut more = json!({"datagrams": traffic, "rejoined": agent.has_rejoined(), "recalled": agent.has_recalled()});
        let mut failure = None;
        if let Said::Unknown(why) = said {
            more["cause"] = json!(agent.cause().unwrap_or("no-answer"));
            failure = Some(format!("no answer: {why}"));
        }
        let ending =
            Ending { said, costs: agent.costs(), seconds: started.elapsed().as_secs_f64() };
        let code = output::print_ending(&ending, self.json, more)?;
        while phase == Phase::Running {
            phase = turn(&mut agent)?;
        }
        // The cause is the last line.
        match (failure, phase) {
            (Some(line), _) => output::note(&line),
            (None, Phase::Failed(why)) => output::note(&format!("the answer is withdrawn: {why}")),
            _ => return Ok(code),
        }
        Ok(GIVEN_UP)
    }
}

/// Whether the same command may succeed later, with no change to its files.
fn is_host_fault(error: &anyhow::Error) -> bool {
    use ErrorKind::*;
    error.chain().filter_map(|cause| cause.downcast_ref::<std::io::Error>()).any(|error| {
        cfg!(unix) && error.raw_os_error() == Some(DEVICE_ERROR)
            || matches!(
                error.kind(),
                StorageFull
                    | QuotaExceeded
                    | FileTooLarge
                    | ReadOnlyFilesystem
                    | StaleNetworkFileHandle
                    | OutOfMemory
                    | AddrNotAvailable
                    | NetworkDown
            )
    })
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
    Ok(if agent.outcome().is_some() { 0 } else { GIVEN_UP })
}
