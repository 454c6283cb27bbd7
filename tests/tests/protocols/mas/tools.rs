//! Policies, instances and searches.

use discsp_counterexamples::{Case, Subject};
use engine::{Network, Outcome, SearchOptions};
use models::aggregate::Consistency;
use models::mas::{Heuristic, Policy, Replicas};
use problems::generate::Family;
use problems::{Instance, ReadOptions};
use properties::Property;
use serde_json::{Value, json};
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

pub fn parse(variables: Value, constraints: Value) -> Arc<Instance> {
    let text = json!({"format": "discsp/1", "variables": variables, "constraints": constraints});
    Arc::new(problems::parse(&text.to_string(), ReadOptions::default()).unwrap())
}

pub fn random(agents: usize, values: usize, count: u64) -> impl Iterator<Item = Arc<Instance>> {
    let family = Family::random(agents, values, count, 7).unwrap();
    (0..count).map(move |index| Arc::new(family.instance(index)))
}

pub fn on(subject: &dyn Subject, instance: Arc<Instance>, network: Network) -> Arc<dyn Case> {
    subject.on(instance, network, Arc::default())
}

/// With no channel bound.
pub fn up_to(max_states: u64) -> SearchOptions {
    let mut options = SearchOptions::default();
    (options.max_states, options.channel_bound) = (max_states, None);
    options
}

pub fn violated(outcome: &Outcome) -> Vec<Property> {
    let broken = outcome.violations.keys().filter_map(|&number| Property::numbered(number));
    broken.chain(outcome.livelock.as_ref().map(|_| Property::Terminates)).collect()
}
