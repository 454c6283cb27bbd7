//! One process's loop: receive, hand each frame to the stage that the agent is in, and in the end leave.

mod party;

use crate::frame::Frame;
use crate::host::Host;
use crate::introductions::Introductions;
use crate::keys::digest;
use crate::machine::Deploy;
use crate::net::{self, Delivery, Keys, Network};
use crate::retreat::Retreat;
use crate::run::{LINGER, Run};
use crate::store::Folders;
use crate::trouble::{Alarm, Roll, Silence, Trouble};
use crate::{Config, Member, Settings};
use anyhow::{Result, ensure};
use harness::Driver;
use models::Costs;
use models::layers::Outcome;
use party::{Party, introductions};
use problems::{Footprint, Instance, Label};
use serde::Serialize;
use std::net::UdpSocket;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// What differs from one start of an agent to another.
#[derive(Default)]
#[non_exhaustive]
pub struct AgentOptions {
    /// Where to keep the journal.
    pub state_dir: Option<PathBuf>,
    /// Where to write the log.
    pub log_dir: Option<PathBuf>,
    /// Lose each datagram with this probability, and duplicate or delay it with half of it.
    pub loss: f64,
    /// Use this socket, and not one bound to the configured address.
    pub socket: Option<UdpSocket>,
    /// Give up on an unreachable peer after this long, whatever the settings say.
    pub timeout: Option<Duration>,
    /// Also make [notes](Agent::take_notes) of what goes well.
    pub is_verbose: bool,
}

/// Datagrams of this process.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Traffic {
    /// Sent.
    pub sent: u64,
    /// Received and used.
    pub received: u64,
    /// Dropped as garbled, forged or from another run.
    pub forged: u64,
    /// Dropped as seen before.
    pub replayed: u64,
    /// Dropped as meant for another start of this agent, or only answered, as is the start of a handshake.
    pub stale: u64,
}

/// How far an agent has got.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// It should be turned again. It may know the outcome already.
    Running,
    /// It knows the outcome, and nobody needs it any more.
    Finished,
    /// The run is off, for this reason, and has no outcome.
    Failed(String),
}

/// One owner's actors on a socket.
pub struct Agent {
    network: Network,
    /// None until a party has been introduced to the others.
    run: Option<Run>,
    party: Option<Party>,
    retreat: Option<Retreat>,
    /// Until then, a party keeps to itself the outcome in its journal. The others may be starting a new run.
    doubt: Option<Instant>,
    has_left: bool,
}

impl Agent {
    /// Binds the socket and starts the actors, or brings them back from the journal.
    pub fn start(protocol: &dyn Deploy, config: Config, options: AgentOptions) -> Result<Self> {
        let config = config.checked()?;
        let can_rejoin = || Ok(Host::start(protocol, &config, Vec::new(), false)?.can_rejoin());
        let mut folders = Folders::take(&options, config.agent, can_rejoin)?;
        let roll = Roll { peers: config.peers.clone(), me: config.me(), has_manifest: false };
        let keys = (Keys::Shared(config.key), digest(&config.terms()));
        let mut agent = Self::listen(roll, keys, config.settings, options)?;
        let secret = *config.secret();
        agent.begin(protocol, (config, &secret), &mut folders, Vec::new())?;
        Ok(agent)
    }

    /// The same for a party of a manifest. Its actors start once it has heard from every other party.
    pub fn join(driver: Driver, member: Member, options: AgentOptions) -> Result<Self> {
        let Member { manifest, key, me, holding } = &member;
        // Its own actors cannot be made yet, so one of another instance is asked.
        let sample = || Instance::forbidding([2, 2], []).split_with(driver.needs()).remove(0);
        let can_rejoin = || Ok(driver.agent(sample()).storage_to_rejoin(0).is_some());
        let mut folders = Folders::take(&options, me + 1, can_rejoin)?;
        let stored = folders.config_of(&member)?;
        let roll = Roll { peers: member.peers(), me: *me, has_manifest: true };
        let keys = Keys::Own(
            key.clone(),
            manifest.parties().iter().map(|party| party.public_key).collect(),
        );
        let mut agent = Self::listen(roll, (keys, manifest.terms()), manifest.settings, options)?;
        let (own, now) = (holding.footprint(), Instant::now());
        let footprint = postcard::to_allocvec(&own)?;
        let waiting = match stored {
            Some(config) => {
                agent.begin(&driver, (config, &key.0), &mut folders, Vec::new())?;
                agent.doubt = agent.outcome().map(|_| now + LINGER);
                None
            }
            None => {
                agent.network.notes.append(&mut folders.notes);
                Some((Introductions::start(own, &mut agent.network, now), folders))
            }
        };
        agent.party =
            Some(Party { member, driver, footprint, waiting, newcomers: Default::default() });
        Ok(agent)
    }

