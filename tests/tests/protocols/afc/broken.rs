//! AFC with one deliberate fault.

use harness::Driver;
use models::afc::partial::{Assigning, Partial};
use models::afc::{Afc, Backtracking, Heuristic, Message, State};
use models::*;
use problems::Value;
use properties::families;
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    None,
    /// Writes its first value on a CPA, whichever it chose.
    CarelessCpa,
    /// The same, on the copies only.
    CarelessCopy,
    /// Passes the CPA on to every agent that should get a copy.
    Forks,
    /// Passes the CPA on, and also sends it back.
    Hedges,
    /// Blames only the last assignment in a `Not_OK`.
    OvergeneralisesNotOk,
    /// Does the same in a backtrack.
    OvergeneralisesBacktrack,
}

#[derive(Clone)]
struct Broken(Afc, Fault);

pub fn broken(fault: Fault) -> Driver {
    let (heuristic, backtracking) = (Heuristic::Static, Backtracking::Standard);
    let factory =
        Factory::new(move |share| Broken(Afc::new(share, heuristic, backtracking), fault));
    Driver::new(factory, &families::afc::suite_for(heuristic, backtracking))
}

impl Actor for Broken {
    type Msg = Message;
    type State = State;
    type Timer = ();
    type Random = AgentId;
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        let mut inner = Out::new();
        let state = self.0.on_start(id, &None, &mut inner);
        out.append(&mut inner);
        state
    }

    fn on_msg(&self, id: Id, state: &mut Cow<State>, from: Id, msg: Message, out: &mut Out<Self>) {
        let (mut inner, is_turn) = (Out::new(), matches!(msg, Message::Cpa(..)));
        self.0.on_msg(id, state, from, msg, &mut inner);
        for command in inner {
            let Command::Send(to, mut message) = command else { unreachable!("it only sends") };
            match (self.1, &mut message) {
                (Fault::CarelessCpa, Message::Cpa(cpa, _))
                | (Fault::CarelessCopy, Message::FcCpa(cpa)) => {
                    Arc::make_mut(&mut cpa.literals).last_mut().unwrap().1 = Value(0);
                }
                (Fault::Forks, Message::FcCpa(cpa)) => {
                    message = Message::Cpa(cpa.clone(), Default::default());
                }
                (Fault::Hedges, Message::Cpa(cpa, _)) if is_turn => {
                    let mut back = cpa.clone();
                    back.literals = cpa.literals[..cpa.literals.len() - 1].into();
                    out.send(from, Message::Backtrack(back, None));
                }
                (Fault::OvergeneralisesNotOk, Message::NotOk(cpa))
                | (Fault::OvergeneralisesBacktrack, Message::Backtrack(cpa, _)) => {
                    cpa.literals = cpa.literals.last().copied().into_iter().collect();
                }
                _ => {}
            }
            out.send(to, message);
        }
    }
}

impl Reordering for Broken {}

impl Assigning for Broken {
    fn partial_assignment(message: &Message) -> Option<Partial<'_>> {
        Afc::partial_assignment(message)
    }
}

impl Protocol for Broken {
    fn value(&self, state: &State) -> Option<Value> {
        self.0.value(state)
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        self.0.answer(state)
    }

    fn label(message: &Message, notation: Notation<'_>) -> String {
        Afc::label(message, notation)
    }

    fn contents(message: &Message) -> Contents<'_> {
        Afc::contents(message)
    }

    fn space_bound(&self, agents: u64, values: u64) -> SpaceBound {
        self.0.space_bound(agents, values)
    }

    fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
        self.0.describe(state, notation)
    }
}
