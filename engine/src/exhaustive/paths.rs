//! The way back from states to the initial one. States keep no parent, which saves memory in every
//! search; the few that need one look through the level before.

use super::breadth_first::{Search, in_parallel};
use super::moves::{Move, State};
use super::nodes::NodeId;
use super::stepper::Stepper;
use super::store::Chunk;
use super::worker::Worker;
use smallvec::SmallVec;

/// A stored state of some level, and the moves that follow it.
pub struct Path {
    pub state: State,
    pub level: usize,
    pub moves: Vec<Move>,
}

impl Worker<'_> {
    /// Visits each state of a block and each of its successors that is wanted, with the moves
    /// between them. A delay takes none.
    fn ways(
        &mut self,
        rows: &[NodeId],
        is_wanted: impl Fn(&[NodeId]) -> bool,
        mut visit: impl FnMut(&Stepper<'_>, &[NodeId], &[NodeId], Vec<Move>),
    ) {
        let Self { stepper, expansion, moves, .. } = self;
        let (width, by_delays) =
            (stepper.tables.width(), stepper.tables.options.max_delays.is_some());
        if !by_delays {
            stepper.successors_again(rows, expansion);
            for (arrival, unranked, next) in expansion.arrivals(width).filter(|a| is_wanted(a.2)) {
                let state = &rows[arrival.source as usize * width..][..width];
                let way = stepper.unfold(state, arrival, unranked);
                visit(stepper, state, next, way);
            }
        }
        for state in rows.chunks_exact(width) {
            let mut others = SmallVec::<[(Option<Move>, State); 2]>::new();
            if by_delays {
                stepper.moves(state, moves);
                others.push((None, stepper.delay(state, moves)));
                others.extend(stepper.take_turn(state, moves).0.map(|(m, next)| (Some(m), next)));
            } else {
                others.extend(
                    stepper
                        .crashes(state)
                        .into_iter()
                        .filter_map(|(m, next)| Some((Some(m), next?))),
                );
            }
            for (taken, next) in others.into_iter().filter(|other| is_wanted(&other.1)) {
                visit(stepper, state, &next, taken.into_iter().collect());
            }
        }
    }
}

impl<'a> Search<'a> {
    /// Extends each path backwards to the initial state.
    pub fn trace_back(&mut self, paths: &mut [Path]) {
        for level in (0..paths.iter().map(|path| path.level).max().unwrap_or(0)).rev() {
            let mut open: Vec<_> = paths.iter_mut().filter(|path| path.level > level).collect();
            let goals: Vec<_> = open.iter().map(|path| &path.state).collect();
            let ((chunks, states), store) = (self.chunks_of(level..level + 1), &self.store);
            let look = |worker: &mut Worker<'a>, chunk: &Chunk| {
                let mut parents = Vec::new();
                worker.each_block(store, chunk, |worker, rows, _| {
                    let is_wanted = |next: &[NodeId]| goals.iter().any(|goal| goal.iter().eq(next));
                    worker.ways(rows, is_wanted, |stepper, parent, next, way| {
                        for goal in (0..goals.len()).filter(|&goal| goals[goal][..] == *next) {
                            parents.push((
                                goal,
                                stepper.digest(parent),
                                State::from(parent),
                                way.clone(),
                            ));
                        }
                    });
                    Ok(())
                })?;
                Ok(parents)
            };
            let parents = in_parallel(&mut self.workers, &self.chunks[chunks], states, look);
            let mut parents: Vec<_> = parents.into_iter().flatten().flatten().collect();
            parents.sort_by_key(|&(goal, digest, ..)| (goal, digest));
            parents.dedup_by_key(|&mut (goal, ..)| goal);
            // A delay may reach back over several levels, so some goals may have no parent here.
            for (goal, _, parent, way) in parents {
                open[goal].moves.splice(..0, way);
                open[goal].state = parent;
            }
        }
    }
}
