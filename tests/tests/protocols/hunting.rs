//! The hunt, on broken protocols and on the engine's small random actors.

#[path = "../../../engine/tests/engine/toys.rs"]
#[allow(dead_code, reason = "the engine's tests use the rest")]
mod toys;

use crate::broken::{Fault, broken, factory};
use counterexamples::replay::replay;
use counterexamples::shrink::{Counterexample, Shrinker};
use engine::{Budget, Choice, Findings, Kind, Network, Run, Schedule, SearchOptions, Setup, Step};
use harness::Driver;
use hunt::{Find, Hunt, Scope, Strategy, Tally};
use itertools::Itertools;
use models::*;
use problems::Value;
use properties::{PropertyOf, Suite};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use toys::{Cause, FORBIDDEN, Toy, random_machine, toys};

impl Protocol for Toy {
    fn value(&self, _: &u8) -> Option<Value> {
        Some(Value(0))
    }

    fn answer<'a>(&self, _: &'a u8) -> Option<Answer<'a>> {
        None
    }

    fn contents(message: &u8) -> Contents<'_> {
        Contents::of_kind(if *message == 0 { "ping" } else { "pong" })
    }

    fn space_bound(&self, _: u64, _: u64) -> SpaceBound {
        SpaceBound { state: 1, message: 1 }
    }

    fn describe(&self, state: &u8, _: Notation<'_>) -> Vec<Field> {
        vec![Field::single("state", Some(state))]
    }
}

fn driver(setup: &Setup<Toy>) -> Driver {
    let safe = PropertyOf::new("safe", "no state is forbidden", "a step is taken").on_step(
        |step: &Step<'_, Toy>, judge| judge.require(*step.after != FORBIDDEN, String::new),
    );
    let toy = setup.actors()[0].clone();
    Driver::new(Factory::new(move |_| toy.clone()), &Suite::general().with(safe))
}

fn scope(driver: &Driver, agents: usize, network: Network, property: &str) -> Scope {
    Scope {
        agents: agents..=agents,
        values: 2..=2,
        arity: 2..=2,
        constraints: None,
        is_solvable: None,
        network,
        crashes: 0,
        properties: vec![driver.outline().named(property).unwrap()],
    }
}

/// Hunts until the first violation, and checks that the plain actors bear it out.
fn hunt(driver: &Driver, scope: Scope, runs: u64) -> Tally {
    let mut hunt = Hunt::new(driver.clone(), scope.clone(), 1, Arc::default());
    while hunt.tally().runs < runs && hunt.tally().finds.is_empty() {
        hunt.advance(runs - hunt.tally().runs);
    }
    for (&property, find) in &hunt.tally().finds {
        let case = driver.on(Arc::new(find.draft.instance()), scope.network, Arc::default());
        let (story, error) = replay(&case, &find.schedule);
        assert_eq!(error, None);
        assert!(story.violation(driver.outline().numbered(property).unwrap().name()).is_some());
    }
    hunt.finish()
}

fn found(tally: &Tally) -> Option<&Schedule> {
    tally.finds.values().next().map(|find| &find.schedule)
}

/// The most messages that one channel holds on this run.
fn longest_channel(setup: &Setup<Toy>, steps: &[Choice]) -> usize {
    let mut run = Run::start(setup, &mut Findings::default());
    let lengths = steps.iter().flat_map(|&choice| {
        run.step(choice, &mut Findings::default());
        run.system().letters().counts_by(|letter| (letter.from, letter.to)).into_values()
    });
    lengths.max().unwrap_or(0)
}

