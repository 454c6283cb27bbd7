//! The way back from states to the initial one. States keep no parent, which saves memory in every
//! search; the few that need one look through the level before.

use super::breadth_first::Search;
use super::parallel::in_parallel;
use super::visited::Chunk;
use super::worker::Worker;
use crate::exhaustive::intern::NodeId;
use crate::exhaustive::reduce::unfold;
use crate::exhaustive::step::{Move, State, digest};
use crate::exhaustive::successors::{Successor, delay, take_turn};
use smallvec::SmallVec;

/// A stored state of some level, and the moves that follow it.
pub struct Path {
    pub state: State,
    pub level: usize,
    pub moves: Vec<Move>,
}

/// Visits each state of a block and each of its successors that is wanted, with the moves
/// between them. A delay takes none.
fn ways(
    Worker { space, expansion, moves, .. }: &mut Worker<'_>,
    rows: &[NodeId],
    is_wanted: impl Fn(&[NodeId]) -> bool,
    mut visit: impl FnMut(&[NodeId], &[NodeId], Vec<Move>),
) {
    let (width, by_delays) = (space.tables.width(), space.tables.options.max_delays.is_some());
    if !by_delays {
        expansion.expand_again(space, rows);
        for (successor, unranked, next) in expansion.successors(width).filter(|a| is_wanted(a.2)) {
            let state = &rows[successor.source as usize * width..][..width];
            let Successor { actor, transition, .. } = successor;
            let way = unfold(&mut space.reducer, state, actor as usize, transition, unranked);
            visit(state, next, way);
        }
    }
    for state in rows.chunks_exact(width) {
        let mut others = SmallVec::<[(Option<Move>, State); 2]>::new();
        if by_delays {
            space.moves(state, moves);
            others.push((None, delay(space, state, moves)));
            others.extend(take_turn(space, state, moves).0.map(|(m, next)| (Some(m), next)));
        } else {
            others.extend(
                space.crashes(state).into_iter().filter_map(|(m, next)| Some((Some(m), next?))),
            );
        }
        for (taken, next) in others.into_iter().filter(|other| is_wanted(&other.1)) {
            visit(state, &next, taken.into_iter().collect());
        }
    }
}

/// Extends each path backwards to the initial state.
pub fn trace_back<'a>(search: &mut Search<'a>, paths: &mut [Path]) {
    let tables = search.tables;
    for level in (0..paths.iter().map(|path| path.level).max().unwrap_or(0)).rev() {
        let mut open: Vec<_> = paths.iter_mut().filter(|path| path.level > level).collect();
        let goals: Vec<_> = open.iter().map(|path| &path.state).collect();
        let ((chunks, states), visited) = (search.chunks_of(level..level + 1), &search.visited);
        let look = |worker: &mut Worker<'a>, chunk: &Chunk| {
            let mut parents = Vec::new();
            worker.each_block(visited, chunk, |worker, rows, _| {
                let is_wanted = |next: &[NodeId]| goals.iter().any(|goal| goal.iter().eq(next));
                ways(worker, rows, is_wanted, |parent, next, way| {
                    for goal in (0..goals.len()).filter(|&goal| goals[goal][..] == *next) {
                        parents.push((
                            goal,
                            digest(tables, parent),
                            State::from(parent),
                            way.clone(),
                        ));
                    }
                });
                Ok(())
            })?;
            Ok(parents)
        };
        let parents = in_parallel(&mut search.workers, &search.chunks[chunks], states, look);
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
