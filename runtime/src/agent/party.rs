//! What a party of a manifest needs beyond an exported agent: the others' footprints, and to give its own.

use crate::Member;
use crate::frame::Frame;
use crate::introductions::{self, Introductions};
use crate::store::Folders;
use harness::Driver;
use problems::Label;
use std::collections::HashSet;

pub struct Party {
    pub member: Member,
    pub driver: Driver,
    /// Its own footprint, encoded.
    pub footprint: Vec<u8>,
    /// Until its actors start.
    pub waiting: Option<(Introductions, Folders)>,
}

impl Party {
    /// The answer to [`Frame::Ask`].
    pub fn piece(&self, from: usize) -> Option<Frame> {
        introductions::piece(&self.footprint, from)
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
