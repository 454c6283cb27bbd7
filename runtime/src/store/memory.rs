//! The records of a journal, and what an agent remembers besides its actors.

use crate::keys::Digest;
use crate::machine::{Input, Wait};
use anyhow::{Context, Result};
use problems::{Footprint, VarId};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, SystemTime};

/// A point in an agent's journal: so many batches were stored, the last of them by the process of this epoch.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub epoch: u64,
    pub batches: u64,
}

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
    pub has_logged_outcome: bool,
    #[serde(skip)]
    pub annex: Annex,
}

/// What a snapshot of release 0.1.0 lacks. It follows the rest, in the same record.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Annex {
    /// How many batches have been stored in this life.
    pub batches: u64,
    /// A random epoch for each start, with the batches that it began with. A journal that was cut and then
    /// carried on has the same number of batches in another epoch, so this tells the two apart.
    pub starts: Vec<Mark>,
    /// The latest point of each peer's journal on which this agent has acted.
    pub witnessed: BTreeMap<usize, Mark>,
    /// See [`crate::frame::Greeting::stamp`].
    pub stamps: BTreeMap<usize, Digest>,
    /// The peers that have been met in more than one life.
    pub restarted: BTreeSet<usize>,
    /// Whether some peer has yet to say if this agent must recover.
    pub is_asking: bool,
    pub has_rejoined: bool,
    /// Whether this is the first agent, and some peer has yet to say that it agrees with its partners.
    pub is_collecting: bool,
    /// Under a manifest, that of each party.
    pub footprints: Vec<Footprint>,
}

#[derive(Serialize, Deserialize)]
pub enum Event {
    Input(VarId, Input),
    Met(usize, u64),
    Informed(usize),
    Witnessed(usize, Mark),
    Stamped(usize, Digest),
    Admitted,
    Collected,
}

impl Memory {
    pub fn of_a_new_life() -> Result<Self> {
        let life = SystemTime::UNIX_EPOCH.elapsed().context("the clock is set before 1970")?;
        Ok(Self { life: life.as_micros() as u64, ..Self::default() })
    }

    /// Takes in all but the inputs of actors.
    pub fn record(&mut self, event: &Event) {
        let annex = &mut self.annex;
        match *event {
            Event::Input(..) => {}
            Event::Met(peer, life) => {
                if self.lives.insert(peer, life).is_some_and(|known| known != life) {
                    annex.restarted.insert(peer);
                }
                self.informed.remove(&peer);
                annex.witnessed.remove(&peer);
            }
            Event::Informed(peer) => _ = self.informed.insert(peer),
            Event::Witnessed(peer, mark) => _ = annex.witnessed.insert(peer, mark),
            Event::Stamped(peer, stamp) => _ = annex.stamps.insert(peer, stamp),
            Event::Admitted => annex.is_asking = false,
            Event::Collected => annex.is_collecting = false,
        }
    }

    pub fn begin_epoch(&mut self) -> Result<()> {
        let epoch = u64::from_ne_bytes(crate::entropy()?);
        self.annex.starts.push(Mark { epoch, batches: self.annex.batches });
        Ok(())
    }

    pub fn epoch(&self) -> u64 {
        self.annex.starts.last().map_or(0, |start| start.epoch)
    }

    /// Whether the state went through this point.
    pub fn has_passed(&self, Mark { epoch, batches }: Mark) -> bool {
        let starts = &self.annex.starts;
        let end = |at: usize| starts.get(at + 1).map_or(self.annex.batches, |next| next.batches);
        starts.iter().rposition(|start| start.epoch == epoch).is_some_and(|at| batches <= end(at))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Snapshot {
    pub fingerprint: u32,
    pub memory: Memory,
    pub states: Vec<Vec<u8>>,
    pub waits: Vec<((VarId, Wait), Duration, Input)>,
    pub log_length: Option<u64>,
}

impl Snapshot {
    pub fn encode(&self) -> Result<Vec<u8>> {
        Ok(postcard::to_allocvec(&(self, &self.memory.annex))?)
    }

    pub fn decode(record: &[u8]) -> Result<Self> {
        let (mut snapshot, rest) = postcard::take_from_bytes::<Self>(record)?;
        if !rest.is_empty() {
            snapshot.memory.annex = postcard::from_bytes(rest)?;
        }
        Ok(snapshot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_journal_that_was_cut_never_passes_the_lost_point_however_long_it_grows() {
        let mut memory = Memory::default();
        memory.begin_epoch().unwrap();
        memory.annex.batches = 5;
        let mark = |memory: &Memory| Mark { epoch: memory.epoch(), batches: memory.annex.batches };
        let (kept, mut cut) = (mark(&memory), memory.clone());
        memory.annex.batches = 6;
        let lost = mark(&memory);
        memory.begin_epoch().unwrap();
        assert!(memory.has_passed(kept) && memory.has_passed(lost));
        cut.begin_epoch().unwrap();
        cut.annex.batches = 100;
        assert!(cut.has_passed(kept) && !cut.has_passed(lost) && !cut.has_passed(mark(&memory)));
    }
}
