//! Networks, timers, random choices, bounds and limits.

use crate::toys::{Cause::*, *};
use discsp_engine::*;
use std::sync::Arc;
use std::time::Duration;

fn reference(setup: &Setup<Toy>, options: SearchOptions) -> Outcome {
    reference_search(setup, options, Traversal::BreadthFirst(1), &Arc::default())
}

/// Actor 1 fails if message 2 comes before message 1.
fn overtaking(network: Network) -> Setup<Toy> {
    toys(2, network, |me, state, cause, out| match cause {
        Start if me == 0 => [1, 2].into_iter().for_each(|message| out.send(1, message)),
        Message(2) if *state == 0 => *state = FORBIDDEN,
        Message(1) => *state = 1,
        _ => {}
    })
}

/// Every message breeds two more.
fn flood() -> Setup<Toy> {
    toys(2, Network::Fifo, |me, _, _, out| (0..2).for_each(|_| out.send(1 - me, 0)))
}

fn unbounded() -> SearchOptions {
    let mut options = SearchOptions::default();
    options.channel_bound = None;
    options
}

#[test]
fn only_fifo_channels_keep_order() {
    assert!(exhaust(&overtaking(Network::Fifo)).violations.is_empty());
    for network in [Network::Unordered, Network::Lossy] {
        let setup = overtaking(network);
        let schedule = &exhaust(&setup).violations[&0];
        assert_eq!(schedule.steps.len(), 1);
        assert!(replay(&setup, schedule).0);
    }
}

#[test]
fn only_a_lossy_network_loses_and_duplicates() {
    for network in [Network::Fifo, Network::Unordered, Network::Lossy] {
        let needs_it = toys(2, network, |me, state, cause, out| match cause {
            Start if me == 0 => out.send(1, 0),
            Start => *state = UNFINISHED,
            _ => *state = 1,
        });
        let needs_it_once = toys(2, network, |me, state, cause, out| match cause {
            Start if me == 0 => out.send(1, 0),
            Message(_) => *state = if *state == 0 { 1 } else { FORBIDDEN },
            _ => {}
        });
        for setup in [needs_it, needs_it_once] {
            assert_eq!(exhaust(&setup).findings.is_violated(0), network == Network::Lossy);
        }
    }
}

/// stateright alone leaves such a message in the network, so its final state is never judged.
#[test]
fn a_delivery_that_changes_nothing_still_empties_the_network() {
    let setup = toys(2, Network::Unordered, |me, state, cause, out| {
        if cause == Start {
            *state = UNFINISHED;
            out.send(1 - me, 0);
        }
    });
    for outcome in [exhaust(&setup), reference(&setup, SearchOptions::default())] {
        assert_eq!(outcome.violations[&0].steps.len(), 2);
    }
}

#[test]
fn every_outcome_of_a_random_choice_is_tried() {
    let setup = toys(1, Network::Fifo, |_, state, cause, out| match cause {
        Start => out.choose(&[1, 2, FORBIDDEN, 3]),
        Random(outcome) => *state = outcome,
        _ => {}
    });
    let outcome = exhaust(&setup);
    assert_eq!(outcome.states, 5);
    assert!(replay(&setup, &outcome.violations[&0]).0);
    let walked = |number| walk(&setup, WalkOptions::new(1, number), &Budget::default());
    assert!((0..50).any(|number| walked(number).findings.is_violated(0)));
}

#[test]
fn a_timer_races_a_message_unless_it_is_cancelled() {
    for cancels in [false, true] {
        let setup = toys(1, Network::Fifo, move |_, state, cause, out| match cause {
            Start => {
                out.set_timer(0);
                out.send(0, 0);
            }
            Message(_) if cancels => {
                *state = 1;
                out.cancel_timer(0);
            }
            Message(_) => *state = 1,
            Timeout(_) if *state == 1 => *state = FORBIDDEN,
            _ => {}
        });
        assert_eq!(exhaust(&setup).findings.is_violated(0), !cancels);
    }
}

#[test]
fn a_cut_is_counted_and_is_no_final_state() {
    let setup = toys(2, Network::Fifo, |me, state, cause, out| match (me, cause) {
        (0, Start) => out.send(1, 0),
        (1, Start) => *state = UNFINISHED,
        (1, _) => (0..4).for_each(|_| out.send(0, 0)),
        _ => {}
    });
    for outcome in [exhaust(&setup), reference(&setup, SearchOptions::default())] {
        assert_eq!((outcome.cuts, outcome.violations.len()), (1, 0));
    }
    let outcome = search(&setup, unbounded(), &Budget::default());
    assert_eq!((outcome.cuts, outcome.violations.len()), (0, 1));
}

