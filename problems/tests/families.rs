//! Random families with no repeats, and families narrowed to solvable or unsolvable instances.

use discsp_problems::generate::Family;
use discsp_problems::{Instance, Value};
use itertools::Itertools;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

fn spelt(family: &Family) -> Vec<String> {
    (0..family.count()).map(|i| serde_json::to_string(&family.instance(i)).unwrap()).collect()
}

/// Whether taking first values in turn leads to a dead end.
fn has_dead_end(instance: &Instance) -> bool {
    let mut values = Vec::<Value>::new();
    !instance.variables().iter().all(|variable| {
        let suits = |&value: &Value| {
            let taken = [&values[..], &[value]].concat();
            let test = |c: &discsp_problems::Constraint| c.test(|x| taken.get(x.index()).copied());
            instance.constraints().iter().all(|c| test(c) != Some(false))
        };
        Value::all(variable.domain.len()).find(suits).map(|value| values.push(value)).is_some()
    })
}

#[test]
fn nine_in_ten_have_a_dead_end_and_none_repeats() {
    for (agents, domain, pairs) in
        [(3, 2, None), (4, 2, None), (2, 40, None), (9, 6, None), (4, 2, Some(2)), (5, 12, Some(1))]
    {
        let family = Family::random(agents, domain, 200, 3).unwrap();
        let family = pairs.map_or(family.clone(), |n| family.on_pairs(n).unwrap()).distinct();
        let instances = (0..200).map(|index| family.instance(index)).collect_vec();
        assert!(instances.iter().filter(|i| has_dead_end(i)).count() >= 180, "{family:?}");
        assert!(instances.iter().all(|i| pairs.is_none_or(|n| i.constraints().len() == n)));
        assert!(spelt(&family).iter().all_unique(), "{family:?}");
    }
}

#[test]
fn a_small_size_gives_each_of_its_instances_once() {
    let distinct = |agents, domain| Family::random(agents, domain, 5_000, 1).unwrap().distinct();
    for (agents, domain) in [(1, 2), (2, 1), (2, 2), (3, 2), (2, 3), (5, 1)] {
        let [drawn, all] = [distinct(agents, domain), Family::all(agents, domain).unwrap()]
            .map(|family| spelt(&family).into_iter().sorted().collect_vec());
        assert_eq!(drawn, all);
    }
    let single = distinct(1, 2);
    assert!(std::panic::catch_unwind(|| single.instance(1)).is_err());
    for (pairs, count) in [(0, 1), (1, 6 * 15), (2, 15 * 15 * 15)] {
        let drawn = spelt(&distinct(4, 2).on_pairs(pairs).unwrap());
        assert_eq!((drawn.len(), drawn.iter().all_unique()), (count, true));
    }
}

#[test]
fn an_instance_depends_on_neither_the_count_nor_the_order_of_asking() {
    let family = |count| Family::random(3, 2, count, 1).unwrap().distinct();
    assert_eq!(family(900).instance(400), family(401).instance(400));
    assert_eq!(spelt(&family(900))[..50], spelt(&family(50)));
}

#[test]
fn a_test_of_ones_own_is_heeded_until_it_proves_hopeless() {
    let family = || Family::random(4, 2, 100, 1).unwrap();
    let is_dense = |instance: &Instance| instance.constraints().len() >= 4;
    let dense = family().distinct_by(move |instance| is_dense(&instance));
    assert!((0..100).filter(|&index| is_dense(&dense.instance(index))).count() >= 90);
    assert!(spelt(&family().distinct_by(|_| false)).iter().all_unique());
}

#[test]
fn an_independent_family_knows_its_repeats() {
    let family = Family::random(3, 2, 300, 1).unwrap();
    let all = spelt(&family);
    assert!(!all.iter().all_unique());
    for (index, instance) in all.iter().enumerate() {
        assert_eq!(family.is_repeat(index as u64), all[..index].contains(instance));
    }
}

/// Tries every assignment that extends these values, short of those that already break a constraint.
fn has_solution(instance: &Instance, values: &[Value]) -> bool {
    let test = |c: &discsp_problems::Constraint| c.test(|x| values.get(x.index()).copied());
    instance.constraints().iter().all(|c| test(c) != Some(false))
        && instance.variables().get(values.len()).is_none_or(|next| {
            Value::all(next.domain.len()).any(|v| has_solution(instance, &[values, &[v]].concat()))
        })
}

fn random(agents: usize, domain: usize, pairs: Option<usize>, count: u64) -> Family {
    let family = Family::random(agents, domain, count, 1).unwrap();
    pairs.map_or(family.clone(), |pairs| family.on_pairs(pairs).unwrap())
}

fn only(family: &Family, is_solvable: bool) -> Family {
    family.clone().only(is_solvable, || true).unwrap()
}

fn spelt_if(family: &Family, is_solvable: bool) -> Vec<String> {
    let instances = (0..family.count()).map(|index| family.instance(index));
    let kept = instances.filter(|instance| has_solution(instance, &[]) == is_solvable);
    kept.map(|instance| serde_json::to_string(&instance).unwrap()).collect()
}

