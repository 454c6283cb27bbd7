//! Threads and delays are ways to the same result.

use crate::toys::{Cause::*, *};
use discsp_engine::*;

fn machines() -> impl Iterator<Item = (u64, Setup<Toy>, SearchOptions)> {
    (0..120).map(|seed| {
        let network = [Network::Fifo, Network::Unordered][seed as usize % 2];
        let setup = random_machine(3, network, seed).with_crashes(u32::from(seed % 5 == 0));
        let mut options = SearchOptions::default();
        (options.channel_bound, options.max_states) =
            (Some(1 + usize::from(seed % 3 == 0)), 20_000);
        (seed, setup, options)
    })
}

fn run(setup: &Setup<Toy>, options: SearchOptions) -> Outcome {
    search(setup, options, &Budget::default())
}

#[test]
fn threads_change_nothing() {
    let mut large = 0;
    for (seed, setup, mut options) in machines().take(40) {
        options.max_delays = (seed % 4 == 0).then_some(u32::MAX);
        let alone = run(&setup, options);
        options.threads = 3;
        assert_eq!(format!("{:?}", run(&setup, options)), format!("{alone:?}"), "seed {seed}");
        large += u32::from(alone.states > 10_000);
    }
    assert!(large >= 3, "only {large} were large enough to share");
}

#[test]
fn enough_delays_find_what_the_full_search_finds() {
    let mut compared = 0;
    for (seed, setup, mut options) in machines() {
        options.max_states = 2_000;
        let full = run(&setup, options);
        if full.stop.is_none() {
            (options.max_delays, options.max_states) = (Some(u32::MAX), u64::MAX);
            let delayed = run(&setup, options);
            let summary = |o: &Outcome| (o.stop, o.violations.len(), o.livelock.is_some());
            assert_eq!(summary(&delayed), summary(&full), "seed {seed}");
            assert!(delayed.states >= full.states, "seed {seed}");
            assert!(delayed.violations.values().all(|s| replay(&setup, s).0), "seed {seed}");
            assert!(delayed.livelock.iter().all(|s| replay(&setup, s).1.is_ok()), "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared >= 25, "{compared}");
}

/// Actor 0 fails if it hears from actor 3 first, which takes passing over actors 1 and 2.
#[test]
fn a_bug_shows_at_its_number_of_delays() {
    let setup = toys(4, Network::Fifo, |me, state, cause, out| match cause {
        Start if me > 0 => out.send(0, me as u8),
        Message(from) => *state = if (from, *state) == (3, 0) { FORBIDDEN } else { 1 },
        _ => {}
    });
    for delays in 0..3 {
        let mut options = SearchOptions::default();
        options.max_delays = Some(delays);
        let outcome = run(&setup, options);
        assert_eq!((outcome.stop, outcome.delays), (Some(Stop::DelayLimit), Some(delays)));
        assert_eq!(outcome.findings.is_violated(0), delays == 2);
    }
}
