//! POAB's properties.

use crate::shared::orders::{changes_order, orders_agree};
use crate::{Suite, marks};
use models::poab::Poab;

/// What is checked of POAB.
pub fn suite() -> Suite<Poab> {
    Suite::general().with(orders_agree()).marking(marks::REORDERING, changes_order).reporting([
        marks::NOGOOD,
        marks::ADD_LINK,
        marks::REORDERING,
    ])
}
