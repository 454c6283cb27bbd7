//! Frames to and from the peers, with what it takes to get them there: sessions, routes and a socket.

mod routes;
mod sessions;
mod socket;
mod vigil;
mod watch;

pub use sessions::Keys;
pub use socket::bind;

use crate::frame::Frame;
use crate::keys::Digest;
use crate::trouble::{Roll, Silence};
use crate::{Settings, Traffic};
use anyhow::Result;
use itertools::Itertools;
use routes::Routes;
use sessions::{Arrival, Sessions};
use socket::Socket;
use std::collections::BTreeMap;
use std::net::{SocketAddr, UdpSocket};
use std::time::{Duration, Instant};
use vigil::Vigil;
use watch::Watch;

const DATAGRAMS_PER_TURN: usize = 256;
const LAST_WORD_COPIES: usize = 8;
/// Notes that nobody takes are dropped past this many.
const MOST_NOTES: usize = 1_000;

/// A genuine datagram.
pub struct Delivery {
    pub peer: usize,
    /// Whether it is the first from this process of the peer.
    pub is_new: bool,
    pub frames: Vec<Frame>,
}

pub struct Network {
    pub roll: Roll,
    pub watch: Watch,
    pub traffic: Traffic,
    pub is_verbose: bool,
    pub notes: Vec<String>,
    settings: Settings,
    socket: Socket,
    routes: Routes,
    sessions: Sessions,
    vigil: Vigil,
    outgoing: BTreeMap<usize, Vec<Frame>>,
    /// The peers from which something is still wanted: when to ask next, and the wait after that.
    chases: BTreeMap<usize, (Instant, Duration)>,
    /// When each peer may next be shown that its session is gone.
    next_nudge: Vec<Instant>,
    /// Why the last datagram to each peer could not be sent.
    send_errors: Vec<Option<String>>,
}

impl Network {
    pub fn new(
        roll: Roll,
        (keys, terms): (Keys, Digest),
        settings: Settings,
        socket: UdpSocket,
        loss: f64,
    ) -> Result<Self> {
        let (now, peers, own) = (Instant::now(), roll.peers.len(), &roll.peers[roll.me].address);
        let mut watch = Watch::new(peers);
        roll.others().for_each(|peer| watch.expect(peer, roll.me == 0 || peer == 0, now));
        let vigil = Vigil::new(settings, now);
        Ok(Self {
            routes: Routes::new(roll.peers.iter().map(|peer| peer.address.seen_from(own)), now),
            sessions: Sessions::new(keys, terms, (roll.me, peers), vigil.calm)?,
            socket: Socket::new(socket, loss)?,
            traffic: Traffic::default(),
            is_verbose: false,
            notes: Vec::new(),
            outgoing: BTreeMap::new(),
            chases: BTreeMap::new(),
            next_nudge: vec![now; peers],
            send_errors: vec![None; peers],
            roll,
            watch,
            settings,
            vigil,
        })
    }

    pub fn local(&self) -> SocketAddr {
        self.socket.local()
    }

    pub fn timeout(&self) -> Duration {
        self.settings.timeout()
    }

    pub fn note(&mut self, line: String) {
        if self.notes.len() < MOST_NOTES {
            self.notes.push(line);
        }
    }

    /// A note that is made only on request.
    pub fn detail(&mut self, line: impl FnOnce(&Roll) -> String) {
        if self.is_verbose {
            self.note(line(&self.roll));
        }
    }

    /// Expects to hear the peer, or else only if one of the two is the first agent.
    pub fn expect(&mut self, peer: usize, is_expected: bool, now: Instant) {
        self.watch.expect(peer, is_expected || self.roll.me == 0 || peer == 0, now);
    }

    /// Meets all peers again, as a new process would.
    pub fn start_anew(&mut self) -> Result<()> {
        self.outgoing.clear();
        self.sessions.start_anew()
    }

    /// The frames that the next [`Self::flush`] sends to the peer. It gets a datagram even if there are none.
    pub fn to(&mut self, peer: usize) -> &mut Vec<Frame> {
        self.outgoing.entry(peer).or_default()
    }

    /// Makes the peer due at this time, and again at growing intervals. See [`Self::pursue`].
    pub fn chase(&mut self, peer: usize, when: Instant) {
        self.chases.insert(peer, (when, self.settings.resend()));
    }

    /// Calls `ask` for each peer that is due, until it says that nothing more is wanted of that peer. The
    /// intervals grow no longer than `longest`.
    pub fn pursue(
        &mut self,
        now: Instant,
        longest: Option<Duration>,
        mut ask: impl FnMut(&mut Self, usize) -> bool,
    ) {
        let due = self.chases.iter().filter(|(_, (when, _))| *when <= now);
        for (peer, wait) in due.map(|(&peer, &(_, wait))| (peer, wait)).collect_vec() {
            let wait = wait.min(longest.unwrap_or(self.vigil.calm));
            match ask(self, peer) {
                true => self.chases.insert(peer, (now + wait, wait + wait / 2)),
                false => self.chases.remove(&peer),
            };
        }
    }