    fn listen(
        roll: Roll,
        keys: (Keys, [u8; 16]),
        mut settings: Settings,
        options: AgentOptions,
    ) -> Result<Self> {
        ensure!((0.0..1.0).contains(&options.loss), "the loss must be at least 0 and below 1");
        settings.timeout_seconds =
            options.timeout.map_or(settings.timeout_seconds, |t| t.as_secs_f64());
        settings.check()?;
        let socket = options.socket.map_or_else(|| net::bind(&roll.peers[roll.me].address), Ok)?;
        let mut network = Network::new(roll, keys, settings, socket, options.loss)?;
        network.is_verbose = options.is_verbose;
        let local = network.local();
        network.detail(|roll| format!("{} listens on {local}", roll.name(roll.me)));
        Ok(Self { network, run: None, party: None, retreat: None, doubt: None, has_left: false })
    }

    fn begin(
        &mut self,
        protocol: &dyn Deploy,
        (config, secret): (Config, &[u8; 32]),
        folders: &mut Folders,
        footprints: Vec<Footprint>,
    ) -> Result<()> {
        let host = folders.host(protocol, &config, footprints)?;
        self.network.notes.append(&mut folders.notes);
        self.network.detail(|_| match host.memory.restarts {
            0 => format!("starts {}", config.protocol),
            _ => format!("carries {} on from its journal", config.protocol),
        });
        self.run = Some(Run::start(config, host, secret, &mut self.network)?);
        Ok(())
    }

    /// The outcome, which never changes once it is known. A solution suits this agent's own constraints.
    pub fn outcome(&self) -> Option<&Outcome> {
        let farewell = self.run.as_ref()?.farewell.as_ref().filter(|_| self.doubt.is_none())?;
        Some(&farewell.outcome)
    }

    /// Its own part of the solution, by name. For a party with no variable, those that it mentions.
    pub fn assignment(&self) -> Option<Vec<(&str, Label)>> {
        let Outcome::Solution(values) = self.outcome()? else { return None };
        let mut pairs = self.run.as_ref()?.config.share.spell(values)?;
        self.party.iter().for_each(|party| party.keep_own(&mut pairs));
        Some(pairs)
    }

    /// What this owner's actors have spent.
    pub fn costs(&self) -> Costs {
        self.run.as_ref().map_or_else(Costs::default, |run| run.host.costs())
    }

    /// Whether it had lost its state, and came back through the protocol's recovery.
    pub fn has_rejoined(&self) -> bool {
        self.run.as_ref().is_some_and(Run::has_rejoined)
    }

    /// Whether the outcome was in its journal when it started, so that it may be that of an earlier run.
    pub fn has_recalled(&self) -> bool {
        self.run.as_ref().is_some_and(Run::has_recalled)
    }

    /// What this process has sent, received and dropped.
    pub fn traffic(&self) -> Traffic {
        self.network.traffic
    }

