//! What a search is asked, and what it answers.

use crate::{Findings, Schedule, Stop};
use std::collections::BTreeMap;

/// The ways in which the exhaustive search saves work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Reductions {
    /// Replace counters by their ranks.
    pub ranking: bool,
    /// Drop obsolete messages at once.
    pub obsolete: bool,
    /// Put off each delivery that sends nothing until its receiver next sends. A stored state then
    /// stands for many, and a counterexample need not be a shortest one. It does not apply with
    /// crashes, on a lossy network, or in a search by delays.
    pub postpone: bool,
}

impl Reductions {
    /// Every reduction.
    pub const ALL: Self = Self { ranking: true, obsolete: true, postpone: true };
    /// The plain state space.
    pub const NONE: Self = Self { ranking: false, obsolete: false, postpone: false };
}

/// The scope of an exhaustive search.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SearchOptions {
    /// Cut steps that would put more messages than this in one channel.
    pub channel_bound: Option<usize>,
    /// Stop on passing this many states. Where deliveries are postponed, also stop on passing this
    /// many pairs of a local state and an inbox, or this many states that come from one stored state,
    /// though never below 10,000.
    pub max_states: u64,
    /// Stop, as at the state limit, once the levels grow so fast that the search is unlikely to fit.
    /// Ignored by the reference search.
    pub gives_up_early: bool,
    /// Follow a fixed, fair schedule, and then all that depart from it by 1, 2, … delays, up to this
    /// many. Ignored by the reference search.
    pub max_delays: Option<u32>,
    /// The threads that share this one search. Ignored by the reference search.
    pub threads: usize,
    /// Work out [`Outcome::most_counted`] if there are no more states than this. It takes about
    /// twice as long as the search itself.
    pub counted_states: u64,
    /// Ignored by the reference search, which has none.
    pub reductions: Reductions,
    /// Look for fair cycles. Ignored by the reference search, which cannot.
    pub livelocks: bool,
    /// End as soon as this property has a counterexample that no later one would replace.
    pub until_violated: Option<usize>,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            channel_bound: Some(3),
            max_states: u64::MAX,
            gives_up_early: false,
            max_delays: None,
            threads: 1,
            counted_states: 100_000,
            reductions: Reductions::ALL,
            livelocks: true,
            until_violated: None,
        }
    }
}

/// What a search or a walk saw.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// Distinct states stored. Walks count none.
    pub states: u64,
    /// Steps taken.
    pub transitions: u64,
    /// Steps cut by the channel bound.
    pub cuts: u64,
    /// The limit that ended it early.
    pub stop: Option<Stop>,
    /// All violations, marks and peaks.
    pub findings: Findings,
    /// For each violated property, a way there.
    pub violations: BTreeMap<usize, Schedule>,
    /// The most steps that called [`Findings::count`] on any run, or `u64::MAX` if one is on a
    /// cycle. A search works it out only if it looks for livelocks and visits every state.
    pub most_counted: Option<u64>,
    /// In a search by delays, the most for which it covered every schedule.
    pub delays: Option<u32>,
    /// A fair cycle.
    pub livelock: Option<Schedule>,
}