#[test]
fn each_limit_is_reported() {
    let mut options = unbounded();
    options.max_states = 100;
    assert_eq!(search(&flood(), options, &Budget::default()).stop, Some(Stop::StateLimit));
    assert_eq!(reference(&flood(), options).stop, Some(Stop::StateLimit));

    let interrupted = Budget::default();
    interrupted.interrupt();
    for (budget, stop) in [
        (Budget::new(Some(Duration::ZERO), None), Stop::TimeLimit),
        (Budget::new(None, Some(1)), Stop::MemoryLimit),
        (interrupted, Stop::Interrupted),
    ] {
        assert_eq!(search(&flood(), unbounded(), &budget).stop, Some(stop));
        assert_eq!(walk(&flood(), WalkOptions::new(1, 0), &budget).stop, Some(stop));
    }
}

#[test]
fn a_walk_that_runs_out_of_steps_proves_nothing() {
    let mut options = WalkOptions::new(1, 0);
    options.max_steps = 5_000;
    let outcome = walk(&flood(), options, &Budget::default());
    assert_eq!((outcome.stop, outcome.livelock), (Some(Stop::StepLimit), None));
}

#[test]
fn both_engines_agree_on_random_machines() {
    let (mut states, mut violated) = (0, 0);
    for seed in 0..120 {
        let network = [Network::Fifo, Network::Unordered][seed as usize % 2];
        let setup = random_machine(2, network, seed);
        let mut options = SearchOptions::default();
        options.channel_bound = Some(1);
        options.reductions = Reductions::NONE;
        let (fast, slow) =
            (search(&setup, options, &Budget::default()), reference(&setup, options));
        let summary = |o: &Outcome| {
            (o.states, o.transitions, o.cuts, o.violations.get(&0).map(|s| s.steps.len()))
        };
        assert_eq!(summary(&fast), summary(&slow), "seed {seed}");
        if let Some(schedule) = fast.violations.get(&0) {
            assert!(replay(&setup, schedule).0, "seed {seed}");
            violated += 1;
        }
        if let Some(schedule) = &fast.livelock {
            assert_eq!(replay(&setup, schedule).1, Ok(()), "seed {seed}");
        }
        states += fast.states;
    }
    assert!(states > 10_000 && violated > 10, "{states} states, {violated} violated");
}

#[test]
fn the_most_counted_steps_are_those_of_the_longest_run() {
    let setup = toys(1, Network::Fifo, |_, _, cause, out| match cause {
        Start => out.choose(&[1, 3, 2]),
        Random(times) => (0..times).for_each(|_| out.send(0, COUNTED)),
        _ => {}
    });
    let walked =
        |number| walk(&setup, WalkOptions::new(1, number), &Budget::default()).most_counted;
    assert_eq!((exhaust(&setup).most_counted, (0..30).map(walked).max()), (Some(3), Some(Some(3))));
    let endless = toys(1, Network::Fifo, |_, _, _, out| out.send(0, COUNTED));
    assert_eq!(exhaust(&endless).most_counted, Some(u64::MAX));
}

#[test]
fn no_actors_are_one_state_and_too_many_are_refused() {
    let summary = |count| {
        let outcome = exhaust(&toys(count, Network::Fifo, |_, _, _, _| {}));
        (outcome.states, outcome.stop)
    };
    assert_eq!([0, 4_096, 4_097].map(summary), [(1, None), (1, None), (0, Some(Stop::StateLimit))]);
}

#[test]
fn a_search_gives_up_early_only_on_what_grows_too_fast() {
    let mut options = unbounded();
    (options.gives_up_early, options.max_states) = (true, 100_000);
    let bushy = toys(1, Network::Fifo, |_, _, cause, out| {
        if let Random(outcome) = cause {
            (0..2).for_each(|_| out.send(0, outcome));
        }
        out.choose(&[0, 1, 2]);
    });
    let outcome = search(&bushy, options, &Budget::default());
    assert!(outcome.stop == Some(Stop::StateLimit) && outcome.states < 20_000, "{outcome:?}");

    // Three counters up to 80 have levels of nearly 5,000 states, which by then hardly grow.
    let steady = toys(3, Network::Fifo, |_, state, _, out| {
        *state += 1;
        if *state < 80 {
            out.set_timer(0);
        }
    });
    options.max_states = 600_000;
    let outcome = search(&steady, options, &Budget::default());
    assert_eq!((outcome.stop, outcome.states), (None, 512_000));
}
