//! Sessions: keys of their own for each pair of processes, over a network that loses and repeats.
//!
//! A datagram starts with a version, a kind, and the sender's number (2 bytes). Then comes Noise's first
//! message; or an index (8) and Noise's second; or an index, a counter (8) and sealed frames.
//!
//! Either end may begin, and repeats its first message in place of whatever it has to send. That message
//! could be a replay, so the responder only *offers* a session, which goes *live* with the first datagram
//! sealed under it. A live session shows that its process ran after the handshake began at this end. So
//! when one of a new process goes live, all earlier handshakes are dropped, and no clock is compared.

mod limits;
mod noise;

pub use noise::Keys;

use crate::entropy;
use crate::frame::Frame;
use crate::keys::Digest;
use crate::trouble::Silence;
use anyhow::Result;
use limits::{Allowance, Window};
use noise::{Index, Opening, TAG};
use snow::{HandshakeState, StatelessTransportState};
use std::time::{Duration, Instant};

pub const MAX_DATAGRAM: usize = 1_200;
const VERSION: u8 = 2;
const INITIATION: u8 = 1;
pub const RESPONSE: u8 = 2;
const SEALED: u8 = 3;
const HEADER: usize = 20;
/// Of live sessions with a peer, and of offers to it.
const MOST_KEPT: usize = 4;
/// Handshake messages read each second from the address of a peer, and from all other addresses together.
const PEER_RATE: u32 = 20;
const STRANGER_RATE: u32 = 200;
/// A peer may have dropped the session if so many datagrams in a row get no reply.
const MOST_UNANSWERED: u32 = 4;

#[derive(Debug, PartialEq)]
pub enum Arrival {
    /// `is_new` if this is the first that is heard of the peer's process.
    Fresh {
        peer: usize,
        is_new: bool,
        frames: Vec<Frame>,
    },
    /// A handshake, perhaps an old one, and the reply to the peer.
    Initiation {
        peer: usize,
        reply: Vec<u8>,
    },
    /// It claims to be from this peer, under a session that this process does not have.
    Stale {
        peer: usize,
    },
    Replayed,
    /// It shows this fault of the peer, if that is who sent it. Any reply goes back to where it came from.
    Refused {
        peer: Option<usize>,
        fault: Silence,
        reply: Option<Vec<u8>>,
    },
    /// Garbled, forged, or over the allowance for handshakes.
    Forged,
}

struct Session {
    cipher: StatelessTransportState,
    index: Index,
    theirs: Opening,
    sent: u64,
    window: Window,
    /// The peer's first message and the reply, if this end responded.
    exchange: Option<(Vec<u8>, Vec<u8>)>,
}

struct Attempt {
    handshake: HandshakeState,
    index: Index,
    datagram: Vec<u8>,
    replies: Allowance<PEER_RATE>,
}

#[derive(Default)]
struct Pair {
    attempt: Option<Attempt>,
    attempts: Allowance<PEER_RATE>,
    initiations: Allowance<PEER_RATE>,
    offered: Vec<Session>,
    /// All with one process. The last is used for sending.
    live: Vec<Session>,
    /// How many datagrams have had no reply, and since when.
    unanswered: Option<(u32, Instant)>,
}

impl Pair {
    /// Returns whether the session is with a new process.
    fn go_live(&mut self, session: Session) -> bool {
        let is_same = |other: &Session| other.theirs.incarnation == session.theirs.incarnation;
        let is_new = !self.live.last().is_some_and(is_same);
        self.live.retain(is_same);
        self.offered.retain(is_same);
        (self.attempt, self.unanswered) = (None, None);
        keep(&mut self.live, session);
        is_new
    }
}

fn keep(sessions: &mut Vec<Session>, session: Session) {
    sessions.drain(..sessions.len().saturating_sub(MOST_KEPT - 1));
    sessions.push(session);
}

fn header(kind: u8, sender: usize) -> [u8; 4] {
    let [high, low] = spelled(sender);
    [VERSION, kind, high, low]
}

pub struct Sessions {
    keys: Keys,
    terms: Digest,
    me: usize,
    incarnation: [u8; 8],
    /// How long a session may get no reply before another is tried.
    patience: Duration,
    pairs: Vec<Pair>,
    strangers: Allowance<STRANGER_RATE>,
}

fn spelled(peer: usize) -> [u8; 2] {
    (peer as u16).to_be_bytes()
}

fn number([high, low]: [u8; 2]) -> usize {
    u16::from_be_bytes([high, low]).into()
}

impl Sessions {
    pub fn new(
        keys: Keys,
        terms: Digest,
        (me, peers): (usize, usize),
        patience: Duration,
    ) -> Result<Self> {
        let pairs = (0..peers).map(|_| Pair::default()).collect();
        Ok(Self {
            keys,
            terms,
            me,
            incarnation: entropy()?,
            patience,
            pairs,
            strangers: Allowance::default(),
        })
    }