#[test]
fn all_instances_of_a_kind_keep_their_order() {
    for (agents, domain) in [(1, 0), (3, 0), (1, 3), (2, 1), (5, 1), (2, 2), (2, 3), (3, 2)] {
        for is_solvable in [true, false] {
            let all = Family::all(agents, domain).unwrap();
            let expected = Some(spelt_if(&all, is_solvable)).filter(|kept| !kept.is_empty());
            assert_eq!(all.only(is_solvable, || true).ok().as_ref().map(spelt), expected);
        }
    }
    let largest = Family::all(4, 2).unwrap();
    let [solvable, unsolvable] = [true, false].map(|is_solvable| only(&largest, is_solvable));
    assert_eq!(solvable.count() + unsolvable.count(), largest.count());
    assert_eq!(unsolvable.instance(unsolvable.count() - 1), largest.instance(largest.count() - 1));
}

#[test]
fn ordinary_sizes_have_random_instances_of_both_kinds() {
    for (agents, domain) in [3, 4, 7, 12].into_iter().cartesian_product(2..=4) {
        let shapes = [None, Some(agents - 1), Some(agents * (agents - 1) / 2)];
        for (pairs, is_solvable) in shapes.into_iter().cartesian_product([true, false]) {
            let family = random(agents, domain, pairs, 20);
            let [independent, distinct] =
                [family.clone(), family.distinct()].map(|family| only(&family, is_solvable));
            for family in [&independent, &distinct] {
                let instances = (0..family.count()).map(|i| family.instance(i)).collect_vec();
                assert_eq!(instances.len(), 20);
                for instance in instances {
                    assert!(pairs.is_none_or(|pairs| instance.constraints().len() == pairs));
                    // Brute force is slow on the largest size.
                    if agents < 12 || domain == 2 {
                        assert_eq!(has_solution(&instance, &[]), is_solvable, "{family:?}");
                    }
                }
            }
            assert!(spelt(&distinct).iter().all_unique(), "{distinct:?}");
            let dead_ends = (0..20).filter(|&index| has_dead_end(&distinct.instance(index)));
            assert!(dead_ends.count() >= 18, "{distinct:?}");
        }
    }
}

#[test]
fn a_small_size_gives_each_instance_of_a_kind_once() {
    let sizes = [(2, 2, None), (2, 3, None), (4, 1, None), (4, 2, Some(1)), (3, 2, Some(2))];
    for ((agents, domain, pairs), is_solvable) in sizes.into_iter().cartesian_product([true, false])
    {
        let family = random(agents, domain, pairs, u64::MAX).distinct();
        let [drawn, all] = [spelt(&only(&family, is_solvable)), spelt_if(&family, is_solvable)]
            .map(|instances| instances.into_iter().sorted().collect_vec());
        assert_eq!(drawn, all);
    }
    for (family, is_solvable, count) in [
        (random(12, 1, None, 100), true, 1),
        (random(2, 20, None, 100), false, 1),
        (random(6, 4, Some(1), 100), false, 15),
        (random(3, 0, None, 100), false, 1),
    ] {
        assert_eq!(spelt_if(&only(&family.distinct(), is_solvable), is_solvable).len(), count);
    }
}

#[test]
fn a_narrowed_family_keeps_its_start_its_repeats_and_its_test() {
    for is_solvable in [true, false] {
        let independent = |count| only(&random(3, 2, None, count), is_solvable);
        let distinct = |count| only(&random(3, 2, None, count).distinct(), is_solvable);
        assert_eq!(spelt(&distinct(200))[..50], spelt(&distinct(50)));
        let (family, all) = (independent(300), spelt(&independent(300)));
        assert_eq!(all[..50], spelt(&independent(50)));
        assert!(!all.iter().all_unique());
        for (index, instance) in all.iter().enumerate() {
            assert_eq!(family.is_repeat(index as u64), all[..index].contains(instance));
        }
        let is_dense = |instance: Instance| instance.constraints().len() >= 4;
        let dense = only(&random(4, 2, None, 100).distinct_by(is_dense), is_solvable);
        assert!((0..100).filter(|&index| is_dense(dense.instance(index))).count() >= 90);
    }
}

#[test]
fn a_kind_that_cannot_be_had_is_an_error() {
    for (family, is_solvable, message) in [
        (random(1, 2, None, 5), false, "no instance with 1 agent and 2 values is unsolvable"),
        (random(4, 2, Some(0), 5), false, "4 agents, 2 values and 0 constraints is unsolvable"),
        (random(4, 1, Some(1), 5), true, "4 agents, 1 value and 1 constraint is solvable"),
        (random(4, 0, None, 5), true, "4 agents and 0 values is solvable"),
        (random(5, 3, None, u64::MAX), true, "over the limit"),
    ] {
        for family in [family.clone(), family.distinct()] {
            let error = family.only(is_solvable, || true).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}

#[test]
fn narrowing_stops_when_it_is_told_to() {
    for family in [Family::all(4, 2).unwrap(), random(8, 3, None, 1_000_000).distinct()] {
        let polls = AtomicU32::new(0);
        let error = family.only(true, move || polls.fetch_add(1, Relaxed) != 50).unwrap_err();
        assert_eq!(error.to_string(), "the search for solvable instances was stopped");
    }
}
