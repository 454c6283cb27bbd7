//! The self-test finds a check that reads more than [`PropertyOf`] allows, and passes one that does not.

use crate::common::{named, on};
use crate::{abtr, afc, agile, baselines, mas};
use built_in::BuiltIn;
use engine::{FlawKind, Network, Snapshot, Step, WalkOptions};
use harness::Driver;
use itertools::Itertools;
use models::abt::{Abt, Message, State};
use models::{AgentId, Factory, Protocol, Repairs, agent_at};
use problems::generate::Family;
use properties::{Judge, PropertyOf, families};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const NAME: &str = "on-trial";
const WALKS: u64 = 40;
const NETWORKS: [Network; 2] = [Network::Fifo, Network::Unordered];

/// Words from the reason that each kind of flaw gives.
const HIDDEN_STATE: &str = "besides its arguments";
const COUNTER: &str = "size of a counter";
const OBSOLETE: &str = "obsolete messages";
const ORDER: &str = "the order in which";
const TRIGGER: &str = "was not asked for";

fn property() -> PropertyOf<Abt> {
    PropertyOf::new(NAME, "the check passes", "it runs")
}

fn on_step(holds: impl Fn(&Step<'_, Abt>) -> bool + Send + Sync + 'static) -> PropertyOf<Abt> {
    property().on_step(move |step, judge| judge.require(holds(step), String::new))
}

fn requiring(
    holds: impl Fn(&Snapshot<'_, Abt>) -> bool,
) -> impl Fn(&Snapshot<'_, Abt>, &Judge<'_>) {
    move |state, judge| judge.require(holds(state), String::new)
}

fn on_state(holds: impl Fn(&Snapshot<'_, Abt>) -> bool + Send + Sync + 'static) -> PropertyOf<Abt> {
    property().on_state(requiring(holds))
}

fn at_quiescence(
    holds: impl Fn(&Snapshot<'_, Abt>) -> bool + Send + Sync + 'static,
) -> PropertyOf<Abt> {
    property().at_quiescence(requiring(holds))
}

fn abt_with(property: PropertyOf<Abt>) -> Driver {
    let factory = Factory::new(|share| Abt::new(share, Repairs::default()));
    Abt::driver(factory, &families::abt::suite().with(property))
}

/// The reason for the first flaw of each walk that has one. It must blame the property on trial.
fn flaws(driver: &Driver, network: Network) -> Vec<String> {
    let family = Family::random(4, 3, WALKS, 1).unwrap();
    let audit = |number| {
        let case = on(driver, family.instance(number), network);
        let flaw = case.audit(WalkOptions::new(1, number))?;
        assert_eq!(flaw.kind, FlawKind::Property, "{}", flaw.why);
        assert!(flaw.why.starts_with(&format!("The check of {NAME} ")), "{}", flaw.why);
        assert_eq!(flaw.property, Some(named(&case, NAME).number()));
        Some(flaw.why)
    };
    (0..WALKS).filter_map(audit).collect()
}

#[track_caller]
fn assert_flawed(property: PropertyOf<Abt>, words: &str) {
    let driver = abt_with(property);
    for network in NETWORKS {
        let flaws = flaws(&driver, network);
        assert!(flaws.iter().any(|why| why.contains(words)), "{network:?}: {flaws:?}");
    }
}

#[track_caller]
fn assert_trusted(property: PropertyOf<Abt>) {
    let driver = abt_with(property);
    for network in NETWORKS {
        assert_eq!(flaws(&driver, network), [""; 0], "{network:?}");
    }
}

/// The highest counter of `owner` that this agent holds.
fn counter(agent: &Abt, state: &State, owner: AgentId) -> Option<u32> {
    let mut highest = None;
    agent.state_counters(&mut state.clone(), &mut |of, &mut counter| {
        highest = highest.max((of == owner).then_some(counter));
    });
    highest
}

fn own_counter(state: &Snapshot<'_, Abt>, agent: usize) -> Option<u32> {
    counter(&state.actors[agent], state.states[agent], AgentId::new(agent))
}

fn counters_are_small(state: &Snapshot<'_, Abt>) -> bool {
    (0..state.actors.len()).all(|agent| own_counter(state, agent) < Some(1_000))
}

/// The messages in flight that can still have an effect, each after its sender and receiver.
fn live<'a>(state: &Snapshot<'a, Abt>) -> Vec<(usize, usize, &'a Message)> {
    let all = state.messages.iter().map(|&(from, to, m)| (usize::from(from), usize::from(to), m));
    all.filter(|&(_, to, m)| !state.actors[to].is_obsolete(state.states[to], m)).collect()
}

fn is_nogood(message: &Message) -> bool {
    matches!(message, Message::Nogood(_))
}

fn no_nogood_is_in_flight(state: &Snapshot<'_, Abt>) -> bool {
    !live(state).iter().any(|(_, _, message)| is_nogood(message))
}

#[test]
fn a_check_may_not_count_its_calls() {
    let failing_once_in = |period: u64| {
        let calls = AtomicU64::new(1);
        move || !calls.fetch_add(1, Relaxed).is_multiple_of(period)
    };
    let [step, state, end] = [7, 2, 2].map(failing_once_in);
    assert_flawed(on_step(move |_| step()), HIDDEN_STATE);
    assert_flawed(on_state(move |_| state()), HIDDEN_STATE);
    assert_flawed(at_quiescence(move |_| end()), HIDDEN_STATE);

    // A rarer failure is put down to whichever form of the state was being tried.
    let [state, end] = [7, 7].map(failing_once_in);
    assert_flawed(on_state(move |_| state()), "cannot be trusted");
    assert_flawed(at_quiescence(move |_| end()), "cannot be trusted");
}

/// Once its count is used up, it fails on every call, and so looks steady.
#[test]
fn a_check_may_not_keep_a_running_total() {
    for limit in 1..=12 {
        let nogoods = AtomicU64::new(0);
        let is_within = move |step: &Step<'_, Abt>| {
            let sent = step.sent.iter().filter(|(_, message)| is_nogood(message)).count() as u64;
            nogoods.fetch_add(sent, Relaxed) + sent <= limit
        };
        assert!(!flaws(&abt_with(on_step(is_within)), Network::Fifo).is_empty(), "{limit}");
    }
}

#[test]
fn a_check_may_not_index_by_a_counter() {
    let seen = vec![true; 1_000];
    let driver = abt_with(on_state(move |state| seen[own_counter(state, 0).unwrap_or(0) as usize]));
    let case = on(&driver, Family::random(3, 2, 1, 1).unwrap().instance(0), Network::Fifo);
    assert!(case.audit(WalkOptions::new(1, 0)).is_some_and(|flaw| flaw.why.contains(COUNTER)));
}

/// No walk here comes near the limit.
#[test]
fn a_check_may_not_limit_a_counter() {
    let is_small =
        |step: &Step<'_, Abt>| counter(step.actor, step.after, agent_at(step.id)) < Some(1_000);
    assert_flawed(on_step(is_small), COUNTER);
    assert_flawed(on_state(counters_are_small), COUNTER);
    assert_flawed(at_quiescence(counters_are_small), COUNTER);
}

#[test]
fn a_check_may_not_limit_a_counter_in_a_message() {
    let is_small = |message: &Message| !matches!(message, Message::Ok(a) if a.counter >= 1_000);
    assert_flawed(on_step(move |step| step.sent.iter().all(|(_, m)| is_small(m))), COUNTER);
    assert_flawed(on_step(move |step| step.received.is_none_or(|(_, m)| is_small(m))), COUNTER);
    assert_flawed(on_state(move |state| live(state).iter().all(|(_, _, m)| is_small(m))), COUNTER);
}

#[test]
fn a_check_may_not_subtract_two_counters() {
    let lags_little = |state: &Snapshot<'_, Abt>| {
        let mut seen = state.each().filter_map(|(agent, state)| counter(agent, state, AgentId(0)));
        seen.all(|seen| own_counter(state, 0).is_none_or(|own| own.abs_diff(seen) < 100))
    };
    assert_flawed(on_state(lags_little), COUNTER);
}

#[test]
fn a_check_may_not_compare_the_counters_of_two_agents() {
    let is_behind = |state: &Snapshot<'_, Abt>| own_counter(state, 0) <= own_counter(state, 1);
    assert_flawed(on_state(is_behind), COUNTER);
    assert_flawed(at_quiescence(is_behind), COUNTER);
}

#[test]
fn a_check_that_looks_only_at_the_agent_that_stepped_is_audited_too() {
    let is_small = |state: &Snapshot<'_, Abt>| {
        state.stepped.is_none_or(|agent| own_counter(state, agent.into()) < Some(1_000))
    };
    assert_flawed(on_state(is_small), COUNTER);
}

