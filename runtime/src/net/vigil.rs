//! The agent's regular round of its peers: whom to ping, what to say of those that keep it waiting, and
//! when to give up.

use super::Network;
use crate::Settings;
use crate::frame::{Frame, Status};
use crate::trouble::{Alarm, Silence, Trouble};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// A peer is pinged after a silence of 20 first waits for an acknowledgement, within these bounds.
const SHORTEST_CALM: Duration = Duration::from_secs(1);
const LONGEST_CALM: Duration = Duration::from_secs(5);
const ROUNDS_PER_CALM: u32 = 4;
/// It is complained of after so many such silences.
const CALMS_TO_COMPLAIN: u32 = 3;
const REMINDER: Duration = Duration::from_secs(60);
/// How many of the peers that keep it waiting an agent names.
const MOST_NAMED: usize = 8;

pub struct Vigil {
    pub calm: Duration,
    pub next_round: Instant,
    rounds: u32,
    /// The peers that keep this agent waiting, as it tells the others.
    told: Vec<(usize, Silence)>,
    /// The same as the first agent last told it or, at the first agent, as each other did.
    relayed: BTreeMap<usize, Vec<(usize, Silence)>>,
    /// What was last noted of each, and when.
    noted: BTreeMap<usize, (Silence, Instant)>,
    /// When any agent was last known to be at work, or to be waited for.
    last_work: Instant,
    /// Whether this one has been, since it last told the first agent.
    has_worked: bool,
    has_noted_stall: bool,
}

impl Vigil {
    pub fn new(settings: Settings, now: Instant) -> Self {
        let calm = (20 * settings.resend()).clamp(SHORTEST_CALM, LONGEST_CALM);
        let (rounds, told, relayed, noted, has_worked, has_noted_stall) = Default::default();
        Self {
            calm,
            next_round: now,
            last_work: now,
            rounds,
            told,
            relayed,
            noted,
            has_worked,
            has_noted_stall,
        }
    }
}

impl Network {
    pub fn note_work(&mut self, now: Instant) {
        (self.vigil.last_work, self.vigil.has_worked) = (now, true);
    }

    fn status(&mut self, peer: usize) -> Status {
        let is_idle = !self.vigil.has_worked;
        self.vigil.has_worked &= peer != 0;
        Status { is_idle, waits: self.vigil.told.clone() }
    }

    /// Answers a ping, and returns any other frame.
    pub(super) fn take_status(&mut self, peer: usize, frame: Frame, now: Instant) -> Option<Frame> {
        let Status { is_idle, mut waits } = match frame {
            Frame::Ping(theirs) => {
                let own = self.status(peer);
                self.to(peer).push(Frame::Pong(own));
                theirs
            }
            Frame::Pong(theirs) => theirs,
            other => return Some(other),
        };
        if !is_idle || !waits.is_empty() {
            self.vigil.last_work = now;
        }
        if peer == 0 || self.roll.me == 0 {
            waits.truncate(MOST_NAMED);
            waits.retain(|&(other, _)| other < self.roll.peers.len() && other != self.roll.me);
            self.vigil.relayed.insert(peer, waits);
        }
        None
    }

    /// Why the peer keeps this agent waiting, with what the system has said, if anything.
    pub fn diagnose(&self, peer: usize, now: Instant) -> (Silence, Option<String>) {
        let refused =
            self.send_errors[peer].clone().map(|error| (Silence::SendsRefused, Some(error)));
        let unresolved =
            self.routes.unresolved(peer).map(|error| (Silence::Unresolved, Some(error.into())));
        let span = (CALMS_TO_COMPLAIN * self.vigil.calm).min(self.timeout()) / 2;
        let last = if self.watch.is_heard_within(peer, span, now) {
            Silence::NoProgress
        } else {
            Silence::NoReply
        };
        let why = self.watch.sign(peer, now).unwrap_or(last);
        let may_be_misnamed =
            matches!(why, Silence::NoReply | Silence::OneWay | Silence::Misaddressed);
        refused
            .or(unresolved)
            .unwrap_or((why, self.routes.meaning(peer).filter(|_| may_be_misnamed)))
    }

