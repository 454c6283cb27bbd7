//! One variable's actor inside all its layers, with the protocol's types out of sight.

use crate::Config;
use crate::encoded::Encoded;
use crate::log::Step;
use crate::metered::{self, Metered};
use anyhow::{Result, bail};
use harness::{AnyAgent, Driver};
use models::layers::split::Piece;
use models::layers::{self, Acceptance, Link, Outcome, Split, Termination, link};
use models::{AgentSet, Costs, address};
use problems::{LocalProblem, Needs, VarId};
use serde::{Deserialize, Serialize};
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::Duration;

/// With all headers, a piece fits a datagram of 1,200 bytes.
pub const PIECE_SIZE: usize = 1_100;
const WINDOW: usize = 64;
/// The wait for an acknowledgement grows to this many times the first.
const BACKOFF: u32 = 20;

pub type Packet = link::Packet<Piece>;

/// Timers and random outcomes are encoded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Input {
    Packet(VarId, Packet),
    Timeout(Vec<u8>),
    Random(String, Vec<u8>),
    /// This actor has lost its state.
    Reset(VarId),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Wait {
    Timer(Vec<u8>),
    Choice(String),
}

impl Wait {
    /// Whether it is a link's, and so no sign that the protocol has work.
    pub fn is_for_resending(&self) -> bool {
        let timer = |bytes| postcard::from_bytes::<link::Timer<Encoded>>(bytes);
        matches!(self, Self::Timer(bytes) if matches!(timer(bytes), Ok(link::Timer::Resend(_))))
    }
}

pub enum Effect {
    Send(VarId, Packet),
    /// After some time in this range, one of these inputs is due. With none, the wait is cancelled.
    Await(Wait, Range<Duration>, Vec<Input>),
}

/// A machine and what its start did.
pub struct Started(pub(crate) Machine, pub(crate) Vec<Effect>);

/// A protocol that can be run over UDP, which every [`Driver`] is.
pub trait Deploy {
    /// See [`Driver::needs`].
    fn needs(&self) -> Needs;

    #[doc(hidden)]
    fn start(
        &self,
        problem: Arc<LocalProblem>,
        config: &Config,
        log: Option<Sender<Step>>,
    ) -> Result<Started>;
}

impl Deploy for Driver {
    fn needs(&self) -> Needs {
        Driver::needs(self)
    }

    fn start(
        &self,
        problem: Arc<LocalProblem>,
        config: &Config,
        log: Option<Sender<Step>>,
    ) -> Result<Started> {
        Machine::start(self.agent(problem.clone()), problem, config, log)
    }
}

type Stack = Link<Split<Termination<Acceptance<Metered>>>>;

pub struct Machine {
    actor: Stack,
    agent: AnyAgent,
    id: Id,
    /// Makes the actor for a first start, or for a later life.
    build: Box<dyn Fn(Option<u64>) -> Stack>,
    can_rejoin: bool,
    /// Always owned, so that no step copies the link's queues.
    state: Cow<'static, <Stack as Actor>::State>,
}

impl Machine {
    pub fn start(
        agent: AnyAgent,
        problem: Arc<LocalProblem>,
        config: &Config,
        log: Option<Sender<Step>>,
    ) -> Result<Started> {
        let (id, agents) = (address(problem.variable()), problem.agents());
        let detected = config.settings.detect_solutions.then(|| problem.clone());
        let (inner, housemates) = (agent.clone(), AgentSet::from_iter(config.share.actors()));
        let resend = config.settings.resend();
        let can_rejoin = agent.storage_to_rejoin(0).is_some();
        let build = Box::new(move |life: Option<u64>| {
            let metered = Metered {
                inner: inner.clone(),
                storage: life.and_then(|life| inner.storage_to_rejoin(life)),
                problem: problem.clone(),
                housemates: housemates.clone(),
                log: log.clone(),
            };
            let detectors = Termination::new(Acceptance::new(metered, detected.clone()), agents);
            let detectors =
                if can_rejoin { detectors.forgetful(life.is_some()) } else { detectors };
            Link::new(Split::new(detectors, PIECE_SIZE), WINDOW, resend, resend * BACKOFF)
        });
        let actor = build(None);
        let (state, out) = layers::start(&actor, id);
        let machine = Self { actor, agent, id, build, can_rejoin, state: Cow::Owned(state) };
        let effects = machine.effects(out)?;
        Ok(Started(machine, effects))
    }

