//! Partial assignments that travel between agents.

use crate::Reordering;
use problems::Literal;

/// A protocol whose agents extend a partial assignment and pass it on.
pub trait Assigning: Reordering {
    /// The partial assignment that a message carries.
    fn partial_assignment(message: &Self::Msg) -> Option<Partial<'_>>;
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
