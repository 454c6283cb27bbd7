//! A search that postpones deliveries stores fewer states, and must still meet all that the plain one does.

use crate::toys::{Cause::*, *};
use discsp_engine::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stateright::actor::Id;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

/// Notes the final states, and marks each kind of step. State 4 is for good, and ignores message 1.
#[derive(Clone, Default)]
struct Observer(Arc<Mutex<BTreeSet<Vec<u8>>>>);

impl Spec<Toy> for Observer {
    fn check_step(&self, step: &Step<'_, Toy>, findings: &mut Findings) {
        let (Some(&before), Some((_, &message))) = (step.before, step.received) else { return };
        findings.mark(usize::from(step.id) * 10 + usize::from(before * 2 + message));
        match (usize::from(step.id), before, *step.after) {
            (0, 1, 2) => findings.count(),
            (1, 2, 3) => findings.violate(0, String::new),
            _ => {}
        }
        if *step.after == 3 {
            findings.inspect();
        }
    }

    fn check_state(&self, state: &Snapshot<'_, Toy>, findings: &mut Findings) {
        if state.states.iter().filter(|&&&state| state == 3).count() > 1 {
            findings.violate(1, String::new);
        }
    }

    fn check_final(&self, state: &Snapshot<'_, Toy>, findings: &mut Findings) {
        self.0.lock().unwrap().insert(state.states.iter().map(|&&state| state).collect());
        if state.states[..2] == [&1, &2] {
            findings.violate(2, String::new);
        }
    }

    fn is_obsolete(&self, _: &Toy, state: &u8, _: Id, message: &u8) -> bool {
        (*state, *message) == (4, 1)
    }
}

/// A random machine in which more than half of the deliveries send nothing.
fn terse_machine(actors: usize, network: Network, seed: u64, observer: Observer) -> Setup<Toy> {
    let machine = toys(actors, network, move |me, state, cause, out| {
        let (cause, actions) = match cause {
            Message(1) if *state == 4 => return,
            Message(n) => (n, [0, 0, 0, 0, 1, 1, 2]),
            Timeout(_) => (2, [0, 0, 0, 0, 1, 1, 1]),
            _ => (3, [1, 2, 2, 2, 2, 3, 3]),
        };
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(u64::from_le_bytes([me as u8, *state, cause, 0, 0, 0, 0, 0]));
        if *state != 4 && cause != 3 {
            *state = [0, 0, 1, 1, 1, 2, 2, 2, 3, 4][rng.random_range(0..10u32) as usize];
        }
        for _ in 0..actions[rng.random_range(0..7u32) as usize] {
            match rng.random_range(0..12) {
                0 => out.set_timer(0),
                _ => out.send(rng.random_range(0..actors as u32) as usize, rng.random_range(0..2)),
            }
        }
    });
    Setup::new(machine.actors().to_vec(), network, observer)
}

fn run(setup: &Setup<Toy>, mut options: SearchOptions, postpone: bool) -> Outcome {
    options.reductions.postpone = postpone;
    search(setup, options, &Budget::default())
}

fn violates(setup: &Setup<Toy>, schedule: &Schedule, property: usize) -> bool {
    let mut findings = Findings::default();
    let mut run = Run::start(setup, &mut findings);
    schedule.steps.iter().all(|&choice| run.step(choice, &mut findings).is_some())
        && findings.is_violated(property)
}

#[test]
fn every_step_final_state_and_livelock_is_still_met() {
    let (mut with, mut without, mut livelocks, mut violations) = (0, 0, 0, [0; 3]);
    for seed in 0..900 {
        let (network, observer) =
            ([Network::Fifo, Network::Unordered][seed % 2], Observer::default());
        let setup = terse_machine(2 + seed % 3, network, seed as u64, observer.clone());
        let mut options = SearchOptions::default();
        (options.channel_bound, options.max_states) = (Some(1 + seed % 5 / 2), 10_000);
        let summary = |o: &Outcome| {
            let finals = std::mem::take(&mut *observer.0.lock().unwrap());
            (o.stop, o.cuts > 0, o.findings.clone(), o.livelock.is_some(), o.most_counted, finals)
        };
        let plain = run(&setup, options, false);
        let expected = summary(&plain);
        if plain.stop.is_some() {
            continue;
        }
        options.max_states = u64::MAX;
        let reduced = run(&setup, options, true);
        assert_eq!(summary(&reduced), expected, "seed {seed}");
        for (&property, schedule) in &reduced.violations {
            assert!(violates(&setup, schedule, property), "seed {seed}, property {property}");
            violations[property] += 1;
        }
        if let Some(schedule) = &reduced.livelock {
            assert_eq!(replay(&setup, schedule).1, Ok(()), "seed {seed}");
            livelocks += 1;
        }
        (with, without) = (with + reduced.states, without + plain.states);
    }
    assert!(with * 3 < without * 2, "{with} of {without}");
    assert!(livelocks > 50 && violations.iter().all(|&n| n > 50), "{livelocks}, {violations:?}");
}

