//! Walks that look up their calls find just what walks find that make them.

use engine::{Budget, Network, Setup, WalkOptions};
use models::abtr::{Abtr, Heuristic, Rule};
use models::{Factory, Repairs};
use problems::Oracle;
use problems::generate::Family;
use properties::monitor::{Checks, Monitor};
use properties::{contracts, families};
use std::sync::Arc;

#[test]
fn looking_up_calls_changes_no_walk() {
    let suite = families::abtr::suite(Some(Heuristic::Db))
        .keeping(contracts::compiled::abtr(Heuristic::Db));
    let (checks, family) =
        (Arc::new(Checks::of(&suite)), Family::random(4, 2, 20, 1).unwrap().distinct());
    let mut violations = 0;
    for (rule, index) in itertools::iproduct!([Rule::Five, Rule::Six], 0..family.count()) {
        let instance = Arc::new(family.instance(index));
        let agents =
            Factory::new(move |share| Abtr::new(share, Heuristic::Db, rule, Repairs::default()))
                .agents(&instance);
        let oracle = Arc::new(Oracle::new(instance.clone()));
        let plain =
            Setup::new(agents, Network::Unordered, Monitor::new(checks.clone(), instance, oracle));
        let recalling = plain.clone().recalling();
        for number in 0..20 {
            let mut options = WalkOptions::new(1, number);
            options.max_steps = 300;
            let [made, recalled] =
                [&plain, &recalling].map(|setup| engine::walk(setup, options, &Budget::default()));
            assert_eq!(format!("{made:?}"), format!("{recalled:?}"));
            violations += made.violations.len();
        }
    }
    assert!(violations > 0);
}
