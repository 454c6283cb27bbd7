//! An ABTR agent that loses part of its state in place of each random reordering.

use harness::Driver;
use models::abtr::allowance::{Allowance, Budgeted};
use models::abtr::{Abtr, Draw, Message, State};
use models::{
    Answer, Contents, Factory, Field, Notation, Protocol, Reordering, SignedOrder, SpaceBound,
};
use problems::{Literal, Value};
use properties::Suite;
use properties::families::abtr::reorderings_finite;
use properties::shared::orders::orders_agree;
use properties::shared::signatures::{signatures_monotone, signatures_unique};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;

#[derive(Clone)]
struct Forgetful {
    agent: Abtr,
    /// Where in the state, as a JSON pointer.
    pointer: &'static str,
    /// What is left there.
    blank: serde_json::Value,
}

pub fn forgetful(inner: Factory<Abtr>, pointer: &'static str, blank: serde_json::Value) -> Driver {
    let agent = move |share| Forgetful { agent: inner.agent(share), pointer, blank: blank.clone() };
    let suite = Suite::general()
        .with(orders_agree())
        .with(signatures_unique())
        .with(signatures_monotone())
        .with(reorderings_finite());
    Driver::new(Factory::new(agent), &suite)
}

impl Actor for Forgetful {
    type Msg = Message;
    type State = State;
    type Timer = ();
    type Random = Draw;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        let mut inner = Out::new();
        let state = self.agent.on_start(id, &None, &mut inner);
        out.append(&mut inner);
        state
    }

    fn on_msg(&self, id: Id, state: &mut Cow<State>, from: Id, msg: Message, out: &mut Out<Self>) {
        let mut inner = Out::new();
        self.agent.on_msg(id, state, from, msg, &mut inner);
        out.append(&mut inner);
    }

    fn on_random(&self, _: Id, state: &mut Cow<State>, _: &Draw, _: &mut Out<Self>) {
        let mut json = serde_json::to_value(&**state).unwrap();
        *json.pointer_mut(self.pointer).unwrap() = self.blank.clone();
        *state = Cow::Owned(serde_json::from_value(json).unwrap());
    }
}

impl Reordering for Forgetful {
    fn signed_order<'a>(&self, state: &'a State) -> Option<&'a SignedOrder> {
        self.agent.signed_order(state)
    }
}

impl Budgeted for Forgetful {
    fn reordering_allowance(&self, state: &State) -> Option<Allowance> {
        self.agent.reordering_allowance(state)
    }
}

impl Protocol for Forgetful {
    fn value(&self, state: &State) -> Option<Value> {
        self.agent.value(state)
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        self.agent.answer(state)
    }

    fn nogoods(&self, state: &State, visit: &mut dyn FnMut(&[Literal])) {
        self.agent.nogoods(state, visit);
    }

    fn contents(message: &Message) -> Contents<'_> {
        Abtr::contents(message)
    }

    fn space_bound(&self, agents: u64, values: u64) -> SpaceBound {
        self.agent.space_bound(agents, values)
    }

    fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
        self.agent.describe(state, notation)
    }
}
