//! A hash-consing table that threads share. It keeps each key once, numbered in order of arrival.

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Keys, each with something worked out from it once. Reading takes no lock.
pub struct InternTable<K, V = ()> {
    members: boxcar::Vec<(K, V)>,
    /// Each number with half of its key's hash.
    index: Mutex<HashTable<(u32, u32)>>,
}

impl<K, V> Default for InternTable<K, V> {
    fn default() -> Self {
        Self { members: boxcar::Vec::new(), index: Mutex::default() }
    }
}

impl<K: Default + Hash + Eq> InternTable<K> {
    /// One in which the default key has the number 0.
    pub fn from_default() -> Self {
        let table = Self::default();
        table.intern(K::default(), |_| ());
        table
    }
}

/// A panic in one thread reaches the caller when it is joined, so the others may carry on.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<K: Hash + Eq, V> InternTable<K, V> {
    /// The key's number. If it is new, `describe` runs outside the lock, perhaps in two threads.
    pub fn intern(&self, key: K, describe: impl FnOnce(&K) -> V) -> u32 {
        let tag = FixedState::default().hash_one(&key) as u32;
        let spread = |tag: u32| u64::from(tag) << 32 | u64::from(tag);
        let find = |index: &HashTable<(u32, u32)>, key: &K| {
            let same = |&(number, other): &(u32, u32)| other == tag && self.key(number) == key;
            index.find(spread(tag), same).map(|&(number, _)| number)
        };
        if let Some(number) = find(&lock(&self.index), &key) {
            return number;
        }
        let (value, mut index) = (describe(&key), lock(&self.index));
        find(&index, &key).unwrap_or_else(|| {
            let number = self.members.push((key, value)) as u32;
            index.insert_unique(spread(tag), (number, tag), |&(_, tag)| spread(tag));
            number
        })
    }

    pub fn key(&self, number: u32) -> &K {
        &self.members[number as usize].0
    }

    pub fn value(&self, number: u32) -> &V {
        &self.members[number as usize].1
    }

    /// Taken under the lock, so that it covers every number that any thread has been given.
    pub fn len(&self) -> u32 {
        lock(&self.index).len() as u32
    }
}
