//! The search for a livelock. Fairness is about single steps, so it goes by the plain states that the
//! stored ones cover, though only by the few that [`Recurrence`] admits.

use super::breadth_first::{Search, in_parallel};
use super::cycles::Cycles;
use super::moves::{Move, State};
use super::nodes::NodeId;
use super::paths::Path;
use super::recurrence::Recurrence;
use super::stepper::Stepper;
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

/// A node covers an admitted one, or even one that has something to do.
const ADMITTED: u32 = 1;
const BUSY: u32 = 2;

impl<'a> Worker<'a> {
    /// Visits each state of a block with each admitted state that it covers: as it is, and ranked.
    fn each_candidate(
        &mut self,
        filter: &Recurrence<'_>,
        rows: &[NodeId],
        mut visit: impl FnMut(&mut Stepper<'a>, &[NodeId], &[NodeId], &[NodeId]),
    ) -> Result<(), Stop> {
        let tables = self.stepper.tables;
        rows.iter().for_each(|&node| self.recurs.view().prefetch([node]));
        for state in rows.chunks_exact(tables.width()) {
            let nodes = &state[..tables.actors];
            let kinds = nodes.iter().map(|&node| self.recurs(filter, node));
            let (all, any) = kinds.fold((ADMITTED, 0), |(all, any), kind| (all & kind, any | kind));
            if all == 0 || any & BUSY == 0 {
                continue;
            }
            let mut choices: Vec<_> = nodes.iter().map(|&n| self.stepper.covered(n)).collect();
            choices.iter_mut().for_each(|nodes| nodes.retain(|node| filter.admits_node(*node)));
            self.stepper.each_combination(&choices, |stepper, covered| {
                if filter.admits(covered) {
                    let mut ranked = State::from_slice(covered);
                    stepper.rank(&mut ranked);
                    visit(stepper, state, covered, &ranked);
                }
            })?;
        }
        Ok(())
    }

    #[inline]
    fn recurs(&mut self, filter: &Recurrence<'_>, node: NodeId) -> u32 {
        self.recurs.get([node]).unwrap_or_else(|| self.learn_recurs(filter, node))[0]
    }

    fn learn_recurs(&mut self, filter: &Recurrence<'_>, node: NodeId) -> [u32; 1] {
        let (tables, key) = (self.stepper.tables, self.stepper.key(node));
        let own = if self.stepper.is_idle(&key) { ADMITTED } else { ADMITTED | BUSY };
        let mut kind = if filter.admits_node(node) { own } else { 0 };
        if tables.options.reductions.postpone {
            self.stepper.listing(node).quiet().for_each(|next| kind |= self.recurs(filter, next));
        }
        self.recurs.set([node], [kind], tables.budget)
    }
}

impl<'a> Search<'a> {
    pub fn find_livelock(&mut self) -> Result<Verdict, Stop> {
        let (tables, has_leak) = (self.tables, AtomicBool::new(false));
        let drops = self.workers.iter().flat_map(|worker| &worker.stepper.drops);
        let Some(filter) = Recurrence::new(tables, drops)? else { return Ok(Verdict::default()) };
        let region = self.region(|worker, rows, add| {
            worker.each_candidate(&filter, rows, |_, _, _, ranked| add(ranked))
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
            worker.each_block(store, chunk, |worker, rows, _| {
                worker.each_candidate(filter, rows, |stepper, state, covered, ranked| {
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
