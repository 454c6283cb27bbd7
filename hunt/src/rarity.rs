//! How rarely an agent has met an input in each situation.

use crate::k;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The ways in which a situation is described. See [`crate::calls::Calls::situation`].
pub const FACETS: usize = 3;
const SLOTS: usize = 1 << 13;

pub struct Rarity {
    /// Threads add to these, and they are read only between rounds.
    counts: Vec<AtomicU32>,
    boosts: Vec<u32>,
}

impl Default for Rarity {
    fn default() -> Self {
        Self { counts: (0..FACETS * SLOTS).map(|_| 0.into()).collect(), boosts: vec![1; FACETS * SLOTS] }
    }
}

fn slot(facet: usize, situation: u64) -> usize {
    facet * SLOTS + situation as usize % SLOTS
}

impl Rarity {
    pub fn count(&self, situations: [u64; FACETS]) {
        for (facet, situation) in situations.into_iter().enumerate() {
            self.counts[slot(facet, situation)].fetch_add(1, Relaxed);
        }
    }

    /// How much sooner than usual to serve an event in this situation.
    pub fn boost(&self, facet: usize, situation: u64) -> u32 {
        self.boosts[slot(facet, situation)]
    }

    /// Takes in the counts so far.
    pub fn update(&mut self) {
        let total: u64 = self.counts[..SLOTS].iter_mut().map(|count| u64::from(*count.get_mut())).sum();
        let common = (total / u64::from(k!("COMMON", 30))) as f32;
        let most = k!("BOOST", 1000) as f32;
        for (count, boost) in self.counts.iter_mut().zip(&mut self.boosts) {
            let ratio = common / (*count.get_mut() as f32 + 1.0);
            *boost = (if k!("SQ", 0) == 1 { ratio * ratio } else { ratio }).clamp(1.0, most) as u32;
            *count.get_mut() >>= u32::from(total > 1 << 28);
        }
    }
}
