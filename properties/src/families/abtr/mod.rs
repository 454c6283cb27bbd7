//! ABTR's properties.

mod reorderings;

pub use reorderings::reorderings_finite;

use crate::Suite;
use crate::marks::{ADD_LINK, CONCURRENT_PROPOSALS, FIRST_AGENT_MOVED, NOGOOD, REORDERING};
use crate::shared::orders::orders_agree;
use crate::shared::signatures::{signatures_monotone, signatures_unique};
use models::abtr::{Abtr, Heuristic};

/// What is checked of ABTR with this heuristic, or with one from outside.
pub fn suite(heuristic: Option<Heuristic>) -> Suite<Abtr> {
    Suite::general()
        .with(orders_agree())
        .with(signatures_unique())
        .with(signatures_monotone())
        .with(reorderings_finite())
        .reporting([NOGOOD, ADD_LINK, REORDERING])
        .reporting(heuristic.is_none_or(Heuristic::moves_first_agent).then_some(FIRST_AGENT_MOVED))
        .reporting((heuristic != Some(Heuristic::Restarts)).then_some(CONCURRENT_PROPOSALS))
}