/// How many of these machines have a livelock by the exhaustive search, and how many of those the hunt finds.
fn livelocks(seeds: std::ops::Range<u64>, runs: u64) -> (u32, u32) {
    let (mut searched, mut hunted) = (0, 0);
    for seed in seeds {
        let network = [Network::Fifo, Network::Unordered][seed as usize % 2];
        let agents = 2 + seed as usize / 2 % 2;
        let setup = random_machine(agents, network, seed);
        let search = |bound| {
            let mut options = SearchOptions::default();
            (options.channel_bound, options.max_states) = (Some(bound), 20 * runs);
            engine::search(&setup, options, &Budget::default())
        };
        let (driver, outcome) = (driver(&setup), search(3));
        let tally = hunt(&driver, scope(&driver, agents, network, "terminates"), runs);
        searched += u32::from(outcome.livelock.is_some());
        hunted += u32::from(outcome.livelock.is_some() && found(&tally).is_some());
        // A hunt has no channel bound, so the search must be given the room that the hunt's loop takes.
        if let Some(lasso) = found(&tally).filter(|_| outcome.livelock.is_none()) {
            let wider = search(longest_channel(&setup, &lasso.steps).max(3));
            assert!(wider.livelock.is_some() || wider.stop.is_some(), "seed {seed}");
            println!("seed {seed}: the search needs a wider bound or more states");
        }
    }
    (searched, hunted)
}

#[test]
fn it_finds_the_livelocks_of_random_machines_and_no_others() {
    let (searched, hunted) = livelocks(0..40, 1_000);
    assert!(searched >= 15 && 100 * hunted >= 95 * searched, "{hunted} of {searched}");
}

#[test]
#[ignore = "takes several minutes"]
fn it_does_so_on_many_more() {
    let (searched, hunted) = livelocks(1_000..1_400, 10_000);
    println!("the hunt finds {hunted} of the search's {searched} livelocks");
    assert!(searched >= 150 && 100 * hunted >= 95 * searched);
}

