//! The properties that families share are each tripped by a broken protocol, by the search and by
//! walks. A family's own are tripped in that family's tests.

use crate::broken::{Fault, broken};
use crate::common::{example, named, on, why};
use counterexamples::improvise::{adapt, improvise};
use counterexamples::replay::replay;
use engine::{Network, SearchOptions, WalkOptions};
use problems::generate::Family;

const TRIPS: &[(&str, Fault, &str)] = &[
    ("solution-sound", Fault::Mute, "but a constraint forbids"),
    ("unsat-sound", Fault::Overgeneralises, "says that there is no solution, but"),
    ("nogoods-entailed", Fault::Overgeneralises, "which rules out the solution"),
    ("terminates", Fault::Stubborn, "can repeat for ever"),
    ("terminates", Fault::Secretive, "has no value"),
    ("orders-agree", Fault::Amnesiac, "each believes"),
    ("signatures-unique", Fault::ResetsCounter, "names two orders"),
    ("signatures-monotone", Fault::ResetsCounter, "no stronger than"),
    ("signatures-monotone", Fault::Amnesiac, "to the weaker"),
    ("space-polynomial", Fault::Hoards, "words; the bound is"),
];

#[test]
fn each_fault_is_found_replayed_and_explained() {
    let family = Family::random(4, 2, 600, 1).unwrap();
    let own = properties::families::abtr::suite(None).outline();
    let mut options = SearchOptions::default();
    options.max_states = 3_000;
    for (&(property, fault, words), walks) in TRIPS.iter().flat_map(|t| [(t, false), (t, true)]) {
        assert!(own.named(property).is_some(), "ABTR is not checked for {property}");
        let driver = broken(fault);
        let explained = (0..family.count()).any(|index| {
            let case = on(&driver, family.instance(index), Network::Fifo);
            let mut walk = WalkOptions::new(1, index);
            walk.max_steps = 2_000;
            let outcome = if walks { case.walk(walk) } else { case.search(options) };
            why(&case, &outcome, property).is_some_and(|why| why.contains(words))
        });
        assert!(explained, "{fault:?} does not trip {property}; walks: {walks}");
    }
}

#[test]
fn the_wrapper_alone_trips_nothing() {
    let case = on(&broken(Fault::None), example("rule5-wrong-answer"), Network::Fifo);
    let outcome = case.search(SearchOptions::default());
    assert_eq!((outcome.stop, outcome.violations.len(), outcome.livelock), (None, 0, None));
}

#[test]
fn what_a_wrong_hint_finds_does_not_replay() {
    let instance = example("rule5-wrong-answer");
    let case = on(&broken(Fault::WrongHint), instance, Network::Fifo);
    let outcome = case.search(SearchOptions::default());
    let (story, _) = replay(&case, &outcome.violations[&named(&case, "solution-sound").number()]);
    assert_eq!(story.violations, []);
}

/// States are compared without their obsolete messages, so delivering one leaves the same state.
#[test]
fn clearing_away_obsolete_messages_is_no_livelock() {
    let case = on(&broken(Fault::None), example("k4-2-colors"), Network::Fifo);
    let mut schedule = adapt(&case, &[]);
    assert!(replay(&case, &schedule).0.is_final);
    assert_eq!(improvise(&case, &schedule.steps, named(&case, "terminates")), None);
    schedule.loop_start = Some(schedule.steps.len() - 1);
    assert!(replay(&case, &schedule).1.unwrap().cause.contains("can happen again"));
}
