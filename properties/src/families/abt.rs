//! ABT has the general properties alone.

use crate::{Suite, marks};
use models::abt::Abt;

/// What is checked of ABT.
pub fn suite() -> Suite<Abt> {
    Suite::general().reporting([marks::NOGOOD, marks::ADD_LINK])
}
