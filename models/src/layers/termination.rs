//! Termination detection by counting messages, after §9.2 of Silaghi et al. on Multiply
//! Asynchronous Search.
//!
//! An agent with nothing left to do reports to the first agent its value, and how many messages it
//! has sent to and received from each peer. When the two ends of every channel report the same
//! count, the protocol has ended. Suppose not, and take the first message to arrive anywhere after
//! its receiver's report: it was sent before its sender's report, so one end counted it and the
//! other did not. This needs no FIFO channels, and the timer only saves reports.
//!
//! The first agent announces the first outcome that it learns, be it this one or an answer of the
//! protocol's own. A crash spoils the counts, so agents that may lose their state rely on that alone.

use super::{Cause, CauseOf, Claims, run, start};
use crate::Answer;
use problems::Value;
use serde::{Deserialize, Serialize};
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::Duration;

/// An agent reports once it has had no message for this long.
const CALM: Duration = Duration::from_millis(20);

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// One value for each variable.
    Solution(Vec<Value>),
    /// The instance has no solution.
    NoSolution,
    /// The protocol fell silent while an agent had no value, which a correct one never does.
    NoAnswer,
}

/// What an idle agent tells the first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Report {
    /// How many messages it has sent to each peer.
    pub sent: BTreeMap<Id, u64>,
    /// How many it has received from each.
    pub received: BTreeMap<Id, u64>,
    /// Its value.
    pub value: Option<Value>,
}

/// The wrapped protocol's messages, and the detector's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Message<M> {
    /// The protocol's.
    Inner(M),
    /// To the first agent: the sender is idle.
    Report(Arc<Report>),
    /// To the first agent: the sender's protocol has an answer.
    Concluded(Outcome),
    /// From the first agent.
    Announce(Outcome),
    /// The sender has lost its state, and with it any outcome that it was told.
    Rejoined,
}

/// The detector's timer, and the protocol's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Timer<T> {
    /// Time to report.
    Calm,
    /// The protocol's.
    Inner(T),
}

/// The protocol's state, and the counts.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct State<S, T: Ord> {
    /// The protocol's.
    pub inner: S,
    /// Once set, it never changes, and the protocol runs no more.
    pub outcome: Option<Outcome>,
    pub(super) counts: Report,
    /// An agent that waits for a timer or a random choice is not idle.
    pub(super) timers: BTreeSet<T>,
    pub(super) choices: BTreeSet<String>,
    pub(super) has_concluded: bool,
    /// At the first agent, each agent's latest report.
    pub(super) reports: BTreeMap<Id, Arc<Report>>,
}

/// Brings the outcome of a protocol to all of its agents.
#[derive(Clone, Debug)]
pub struct Termination<A> {
    inner: A,
    agents: usize,
    reports: bool,
    has_rejoined: bool,
}

type StateOf<A> = State<<A as Actor>::State, <A as Actor>::Timer>;

fn first() -> Id {
    Id::from(0)
}

impl<A: Claims<Timer: Ord>> Termination<A> {
    /// Wraps one of so many agents.
    pub fn new(inner: A, agents: usize) -> Self {
        Self { inner, agents, reports: true, has_rejoined: false }
    }

    /// Only passes on the protocol's own answer, as agents may lose their state.
    pub fn forgetful(self, has_rejoined: bool) -> Self {
        Self { reports: false, has_rejoined, ..self }
    }

    fn conclusion(&self, state: &StateOf<A>) -> Option<Outcome> {
        self.inner.claimed_answer(&state.inner).map(|answer| match answer {
            Answer::NoSolution => Outcome::NoSolution,
            Answer::Solution(values) => Outcome::Solution(values.to_vec()),
        })
    }

    fn on_rejoined(&self, id: Id, state: &StateOf<A>, from: Id, out: &mut Out<Self>) {
        if from == first() {
            let outcome = state.outcome.clone().or_else(|| self.conclusion(state));
            outcome.into_iter().for_each(|outcome| out.send(from, Message::Concluded(outcome)));
        } else if let Some(outcome) = state.outcome.clone().filter(|_| id == first()) {
            out.send(from, Message::Announce(outcome));
        }
    }

    fn step(&self, id: Id, state: &mut StateOf<A>, cause: CauseOf<A>, out: &mut Out<Self>) {
        let commands = run(&self.inner, id, &mut state.inner, cause);
        self.follow(state, commands, out);
    }

