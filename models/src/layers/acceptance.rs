//! Solution detection before quiescence, after §8.1 of Silaghi's extended ABTR.
//!
//! Agents form a fixed binary tree. Each joins its own partial valuation with its children's and,
//! if they agree, sends the result up in an `accepted` message, with the constraints that it
//! satisfies. A valuation that reaches the root and satisfies all constraints is a solution, however
//! old its parts are. To be sure of finding one it needs FIFO channels.
//!
//! The paper assumes that agents share references to all constraints. Here a constraint is referred
//! to by its scope, and a message also lists the scopes that its subtree knows of.

use super::{Cause, CauseOf, Claims, relay, run, start};
use crate::{AgentId, Answer};
use itertools::Itertools;
use problems::{LocalProblem, Value};
use serde::{Deserialize, Serialize};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A partial valuation that a subtree agrees on.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Accepted {
    /// The values of the subtree's variables, and those that they assume.
    pub values: BTreeMap<AgentId, Value>,
    /// Each scope known in the subtree, and whether the values satisfy all constraints over it.
    pub scopes: BTreeMap<Vec<AgentId>, bool>,
}

impl Accepted {
    fn compose(mut self, other: &Accepted) -> Option<Self> {
        for (&agent, &value) in &other.values {
            (*self.values.entry(agent).or_insert(value) == value).then_some(())?;
        }
        for (scope, satisfied) in &other.scopes {
            *self.scopes.entry(scope.clone()).or_default() |= satisfied;
        }
        Some(self)
    }
}

/// The wrapped protocol's messages, and the detector's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Message<M> {
    /// The protocol's.
    Inner(M),
    /// To the sender's parent.
    Accepted(Arc<Accepted>),
}

/// The protocol's state, and the latest valuations.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct State<S> {
    /// The protocol's.
    pub inner: S,
    pub(super) from_children: BTreeMap<Id, Arc<Accepted>>,
    pub(super) last_sent: Option<Arc<Accepted>>,
    pub(super) solution: Option<Vec<Value>>,
}

/// Lets the first agent answer with a solution while others still search.
#[derive(Clone, Debug)]
pub struct Acceptance<A> {
    inner: A,
    problem: Option<Arc<LocalProblem>>,
}

impl<A: Claims> Acceptance<A> {
    /// Wraps the agent for this problem. Without one, it only passes messages through.
    pub fn new(inner: A, problem: Option<Arc<LocalProblem>>) -> Self {
        Self { inner, problem }
    }

    fn step(&self, id: Id, state: &mut State<A::State>, cause: CauseOf<A>, out: &mut Out<Self>) {
        let commands = run(&self.inner, id, &mut state.inner, cause);
        self.follow(state, commands, out);
    }

    fn follow(&self, state: &mut State<A::State>, commands: Out<A>, out: &mut Out<Self>) {
        for (to, message) in relay(commands, out, |timer| timer) {
            out.send(to, Message::Inner(message));
        }
        let Some(problem) = self.problem.as_ref().filter(|_| state.solution.is_none()) else {
            return;
        };
        let me = problem.variable().index();
        let mut children = (2 * me + 1..=2 * me + 2).filter(|&child| child < problem.agents());
        let composed = self.own_valuation(problem, &state.inner).and_then(|own| {
            children
                .try_fold(own, |sum, child| sum.compose(state.from_children.get(&child.into())?))
        });
        match composed.map(Arc::new) {
            Some(all) if me == 0 => {
                let is_solution = all.scopes.values().all(|&satisfied| satisfied);
                state.solution = is_solution.then(|| all.values.values().copied().collect());
            }
            Some(part) if state.last_sent.as_ref() != Some(&part) => {
                out.send(((me - 1) / 2).into(), Message::Accepted(part.clone()));
                state.last_sent = Some(part);
            }
            _ => {}
        }
    }

    fn own_valuation(&self, problem: &LocalProblem, state: &A::State) -> Option<Accepted> {
        let mut own = Accepted::default();
        own.values.insert(problem.variable(), self.inner.claimed_value(state)?);
        own.values.extend(
            problem.neighbours().filter_map(|x| Some((x, self.inner.claimed_view(state, x)?))),
        );
        for constraint in problem.constraints() {
            let satisfied = constraint.test(|x| own.values.get(&x).copied()) == Some(true);
            let scope = constraint.scope().iter().copied().sorted().collect();
            *own.scopes.entry(scope).or_insert(true) &= satisfied;
        }
        Some(own)
    }
}

impl<A: Claims> Actor for Acceptance<A> {
    type Msg = Message<A::Msg>;
    type State = State<A::State>;
    type Timer = A::Timer;
    type Random = A::Random;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> Self::State {
        let (inner, commands) = start(&self.inner, id);
        let mut state =
            State { inner, from_children: BTreeMap::new(), last_sent: None, solution: None };
        self.follow(&mut state, commands, out);
        state
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        from: Id,
        message: Self::Msg,
        out: &mut Out<Self>,
    ) {
        let state = state.to_mut();
        match message {
            Message::Inner(message) => self.step(id, state, Cause::Message(from, message), out),
            Message::Accepted(accepted) => {
                state.from_children.insert(from, accepted);
                self.follow(state, Out::new(), out);
            }
        }
    }

    fn on_timeout(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        timer: &A::Timer,
        out: &mut Out<Self>,
    ) {
        self.step(id, state.to_mut(), Cause::Timeout(timer.clone()), out);
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        outcome: &A::Random,
        out: &mut Out<Self>,
    ) {
        self.step(id, state.to_mut(), Cause::Random(outcome.clone()), out);
    }
}

impl<A: Claims> Claims for Acceptance<A> {
    fn claimed_value(&self, state: &Self::State) -> Option<Value> {
        self.inner.claimed_value(&state.inner)
    }

    fn claimed_answer<'a>(&self, state: &'a Self::State) -> Option<Answer<'a>> {
        state.solution.as_deref().map(Answer::Solution).or(self.inner.claimed_answer(&state.inner))
    }

    fn claimed_view(&self, state: &Self::State, other: AgentId) -> Option<Value> {
        self.inner.claimed_view(&state.inner, other)
    }
}
