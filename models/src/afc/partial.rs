//! Partial assignments that travel between agents.

use crate::{Answer, Reordering};
use problems::Literal;

/// A protocol whose agents extend a partial assignment and pass it on.
pub trait Assigning: Reordering {
    /// The partial assignment that a message carries.
    fn partial_assignment(message: &Self::Msg) -> Option<Partial<'_>>;
}

/// What such a protocol shows to AFC's contract.
pub trait Extending: Assigning {
    /// The agent's state before its start has done anything: with no partial assignment and no nogood.
    fn before_start(&self) -> Self::State;

    /// The other agents' assignments that the agent goes by, oldest first.
    fn view<'a>(&self, state: &'a Self::State) -> &'a [Literal];

    /// The current partial assignment, while the agent waits for a timer or a random number before it sends it.
    fn unsent<'a>(&self, _state: &'a Self::State) -> Option<&'a [Literal]> {
        None
    }

    /// The outcome that a message announces.
    fn outcome(message: &Self::Msg) -> Option<Answer<'_>>;
}

/// A partial assignment in a message.
#[derive(Clone, Copy, Debug)]
pub struct Partial<'a> {
    /// Its assignments, oldest first.
    pub literals: &'a [Literal],
    /// Whether it goes forward, as consistent. If not, it is a nogood.
    pub is_forward: bool,
    /// Whether it is the current partial assignment itself, which gives its receiver the turn to
    /// assign, and not a copy.
    pub is_current: bool,
}
