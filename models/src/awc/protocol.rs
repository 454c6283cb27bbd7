//! What AWC tells the properties, the engine and the reader of a trace.
//!
//! Priorities are compared across agents, so the engine must not rank them as it does counters.

use super::{Awc, Message, State};
use crate::abt::Abt;
use crate::{
    AgentId, Answer, Contents, Field, Notation, Protocol, Reordering, Repairs, SpaceBound,
};
use problems::{Literal, Value};

impl Protocol for Awc {
    fn value(&self, state: &State) -> Option<Value> {
        state.value
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        state.stopped.then_some(Answer::NoSolution)
    }

    fn assumed(&self, state: &State, other: AgentId) -> Option<Value> {
        state.view.value(other)
    }

    fn nogoods(&self, state: &State, visit: &mut dyn FnMut(&[Literal])) {
        state.nogoods.visit(|_| true, visit);
    }

    fn tag(message: &Message) -> Option<String> {
        let Message::Ok(assignment) = message else { return None };
        Some(format!("priority {}", assignment.counter))
    }

    fn contents(message: &Message) -> Contents<'_> {
        match message {
            Message::Ok(a) => Contents { literal: Some(a.literal()), ..Contents::of_kind("ok?") },
            Message::Nogood(n) => Contents { nogood: Some(n), ..Contents::of_kind("nogood") },
            Message::Stop => Contents::of_kind("stop"),
        }
    }

    /// ABT's bound, which AWC's nogoods outgrow.
    fn space_bound(&self, agents: u64, values: u64) -> SpaceBound {
        Abt::new(self.problem.clone(), Repairs::default()).space_bound(agents, values)
    }

    fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
        let view = state.view.literals().filter_map(|(agent, _)| state.view.get(agent));
        let view =
            view.map(|a| format!("{} at priority {}", notation.literal(a.literal()), a.counter));
        let mut nogoods = Vec::new();
        self.nogoods(state, &mut |literals| nogoods.push(notation.nogood(literals.to_vec())));
        vec![
            Field::single("value", state.value.map(|value| notation.literal((self.me(), value)))),
            Field::single("priority", Some(state.priority)),
            Field::set("view", view),
            Field::set("nogoods", nogoods),
            Field::set("sent", state.sent.iter().map(|nogood| notation.nogood(nogood.clone()))),
            Field::set("links", state.neighbours.iter().map(|agent| notation.agent(agent))),
        ]
    }

    fn is_obsolete(&self, state: &State, _: &Message) -> bool {
        state.stopped
    }
}

impl Reordering for Awc {
    fn ranks_above(&self, state: &State, a: AgentId, b: AgentId) -> Option<bool> {
        Some(self.rank(state, a)? > self.rank(state, b)?)
    }

    fn changes_order(&self, before: &State, _: Option<&Message>, after: &State) -> bool {
        before.priority != after.priority
    }
}
