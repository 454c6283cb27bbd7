//! Policies, instances and searches.

use crate::common::ALL_MARKS;
use built_in::BuiltIn;
use engine::SearchOptions;
use harness::Driver;
use models::mas::aggregate::{Aggregating, Consistency};
use models::mas::{Heuristic, Mas, Policy, Replicas};
use problems::Instance;
use problems::generate::Family;
use properties::Suite;
use properties::families::mas::{
    self as family, labels_centralised, labels_sound, relaxations_cover,
};
use properties::marks::Mark;
use properties::shared::orders::orders_agree;
use properties::shared::signatures::{signatures_monotone, signatures_unique};
use std::sync::Arc;

pub fn changed(mut policy: Policy, change: impl FnOnce(&mut Policy)) -> Policy {
    change(&mut policy);
    policy
}

pub fn mhdc() -> Policy {
    changed(Policy::default(), |policy| policy.consistency = Some(Consistency::Arc))
}

pub fn mas(replicas: Replicas) -> Policy {
    changed(mhdc(), |policy| {
        (policy.heuristic, policy.recovers) = (Some(Heuristic::LeastVolume), true);
        policy.replicas = replicas;
    })
}

/// Each member of the family, and each option once.
pub fn policies() -> Vec<Policy> {
    use Replicas::*;
    let mut policies = vec![
        Policy::default(),
        mhdc(),
        changed(Policy::default(), |policy| policy.single_values = true),
        changed(mhdc(), |policy| policy.consistency = Some(Consistency::Bound)),
        changed(mas(None), |policy| policy.one_shot_links = true),
        changed(mas(None), |policy| policy.heuristic = Some(Heuristic::Random)),
    ];
    policies.extend([None, DomainSplit, ConstraintSplit, Cluster, Spawn].map(mas));
    policies
}

pub const RELAXATION: Mark = Mark::new("relaxation");

/// Adds the properties and marks that only some policies have, as no policy may break the former.
pub fn widened<P: Aggregating>(suite: Suite<P>) -> Suite<P> {
    let orders = [orders_agree(), signatures_unique(), signatures_monotone()];
    let labels = [labels_sound(), relaxations_cover(), labels_centralised()];
    orders
        .into_iter()
        .chain(labels)
        .fold(suite, Suite::with)
        .reporting(ALL_MARKS)
        .reporting([RELAXATION])
}

pub fn driver(policy: &Policy) -> Driver {
    Mas::driver(Mas::factory(policy.clone()), &widened(family::suite(policy)))
}

pub fn random(agents: usize, values: usize, count: u64) -> impl Iterator<Item = Arc<Instance>> {
    let family = Family::random(agents, values, count, 7).unwrap();
    (0..count).map(move |index| Arc::new(family.instance(index)))
}

/// With no channel bound.
pub fn up_to(max_states: u64) -> SearchOptions {
    let mut options = SearchOptions::default();
    (options.max_states, options.channel_bound) = (max_states, None);
    options
}