    fn effects(&self, out: Out<Stack>) -> Result<Vec<Effect>> {
        if let Some(peer) = self.state.inner.garbled.or(self.metered().garbled) {
            bail!(
                "a message to or from A{} has no valid encoding; do all hosts run one build?",
                usize::from(peer) + 1
            );
        }
        let (mut effects, now) = (Vec::new(), Duration::ZERO..Duration::ZERO);
        for command in out {
            effects.push(match command {
                Command::Send(to, packet) => Effect::Send(models::agent_at(to), packet),
                Command::SetTimer(timer, span) => {
                    let timer = postcard::to_allocvec(&timer)?;
                    Effect::Await(Wait::Timer(timer.clone()), span, vec![Input::Timeout(timer)])
                }
                Command::CancelTimer(timer) => {
                    Effect::Await(Wait::Timer(postcard::to_allocvec(&timer)?), now.clone(), vec![])
                }
                Command::ChooseRandom(key, outcomes) => {
                    let input =
                        |outcome| Ok(Input::Random(key.clone(), postcard::to_allocvec(outcome)?));
                    let inputs = outcomes.iter().map(input).collect::<Result<_>>()?;
                    Effect::Await(Wait::Choice(key), now.clone(), inputs)
                }
                Command::Save(()) => continue,
            });
        }
        Ok(effects)
    }

    pub fn handle(&mut self, input: Input) -> Result<Vec<Effect>> {
        let (Self { actor, id, state, .. }, mut out) = (&mut *self, Out::new());
        match input {
            Input::Packet(from, packet) => {
                actor.on_msg(*id, state, address(from), packet, &mut out)
            }
            Input::Timeout(timer) => {
                actor.on_timeout(*id, state, &postcard::from_bytes(&timer)?, &mut out)
            }
            Input::Random(_, drawn) => {
                actor.on_random(*id, state, &postcard::from_bytes(&drawn)?, &mut out)
            }
            Input::Reset(peer) => {
                state.to_mut().reset(address(peer));
                state.to_mut().inner.reset(address(peer));
            }
        }
        self.effects(out)
    }

    /// Whether its protocol recovers from the loss of an agent's state.
    pub fn can_rejoin(&self) -> bool {
        self.can_rejoin
    }

    /// Starts again, as one that has lost its state.
    pub fn rejoin(&mut self, life: u64) -> Result<Vec<Effect>> {
        self.actor = (self.build)(Some(life));
        let (state, out) = layers::start(&self.actor, self.id);
        self.state = Cow::Owned(state);
        self.effects(out)
    }

    pub fn save(&self) -> Result<Vec<u8>> {
        Ok(postcard::to_allocvec(&*self.state)?)
    }

    pub fn load(&mut self, saved: &[u8]) -> Result<()> {
        let (metered, rest) = metered::State::take(&self.agent, saved)?;
        self.state = Cow::Owned(layers::decode_around(metered, rest, |bytes| {
            let (_, rest) = self.agent.take_timer(bytes)?;
            Ok((Encoded(bytes[..bytes.len() - rest.len()].to_vec()), rest))
        })?);
        Ok(())
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.state.inner.inner.outcome.as_ref()
    }

    pub fn costs(&self) -> Costs {
        self.metered().costs
    }

    fn metered(&self) -> &metered::State {
        &self.state.inner.inner.inner.inner
    }

    pub fn backlog(&self) -> usize {
        self.state.backlog()
    }

    pub fn backlog_to(&self, peer: VarId) -> usize {
        self.state.backlog_to(address(peer))
    }

    pub fn backlogs_over(&self, most: usize) -> impl Iterator<Item = VarId> {
        self.state.backlogs_over(most).map(models::agent_at)
    }

    /// The timer that repeats what this peer has not acknowledged.
    pub fn resend_timer(&self, peer: VarId) -> Result<Wait> {
        let timer: <Stack as Actor>::Timer = link::Timer::Resend(address(peer));
        Ok(Wait::Timer(postcard::to_allocvec(&timer)?))
    }
}
