//! The framework's extension point: the function `f` and its termination values.

use super::ranked_order::{Range, RankedOrder, TerminationValue};
use super::{Estimate, State};
use crate::{AgentId, Assignment};
use problems::{LocalProblem, Needs};
use std::fmt::Debug;
use std::num::NonZeroU32;

/// An instance of AgileABT. Each method must depend on its arguments alone.
///
/// ```
/// use discsp_models::agile::{Agile, DeadEnd, Heuristic, Proposal};
/// use discsp_models::ranked_order::{Range, RankedOrder, TerminationValue};
/// use problems::LocalProblem;
///
/// /// An agent at a dead end moves to the front, up to ten times in all.
/// #[derive(Debug)]
/// struct JumpTheQueue;
///
/// impl Heuristic for JumpTheQueue {
///     fn range(&self, _: &LocalProblem) -> Range {
///         Range { length: 1, numerator: 10, denominator: 1 }
///     }
///
///     fn initial_value(&self, _: &LocalProblem) -> TerminationValue {
///         TerminationValue::from_iter([10])
///     }
///
///     fn propose(&self, DeadEnd { problem, current, .. }: &DeadEnd<'_>) -> Proposal {
///         let left = current.value.elements()[0].numerator();
///         Proposal::Order(RankedOrder {
///             order: current.order.moving(current.order.position(problem.variable()), 0),
///             value: TerminationValue::from_iter([left.saturating_sub(1)]),
///         })
///     }
/// }
///
/// let factory = Agile::factory(JumpTheQueue, Default::default());
/// ```
pub trait Heuristic: Debug + Send + Sync {
    /// A finite set that holds every termination value, which is what Proposition 4 needs.
    fn range(&self, problem: &LocalProblem) -> Range;

    /// τ⁰, the value of the initial order. It must be the same for all agents.
    fn initial_value(&self, problem: &LocalProblem) -> TerminationValue;

    /// `f`, called at each dead end.
    fn propose(&self, dead_end: &DeadEnd<'_>) -> Proposal;

    /// What each agent must be told about the whole instance.
    fn needs(&self) -> Needs {
        Needs::default()
    }

    /// Whether each `ok?` carries an explanation (§4.2). If so, [`Self::needs`] must ask for the
    /// domain sizes.
    fn uses_explanations(&self) -> bool {
        false
    }

    /// W, if agents are to weigh their constraints (Fig. 7). Explanations carry the results.
    fn weight_limit(&self) -> Option<NonZeroU32> {
        None
    }
}

/// What an agent with no value left knows.
pub struct DeadEnd<'a> {
    /// Its share of the instance.
    pub problem: &'a LocalProblem,
    /// The order that it goes by.
    pub current: &'a RankedOrder,
    /// Λ: the assignments to blame, sorted by agent. There is at least one.
    pub conflict: &'a [Assignment],
    /// The outcomes of each [`Proposal::Draw`] so far.
    pub draws: &'a [u32],
    pub(super) state: &'a State,
}

impl DeadEnd<'_> {
    /// Fig. 8, lines 14 to 21: each agent's domain as it would be after a backtrack to `target`.
    /// Panics unless [`Heuristic::needs`] asks for the domain sizes.
    pub fn simulate_explanations(&self, target: AgentId) -> Vec<Estimate> {
        super::explanation::simulate(self, target)
    }
}

/// What `f` returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proposal {
    /// An order of all the agents. It is adopted only if its value is smaller than the current one.
    Order(RankedOrder),
    /// No new order.
    Keep,
    /// A request to be called again with one more random number, which is to be below this one.
    Draw(NonZeroU32),
    /// No order is possible: each of these agents must precede the next, and the last the first.
    /// The agent keeps its order, and `safety-conditions-acyclic` fails.
    Cycle(Vec<AgentId>),
}