    /// Drops all sessions, and meets the peers as a new process would.
    pub fn start_anew(&mut self) -> Result<()> {
        self.pairs.fill_with(Pair::default);
        entropy().map(|incarnation| self.incarnation = incarnation)
    }

    fn opening(&self, peer: usize) -> Option<Opening> {
        let mut index: Index = entropy().ok()?;
        index[..2].copy_from_slice(&spelled(peer));
        let (sender, receiver) = (spelled(self.me), spelled(peer));
        Some(Opening { index, incarnation: self.incarnation, sender, receiver, terms: self.terms })
    }

    /// As few datagrams as hold the frames, and at least one. With no live session the frames are dropped,
    /// and the handshake is sent instead.
    pub fn seal(&mut self, peer: usize, frames: &[Frame], now: Instant) -> Vec<Vec<u8>> {
        let (start, pair) = (header(SEALED, self.me), &mut self.pairs[peer]);
        let Some(session) = pair.live.last_mut() else {
            return Vec::from_iter(self.initiate(peer, now));
        };
        let (mut datagrams, mut content) = (Vec::new(), Vec::with_capacity(MAX_DATAGRAM));
        for frame in frames {
            let before = content.len();
            content = postcard::to_extend(frame, content).expect("frames are plain data");
            if HEADER + content.len() + TAG > MAX_DATAGRAM {
                datagrams.push(session.encrypt(&start, content.drain(..before).as_slice()));
            }
        }
        datagrams.push(session.encrypt(&start, &content));
        let (count, since) = pair.unanswered.get_or_insert((0, now));
        *count = count.saturating_add(1);
        if *count > MOST_UNANSWERED && now - *since > self.patience {
            datagrams.extend(self.initiate(peer, now));
        }
        datagrams
    }

    fn initiate(&mut self, peer: usize, now: Instant) -> Option<Vec<u8>> {
        if self.pairs[peer].attempt.is_none() && self.pairs[peer].attempts.spend(now) {
            let (mut handshake, opening) = (self.keys.initiator(peer)?, self.opening(peer)?);
            let datagram =
                [header(INITIATION, self.me).into(), noise::write(&mut handshake, &opening)?]
                    .concat();
            let replies = Allowance::default();
            self.pairs[peer].attempt =
                Some(Attempt { handshake, index: opening.index, datagram, replies });
        }
        Some(self.pairs[peer].attempt.as_ref()?.datagram.clone())
    }

    /// `resident` gives the peer that should have the address from which the datagram came.
    pub fn open(
        &mut self,
        datagram: &[u8],
        resident: impl FnOnce() -> Option<usize>,
        now: Instant,
    ) -> Arrival {
        let Some((&[version, kind, high, low], body)) = datagram.split_first_chunk() else {
            return Arrival::Forged;
        };
        let claimed = number([high, low]);
        let arrival = match (version, kind) {
            (VERSION, INITIATION) if body.len() == self.keys.initiation() => {
                self.respond(claimed, body, resident(), now)
            }
            (VERSION, RESPONSE) => self.conclude(claimed, body, now),
            (VERSION, SEALED) => self.unseal(claimed, datagram),
            // The other kind of handshake has another length.
            (VERSION, INITIATION) => {
                Some(Arrival::Refused { peer: None, fault: Silence::WrongKey, reply: None })
            }
            // Release 0.1.0 put the sender's number right after the version.
            (1, _) if resident() == Some(number([kind, high])) => {
                Some(Arrival::Refused { peer: None, fault: Silence::OtherVersion, reply: None })
            }
            _ => None,
        };
        arrival.unwrap_or(Arrival::Forged)
    }

    fn is_peer(&self, peer: usize) -> bool {
        peer < self.pairs.len() && peer != self.me
    }

