//! Retroactive ABT_DO's option and repairs, and the agents that they give.

use super::Retro;
use crate::{Definition, Factory, ProtocolOption, Repair};
use problems::Needs;

/// We know the protocol only from the summary in §5.3.1. If a counter is read as moving with its agent,
/// one that moves up may displace a higher counter, and its new order is then the older of the two.
pub const POSITION_COUNTER: Repair = Repair {
    name: "position-counter",
    summary: "an agent that moves up raises the counter of its new position, not its own",
    catalog: "retro-position-counter",
};

/// The summary in §5.3.1 does not go into ties. If only counters are compared, two agents that move to
/// one position at once give their orders the same time stamp, and each ignores the other's.
pub const BREAK_TIES: Repair = Repair {
    name: "break-ties",
    summary: "between equal counters at one position, prefer the later agent's",
    catalog: "retro-break-ties",
};

/// All of retroactive ABT_DO's repairs.
pub const REPAIRS: &[Repair] = &[POSITION_COUNTER, BREAK_TIES];

/// The limit K under which the min-domain heuristic is run (§5.1.1).
pub const NOGOOD_LIMIT: u32 = 0;

/// The heuristic compares domain sizes, also with agents that it has never heard from.
pub const NEEDS: Needs = Needs::DOMAIN_SIZES;

const LIMIT: ProtocolOption<u32> = ProtocolOption::number(
    "nogood-limit",
    "The most assignments in a nogood that all its agents keep for good",
    0..=u32::MAX,
    NOGOOD_LIMIT,
)
.called("K")
.titled(" with K = {}");

/// Retroactive ABT_DO.
pub fn definition() -> Definition<Retro> {
    let definition = Definition::by_factory(|options, repairs| {
        let limit = options.get(LIMIT);
        Factory::new(move |share| Retro::new(share, limit, repairs.clone()))
    });
    definition.needing(NEEDS).with_option(LIMIT).with_repairs(REPAIRS)
}
