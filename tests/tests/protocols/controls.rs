//! The properties that families share are each tripped by a broken protocol, by the search and by
//! walks. A family's own are tripped in that family's tests.

use crate::broken::{Fault, broken, example};
use discsp_counterexamples::{Counterexample, Subject};
use engine::{Network, SearchOptions, WalkOptions};
use problems::generate::Family;
use properties::Property::{self, *};
use std::sync::Arc;

const TRIPS: &[(Property, Fault, &str)] = &[
    (SolutionSound, Fault::Mute, "but a constraint forbids"),
    (UnsatSound, Fault::Overgeneralises, "says that there is no solution, but"),
    (NogoodsEntailed, Fault::Overgeneralises, "which rules out the solution"),
    (Terminates, Fault::Stubborn, "can repeat for ever"),
    (Terminates, Fault::Secretive, "has no value"),
    (OrdersAgree, Fault::Amnesiac, "each believes"),
    (SignaturesUnique, Fault::ResetsCounter, "names two orders"),
    (SignaturesMonotone, Fault::ResetsCounter, "no stronger than"),
    (SignaturesMonotone, Fault::Amnesiac, "to the weaker"),
    (SpacePolynomial, Fault::Hoards, "words; the bound is"),
];

#[test]
fn each_fault_is_found_replayed_and_explained() {
    let family = Family::random(4, 2, 600, 1).unwrap();
    let mut options = SearchOptions::default();
    options.max_states = 3_000;
    for (&(property, fault, words), walks) in TRIPS.iter().flat_map(|t| [(t, false), (t, true)]) {
        let explained = (0..family.count()).any(|index| {
            let instance = Arc::new(family.instance(index));
            let case = broken(fault).on(instance, Network::Fifo, Arc::default());
            let mut walk = WalkOptions::new(1, index);
            walk.max_steps = 2_000;
            let outcome = if walks { case.walk(walk) } else { case.search(options) };
            Counterexample::schedule_in(&outcome, property).is_some_and(|schedule| {
                let (story, error) = case.replay(schedule);
                assert_eq!(error, None);
                story.violation(property).expect("it replays").why.contains(words)
            })
        });
        assert!(explained, "{fault:?} does not trip {property:?}; walks: {walks}");
    }
}

#[test]
fn the_wrapper_alone_trips_nothing() {
    let case = broken(Fault::None).on(example("rule5-wrong-answer"), Network::Fifo, Arc::default());
    let outcome = case.search(SearchOptions::default());
    assert_eq!((outcome.stop, outcome.violations.len(), outcome.livelock), (None, 0, None));
}

#[test]
fn what_a_wrong_hint_finds_does_not_replay() {
    let instance = example("rule5-wrong-answer");
    let case = broken(Fault::WrongHint).on(instance, Network::Fifo, Arc::default());
    let outcome = case.search(SearchOptions::default());
    let (story, _) = case.replay(&outcome.violations[&SolutionSound.number()]);
    assert_eq!(story.violations, []);
}

/// States are compared without their obsolete messages, so delivering one leaves the same state.
#[test]
fn clearing_away_obsolete_messages_is_no_livelock() {
    let case = broken(Fault::None).on(example("k4-2-colors"), Network::Fifo, Arc::default());
    let mut schedule = case.adapt(&[]);
    assert!(case.replay(&schedule).0.is_final);
    assert_eq!(case.improvise(&schedule.steps, Terminates), None);
    schedule.loop_start = Some(schedule.steps.len() - 1);
    assert!(case.replay(&schedule).1.unwrap().cause.contains("can happen again"));
}
