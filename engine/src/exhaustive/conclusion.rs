//! What is left to do once the states have been visited: termination, counts, and the way to each
//! violation.

use super::explore::{Path, Place, Search, Witness, trace_back};
use super::liveness::{Verdict, find_livelock, most_counted};
use super::reduce::{settle, unfold};
use super::step::Move;
use super::successors::Successor;
use crate::{Outcome, Stop};

/// An outcome whose schedules are still moves in the reduced state space.
pub struct Conclusion {
    pub outcome: Outcome,
    /// Each violated property, the moves that violate it, and whether they end in a final state.
    pub violations: Vec<(usize, Vec<Move>, bool)>,
    /// The way to a fair cycle, and the cycle.
    pub livelock: Option<(Vec<Move>, Vec<Move>)>,
    /// Whether a step leads to a state that is not covered, though none should be left. Only a wrong
    /// hint can do that, by making steps that should commute differ.
    pub has_leak: bool,
}

pub fn conclude(mut search: Search<'_>, stop: Option<Stop>) -> Conclusion {
    let tally = std::mem::take(&mut search.tally);
    let (states, delays, findings) = (search.states, search.delays, tally.findings);
    let (transitions, cuts) = (tally.transitions, tally.cuts);
    let mut outcome =
        Outcome { states, transitions, cuts, stop, findings, delays, ..Outcome::default() };

    let is_whole = stop.is_none() && search.expanded == search.levels.len();
    let is_in_budget = matches!(stop, None | Some(Stop::StateLimit | Stop::DelayLimit));
    let mut verdict = Verdict::default();
    if search.tables.options.livelocks && is_in_budget {
        let judged = find_livelock(&mut search).and_then(|found| {
            verdict = found;
            outcome.most_counted = if is_whole { most_counted(&mut search)? } else { None };
            Ok(())
        });
        outcome.stop = judged.err().or(stop);
    }

    let (mut paths, mut ends) = (Vec::new(), Vec::new());
    for (property, Witness { level, state, place, .. }) in tally.witnesses {
        let reducer = &mut search.workers[0].space.reducer;
        ends.push((property, matches!(place, Place::Final(_))));
        let moves = match place {
            Place::Here => Vec::new(),
            Place::Final(last) => settle(reducer, &state, &last),
            Place::Successor(Successor { actor, transition, .. }, unranked) => {
                unfold(reducer, &state, actor as usize, transition, &unranked)
            }
            Place::Move(taken) => vec![taken],
        };
        paths.push(Path { state, level, moves });
    }
    let (entry, cycle) = verdict.livelock.unzip();
    paths.extend(entry);
    trace_back(&mut search, &mut paths);
    let livelock = cycle.and_then(|cycle| Some((paths.pop()?.moves, cycle)));
    let violation = |((property, is_final), path): (_, Path)| (property, path.moves, is_final);
    let violations = ends.into_iter().zip(paths).map(violation).collect();
    Conclusion { outcome, violations, livelock, has_leak: verdict.has_leak && is_whole }
}
