//! A node is one actor's share of a global state: its local state and its inbox. The threads number
//! the nodes together, and leave with each what they have worked out about it.

use super::arena::{Address, Arena, Pen};
use super::numbering::lock;
use hashbrown::HashTable;
use smallvec::SmallVec;
use std::sync::Mutex;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

pub type NodeId = Address;

/// Where a step leads that would pass the channel bound.
pub const CUT: NodeId = 0;

/// A local state, then the letters by sender. Each sender's are oldest first on a FIFO network, and
/// sorted otherwise.
pub type Key = SmallVec<[u32; 16]>;

const SHARDS: usize = 64;

/// The records that can be left with a node.
#[derive(Clone, Copy)]
pub enum Record {
    Steps,
    Menu,
}

const RECORDS: usize = 2;

/// Each node with half of its key's hash.
#[derive(Default)]
#[repr(align(64))]
struct Shard(Mutex<HashTable<(NodeId, u32)>>);

pub struct Nodes {
    arena: Arena,
    index: Vec<Shard>,
}

impl Default for Nodes {
    fn default() -> Self {
        Self { arena: Arena::default(), index: (0..SHARDS).map(|_| Shard::default()).collect() }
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
    /// The key's node, and whether it is new.
    pub fn number<'a>(&'a self, pen: &mut Pen<'a>, key: &[u32]) -> (NodeId, bool) {
        let hash = hash(key);
        let (tag, spread) = ((hash >> 32) as u32, |tag| u64::from(tag) << 32 | u64::from(tag));
        let mut index = lock(&self.index[hash as usize % SHARDS].0);
        let is_same = |&(node, other): &(NodeId, u32)| {
            other == tag && self.words(node).iter().map(|w| w.load(Relaxed)).eq(key.iter().copied())
        };
        if let Some(&(node, _)) = index.find(spread(tag), is_same) {
            return (node, false);
        }
        let node = self.arena.write(pen, &[0; RECORDS], key);
        index.insert_unique(spread(tag), (node, tag), |&(_, tag)| spread(tag));
        (node, true)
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
    pub fn letters(&self, node: NodeId) -> impl ExactSizeIterator<Item = u32> {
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
        pen: &mut Pen<'a>,
        node: NodeId,
        records: &[Record],
        words: &[u32],
    ) -> &'a [AtomicU32] {
        let (address, head) = (self.arena.write(pen, &[], words), self.arena.read(node));
        records.iter().for_each(|&which| head[which as usize].store(address, Release));
        self.arena.read(address)
    }

    #[inline]
    pub fn prefetch(&self, node: NodeId) {
        self.arena.prefetch(node);
    }

    pub fn is_full(&self) -> bool {
        self.arena.is_full()
    }
}
