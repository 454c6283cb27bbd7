//! One actor with its timers and open random choices, and the calling of its handlers.

use crate::{Explorable, Findings, Setup, Step, panics};
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// Something that makes an actor run a handler.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Input<M, T, R> {
    /// A message, and its sender.
    Message(Id, M),
    /// A timer fires.
    Timeout(T),
    /// The random choice with this key gets this outcome.
    Random(String, R),
    /// The actor starts again after a crash.
    Restart {
        /// Whether the messages that it had sent are lost.
        loses_sent: bool,
    },
}

pub(crate) type InputOf<A> = Input<<A as Actor>::Msg, <A as Actor>::Timer, <A as Actor>::Random>;

/// A timer or a random choice that an actor is waiting for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Wait<T> {
    Timer(T),
    Random(String),
}

impl<M, T: Clone, R> Input<M, T, R> {
    pub(crate) fn wait(&self) -> Option<Wait<T>> {
        match self {
            Input::Message(..) | Input::Restart { .. } => None,
            Input::Timeout(timer) => Some(Wait::Timer(timer.clone())),
            Input::Random(key, _) => Some(Wait::Random(key.clone())),
        }
    }
}

type Waits<T, R> = Vec<(Wait<T>, Vec<R>)>;

#[derive(Clone)]
pub(crate) struct Local<A: Explorable> {
    pub state: Arc<A::State>,
    /// Sorted, with the outcomes of each random choice.
    waits: Waits<A::Timer, A::Random>,
    /// Kept only where there can be a crash.
    saved: Option<Arc<A::Storage>>,
    pub crashes: u32,
}

impl<A: Explorable> PartialEq for Local<A> {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state
            && (&self.waits, &self.saved, self.crashes)
                == (&other.waits, &other.saved, other.crashes)
    }
}

impl<A: Explorable> Eq for Local<A> {}

impl<A: Explorable> Hash for Local<A> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.state, &self.waits, &self.saved, self.crashes).hash(hasher);
    }
}

/// The result of one handler call.
#[derive(Clone)]
pub(crate) struct Reaction<A: Explorable> {
    pub local: Local<A>,
    pub sent: Vec<(Id, A::Msg)>,
    /// The waits that ended or began anew.
    pub settled: Vec<Wait<A::Timer>>,
}

impl<A: Explorable> Local<A> {
    pub fn start(setup: &Setup<A>, index: usize, findings: &mut Findings) -> Reaction<A> {
        let (actor, id, mut out) = (&setup.actors[index], Id::from(index), Out::new());
        let state = Arc::new(actor.on_start(id, &None, &mut out));
        let local = Local { state, waits: Vec::new(), saved: None, crashes: 0 };
        let reaction = local.obey(setup, None, out);
        let (after, sent) = (&*reaction.local.state, &reaction.sent[..]);
        let step = Step { actor, id, before: None, is_restart: false, received: None, after, sent };
        setup.spec.check_step(&step, findings);
        reaction
    }

    pub fn react(
        &self,
        setup: &Setup<A>,
        index: usize,
        input: &InputOf<A>,
        findings: &mut Findings,
    ) -> Reaction<A> {
        let (actor, id) = (&setup.actors[index], Id::from(index));
        let is_restart = matches!(input, Input::Restart { .. });
        let reaction = match panics::catch(|| self.handle(setup, actor, id, input)) {
            Ok(reaction) => reaction,
            Err(message) => {
                let why = || format!("The handler of actor {} panics: {message}", index + 1);
                findings.violate(Findings::NO_PANIC, why);
                let crashes = self.crashes + u32::from(is_restart);
                return Local { crashes, ..self.clone() }.obey(setup, input.wait(), Out::new());
            }
        };
        let received = match input {
            Input::Message(from, message) => Some((*from, message)),
            _ => None,
        };
        let (after, sent) = (&*reaction.local.state, &reaction.sent[..]);
        let before = (!is_restart).then_some(&*self.state);
        let step = Step { actor, id, before, is_restart, received, after, sent };
        setup.spec.check_step(&step, findings);
        reaction
    }

