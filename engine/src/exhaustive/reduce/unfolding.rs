//! From a stored state to the plain states that it covers, and to the plain moves that lead there.

use super::partial_order::{Covered, are_alike, is_invisible};
use super::ranking::ranked_input;
use super::reducer::Reducer;
use crate::Stop;
use crate::exhaustive::intern::{NodeId, Tables};
use crate::exhaustive::step::{Move, State, Step, Stepper, Transition};
use smallvec::SmallVec;

const STATES_BETWEEN_POLLS: u64 = 4_096;

/// Visits each state that has one of the given nodes for each actor.
pub fn each_combination(
    tables: &Tables<'_>,
    choices: &[Covered],
    mut visit: impl FnMut(&[NodeId]),
) -> Result<(), Stop> {
    let count = choices.iter().fold(1u64, |count, c| count.saturating_mul(c.len() as u64));
    tables.allow_combinations(count)?;
    let mut state: State = choices.iter().filter_map(|nodes| nodes.first().copied()).collect();
    let mut chosen = SmallVec::<[usize; 8]>::from_elem(0, choices.len());
    for number in 0..count {
        visit(&state);
        for ((node, at), nodes) in state.iter_mut().zip(&mut chosen).zip(choices) {
            *at = if *at + 1 == nodes.len() { 0 } else { *at + 1 };
            *node = nodes[*at];
            if *at > 0 {
                break;
            }
        }
        if (number + 1).is_multiple_of(STATES_BETWEEN_POLLS) {
            tables.budget.poll()?;
        }
    }
    Ok(())
}

/// The moves from a state to one that it covers.
pub fn settle(reducer: &mut Reducer<'_>, state: &[NodeId], covered: &[NodeId]) -> Vec<Move> {
    let (mut state, mut moves) = (State::from_slice(state), Vec::new());
    for (actor, &goal) in covered[..reducer.stepper.tables.actors].iter().enumerate() {
        advance(reducer, &mut state, actor, &mut moves, |_, node| node == goal);
    }
    moves
}

/// The moves behind an actor's macro-step from one state to an unranked one.
#[cold]
pub fn unfold(
    reducer: &mut Reducer<'_>,
    state: &[NodeId],
    actor: usize,
    transition: Transition,
    unranked: &[NodeId],
) -> Vec<Move> {
    let tables = reducer.stepper.tables;
    let (mut state, mut moves) = (State::from_slice(state), Vec::new());
    for &(to, bundle) in tables.sends.key(transition.sends) {
        advance(reducer, &mut state, to as usize, &mut moves, |stepper, node| {
            stepper.enqueue(node, bundle) == unranked[to as usize]
        });
    }
    let is_last = |Step { transition: its, .. }: &Step| {
        (its.target, its.sends) == (transition.target, transition.sends)
            && are_alike(tables, its.findings, transition.findings)
    };
    advance(reducer, &mut state, actor, &mut moves, |stepper, node| {
        step_from(stepper, node, is_last).is_some()
    });
    let step = step_from(&mut reducer.stepper, state[actor], is_last);
    moves.push(ranked_move(tables, &state, actor, step.expect("a macro-step ends in a step")));
    moves
}

/// Takes invisible steps of one actor, as few as lead to a wanted node.
fn advance(
    Reducer { stepper, postponer, .. }: &mut Reducer<'_>,
    state: &mut State,
    actor: usize,
    moves: &mut Vec<Move>,
    mut is_wanted: impl FnMut(&mut Stepper<'_>, NodeId) -> bool,
) {
    let (tables, covered) = (stepper.tables, postponer.covered(stepper, state[actor]));
    let goal = covered.iter().find(|&&node| is_wanted(stepper, node));
    let mut way = vec![*goal.expect("the goal is covered")];
    while let Some(&node) = way.last().filter(|&&node| node != state[actor]) {
        let is_parent =
            |&&other: &&NodeId| postponer.listing(stepper, other).invisible().any(|n| n == node);
        way.push(*covered.iter().find(is_parent).expect("a covered node has a parent"));
    }
    for node in way.into_iter().rev().skip(1) {
        let leads_there =
            |step: &Step| step.transition.target == node && is_invisible(tables, step);
        let step = step_from(stepper, state[actor], leads_there);
        moves.push(ranked_move(tables, state, actor, step.expect("an invisible step is a step")));
        state[actor] = node;
    }
}

fn step_from(
    stepper: &mut Stepper<'_>,
    node: NodeId,
    is_wanted: impl Fn(&Step) -> bool,
) -> Option<Step> {
    let steps = stepper.steps_of(node);
    stepper.steps[steps].iter().copied().find(is_wanted)
}

/// A schedule names each message by its ranks, and invisible steps leave the state unranked.
fn ranked_move(tables: &Tables<'_>, state: &[NodeId], actor: usize, step: Step) -> Move {
    Move { actor, step: Step { input: ranked_input(tables, state, step.input), ..step } }
}
