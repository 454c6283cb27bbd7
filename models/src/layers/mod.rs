//! What stands between a protocol and a socket, as pure actor wrappers that can be model-checked.
//!
//! A deployed agent is `Link<Split<Termination<Acceptance<P>>>>`. From the inside out:
//! [`Acceptance`] may spot a solution early, [`Termination`] brings the outcome to every agent,
//! [`Split`] turns messages into short runs of bytes, and [`Link`] gets those across a bad network.

pub mod acceptance;
pub mod link;
pub mod split;
mod stored;
pub mod termination;

pub use acceptance::Acceptance;
pub use link::Link;
pub use split::Split;
#[doc(hidden)]
pub use stored::decode_around;
pub use termination::{Outcome, Termination};

use crate::{AgentId, Answer, Protocol};
use problems::Value;
use serde::{Deserialize, Serialize};
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;

/// What the detectors read from the actor that they wrap. Every [`Protocol`] has it.
pub trait Claims: Actor {
    /// See [`Protocol::value`].
    fn claimed_value(&self, state: &Self::State) -> Option<Value>;

    /// See [`Protocol::answer`].
    fn claimed_answer<'a>(&self, state: &'a Self::State) -> Option<Answer<'a>>;

    /// See [`Protocol::assumed`].
    fn claimed_view(&self, state: &Self::State, other: AgentId) -> Option<Value>;
}

impl<P: Protocol> Claims for P {
    fn claimed_value(&self, state: &P::State) -> Option<Value> {
        self.value(state)
    }

    fn claimed_answer<'a>(&self, state: &'a P::State) -> Option<Answer<'a>> {
        self.answer(state)
    }

    fn claimed_view(&self, state: &P::State, other: AgentId) -> Option<Value> {
        self.assumed(state, other)
    }
}

/// Something that makes an actor run a handler.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause<M, T, R> {
    /// A message, and its sender.
    Message(Id, M),
    /// A timer fires.
    Timeout(T),
    /// A random choice gets this outcome.
    Random(R),
}

/// The causes of one actor.
pub type CauseOf<A> = Cause<<A as Actor>::Msg, <A as Actor>::Timer, <A as Actor>::Random>;

/// Starts a wrapped actor.
pub fn start<A: Actor>(actor: &A, id: Id) -> (A::State, Out<A>) {
    let mut out = Out::new();
    (actor.on_start(id, &None, &mut out), out)
}

/// Runs one handler of a wrapped actor.
pub fn run<A: Actor>(actor: &A, id: Id, state: &mut A::State, cause: CauseOf<A>) -> Out<A> {
    let (mut next, mut out) = (Cow::Borrowed(&*state), Out::new());
    match cause {
        Cause::Message(from, message) => actor.on_msg(id, &mut next, from, message, &mut out),
        Cause::Timeout(timer) => actor.on_timeout(id, &mut next, &timer, &mut out),
        Cause::Random(outcome) => actor.on_random(id, &mut next, &outcome, &mut out),
    }
    if let Cow::Owned(next) = next {
        *state = next;
    }
    out
}

/// Passes a wrapped actor's timers and random choices on, and returns the messages that it sent.
pub fn relay<A: Actor, W: Actor<Random = A::Random>>(
    commands: Out<A>,
    out: &mut Out<W>,
    wrap: impl Fn(A::Timer) -> W::Timer,
) -> Vec<(Id, A::Msg)> {
    let mut sent = Vec::new();
    for command in commands {
        match command {
            Command::Send(to, message) => sent.push((to, message)),
            Command::SetTimer(timer, span) => out.set_timer(wrap(timer), span),
            Command::CancelTimer(timer) => out.cancel_timer(wrap(timer)),
            Command::ChooseRandom(key, outcomes) => out.choose_random(key, outcomes),
            Command::Save(_) => {}
        }
    }
    sent
}
