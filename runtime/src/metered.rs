//! A protocol with its data encoded, its costs counted and its steps written down. This is the
//! innermost wrapper.

use crate::encoded::Encoded;
use crate::log::Step;
use harness::{AnyAgent, AnyMessage, AnyState};
use models::layers::{Cause, CauseOf, Claims, run};
use models::{AgentId, AgentSet, Answer, Clock, Costs, agent_at};
use problems::{LocalProblem, Value};
use serde::Serialize;
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;
use std::sync::Arc;
use std::sync::mpsc::Sender;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct State {
    inner: AnyState,
    pub costs: Costs,
    /// The peer whose message could not be encoded or decoded, or for other data the agent itself. The
    /// run cannot be trusted after that.
    #[serde(skip)]
    pub garbled: Option<Id>,
}

impl State {
    /// Decodes it from the start of these bytes, and returns the rest too.
    pub fn take<'a>(agent: &AnyAgent, bytes: &'a [u8]) -> postcard::Result<(Self, &'a [u8])> {
        let (inner, bytes) = agent.take_state(bytes)?;
        let (costs, bytes) = postcard::take_from_bytes(bytes)?;
        Ok((Self { inner, costs, garbled: None }, bytes))
    }

    fn encode(&mut self, data: &AnyMessage, peer: Id) -> Encoded {
        Encoded(data.encode().inspect_err(|_| self.garbled = Some(peer)).unwrap_or_default())
    }
}

pub struct Metered {
    pub inner: AnyAgent,
    /// See [`models::Factory::rejoining`].
    pub storage: Option<AnyState>,
    pub problem: Arc<LocalProblem>,
    /// The variables of the same owner.
    pub housemates: AgentSet,
    pub log: Option<Sender<Step>>,
}

impl Metered {
    fn step(
        &self,
        id: Id,
        state: &mut State,
        cause: Cause<&Encoded, &Encoded, &Encoded>,
        clock: Option<Clock>,
        out: &mut Out<Self>,
    ) {
        let (peer, cause) = match cause {
            Cause::Message(from, bytes) => {
                (from, whole(self.inner.take_message(&bytes.0)).map(|m| Cause::Message(from, m)))
            }
            Cause::Timeout(bytes) => {
                (id, whole(self.inner.take_timer(&bytes.0)).map(Cause::Timeout))
            }
            Cause::Random(bytes) => {
                (id, whole(self.inner.take_outcome(&bytes.0)).map(Cause::Random))
            }
        };
        let Some(cause) = cause else { return state.garbled = Some(peer) };
        let checks = self.problem.checks();
        let commands = run(&self.inner, id, &mut state.inner, cause.clone());
        state.costs.handled(clock, self.problem.checks() - checks);
        self.follow(id, state, Some(&cause), commands, out);
    }

    fn follow(
        &self,
        id: Id,
        state: &mut State,
        cause: Option<&CauseOf<AnyAgent>>,
        commands: Out<AnyAgent>,
        out: &mut Out<Self>,
    ) {
        let mut sent = Vec::new();
        for command in commands {
            match command {
                Command::Send(to, message) => sent.push((to, message)),
                Command::SetTimer(timer, span) => out.set_timer(state.encode(&timer, id), span),
                Command::CancelTimer(timer) => out.cancel_timer(state.encode(&timer, id)),
                Command::ChooseRandom(key, outcomes) => {
                    out.choose_random(key, outcomes.iter().map(|o| state.encode(o, id)).collect());
                }
                Command::Save(_) => {}
            }
        }
        if let Some(log) = &self.log {
            // The receiver lives as long as the machine that owns this sender.
            let _ =
                log.send(Step::new(id, cause, &state.inner, self.inner.value(&state.inner), &sent));
        }
        for (to, message) in sent {
            let clock = state.costs.sent(!self.housemates.contains(agent_at(to)));
            out.send(to, (clock, state.encode(&message, to)));
        }
    }
}

fn whole(taken: postcard::Result<(AnyMessage, &[u8])>) -> Option<AnyMessage> {
    taken.ok().filter(|(_, rest)| rest.is_empty()).map(|(data, _)| data)
}

impl Actor for Metered {
    type Msg = (Clock, Encoded);
    type State = State;
    type Timer = Encoded;
    type Random = Encoded;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        let (checks, mut commands) = (self.problem.checks(), Out::new());
        let inner = self.inner.on_start(id, &self.storage, &mut commands);
        let mut state = State { inner, costs: Costs::default(), garbled: None };
        state.costs.handled(None, self.problem.checks() - checks);
        self.follow(id, &mut state, None, commands, out);
        state
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<State>,
        from: Id,
        (clock, message): Self::Msg,
        out: &mut Out<Self>,
    ) {
        self.step(id, state.to_mut(), Cause::Message(from, &message), Some(clock), out);
    }

    fn on_timeout(&self, id: Id, state: &mut Cow<State>, timer: &Encoded, out: &mut Out<Self>) {
        self.step(id, state.to_mut(), Cause::Timeout(timer), None, out);
    }

    fn on_random(&self, id: Id, state: &mut Cow<State>, outcome: &Encoded, out: &mut Out<Self>) {
        self.step(id, state.to_mut(), Cause::Random(outcome), None, out);
    }
}

impl Claims for Metered {
    fn claimed_value(&self, state: &State) -> Option<Value> {
        self.inner.value(&state.inner)
    }

    fn claimed_answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        self.inner.answer(&state.inner)
    }

    fn claimed_view(&self, state: &State, other: AgentId) -> Option<Value> {
        self.inner.assumed(&state.inner, other)
    }
}
