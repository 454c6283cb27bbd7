//! POAB's repair, and the agents that it gives.

use super::Poab;
use crate::{Definition, Factory, Repair};

/// Our order starts empty, although Remark 10.3 allows initial conditions. Two agents with no order
/// between them would then give way to each other at the same time, again and again.
pub const ORDER_CONFLICTS: Repair = Repair {
    name: "order-conflicts",
    summary: "order two agents in conflict before either gives way",
    catalog: "poab-order-conflicts",
};

/// All of POAB's repairs.
pub const REPAIRS: &[Repair] = &[ORDER_CONFLICTS];

/// POAB.
pub fn definition() -> Definition<Poab> {
    Definition::by_factory(|_, repairs| {
        Factory::new(move |share| Poab::new(share, repairs.clone()))
    })
    .with_repairs(REPAIRS)
}