#[test]
fn it_reaches_what_the_search_reaches_through_timers_choices_and_crashes() {
    let mut kinds = Vec::new();
    for seed in 0..40 {
        let network = [Network::Fifo, Network::Unordered][seed as usize % 2];
        let setup = random_machine(2, network, seed).with_crashes(1);
        let mut options = SearchOptions::default();
        (options.max_states, options.livelocks) = (2_000, false);
        let (driver, outcome) =
            (driver(&setup), engine::search(&setup, options, &Budget::default()));
        let tally = hunt(&driver, Scope { crashes: 1, ..scope(&driver, 2, network, "safe") }, 300);
        assert!(outcome.violations.is_empty() || found(&tally).is_some(), "seed {seed}");
        kinds.extend(found(&tally).iter().flat_map(|found| &found.steps).map(|step| step.kind));
    }
    assert!([Kind::Deliver, Kind::Local, Kind::Crash].iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn it_keeps_to_the_number_of_crashes() {
    let setup = toys(2, Network::Fifo, |me, state, cause, out| match cause {
        Cause::Start => out.save(),
        Cause::Restart => out.send(1 - me, 0),
        _ => *state = if *state == 0 { 1 } else { FORBIDDEN },
    });
    let driver = driver(&setup);
    for crashes in 0..=2 {
        let tally =
            hunt(&driver, Scope { crashes, ..scope(&driver, 2, Network::Fifo, "safe") }, 500);
        assert_eq!(found(&tally).is_some(), crashes == 2);
    }
}

#[test]
fn a_run_that_floods_the_network_is_unfinished_and_no_livelock() {
    let setup = toys(2, Network::Fifo, |me, _, _, out| (0..2).for_each(|_| out.send(1 - me, 0)));
    let driver = driver(&setup);
    let scope = scope(&driver, 2, Network::Fifo, "terminates");
    let (terminates, tally) = (scope.properties[0], hunt(&driver, scope, 200));
    assert_eq!((found(&tally), tally.judged(terminates)), (None, 0));
    assert!(tally.endless.is_some());
    assert_eq!(tally.unfinished_runs, 200 - tally.runs_by_strategy[Strategy::Exhaustive as usize]);
}

#[test]
fn each_broken_protocol_is_caught_by_its_property() {
    for (fault, property) in [
        (Fault::Mute, "solution-sound"),
        (Fault::Indescribable, "solution-sound"),
        (Fault::Overgeneralises, "unsat-sound"),
        (Fault::Overgeneralises, "nogoods-entailed"),
        (Fault::Secretive, "terminates"),
        (Fault::ResetsCounter, "orders-agree"),
        (Fault::ResetsCounter, "signatures-unique"),
        (Fault::Amnesiac, "signatures-monotone"),
        (Fault::Hoards, "space-polynomial"),
        (Fault::PanicsAtStart, "no-panic"),
    ] {
        let driver = broken(fault);
        let tally = hunt(&driver, scope(&driver, 4, Network::Fifo, property), 50_000);
        assert!(tally.violating(driver.outline().named(property).unwrap()) > 0, "{fault:?}");
    }
}

#[test]
fn what_only_a_wrong_hint_leads_the_search_to_is_not_reported() {
    let driver = broken(Fault::WrongHint);
    let tally = hunt(&driver, scope(&driver, 3, Network::Fifo, "solution-sound"), 10_000);
    assert!(tally.states > 0 && found(&tally).is_none());
}

#[test]
fn a_wrong_hint_does_not_lead_the_shrinker_away_from_a_true_violation() {
    let (driver, trace) = (
        broken(Fault::ResetsCounterWithWrongHint),
        counterexamples::catalog::find("rule5").unwrap(),
    );
    let property = driver.outline().named("solution-sound").unwrap();
    let found = Counterexample::new(property, trace.instance.clone(), trace.schedule());
    let shrinker = Shrinker::new(&driver, Network::Fifo, Some(3), Arc::default(), found);
    let Counterexample { instance, schedule, .. } =
        shrinker.briefly().shrink_instance().shorten(2_000).finish();
    let (story, _) = replay(&driver.on(instance, Network::Fifo, Arc::default()), &schedule);
    assert!(story.violation(property.name()).is_some());
}

#[test]
fn nor_does_it_lead_the_released_shrinker_away() {
    use counterexamples::{Counterexample, Shrinker, Subject};
    let subject = factory(Fault::ResetsCounterWithWrongHint);
    let trace = counterexamples::catalog::find("rule5").unwrap();
    let property = properties::Property::SolutionSound;
    let found = Counterexample::new(property, trace.instance.clone(), trace.schedule());
    let shrinker = Shrinker::new(&subject, Network::Fifo, Some(3), Arc::default(), found);
    let Counterexample { instance, schedule, .. } = shrinker.shorten(2_000).finish();
    let (story, _) = subject.on(instance, Network::Fifo, Arc::default()).replay(&schedule);
    assert!(story.violation(property).is_some());
}

#[test]
fn little_is_spent_on_a_long_run_that_cannot_be_shortened() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    // The first agent counts to 100 by itself, and the second counts its laps.
    let setup = toys(2, Network::Fifo, |me, state, cause, out| {
        CALLS.fetch_add(1, Relaxed);
        *state = if matches!(cause, Cause::Start) || *state == 200 { 100 } else { *state + 1 };
        match (me, *state) {
            (1, 100) => {}
            (1, 140) => *state = FORBIDDEN,
            (0, 200) => out.send(1, 0),
            _ => out.send(0, 0),
        }
    });
    let driver = driver(&setup);
    let scope = scope(&driver, 2, Network::Fifo, "safe");
    let property = scope.properties[0];
    let Find { draft, schedule, .. } = hunt(&driver, scope, 1).finds.pop_first().unwrap().1;
    let found = Counterexample::new(property, Arc::new(draft.instance()), schedule);
    let shrinker = Shrinker::new(&driver, Network::Fifo, Some(3), Arc::default(), found);
    assert!(shrinker.briefly().shorten(1).finish().schedule.steps.len() > 4_000);
    assert!(CALLS.load(Relaxed) < 500_000);
}
