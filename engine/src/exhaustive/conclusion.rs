//! What is left to do once the states have been visited: termination, counts, and the way to each
//! violation.

use super::breadth_first::Search;
use super::harvest::{Place, Witness};
use super::livelocks::Verdict;
use super::moves::Move;
use super::paths::Path;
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

impl Search<'_> {
    pub fn conclude(mut self, stop: Option<Stop>) -> Conclusion {
        let harvest = std::mem::take(&mut self.harvest);
        let (states, delays, findings) = (self.states, self.delays, harvest.findings);
        let (transitions, cuts) = (harvest.transitions, harvest.cuts);
        let mut outcome =
            Outcome { states, transitions, cuts, stop, findings, delays, ..Outcome::default() };

        let is_whole = stop.is_none() && self.expanded == self.levels.len();
        let is_in_budget = matches!(stop, None | Some(Stop::StateLimit | Stop::DelayLimit));
        let mut verdict = Verdict::default();
        if self.tables.options.livelocks && is_in_budget {
            let judged = self.find_livelock().and_then(|found| {
                verdict = found;
                outcome.most_counted = if is_whole { self.count()? } else { None };
                Ok(())
            });
            outcome.stop = judged.err().or(stop);
        }

        let (mut paths, mut ends) = (Vec::new(), Vec::new());
        for (property, Witness { level, state, place, .. }) in harvest.witnesses {
            let stepper = &mut self.workers[0].stepper;
            ends.push((property, matches!(place, Place::Final(_))));
            let moves = match place {
                Place::Here => Vec::new(),
                Place::Final(last) => stepper.settle(&state, &last),
                Place::Arrival(arrival, unranked) => stepper.unfold(&state, arrival, &unranked),
                Place::Move(taken) => vec![taken],
            };
            paths.push(Path { state, level, moves });
        }
        let (entry, cycle) = verdict.livelock.unzip();
        paths.extend(entry);
        self.trace_back(&mut paths);
        let livelock = cycle.and_then(|cycle| Some((paths.pop()?.moves, cycle)));
        let violation = |((property, is_final), path): (_, Path)| (property, path.moves, is_final);
        let violations = ends.into_iter().zip(paths).map(violation).collect();
        Conclusion { outcome, violations, livelock, has_leak: verdict.has_leak && is_whole }
    }

    fn count(&mut self) -> Result<Option<u64>, Stop> {
        let findings = &self.tables.findings;
        if (0..findings.len()).all(|number| !findings.key(number).counted) {
            return Ok(Some(0));
        }
        (self.states <= self.tables.options.counted_states).then(|| self.most_counted()).transpose()
    }
}
