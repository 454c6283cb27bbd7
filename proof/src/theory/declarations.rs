//! A theory's symbols, and how each of them changes in a step.

use super::{Definition, Theory};
use crate::logic::{Quantifier, Role, Sort, Symbol, Term, Variable, array};

/// The number of the ghost that every theory has.
const STARTED: usize = 3;

/// The tables of one kind of message, or of one part that messages may have.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Messages {
    /// The receiver and the fields of each that the call sends.
    pub sent: Symbol,
    /// The fields of each that the call receives from [`Term::sender`].
    pub received: Symbol,
    /// The receiver and the fields of each that is in flight. No clause may mention it.
    pub in_flight: Symbol,
    /// The same, after the sender. A proof knows of no link between the two, and a solver does better without
    /// this one where the sender does not matter.
    pub in_channel: Symbol,
}

impl Theory {
    /// A function of which nothing is known, for invariants and theorems. They are proved whatever it is.
    pub fn unknown(&mut self, name: &'static str, arguments: &[Sort], result: Sort) -> Symbol {
        self.function(Role::Unknown, name, arguments, result)
    }

    /// A function of the run so far, for invariants and theorems. `first` gives its value before any step,
    /// where [`Term::me`] is an arbitrary agent. `next` gives its value after a step, and is passed the ghost
    /// itself.
    pub fn ghost<const N: usize>(
        &mut self,
        name: &'static str,
        arguments: [Sort; N],
        first: impl FnOnce([&Term; N]) -> Term,
        next: impl FnOnce(&Symbol, [&Term; N]) -> Term,
    ) -> Symbol {
        let variables = Variable::fresh(&arguments);
        let row = Variable::terms(&variables);
        let first = first(array(&row));
        let ghost = self.function(Role::Ghost, name, &arguments, first.sort());
        self.origin.push(Term::closed_over(&variables, ghost.applied(&row).equals(&first)));
        let body = next(&ghost, array(&row));
        self.definitions.push(Definition { symbol: ghost.after(), variables, body });
        ghost
    }

    /// That the agent has started.
    pub fn started(&self, agent: &Term) -> Term {
        self.symbols[STARTED].of([agent])
    }

    /// That every agent has started, and that none of the messages declared so far is in flight.
    pub fn silence(&self) -> Term {
        let is_empty = |(messages, _): &(Messages, _)| {
            messages.in_flight.is_empty() & messages.in_channel.is_empty()
        };
        Term::for_all([Sort::AGENT], |[a]| self.started(a))
            & Term::all(self.messages.iter().map(is_empty))
    }

    fn define(&mut self, symbol: &Symbol, body: impl FnOnce(&[Term]) -> Term) {
        let variables = Variable::fresh(symbol.arguments());
        let body = body(&Variable::terms(&variables));
        self.definitions.push(Definition { symbol: symbol.after(), variables, body });
    }

    /// What a step is free to choose about this symbol.
    fn choice(&mut self, about: &Symbol, arguments: &[Sort], result: Sort) -> Symbol {
        self.function(Role::Choice(about.number()), about.name(), arguments, result)
    }

    /// Only the agent that steps gets a new state.
    fn declare(
        &mut self,
        (role, name): (Role, &'static str),
        arguments: Vec<Sort>,
        result: Sort,
        inputs: Option<usize>,
    ) -> Symbol {
        let symbol = Symbol::new(self.symbols.len(), (role, name), arguments, result, inputs);
        self.symbols.push(symbol.clone());
        if role == Role::State {
            let new = self.choice(&symbol, &symbol.arguments()[1..], result);
            self.define(&symbol, |row| {
                row[0].equals(&Term::me()).if_else(new.applied(&row[1..]), symbol.applied(row))
            });
        }
        symbol
    }
}

#[doc(hidden)]
impl Theory {
    #[expect(clippy::new_without_default, reason = "only a contract makes one")]
    pub fn new() -> Self {
        let symbols = (0..STARTED).map(Symbol::built_in).collect();
        let (definitions, origin, messages, statements) = Default::default();
        let mut theory = Self { symbols, definitions, origin, messages, statements };
        let next = |started: &Symbol, [a]: [&Term; 1]| started.of([a]) | a.equals(&Term::me());
        theory.ghost("started", [Sort::AGENT], |_| Term::truth(false), next);
        theory
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The first argument of a state's symbol must be an agent.
    pub fn function(
        &mut self,
        role: Role,
        name: &'static str,
        arguments: &[Sort],
        result: Sort,
    ) -> Symbol {
        self.declare((role, name), arguments.to_vec(), result, None)
    }

    pub fn table(
        &mut self,
        role: Role,
        name: &'static str,
        inputs: &[Sort],
        outputs: &[Sort],
    ) -> Symbol {
        self.declare((role, name), [inputs, outputs].concat(), Sort::BOOL, Some(inputs.len()))
    }

    /// What is received may stay in flight: it may have been duplicated, or be part of another message too.
    pub fn messages(&mut self, name: &'static str, fields: &[Sort], is_kind: bool) -> Messages {
        let after = |agents: usize| [&[Sort::AGENT; 2][..agents], fields].concat();
        let sent = self.table(Role::Sent, name, &[], &after(1));
        let received = self.table(Role::Received, name, &[], fields);
        let mut network = |role: Role, agents: usize| {
            let table = self.table(role, name, &[], &after(agents));
            let stays = self.choice(&table, fields, Sort::BOOL);
            self.define(&table, |row| {
                let (from, rest) = row.split_at(agents - 1);
                let is_from = |agent: Term| Term::all(from.iter().map(|from| from.equals(&agent)));
                let is_received = is_from(Term::sender())
                    & rest[0].equals(&Term::me())
                    & received.applied(&rest[1..]);
                (is_from(Term::me()) & sent.applied(rest))
                    | (table.applied(row) & is_received.implies(stays.applied(&rest[1..])))
            });
            self.origin.push(table.is_empty());
            table
        };
        let (in_flight, in_channel) = (network(Role::Flight, 1), network(Role::Channel, 2));
        let messages = Messages { sent, received, in_flight, in_channel };
        self.messages.push((messages.clone(), is_kind));
        messages
    }
}

impl Symbol {
    pub(super) fn is_empty(&self) -> Term {
        self.each_row(&[], |_| Term::truth(false))
    }
}

impl Term {
    pub(crate) fn closed_over(variables: &[Variable], body: Term) -> Term {
        let (quantifier, variables) = (Quantifier::ForAll, variables.to_vec());
        Term::of(crate::logic::Node::Quantified { quantifier, variables, guard: None, body })
    }
}
