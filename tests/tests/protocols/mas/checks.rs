//! Every property, on every policy.

use super::tools::*;
use engine::{Findings, Network, Reductions, WalkOptions};
use itertools::Itertools;
use models::mas::{Mas, Policy, Replicas};
use problems::generate::Family;
use properties::Mark;
use rand::seq::{IndexedRandom, index};
use rand::{Rng, SeedableRng};
use serde_json::json;
use std::sync::Arc;

#[test]
fn each_policy_is_exhausted_on_three_agents() {
    let family = Family::all(3, 2).unwrap();
    for policy in policies() {
        let (factory, mut findings) = (Mas::factory(policy.clone()), Findings::default());
        for index in (0..family.count()).step_by(67) {
            let outcome = on(&factory, Arc::new(family.instance(index)), Network::Fifo)
                .search(up_to(1 << 22));
            assert_eq!((violated(&outcome), outcome.stop), (vec![], None), "{policy:?} on {index}");
            findings.absorb(&outcome.findings);
        }
        let spawns = policy.replicas == Replicas::Spawn;
        for (mark, is_expected) in [
            (Mark::Solution, true),
            (Mark::NoSolution, true),
            (Mark::Nogood, true),
            (Mark::EarlySolution, true),
            (Mark::Aggregation, !policy.single_values),
            (Mark::Propagation, policy.consistency.is_some()),
            (Mark::LabelsCompared, policy.consistency.is_some()),
            (Mark::Reordering, policy.heuristic.is_some() && !spawns),
            (Mark::Spawn, spawns),
        ] {
            assert!(!is_expected || mark.is_in(&findings), "{policy:?} misses {mark:?}");
        }
    }
}

#[test]
fn each_policy_holds_on_walks_over_an_unordered_network() {
    for policy in policies() {
        let (factory, mut findings) = (Mas::factory(policy.clone()), Findings::default());
        for (number, instance) in (0..).zip(random(5, 4, 80)) {
            let outcome =
                on(&factory, instance, Network::Unordered).walk(WalkOptions::new(1, number));
            assert_eq!(
                (violated(&outcome), outcome.stop),
                (vec![], None),
                "{policy:?} on {number}"
            );
            findings.absorb(&outcome.findings);
        }
        assert!(Mark::AddLink.is_in(&findings), "{policy:?}");
        assert_eq!(Mark::Relaxation.is_in(&findings), policy.replicas == Replicas::Cluster);
    }
}

#[test]
fn each_policy_that_recovers_survives_crashes() {
    let recovers = |policy: &Policy| policy.recovers && policy.replicas != Replicas::Spawn;
    for policy in policies().into_iter().filter(recovers) {
        let factory = Mas::factory(policy.clone());
        for (number, instance) in (0..).zip(random(4, 3, 60)) {
            let case =
                on(&factory, instance, Network::Unordered).with_crashes(1 + number as u32 % 3);
            let outcome = case.walk(WalkOptions::new(1, number));
            assert_eq!(
                (violated(&outcome), outcome.stop),
                (vec![], None),
                "{policy:?} on {number}"
            );
        }
    }
    for instance in random(3, 2, 8) {
        let case = on(&Mas::factory(mas(Replicas::None)), instance, Network::Fifo);
        let (calm, crashing) =
            (case.search(up_to(1 << 22)), case.with_crashes(1).search(up_to(1 << 22)));
        assert_eq!((violated(&crashing), crashing.stop), (vec![], None));
        assert!(crashing.states > calm.states);
    }
}

