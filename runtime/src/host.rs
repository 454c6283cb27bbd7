//! One owner's actors, their timers, and the journal that lets them survive a crash.
//!
//! Actors are deterministic, so a snapshot and the inputs since give back their state. Nothing that
//! an input causes, its acknowledgement included, leaves before [`Host::commit`] has stored it.

use crate::journal::Journal;
use crate::log::{Line, Step, Writer};
use crate::machine::{Deploy, Effect, Input, Machine, Packet, Started, Wait};
use crate::{AgentOptions, Config, entropy};
use anyhow::{Context, Result, ensure};
use models::Costs;
use models::layers::Outcome;
use problems::VarId;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};

/// A packet between two actors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parcel {
    pub from: VarId,
    pub to: VarId,
    pub packet: Packet,
}

/// What an agent remembers besides its actors.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Memory {
    /// The time of the first start in microseconds, kept for as long as the state is.
    pub life: u64,
    /// How many times this life has been restarted.
    pub restarts: u64,
    /// The lives of the peers met so far.
    pub lives: BTreeMap<usize, u64>,
    /// The peers that have said that they know the outcome.
    pub informed: BTreeSet<usize>,
    has_logged_outcome: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Event {
    Input(VarId, Input),
    Met(usize, u64),
    Informed(usize),
}

#[derive(Serialize, Deserialize)]
struct Snapshot {
    fingerprint: u32,
    memory: Memory,
    states: Vec<Vec<u8>>,
    waits: Vec<((VarId, Wait), Duration, Input)>,
    log_length: Option<u64>,
}

pub struct Host {
    pub memory: Memory,
    fingerprint: u32,
    machines: BTreeMap<VarId, Machine>,
    waits: BTreeMap<(VarId, Wait), (Instant, Input)>,
    outbox: Vec<Parcel>,
    rng: ChaCha8Rng,
    journal: Option<Journal>,
    uncommitted: Vec<u8>,
    log: Option<Writer>,
    steps: Receiver<Step>,
}

/// No timer runs longer, which keeps the arithmetic on instants in range.
const LONGEST_WAIT: Duration = Duration::from_secs(1 << 30);

impl Host {
    /// Starts the actors, or brings them back from the journal.
    pub fn start(protocol: &dyn Deploy, config: &Config, options: &AgentOptions) -> Result<Self> {
        ensure!(
            config.share.needs() == protocol.needs(),
            "the config's \"common\" facts are not those that {} needs",
            config.protocol
        );
        let (logger, steps) = mpsc::channel();
        let identity = [config.terms(), serde_json::to_vec(&config.share)?].concat();
        let (machines, waits, outbox, journal, uncommitted, log) = Default::default();
        let mut host = Self {
            memory: Memory {
                life: SystemTime::UNIX_EPOCH
                    .elapsed()
                    .context("the clock is set before 1970")?
                    .as_micros() as u64,
                ..Memory::default()
            },
            fingerprint: crc32fast::hash(&identity),
            rng: ChaCha8Rng::from_seed(entropy()?),
            machines,
            waits,
            outbox,
            journal,
            uncommitted,
            log,
            steps,
        };
        for problem in config.share.split() {
            let (actor, logger) =
                (problem.variable(), options.log_dir.as_ref().map(|_| logger.clone()));
            let Started(machine, effects) = protocol.start(problem, config, logger)?;
            host.machines.insert(actor, machine);
            host.obey(actor, effects);
        }
        let mut log_length = None;
        if let Some(folder) = &options.state_dir {
            let path = folder.join(format!("agent-{}.journal", config.agent));
            log_length = host
                .recover(&path, options.log_dir.is_some())
                .with_context(|| path.display().to_string())?;
        }
        host.log = options
            .log_dir
            .as_ref()
            .map(|dir| Writer::open(dir, config, log_length))
            .transpose()?;
        host.write_log()?;
        host.compact()?;
        Ok(host)
    }

    /// Returns how much of the log the snapshot covers. Replay writes the rest again.
    fn recover(&mut self, path: &std::path::Path, has_log: bool) -> Result<Option<u64>> {
        let (journal, records) = Journal::open(path)?;
        let mut log_length = None;
        if let [snapshot, batches @ ..] = &records[..] {
            let snapshot: Snapshot = postcard::from_bytes(snapshot)?;
            ensure!(
                snapshot.fingerprint == self.fingerprint,
                "it belongs to another run; give an empty --state-dir"
            );
            ensure!(
                snapshot.log_length.is_some() == has_log,
                "the run began {} --log-dir, and must go on that way",
                if has_log { "without" } else { "with" }
            );
            self.steps.try_iter().for_each(drop);
            self.machines
                .values_mut()
                .zip(&snapshot.states)
                .try_for_each(|(m, state)| m.load(state))?;
            let wait = |(key, left, input): (_, Duration, _)| {
                (key, (Instant::now() + left.min(LONGEST_WAIT), input))
            };
            self.waits = snapshot.waits.into_iter().map(wait).collect();
            (self.memory, log_length) = (snapshot.memory, snapshot.log_length);
            self.memory.restarts += 1;
            for mut batch in batches.iter().map(Vec::as_slice) {
                while !batch.is_empty() {
                    let event;
                    (event, batch) = postcard::take_from_bytes(batch)?;
                    self.apply(event)?;
                }
            }
            // The links repeat whatever did not arrive.
            self.outbox.clear();
        }
        self.journal = Some(journal);
        Ok(log_length)
    }