    fn handle(&self, setup: &Setup<A>, actor: &A, id: Id, input: &InputOf<A>) -> Reaction<A> {
        let (mut state, mut out) = (Cow::Borrowed(&*self.state), Out::new());
        let (mut waits, mut crashes) = (self.waits.clone(), self.crashes);
        match input {
            Input::Message(from, msg) => actor.on_msg(id, &mut state, *from, msg.clone(), &mut out),
            Input::Timeout(timer) => actor.on_timeout(id, &mut state, timer, &mut out),
            Input::Random(_, outcome) => actor.on_random(id, &mut state, outcome, &mut out),
            Input::Restart { .. } => {
                state = Cow::Owned(actor.on_start(id, &self.saved.as_deref().cloned(), &mut out));
                (waits, crashes) = (Vec::new(), crashes + 1);
            }
        }
        let state = match state {
            Cow::Borrowed(_) => self.state.clone(),
            Cow::Owned(state) => Arc::new(state),
        };
        Local { state, waits, saved: self.saved.clone(), crashes }.obey(setup, input.wait(), out)
    }

    pub fn can_crash(&self) -> bool {
        self.saved.is_some()
    }

    /// Whether the message is obsolete. Nothing is while the actor may yet forget why.
    pub fn ignores(&self, setup: &Setup<A>, index: usize, from: Id, message: &A::Msg) -> bool {
        self.crashes == setup.crashes
            && setup.spec.is_obsolete(&setup.actors[index], &self.state, from, message)
    }

    fn obey(self, setup: &Setup<A>, ended: Option<Wait<A::Timer>>, out: Out<A>) -> Reaction<A> {
        let mut reaction = Reaction { local: self, sent: Vec::new(), settled: Vec::new() };
        if let Some(wait) = ended {
            reaction.settle(wait, None);
        }
        for command in out {
            match command {
                Command::Send(to, message) => {
                    assert!(usize::from(to) < setup.actors.len(), "{to:?} is not an actor");
                    reaction.sent.push((to, message));
                }
                Command::SetTimer(timer, _) => {
                    reaction.settle(Wait::Timer(timer), Some(Vec::new()))
                }
                Command::CancelTimer(timer) => reaction.settle(Wait::Timer(timer), None),
                Command::ChooseRandom(key, outcomes) => {
                    reaction.settle(Wait::Random(key), Some(outcomes).filter(|o| !o.is_empty()));
                }
                Command::Save(storage) if setup.crashes > 0 => {
                    reaction.local.saved = Some(Arc::new(storage));
                }
                Command::Save(_) => {}
            }
        }
        reaction
    }

    pub fn waits(&self) -> impl Iterator<Item = &Wait<A::Timer>> {
        self.waits.iter().map(|(wait, _)| wait)
    }

    /// How many of [`Self::inputs`] each wait has.
    pub fn widths(&self) -> impl Iterator<Item = u32> {
        self.waits.iter().map(|(_, outcomes)| outcomes.len().max(1) as u32)
    }

    /// The timeouts and random outcomes that can happen next.
    pub fn inputs(&self) -> Vec<InputOf<A>> {
        let mut inputs = Vec::new();
        for (wait, outcomes) in &self.waits {
            match wait {
                Wait::Timer(timer) => inputs.push(Input::Timeout(timer.clone())),
                Wait::Random(key) => {
                    inputs.extend(outcomes.iter().map(|o| Input::Random(key.clone(), o.clone())));
                }
            }
        }
        inputs
    }
}

impl<A: Explorable> Reaction<A> {
    fn settle(&mut self, wait: Wait<A::Timer>, again: Option<Vec<A::Random>>) {
        let waits = &mut self.local.waits;
        waits.retain(|(other, _)| *other != wait);
        if let Some(outcomes) = again {
            waits.insert(
                waits.partition_point(|(other, _)| *other < wait),
                (wait.clone(), outcomes),
            );
        }
        self.settled.push(wait);
    }
}
