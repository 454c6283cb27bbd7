//! What agents say to each other, inside a session.

use crate::host::Parcel;
use crate::keys::Digest;
use crate::store::Mark;
use crate::trouble::{Alarm, Silence};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Frame {
    /// Asks for a [`Frame::Pong`].
    Ping(Status),
    Pong(Status),
    /// Asks a party for its footprint, from this byte on.
    Ask(usize),
    /// Some bytes of a footprint, after so many, and whether they are its last.
    Footprint(usize, Vec<u8>, bool),
    /// The sender leaves, as its journal holds an earlier run. It can come back without it.
    EndedRun,
    /// The run is off.
    Abort(Alarm),
    /// The sender knows that.
    Aborted,
    /// It goes with every datagram until the receiver has shown that it accepts it.
    Greeting(Greeting),
    /// The sender has accepted the receiver's greeting.
    Agreed(Said),
}

/// What passes only between agents that have accepted each other's greetings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Said {
    Nothing,
    /// With the number of batches in the sender's journal, which holds all that led to the parcel.
    Parcel(u64, Parcel),
    /// The sender has no state from an earlier start, and asks whether it must recover.
    Hello,
    /// The answer.
    Welcome(bool),
    /// To the first agent: the sender agrees with all of its partners.
    Ready,
    /// The answer.
    Noted,
    /// To the first agent: the sender knows the outcome.
    Done,
    /// From the first agent: the receiver may leave.
    Bye,
}

/// What two agents compare before any message of the protocol passes between them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Greeting {
    /// Of all that both must have alike.
    pub overlap: Digest,
    /// Of the sender's whole share, under a secret of its own. Zero unless it can rejoin.
    pub stamp: Digest,
    /// See [`crate::store::Memory::life`].
    pub life: u64,
    pub epoch: u64,
    /// The receiver's life, if the sender has met it.
    pub met: Option<u64>,
    /// How far the sender has seen the receiver's journal get.
    pub witnessed: Option<Mark>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    /// Whether the sender's actors have had nothing to do since it last told the first agent.
    pub is_idle: bool,
    /// Some of the peers for which it waits.
    pub waits: Vec<(usize, Silence)>,
}
