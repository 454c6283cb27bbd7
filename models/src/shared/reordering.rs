//! What the families that change their priority order show of it.

use crate::{AgentId, Protocol, SignedOrder};

/// A protocol whose agents change their priority order as they go.
pub trait Reordering: Protocol {
    /// The order that the agent goes by, if orders carry signatures.
    fn signed_order<'a>(&self, _state: &'a Self::State) -> Option<&'a SignedOrder> {
        None
    }

    /// Whether the agent believes that `a` has a higher priority than `b`, if it holds a belief.
    fn ranks_above(&self, state: &Self::State, a: AgentId, b: AgentId) -> Option<bool> {
        Some(self.signed_order(state)?.order.precedes(a, b))
    }

    /// Whether a step changed the order on the agent's own initiative. A protocol whose proposals
    /// show in their signatures or termination values need not say.
    fn changes_order(
        &self,
        _before: &Self::State,
        _received: Option<&Self::Msg>,
        _after: &Self::State,
    ) -> bool {
        false
    }
}
