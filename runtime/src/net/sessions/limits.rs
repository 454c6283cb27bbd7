//! What keeps repeats and junk cheap.

use std::time::{Duration, Instant};

/// The counters of a session's datagrams that have been seen.
#[derive(Clone, Copy, Default)]
pub struct Window {
    highest: u64,
    /// Bit k is set if counter `highest - k` has been seen.
    seen: u128,
}

impl Window {
    /// Whether the counter is new. One that is far behind the highest counts as seen.
    pub fn admit(&mut self, counter: u64) -> bool {
        let shifted = |bits: u128, by: u64| bits.checked_shl(by.try_into().ok()?);
        if counter > self.highest {
            self.seen = shifted(self.seen, counter - self.highest).unwrap_or(0);
            self.highest = counter;
        }
        let bit = shifted(1, self.highest - counter).unwrap_or(0);
        let is_new = bit & !self.seen != 0;
        self.seen |= bit;
        is_new
    }
}

/// Allows so many acts a second, and as many at once.
#[derive(Clone, Copy, Default)]
pub struct Allowance<const RATE: u32> {
    /// When all that has been spent will be earned back.
    settled: Option<Instant>,
}

impl<const RATE: u32> Allowance<RATE> {
    pub fn spend(&mut self, now: Instant) -> bool {
        const SECOND: Duration = Duration::from_secs(1);
        let settled = self.settled.map_or(now, |settled| settled.max(now)) + SECOND / RATE;
        let is_allowed = settled <= now + SECOND;
        if is_allowed {
            self.settled = Some(settled);
        }
        is_allowed
    }
}
