//! The exhaustive search.
//!
//! Millions of global states share a few thousand local states and messages. So those are interned,
//! and each handler call is made once. A local state and an inbox make a **node**, and a global state
//! is the number of one node for each actor. Only [`Interner`] knows the actor's type; everything else
//! is compiled once.
//!
//! Each stage uses only those before it.
//!
//! | Stage | Job | Main types |
//! |---|---|---|
//! | [`intern`] | Numbers for local states, messages and nodes, shared by the threads | [`Tables`] |
//! | [`step`] | The plain steps of one node | [`step::Stepper`] |
//! | [`reduce`] | Partial-order reduction, and the ranking of counters | [`reduce::Reducer`] |
//! | [`successors`] | From a global state to the next ones | [`successors::StateSpace`] |
//! | [`explore`] | Breadth-first search over the visited set | [`Search`], [`explore::Worker`] |
//! | [`liveness`] | Fair cycles, and the most counted steps on a run | |
//! | [`conclusion`] | The outcome, with the way to each violation | [`Conclusion`] |

mod conclusion;
mod explore;
pub(crate) mod intern;
mod liveness;
mod reduce;
mod step;
mod successors;

use crate::laps::after;
use crate::lift::Lift;
use crate::{Budget, Choice, Explorable, Network, Outcome, SearchOptions, Setup, Stop};
use conclusion::{Conclusion, conclude};
use explore::Search;
use intern::{Handlers, Interner, Tables};
use step::Move;

/// Each local state has 16 bits of mask for each actor.
const MAX_ACTORS: usize = 4096;

/// Covers every reachable state, breadth first. Unless deliveries are postponed, each counterexample
/// is a shortest one in the reduced state space. The outcome does not depend on the number of threads.
///
/// With more than 4,096 actors it stops at once, as at the state limit.
pub fn search<A: Explorable>(setup: &Setup<A>, options: SearchOptions, budget: &Budget) -> Outcome {
    search_after(setup, &[], options, budget)
}

/// As [`search`], but from the state that these steps lead to. Each counterexample starts with them.
pub fn search_after<A: Explorable>(
    setup: &Setup<A>,
    steps: &[Choice],
    options: SearchOptions,
    budget: &Budget,
) -> Outcome {
    let actors = setup.actors.len();
    if actors > MAX_ACTORS {
        return Outcome { stop: Some(Stop::StateLimit), ..Outcome::default() };
    }
    let origin = (!steps.is_empty()).then(|| after(setup, steps));
    let interner = Interner::new(setup).starting_in(origin.as_ref().map(|run| run.system()));
    let Conclusion { mut outcome, violations, livelock, .. } =
        search_erased(&interner, actors, setup.network, setup.crashes, options, budget);

    let hop = |&Move { actor, step }: &Move| interner.hop(step.kind, actor, step.input);
    let hops = |moves: &[Move]| moves.iter().map(hop).collect::<Vec<_>>();
    let along = |moves: &[Move]| Lift::along(after(setup, steps), options.reductions, &hops(moves));
    for (property, moves, is_final) in violations {
        let lift = along(&moves);
        outcome.violations.insert(property, if is_final { lift.drain() } else { lift.finish() });
    }
    outcome.livelock = livelock.map(|(prefix, cycle)| along(&prefix).repeat(&hops(&cycle)));
    outcome
}

/// The part of [`search`] that does not depend on the actor's type.
fn search_erased(
    handlers: &dyn Handlers,
    actors: usize,
    network: Network,
    crashes: u32,
    mut options: SearchOptions,
    budget: &Budget,
) -> Conclusion {
    let tables = Tables::new(handlers, budget, actors, (network, crashes), options);
    let mut search = Search::new(&tables);
    let stop = search.run().err();
    let conclusion = conclude(search, stop);
    if conclusion.has_leak && tables.options.reductions.postpone {
        drop(tables);
        options.reductions.postpone = false;
        return search_erased(handlers, actors, network, crashes, options, budget);
    }
    conclusion
}