    /// Sleeps until a datagram comes or something is due, or until the deadline at most.
    pub fn receive(&mut self, deadline: Instant) -> Result<Vec<Delivery>> {
        let chases = self.chases.values().map(|(when, _)| *when);
        let deadlines =
            chases.chain(self.routes.next_poll(Instant::now())).chain([self.vigil.next_round]);
        let datagrams =
            self.socket.receive(deadlines.fold(deadline, Instant::min), DATAGRAMS_PER_TURN)?;
        let now = Instant::now();
        for (peer, addresses) in self.routes.poll(now) {
            self.detail(|roll| {
                format!("{} resolves to {}", roll.place(peer), addresses.iter().join(", "))
            });
            self.to(peer);
        }
        Ok(datagrams
            .iter()
            .filter_map(|(source, datagram)| self.open(*source, datagram, now))
            .collect())
    }

    fn open(&mut self, source: SocketAddr, datagram: &[u8], now: Instant) -> Option<Delivery> {
        match self.sessions.open(datagram, || self.routes.peer_at(source), now) {
            Arrival::Forged => self.traffic.forged += 1,
            Arrival::Replayed => self.traffic.replayed += 1,
            Arrival::Initiation { peer, reply } => {
                self.traffic.stale += 1;
                let is_elsewhere = self.routes.peer_at(source).is_some_and(|other| other != peer);
                let sign = if is_elsewhere { Silence::Misaddressed } else { Silence::OneWay };
                self.watch.note(peer, sign, false, now);
                self.routes.doubt(peer, now);
                self.send(peer, &reply, now);
            }
            Arrival::Stale { peer } => {
                self.traffic.stale += 1;
                if self.next_nudge[peer] <= now {
                    self.next_nudge[peer] = now + self.settings.resend();
                    self.to(peer);
                }
            }
            Arrival::Refused { peer, fault, reply } => {
                self.traffic.forged += 1;
                let is_proven = fault != Silence::WrongKey;
                let resident = self.routes.peer_at(source).map(|peer| (peer, true));
                for (peer, is_sure) in
                    peer.map(|peer| (peer, is_proven)).into_iter().chain(resident)
                {
                    self.watch.note(peer, fault, is_sure, now);
                }
                if let Some(reply) = reply {
                    self.traffic.sent += 1;
                    let _ = self.socket.send(source, &reply);
                }
            }
            Arrival::Fresh { peer, is_new, frames } => {
                self.traffic.received += 1;
                self.watch.heard(peer, now);
                self.routes.heard(peer, source, now);
                if is_new {
                    self.detail(|roll| format!("shook hands with {}", roll.place(peer)));
                    self.chase(peer, now);
                }
                // A datagram lets the responder's session go live too.
                if is_new || datagram[1] == sessions::RESPONSE {
                    self.to(peer);
                }
                let frames =
                    frames.into_iter().filter_map(|frame| self.take_status(peer, frame, now));
                return Some(Delivery { peer, is_new, frames: frames.collect() });
            }
        }
        None
    }

    /// Sends all that is queued, each peer's frames after the one that `preface` gives.
    pub fn flush(&mut self, now: Instant, mut preface: impl FnMut(usize) -> Option<Frame>) {
        for (peer, mut frames) in std::mem::take(&mut self.outgoing) {
            frames.splice(..0, preface(peer));
            for datagram in self.sessions.seal(peer, &frames, now) {
                self.send(peer, &datagram, now);
            }
        }
    }

    /// Sends a frame that will get no acknowledgement, several times.
    pub fn say_last(&mut self, peers: &[usize], frame: &Frame, now: Instant) {
        for _ in 0..LAST_WORD_COPIES {
            peers.iter().for_each(|&peer| self.to(peer).push(frame.clone()));
            self.flush(now, |_| None);
        }
    }

    /// A datagram that cannot be sent is as good as lost, but the cause is kept.
    fn send(&mut self, peer: usize, datagram: &[u8], now: Instant) {
        self.traffic.sent += 1;
        let (mut has_left, mut error) = (false, None);
        for &address in self.routes.to(peer, now) {
            match self.socket.send(address, datagram) {
                Ok(()) => has_left = true,
                Err(refusal) => error = error.or(Some(refusal)),
            }
        }
        self.send_errors[peer] = error.filter(|_| !has_left).map(|error| error.to_string());
    }
}
