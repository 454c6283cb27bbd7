//! Messages as bytes, cut into pieces that each fit a datagram. It needs reliable FIFO channels.

use super::{Cause, CauseOf, relay, run, start};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Part of an encoded message.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Piece {
    /// Whether it completes the message.
    pub is_last: bool,
    /// The next bytes.
    pub bytes: Vec<u8>,
}

/// The wrapped actor's state, and the messages that have arrived in part.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct State<S> {
    /// The wrapped actor's.
    pub inner: S,
    /// A peer whose message could not be encoded or decoded. The run cannot be trusted after that.
    pub garbled: Option<Id>,
    pub(super) partial: BTreeMap<Id, Vec<u8>>,
}

impl<S> State<S> {
    /// Drops the start of a message from a peer that has lost its state.
    pub fn reset(&mut self, peer: Id) {
        self.partial.remove(&peer);
    }
}

/// Encodes an actor's messages with postcard, and splits them.
#[derive(Clone, Debug)]
pub struct Split<A> {
    inner: A,
    piece_size: usize,
}

impl<A: Actor<Msg: Serialize + DeserializeOwned>> Split<A> {
    /// No piece has more than `piece_size` bytes.
    pub fn new(inner: A, piece_size: usize) -> Self {
        Self { inner, piece_size: piece_size.max(1) }
    }

    fn step(&self, id: Id, state: &mut State<A::State>, cause: CauseOf<A>, out: &mut Out<Self>) {
        let commands = run(&self.inner, id, &mut state.inner, cause);
        self.cut(state, commands, out);
    }

    fn cut(&self, state: &mut State<A::State>, commands: Out<A>, out: &mut Out<Self>) {
        for (to, message) in relay(commands, out, |timer| timer) {
            let Ok(bytes) = postcard::to_allocvec(&message) else {
                state.garbled = Some(to);
                continue;
            };
            let mut rest = &bytes[..];
            while rest.len() > self.piece_size {
                let piece;
                (piece, rest) = rest.split_at(self.piece_size);
                out.send(to, Piece { is_last: false, bytes: piece.to_vec() });
            }
            out.send(to, Piece { is_last: true, bytes: rest.to_vec() });
        }
    }
}

impl<A: Actor<Msg: Serialize + DeserializeOwned>> Actor for Split<A> {
    type Msg = Piece;
    type State = State<A::State>;
    type Timer = A::Timer;
    type Random = A::Random;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> Self::State {
        let (inner, commands) = start(&self.inner, id);
        let mut state = State { inner, garbled: None, partial: BTreeMap::new() };
        self.cut(&mut state, commands, out);
        state
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        from: Id,
        piece: Piece,
        out: &mut Out<Self>,
    ) {
        let state = state.to_mut();
        let mut bytes = state.partial.remove(&from).unwrap_or_default();
        bytes.extend(piece.bytes);
        if !piece.is_last {
            state.partial.insert(from, bytes);
        } else if let Ok((message, [])) = postcard::take_from_bytes(&bytes) {
            self.step(id, state, Cause::Message(from, message), out);
        } else {
            state.garbled = Some(from);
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