/// Agents that are not as many as the variables, with tables and predicates of up to three.
#[test]
fn each_policy_holds_on_private_constraints_of_any_arity() {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let (factories, mut findings) =
        (policies().into_iter().map(Mas::factory).collect_vec(), Findings::default());
    for number in 0..60 {
        let (variables, agents) = (rng.random_range(3..6), rng.random_range(1..7));
        let constraint = |_| {
            let arity = rng.random_range(1..4);
            let scope = index::sample(&mut rng, variables, arity)
                .iter()
                .map(|x| format!("x{x}"))
                .collect_vec();
            let mut constraint =
                json!({"agent": format!("a{}", rng.random_range(0..agents)), "scope": scope});
            let tuples = (0..arity).map(|_| 0..4).multi_cartesian_product();
            if rng.random_bool(0.5) {
                constraint["allowed"] =
                    json!(tuples.filter(|_| rng.random_bool(0.6)).collect_vec());
            } else {
                let sum = (0..arity).map(|at| format!("%{at}")).join(",");
                let comparison = ["eq", "ne", "le", "ge"].choose(&mut rng).unwrap();
                constraint["expression"] = json!(format!("{comparison}(add({sum}),{})", arity + 1));
            }
            constraint
        };
        let constraints = (0..6).map(constraint).collect();
        let variable = |x| json!({"name": format!("x{x}"), "domain": {"min": 0, "max": 3}});
        let instance = parse((0..variables).map(variable).collect(), constraints);
        for (at, factory) in factories.iter().enumerate() {
            let outcome =
                on(factory, instance.clone(), Network::Unordered).walk(WalkOptions::new(1, number));
            assert_eq!(
                (violated(&outcome), outcome.stop),
                (vec![], None),
                "policy {at} on {number}"
            );
            findings.absorb(&outcome.findings);
        }
    }
    assert!(Mark::BASIC.iter().all(|mark| mark.is_in(&findings)));
}

/// Over 64 values, labels are trimmed in slices and predicates are judged by intervals.
#[test]
fn reasoning_over_intervals_agrees_with_the_oracle() {
    let mut findings = Findings::default();
    let integers = json!({"min": -40, "max": 59});
    let reals = json!({"min": -40, "max": 60, "precision": 1});
    for (number, (domain, product)) in
        (0..).zip([integers, reals].iter().cartesian_product([35, 36, 37, 300, 3000]))
    {
        let instance = parse(
            ["x", "y"].iter().map(|name| json!({"name": name, "domain": domain})).collect(),
            json!([
                {"agent": "a", "scope": ["x", "y"], "expression": format!("eq(mul(%0,%1),{product})")},
                {"agent": "b", "scope": ["x", "y"], "expression": "and(le(dist(%0,%1),5),ne(%0,%1))"},
                {"agent": "c", "scope": ["x", "y"], "expression": "or(gt(truediv(%0,%1),1),lt(pow(%0,3),-100))"},
            ]),
        );
        for replicas in [Replicas::None, Replicas::DomainSplit, Replicas::Spawn] {
            let outcome = on(&Mas::factory(mas(replicas)), instance.clone(), Network::Fifo)
                .walk(WalkOptions::new(1, number));
            assert_eq!(
                (violated(&outcome), outcome.stop),
                (vec![], None),
                "{replicas:?} on {number}"
            );
            findings.absorb(&outcome.findings);
        }
    }
    assert!(
        [Mark::Solution, Mark::NoSolution, Mark::Propagation]
            .iter()
            .all(|mark| mark.is_in(&findings))
    );
}

#[test]
fn reductions_change_no_finding() {
    let (mut reduced, mut plain) = (0, 0);
    for policy in [mhdc(), mas(Replicas::None), mas(Replicas::DomainSplit)] {
        let factory = Mas::factory(policy);
        for instance in random(3, 3, 25) {
            let (case, mut options) = (on(&factory, instance, Network::Fifo), up_to(20_000));
            let with = case.search(options);
            options.reductions = Reductions::NONE;
            let without = case.search(options);
            if without.stop.is_none() {
                assert_eq!(violated(&with), violated(&without));
                let marks =
                    |findings| Mark::ALL.iter().map(|mark| mark.is_in(findings)).collect_vec();
                assert_eq!(marks(&with.findings), marks(&without.findings));
                (reduced, plain) = (reduced + with.states, plain + without.states);
            }
        }
    }
    assert!(0 < reduced && reduced < plain, "{reduced} and {plain}");
}
