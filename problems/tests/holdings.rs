//! Instances that nobody holds whole.

use discsp_problems::{Footprint, Holding, Instance, Needs, Value};
use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value as Json, json};
use std::collections::BTreeSet;

fn instance(domains: &[Vec<u8>], constraints: &[&Json]) -> Instance {
    let variables =
        domains.iter().enumerate().map(|(x, d)| json!({"name": format!("x{x}"), "domain": d}));
    let file = json!({"format": "discsp/1", "variables": variables.collect_vec(), "constraints": constraints});
    serde_json::from_value(file).unwrap()
}

/// Party `p0` has the variables `x0` and `x1`, `p1` has `x2`, and `p2` has `x3`.
fn holding(public: &Instance, me: usize, own: &Instance, needs: Needs) -> Holding {
    let party = |(number, owned): (usize, std::ops::Range<usize>)| {
        let variables =
            public.variables()[owned].iter().map(|x| (x.name.clone(), x.domain.clone()));
        (format!("p{number}"), variables.collect())
    };
    Holding::new(
        [0..2, 2..3, 3..4].into_iter().enumerate().map(party).collect(),
        me,
        Some(own),
        needs,
    )
    .unwrap()
}

fn assignments(instance: &Instance) -> impl Iterator<Item = Vec<Value>> {
    instance.variables().iter().map(|x| Value::all(x.domain.len())).multi_cartesian_product()
}

/// With no copy's value.
fn solutions(instance: &Instance) -> BTreeSet<Vec<Value>> {
    let is_public = |at: &usize| !instance.variables()[*at].name.contains('@');
    let solutions = assignments(instance).filter(|values| instance.broken_by(values).is_none());
    solutions
        .map(|values| (0..values.len()).filter(is_public).map(|at| values[at]).collect())
        .collect()
}

#[test]
fn the_shares_make_up_an_instance_with_the_solutions_of_all_constraints_together() {
    let (domains, mut restricted) = ([vec![1, 2, 3], vec![1, 2], vec![2, 3], vec![1, 3]], 0);
    for seed in 0..150 {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let needs = [Needs::default(), Needs::DOMAIN_SIZES_AND_GRAPH, Needs::SHARED_VARIABLES]
            [seed as usize % 3];
        let mut draw = |_| {
            let mut scope = vec![0, 1, 2, 3];
            scope.shuffle(&mut rng);
            scope.truncate(rng.random_range(1..=3));
            let tuples = scope.iter().map(|&x| &domains[x]).multi_cartesian_product();
            let (key, relation) = match rng.random_range(0..3) {
                0 => ("expression", json!(format!("le(add(%0,%{}),4)", scope.len() - 1))),
                1 => ("allowed", json!(tuples.filter(|_| rng.random_bool(0.8)).collect_vec())),
                _ => ("forbidden", json!(tuples.filter(|_| rng.random_bool(0.2)).collect_vec())),
            };
            let names = scope.iter().map(|x| format!("x{x}")).collect_vec();
            (rng.random_range(0..3), json!({"scope": names, key: relation}))
        };
        let constraints = (0..4).map(&mut draw).collect_vec();
        let whole = instance(&domains, &constraints.iter().map(|(_, c)| c).collect_vec());
        let holdings = [0, 1, 2].map(|me| {
            let mut own_order = domains.clone();
            own_order.iter_mut().for_each(|domain| domain.shuffle(&mut rng));
            let known = constraints.iter().filter(|(holder, _)| *holder == me).map(|(_, c)| c);
            holding(&whole, me, &instance(&own_order, &known.collect_vec()), needs)
        });
        let footprints = holdings.each_ref().map(Holding::footprint);
        let (shares, actors): (Vec<_>, Vec<_>) =
            holdings.iter().map(|h| h.share(&footprints).unwrap()).unzip();
        let joint = Instance::assemble(&shares.iter().collect_vec()).unwrap();
        assert_eq!(solutions(&joint), solutions(&whole), "seed {seed}");
        restricted += usize::from((1..24).contains(&solutions(&whole).len()));

        assert!(actors.iter().all_equal() && shares.iter().all(|share| share.check().is_ok()));
        for (a, b) in (0..3).tuple_combinations() {
            assert_eq!(
                shares[a].overlap(&actors[0][b]),
                shares[b].overlap(&actors[0][a]),
                "seed {seed}"
            );
        }
        for values in assignments(&joint).step_by(7).take(100) {
            assert_eq!(
                shares.iter().all(|share| share.admits(&values)),
                joint.broken_by(&values).is_none()
            );
        }
    }
    assert!(restricted > 100, "{restricted}");
}

#[test]
fn a_footprint_that_no_party_could_have_is_refused() {
    let public = instance(&vec![vec![1]; 4], &[]);
    let holding = holding(&public, 0, &public, Needs::GRAPH);
    for (variables, edges, is_possible) in [
        (json!([0, 3]), json!([[0, 2]]), true),
        (json!([4]), json!([]), false),
        (json!([3, 0]), json!([]), false),
        (json!([2]), json!([]), false),
        (json!([0]), json!([[0, 3]]), false),
    ] {
        let theirs =
            serde_json::from_value(json!({"variables": variables, "edges": edges})).unwrap();
        assert_eq!(
            holding.share(&[holding.footprint(), theirs, Footprint::default()]).is_ok(),
            is_possible
        );
    }
}
