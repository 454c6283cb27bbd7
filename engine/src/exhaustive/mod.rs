//! The exhaustive search.
//!
//! Millions of global states share a few thousand local states and messages. So those are numbered,
//! and each handler call is made once. A local state and an inbox make a node, and a global state is
//! the number of one node for each actor. Only [`interner`] knows the actor's type; everything else is
//! compiled once.
//!
//! | Job | Modules |
//! |---|---|
//! | Numbers, shared by the threads | [`numbering`], [`interner`], [`nodes`], [`arena`], [`tables`] |
//! | What one node can do | [`stepper`], [`postponing`], [`shortcuts`], [`memo`] |
//! | From a state to the next | [`successors`], [`ranking`], [`moves`], [`delays`], [`unfolding`] |
//! | Visiting every state | [`breadth_first`], [`worker`], [`harvest`], [`store`], [`pages`] |
//! | Afterwards | [`conclusion`], [`paths`], [`counting`], [`region`], [`components`] |
//! | Termination | [`livelocks`], [`recurrence`], [`candidates`], [`cycles`] |

mod arena;
mod breadth_first;
mod candidates;
mod components;
mod conclusion;
mod counting;
mod cycles;
mod delays;
mod harvest;
mod interner;
mod livelocks;
mod memo;
mod moves;
mod nodes;
mod numbering;
mod pages;
mod paths;
mod postponing;
mod ranking;
mod recurrence;
mod region;
mod shortcuts;
mod stepper;
mod store;
mod successors;
mod tables;
mod unfolding;
mod worker;

use crate::lift::Lift;
use crate::{Budget, Explorable, Network, Outcome, SearchOptions, Setup, Stop};
use breadth_first::Search;
use conclusion::Conclusion;
use interner::{Handlers, Interner};
use moves::Move;
use tables::Tables;

/// Each local state has 16 bits of mask for each actor.
const MAX_ACTORS: usize = 4096;

/// Covers every reachable state, breadth first. Unless deliveries are postponed, each counterexample
/// is a shortest one in the reduced state space. The outcome does not depend on the number of threads.
///
/// With more than 4,096 actors it stops at once, as at the state limit.
pub fn search<A: Explorable>(setup: &Setup<A>, options: SearchOptions, budget: &Budget) -> Outcome {
    let actors = setup.actors.len();
    if actors > MAX_ACTORS {
        return Outcome { stop: Some(Stop::StateLimit), ..Outcome::default() };
    }
    let interner = Interner::new(setup);
    let Conclusion { mut outcome, violations, livelock, .. } =
        explore(&interner, actors, setup.network, setup.crashes, options, budget);

    let hop = |&Move { actor, step }: &Move| interner.hop(step.kind, actor, step.input);
    let hops = |moves: &[Move]| moves.iter().map(hop).collect::<Vec<_>>();
    let along = |moves: &[Move]| Lift::along(setup, options.reductions, &hops(moves));
    for (property, moves, is_final) in violations {
        let lift = along(&moves);
        outcome.violations.insert(property, if is_final { lift.drain() } else { lift.finish() });
    }
    outcome.livelock = livelock.map(|(prefix, cycle)| along(&prefix).repeat(&hops(&cycle)));
    outcome
}

fn explore(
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
    let conclusion = search.conclude(stop);
    if conclusion.has_leak && tables.options.reductions.postpone {
        drop(tables);
        options.reductions.postpone = false;
        return explore(handlers, actors, network, crashes, options, budget);
    }
    conclusion
}
