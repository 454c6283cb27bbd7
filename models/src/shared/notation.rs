//! The papers' notation, with an instance's own names and values.

use crate::AgentId;
use itertools::Itertools;
use problems::{Instance, Literal, Membership, Value};

/// Spells agents, assignments and nogoods for people.
#[derive(Clone, Copy)]
pub struct Notation<'a>(pub &'a Instance);

impl Notation<'_> {
    /// `A3`
    pub fn agent(self, agent: AgentId) -> String {
        format!("A{}", agent.0 + 1)
    }

    /// `x3`
    pub fn variable(self, agent: AgentId) -> String {
        printable(&self.0.variable(agent).name)
    }

    /// The value alone.
    pub fn value(self, literal: Literal) -> String {
        printable(&self.0.label(literal).to_string())
    }

    /// `x3=1`
    pub fn literal(self, literal: Literal) -> String {
        format!("{}={}", self.variable(literal.0), self.value(literal))
    }

    /// `x1=1, x2=1`
    pub fn literals(self, literals: impl IntoIterator<Item = Literal>) -> String {
        literals.into_iter().map(|literal| self.literal(literal)).join(", ")
    }

    /// `x1=1 ∧ x2=1`
    pub fn conjunction(self, literals: impl IntoIterator<Item = Literal>) -> String {
        literals.into_iter().sorted_unstable().map(|literal| self.literal(literal)).join(" ∧ ")
    }

    /// `x1=2`, `x1∈{1,3}` or `x1∈{1..7,9}`
    pub fn membership(self, (variable, values): &Membership) -> String {
        let value = |at| self.value((*variable, Value(at)));
        let run = |run: std::ops::Range<u32>| match run.len() {
            ..=3 => run.map(value).join(","),
            _ => format!("{}..{}", value(run.start), value(run.end - 1)),
        };
        match values.first().filter(|_| values.len() == 1) {
            Some(only) => self.literal((*variable, only)),
            None => {
                format!("{}∈{{{}}}", self.variable(*variable), values.runs().map(run).format(","))
            }
        }
    }

    /// `x1=2 ∧ x2∈{1,3}`
    pub fn memberships(self, sets: &[Membership]) -> String {
        sets.iter().sorted().map(|set| self.membership(set)).join(" ∧ ")
    }

    /// `¬(x1=1 ∧ x2=1)`
    pub fn nogood(self, literals: impl IntoIterator<Item = Literal>) -> String {
        format!("¬({})", self.conjunction(literals))
    }
}

/// Escapes control characters, so that a name cannot break a line or drive a terminal.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{fffe}' | '\u{ffff}') {
            true => shown.extend(c.escape_default()),
            false => shown.push(c),
        }
    }
    shown
}
