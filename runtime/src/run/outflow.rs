//! Which of the actors' parcels go to the peers, and what happens when too many wait.

use super::Run;
use crate::frame::{Frame, Said};
use crate::host::Parcel;
use crate::machine::Packet;
use crate::net::Network;
use crate::trouble::{Alarm, Trouble};
use std::collections::HashSet;
use std::time::{Duration, Instant};

/// Protocols can spin for ever while one peer is silent, and queue messages for it on each lap. So
/// past this backlog in one channel, and while a peer owes an acknowledgement for this long, each turn pauses.
const THROTTLE_BACKLOG: usize = 2_000;
const THROTTLE_PAUSE: Duration = Duration::from_millis(200);
const MAX_BACKLOG: usize = 250_000;

impl Run {
    pub(super) fn post(&mut self, mut parcels: Vec<Parcel>, network: &mut Network, now: Instant) {
        // A channel's last acknowledgement covers those before it.
        let mut acknowledged = HashSet::new();
        parcels.reverse();
        parcels
            .retain(|p| !matches!(p.packet, Packet::Ack(_)) || acknowledged.insert((p.from, p.to)));
        let (is_withholding, batches) = (self.is_withholding(), self.host.memory.annex.batches);
        let frame = |parcel| Frame::Agreed(Said::Parcel(batches, parcel));
        for parcel in parcels.into_iter().rev() {
            let (peer, is_data) =
                (self.owners[parcel.to.index()], matches!(parcel.packet, Packet::Data(..)));
            if !self.is_open(peer) || (is_data && is_withholding) {
                continue;
            } else if is_data {
                network.watch.sent_data(peer, now);
            }
            let parcel =
                self.agreements.accepted(peer).and_then(|_| self.paces[peer].admit(parcel, now));
            network.to(peer).extend(parcel.map(frame));
        }
        for (peer, pace) in self.paces.iter_mut().enumerate() {
            while let Some(parcel) = pace.release(self.config.settings.resend(), now) {
                network.to(peer).push(frame(parcel));
            }
        }
    }

    pub(super) fn mind_backlog(&mut self, network: &Network, now: Instant) {
        let backlog = self.host.backlog();
        let is_spinning = backlog > THROTTLE_BACKLOG
            && (backlog > MAX_BACKLOG / 2 || self.host.has_backlog_over(THROTTLE_BACKLOG));
        match is_spinning.then(|| network.watch.slowest(now)).flatten() {
            Some((culprit, _)) if backlog > MAX_BACKLOG => {
                self.alarm.get_or_insert(Alarm {
                    witness: self.config.me(),
                    culprit,
                    trouble: Trouble::Backlog,
                });
            }
            Some((_, wait)) if wait > THROTTLE_PAUSE => std::thread::sleep(THROTTLE_PAUSE),
            _ => {}
        }
    }
}
