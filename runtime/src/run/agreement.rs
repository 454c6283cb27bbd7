//! What two processes compare before any message of the protocol passes between them.

use crate::Config;
use crate::frame::Greeting;
use crate::keys::{Digest, digest, keyed_digest};
use crate::store::Memory;
use crate::trouble::Trouble;

#[derive(Clone, Default)]
struct Standing {
    overlap: Option<Digest>,
    /// The epoch of the peer's process, once this agent has accepted its greeting.
    accepted: Option<u64>,
    is_accepted_by: bool,
}

pub struct Agreements {
    stamp: Digest,
    standings: Vec<Standing>,
}

/// What a greeting shows.
#[derive(Debug, PartialEq)]
pub enum Finding {
    Sound,
    OfTheSender(Trouble),
    OfTheReceiver(Trouble),
    /// The receiver's state is out of date, and it must rejoin in a life after this one.
    StartOver(u64),
    /// So is the sender's, as it will find.
    Outdated,
}

impl Agreements {
    /// Only an agent that can rejoin needs a stamp, and so a secret. Any other is held to its share by its journal.
    pub fn new(config: &Config, secret: Option<&[u8; 32]>) -> Self {
        Self {
            stamp: secret.map_or_else(Digest::default, |key| keyed_digest(key, &config.identity())),
            standings: vec![Standing::default(); config.peers.len()],
        }
    }

    /// For a new process at either end.
    pub fn reopen(&mut self, peer: usize) {
        self.standings[peer] =
            Standing { overlap: self.standings[peer].overlap, ..Standing::default() };
    }

    pub fn accept(&mut self, peer: usize, greeting: &Greeting) {
        self.standings[peer].accepted = Some(greeting.epoch);
    }

    /// The epoch of the peer's process, if this agent has accepted it.
    pub fn accepted(&self, peer: usize) -> Option<u64> {
        self.standings[peer].accepted
    }

    pub fn note_accepted_by(&mut self, peer: usize) {
        self.standings[peer].is_accepted_by = true;
    }

    pub fn is_accepted_by(&self, peer: usize) -> bool {
        self.standings[peer].is_accepted_by
    }

    fn overlap(&mut self, peer: usize, config: &Config) -> Digest {
        let overlap = || {
            digest(&[config.terms(), config.share.overlap(&config.peers[peer].variables)].concat())
        };
        *self.standings[peer].overlap.get_or_insert_with(overlap)
    }

    pub fn greeting(&mut self, peer: usize, config: &Config, memory: &Memory) -> Greeting {
        Greeting {
            overlap: self.overlap(peer, config),
            stamp: self.stamp,
            life: memory.life,
            epoch: memory.epoch(),
            met: memory.lives.get(&peer).copied(),
            witnessed: memory.annex.witnessed.get(&peer).copied(),
        }
    }

    pub fn judge(
        &mut self,
        peer: usize,
        theirs: &Greeting,
        (config, memory): (&Config, &Memory),
        can_rejoin: bool,
    ) -> Finding {
        let known = memory.lives.get(&peer).copied().unwrap_or(theirs.life);
        let met = theirs.met.unwrap_or(memory.life);
        let is_stale =
            met == memory.life && theirs.witnessed.is_some_and(|mark| !memory.has_passed(mark));
        if !can_rejoin && known != theirs.life {
            Finding::OfTheSender(Trouble::LostState)
        } else if !can_rejoin && met != memory.life {
            Finding::OfTheReceiver(Trouble::LostState)
        } else if memory.annex.stamps.get(&peer).is_some_and(|&stamp| stamp != theirs.stamp) {
            Finding::OfTheSender(Trouble::Changed)
        } else if theirs.overlap != self.overlap(peer, config) {
            Finding::OfTheSender(Trouble::Disagrees)
        } else if can_rejoin && (is_stale || met > memory.life) {
            Finding::StartOver(met)
        } else if is_stale {
            Finding::OfTheReceiver(Trouble::StaleJournal)
        } else if known > theirs.life {
            Finding::Outdated
        } else {
            Finding::Sound
        }
    }
}
