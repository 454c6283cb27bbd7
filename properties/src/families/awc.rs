//! AWC's properties.

use crate::shared::orders::{changes_order, orders_agree};
use crate::{Suite, marks};
use models::awc::Awc;

/// What is checked of AWC.
pub fn suite() -> Suite<Awc> {
    Suite::general()
        .with(orders_agree())
        .marking(marks::REORDERING, changes_order)
        .reporting([marks::NOGOOD, marks::REORDERING])
}
