//! Delivery exactly once and in order, over a network that loses, duplicates and reorders.
//!
//! The sender numbers its messages and keeps a window of them in flight. The receiver holds back
//! those that come early, and answers each with the number that it needs next. When no
//! acknowledgement comes the sender repeats the window, and waits twice as long each time.

use super::{Cause, CauseOf, relay, run, start};
use serde::{Deserialize, Serialize};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

/// What crosses the network.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Packet<M> {
    /// A message, and how many came before it on its channel.
    Data(u64, M),
    /// So many messages have been delivered.
    Ack(u64),
}

/// The link's timers, and the wrapped actor's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Timer<T> {
    /// Repeat the window to this peer.
    Resend(Id),
    /// The wrapped actor's.
    Inner(T),
}

/// The wrapped actor's state, and both directions of each channel.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct State<S, M> {
    /// The wrapped actor's.
    pub inner: S,
    pub(super) channels: BTreeMap<Id, Channel<M>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Channel<M> {
    acknowledged: u64,
    /// Not yet acknowledged. The first window of these is in flight.
    queue: VecDeque<M>,
    doublings: u8,
    delivered: u64,
    early: BTreeMap<u64, M>,
}

impl<S, M> State<S, M> {
    /// How many messages wait for an acknowledgement.
    pub fn backlog(&self) -> usize {
        self.channels.values().map(|channel| channel.queue.len()).sum()
    }

    /// How many of them are for this peer.
    pub fn backlog_to(&self, peer: Id) -> usize {
        self.channels.get(&peer).map_or(0, |channel| channel.queue.len())
    }

    /// The peers for which there are more than so many.
    #[doc(hidden)]
    pub fn backlogs_over(&self, most: usize) -> impl Iterator<Item = Id> {
        self.channels.iter().filter(move |(_, c)| c.queue.len() > most).map(|(&peer, _)| peer)
    }

    /// Starts both directions anew, for a peer that has lost its state. What was queued is dropped.
    pub fn reset(&mut self, peer: Id) {
        self.channels.remove(&peer);
    }

    fn channel(&mut self, peer: Id) -> &mut Channel<M> {
        self.channels.entry(peer).or_insert_with(|| {
            let (acknowledged, queue, doublings, delivered, early) = Default::default();
            Channel { acknowledged, queue, doublings, delivered, early }
        })
    }
}

/// Gives an actor reliable FIFO channels.
#[derive(Clone, Debug)]
pub struct Link<A> {
    inner: A,
    window: usize,
    first_wait: Duration,
    longest_wait: Duration,
}

type StateOf<A> = State<<A as Actor>::State, <A as Actor>::Msg>;

impl<A: Actor> Link<A> {
    /// At most `window` messages are in flight to a peer. The wait for an acknowledgement doubles
    /// from `first_wait` up to `longest_wait`. Both ends need the same window.
    pub fn new(inner: A, window: usize, first_wait: Duration, longest_wait: Duration) -> Self {
        Self { inner, window: window.max(1), first_wait, longest_wait }
    }

    fn wait(&self, channel: &Channel<A::Msg>) -> Duration {
        let factor = 2u32.saturating_pow(channel.doublings.into());
        self.first_wait.saturating_mul(factor).min(self.longest_wait)
    }

    fn arm(&self, peer: Id, channel: &Channel<A::Msg>, out: &mut Out<Self>) {
        match channel.queue.is_empty() {
            true => out.cancel_timer(Timer::Resend(peer)),
            false => out.set_timer(Timer::Resend(peer), self.wait(channel)..self.wait(channel)),
        }
    }

    /// Sends the window, from this place in it on.
    fn transmit(&self, peer: Id, channel: &Channel<A::Msg>, first: usize, out: &mut Out<Self>) {
        for at in first..channel.queue.len().min(self.window) {
            out.send(
                peer,
                Packet::Data(channel.acknowledged + at as u64, channel.queue[at].clone()),
            );
        }
    }

    fn step(&self, id: Id, state: &mut StateOf<A>, cause: CauseOf<A>, out: &mut Out<Self>) {
        let commands = run(&self.inner, id, &mut state.inner, cause);
        self.enqueue(state, commands, out);
    }

    fn enqueue(&self, state: &mut StateOf<A>, commands: Out<A>, out: &mut Out<Self>) {
        for (peer, message) in relay(commands, out, Timer::Inner) {
            let channel = state.channel(peer);
            channel.queue.push_back(message);
            self.transmit(peer, channel, channel.queue.len() - 1, out);
            if channel.queue.len() == 1 {
                self.arm(peer, channel, out);
            }
        }
    }

    fn on_ack(&self, peer: Id, channel: &mut Channel<A::Msg>, count: u64, out: &mut Out<Self>) {
        let in_flight = channel.queue.len().min(self.window);
        let news = count.saturating_sub(channel.acknowledged);
        if (1..=in_flight as u64).contains(&news) {
            channel.queue.drain(..news as usize);
            (channel.acknowledged, channel.doublings) = (count, 0);
            self.transmit(peer, channel, in_flight - news as usize, out);
            self.arm(peer, channel, out);
        }
    }
}

impl<A: Actor> Actor for Link<A> {
    type Msg = Packet<A::Msg>;
    type State = StateOf<A>;
    type Timer = Timer<A::Timer>;
    type Random = A::Random;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> Self::State {
        let (inner, commands) = start(&self.inner, id);
        let mut state = State { inner, channels: BTreeMap::new() };
        self.enqueue(&mut state, commands, out);
        state
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        peer: Id,
        packet: Self::Msg,
        out: &mut Out<Self>,
    ) {
        let state = state.to_mut();
        let channel = state.channel(peer);
        let (number, message) = match packet {
            Packet::Ack(count) => return self.on_ack(peer, channel, count, out),
            Packet::Data(number, message) => (number, message),
        };
        if (channel.delivered..channel.delivered + self.window as u64).contains(&number) {
            channel.early.insert(number, message);
        }
        let mut ready = Vec::new();
        while let Some(message) = channel.early.remove(&channel.delivered) {
            channel.delivered += 1;
            ready.push(message);
        }
        out.send(peer, Packet::Ack(channel.delivered));
        for message in ready {
            self.step(id, state, Cause::Message(peer, message), out);
        }
    }

    fn on_timeout(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        timer: &Self::Timer,
        out: &mut Out<Self>,
    ) {
        match *timer {
            Timer::Inner(ref timer) => {
                self.step(id, state.to_mut(), Cause::Timeout(timer.clone()), out)
            }
            Timer::Resend(peer) => {
                let channel = state.to_mut().channel(peer);
                if self.wait(channel) < self.longest_wait {
                    channel.doublings = channel.doublings.saturating_add(1);
                }
                self.transmit(peer, channel, 0, out);
                self.arm(peer, channel, out);
            }
        }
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
