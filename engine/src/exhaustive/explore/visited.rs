//! The visited set. Its states are stored whole, so that none can be missed.
//!
//! They are spread over shards, each behind its own lock. A thread gathers states for a shard in a
//! [`Batch`] and adds them together, so that locks are rare and cache misses overlap.

use crate::exhaustive::intern::{Pages, hash, home, lock};
use crate::exhaustive::step::with_width;
use crate::{Budget, Stop};
use prefetch_index::prefetch_index;
use std::ops::Range;
use std::sync::Mutex;

/// As many as a `u64` has bits, so that a set of shards is one word.
pub const SHARDS: usize = 64;
const STATES_IN_A_CHUNK: usize = 512;
const STATES_IN_A_BATCH: usize = 128;
/// A batch grows to this many states rather than wait for its shard.
const STATES_WORTH_WAITING: usize = 64 * STATES_IN_A_BATCH;

/// One more than the actor whose step asks for a state to be checked, or 0. One way to a state that
/// does not ask is enough to skip the check. So the least note wins, whichever thread comes first.
pub type Note = u16;

/// A run of states in one shard, all of one level. It is the unit of work.
#[derive(Clone)]
pub struct Chunk {
    shard: usize,
    states: Range<usize>,
}

/// States on their way to one shard, or a thread's copy of a chunk.
#[derive(Default)]
pub struct Batch {
    pub rows: Vec<u32>,
    pub notes: Vec<Note>,
}

impl Batch {
    /// Adds a state, and says whether it is time to flush the batch.
    #[inline(always)]
    pub fn push(&mut self, state: &[u32], note: Note) -> bool {
        self.rows.extend_from_slice(state);
        self.notes.push(note);
        self.notes.len().is_multiple_of(STATES_IN_A_BATCH)
    }
}

#[derive(Default)]
#[repr(align(128))]
struct Shard {
    rows: Pages<u32>,
    states: usize,
    /// Open addressing. A slot is 0, or has a row's number plus 1 in its low bits, and as many bits
    /// of the row's hash as fit above them.
    index: Pages<u32>,
    /// The notes of the level being gathered, and of the one before.
    gathered: Vec<Note>,
    closed: Vec<Note>,
}

pub struct VisitedSet {
    shards: Vec<Mutex<Shard>>,
    width: usize,
}

/// The bits of a slot that number a row.
fn number_bits(slots: usize) -> u32 {
    (slots.next_power_of_two() - 1) as u32
}

impl VisitedSet {
    pub fn new(width: usize) -> Self {
        Self { shards: (0..SHARDS).map(|_| Mutex::default()).collect(), width }
    }

    /// The first node all but decides, so that states that need the same lookups are expanded together.
    /// The others have a small say, in case it seldom changes.
    #[inline(always)]
    pub fn shard_of(state: &[u32]) -> usize {
        let mix = |word: u32| word.wrapping_mul(0x9e37_79b1) as usize;
        let Some((&first, others)) = state.split_first() else { return 0 };
        mix(first) >> 27 << 1 | mix(others.iter().fold(0, |all, node| all ^ node)) >> 31
    }

    /// Empties the batch into its shard, and returns how many of its states were new. Unless told to
    /// wait, it leaves a small batch as it is while the shard is busy.
    pub fn add(
        &self,
        shard: usize,
        batch: &mut Batch,
        wait: bool,
        budget: &Budget,
    ) -> Result<u64, Stop> {
        let mut shard = match self.shards[shard].try_lock() {
            Ok(shard) => shard,
            Err(_) if wait || batch.notes.len() >= STATES_WORTH_WAITING => {
                lock(&self.shards[shard])
            }
            Err(_) => return Ok(0),
        };
        let before = shard.states;
        with_width!(self.width, |width| shard.add(batch, width, budget))?;
        batch.rows.clear();
        batch.notes.clear();
        Ok((shard.states - before) as u64)
    }

    /// Closes the level that was gathered in these shards, and lists its chunks.
    pub fn close_level(&self, shards: u64, chunks: &mut Vec<Chunk>) {
        for number in crate::findings::bits(shards) {
            let shard = &mut *lock(&self.shards[number]);
            let end = shard.states;
            for start in (end - shard.gathered.len()..end).step_by(STATES_IN_A_CHUNK) {
                chunks.push(Chunk {
                    shard: number,
                    states: start..end.min(start + STATES_IN_A_CHUNK),
                });
            }
            shard.closed = std::mem::take(&mut shard.gathered);
        }
    }

