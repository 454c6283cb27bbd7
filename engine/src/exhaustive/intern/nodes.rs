//! A node is one actor's share of a global state: its local state and its inbox. The threads intern
//! the nodes together, and leave with each what they have worked out about it.

use super::arena::{Address, Arena, Cursor};
use super::intern_table::lock;
use prefetch_index::prefetch_index;
use smallvec::SmallVec;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64};
use std::sync::{Arc, Mutex};

pub type NodeId = Address;

/// Where a step leads that would pass the channel bound.
pub const CUT: NodeId = 0;

/// A local state, then the messages by sender. Each sender's are oldest first on a FIFO network, and
/// sorted otherwise.
pub type Key = SmallVec<[u32; 16]>;

const SHARDS: usize = 64;

/// The records that can be left with a node.
#[derive(Clone, Copy)]
pub enum Record {
    Steps,
    MacroSteps,
}

const RECORDS: usize = 2;

/// Open addressing. A slot is 0, or has the top half of a key's hash and then its node.
type Index = Arc<[AtomicU64]>;

fn empty_index(slots: usize) -> Index {
    (0..slots).map(|_| AtomicU64::new(0)).collect()
}

/// An index, and how many nodes it has.
#[repr(align(64))]
struct Shard(Mutex<(Index, usize)>);

pub struct Nodes {
    arena: Arena,
    shards: Vec<Shard>,
}

/// What one thread needs to intern nodes.
pub struct NodeWriter<'a> {
    cursor: Cursor<'a>,
    /// How many nodes it has added since this was last reset.
    pub interned: u64,
    /// Each shard's index when this thread last locked it. An old one only lacks some nodes.
    indexes: Vec<Index>,
}

impl Default for Nodes {
    fn default() -> Self {
        let index = empty_index(1);
        let shards = (0..SHARDS).map(|_| Shard(Mutex::new((index.clone(), 0)))).collect();
        Self { arena: Arena::default(), shards }
    }
}

impl Default for NodeWriter<'_> {
    fn default() -> Self {
        Self { cursor: Cursor::default(), interned: 0, indexes: vec![empty_index(1); SHARDS] }
    }
}

#[inline(always)]
pub fn home(slots: usize, hash: u64) -> usize {
    (((hash >> 32) * slots as u64) >> 32) as usize
}

/// The first slot from the hash's own on that is vacant or has a wanted node, and that node or 0.
#[inline(always)]
fn probe(index: &[AtomicU64], hash: u64, is_wanted: impl Fn(NodeId) -> bool) -> (usize, NodeId) {
    let mut place = home(index.len(), hash);
    loop {
        let slot = index[place].load(Acquire);
        if slot == 0 || (slot ^ hash) >> 32 == 0 && is_wanted(slot as NodeId) {
            return (place, slot as NodeId);
        }
        place = if place + 1 == index.len() { 0 } else { place + 1 };
    }
}

#[inline(always)]
pub fn hash(words: &[u32]) -> u64 {
    let mix = |hash: u64, word: u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    let (pairs, odd) = words.as_chunks();
    let pair = |&[low, high]: &[u32; 2]| u64::from(high) << 32 | u64::from(low);
    let hash = pairs.iter().map(pair).fold(0x243f_6a88_85a3_08d3, mix);
    mix(hash, odd.first().map_or(0, |&word| word.into()))
}

