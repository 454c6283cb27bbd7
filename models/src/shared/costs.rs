//! The field's measures of effort, kept by logical clocks that travel with the messages.

use serde::{Deserialize, Serialize};

/// The longest causal chains that lead to an event.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Clock {
    checks: u64,
    rounds: u64,
}

/// What one agent has spent, or a whole run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Costs {
    /// Messages between different owners.
    pub messages: u64,
    /// Non-concurrent constraint checks: the most on any causal chain.
    pub nccc: u64,
    /// The most messages on any causal chain.
    pub rounds: u64,
}

impl Costs {
    /// A handler has made so many checks, on a message with this clock or on something else.
    pub fn handled(&mut self, clock: Option<Clock>, checks: u64) {
        let clock = clock.unwrap_or_default();
        self.nccc = self.nccc.max(clock.checks) + checks;
        self.rounds = self.rounds.max(clock.rounds);
    }

    /// Counts a message if it leaves its owner, and gives the clock to send with it.
    pub fn sent(&mut self, travels: bool) -> Clock {
        self.messages += u64::from(travels);
        Clock { checks: self.nccc, rounds: self.rounds + u64::from(travels) }
    }
}

impl std::iter::Sum for Costs {
    fn sum<I: Iterator<Item = Self>>(agents: I) -> Self {
        agents.fold(Self::default(), |a, b| Self {
            messages: a.messages + b.messages,
            nccc: a.nccc.max(b.nccc),
            rounds: a.rounds.max(b.rounds),
        })
    }
}
