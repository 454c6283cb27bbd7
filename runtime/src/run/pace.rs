//! How much may be on its way to one peer.
//!
//! A link has a window for each pair of actors, and two agents may have thousands of pairs. If all sent their
//! windows at once, the peer's socket would overflow, and their repeats would keep it so.

use crate::host::Parcel;
use crate::machine::Packet;
use problems::VarId;
use std::collections::{HashSet, VecDeque};
use std::time::{Duration, Instant};

/// After so many bytes, the rest waits for an acknowledgement.
const BURST: usize = 8_000;
/// About what a parcel takes besides its message.
const OVERHEAD: usize = 12;

#[derive(Clone, Default)]
pub struct Pace {
    /// The bytes that have been sent since the last acknowledgement, and when the last of them were.
    sent: Option<(usize, Instant)>,
    held: VecDeque<Parcel>,
    /// A link repeats what is held too, as it cannot know.
    numbers: HashSet<(VarId, VarId, u64)>,
}

fn describe(Parcel { from, to, packet }: &Parcel) -> Option<((VarId, VarId, u64), usize)> {
    let Packet::Data(number, piece) = packet else { return None };
    Some(((*from, *to, *number), piece.bytes.len() + OVERHEAD))
}

impl Pace {
    fn is_spent(&self) -> bool {
        self.sent.is_some_and(|(bytes, _)| bytes >= BURST)
    }

    fn spend(&mut self, size: usize, now: Instant) {
        self.sent = Some((self.sent.map_or(0, |(bytes, _)| bytes) + size, now));
    }

    /// Returns the parcel if it may go now.
    pub fn admit(&mut self, parcel: Parcel, now: Instant) -> Option<Parcel> {
        let Some((number, size)) = describe(&parcel) else { return Some(parcel) };
        if self.held.is_empty() && !self.is_spent() {
            self.spend(size, now);
            return Some(parcel);
        }
        self.held.extend(self.numbers.insert(number).then_some(parcel));
        None
    }

    pub fn note_acknowledgement(&mut self) {
        self.sent = None;
    }

    /// When a burst with no acknowledgement counts as lost, if anything waits for that.
    pub fn next_due(&self, patience: Duration) -> Option<Instant> {
        self.sent.filter(|_| !self.held.is_empty()).map(|(_, when)| when + patience)
    }

    /// The next held parcel, if it may go now.
    pub fn release(&mut self, patience: Duration, now: Instant) -> Option<Parcel> {
        if self.next_due(patience).is_some_and(|due| due <= now) {
            self.sent = None;
        }
        let parcel = (!self.is_spent()).then(|| self.held.pop_front())??;
        let (number, size) = describe(&parcel)?;
        self.numbers.remove(&number);
        self.spend(size, now);
        Some(parcel)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use models::layers::split::Piece;

    #[test]
    fn a_flood_leaves_in_bursts_in_order_and_without_its_repeats() {
        let (mut pace, now, patience) = (Pace::default(), Instant::now(), Duration::from_secs(1));
        let parcel = |packet| Parcel { from: VarId(0), to: VarId(1), packet };
        let piece = Piece { is_last: true, bytes: vec![0; BURST / 4 - OVERHEAD] };
        let data = |numbers: std::ops::Range<u64>| -> Vec<_> {
            numbers.map(|number| parcel(Packet::Data(number, piece.clone()))).collect()
        };
        let flood = [data(0..10), data(4..10)].concat();
        assert_eq!(
            Vec::from_iter(flood.into_iter().filter_map(|p| pace.admit(p, now))),
            data(0..4)
        );
        assert!(pace.admit(parcel(Packet::Ack(1)), now).is_some());
        let burst = |pace: &mut Pace, when| {
            Vec::from_iter(std::iter::from_fn(|| pace.release(patience, when)))
        };
        assert_eq!(burst(&mut pace, now), []);
        pace.note_acknowledgement();
        assert_eq!(burst(&mut pace, now), data(4..8));
        assert_eq!(burst(&mut pace, now + patience), data(8..10));
    }
}
