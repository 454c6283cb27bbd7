//! One thread's steps and reductions, side by side.

use super::partial_order::Postponer;
use super::ranking::{MaskId, Ranker};
use crate::exhaustive::intern::{NodeId, Tables};
use crate::exhaustive::step::Stepper;

pub struct Reducer<'a> {
    pub stepper: Stepper<'a>,
    pub postponer: Postponer,
    pub ranker: Ranker,
}

impl<'a> Reducer<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let issuers = if tables.options.reductions.ranking { tables.actors } else { 0 };
        let (stepper, ranker) = (Stepper::new(tables), Ranker::new(issuers));
        Self { stepper, postponer: Postponer::default(), ranker }
    }

    /// Which counters the node holds.
    #[inline]
    pub fn mask(&mut self, node: NodeId) -> MaskId {
        self.ranker.mask(&mut self.stepper, node)
    }

    /// Replaces the counters of a state by their ranks.
    #[inline]
    pub fn rank(&mut self, state: &mut [NodeId]) {
        self.ranker.rank(&mut self.stepper, state);
    }
}
