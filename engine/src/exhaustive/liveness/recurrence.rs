//! Tells from the handler calls alone which states cannot lie on a fair cycle. That is nearly all
//! of them, so the search for cycles needs no stored edges.
//!
//! On a cycle each actor comes back to its local state, so it makes only calls that stay within one
//! component of its own graph of local states. And on a fair cycle every message in flight is sent
//! anew by such a call, and is taken by such a call or dropped as obsolete. Counters are left out
//! throughout, which can only let more states through.

use super::scc::Graph;
use crate::Stop;
use crate::exhaustive::intern::{InputId, LocalId, NO_SENDER, NodeId, OutputId, Tables};
use foldhash::HashSet;

/// Stopping early can only let more states through.
const MOST_ROUNDS: u32 = 32;

/// Actors that are 31 apart share a bit, which can only let more states through.
pub fn actor_bit(actor: u32) -> u32 {
    1 << (actor % 31)
}

/// A handler call, and the shapes of its local states and of its input.
struct Call {
    local: LocalId,
    output: OutputId,
    before: u32,
    input: u32,
    after: u32,
}

pub struct Recurrence<'a> {
    tables: &'a Tables<'a>,
    /// The component of each shape of local state.
    components: Vec<u32>,
    /// The shape of each local state, and of each input.
    shapes: Vec<u32>,
    inputs: Vec<u32>,
    /// Each component, receiver and message of a call that may recur.
    sent: HashSet<(u32, u32, u32)>,
    /// For each component, the receivers of those calls.
    receivers: Vec<u32>,
    /// Each component and message that is taken or dropped there, and that may be sent again.
    taken: HashSet<(u32, u32)>,
}

impl<'a> Recurrence<'a> {
    /// `drops` has each local state and message that was found obsolete. Gives `None` if no call can
    /// recur at all.
    pub fn new<'d>(
        tables: &'a Tables<'a>,
        drops: impl Iterator<Item = &'d (LocalId, InputId)>,
    ) -> Result<Option<Self>, Stop> {
        let handlers = tables.handlers;
        let shapes: Vec<u32> = (0..handlers.locals()).map(|l| handlers.local_shape(l)).collect();
        let inputs: Vec<u32> = (0..handlers.inputs()).map(|i| handlers.input_shape(i)).collect();
        let call = |number| {
            let (&(local, input), &(after, output)) =
                (tables.calls.key(number), tables.calls.value(number));
            let [before, after] = [local, after].map(|local| shapes[local as usize]);
            Call { local, before, input: inputs[input as usize], after, output }
        };
        let mut calls: Vec<Call> = (0..tables.calls.len()).map(call).collect();
        let sent_by = |call: &Call| {
            let bundles = tables.bundles(handlers.facts(call.local).actor, call.output);
            let messages =
                bundles.flat_map(|(to, b)| tables.bundles.key(b).iter().map(move |l| (to, l)));
            messages.map(|(to, &message)| (to, inputs[message as usize]))
        };
        let mut is_own = vec![false; inputs.len()];
        for (input, &shape) in (0..).zip(&inputs) {
            is_own[shape as usize] = handlers.input_facts(input).sender == NO_SENDER;
        }

        // A call on a message that no recurring call sends cannot recur either, and so on.
        let (vertices, mut rounds) = (shapes.iter().max().map_or(0, |&most| most as usize + 1), 0);
        let (components, comes_again) = loop {
            let (count, pairs) = (calls.len(), calls.iter().map(|c| (c.before, c.after)).collect());
            let components =
                Graph::from_pairs(vertices, pairs).components(tables.budget, |_, _| {})?;
            calls
                .retain(|call| components[call.before as usize] == components[call.after as usize]);
            let mut comes_again = is_own.clone();
            calls
                .iter()
                .flat_map(sent_by)
                .for_each(|(_, shape)| comes_again[shape as usize] = true);
            calls.retain(|call| comes_again[call.input as usize]);
            tables.budget.poll()?;
            rounds += 1;
            if calls.len() == count || rounds == MOST_ROUNDS {
                break (components, comes_again);
            }
        };
        if calls.is_empty() {
            return Ok(None);
        }
        let of = |shape: u32| components[shape as usize];
        let sent: HashSet<_> =
            calls.iter().flat_map(|c| sent_by(c).map(|(to, m)| (of(c.before), to, m))).collect();
        let mut receivers = vec![0; shapes.len()];
        sent.iter().for_each(|&(component, to, _)| receivers[component as usize] |= actor_bit(to));
        let dropped = drops.map(|&(local, l)| (of(shapes[local as usize]), inputs[l as usize]));
        let taken = calls.iter().map(|call| (of(call.before), call.input)).chain(dropped);
        let taken = taken.filter(|&(_, shape)| comes_again[shape as usize]).collect();
        Ok(Some(Self { tables, components, shapes, inputs, sent, receivers, taken }))
    }

    /// Ranking a covered state can number new local states, though none of a new shape.
    fn component(&self, node: NodeId) -> Option<u32> {
        let local = self.tables.nodes.local(node);
        let known = self.shapes.get(local as usize).copied();
        let shape = known.unwrap_or_else(|| self.tables.handlers.local_shape(local));
        self.components.get(shape as usize).copied()
    }

    fn shape(&self, message: InputId) -> u32 {
        let known = self.inputs.get(message as usize).copied();
        known.unwrap_or_else(|| self.tables.handlers.input_shape(message))
    }

    /// The actors that the node may send to on a cycle.
    pub fn receivers(&self, node: NodeId) -> u32 {
        self.component(node).map_or(u32::MAX, |component| self.receivers[component as usize])
    }

    /// Whether the node might be part of a state on a fair cycle.
    pub fn admits_node(&self, node: NodeId) -> bool {
        self.tables.nodes.messages(node).all(|message| {
            self.component(node).is_none_or(|own| self.taken.contains(&(own, self.shape(message))))
        })
    }

    /// Whether the state might lie on a fair cycle.
    pub fn admits(&self, state: &[NodeId]) -> bool {
        state.iter().all(|&node| self.admits_node(node)) && self.admits_together(state)
    }

    /// The same, for nodes that are each admitted.
    pub fn admits_together(&self, state: &[NodeId]) -> bool {
        let is_sent_again = |to, message| {
            let sender = state[self.tables.handlers.input_facts(message).sender as usize];
            self.component(sender)
                .is_none_or(|its| self.sent.contains(&(its, to, self.shape(message))))
        };
        let Tables { handlers, nodes, .. } = self.tables;
        let is_busy = |&node: &NodeId| {
            nodes.messages(node).len() > 0 || !handlers.facts(nodes.local(node)).inputs.is_empty()
        };
        state.iter().any(is_busy)
            && (0..)
                .zip(state)
                .all(|(to, &node)| nodes.messages(node).all(|l| is_sent_again(to, l)))
    }
}
