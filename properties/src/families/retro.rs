//! The properties of retroactive ABT_DO.

use crate::Suite;
use crate::marks::{ADD_LINK, CONCURRENT_PROPOSALS, FIRST_AGENT_MOVED, NOGOOD, REORDERING};
use crate::shared::orders::orders_agree;
use crate::shared::signatures::{signatures_monotone, signatures_unique};
use models::retro::Retro;

/// What is checked of retroactive ABT_DO.
pub fn suite() -> Suite<Retro> {
    Suite::general()
        .with(orders_agree())
        .with(signatures_unique())
        .with(signatures_monotone())
        .reporting([NOGOOD, ADD_LINK, REORDERING, FIRST_AGENT_MOVED, CONCURRENT_PROPOSALS])
}
