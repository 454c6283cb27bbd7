//! The search for a livelock. Fairness is about single steps, so it goes by the plain states that the
//! stored ones cover, though only by the few that [`Recurrence`] admits.

use super::breadth_first::{Search, in_parallel};
use super::cycles::Cycles;
use super::moves::Move;
use super::nodes::NodeId;
use super::paths::Path;
use super::recurrence::Recurrence;
use super::store::Chunk;
use super::worker::Worker;
use crate::Stop;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Default)]
pub struct Verdict {
    /// The end of the way to a fair cycle, and the cycle.
    pub livelock: Option<(Path, Vec<Move>)>,
    /// Whether a step leads to an admitted state that no expanded one covers.
    pub has_leak: bool,
}

impl<'a> Search<'a> {
    pub fn find_livelock(&mut self) -> Result<Verdict, Stop> {
        let (tables, has_leak) = (self.tables, AtomicBool::new(false));
        let drops = self.workers.iter().flat_map(|worker| &worker.stepper.drops);
        let Some(filter) = Recurrence::new(tables, drops)? else { return Ok(Verdict::default()) };
        let region = self.region(|Worker { stepper, candidates, .. }, rows, add| {
            candidates.each(stepper, &filter, rows, |_, _, _, ranked| add(ranked))
        })?;
        let graph = self.graph(&region, |Worker { stepper, moves, .. }, rows, edges| {
            for (source, state) in (0..).zip(rows.chunks_exact(tables.actors)) {
                stepper.moves(state, moves);
                for &step in moves.iter().filter(|m| !m.step.kind.is_fault()) {
                    let Some(next) = stepper.follow(state, step) else { continue };
                    match region.find(&next) {
                        Some(target) => edges.push((source, target)),
                        None if filter.admits(&next) => has_leak.store(true, Relaxed),
                        None => {}
                    }
                }
            }
            Ok(())
        })?;
        let stepper = &mut self.workers[0].stepper;
        let livelock = match (Cycles { stepper, region: &region, graph: &graph }).find()? {
            Some((entry, cycle)) => {
                let level = region.levels[entry as usize] as usize;
                Some((self.way_into(&filter, region.state(entry), level)?, cycle))
            }
            None => None,
        };
        Ok(Verdict { livelock, has_leak: has_leak.into_inner() })
    }

    /// A stored state of this level that covers the entry, and the moves between them.
    fn way_into(
        &mut self,
        filter: &Recurrence<'_>,
        entry: &[NodeId],
        level: usize,
    ) -> Result<Path, Stop> {
        let ((chunks, states), store) = (self.chunks_of(level..level + 1), &self.store);
        let look = |worker: &mut Worker<'a>, chunk: &Chunk| {
            let mut paths = Vec::new();
            worker.each_block(store, chunk, |Worker { stepper, candidates, .. }, rows, _| {
                candidates.each(stepper, filter, rows, |stepper, state, covered, ranked| {
                    if ranked == entry {
                        let (digest, moves) =
                            (stepper.digest(state), stepper.settle(state, covered));
                        paths.push((digest, Path { state: state.into(), level, moves }));
                    }
                })
            })?;
            Ok(paths)
        };
        let paths = in_parallel(&mut self.workers, &self.chunks[chunks], states, look)?;
        let best =
            paths.into_iter().flatten().min_by_key(|(digest, path)| (path.moves.len(), *digest));
        Ok(best.expect("the entry came from this level").1)
    }
}
