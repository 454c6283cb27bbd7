//! Giving a run up, and telling the others why.

use crate::frame::Frame;
use crate::net::Network;
use crate::run::{LINGER, REPEAT_INTERVAL};
use crate::trouble::{Alarm, Silence, Trouble};
use std::collections::BTreeSet;
use std::time::{Duration, Instant};

/// The wait for peers that may never have started.
const SHORT_LINGER: Duration = Duration::from_millis(500);

pub struct Retreat {
    pub alarm: Alarm,
    pub reason: String,
    /// The peers that have yet to be told.
    unaware: BTreeSet<usize>,
    until: Instant,
}

impl Retreat {
    /// `teller` is the peer that raised the alarm, unless this agent did. The first agent passes it on to all.
    pub fn begin(alarm: Alarm, teller: Option<usize>, network: &mut Network, now: Instant) -> Self {
        let me = network.roll.me;
        let is_own = teller.is_none();
        let error = network.diagnose(alarm.culprit, now).1.filter(|_| is_own);
        let reason = network.roll.alarm(alarm, error.as_deref());
        let is_out_of_reach = |peer| match alarm.trouble {
            Trouble::Unreachable(why) => {
                is_own && peer == alarm.culprit && why != Silence::NoProgress
            }
            _ => false,
        };
        let hearers = network.roll.others().filter(|&peer| is_own || me == 0 || peer == 0);
        let unaware: BTreeSet<_> =
            hearers.filter(|&peer| Some(peer) != teller && !is_out_of_reach(peer)).collect();
        unaware.iter().for_each(|&peer| network.chase(peer, now));
        let linger =
            if matches!(alarm.trouble, Trouble::Unreachable(_)) { SHORT_LINGER } else { LINGER };
        Self { alarm, reason, unaware, until: now + linger }
    }

    pub fn note_aware(&mut self, peer: usize) {
        self.unaware.remove(&peer);
    }

    /// Returns whether the agent may leave.
    pub fn turn(&self, network: &mut Network, now: Instant) -> bool {
        network.pursue(now, Some(REPEAT_INTERVAL), |network, peer| {
            let is_unaware = self.unaware.contains(&peer);
            is_unaware.then(|| network.to(peer).push(Frame::Abort(self.alarm))).is_some()
        });
        network.flush(now, |_| None);
        self.unaware.is_empty() || now > self.until
    }
}