    /// Why the run is off, in one word that a program can rely on.
    pub fn cause(&self) -> Option<&'static str> {
        self.retreat.as_ref().map(|retreat| retreat.alarm.trouble.code())
    }

    /// What it has had to say since the last call, such as for whom it waits and why.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.network.notes)
    }

    /// Sleeps until there is something to do, or for `patience` at most, and does it.
    pub fn turn(&mut self, patience: Duration) -> Result<Phase> {
        let due = self.run.as_ref().filter(|_| self.retreat.is_none()).and_then(Run::next_due);
        let deliveries =
            self.network.receive(due.into_iter().fold(Instant::now() + patience, Instant::min))?;
        let now = Instant::now();
        for delivery in deliveries {
            if !self.receive(delivery, now)? {
                break;
            }
        }
        let has_outcome = self.run.as_ref().is_some_and(|run| run.farewell.is_some());
        let unreachable = self.network.keep_vigil(now, has_outcome || self.retreat.is_some());
        if self.retreat.is_none() {
            self.advance(now)?;
        }
        if let Some(alarm) = self.run.as_mut().and_then(|run| run.alarm.take()).or(unreachable) {
            self.raise(alarm, None, now);
        }
        if let Some(retreat) = &self.retreat {
            let may_leave = retreat.turn(&mut self.network, now);
            return Ok(if may_leave {
                Phase::Failed(retreat.reason.clone())
            } else {
                Phase::Running
            });
        }
        if self.doubt.is_some_and(|until| until <= now) {
            self.party
                .iter()
                .try_for_each(|party| party.yield_to_a_new_run(&mut self.network, now))?;
            self.doubt = None;
        }
        if let Some(run) = self.run.as_mut().filter(|_| self.doubt.is_none() && !self.has_left) {
            self.has_left = run.take_leave(&mut self.network, now);
        }
        Ok(if self.has_left { Phase::Finished } else { Phase::Running })
    }

    fn advance(&mut self, now: Instant) -> Result<()> {
        if let Some(run) = &mut self.run {
            return run.turn(&mut self.network, now);
        }
        let waiting = introductions(&mut self.party);
        let Some(footprints) = waiting.and_then(|waiting| waiting.turn(&mut self.network, now))
        else {
            return Ok(());
        };
        let mut party = self.party.take().expect("it was waiting");
        let (_, mut folders) = party.waiting.take().expect("it was waiting");
        match party.member.config(&footprints) {
            Ok(config) => {
                self.begin(&party.driver, (config, &party.member.key.0), &mut folders, footprints)?
            }
            Err(error) => {
                let me = party.member.me;
                self.raise(Alarm { witness: me, culprit: me, trouble: Trouble::Unfit }, None, now);
                self.retreat.iter_mut().for_each(|retreat| retreat.reason = format!("{error:#}"));
            }
        }
        self.party = Some(party);
        Ok(())
    }

    /// Returns false if the agent has started over, so that the other datagrams of this turn are void.
    fn receive(
        &mut self,
        Delivery { peer, is_new, frames }: Delivery,
        now: Instant,
    ) -> Result<bool> {
        if is_new {
            // What is queued was meant for the process before it.
            self.network.to(peer).clear();
            self.run.iter_mut().for_each(|run| run.on_new_process(peer));
            if let Some(introductions) = introductions(&mut self.party) {
                introductions.fetch(peer, &mut self.network, now);
            }
        }
        for frame in frames {
            let run = self.run.as_mut().filter(|_| self.retreat.is_none());
            let network = &mut self.network;
            match (frame, run) {
                (Frame::Agreed(said), Some(run)) => run.on_said(peer, said, network, now)?,
                (Frame::Greeting(theirs), Some(run)) => {
                    let carries_on = run.on_greeting(peer, theirs, network, now)?;
                    if !carries_on {
                        return Ok(false);
                    }
                }
                (Frame::Ask(_), Some(run))
                    if self.doubt.is_some() && run.host.memory.lives.contains_key(&peer) =>
                {
                    self.party.iter_mut().for_each(|party| _ = party.newcomers.insert(peer))
                }
                (Frame::Ask(from), _) => {
                    network.to(peer).extend(self.party.as_ref().and_then(|party| party.piece(from)))
                }
                (Frame::Footprint(from, bytes, is_last), _) => {
                    if let Some(introductions) = introductions(&mut self.party) {
                        introductions.on_piece(peer, (from, bytes, is_last), network, now)?;
                    }
                }
                (Frame::EndedRun, _) => network.watch.note(peer, Silence::EndedRun, true, now),
                (Frame::Abort(alarm), _) => self.on_abort(peer, alarm, now),
                (Frame::Aborted, _) => {
                    self.retreat.iter_mut().for_each(|retreat| retreat.note_aware(peer))
                }
                _ => {}
            }
        }
        Ok(true)
    }

    fn on_abort(&mut self, peer: usize, alarm: Alarm, now: Instant) {
        if alarm.witness.max(alarm.culprit) >= self.network.roll.peers.len() {
            return self.network.traffic.forged += 1;
        }
        self.network.to(peer).push(Frame::Aborted);
        self.run.iter_mut().for_each(|run| _ = run.gone.insert(peer));
        self.raise(alarm, Some(peer), now);
        self.retreat.iter_mut().for_each(|retreat| retreat.note_aware(peer));
    }

    fn raise(&mut self, alarm: Alarm, teller: Option<usize>, now: Instant) {
        // An outcome that has been told stands, unless it is wrong.
        let stands = match alarm.trouble {
            Trouble::WrongSolution => false,
            Trouble::Unreachable(_) | Trouble::Backlog | Trouble::Stalled => {
                self.doubt.is_some() || self.outcome().is_some()
            }
            _ => self.outcome().is_some(),
        };
        if !stands && self.retreat.is_none() {
            self.retreat = Some(Retreat::begin(alarm, teller, &mut self.network, now));
        }
    }
}

#[cfg(test)]
mod tests;
