//! One thread's record of answers that it has already worked out. It forgets them all when it would
//! grow too large, so each must be one that can be worked out again.

use super::pages::Pages;
use crate::Budget;
use prefetch_index::prefetch_index;

const MOST_BUCKETS: usize = 1 << 20;

/// One cache line. It has the first word of each entry, then the second of each, and so on. The first
/// word of a key is stored inverted, and is 0 where there is no entry.
type Bucket = [u32; 16];

/// A map from so many numbers to so many numbers. No key may begin with `u32::MAX`.
pub struct Memo<const KEY: usize, const VALUE: usize> {
    buckets: Pages<Bucket>,
    filled: usize,
}

/// A memo to read from, which is a little faster in a loop.
#[derive(Clone, Copy)]
pub struct View<'m, const KEY: usize, const VALUE: usize>(&'m [Bucket]);

impl<const KEY: usize, const VALUE: usize> Default for Memo<KEY, VALUE> {
    fn default() -> Self {
        Self { buckets: Pages::Small(vec![[0; 16]; 8]), filled: 0 }
    }
}

#[inline(always)]
fn home<const KEY: usize>(buckets: usize, key: [u32; KEY]) -> usize {
    let mix = |hash: u64, word| (hash ^ u64::from(word)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (((key.into_iter().fold(0, mix) >> 32) * buckets as u64) >> 32) as usize
}

impl<const KEY: usize, const VALUE: usize> View<'_, KEY, VALUE> {
    const SLOTS: usize = 16 / (KEY + VALUE);

    /// Asks the memory for what [`Self::get`] will need.
    #[inline(always)]
    pub fn prefetch(self, key: [u32; KEY]) {
        prefetch_index(self.0, home(self.0.len(), key));
    }

    #[inline(always)]
    pub fn get(self, mut key: [u32; KEY]) -> Option<[u32; VALUE]> {
        let mut at = home(self.0.len(), key);
        key[0] = !key[0];
        loop {
            let bucket = &self.0[at];
            let matches = |slot| {
                (0..KEY).fold(true, |all, w| all & (bucket[w * Self::SLOTS + slot] == key[w]))
            };
            let found =
                (0..Self::SLOTS).fold(0u32, |bits, slot| bits | u32::from(matches(slot)) << slot);
            if found != 0 {
                let slot = found.trailing_zeros() as usize;
                return Some(std::array::from_fn(|w| {
                    bucket[((KEY + w) * Self::SLOTS + slot) % 16]
                }));
            }
            if bucket[Self::SLOTS - 1] == 0 {
                return None;
            }
            at = (at + 1) & (self.0.len() - 1);
        }
    }
}

impl<const KEY: usize, const VALUE: usize> Memo<KEY, VALUE> {
    const SLOTS: usize = View::<KEY, VALUE>::SLOTS;

    #[inline(always)]
    pub fn view(&self) -> View<'_, KEY, VALUE> {
        View(self.buckets.get())
    }

    #[inline(always)]
    pub fn get(&self, key: [u32; KEY]) -> Option<[u32; VALUE]> {
        self.view().get(key)
    }

    pub fn set(&mut self, key: [u32; KEY], value: [u32; VALUE], budget: &Budget) -> [u32; VALUE] {
        if self.filled * 8 >= self.buckets.get().len() * Self::SLOTS * 5 {
            self.grow(budget);
        }
        Self::insert(self.buckets.get_mut(), key, value);
        self.filled += 1;
        value
    }

    #[inline]
    fn insert(buckets: &mut [Bucket], mut key: [u32; KEY], value: [u32; VALUE]) {
        let mut at = home(buckets.len(), key);
        while buckets[at][Self::SLOTS - 1] != 0 {
            at = (at + 1) & (buckets.len() - 1);
        }
        let slot = buckets[at][..Self::SLOTS].iter().filter(|&&word| word != 0).count();
        key[0] = !key[0];
        (0..KEY).for_each(|w| buckets[at][w * Self::SLOTS + slot] = key[w]);
        (0..VALUE).for_each(|w| buckets[at][(KEY + w) * Self::SLOTS + slot] = value[w]);
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) {
        let length = self.buckets.get().len() * 2;
        let larger = (length <= MOST_BUCKETS).then(|| Pages::zeroed(length, length, budget));
        let Some(Ok(mut larger)) = larger else {
            self.filled = 0;
            return self.buckets.get_mut().fill([0; 16]);
        };
        for bucket in self.buckets.get() {
            for slot in (0..Self::SLOTS).take_while(|&slot| bucket[slot] != 0) {
                let word = |w: usize| bucket[w * Self::SLOTS + slot];
                let key = std::array::from_fn(|w| if w == 0 { !word(0) } else { word(w) });
                Self::insert(larger.get_mut(), key, std::array::from_fn(|w| word(KEY + w)));
            }
        }
        self.buckets = larger;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_memo_that_may_not_grow_forgets_and_never_lies() {
        for (budget, keeps_all) in [(Budget::default(), true), (Budget::new(None, Some(1)), false)]
        {
            let mut memo = Memo::<2, 1>::default();
            (0..50_000).for_each(|n| _ = memo.set([n / 7, n % 7], [n], &budget));
            let kept = (0..60_000).filter_map(|n| Some((n, memo.get([n / 7, n % 7])?)));
            assert_eq!(
                kept.inspect(|&(n, value)| assert_eq!(value, [n])).count() == 50_000,
                keeps_all
            );
            assert_eq!(memo.get([49_999 / 7, 49_999 % 7]), Some([49_999]));
        }
    }
}
