//! Contracts: rules for a single handler call, from which properties follow for any number of agents.
//!
//! A [`Contract`] declares symbols, each with a function that reads it off the protocol's own types, and its
//! [`Theory`] says things with them. `keeps-contract` evaluates the clauses on real calls, and `checker prove`
//! gives the very same clauses to an SMT solver. `docs/proofs.md` has an example.

mod call;
mod keeper;
mod setting;

#[doc(hidden)]
pub use keeper::{Keeper, MOST_VALUES, NAME, Verdict, clauses_named_in};
pub(crate) use keeper::{clauses, property};
pub use proof::{Element, Messages, Rows, Sort, Statement, Symbol, Term, Theory};
pub use setting::Setting;

use call::Reading;
use engine::Step;
use models::Protocol;
use proof::logic::Role;
use stateright::actor::Actor;
use std::sync::Arc;

type Blank<P> = Box<dyn Fn(&P) -> <P as Actor>::State + Send + Sync>;

/// The symbols by which a contract sees the protocol `P`, and what it says with them.
///
/// Each function that reads a symbol must depend on its arguments alone. It is passed the symbol's arguments
/// as elements, and must give equal elements for equal things, whether it reads a state or a message.
pub struct Contract<P: Protocol> {
    theory: Theory,
    /// By the numbers of the symbols.
    readings: Vec<Reading<P>>,
    before_start: Blank<P>,
}

impl<P: Protocol> Contract<P> {
    /// An empty contract. An agent's start is judged as a call on the state that `before_start` gives.
    pub fn new(before_start: impl Fn(&P) -> P::State + Send + Sync + 'static) -> Self {
        let readings = vec![Reading::Me, Reading::Sender, Reading::IsStart];
        Self { theory: Theory::new(), readings, before_start: Box::new(before_start) }
    }

    /// Takes the clauses, invariants and theorems.
    pub fn theory(&mut self) -> &mut Theory {
        &mut self.theory
    }

    /// A function or relation that is the same for all agents and all calls, as one of the instance is.
    pub fn fixed(
        &mut self,
        name: &'static str,
        arguments: &[Sort],
        result: Sort,
        read: impl Fn(&Setting, &[Element<'_>]) -> Element<'static> + Send + Sync + 'static,
    ) -> Symbol {
        let symbol = self.theory.function(Role::Fixed, name, arguments, result);
        self.reading(symbol, Reading::Fixed(Box::new(read)))
    }

    /// The same, as a table. `read` is passed the inputs, and must list the outputs of every row.
    pub fn fixed_table(
        &mut self,
        name: &'static str,
        inputs: &[Sort],
        outputs: &[Sort],
        read: impl Fn(&Setting, &[Element<'_>], &mut Rows<'_>) + Send + Sync + 'static,
    ) -> Symbol {
        let symbol = self.theory.table(Role::Fixed, name, inputs, outputs);
        self.reading(symbol, Reading::FixedTable(Box::new(read)))
    }

    /// A function or relation of an agent's state. In a formula it takes that agent before its `arguments`.
    pub fn state(
        &mut self,
        name: &'static str,
        arguments: &[Sort],
        result: Sort,
        read: impl for<'a> Fn(&'a P, &'a P::State, &[Element<'_>]) -> Element<'a>
        + Send
        + Sync
        + 'static,
    ) -> Symbol {
        let symbol =
            self.theory.function(Role::State, name, &[&[Sort::AGENT], arguments].concat(), result);
        self.reading(symbol, Reading::State(Box::new(read)))
    }

    /// A table in an agent's state, whose one input is that agent.
    pub fn state_table(
        &mut self,
        name: &'static str,
        outputs: &[Sort],
        read: impl Fn(&P, &P::State, &mut Rows<'_>) + Send + Sync + 'static,
    ) -> Symbol {
        let symbol = self.theory.table(Role::State, name, &[Sort::AGENT], outputs);
        self.reading(symbol, Reading::StateTable(Box::new(read)))
    }

    /// A constant that is read off the whole call, such as the order that it proposes. A proof knows of it only
    /// what the clauses say. [`Step::before`] is always given.
    pub fn witness(
        &mut self,
        name: &'static str,
        result: Sort,
        read: impl for<'a> Fn(&Step<'a, P>) -> Element<'a> + Send + Sync + 'static,
    ) -> Symbol {
        let symbol = self.theory.function(Role::Call, name, &[], result);
        self.reading(symbol, Reading::Witness(Box::new(read)))
    }

    /// The same, as a table with no input.
    pub fn witness_table(
        &mut self,
        name: &'static str,
        outputs: &[Sort],
        read: impl Fn(&Step<'_, P>, &Setting, &mut Rows<'_>) + Send + Sync + 'static,
    ) -> Symbol {
        let symbol = self.theory.table(Role::Call, name, &[], outputs);
        self.reading(symbol, Reading::WitnessTable(Box::new(read)))
    }

    /// A kind of message. `read` lists the fields of a message of this kind, and nothing for any other. It
    /// serves the sender and the receiver alike.
    pub fn message(
        &mut self,
        name: &'static str,
        fields: &[Sort],
        read: impl Fn(&P::Msg, &mut Rows<'_>) + Send + Sync + 'static,
    ) -> Messages {
        self.messages(name, fields, true, Arc::new(read))
    }

    /// The same for something that messages of several kinds carry, perhaps several times. To receive it is
    /// no kind of step with obligations of its own.
    pub fn message_part(
        &mut self,
        name: &'static str,
        fields: &[Sort],
        read: impl Fn(&P::Msg, &mut Rows<'_>) + Send + Sync + 'static,
    ) -> Messages {
        self.messages(name, fields, false, Arc::new(read))
    }

    fn messages(
        &mut self,
        name: &'static str,
        fields: &[Sort],
        is_kind: bool,
        read: call::OfMessage<P>,
    ) -> Messages {
        let messages = self.theory.messages(name, fields, is_kind);
        self.reading(messages.sent.clone(), Reading::Sent(read.clone()));
        self.reading(messages.received.clone(), Reading::Received(read));
        messages
    }

    fn reading(&mut self, symbol: Symbol, reading: Reading<P>) -> Symbol {
        self.readings.resize_with(self.theory.symbols().len(), || Reading::None);
        self.readings[symbol.number()] = reading;
        symbol
    }
}
