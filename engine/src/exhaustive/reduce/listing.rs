//! How a node's steps and macro-steps are laid out in the record that the threads share.

use crate::exhaustive::intern::{FindingsId, NodeId};
use crate::exhaustive::step::Transition;
use smallvec::SmallVec;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

type Words = SmallVec<[u32; 64]>;

/// The steps or the macro-steps of one node.
#[derive(Clone, Copy)]
pub struct Listing<'a>(pub(super) &'a [AtomicU32]);

impl<'a> Listing<'a> {
    pub(super) fn words(
        findings: FindingsId,
        invisible: &[NodeId],
        quiescent: &[NodeId],
        transitions: &[Transition],
    ) -> Words {
        let mut words =
            Words::from_slice(&[findings, (quiescent.len() << 8 | invisible.len()) as u32]);
        words.extend_from_slice(invisible);
        words.extend_from_slice(quiescent);
        transitions.iter().for_each(|o| words.extend_from_slice(&[o.target, o.sends, o.findings]));
        words
    }

    /// The marks and peaks of the invisible steps.
    pub fn findings(self) -> FindingsId {
        self.0[0].load(Relaxed)
    }

    fn parts(self) -> [&'a [AtomicU32]; 3] {
        let counts = self.0[1].load(Relaxed) as usize;
        let (invisible, rest) = self.0[2..].split_at(counts & 0xff);
        let (quiescent, transitions) = rest.split_at(counts >> 8);
        [invisible, quiescent, transitions]
    }

    /// Where the invisible steps lead. Among macro-steps there are none.
    pub fn invisible(self) -> impl ExactSizeIterator<Item = NodeId> + use<'a> {
        self.parts()[0].iter().map(|word| word.load(Relaxed))
    }

    /// Beside macro-steps, the covered nodes that have nothing left to do.
    pub fn quiescent(self) -> impl ExactSizeIterator<Item = NodeId> + use<'a> {
        self.parts()[1].iter().map(|word| word.load(Relaxed))
    }

    pub fn transitions(self) -> impl Iterator<Item = Transition> + use<'a> {
        self.parts()[2].as_chunks().0.iter().map(|words: &[AtomicU32; 3]| {
            let [target, sends, findings] = words.each_ref().map(|word| word.load(Relaxed));
            Transition { target, sends, findings }
        })
    }
}
