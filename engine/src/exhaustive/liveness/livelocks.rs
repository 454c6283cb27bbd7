//! The search for a livelock. Fairness is about single steps, so it goes by the plain states that the
//! stored ones cover, though only by the few that [`Recurrence`] admits.

use super::candidates::Candidates;
use super::cycles::Cycles;
use super::recurrence::Recurrence;
use super::region::Region;
use crate::Stop;
use crate::exhaustive::explore::{Chunk, Path, Search, Worker, in_parallel};
use crate::exhaustive::intern::NodeId;
use crate::exhaustive::reduce::settle;
use crate::exhaustive::step::{Move, digest};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Default)]
pub struct Verdict {
    /// The end of the way to a fair cycle, and the cycle.
    pub livelock: Option<(Path, Vec<Move>)>,
    /// Whether a step leads to an admitted state that no expanded one covers.
    pub has_leak: bool,
}

pub fn find_livelock(search: &mut Search<'_>) -> Result<Verdict, Stop> {
    let (tables, has_leak) = (search.tables, AtomicBool::new(false));
    let drops = search.workers.iter().flat_map(|worker| &worker.space.reducer.stepper.drops);
    let Some(filter) = Recurrence::new(tables, drops)? else { return Ok(Verdict::default()) };
    let mut candidates: Vec<_> = search.workers.iter().map(|_| Candidates::default()).collect();
    let region = Region::collect(search, &mut candidates, |worker, candidates, rows, add| {
        candidates.each(&mut worker.space.reducer, &filter, rows, |_, _, _, ranked| add(ranked))
    })?;
    let graph = region.graph(search, |Worker { space, moves, .. }, rows, edges| {
        for (source, state) in (0..).zip(rows.chunks_exact(tables.actors)) {
            space.moves(state, moves);
            for &step in moves.iter().filter(|m| !m.step.kind.is_fault()) {
                let Some(next) = space.follow(state, step) else { continue };
                match region.find(&next) {
                    Some(target) => edges.push((source, target)),
                    None if filter.admits(&next) => has_leak.store(true, Relaxed),
                    None => {}
                }
            }
        }
        Ok(())
    })?;
    let space = &mut search.workers[0].space;
    let livelock = match (Cycles { space, region: &region, graph: &graph }).find()? {
        Some((entry, cycle)) => {
            let level = region.levels[entry as usize] as usize;
            Some((way_into(search, &mut candidates, &filter, region.state(entry), level)?, cycle))
        }
        None => None,
    };
    Ok(Verdict { livelock, has_leak: has_leak.into_inner() })
}

/// A stored state of this level that covers the entry, and the moves between them.
fn way_into<'a>(
    search: &mut Search<'a>,
    candidates: &mut [Candidates],
    filter: &Recurrence<'_>,
    entry: &[NodeId],
    level: usize,
) -> Result<Path, Stop> {
    let ((chunks, states), visited) = (search.chunks_of(level..level + 1), &search.visited);
    let tables = search.tables;
    let look = |(worker, candidates): &mut (&mut Worker<'a>, &mut Candidates), chunk: &Chunk| {
        let mut paths = Vec::new();
        worker.each_block(visited, chunk, |worker, rows, _| {
            candidates.each(
                &mut worker.space.reducer,
                filter,
                rows,
                |reducer, state, covered, ranked| {
                    if ranked == entry {
                        let (digest, moves) =
                            (digest(tables, state), settle(reducer, state, covered));
                        paths.push((digest, Path { state: state.into(), level, moves }));
                    }
                },
            )
        })?;
        Ok(paths)
    };
    let mut workers: Vec<_> = search.workers.iter_mut().zip(candidates).collect();
    let paths = in_parallel(&mut workers, &search.chunks[chunks], states, look)?;
    let best = paths.into_iter().flatten().min_by_key(|(digest, path)| (path.moves.len(), *digest));
    Ok(best.expect("the entry came from this level").1)
}
