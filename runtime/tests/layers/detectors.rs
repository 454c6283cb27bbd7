use crate::tools::{Verdict::*, *};
use engine::Network;
use models::abtr::Abtr;
use models::layers::termination::{Message, Report};
use models::layers::{Acceptance, Claims, Outcome, Termination, acceptance};
use models::{AgentId, Answer};
use problems::generate::Family;
use problems::{Instance, Oracle, Value};
use stateright::actor::{Actor, Id, Out, model_timeout};
use std::borrow::Cow;
use std::sync::Arc;

/// A token makes four hops round three agents, pausing once for a timer and once for a random
/// choice. An agent's value is how often it has had the token.
#[derive(Clone)]
struct Relay;

const LAST_VALUES: [Value; 3] = [Value(1), Value(2), Value(1)];

fn next(id: Id) -> Id {
    ((usize::from(id) + 1) % 3).into()
}

impl Actor for Relay {
    type Msg = u8;
    type State = u32;
    type Timer = ();
    type Random = u8;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> u32 {
        if usize::from(id) == 0 {
            out.send(next(id), 1);
        }
        0
    }

    fn on_msg(&self, id: Id, state: &mut Cow<u32>, _: Id, hop: u8, out: &mut Out<Self>) {
        *state.to_mut() += 1;
        match hop {
            1 => out.set_timer((), model_timeout()),
            2 => out.choose_random("hop", vec![3]),
            3 => out.send(next(id), 4),
            _ => {}
        }
    }

    fn on_timeout(&self, id: Id, _: &mut Cow<u32>, _: &(), out: &mut Out<Self>) {
        out.send(next(id), 2);
    }

    fn on_random(&self, id: Id, _: &mut Cow<u32>, hop: &u8, out: &mut Out<Self>) {
        out.send(next(id), *hop);
    }
}

impl Claims for Relay {
    fn claimed_value(&self, state: &u32) -> Option<Value> {
        Some(Value(*state))
    }

    fn claimed_answer<'a>(&self, _: &'a u32) -> Option<Answer<'a>> {
        None
    }

    fn claimed_view(&self, _: &u32, _: AgentId) -> Option<Value> {
        None
    }
}

fn check_termination(network: Network, tamper: fn(Message<u8>) -> Option<Message<u8>>) -> Verdict {
    let is_right = |outcome: &Outcome| *outcome == Outcome::Solution(LAST_VALUES.to_vec());
    let setup = setup(
        vec![Tampered::new(Termination::new(Relay, 3), tamper); 3],
        network,
        move |now| now.states.iter().all(|state| state.outcome.as_ref().is_none_or(is_right)),
        |end| end.states.iter().all(|state| state.outcome.is_some()),
    );
    verdict(&search(&setup, 1_000_000))
}

#[test]
fn termination_is_announced_to_all_and_never_early() {
    assert_eq!(check_termination(Network::Fifo, Some), Verified);
    assert_eq!(check_termination(Network::Unordered, Some), Verified);
}

#[test]
fn only_the_first_agent_can_announce() {
    let actor = Termination::new(Relay, 3);
    let takes = |from: usize| {
        let (id, message) = (Id::from(2), Message::Announce(Outcome::NoSolution));
        let mut state = Cow::Owned(actor.on_start(id, &None, &mut Out::new()));
        actor.on_msg(id, &mut state, from.into(), message, &mut Out::new());
        state.outcome.is_some()
    };
    assert_eq!([takes(0), takes(1)], [true, false]);
}

#[test]
fn broken_termination_detectors_fail() {
    /// Says only whether a channel was used.
    fn counts_to_one(message: Message<u8>) -> Option<Message<u8>> {
        let Message::Report(report) = message else { return Some(message) };
        let mut report = Report::clone(&report);
        report.sent.values_mut().chain(report.received.values_mut()).for_each(|count| *count = 1);
        Some(Message::Report(Arc::new(report)))
    }
    let keeps_it_to_itself = |message| Some(message).filter(|m| !matches!(m, Message::Announce(_)));
    assert_eq!(check_termination(Network::Fifo, counts_to_one), Unsafe);
    assert_eq!(check_termination(Network::Fifo, keeps_it_to_itself), EndsBadly);
}

type Accepting = <Acceptance<Abtr> as Actor>::Msg;

fn check_acceptance(instance: Instance, tamper: fn(Accepting) -> Option<Accepting>) -> Verdict {
    let instance = Arc::new(instance);
    let is_solvable = Oracle::new(instance.clone()).solution().unwrap().is_some();
    let actor = |share: Arc<_>| {
        Tampered::new(Acceptance::new(abtr_db(Arc::clone(&share)), Some(share)), tamper)
    };
    let setup = setup(
        instance.split().into_iter().map(actor),
        Network::Fifo,
        move |now| match now.actors[0].inner.claimed_answer(now.states[0]) {
            Some(Answer::Solution(values)) => instance.broken_by(values).is_none(),
            _ => true,
        },
        move |end| {
            matches!(end.actors[0].inner.claimed_answer(end.states[0]), Some(Answer::Solution(_)))
                == is_solvable
        },
    );
    verdict(&search(&setup, 20_000))
}

fn acceptance_verdicts(
    tamper: fn(Accepting) -> Option<Accepting>,
) -> impl Iterator<Item = Verdict> {
    let family = Family::random(3, 2, 200, 1).unwrap();
    (0..family.count()).map(move |index| check_acceptance(family.instance(index), tamper))
}

#[test]
fn solution_detection_on_abtr_db_finds_a_solution_and_only_a_solution() {
    let verdicts: Vec<_> = acceptance_verdicts(Some).filter(|verdict| *verdict != TooBig).collect();
    assert!(
        verdicts.len() >= 150 && verdicts.iter().all(|verdict| *verdict == Verified),
        "{verdicts:?}"
    );
}

#[test]
fn broken_solution_detectors_fail() {
    fn edit(message: Accepting, change: fn(&mut acceptance::Accepted)) -> Option<Accepting> {
        let acceptance::Message::Accepted(mut accepted) = message else { return Some(message) };
        change(Arc::make_mut(&mut accepted));
        Some(acceptance::Message::Accepted(accepted))
    }
    let claims_all = |m| edit(m, |accepted| accepted.scopes.values_mut().for_each(|s| *s = true));
    let claims_none = |m| edit(m, |accepted| accepted.scopes.values_mut().for_each(|s| *s = false));
    assert!(acceptance_verdicts(claims_all).any(|verdict| verdict == Unsafe));
    assert!(acceptance_verdicts(claims_none).any(|verdict| verdict == EndsBadly));
}
