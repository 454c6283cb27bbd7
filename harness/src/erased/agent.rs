//! An agent of any protocol.

use super::datum::{AnyMessage, AnyState, Ordered};
use models::layers::Cause;
use models::{AgentId, Answer, Factory, Field, Notation, Protocol};
use problems::{LocalProblem, Value};
use serde::de::DeserializeOwned;
use stateright::actor::{Actor, Command, Id, Out};
use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

/// Something that was read from the start of some bytes, and the bytes after it.
type Taken<'a, T> = postcard::Result<(T, &'a [u8])>;

/// An agent with its protocol's types out of sight. It derefs to what the commands may ask of it.
#[derive(Clone)]
pub struct AnyAgent(Arc<dyn Behaviour>);

/// The methods of [`Protocol`] that the commands use, and the decoding of its data.
pub trait Behaviour: Any + Send + Sync {
    #[doc(hidden)]
    fn start(&self, id: Id, storage: Option<&AnyState>, out: &mut Out<AnyAgent>) -> AnyState;

    /// Returns the next state, unless the handler left it alone.
    #[doc(hidden)]
    fn react(
        &self,
        id: Id,
        state: &AnyState,
        cause: Cause<&AnyMessage, &AnyMessage, &AnyMessage>,
        out: &mut Out<AnyAgent>,
    ) -> Option<AnyState>;

    /// See [`Protocol::value`].
    fn value(&self, state: &AnyState) -> Option<Value>;