/// Actor 0 hears from nine others, which is too many to put off at once. Just one order is wrong.
#[test]
fn a_crowded_inbox_is_taken_step_by_step_until_it_is_small() {
    let setup = toys(10, Network::Fifo, |me, state, cause, out| match cause {
        Start if me > 0 => out.send(0, me as u8),
        Message(1) if *state == 8 => *state = UNFINISHED,
        Message(from) => *state = if from + *state == 9 { *state + 1 } else { 50 },
        _ => {}
    });
    let [plain, reduced] = [false, true].map(|postpone| run(&setup, Default::default(), postpone));
    // The sets of up to three messages taken, and the wrong order's second and third state.
    assert_eq!(reduced.states, 1 + 9 + 36 + 84 + 2);
    assert_eq!(reduced.violations[&0], plain.violations[&0]);
}

#[test]
fn inboxes_count_against_the_state_limit() {
    let setup = toys(7, Network::Fifo, |me, state, cause, out| match cause {
        Start => (0..7).filter(|&to| to != me).for_each(|to| out.send(to, me as u8)),
        Message(from) => *state = state.wrapping_mul(5).wrapping_add(from) % 89,
        _ => {}
    });
    let mut options = SearchOptions::default();
    options.max_states = 10;
    let outcome = run(&setup, options, true);
    assert_eq!((outcome.states, outcome.stop), (1, Some(Stop::StateLimit)));
}

/// Each of 40 receivers has two ways to make room for the second broadcast.
#[test]
fn a_step_with_countless_results_stops_the_search() {
    let setup = toys(42, Network::Fifo, |me, state, cause, out| match (me, cause) {
        (0 | 1, Start | Timeout(_)) => {
            (2..42).for_each(|to| out.send(to, me as u8 + 1));
            if (me, cause) == (0, Start) {
                out.set_timer(0);
            }
        }
        (_, Message(from)) => *state = *state * 3 + from,
        _ => {}
    });
    let mut options = SearchOptions::default();
    options.channel_bound = Some(1);
    assert_eq!(run(&setup, options, true).stop, Some(Stop::StateLimit));
}

/// Actor 1 ignores message 0 in every state, but the hint says so only of state 0.
struct Forgetful;

impl Spec<Toy> for Forgetful {
    fn is_obsolete(&self, _: &Toy, state: &u8, from: Id, message: &u8) -> bool {
        (*state, usize::from(from), *message) == (0, 0, 0)
    }
}

#[test]
fn a_hint_that_does_not_stay_true_is_noticed() {
    let machine = toys(2, Network::Fifo, |me, state, cause, out| match (me, cause) {
        (0, Start | Message(_)) => {
            out.send(1, 0);
            out.send(1, 1);
            out.set_timer(0);
        }
        (0, Timeout(_)) => {
            out.send(1, 0);
            out.set_timer(0);
        }
        (1, Message(1)) => *state ^= 1,
        (1, Start | Timeout(_)) => {
            out.send(0, 1);
            out.set_timer(0);
        }
        _ => {}
    });
    let setup = Setup::new(machine.actors().to_vec(), Network::Fifo, Forgetful);
    let flaw = (0..20).find_map(|n| audit(&setup, WalkOptions::new(1, n), &Budget::default()));
    assert!(flaw.unwrap().why.contains("is no longer called so"));
    let [plain, redone] = [false, true].map(|postpone| run(&setup, Default::default(), postpone));
    assert_eq!((redone.states, redone.livelock), (plain.states, plain.livelock));
}
