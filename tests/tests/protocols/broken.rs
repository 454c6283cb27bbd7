//! ABTR-db with one deliberate fault.

use harness::Driver;
use models::abtr::{self, Abtr, Heuristic, Message, Rule};
use models::*;
use problems::{Literal, Value};
use properties::Suite;
use properties::shared::orders::orders_agree;
use properties::shared::signatures::{signatures_monotone, signatures_unique};
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    None,
    /// Rule 5.
    ResetsCounter,
    /// Never sends `ok?` after its start.
    Mute,
    /// Leaves the premise out of its nogoods.
    Overgeneralises,
    /// Answers a nogood by repeating its value.
    Stubborn,
    /// Never says what its value is.
    Secretive,
    /// Starts afresh on a `reorder`.
    Amnesiac,
    /// Keeps a record of each message.
    Hoards,
    /// Tells the engine that every nogood is obsolete.
    WrongHint,
    /// Does so under Rule 5.
    ResetsCounterWithWrongHint,
    /// Keeps the counters in its state from the engine, but not those in its messages.
    HidesCounters,
    PanicsAtStart,
    /// As `Mute`, and panics when it has to describe its state.
    Indescribable,
}

#[derive(Clone)]
struct Broken(Abtr, Fault);

pub fn factory(fault: Fault) -> Factory<impl Reordering> {
    let rule = match fault {
        Fault::ResetsCounter | Fault::ResetsCounterWithWrongHint => Rule::Five,
        _ => Rule::Six,
    };
    Factory::new(move |share| {
        Broken(Abtr::new(share, Heuristic::Db, rule, Repairs::default()), fault)
    })
}

pub fn broken(fault: Fault) -> Driver {
    let suite =
        Suite::general().with(orders_agree()).with(signatures_unique()).with(signatures_monotone());
    Driver::new(factory(fault), &suite)
}

type State = (abtr::State, Vec<u32>);

impl Actor for Broken {
    type Msg = Message;
    type State = State;
    type Timer = ();
    type Random = abtr::Draw;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        assert!(self.1 != Fault::PanicsAtStart, "not ready");
        let mut inner = Out::new();
        let state = self.0.on_start(id, &None, &mut inner);
        out.append(&mut inner);
        (state, Vec::new())
    }

    fn on_msg(&self, id: Id, state: &mut Cow<State>, from: Id, msg: Message, out: &mut Out<Self>) {
        let ((state, hoard), mut inner) = (state.to_mut(), Out::new());
        if self.0.is_obsolete(state, &msg) {
            return;
        }
        let msg = match (self.1, msg) {
            (Fault::Stubborn, Message::Nogood(..)) => Message::AddLink,
            (Fault::Amnesiac, Message::Reorder(_)) => {
                *state = self.0.on_start(id, &None, &mut Out::new());
                return;
            }
            (_, msg) => msg,
        };
        if self.1 == Fault::Hoards {
            hoard.extend([0; 16]);
        }
        let mut next = Cow::Borrowed(&*state);
        self.0.on_msg(id, &mut next, from, msg, &mut inner);
        *state = next.into_owned();
        for command in inner {
            match (self.1, command) {
                (Fault::Mute | Fault::Indescribable, Command::Send(_, Message::Ok(..))) => {}
                (Fault::Overgeneralises, Command::Send(to, Message::Nogood(mut nogood, order))) => {
                    nogood.premise.clear();
                    out.send(to, Message::Nogood(nogood, order));
                }
                (_, Command::Send(to, message)) => out.send(to, message),
                _ => unreachable!("ABTR only sends"),
            }
        }
    }
}

impl Reordering for Broken {
    fn signed_order<'a>(&self, state: &'a State) -> Option<&'a SignedOrder> {
        self.0.signed_order(&state.0)
    }
}

impl Protocol for Broken {
    fn value(&self, state: &State) -> Option<Value> {
        self.0.value(&state.0).filter(|_| self.1 != Fault::Secretive)
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        self.0.answer(&state.0)
    }

    fn nogoods(&self, state: &State, visit: &mut dyn FnMut(&[Literal])) {
        self.0.nogoods(&state.0, visit);
    }

    fn contents(message: &Message) -> Contents<'_> {
        Abtr::contents(message)
    }

    fn space_bound(&self, agents: u64, values: u64) -> SpaceBound {
        let bound = self.0.space_bound(agents, values);
        SpaceBound { state: bound.state + 1, ..bound }
    }

    fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
        assert!(self.1 != Fault::Indescribable, "no words");
        self.0.describe(&state.0, notation)
    }

    fn state_counters(&self, state: &mut State, visit: &mut Counters<'_>) {
        if self.1 != Fault::HidesCounters {
            self.0.state_counters(&mut state.0, visit);
        }
    }

    fn message_counters(message: &mut Message, visit: &mut Counters<'_>) {
        Abtr::message_counters(message, visit);
    }

    fn is_obsolete(&self, state: &State, message: &Message) -> bool {
        match self.1 {
            Fault::WrongHint | Fault::ResetsCounterWithWrongHint => {
                matches!(message, Message::Nogood(..))
            }
            _ => self.0.is_obsolete(&state.0, message),
        }
    }
}