    fn respond(
        &mut self,
        claimed: usize,
        message: &[u8],
        resident: Option<usize>,
        now: Instant,
    ) -> Option<Arrival> {
        let reply_of = |s: &Session| {
            s.exchange
                .as_ref()
                .filter(|(first, _)| first == message)
                .map(|(_, reply)| reply.clone())
        };
        if let Some(pair) = self.pairs.get(claimed) {
            if let Some(reply) = pair.offered.iter().find_map(reply_of) {
                return Some(Arrival::Initiation { peer: claimed, reply });
            } else if pair.live.iter().find_map(reply_of).is_some() {
                return Some(Arrival::Replayed);
            }
        }
        match resident {
            Some(peer) => self.pairs[peer].initiations.spend(now),
            None => self.strangers.spend(now),
        }
        .then_some(())?;
        let mut handshake = self.keys.responder()?;
        let suspect = Some(claimed).filter(|&peer| self.is_peer(peer));
        let Some(theirs) = noise::read(&mut handshake, message) else {
            return Some(Arrival::Refused { peer: suspect, fault: Silence::WrongKey, reply: None });
        };
        (number(theirs.sender) == claimed).then_some(())?;
        let author = self.keys.author(&handshake, claimed).filter(|&peer| self.is_peer(peer));
        let opening = self.opening(claimed)?;
        let reply = [
            header(RESPONSE, number(theirs.receiver)).into(),
            theirs.index.into(),
            noise::write(&mut handshake, &opening)?,
        ]
        .concat();
        if theirs.terms != self.terms {
            // The reply lets the other end see this too. It is no longer than the first message but for its index.
            return Some(Arrival::Refused {
                peer: author.or(suspect),
                fault: Silence::OtherTerms,
                reply: Some(reply),
            });
        }
        // A party's key speaks for that party alone.
        let peer = author.filter(|&author| author == claimed)?;
        if number(theirs.receiver) != self.me {
            return Some(Arrival::Refused {
                peer: Some(peer),
                fault: Silence::Misaddressed,
                reply: Some(reply),
            });
        }
        let session =
            Session::new(handshake, opening.index, theirs, Some((message.into(), reply.clone())))?;
        keep(&mut self.pairs[peer].offered, session);
        Some(Arrival::Initiation { peer, reply })
    }

    fn conclude(&mut self, claimed: usize, body: &[u8], now: Instant) -> Option<Arrival> {
        let (index, message) =
            body.split_first_chunk::<8>().filter(|(_, m)| m.len() == noise::RESPONSE)?;
        let peer = number([index[0], index[1]]);
        let pair = self.pairs.get_mut(peer).filter(|_| claimed == peer)?;
        let Some(attempt) = pair.attempt.as_mut().filter(|attempt| attempt.index == *index) else {
            return Some(Arrival::Replayed);
        };
        attempt.replies.spend(now).then_some(())?;
        let theirs = noise::read(&mut attempt.handshake, message)?;
        let Attempt { handshake, index, .. } = pair.attempt.take()?;
        let refused = |fault| Some(Arrival::Refused { peer: Some(peer), fault, reply: None });
        if theirs.terms != self.terms {
            return refused(Silence::OtherTerms);
        } else if number(theirs.sender) != peer {
            return refused(Silence::Misaddressed);
        }
        let is_new = pair.go_live(Session::new(handshake, index, theirs, None)?);
        Some(Arrival::Fresh { peer, is_new, frames: Vec::new() })
    }

    fn unseal(&mut self, peer: usize, datagram: &[u8]) -> Option<Arrival> {
        let (header, sealed) =
            datagram.split_first_chunk::<HEADER>().filter(|_| self.is_peer(peer))?;
        let (pair, index) = (&mut self.pairs[peer], &header[4..12]);
        let has_index = |session: &Session| session.index == index;
        let offer = pair.offered.iter().position(has_index);
        let Some(session) = pair.live.iter_mut().chain(&mut pair.offered).find(|s| has_index(s))
        else {
            return (index[..2] == spelled(peer)).then_some(Arrival::Stale { peer });
        };
        let (counter, mut content) = (u64::from_be_bytes(*header.last_chunk()?), [0; MAX_DATAGRAM]);
        let length = session
            .cipher
            .read_message_with_additional_data(counter, header, sealed, &mut content)
            .ok()?;
        if !session.window.admit(counter) {
            return Some(Arrival::Replayed);
        }
        let (mut frames, mut rest) = (Vec::new(), &content[..length]);
        while !rest.is_empty() {
            let frame;
            (frame, rest) = postcard::take_from_bytes(rest).ok()?;
            frames.push(frame);
        }
        let confirmed = offer.map(|at| pair.offered.remove(at));
        let is_new = confirmed.is_some_and(|session| pair.go_live(session));
        pair.unanswered = None;
        Some(Arrival::Fresh { peer, is_new, frames })
    }
}

impl Session {
    fn new(
        handshake: HandshakeState,
        index: Index,
        theirs: Opening,
        exchange: Option<(Vec<u8>, Vec<u8>)>,
    ) -> Option<Self> {
        let cipher = handshake.into_stateless_transport_mode().ok()?;
        Some(Self { cipher, index, theirs, sent: 0, window: Window::default(), exchange })
    }

    fn encrypt(&mut self, start: &[u8], content: &[u8]) -> Vec<u8> {
        self.sent += 1;
        let mut datagram = Vec::with_capacity(HEADER + content.len() + TAG);
        [start, &self.theirs.index, &self.sent.to_be_bytes()]
            .iter()
            .for_each(|part| datagram.extend(*part));
        datagram.resize(HEADER + content.len() + TAG, 0);
        let (header, sealed) = datagram.split_at_mut(HEADER);
        self.cipher
            .write_message_with_additional_data(self.sent, header, content, sealed)
            .expect("a datagram is far below the cipher's limits");
        datagram
    }
}

#[cfg(test)]
mod tests;
