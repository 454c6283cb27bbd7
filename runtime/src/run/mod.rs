//! One owner's actors among their peers: what may pass between them, and when.

mod admission;
mod agreement;
mod farewell;
mod outflow;
mod pace;

pub use farewell::LINGER;

use crate::Config;
use crate::frame::{Frame, Greeting, Said};
use crate::host::{Host, Parcel};
use crate::machine::Packet;
use crate::net::Network;
use crate::store::{Event, Mark};
use crate::trouble::{Alarm, Trouble};
use agreement::{Agreements, Finding};
use anyhow::Result;
use farewell::Farewell;
use pace::Pace;
use std::collections::BTreeSet;
use std::time::{Duration, Instant};

/// Farewells are repeated at short intervals, as the agent will not stay for long.
pub const REPEAT_INTERVAL: Duration = Duration::from_millis(25);

pub struct Run {
    pub config: Config,
    pub host: Host,
    pub farewell: Option<Farewell>,
    /// What this agent has found wrong.
    pub alarm: Option<Alarm>,
    /// The peers that have given up.
    pub gone: BTreeSet<usize>,
    /// The peer that runs each actor.
    owners: Vec<usize>,
    agreements: Agreements,
    paces: Vec<Pace>,
    /// The peers that hold some of its constraints or variables too, and with which it has yet to agree.
    unmet: BTreeSet<usize>,
    /// Whether the first agent knows that there are none left.
    is_noted: bool,
    /// At the first agent, those that have not said so.
    unready: BTreeSet<usize>,
    /// The peers that have not said whether this agent must recover.
    unanswered: BTreeSet<usize>,
    /// Those that have been met in a new life, and have not asked that since.
    unannounced: BTreeSet<usize>,
}

impl Run {
    /// See [`Greeting::stamp`] for the secret.
    pub fn start(
        config: Config,
        host: Host,
        secret: &[u8; 32],
        network: &mut Network,
    ) -> Result<Self> {
        let mut owners = vec![0; config.share.actors_in_all()];
        for (index, peer) in config.peers.iter().enumerate() {
            peer.variables.iter().for_each(|variable| owners[variable.index()] = index);
        }
        let partners = config.share.partners().into_iter().map(|actor| owners[actor.index()]);
        let (farewell, alarm, gone, is_noted, unanswered, unannounced) = Default::default();
        let mut run = Self {
            unmet: partners.filter(|&peer| peer != config.me()).collect(),
            unready: network.roll.others().collect(),
            agreements: Agreements::new(&config, host.can_rejoin().then_some(secret)),
            paces: vec![Pace::default(); config.peers.len()],
            config,
            host,
            owners,
            farewell,
            alarm,
            gone,
            is_noted,
            unanswered,
            unannounced,
        };
        let now = Instant::now();
        run.seek_peers(network, now);
        run.conclude(run.host.memory.restarts > 0, network, now)?;
        run.turn(network, now)?;
        Ok(run)
    }

    fn seek_peers(&mut self, network: &mut Network, now: Instant) {
        let is_asking = self.host.memory.annex.is_asking;
        self.unanswered = network.roll.others().filter(|_| is_asking).collect();
        let mut later = now;
        for peer in network.roll.others() {
            network.expect(peer, self.awaits(peer), now);
            if peer == 0 || self.awaits(peer) {
                network.chase(peer, now);
            } else if self.host.memory.restarts > 0 {
                // Any peer may have seen steps that the journal has lost. They are met one by one.
                later += self.config.settings.resend();
                network.chase(peer, later);
            }
        }
    }

    fn awaits(&self, peer: usize) -> bool {
        self.unmet.contains(&peer) || self.unanswered.contains(&peer)
    }

    fn is_ready(&self) -> bool {
        self.unmet.is_empty() && self.unanswered.is_empty()
    }

    /// After a peer has answered something.
    fn review(&mut self, peer: usize, network: &mut Network, now: Instant) {
        network.expect(peer, self.awaits(peer), now);
        if self.is_ready() && !self.is_noted && self.config.me() != 0 {
            network.chase(0, now);
        }
    }

    fn resend_to(&mut self, peer: usize, now: Instant) -> Result<()> {
        self.host.resend_to(&self.config.peers[peer].variables, now)
    }

    /// What is held was meant for the process before it, whose links may be numbered otherwise.
    fn reopen(&mut self, peer: usize) {
        self.agreements.reopen(peer);
        self.paces[peer] = Pace::default();
    }

    pub fn next_due(&self) -> Option<Instant> {
        let bursts =
            self.paces.iter().filter_map(|pace| pace.next_due(self.config.settings.resend()));
        bursts.chain(self.host.next_due()).min()
    }

    /// A new process of the peer has been heard.
    pub fn on_new_process(&mut self, peer: usize) {
        self.reopen(peer);
        self.gone.remove(&peer);
        self.is_noted &= peer != 0;
    }

    /// Returns false if the agent has started over, so that all that came before is void.
    pub fn on_greeting(
        &mut self,
        peer: usize,
        theirs: Greeting,
        network: &mut Network,
        now: Instant,
    ) -> Result<bool> {
        if self.agreements.accepted(peer).is_none() {
            let (me, own) = (self.config.me(), (&self.config, &self.host.memory));
            // A peer that lacks the state of a run that has ended may be starting another.
            let can_rejoin = self.host.can_rejoin() && !self.has_recalled();
            let (witness, culprit, trouble) =
                match self.agreements.judge(peer, &theirs, own, can_rejoin) {
                    Finding::Sound => return self.meet(peer, theirs, network, now).map(|()| true),
                    Finding::StartOver(life) => {
                        return self.start_over(life, network, now).map(|()| false);
                    }
                    Finding::Outdated => return Ok(true),
                    Finding::OfTheSender(trouble) => (me, peer, trouble),
                    Finding::OfTheReceiver(trouble) => (peer, me, trouble),
                };
            let alarm = Alarm { witness, culprit, trouble };
            // This agent's outcome stands, so it gives nothing up, but the peer must not wait for it.
            if self.farewell.is_some() && culprit == peer {
                network.to(peer).push(Frame::Abort(alarm));
            }
            self.alarm.get_or_insert(alarm);
        } else {
            network.to(peer).push(Frame::Agreed(Said::Nothing));
        }
        Ok(true)
    }

