//! ABT's repairs, and the agents that they give.

use super::Abt;
use crate::{Definition, Factory, Repair, Repairs};

/// As printed, an agent that backtracks and then finds its old value consistent again sends
/// nothing (lines 41 and 46), although the nogood's sender has forgotten that value.
pub const CONFIRM_VALUE: Repair = Repair {
    name: "confirm-value",
    summary: "answer a nogood with ok? whenever the value it rejects stays",
    catalog: "abt-confirm-value",
};

/// Line 50 compares values only. An agent that has left a value and come back to it says nothing,
/// although the asker may have heard of the value in between, and then keeps that one for good.
pub const COMPARE_COUNTER: Repair = Repair {
    name: "compare-counter",
    summary: "answer an add-link whose counter is old, even if its value is right",
    catalog: "abt-compare-counter",
};

/// All of ABT's repairs.
pub const REPAIRS: &[Repair] = &[CONFIRM_VALUE, COMPARE_COUNTER];

/// ABT as in the figure.
pub fn definition() -> Definition<Abt> {
    Definition::by_factory(|_, repairs| Factory::new(move |share| Abt::new(share, repairs.clone())))
        .with_repairs(REPAIRS)
}

/// See [`Abt::reading_whole_mailbox`].
pub fn mailbox_definition() -> Definition<Abt> {
    Definition::new(|share, _| Abt::new(share, Repairs::default()).reading_whole_mailbox())
}
