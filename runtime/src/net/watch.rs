//! Noticing that a peer is gone. Time decides only when to complain or give up, never what the answer is.
//!
//! An agent expects to hear some peers, and pings those that fall silent. The first agent expects all, and
//! all expect the first. Any agent also notices a peer whose acknowledgements make no progress.

use crate::trouble::Silence;
use std::time::{Duration, Instant};

/// For how long a sign of trouble counts, if it may be junk or soon out of date.
const LIFE_OF_A_HINT: Duration = Duration::from_secs(5);

#[derive(Clone, Default)]
struct Contact {
    heard: Option<Instant>,
    /// Since when it is expected, or has been silent if that is later.
    expected: Option<Instant>,
    /// Since when it has owed an acknowledgement.
    owing: Option<Instant>,
    /// What the datagrams that could not be used say of it, and until when.
    sign: Option<(Silence, Option<Instant>)>,
}

pub struct Watch(Vec<Contact>);

impl Watch {
    pub fn new(peers: usize) -> Self {
        Self(vec![Contact::default(); peers])
    }

    pub fn expect(&mut self, peer: usize, is_expected: bool, now: Instant) {
        let expected = &mut self.0[peer].expected;
        *expected = is_expected.then(|| expected.unwrap_or(now));
    }

    pub fn heard(&mut self, peer: usize, now: Instant) {
        let contact = &mut self.0[peer];
        (contact.heard, contact.sign) = (Some(now), None);
        contact.expected = contact.expected.and(Some(now));
    }

    /// A sure sign stands until the peer is heard. A hint does not replace it. Where two manifests differ in
    /// a key, handshakes show other terms in one direction and a wrong key in the other, and the first stands.
    pub fn note(&mut self, peer: usize, sign: Silence, is_sure: bool, now: Instant) {
        let known = &mut self.0[peer].sign;
        let is_explained = sign == Silence::WrongKey && *known == Some((Silence::OtherTerms, None));
        if is_sure && !is_explained || sign == Silence::OneWay || !matches!(known, Some((_, None)))
        {
            *known = Some((sign, (!is_sure).then_some(now + LIFE_OF_A_HINT)));
        }
    }

    pub fn sent_data(&mut self, peer: usize, now: Instant) {
        self.0[peer].owing.get_or_insert(now);
    }

    /// If it still owes one, the link's next repeat starts the clock again.
    pub fn acknowledged(&mut self, peer: usize) {
        self.0[peer].owing = None;
    }

    /// The peer that has owed an acknowledgement longest, and for how long.
    pub fn slowest(&self, now: Instant) -> Option<(usize, Duration)> {
        let waits = self.0.iter().enumerate().filter_map(|(peer, c)| Some((peer, now - c.owing?)));
        waits.max_by_key(|&(_, wait)| wait)
    }

    /// For how long an expected peer has been silent.
    pub fn silence(&self, peer: usize, now: Instant) -> Duration {
        self.0[peer].expected.map_or(Duration::ZERO, |since| now - since)
    }

    /// For how long the agent has waited for it, to speak or to acknowledge.
    pub fn wait(&self, peer: usize, now: Instant) -> Duration {
        self.0[peer].owing.map_or(Duration::ZERO, |since| now - since).max(self.silence(peer, now))
    }

    pub fn is_heard_within(&self, peer: usize, span: Duration, now: Instant) -> bool {
        self.0[peer].heard.is_some_and(|when| now - when < span)
    }

    pub fn sign(&self, peer: usize, now: Instant) -> Option<Silence> {
        let (sign, until) = self.0[peer].sign?;
        until.is_none_or(|until| now < until).then_some(sign)
    }
}
