//! From a stored state to the plain states that it covers, and to the plain moves that lead there.

use super::moves::{Move, State};
use super::nodes::NodeId;
use super::postponing::Covered;
use super::stepper::{Step, Stepper};
use super::successors::Arrival;
use crate::Stop;
use smallvec::SmallVec;

const STATES_BETWEEN_POLLS: u64 = 4_096;

impl Stepper<'_> {
    /// The states that one stored state gives rise to count against the limit on their own.
    pub fn allow_combinations(&self, count: u64) -> Result<(), Stop> {
        if count > self.tables.side_limit() { Err(Stop::StateLimit) } else { Ok(()) }
    }

    /// Visits each state that has one of the given nodes for each actor.
    pub fn each_combination(
        &mut self,
        choices: &[Covered],
        mut visit: impl FnMut(&mut Self, &[NodeId]),
    ) -> Result<(), Stop> {
        let count = choices.iter().fold(1u64, |count, c| count.saturating_mul(c.len() as u64));
        self.allow_combinations(count)?;
        let mut state: State = choices.iter().filter_map(|nodes| nodes.first().copied()).collect();
        let mut chosen = SmallVec::<[usize; 8]>::from_elem(0, choices.len());
        for number in 0..count {
            visit(self, &state);
            for ((node, at), nodes) in state.iter_mut().zip(&mut chosen).zip(choices) {
                *at = if *at + 1 == nodes.len() { 0 } else { *at + 1 };
                *node = nodes[*at];
                if *at > 0 {
                    break;
                }
            }
            if (number + 1).is_multiple_of(STATES_BETWEEN_POLLS) {
                self.tables.budget.poll()?;
            }
        }
        Ok(())
    }

    /// The moves from a state to one that it covers.
    pub fn settle(&mut self, state: &[NodeId], covered: &[NodeId]) -> Vec<Move> {
        let (mut state, mut moves) = (State::from_slice(state), Vec::new());
        for (actor, &goal) in covered[..self.tables.actors].iter().enumerate() {
            self.advance(&mut state, actor, &mut moves, |_, node| node == goal);
        }
        moves
    }

    /// The moves behind one of [`Self::successors`].
    #[cold]
    pub fn unfold(&mut self, state: &[NodeId], arrival: Arrival, unranked: &[NodeId]) -> Vec<Move> {
        let (actor, offer) = (arrival.actor as usize, arrival.offer);
        let (mut state, mut moves) = (State::from_slice(state), Vec::new());
        for &(to, bundle) in self.tables.sends.key(offer.sends) {
            let has_room = |this: &mut Self, node| this.post(node, bundle) == unranked[to as usize];
            self.advance(&mut state, to as usize, &mut moves, has_room);
        }
        let last_step = |this: &mut Self, node| {
            this.step_from(node, |this, step| {
                (step.offer.target, step.offer.sends) == (offer.target, offer.sends)
                    && this.are_alike(step.offer.findings, offer.findings)
            })
        };
        self.advance(&mut state, actor, &mut moves, |this, node| last_step(this, node).is_some());
        let step = last_step(self, state[actor]).expect("an offer comes from a step");
        moves.push(self.ranked_move(&state, actor, step));
        moves
    }

    /// Takes quiet steps of one actor, as few as lead to a wanted node.
    fn advance(
        &mut self,
        state: &mut State,
        actor: usize,
        moves: &mut Vec<Move>,
        mut is_wanted: impl FnMut(&mut Self, NodeId) -> bool,
    ) {
        let covered = self.covered(state[actor]);
        let goal = covered.iter().find(|&&node| is_wanted(self, node));
        let mut way = vec![*goal.expect("the goal is covered")];
        while let Some(&node) = way.last().filter(|&&node| node != state[actor]) {
            let parent =
                covered.iter().find(|&&n| self.listing(n).quiet().any(|next| next == node));
            way.push(*parent.expect("a covered node has a parent"));
        }
        for node in way.into_iter().rev().skip(1) {
            let leads_there =
                |this: &Self, step: &Step| step.offer.target == node && this.is_quiet(step);
            let step = self.step_from(state[actor], leads_there).expect("a quiet step is a step");
            moves.push(self.ranked_move(state, actor, step));
            state[actor] = node;
        }
    }

    fn step_from(
        &mut self,
        node: NodeId,
        is_wanted: impl Fn(&Self, &Step) -> bool,
    ) -> Option<Step> {
        let steps = self.steps_of(node);
        self.steps[steps].iter().copied().find(|step| is_wanted(self, step))
    }

    /// A schedule names each message by its ranks, and quiet steps leave the state unranked.
    fn ranked_move(&self, state: &[NodeId], actor: usize, step: Step) -> Move {
        Move { actor, step: Step { input: self.ranked_input(state, step.input), ..step } }
    }
}