    pub fn apply(&mut self, event: Event) -> Result<()> {
        if self.journal.is_some() {
            self.uncommitted.extend(postcard::to_allocvec(&event)?);
        }
        match event {
            Event::Met(peer, life) => {
                self.memory.lives.insert(peer, life);
                self.memory.informed.remove(&peer);
            }
            Event::Informed(peer) => _ = self.memory.informed.insert(peer),
            Event::Input(actor, input) => {
                match &input {
                    Input::Timeout(timer) => {
                        self.waits.remove(&(actor, Wait::Timer(timer.clone())))
                    }
                    Input::Random(key, _) => self.waits.remove(&(actor, Wait::Choice(key.clone()))),
                    Input::Packet(..) | Input::Reset(_) => None,
                };
                let effects =
                    self.machines.get_mut(&actor).context("no such actor")?.handle(input)?;
                self.obey(actor, effects);
            }
        }
        Ok(())
    }

    pub fn can_rejoin(&self) -> bool {
        self.machines.values().all(|machine| machine.can_rejoin())
    }

    /// Starts the actors again, through their protocol's recovery.
    pub fn rejoin(&mut self) -> Result<()> {
        self.waits.clear();
        self.outbox.clear();
        let life = self.memory.life;
        let started = self.machines.iter_mut().map(|(&actor, m)| Ok((actor, m.rejoin(life)?)));
        for (actor, effects) in started.collect::<Result<Vec<_>>>()? {
            self.obey(actor, effects);
        }
        Ok(())
    }

    /// Starts the links to these actors anew.
    pub fn reset_links(&mut self, peers: &[VarId]) -> Result<()> {
        self.outbox.retain(|parcel| !peers.contains(&parcel.to));
        let own: Vec<_> = self.machines.keys().copied().collect();
        let mut links = itertools::iproduct!(own, peers);
        links.try_for_each(|(actor, &peer)| self.apply(Event::Input(actor, Input::Reset(peer))))
    }

    fn obey(&mut self, actor: VarId, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Send(to, packet) => self.outbox.push(Parcel { from: actor, to, packet }),
                Effect::Await(wait, span, inputs) => {
                    let delay = self.rng.random_range(span.start..=span.end.max(span.start));
                    let due = Instant::now() + delay.min(LONGEST_WAIT);
                    match inputs.choose(&mut self.rng) {
                        Some(input) => self.waits.insert((actor, wait), (due, input.clone())),
                        None => self.waits.remove(&(actor, wait)),
                    };
                }
            }
        }
    }

    pub fn next_due(&self) -> Option<Instant> {
        self.waits.values().map(|(due, _)| *due).min()
    }

    pub fn fire_due(&mut self, now: Instant) -> Result<()> {
        let due: Vec<_> =
            self.waits.iter().filter(|(_, (due, _))| *due <= now).map(|(k, _)| k.clone()).collect();
        for key in due {
            // An earlier one may have cancelled it, or set it anew.
            if let Some((_, input)) = self.waits.get(&key).filter(|(due, _)| *due <= now) {
                self.apply(Event::Input(key.0, input.clone()))?;
            }
        }
        Ok(())
    }

    /// Brings forward the repeating of what these actors have not acknowledged.
    pub fn resend_to(&mut self, peers: &[VarId], now: Instant) -> Result<()> {
        for (&actor, machine) in &self.machines {
            for &peer in peers {
                self.waits
                    .entry((actor, machine.resend_timer(peer)?))
                    .and_modify(|(due, _)| *due = now);
            }
        }
        Ok(())
    }

    /// Stores what has happened, and only then hands over what it sent.
    pub fn commit(&mut self) -> Result<Vec<Parcel>> {
        if let Some(journal) = self.journal.as_mut().filter(|_| !self.uncommitted.is_empty()) {
            journal
                .append(&self.uncommitted)
                .with_context(|| journal.path().display().to_string())?;
            self.uncommitted.clear();
        }
        self.write_log()?;
        if self.journal.as_ref().is_some_and(Journal::is_due_for_compaction) {
            self.compact()?;
        }
        Ok(std::mem::take(&mut self.outbox))
    }

    fn write_log(&mut self) -> Result<()> {
        let news = self.outcome().filter(|_| !self.memory.has_logged_outcome).cloned();
        self.memory.has_logged_outcome |= news.is_some();
        let Some(log) = &mut self.log else { return Ok(()) };
        let mut lines = self.steps.try_iter().map(Line::Step).chain(news.map(Line::Outcome));
        lines.try_for_each(|line| log.write(&line))?;
        log.flush()
    }

    fn compact(&mut self) -> Result<()> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        let left = |due: &Instant| due.saturating_duration_since(Instant::now());
        let snapshot = Snapshot {
            fingerprint: self.fingerprint,
            memory: self.memory.clone(),
            states: self.machines.values().map(|machine| machine.save()).collect::<Result<_>>()?,
            waits: self
                .waits
                .iter()
                .map(|(key, (due, input))| (key.clone(), left(due), input.clone()))
                .collect(),
            log_length: self.log.as_mut().map(Writer::sync).transpose()?,
        };
        journal
            .compact(&postcard::to_allocvec(&snapshot)?)
            .with_context(|| journal.path().display().to_string())
    }

    /// Known once all of this owner's actors have heard it.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.machines.values().map(|machine| machine.outcome()).reduce(Option::and)?
    }

    pub fn costs(&self) -> Costs {
        self.machines.values().map(|machine| machine.costs()).sum()
    }

    pub fn backlog(&self) -> usize {
        self.machines.values().map(|machine| machine.backlog()).sum()
    }
}