    /// Makes the round if it is due. `has_outcome` leaves only the pings. Returns whom to give up on.
    pub fn keep_vigil(&mut self, now: Instant, has_outcome: bool) -> Option<Alarm> {
        if now < self.vigil.next_round {
            return None;
        }
        // A short timeout must hold several pings.
        let (timeout, me) = (self.timeout(), self.roll.me);
        let calm = self.vigil.calm.min(timeout / 10);
        self.vigil.next_round = now + (calm / ROUNDS_PER_CALM).max(Duration::from_millis(1));
        self.vigil.rounds = self.vigil.rounds.wrapping_add(1);
        let complaint = CALMS_TO_COMPLAIN * self.vigil.calm;
        let mut overdue = Vec::new();
        for peer in self.roll.others() {
            let (wait, silence) = (self.watch.wait(peer, now), self.watch.silence(peer, now));
            // The first agent lets the others begin, so that one ping serves both ends.
            let is_due = wait > if me == 0 { calm + calm / 2 } else { calm };
            if is_due && (wait < complaint || self.vigil.rounds.is_multiple_of(ROUNDS_PER_CALM)) {
                let status = self.status(peer);
                self.to(peer).push(Frame::Ping(status));
            }
            if wait > silence.max(calm) || silence > 2 * calm {
                self.routes.doubt(peer, now);
            }
            if wait > complaint.min(timeout) {
                overdue.push((peer, self.diagnose(peer, now).0, wait));
            }
        }
        if has_outcome {
            self.vigil.told.clear();
            return None;
        }
        // A peer that replies is most likely held up by one that does not.
        overdue.sort_by_key(|&(_, why, wait)| {
            (why == Silence::NoProgress, why == Silence::NoReply, std::cmp::Reverse(wait))
        });
        self.vigil.told =
            overdue.iter().take(MOST_NAMED).map(|&(peer, why, _)| (peer, why)).collect();
        self.complain(overdue.len(), now);
        if overdue.iter().any(|&(.., wait)| wait > timeout) {
            let (culprit, why, _) = overdue[0];
            return Some(Alarm { witness: me, culprit, trouble: Trouble::Unreachable(why) });
        }
        self.notice_stall(now, complaint)
    }

    /// Only the first agent hears from all whether they are at work.
    fn notice_stall(&mut self, now: Instant, complaint: Duration) -> Option<Alarm> {
        let is_waiting = self
            .roll
            .others()
            .any(|peer| self.watch.wait(peer, now) > complaint.min(self.timeout()) * 2 / 3);
        if self.roll.me != 0 || is_waiting {
            self.vigil.last_work = now;
        }
        // By then, a peer that waits for another has said so.
        let (idle, long) = (now - self.vigil.last_work, complaint + 2 * self.vigil.calm);
        if idle > long && !self.vigil.has_noted_stall {
            self.note("waiting: all agents reply, but none has work to do".into());
        }
        self.vigil.has_noted_stall = idle > long;
        (idle > self.timeout().max(long)).then_some(Alarm {
            witness: 0,
            culprit: 0,
            trouble: Trouble::Stalled,
        })
    }

    fn complain(&mut self, overdue: usize, now: Instant) {
        let own = self.vigil.told.iter().map(|&(peer, why)| (peer, why, self.roll.me));
        // What a peer said before it fell silent may no longer hold.
        let heard = self.vigil.relayed.iter().filter(|(witness, _)| {
            self.watch.silence(**witness, now) < CALMS_TO_COMPLAIN * self.vigil.calm
        });
        let relayed = heard.flat_map(|(&witness, waits)| {
            waits.iter().map(move |&(peer, why)| (peer, why, witness))
        });
        let waits = own.chain(relayed).unique_by(|&(peer, ..)| peer).take(MOST_NAMED).collect_vec();
        let mut before = std::mem::take(&mut self.vigil.noted);
        let mut has_spoken = false;
        for (peer, why, witness) in waits {
            let standing =
                before.remove(&peer).filter(|&(said, when)| said == why && now < when + REMINDER);
            if standing.is_none() {
                let error = self.diagnose(peer, now).1.filter(|_| witness == self.roll.me);
                self.note(format!(
                    "waiting for {}: {}",
                    self.roll.place(peer),
                    self.roll.silence(witness, why, error.as_deref())
                ));
                has_spoken = true;
            }
            self.vigil.noted.insert(peer, standing.unwrap_or((why, now)));
        }
        if has_spoken && overdue > MOST_NAMED {
            self.note(format!("waiting for {} more", overdue - MOST_NAMED));
        }
        for peer in before.into_keys() {
            self.detail(|roll| format!("no longer waiting for {}", roll.place(peer)));
        }
    }
}
