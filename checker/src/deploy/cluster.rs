//! One process for each agent, on loopback.

use super::export::write_configs;
use super::supervision::{self, Notice};
use crate::files::{self, Access};
use crate::registry::Variant;
use crate::words::number;
use anyhow::{Context, Result, bail, ensure};
use engine::Budget;
use harness::solve::{Conclusion, NO_ANSWER, Solved, stop_in_words};
use indicatif::ProgressBar;
use itertools::Itertools;
use models::Costs;
use models::layers::Outcome;
use problems::Instance;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use runtime::{Config, Settings};
use std::io::{BufRead, BufReader};
use std::net::{Ipv4Addr, UdpSocket};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

/// Each agent takes two open files here, and many systems allow a process 1,024.
const MAX_AGENTS: usize = 500;
const RESEND_MILLISECONDS: u32 = 10;
/// With more agents than this for each core, a reply takes longer than the first resend.
const AGENTS_PER_CORE: usize = 6;
const POLL_INTERVAL: Duration = Duration::from_millis(5);
const LONGEST_TIME_BETWEEN_KILLS: Duration = Duration::from_millis(30);

pub struct Cluster<'a> {
    pub variant: &'a Variant,
    pub instance: &'a Instance,
    pub settings: Settings,
    pub loss: f64,
    pub kills: u64,
    /// Whether killed agents rely on the protocol's recovery.
    pub has_no_journal: bool,
    pub state_dir: Option<PathBuf>,
    pub log_dir: Option<PathBuf>,
}

#[derive(serde::Serialize)]
pub struct Faults {
    /// How many agents were killed on purpose.
    kills: u64,
    /// How many agents were last heard from after a recovery with no journal.
    rejoined: usize,
}

/// Ends with its owner, whatever way that ends.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

