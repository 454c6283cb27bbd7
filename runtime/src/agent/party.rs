//! What a party of a manifest needs beyond an exported agent: the others' footprints, and to give its own.

use crate::Member;
use crate::frame::Frame;
use crate::introductions::{self, Introductions};
use crate::net::Network;
use crate::store::Folders;
use anyhow::{Result, bail};
use harness::Driver;
use problems::Label;
use std::collections::{BTreeSet, HashSet};
use std::time::Instant;

pub struct Party {
    pub member: Member,
    pub driver: Driver,
    /// Its own footprint, encoded.
    pub footprint: Vec<u8>,
    /// Until its actors start.
    pub waiting: Option<(Introductions, Folders)>,
    /// The parties that have started afresh while it doubted the outcome in its journal.
    pub newcomers: BTreeSet<usize>,
}

impl Party {
    /// The answer to [`Frame::Ask`].
    pub fn piece(&self, from: usize) -> Option<Frame> {
        introductions::piece(&self.footprint, from)
    }

    /// Fails if there are newcomers, and tells them why.
    pub fn yield_to_a_new_run(&self, network: &mut Network, now: Instant) -> Result<()> {
        let Some(&first) = self.newcomers.first() else { return Ok(()) };
        network.say_last(&Vec::from_iter(self.newcomers.clone()), &Frame::EndedRun, now);
        bail!(
            "the journal holds a run that has ended, and {} is starting a new one; give an empty --state-dir",
            network.roll.name(first)
        )
    }

    /// Leaves its own variables, if it has any.
    pub fn keep_own(&self, pairs: &mut Vec<(&str, Label)>) {
        let own: HashSet<_> = self.member.party().variables().map(|(name, _)| name).collect();
        pairs.retain(|(name, _)| own.is_empty() || own.contains(name));
    }
}

pub fn introductions(party: &mut Option<Party>) -> Option<&mut Introductions> {
    Some(&mut party.as_mut()?.waiting.as_mut()?.0)
}
