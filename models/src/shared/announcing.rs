//! What the families that descend from ABT show to their contracts.

use crate::{AgentId, AgentSet, Assignment, Protocol};
use problems::Value;

/// A protocol whose agents announce their values to lower agents, and keep a view of the others'.
///
/// A message whose [`crate::Contents::kind`] is `stop` is taken to say that there is no solution.
pub trait Announcing: Protocol {
    /// The agent's state before its start has done anything: with no value, no view and no nogood.
    fn before_start(&self) -> Self::State;

    /// The agent's last value and its counter, even while it waits at a dead end.
    fn assignment(&self, state: &Self::State) -> Option<Assignment>;

    /// The highest counter that the agent has seen of another, and the value that came with it, unless it has
    /// forgotten that value.
    fn heard(&self, state: &Self::State, other: AgentId) -> Option<(u32, Option<Value>)>;

    /// While the agent waits for a timer or a random number before it checks its view, the agents to which it
    /// does not owe its value. A proof takes it on trust that the timer or the choice is then pending.
    fn deferral(&self, _state: &Self::State) -> Option<AgentSet> {
        None
    }

    /// The sender's assignment, if the message is an `ok?`.
    fn announcement(message: &Self::Msg) -> Option<Assignment>;

    /// The other assignments in a message that its receiver may add to its view.
    fn premise(message: &Self::Msg) -> &[Assignment] {
        Self::contents(message).nogood.map_or(&[], |nogood| &nogood.premise)
    }
}