/// In ABT, a message is obsolete once its receiver has stopped. None is left at quiescence.
#[test]
fn a_check_may_not_read_obsolete_messages() {
    let arrives_in_time = |step: &Step<'_, Abt>| {
        step.received.is_none()
            || step.before.is_none_or(|before| step.actor.answer(before).is_none())
    };
    assert_flawed(on_step(arrives_in_time), OBSOLETE);
    assert_flawed(on_state(|state| live(state).len() == state.messages.len()), OBSOLETE);
    assert_flawed(on_state(|state| state.messages.len() < 200), OBSOLETE);
}

#[test]
fn a_check_may_not_read_the_order_of_the_messages_in_flight() {
    let first_is_no_nogood =
        |state: &Snapshot<'_, Abt>| live(state).first().is_none_or(|(_, _, m)| !is_nogood(m));
    assert_flawed(on_state(first_is_no_nogood), ORDER);
}

#[test]
fn a_check_may_read_the_order_within_a_channel_only_if_that_is_fifo() {
    let driver = abt_with(on_state(|state| {
        let oks = live(state).into_iter().filter_map(|(from, to, message)| match message {
            Message::Ok(assignment) => Some(((from, to), assignment.counter)),
            _ => None,
        });
        oks.into_group_map().values().all(|counters| counters.is_sorted())
    }));
    assert_eq!(flaws(&driver, Network::Fifo), [""; 0]);
    assert!(flaws(&driver, Network::Unordered).iter().any(|why| why.contains(ORDER)));
}