    /// Copies a chunk out. The notes are 0 unless it is of its shard's last closed level.
    pub fn read(&self, Chunk { shard, states }: &Chunk, copy: &mut Batch) {
        let shard = lock(&self.shards[*shard]);
        copy.rows.clear();
        copy.rows.extend(&shard.rows.get()[states.start * self.width..states.end * self.width]);
        copy.notes.clear();
        match states.start.checked_sub(shard.states - shard.gathered.len() - shard.closed.len()) {
            Some(first) => copy.notes.extend(&shard.closed[first..][..states.len()]),
            None => copy.notes.resize(states.len(), 0),
        }
    }

    /// Frees all but the rows. Only [`Self::read`] works afterwards.
    pub fn seal(&self) {
        for shard in &self.shards {
            let shard = &mut *lock(shard);
            (shard.index, shard.gathered, shard.closed) = Default::default();
        }
    }
}

impl Shard {
    #[inline(always)]
    fn add(&mut self, batch: &Batch, width: usize, budget: &Budget) -> Result<(), Stop> {
        self.make_room(self.states + batch.notes.len(), width, budget)?;
        let (index, stored) = (self.index.get_mut(), self.rows.get_mut());
        let (numbers, first) = (number_bits(index.len()), self.states - self.gathered.len());
        let row = |at: usize| &batch.rows[at * width..][..width];
        for start in (0..batch.notes.len()).step_by(STATES_IN_A_BATCH) {
            let count = STATES_IN_A_BATCH.min(batch.notes.len() - start);
            let hashes = &mut [0; STATES_IN_A_BATCH][..count];
            for (slot, at) in hashes.iter_mut().zip(start..) {
                *slot = hash(row(at));
                prefetch_index(&*index, home(index.len(), *slot));
            }
            // The first slot that is vacant or may hold the state. Later states can only fill it.
            let places = &mut [0; STATES_IN_A_BATCH][..count];
            for (place, &hash) in places.iter_mut().zip(&*hashes) {
                *place = home(index.len(), hash);
                while index[*place] != 0 && (index[*place] ^ hash as u32) & !numbers != 0 {
                    *place = if *place + 1 == index.len() { 0 } else { *place + 1 };
                }
                let number = (index[*place] & numbers).saturating_sub(1) as usize;
                prefetch_index(&*stored, number * width);
                prefetch_index(&self.gathered, number.saturating_sub(first));
            }
            for (at, (&hash, &(mut place))) in (start..).zip(hashes.iter().zip(&*places)) {
                let tag = hash as u32 & !numbers;
                loop {
                    let slot = index[place];
                    if slot == 0 {
                        stored[self.states * width..][..width].copy_from_slice(row(at));
                        self.gathered.push(batch.notes[at]);
                        self.states += 1;
                        index[place] = tag | self.states as u32;
                        break;
                    }
                    let number = (slot & numbers) as usize - 1;
                    if slot & !numbers == tag && stored[number * width..][..width] == *row(at) {
                        if let Some(note) = self.gathered.get_mut(number.wrapping_sub(first)) {
                            *note = batch.notes[at].min(*note);
                        }
                        break;
                    }
                    place = if place + 1 == index.len() { 0 } else { place + 1 };
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn make_room(&mut self, states: usize, width: usize, budget: &Budget) -> Result<(), Stop> {
        if states >= 1 << 30 {
            return Err(Stop::StateLimit);
        }
        let (words, filled) = (states * width, self.states * width);
        if words > self.rows.get().len() {
            let mut rows = Pages::zeroed(words * 4, words, budget)?;
            rows.get_mut()[..filled].copy_from_slice(&self.rows.get()[..filled]);
            self.rows = rows;
        }
        if states * 4 > self.index.get().len() * 3 {
            // A small index grows fast, to save time, and a large one slowly, to save memory.
            let length = if states < 1 << 17 { states * 5 } else { states * 9 / 4 };
            self.index = Pages::zeroed(length, length, budget)?;
            let (index, rows, numbers) =
                (self.index.get_mut(), self.rows.get(), number_bits(length));
            for number in 0..self.states {
                let hash_of = |number: usize| hash(&rows[number * width..][..width]);
                prefetch_index(&*index, home(length, hash_of(self.states.min(number + 17) - 1)));
                let hash = hash_of(number);
                let mut place = home(length, hash);
                while index[place] != 0 {
                    place = if place + 1 == length { 0 } else { place + 1 };
                }
                index[place] = hash as u32 & !numbers | (number as u32 + 1);
            }
        }
        Ok(())
    }
}
