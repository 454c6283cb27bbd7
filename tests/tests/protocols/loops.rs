//! Every loop that is reported, of random small actors with obsolete messages, survives further laps.

use crate::common::{named, on};
use counterexamples::replay::replay;
use counterexamples::shrink::{Counterexample, Shrinker};
use engine::{Network, Schedule, SearchOptions, WalkOptions};
use harness::{Case, Driver};
use models::{Answer, Contents, Factory, Field, Notation, Protocol, SpaceBound};
use problems::generate::Family;
use problems::{LocalProblem, Value};
use properties::Suite;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;
use std::cell::Cell;
use std::sync::Arc;

const LEVELS: u8 = 3;
const FURTHER_LAPS: usize = 3;

/// A level and a tag. An agent's level never falls, and it ignores the messages of lower levels.
type Pair = (u8, u8);

/// Each seed is another table from agent, state and message to what happens.
#[derive(Clone)]
struct Machine(Arc<LocalProblem>, u64);

impl Machine {
    fn act(&self, state: &mut Pair, message: Option<Pair>, out: &mut Out<Self>) {
        let (me, (level, tag)) = (self.0.variable().index() as u8, message.unwrap_or((LEVELS, 0)));
        let mut rng = ChaCha8Rng::seed_from_u64(self.1);
        rng.set_stream(u64::from_le_bytes([me, state.0, state.1, level, tag, 0, 0, 0]));
        *state =
            ((state.0 + u8::from(rng.random_ratio(1, 3))).min(LEVELS - 1), rng.random_range(0..2));
        let sends = if message.is_none() { [2, 3, 3, 4] } else { [0, 1, 1, 2] };
        for _ in 0..sends[rng.random_range(0..4u32) as usize] {
            let to = rng.random_range(0..3u32) as usize % self.0.agents();
            out.send(
                to.into(),
                (rng.random_range(0..=LEVELS).min(LEVELS - 1), rng.random_range(0..2)),
            );
        }
    }
}

impl Actor for Machine {
    type Msg = Pair;
    type State = Pair;
    type Timer = ();
    type Random = ();
    type Storage = ();

    fn on_start(&self, _: Id, _: &Option<()>, out: &mut Out<Self>) -> Pair {
        let mut state = (0, 0);
        self.act(&mut state, None, out);
        state
    }

    fn on_msg(&self, _: Id, state: &mut Cow<Pair>, _: Id, message: Pair, out: &mut Out<Self>) {
        if !self.is_obsolete(state, &message) {
            self.act(state.to_mut(), Some(message), out);
        }
    }
}

impl Protocol for Machine {
    fn value(&self, _: &Pair) -> Option<Value> {
        Some(Value(0))
    }

    fn answer<'a>(&self, _: &'a Pair) -> Option<Answer<'a>> {
        None
    }

    fn contents(_: &Pair) -> Contents<'_> {
        Contents::of_kind("message")
    }

    fn label(message: &Pair, _: Notation<'_>) -> String {
        format!("{message:?}")
    }

    fn space_bound(&self, _: u64, _: u64) -> SpaceBound {
        SpaceBound { state: 2, message: 2 }
    }

    fn describe(&self, state: &Pair, _: Notation<'_>) -> Vec<Field> {
        vec![Field::single("state", Some(format!("{state:?}")))]
    }

    fn is_obsolete(&self, state: &Pair, message: &Pair) -> bool {
        message.0 < state.0
    }
}

/// Runs the laps as plain steps, so that it rests on none of the code that judges loops.
fn assert_survives(case: &Case, schedule: &Schedule) {
    let start = schedule.loop_start.unwrap();
    let (prefix, lap) = schedule.steps.split_at(start);
    let (reported, error) = replay(case, schedule);
    assert!(error.is_none() && reported.violation("terminates").is_some(), "{error:?}");

    // A lap may take only one message of a channel, so a long queue needs a lap for each.
    let waiting = reported.messages.iter().filter(|m| m.taken.is_none()).count();
    let steps = [prefix, &lap.repeat(1 + FURTHER_LAPS.max(waiting))].concat();
    let (story, error) = replay(case, &Schedule { steps, loop_start: None });
    assert_eq!(error, None);
    for (at, event) in story.events.iter().enumerate().skip(schedule.steps.len()) {
        assert_eq!(event.fields, story.events[at - lap.len()].fields, "step {}", at + 1);
    }
    let starved = story.messages[..reported.messages.len()].iter().find(|m| m.taken.is_none());
    assert_eq!(starved, None);
}

#[test]
fn every_loop_survives_three_more_laps_before_and_after_shrinking() {
    let config = Config { cases: 300, rng_seed: RngSeed::Fixed(1), ..Config::default() };
    let (config, loops) = (Config { failure_persistence: None, ..config }, Cell::new(0));
    let networks = prop::sample::select(&[Network::Fifo, Network::Fifo, Network::Unordered][..]);
    let test = |(seed, agents, network): (u64, usize, Network)| {
        let driver =
            Driver::new(Factory::new(move |share| Machine(share, seed)), &Suite::general());
        let instance = Arc::new(Family::all(agents, 1).unwrap().instance(0));
        let case = on(&driver, instance.clone(), network);
        let (mut search, mut walk) = (SearchOptions::default(), WalkOptions::new(seed, 0));
        (search.max_states, walk.max_steps) = (2_000, 400);
        for schedule in [case.search(search), case.walk(walk)].into_iter().flat_map(|o| o.livelock)
        {
            assert_survives(&case, &schedule);
            let found = Counterexample::new(named(&case, "terminates"), instance.clone(), schedule);
            let shrinker =
                || Shrinker::new(&driver, network, Some(3), Arc::default(), found.clone());
            // With no states to search in, only leaving out steps shortens it.
            for shrunk in [shrinker().shorten(0), shrinker().shrink_instance().shorten(2_000)] {
                let Counterexample { instance, schedule, .. } = shrunk.finish();
                assert_survives(&on(&driver, instance, network), &schedule);
            }
            loops.set(loops.get() + 1);
        }
        Ok(())
    };
    TestRunner::new(config).run(&(any::<u64>(), 2..=3usize, networks), test).unwrap();
    assert!(loops.get() >= 60, "only {} loops", loops.get());
}
