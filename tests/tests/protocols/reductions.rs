//! The reductions change no verdict, and without them both engines see the same states.

use crate::broken::{Fault, broken};
use crate::common::{example, on};
use built_in::BuiltIn;
use counterexamples::render::Exhibit;
use counterexamples::replay::replay;
use engine::{FlawKind, Network, Outcome, Reductions, SearchOptions, Traversal, WalkOptions};
use harness::{Case, Driver};
use models::abt::{self, Abt};
use models::{Factory, Repairs};
use problems::generate::Family;
use properties::families;

fn drivers() -> Vec<(&'static str, Driver)> {
    let abt = |repairs: Repairs| {
        Abt::driver(Factory::new(move |s| Abt::new(s, repairs.clone())), &families::abt::suite())
    };
    vec![
        ("abt", abt(Repairs::default())),
        ("abt as printed", abt(Repairs::without(abt::REPAIRS))),
        ("abtr-db", broken(Fault::None)),
        ("rule 5", broken(Fault::ResetsCounter)),
        ("mute", broken(Fault::Mute)),
        ("overgeneralises", broken(Fault::Overgeneralises)),
        ("stubborn", broken(Fault::Stubborn)),
    ]
}

/// Calls `compare` on random instances of 3 and 4 agents, and counts those that it could compare.
fn compared(driver: &Driver, count: u64, compare: impl Fn(&Case, u64) -> bool) -> usize {
    let families = [3, 4].map(|agents| Family::random(agents, 2, count, 7).unwrap());
    let comparable = |&index: &u64| {
        let instance = families[index as usize % 2].instance(index);
        let network = if index % 3 == 0 { Network::Unordered } else { Network::Fifo };
        compare(&on(driver, instance, network), index)
    };
    (0..count).filter(comparable).count()
}

fn options(reductions: Reductions, channel_bound: Option<usize>, max_states: u64) -> SearchOptions {
    let mut options = SearchOptions::default();
    (options.reductions, options.channel_bound, options.max_states) =
        (reductions, channel_bound, max_states);
    options
}

fn verdicts(outcome: &Outcome) -> (Vec<usize>, bool) {
    (outcome.violations.keys().copied().collect(), outcome.livelock.is_some())
}

/// An obsolete message takes up room in a channel, so dropping it lets a bounded search see more.
/// The verdicts must be equal wherever the plain search cut nothing.
#[test]
fn verdicts_agree_with_reductions_on_and_off() {
    for (name, driver) in drivers() {
        let compared = compared(&driver, 400, |case, index| {
            let plain = case.search(options(Reductions::NONE, Some(4), 5_000));
            for chosen in [0b111, 0b110, 0b100, 0b010, 0b001] {
                let (mut reductions, obsolete) = (Reductions::NONE, chosen & 0b010 != 0);
                (reductions.ranking, reductions.obsolete, reductions.postpone) =
                    (chosen & 0b100 != 0, obsolete, chosen & 1 != 0);
                if plain.stop.is_none() && (plain.cuts == 0 || !obsolete) {
                    let reduced = case.search(options(reductions, Some(4), u64::MAX));
                    assert_eq!(verdicts(&reduced), verdicts(&plain), "{name}, instance {index}");
                    assert!(reduced.states <= plain.states, "{name}, instance {index}");
                }
            }
            plain.stop.is_none() && plain.cuts == 0
        });
        assert!(compared >= 200, "{name}: only {compared} instances were compared");
    }
}

#[test]
fn both_engines_count_the_same_states() {
    for (name, driver) in drivers() {
        let compared = compared(&driver, 150, |case, index| {
            let options = options(Reductions::NONE, Some(2), 3_000);
            let fast = case.search(options);
            if fast.stop.is_none() {
                let slow = case.reference_search(options, Traversal::BreadthFirst(1));
                let summary = |o: &Outcome| (o.states, o.transitions, o.cuts, verdicts(o).0);
                assert_eq!(summary(&fast), summary(&slow), "{name}, instance {index}");
            }
            fast.stop.is_none()
        });
        assert!(compared >= 100, "{name}: only {compared} instances were compared");
    }
}

/// These spaces are finite only with ranking, and are full of cycles, fair and unfair.
#[test]
fn postponing_changes_no_result() {
    let livelocks = std::cell::Cell::new(0);
    for (name, driver) in drivers() {
        compared(&driver, 120, |case, index| {
            let mut options = options(Reductions::ALL, Some(1 + index as usize % 4 / 2), 10_000);
            options.reductions.postpone = false;
            let plain = case.search(options);
            if plain.stop.is_none() {
                (options.reductions.postpone, options.max_states) = (true, u64::MAX);
                let summary = |o: &Outcome| {
                    let peaks = [0, 1, 2, 3].map(|gauge| o.findings.peak(gauge));
                    (o.cuts > 0, verdicts(o), o.most_counted, peaks)
                };
                let reduced = case.search(options);
                assert_eq!(summary(&reduced), summary(&plain), "{name}, instance {index}");
                livelocks.set(livelocks.get() + u32::from(plain.livelock.is_some()));
            }
            true
        });
    }
    assert!(livelocks.get() >= 10, "{livelocks:?}");
}

#[test]
fn the_self_test_catches_wrong_hints() {
    for (fault, expected) in [
        (Fault::None, None),
        (Fault::WrongHint, Some(FlawKind::Obsolete)),
        (Fault::HidesCounters, Some(FlawKind::Ranking)),
    ] {
        let (driver, family) = (broken(fault), Family::random(4, 2, 50, 1).unwrap());
        let audit = |number| {
            let case = on(&driver, family.instance(number), Network::Fifo);
            case.audit(WalkOptions::new(1, number)).map(|flaw| flaw.kind)
        };
        assert_eq!((0..family.count()).find_map(audit), expected, "{fault:?}");
    }
}

#[test]
fn a_panic_at_the_start_is_a_counterexample_of_no_steps() {
    let case = on(&broken(Fault::PanicsAtStart), example("k4-3-colors"), Network::Fifo);
    let schedule = &case.search(SearchOptions::default()).violations[&engine::Findings::NO_PANIC];
    let (story, _) = replay(&case, schedule);
    let exhibit = Exhibit::new("", &story, None);
    assert!(
        [exhibit.text(), exhibit.svg(), exhibit.html()]
            .iter()
            .all(|text| text.contains("not ready"))
    );
}