    fn follow(&self, state: &mut StateOf<A>, commands: Out<A>, out: &mut Out<Self>) {
        for command in commands {
            match command {
                Command::Send(to, message) => {
                    *state.counts.sent.entry(to).or_default() += 1;
                    out.send(to, Message::Inner(message));
                }
                Command::SetTimer(timer, span) => {
                    state.timers.insert(timer.clone());
                    out.set_timer(Timer::Inner(timer), span);
                }
                Command::CancelTimer(timer) => {
                    state.timers.remove(&timer);
                    out.cancel_timer(Timer::Inner(timer));
                }
                Command::ChooseRandom(key, outcomes) => {
                    match outcomes.is_empty() {
                        true => state.choices.remove(&key),
                        false => state.choices.insert(key.clone()),
                    };
                    let keyed = outcomes.into_iter().map(|outcome| (key.clone(), outcome));
                    out.choose_random(key.clone(), keyed.collect());
                }
                Command::Save(_) => {}
            }
        }
        if !state.has_concluded
            && let Some(outcome) = self.conclusion(state)
        {
            state.has_concluded = true;
            out.send(first(), Message::Concluded(outcome));
        }
        // An agent with an answer must not report, or its value could be taken for a solution.
        match self.reports
            && state.timers.is_empty()
            && state.choices.is_empty()
            && !state.has_concluded
        {
            true => out.set_timer(Timer::Calm, CALM..CALM),
            false => out.cancel_timer(Timer::Calm),
        }
    }

    fn on_report(
        &self,
        state: &mut StateOf<A>,
        from: Id,
        report: Arc<Report>,
        out: &mut Out<Self>,
    ) {
        // Only a message wakes an idle agent, so the later of two reports has received more.
        let age = |report: &Report| report.received.values().sum::<u64>();
        if state.reports.get(&from).is_none_or(|known| age(known) < age(&report)) {
            state.reports.insert(from, report);
        }
        let reports = &state.reports;
        let is_settled = |(id, report): (&Id, &Arc<Report>)| {
            report.sent.iter().all(|(to, n)| reports[to].received.get(id) == Some(n))
                && report.received.iter().all(|(from, n)| reports[from].sent.get(id) == Some(n))
        };
        if reports.len() == self.agents && reports.iter().all(is_settled) {
            let values: Option<_> = reports.values().map(|report| report.value).collect();
            self.announce(state, values.map_or(Outcome::NoAnswer, Outcome::Solution), out);
        }
    }

    fn announce(&self, state: &mut StateOf<A>, outcome: Outcome, out: &mut Out<Self>) {
        for other in 1..self.agents {
            out.send(other.into(), Message::Announce(outcome.clone()));
        }
        Self::end(state, outcome, out);
    }

    fn end(state: &mut StateOf<A>, outcome: Outcome, out: &mut Out<Self>) {
        state.outcome = Some(outcome);
        state.reports.clear();
        out.cancel_timer(Timer::Calm);
        std::mem::take(&mut state.timers)
            .into_iter()
            .for_each(|t| out.cancel_timer(Timer::Inner(t)));
        std::mem::take(&mut state.choices).into_iter().for_each(|key| out.remove_random(key));
    }
}

impl<A: Claims<Timer: Ord>> Actor for Termination<A> {
    type Msg = Message<A::Msg>;
    type State = StateOf<A>;
    type Timer = Timer<A::Timer>;
    /// The choice's key, and its outcome.
    type Random = (String, A::Random);
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> Self::State {
        let (inner, commands) = start(&self.inner, id);
        let (outcome, counts, timers, choices, has_concluded, reports) = Default::default();
        let mut state = State { inner, outcome, counts, timers, choices, has_concluded, reports };
        for other in
            (0..self.agents).map(Id::from).filter(|&other| self.has_rejoined && other != id)
        {
            out.send(other, Message::Rejoined);
        }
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
        if state.outcome.is_some() && !matches!(message, Message::Rejoined) {
            return;
        }
        let state = state.to_mut();
        match message {
            Message::Inner(message) => {
                *state.counts.received.entry(from).or_default() += 1;
                self.step(id, state, Cause::Message(from, message), out);
            }
            Message::Report(report) => self.on_report(state, from, report, out),
            Message::Concluded(outcome) => self.announce(state, outcome, out),
            Message::Announce(outcome) if from == first() => Self::end(state, outcome, out),
            Message::Announce(_) => {}
            Message::Rejoined => self.on_rejoined(id, state, from, out),
        }
    }

    fn on_timeout(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        timer: &Self::Timer,
        out: &mut Out<Self>,
    ) {
        match timer {
            Timer::Calm => {
                let value = self.inner.claimed_value(&state.inner);
                out.send(
                    first(),
                    Message::Report(Arc::new(Report { value, ..state.counts.clone() })),
                );
            }
            Timer::Inner(timer) => {
                state.to_mut().timers.remove(timer);
                self.step(id, state.to_mut(), Cause::Timeout(timer.clone()), out);
            }
        }
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        (key, outcome): &Self::Random,
        out: &mut Out<Self>,
    ) {
        state.to_mut().choices.remove(key);
        self.step(id, state.to_mut(), Cause::Random(outcome.clone()), out);
    }
}