impl Nodes {
    pub fn intern<'a>(&'a self, writer: &mut NodeWriter<'a>, key: &[u32]) -> NodeId {
        self.intern_hashed(writer, key, hash(key))
    }

    /// Interns several keys, so that their cache misses overlap. An empty one gives [`CUT`].
    pub fn intern_all<'a>(
        &'a self,
        writer: &mut NodeWriter<'a>,
        keys: &[Key],
        nodes: &mut Vec<NodeId>,
    ) {
        nodes.clear();
        for keys in keys.chunks(64) {
            let hashes = &mut [0; 64][..keys.len()];
            for (slot, key) in hashes.iter_mut().zip(keys) {
                *slot = hash(key);
                let index = &writer.indexes[*slot as usize % SHARDS];
                prefetch_index(index, home(index.len(), *slot));
            }
            for &hash in &*hashes {
                self.prefetch(probe(&writer.indexes[hash as usize % SHARDS], hash, |_| true).1);
            }
            let number = |(key, &hash): (&Key, _)| match key.is_empty() {
                true => CUT,
                false => self.intern_hashed(writer, key, hash),
            };
            nodes.extend(keys.iter().zip(&*hashes).map(number));
        }
    }

    #[inline]
    fn intern_hashed<'a>(&'a self, writer: &mut NodeWriter<'a>, key: &[u32], hash: u64) -> NodeId {
        let is_same = |node| {
            let words = self.words(node);
            words.len() == key.len() && words.iter().zip(key).all(|(a, &b)| a.load(Relaxed) == b)
        };
        let own = &mut writer.indexes[hash as usize % SHARDS];
        if let (_, node @ 1..) = probe(own, hash, is_same) {
            return node;
        }
        let (index, count) = &mut *lock(&self.shards[hash as usize % SHARDS].0);
        if (*count + 1) * 3 > index.len() * 2 {
            let larger = empty_index((*count + 2) * if *count < 1 << 14 { 6 } else { 3 });
            for slot in index.iter().map(|slot| slot.load(Relaxed)).filter(|&slot| slot != 0) {
                larger[probe(&larger, slot, |_| false).0].store(slot, Relaxed);
            }
            *index = larger;
        }
        if !Arc::ptr_eq(own, index) {
            *own = index.clone();
        }
        let (place, known) = probe(index, hash, is_same);
        if known != 0 {
            return known;
        }
        let node = self.arena.write(&mut writer.cursor, &[0; RECORDS], key);
        index[place].store(hash >> 32 << 32 | u64::from(node), Release);
        (*count, writer.interned) = (*count + 1, writer.interned + 1);
        node
    }

    #[inline]
    fn words(&self, node: NodeId) -> &[AtomicU32] {
        &self.arena.read(node)[RECORDS..]
    }

    #[inline]
    pub fn key(&self, node: NodeId) -> Key {
        let (words, mut inline) = (self.words(node), [0; 16]);
        if words.len() > inline.len() {
            return words.iter().map(|word| word.load(Relaxed)).collect();
        }
        inline.iter_mut().zip(words).for_each(|(copy, word)| *copy = word.load(Relaxed));
        Key::from_buf_and_len(inline, words.len())
    }

    #[inline]
    pub fn local(&self, node: NodeId) -> u32 {
        self.words(node)[0].load(Relaxed)
    }

    #[inline]
    pub fn messages(&self, node: NodeId) -> impl ExactSizeIterator<Item = u32> {
        self.words(node)[1..].iter().map(|word| word.load(Relaxed))
    }

    #[inline]
    pub fn record(&self, node: NodeId, which: Record) -> Option<&[AtomicU32]> {
        let address = self.arena.read(node)[which as usize].load(Acquire);
        (address != 0).then(|| self.arena.read(address))
    }

    /// Leaves the words as each of these records. Two threads that race here write equal words.
    pub fn leave<'a>(
        &'a self,
        writer: &mut NodeWriter<'a>,
        node: NodeId,
        records: &[Record],
        words: &[u32],
    ) -> &'a [AtomicU32] {
        let (address, head) =
            (self.arena.write(&mut writer.cursor, &[], words), self.arena.read(node));
        records.iter().for_each(|&which| head[which as usize].store(address, Release));
        self.arena.read(address)
    }

    #[inline]
    pub fn prefetch(&self, node: NodeId) {
        self.arena.prefetch(node);
    }

    /// Asks the memory for a record, if there is one. The node itself should be in the cache.
    #[inline]
    pub fn prefetch_record(&self, node: NodeId, which: Record) -> bool {
        let address = self.arena.read(node)[which as usize].load(Relaxed);
        self.arena.prefetch(address);
        address != 0
    }

    pub fn is_full(&self) -> bool {
        self.arena.is_full()
    }
}