    fn meet(
        &mut self,
        peer: usize,
        theirs: Greeting,
        network: &mut Network,
        now: Instant,
    ) -> Result<()> {
        network.detail(|roll| format!("agrees with {}", roll.name(peer)));
        let known = self.host.memory.lives.get(&peer).copied();
        if known.is_some_and(|known| known != theirs.life) {
            self.unannounced.insert(peer);
            self.host.reset_links(&self.config.peers[peer].variables)?;
            network.watch.acknowledged(peer);
        }
        if known != Some(theirs.life) {
            self.host.apply(Event::Met(peer, theirs.life))?;
        }
        if !self.host.memory.annex.stamps.contains_key(&peer) {
            self.host.apply(Event::Stamped(peer, theirs.stamp))?;
        }
        self.agreements.accept(peer, &theirs);
        self.unmet.remove(&peer);
        self.review(peer, network, now);
        network.to(peer).push(Frame::Agreed(Said::Nothing));
        network.chase(peer, now);
        self.resend_to(peer, now)
    }

    pub fn on_said(
        &mut self,
        peer: usize,
        said: Said,
        network: &mut Network,
        now: Instant,
    ) -> Result<()> {
        self.agreements.note_accepted_by(peer);
        let Some(epoch) = self.agreements.accepted(peer) else { return Ok(()) };
        let is_first = self.config.me() == 0;
        match said {
            Said::Parcel(batches, parcel) => {
                self.on_parcel(peer, Mark { epoch, batches }, parcel, network)?
            }
            Said::Hello => self.on_hello(peer, network),
            Said::Welcome(must_recover) => self.on_welcome(peer, must_recover, network, now)?,
            Said::Ready if is_first => self.on_ready(peer, network)?,
            Said::Done if is_first => self.on_done(peer, network)?,
            Said::Noted if peer == 0 => self.is_noted = true,
            Said::Bye if peer == 0 => self.on_bye(),
            Said::Nothing => {}
            Said::Ready | Said::Done | Said::Noted | Said::Bye => network.traffic.forged += 1,
        }
        Ok(())
    }

    fn on_parcel(
        &mut self,
        peer: usize,
        mark: Mark,
        parcel: Parcel,
        network: &mut Network,
    ) -> Result<()> {
        let me = self.config.me();
        let ends = [parcel.from, parcel.to].map(|actor| self.owners.get(actor.index()).copied());
        if ends != [Some(peer), Some(me)] {
            network.traffic.forged += 1;
        } else if self.unannounced.contains(&peer) {
            // It has lost its state, and numbers its messages as if it had not.
            self.alarm.get_or_insert(Alarm {
                witness: me,
                culprit: peer,
                trouble: Trouble::LostState,
            });
        } else if self.is_open(peer) {
            let known = self.host.memory.annex.witnessed.get(&peer);
            if known.is_none_or(|known| known.epoch != mark.epoch || known.batches < mark.batches) {
                self.host.apply(Event::Witnessed(peer, mark))?;
            }
            if matches!(parcel.packet, Packet::Ack(_)) {
                self.paces[peer].note_acknowledgement();
            }
            if self.host.deliver(parcel)? {
                network.watch.acknowledged(peer);
            }
        }
        Ok(())
    }

    /// Runs the actors, stores what has happened, and only then sends.
    pub fn turn(&mut self, network: &mut Network, now: Instant) -> Result<()> {
        self.host.work(now)?;
        if self.host.is_at_work() {
            network.note_work(now);
        }
        let parcels = self.host.commit()?;
        self.conclude(false, network, now)?;
        self.post(parcels, network, now);
        let longest =
            self.farewell.as_ref().filter(|_| self.config.me() != 0).map(|_| REPEAT_INTERVAL);
        network.pursue(now, longest, |network, peer| self.ask(peer, network));
        network.flush(now, |peer| {
            let greeting = |agreements: &mut Agreements| {
                agreements.greeting(peer, &self.config, &self.host.memory)
            };
            (!self.agreements.is_accepted_by(peer))
                .then(|| Frame::Greeting(greeting(&mut self.agreements)))
        });
        if self.farewell.is_none() {
            self.mind_backlog(network, now);
        }
        Ok(())
    }

    /// Queues what is still wanted of the peer, and returns whether there is anything.
    fn ask(&self, peer: usize, network: &mut Network) -> bool {
        if self.agreements.accepted(peer).is_none() {
            // The greeting goes with any datagram. Only the first agent matters to one that is about to leave.
            let matters = self.farewell.is_none() || peer == 0 || self.config.me() == 0;
            return matters.then(|| network.to(peer)).is_some();
        }
        let wants = [
            (!self.agreements.is_accepted_by(peer), Said::Nothing),
            (self.unanswered.contains(&peer), Said::Hello),
            (peer == 0 && self.is_ready() && !self.is_noted, Said::Ready),
            (peer == 0 && self.farewell.is_some(), Said::Done),
        ];
        let wanted = wants.into_iter().filter(|(is_wanted, _)| *is_wanted);
        wanted.map(|(_, said)| network.to(peer).push(Frame::Agreed(said))).count() > 0
    }
}
