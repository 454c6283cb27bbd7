//! The scheduler of a delay-bounded search, after Emmi, Qadeer and Rakamarić (POPL 2011).
//!
//! It serves the channels and each actor's own steps in turn, round and round. A delay makes it pass
//! over the step whose turn it is. It takes a fault only when a delay has brought the turn to it.

use super::space::StateSpace;
use crate::exhaustive::intern::NodeId;
use crate::exhaustive::step::{Move, State};

/// Takes the first of the state's moves from its turn on that the bound does not cut, and passes
/// the turn on. Also returns the number of steps that were cut.
pub fn take_turn(
    space: &mut StateSpace<'_>,
    state: &[NodeId],
    moves: &mut Vec<Move>,
) -> (Option<(Move, State)>, u64) {
    let (found, cuts) = first_uncut(space, state, moves);
    let Some((at, mut next)) = found else { return (None, cuts) };
    let taken = moves[at];
    space.reducer.rank(&mut next);
    space.moves(&next, moves);
    let is_later = |m: &Move| (m.actor, m.step.source) > (taken.actor, taken.step.source);
    let later = moves.iter().position(|m| !m.step.kind.is_fault() && is_later(m));
    let first = || moves.iter().position(|m| !m.step.kind.is_fault());
    next[space.tables.actors] = later.or_else(first).unwrap_or(moves.len()) as u32;
    (Some((taken, next)), cuts)
}

/// The state after one more delay, given its moves.
pub fn delay(space: &mut StateSpace<'_>, state: &[NodeId], moves: &[Move]) -> State {
    let turn = state[space.tables.actors] as usize;
    let passed = first_uncut(space, state, moves).0.map(|(at, _)| at);
    // Cut steps are passed over for nothing, but the faults after them still get their turn.
    let round = (turn..moves.len()).chain(0..turn.min(moves.len()));
    let mut skipped = round.take_while(|&at| Some(at) != passed).filter(|&at| at != turn);
    let fault = skipped.find(|&at| moves[at].step.kind.is_fault());
    let after = passed.map_or(0, |at| (at + 1) % moves.len());
    let mut next = State::from_slice(state);
    next[space.tables.actors] = fault.unwrap_or(after) as u32;
    next
}

fn first_uncut(
    space: &mut StateSpace<'_>,
    state: &[NodeId],
    moves: &[Move],
) -> (Option<(usize, State)>, u64) {
    let (turn, mut cuts) = (state[space.tables.actors] as usize, 0);
    for at in (turn..moves.len()).chain(0..turn.min(moves.len())) {
        if at == turn || !moves[at].step.kind.is_fault() {
            match space.apply(state, moves[at]) {
                Some(next) => return (Some((at, next)), cuts),
                None => cuts += 1,
            }
        }
    }
    (None, cuts)
}