/// An `ok?` can lead to a nogood too.
#[test]
fn a_trigger_may_not_miss_a_step_that_breaks_its_check() {
    let takes_a_nogood = |step: &Step<'_, Abt>| step.received.is_some_and(|(_, m)| is_nogood(m));
    assert_flawed(
        property().on_state_after(takes_a_nogood, requiring(no_nogood_is_in_flight)),
        TRIGGER,
    );
}

/// Several of these fail on some walks, which is no flaw.
#[test]
fn checks_that_keep_to_the_rules_are_trusted() {
    assert_trusted(on_step(|step| {
        let own = |state| counter(step.actor, state, agent_at(step.id));
        step.before.is_none_or(|before| own(before) <= own(step.after))
    }));
    let is_up_to_date = |state: &Snapshot<'_, Abt>| {
        let mut seen = state.each().filter_map(|(agent, state)| counter(agent, state, AgentId(0)));
        seen.all(|seen| Some(seen) == own_counter(state, 0))
    };
    assert_trusted(on_state(is_up_to_date));
    assert_trusted(at_quiescence(is_up_to_date));
    assert_trusted(on_state(|state| live(state).len() < 6));
    let sends_a_nogood = |step: &Step<'_, Abt>| step.sent.iter().any(|(_, m)| is_nogood(m));
    assert_trusted(property().on_state_after(sends_a_nogood, requiring(no_nogood_is_in_flight)));
}

#[test]
fn each_family_has_a_suite_that_is_trusted() {
    let mut drivers = vec![("abt".to_owned(), abt_with(property()), 0)];
    drivers.extend(baselines::repaired().into_iter().map(|b| (b.name, b.driver, 0)));
    drivers.extend(
        abtr::variants::forms().map(|(h, d)| (format!("abtr {h:?} {d}"), abtr::driver(h, d), 0)),
    );
    for (heuristic, backtracking) in afc::policies() {
        let suite = families::afc::suite(heuristic, backtracking);
        let driver = BuiltIn::driver(afc::afc(heuristic, backtracking), &suite);
        drivers.push((format!("afc {heuristic:?} {backtracking:?}"), driver, 0));
    }
    let forms = agile::reductions::small_forms(Repairs::default());
    drivers.extend(
        forms.iter().enumerate().map(|(n, f)| (format!("agile {n}"), agile::tools::driver(f), 0)),
    );
    for policy in mas::tools::policies() {
        let may_crash = policy.recovers && policy.replicas != models::mas::Replicas::Spawn;
        drivers.push((format!("{policy:?}"), mas::tools::driver(&policy), may_crash.into()));
    }
    let family = Family::random(4, 3, 12, 1).unwrap();
    for (name, driver, crashes) in drivers {
        for (number, network) in (0..family.count()).cartesian_product(NETWORKS) {
            let case = on(&driver, family.instance(number), network).with_crashes(crashes);
            let mut options = WalkOptions::new(1, number);
            options.max_steps = 500;
            let why = case.audit(options).map(|flaw| flaw.why);
            assert_eq!(why, None, "{name}, {network:?}, instance {number}");
        }
    }
}