    /// See [`Protocol::answer`].
    fn answer<'a>(&self, state: &'a AnyState) -> Option<Answer<'a>>;

    /// See [`Protocol::assumed`].
    fn assumed(&self, state: &AnyState, other: AgentId) -> Option<Value>;

    /// See [`Protocol::describe`].
    fn describe(&self, state: &AnyState, notation: Notation<'_>) -> Vec<Field>;

    /// The paper's name for a message.
    fn kind(&self, message: &AnyMessage) -> &'static str;

    /// See [`Protocol::label`].
    fn label(&self, message: &AnyMessage, notation: Notation<'_>) -> String;

    /// See [`Protocol::tag`].
    fn tag(&self, message: &AnyMessage) -> Option<String>;

    /// See [`Factory::rejoining`].
    fn storage_to_rejoin(&self, life: u64) -> Option<AnyState>;

    /// Decodes a state.
    fn take_state<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyState>;

    /// Decodes a message.
    fn take_message<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyMessage>;

    /// Decodes a timer.
    fn take_timer<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyMessage>;

    /// Decodes the outcome of a random choice.
    fn take_outcome<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyMessage>;
}

impl AnyAgent {
    /// The agent for this share of an instance.
    pub fn new<P: Protocol>(factory: &Factory<P>, problem: Arc<LocalProblem>) -> Self {
        Self::of(factory, factory.agent(problem))
    }

    pub(super) fn of<P: Protocol>(factory: &Factory<P>, agent: P) -> Self {
        Self(Arc::new(Typed { agent, factory: factory.clone() }))
    }

    pub(super) fn typed<P: Protocol>(&self) -> &P {
        let typed = (&*self.0 as &dyn Any).downcast_ref::<Typed<P>>();
        &typed.expect("a setup holds the agents of one protocol").agent
    }

    fn handle(
        &self,
        id: Id,
        state: &mut Cow<AnyState>,
        cause: Cause<&AnyMessage, &AnyMessage, &AnyMessage>,
        out: &mut Out<Self>,
    ) {
        if let Some(next) = self.0.react(id, state, cause, out) {
            *state = Cow::Owned(next);
        }
    }
}

impl std::ops::Deref for AnyAgent {
    type Target = dyn Behaviour;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl Actor for AnyAgent {
    type Msg = AnyMessage;
    type State = AnyState;
    type Timer = AnyMessage;
    type Random = AnyMessage;
    type Storage = AnyState;

    fn on_start(&self, id: Id, storage: &Option<AnyState>, out: &mut Out<Self>) -> AnyState {
        self.0.start(id, storage.as_ref(), out)
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<AnyState>,
        from: Id,
        message: AnyMessage,
        out: &mut Out<Self>,
    ) {
        self.handle(id, state, Cause::Message(from, &message), out);
    }

    fn on_timeout(
        &self,
        id: Id,
        state: &mut Cow<AnyState>,
        timer: &AnyMessage,
        out: &mut Out<Self>,
    ) {
        self.handle(id, state, Cause::Timeout(timer), out);
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<AnyState>,
        outcome: &AnyMessage,
        out: &mut Out<Self>,
    ) {
        self.handle(id, state, Cause::Random(outcome), out);
    }
}

struct Typed<P> {
    agent: P,
    factory: Factory<P>,
}

#[inline(never)]
fn erase<P: Protocol>(commands: Out<P>, out: &mut Out<AnyAgent>) {
    for command in commands {
        match command {
            Command::Send(to, message) => out.send(to, AnyMessage::new(message)),
            Command::SetTimer(timer, span) => out.set_timer(AnyMessage::new(timer), span),
            Command::CancelTimer(timer) => out.cancel_timer(AnyMessage::new(timer)),
            Command::ChooseRandom(key, outcomes) => {
                out.choose_random(key, outcomes.into_iter().map(AnyMessage::new).collect());
            }
            Command::Save(storage) => out.save(AnyState::new(storage)),
        }
    }
}

fn take<T: Ordered + DeserializeOwned>(bytes: &[u8]) -> Taken<'_, AnyMessage> {
    postcard::take_from_bytes::<T>(bytes).map(|(data, rest)| (AnyMessage::new(data), rest))
}

impl<P: Protocol> Behaviour for Typed<P> {
    fn start(&self, id: Id, storage: Option<&AnyState>, out: &mut Out<AnyAgent>) -> AnyState {
        let (storage, mut commands) = (storage.map(AnyState::get).cloned(), Out::new());
        let state = self.agent.on_start(id, &storage, &mut commands);
        erase(commands, out);
        AnyState::new(state)
    }

    fn react(
        &self,
        id: Id,
        state: &AnyState,
        cause: Cause<&AnyMessage, &AnyMessage, &AnyMessage>,
        out: &mut Out<AnyAgent>,
    ) -> Option<AnyState> {
        let (agent, mut next, mut commands) = (&self.agent, Cow::Borrowed(state.get()), Out::new());
        match cause {
            Cause::Message(from, message) => {
                agent.on_msg(id, &mut next, from, message.get::<P::Msg>().clone(), &mut commands);
            }
            Cause::Timeout(timer) => agent.on_timeout(id, &mut next, timer.get(), &mut commands),
            Cause::Random(outcome) => agent.on_random(id, &mut next, outcome.get(), &mut commands),
        }
        erase(commands, out);
        if let Cow::Owned(next) = next { Some(AnyState::new(next)) } else { None }
    }

    fn value(&self, state: &AnyState) -> Option<Value> {
        self.agent.value(state.get())
    }

    fn answer<'a>(&self, state: &'a AnyState) -> Option<Answer<'a>> {
        self.agent.answer(state.get())
    }

    fn assumed(&self, state: &AnyState, other: AgentId) -> Option<Value> {
        self.agent.assumed(state.get(), other)
    }

    fn describe(&self, state: &AnyState, notation: Notation<'_>) -> Vec<Field> {
        self.agent.describe(state.get(), notation)
    }

    fn kind(&self, message: &AnyMessage) -> &'static str {
        P::contents(message.get()).kind
    }

    fn label(&self, message: &AnyMessage, notation: Notation<'_>) -> String {
        P::label(message.get(), notation)
    }

    fn tag(&self, message: &AnyMessage) -> Option<String> {
        P::tag(message.get())
    }

    fn storage_to_rejoin(&self, life: u64) -> Option<AnyState> {
        self.factory.storage_to_rejoin(&self.agent, life).map(AnyState::new)
    }

    fn take_state<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyState> {
        postcard::take_from_bytes::<P::State>(bytes)
            .map(|(state, rest)| (AnyState::new(state), rest))
    }

    fn take_message<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyMessage> {
        take::<P::Msg>(bytes)
    }

    fn take_timer<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyMessage> {
        take::<P::Timer>(bytes)
    }

    fn take_outcome<'a>(&self, bytes: &'a [u8]) -> Taken<'a, AnyMessage> {
        take::<P::Random>(bytes)
    }
}
