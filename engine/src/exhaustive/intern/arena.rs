//! Records of words that threads append and share. Reading takes no lock, and nothing ever moves.

use prefetch_index::prefetch_index;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A record's block, and its place in that block. It is never 0.
pub type Address = u32;

const OFFSET_BITS: u32 = 16;
const USUAL_RECORD: usize = 8;
const SMALLEST_BLOCK: usize = 1 << 10;
/// Leaves addresses for what is written before the search next asks [`Arena::is_full`].
const MOST_BLOCKS: usize = 60_000;

#[derive(Default)]
pub struct Arena {
    blocks: boxcar::Vec<Box<[AtomicU32]>>,
}

/// The unused rest of the block that one thread writes to.
#[derive(Default)]
pub struct Cursor<'a> {
    free: &'a [AtomicU32],
    address: Address,
    block_size: usize,
}

impl Arena {
    pub fn write<'a>(&'a self, cursor: &mut Cursor<'a>, head: &[u32], rest: &[u32]) -> Address {
        let length = head.len() + rest.len();
        if cursor.free.len() <= length {
            cursor.block_size = (cursor.block_size * 2).clamp(SMALLEST_BLOCK, 1 << OFFSET_BITS);
            let words = (0..cursor.block_size.max(length + 2)).map(|_| AtomicU32::new(0));
            let block = self.blocks.push(words.collect());
            cursor.address =
                u32::try_from(block << OFFSET_BITS | 1).expect("the arena is not full");
            cursor.free = &self.blocks[block][1..];
        }
        let (record, free) = cursor.free.split_at(length + 1);
        record[0].store(length as u32, Relaxed);
        for (slots, words) in [(&record[1..], head), (&record[1 + head.len()..], rest)] {
            slots.iter().zip(words).for_each(|(slot, &word)| slot.store(word, Relaxed));
        }
        cursor.free = free;
        let next = cursor.address + record.len() as u32;
        std::mem::replace(&mut cursor.address, next)
    }

    /// The address must have come from its writer through a lock or a release.
    #[inline]
    pub fn read(&self, address: Address) -> &[AtomicU32] {
        let block = &self.blocks[(address >> OFFSET_BITS) as usize];
        let record = &block[address as usize % (1 << OFFSET_BITS)..];
        &record[1..][..record[0].load(Relaxed) as usize]
    }

    #[inline]
    pub fn prefetch(&self, address: Address) {
        if let Some(block) = self.blocks.get((address >> OFFSET_BITS) as usize) {
            let offset = address as usize % (1 << OFFSET_BITS);
            prefetch_index(block, offset);
            prefetch_index(block, offset + USUAL_RECORD);
        }
    }

    pub fn is_full(&self) -> bool {
        self.blocks.count() > MOST_BLOCKS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_of_any_length_read_back() {
        let (arena, mut cursor) = (Arena::default(), Cursor::default());
        let lengths = [0, 1, 1_020, 5, 70_000, 0, 65_533, 3, 65_534, 2];
        let records = lengths.map(|length| (0..length).collect::<Vec<u32>>());
        let addresses = records.each_ref().map(|record| arena.write(&mut cursor, &[], record));
        for (address, record) in addresses.into_iter().zip(records) {
            assert!(address != 0 && arena.read(address).iter().map(|w| w.load(Relaxed)).eq(record));
        }
    }
}
