//! How much a check does unless told otherwise.

use super::{Draw, Mode, Source};
use crate::registry::Entry;
use engine::Reductions;

/// Default budgets for up to 4 agents. They fall with the cube of the number beyond that.
const DISTINCT_INSTANCES: u64 = 800;
/// About half of these are trivial, and cost next to nothing.
const INDEPENDENT_INSTANCES: u64 = 1_600;
const STATES_FOR_ONE_INSTANCE: u64 = 10_000_000;
const WALKS: u64 = 100_000;
pub const VALUES: usize = 2;

/// Ordering bugs show sooner over many instances than over many walks of a few.
const WALKS_PER_RANDOM_INSTANCE: u64 = 20;

/// A check hunts for so many runs for each instance of a random family with up to 3 agents.
const HUNT_RUNS_PER_SMALL_INSTANCE: u64 = 100;

/// With no ranking most state spaces are infinite, so an exhaustive search needs some limit.
const STATES_WITHOUT_RANKING: u64 = 50_000_000;

pub fn states(entry: &Entry, mode: Mode, source: &Source, reductions: Reductions) -> u64 {
    let (agents, _) = source.size();
    match (mode, source) {
        (Mode::Exhaustive, _) if reductions.ranking => u64::MAX,
        (Mode::Exhaustive, _) => STATES_WITHOUT_RANKING,
        (_, Source::File { .. }) => scaled(STATES_FOR_ONE_INSTANCE, agents),
        (_, Source::Family { .. }) => scaled(entry.states_in_a_family, agents),
    }
}

pub fn walks(agents: usize) -> u64 {
    scaled(WALKS, agents)
}

pub fn hunt_runs(entry: &Entry, source: &Source) -> u64 {
    let (agents, _) = source.size();
    let each = if agents > 3 { entry.hunt_runs_per_instance } else { HUNT_RUNS_PER_SMALL_INSTANCE };
    source.count() * each
}

pub fn instances(mode: Mode, draw: Draw, agents: usize, walks: u64) -> u64 {
    match (mode, draw) {
        (Mode::Random, _) => walks.div_ceil(WALKS_PER_RANDOM_INSTANCE),
        (_, Draw::Distinct) => scaled(DISTINCT_INSTANCES, agents),
        (_, Draw::Independent) => scaled(INDEPENDENT_INSTANCES, agents),
    }
}

fn scaled(budget: u64, agents: usize) -> u64 {
    (budget * 4u64.pow(3) / (agents.max(4) as u64).saturating_pow(3)).max(20)
}
