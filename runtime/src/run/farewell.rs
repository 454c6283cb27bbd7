//! The end of a run: when the outcome may be told, and when an agent may leave.
//!
//! The first agent tells nobody until every other has said that it agrees with all its partners. Otherwise
//! a constraint that only one end has could be passed over, and a party could be left before it has begun.

use super::Run;
use crate::frame::{Frame, Said};
use crate::net::Network;
use crate::store::Event;
use crate::trouble::{Alarm, Trouble};
use anyhow::Result;
use itertools::Itertools;
use models::layers::Outcome;
use std::time::{Duration, Instant};

/// How long an agent that knows the outcome waits for the first agent to let it go.
pub const LINGER: Duration = Duration::from_secs(2);
/// How long a first agent that was restarted waits for peers, who may have left while it was down.
const LINGER_AFTER_RESTART: Duration = Duration::from_secs(10);
const PATIENCE_BEFORE_A_NOTE: Duration = Duration::from_secs(3);

pub struct Farewell {
    pub outcome: Outcome,
    since: Instant,
    /// Whether the outcome was in the journal.
    is_recalled: bool,
    is_dismissed: bool,
    has_noted: bool,
}

impl Run {
    pub fn has_recalled(&self) -> bool {
        self.farewell.as_ref().is_some_and(|farewell| farewell.is_recalled)
    }

    pub(super) fn is_withholding(&self) -> bool {
        self.farewell.is_none() && self.host.first_outcome().is_some()
    }

    /// Takes up the actors' outcome, once it may be told.
    pub(super) fn conclude(
        &mut self,
        is_recalled: bool,
        network: &mut Network,
        now: Instant,
    ) -> Result<()> {
        let may_tell = self.farewell.is_none()
            && self.alarm.is_none()
            && !self.host.memory.annex.is_collecting;
        let Some(outcome) = self.host.outcome().filter(|_| may_tell).cloned() else {
            return Ok(());
        };
        let me = self.config.me();
        if matches!(&outcome, Outcome::Solution(values) if !self.config.share.admits(values)) {
            self.alarm = Some(Alarm { witness: me, culprit: me, trouble: Trouble::WrongSolution });
            return Ok(());
        }
        network.detail(|_| "the outcome is known".into());
        self.farewell = Some(Farewell {
            outcome,
            since: now,
            is_recalled,
            is_dismissed: false,
            has_noted: false,
        });
        if me != 0 {
            network.chase(0, now);
        }
        network.roll.others().filter(|_| me == 0).try_for_each(|peer| self.resend_to(peer, now))
    }

    pub(super) fn on_ready(&mut self, peer: usize, network: &mut Network) -> Result<()> {
        self.unready.remove(&peer);
        network.to(peer).push(Frame::Agreed(Said::Noted));
        match self.host.memory.annex.is_collecting && self.unready.is_empty() {
            true => self.host.apply(Event::Collected),
            false => Ok(()),
        }
    }

    pub(super) fn on_done(&mut self, peer: usize, network: &mut Network) -> Result<()> {
        // A first agent that has rejoined needs the peer until it has the outcome back.
        if self.host.outcome().is_none() {
            return Ok(());
        }
        // It told that outcome in an earlier life, when all were ready. Some may have left since.
        if self.host.memory.annex.is_collecting {
            self.host.apply(Event::Collected)?;
        }
        network.to(peer).push(Frame::Agreed(Said::Bye));
        match self.host.memory.informed.contains(&peer) {
            true => Ok(()),
            false => self.host.apply(Event::Informed(peer)),
        }
    }

    pub(super) fn on_bye(&mut self) {
        self.farewell.iter_mut().for_each(|farewell| farewell.is_dismissed = true);
    }

    /// Whether the agent may leave now. The first stays until all know the outcome, as it is the one that
    /// tells them.
    pub fn take_leave(&mut self, network: &mut Network, now: Instant) -> bool {
        let Some(farewell) = &mut self.farewell else { return false };
        let waited = now - farewell.since;
        if self.config.me() != 0 {
            return farewell.is_dismissed || waited > LINGER.min(network.timeout());
        }
        let uninformed = network
            .roll
            .others()
            .filter(|peer| !self.host.memory.informed.contains(peer))
            .collect_vec();
        let was_down = farewell.is_recalled || !self.unanswered.is_empty();
        let patience = if was_down { LINGER_AFTER_RESTART } else { Duration::MAX };
        let is_over = waited > patience.min(network.timeout())
            || uninformed.iter().all(|peer| self.gone.contains(peer));
        if is_over
            || (waited > PATIENCE_BEFORE_A_NOTE
                && !std::mem::replace(&mut farewell.has_noted, true))
        {
            for peer in uninformed {
                let (place, (why, error)) = (network.roll.place(peer), network.diagnose(peer, now));
                let why = if self.gone.contains(&peer) {
                    "it gave up".into()
                } else {
                    network.roll.silence(0, why, error.as_deref())
                };
                network.note(match is_over {
                    true => format!("{place} never confirmed that it knows the outcome: {why}"),
                    false => format!("waiting to tell the outcome to {place}: {why}"),
                });
            }
        }
        if is_over {
            let known =
                network.roll.others().filter(|&peer| self.agreements.accepted(peer).is_some());
            network.say_last(&known.collect_vec(), &Frame::Agreed(Said::Bye), now);
        }
        is_over
    }
}