impl Cluster<'_> {
    pub fn run(mut self, budget: &Budget, progress: &ProgressBar) -> Result<(Solved, Faults)> {
        let agents = self.instance.agents(self.variant.driver().needs()).len();
        ensure!(
            agents <= MAX_AGENTS,
            "cluster is limited to {MAX_AGENTS} agents, and this instance has {agents}"
        );
        let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
        let bind = |_| {
            UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).context("cannot open a socket on loopback")
        };
        let sockets: Vec<_> = (0..agents).map(bind).try_collect()?;
        let paths = write_configs(scratch.path(), &self.configs(&sockets)?)?;
        if self.kills > 0 && !self.has_no_journal {
            self.state_dir.get_or_insert_with(|| scratch.path().to_owned());
        }

        let (sender, notices) = mpsc::channel();
        let start =
            |agent: usize| self.start(agent, &paths[agent], &sockets[agent], sender.clone());
        let mut processes: Vec<_> =
            (0..agents).map(|agent| start(agent).map(Some)).try_collect()?;
        let (mut costs, mut outcomes) = (vec![Costs::default(); agents], vec![None; agents]);
        let (mut rng, mut kills, mut next_kill) =
            (ChaCha8Rng::seed_from_u64(std::process::id().into()), 0, Instant::now());
        let mut rejoined = vec![false; agents];
        progress.set_length(agents as u64);
        let conclusion = loop {
            if let Err(stop) = budget.poll() {
                break Conclusion::Unknown(stop_in_words(stop).into());
            }
            match notices.recv_timeout(POLL_INTERVAL) {
                Ok((_, _, Some(Notice { failure: Some(why), .. }))) => {
                    break Conclusion::Unknown(why);
                }
                Ok((agent, _, Some(notice))) => {
                    rejoined[agent] = notice.has_rejoined;
                    (costs[agent], outcomes[agent]) =
                        (notice.costs, notice.outcome.or(outcomes[agent].take()));
                    progress.set_position(outcomes.iter().flatten().count() as u64);
                    progress.set_message(number(costs.iter().copied().sum::<Costs>().messages));
                }
                // With no journal, an agent killed after another has left can never hear the outcome.
                Ok((agent, _, None)) if self.has_no_journal && outcomes[agent].is_some() => {
                    break self.conclude(outcomes.into_iter().flatten());
                }
                // Its output has ended. Unless it was killed on purpose or is done, that is a crash.
                Ok((agent, id, None)) => {
                    if let Some(Process(child)) =
                        processes[agent].as_mut().filter(|p| p.0.id() == id)
                        && outcomes[agent].is_none()
                    {
                        let status = child.wait()?;
                        std::thread::sleep(POLL_INTERVAL);
                        match (budget.stopped(), status.code()) {
                            (Some(_), _) => {}
                            (_, Some(2 | 4)) => bail!("agent {} could not run", agent + 1),
                            (_, None) if self.state_dir.is_some() || self.has_no_journal => {
                                processes[agent] = Some(start(agent)?)
                            }
                            _ => {
                                break Conclusion::Unknown(format!(
                                    "agent {} ended with {status}",
                                    agent + 1
                                ));
                            }
                        }
                    }
                }
                Err(_) => {}
            }
            if outcomes.iter().all(Option::is_some) {
                break self.conclude(outcomes.into_iter().flatten());
            }
            if kills < self.kills && next_kill <= Instant::now() {
                let agent = rng.random_range(0..agents);
                drop(processes[agent].take());
                processes[agent] = Some(start(agent)?);
                kills += 1;
                next_kill =
                    Instant::now() + rng.random_range(Duration::ZERO..LONGEST_TIME_BETWEEN_KILLS);
            }
        };
        let faults = Faults { kills, rejoined: rejoined.into_iter().filter(|&has| has).count() };
        Ok((Solved { conclusion, costs: costs.into_iter().sum() }, faults))
    }

    fn configs(&self, sockets: &[UdpSocket]) -> Result<Vec<Config>> {
        let addresses: Vec<_> =
            sockets.iter().map(|s| s.local_addr().map(Into::into)).try_collect()?;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let mut settings = self.settings;
        settings.resend_milliseconds =
            RESEND_MILLISECONDS * sockets.len().div_ceil(AGENTS_PER_CORE * cores) as u32;
        let (name, options) = (self.variant.entry.name, self.variant.options());
        let mut configs = Config::deal(
            self.instance,
            name,
            &options,
            self.variant.driver().needs(),
            settings,
            &addresses,
        )?;
        let mut resumes = false;
        // Journals belong to a run, so a cluster that is to carry on must have the same one.
        if let Some(folder) = &self.state_dir {
            let path = folder.join("run");
            resumes = path.exists();
            let run = if resumes {
                let run = std::fs::read(&path).ok().and_then(|bytes| bytes.try_into().ok());
                run.with_context(|| format!("{} is damaged", path.display()))?
            } else {
                std::fs::create_dir_all(folder)
                    .with_context(|| format!("cannot write {}", folder.display()))?;
                files::save(&path, &configs[0].run, Access::Usual)?;
                configs[0].run
            };
            configs.iter_mut().for_each(|config| config.pin_to(run));
        }
        if let Some(folder) = self.log_dir.as_ref().filter(|_| !resumes) {
            ensure!(
                !folder.join("agent-1.jsonl").exists(),
                "{} already holds the logs of a run",
                folder.display()
            );
        }
        Ok(configs)
    }

    /// The agent's notices go to `sender` with its number and process id, and then `None`.
    fn start(
        &self,
        agent: usize,
        config: &Path,
        socket: &UdpSocket,
        sender: Sender<(usize, u32, Option<Notice>)>,
    ) -> Result<Process> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["agent", "--supervisor", &std::process::id().to_string()]);
        command.args(["--loss", &self.loss.to_string(), "--config"]).arg(config);
        for (flag, folder) in [("--state-dir", &self.state_dir), ("--log-dir", &self.log_dir)] {
            if let Some(folder) = folder {
                command.arg(flag).arg(std::path::absolute(folder)?);
            }
        }
        command.stdin(supervision::hand_over(socket)?).stdout(Stdio::piped());
        let mut process = Process(command.spawn().context("cannot start an agent")?);
        let (id, output) =
            (process.0.id(), process.0.stdout.take().context("an agent has no output")?);
        std::thread::Builder::new().spawn(move || {
            let lines = BufReader::new(output).lines().map_while(Result::ok);
            let notices = lines.filter_map(|line| serde_json::from_str(&line).ok()).map(Some);
            notices.chain([None]).try_for_each(|notice| sender.send((agent, id, notice)).ok())
        })?;
        Ok(process)
    }

    fn conclude(&self, mut outcomes: impl Iterator<Item = Outcome>) -> Conclusion {
        match outcomes.all_equal_value() {
            Ok(Outcome::Solution(values)) => Conclusion::verified(self.instance, values),
            Ok(Outcome::NoSolution) => Conclusion::Unsat,
            Ok(_) => Conclusion::Unknown(NO_ANSWER.into()),
            Err(_) => Conclusion::Unknown("the agents disagree about the outcome".into()),
        }
    }
}
