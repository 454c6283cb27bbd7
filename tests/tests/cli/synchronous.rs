//! Synchronous backtracking, as a plugin that shows no nogood and bounds no size.

use checker::prelude::*;
use std::borrow::Cow;
use std::sync::Arc;

/// The values of the earlier agents, and then the agent's own if it has one; and whether it gave up.
type State = (Vec<Value>, bool);

/// The values so far, or `None` to ask for another.
type Message = Option<Vec<Value>>;

#[derive(Clone)]
pub struct Agent(Arc<LocalProblem>);

pub fn definition() -> Definition<Agent> {
    Definition::new(|share, _| Agent(share))
}

pub fn plugin() -> Plugin {
    Plugin::define("synchronous", "", definition(), Suite::general())
}

impl Agent {
    fn advance(&self, (values, has_given_up): &mut State, out: &mut Out<Self>) {
        let (problem, me) = (&self.0, self.0.variable().index());
        let tried = values.drain(me..).next().map_or(0, |value| value.index() + 1);
        let earlier = |other: AgentId| values.get(other.index()).copied();
        let suits =
            |&v: &Value| !problem.constraints().iter().any(|c| problem.rejects(c, v, earlier));
        match problem.domain().skip(tried).find(suits) {
            None if me == 0 => *has_given_up = true,
            None => out.send(Id::from(me - 1), None),
            Some(value) => {
                values.push(value);
                if me + 1 < problem.agents() {
                    out.send(Id::from(me + 1), Some(values.clone()));
                }
            }
        }
    }
}

impl Actor for Agent {
    type Msg = Message;
    type State = State;
    type Timer = ();
    type Random = ();
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        let mut state = State::default();
        if usize::from(id) == 0 {
            self.advance(&mut state, out);
        }
        state
    }

    fn on_msg(&self, _: Id, state: &mut Cow<State>, _: Id, message: Message, out: &mut Out<Self>) {
        if let Some(values) = message {
            state.to_mut().0 = values;
        }
        self.advance(state.to_mut(), out);
    }
}

impl Protocol for Agent {
    fn value(&self, state: &State) -> Option<Value> {
        state.0.get(self.0.variable().index()).copied()
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        state.1.then_some(Answer::NoSolution)
    }

    fn contents(message: &Message) -> Contents<'_> {
        Contents::of_kind(if message.is_some() { "forward" } else { "back" })
    }

    fn space_bound(&self, _: u64, _: u64) -> SpaceBound {
        SpaceBound { state: u64::MAX, message: u64::MAX }
    }

    fn describe(&self, _: &State, _: Notation<'_>) -> Vec<Field> {
        Vec::new()
    }
}
