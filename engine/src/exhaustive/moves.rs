//! Whole states, one plain step at a time. A state is a node for each actor, and in a search by
//! delays the turn.

use super::interner::{Check, InputId};
use super::nodes::{CUT, Key, NodeId};
use super::stepper::{Step, Stepper};
use crate::{Findings, Kind};
use smallvec::{SmallVec, smallvec};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// With more entries than this, the list of steps starts afresh.
const LONGEST_LIST: usize = 1 << 20;

pub type State = SmallVec<[NodeId; 8]>;

/// A step that an actor can take, unless the channel bound cuts it.
#[derive(Clone, Copy)]
pub struct Move {
    pub actor: usize,
    pub step: Step,
}

impl Stepper<'_> {
    /// The initial state. The channel bound does not apply to it.
    pub fn start(&mut self, findings: &mut Findings) -> State {
        let tables = self.tables;
        let starts = (0..tables.actors).map(|actor| tables.split(tables.handlers.start(actor)));
        let (mut keys, outputs): (Vec<Key>, Vec<_>) =
            starts.map(|(local, output)| (smallvec![local], output)).unzip();
        for (actor, output) in (0..).zip(outputs) {
            findings.absorb(tables.findings.key(tables.outputs.key(output).findings));
            for (to, bundle) in tables.bundles(actor, output) {
                self.add(&mut keys[to as usize], bundle, usize::MAX);
            }
        }
        let mut state: State = keys.iter().map(|key| self.node(key)).collect();
        state.resize(tables.width(), 0);
        self.rank(&mut state);
        findings.absorb(&self.check(&state, Check::After(None)));
        state
    }

    /// Where a node's steps are in `self.steps`, until the next call.
    #[inline]
    pub fn steps_of(&mut self, node: NodeId) -> Range<usize> {
        let [first, end] = self.step_ranges.get([node]).unwrap_or_else(|| {
            if self.steps.len() > LONGEST_LIST {
                (self.steps, self.step_ranges) = Default::default();
            }
            let mut steps = Vec::new();
            self.work_out_steps(&[node], &mut steps);
            let first = self.steps.len() as u32;
            self.steps.extend(steps.into_iter().map(|(_, step)| step));
            self.step_ranges.set([node], [first, self.steps.len() as u32], self.tables.budget)
        });
        first as usize..end as usize
    }

    /// Lists the moves by actor and then by source, with crashes last. Says whether the state is final.
    pub fn moves(&mut self, state: &[NodeId], moves: &mut Vec<Move>) -> bool {
        moves.clear();
        for (actor, &node) in state[..self.tables.actors].iter().enumerate() {
            let steps = self.steps_of(node);
            moves.extend(self.steps[steps].iter().map(|&step| Move { actor, step }));
        }
        let is_final = moves.is_empty();
        self.add_crashes(state, moves);
        is_final
    }

    /// Each crash that can happen, and the next state unless the bound cuts it.
    pub fn crashes(&mut self, state: &[NodeId]) -> Vec<(Move, Option<State>)> {
        let mut moves = Vec::new();
        self.add_crashes(state, &mut moves);
        moves.into_iter().map(|crash| (crash, self.follow(state, crash))).collect()
    }

    #[inline]
    fn add_crashes(&mut self, state: &[NodeId], moves: &mut Vec<Move>) {
        let (tables, nodes) = (self.tables, &state[..self.tables.actors]);
        let facts = |&node: &NodeId| tables.handlers.facts(tables.nodes.local(node));
        if tables.crashes == 0
            || nodes.iter().map(|n| facts(n).crashes).sum::<u32>() >= tables.crashes
        {
            return;
        }
        for (actor, &node) in nodes.iter().enumerate().filter(|(_, node)| facts(node).can_crash) {
            for loses_sent in [false, true] {
                let key = self.key_without(node, loses_sent.then_some(actor));
                let input = tables.handlers.restart(loses_sent);
                moves.push(Move { actor, step: self.crash(key, input) });
            }
        }
    }

    fn key_without(&mut self, node: NodeId, sender: Option<usize>) -> Key {
        let key = self.key(node);
        let kept = key[1..].iter().filter(|&&letter| Some(self.sender(letter) as usize) != sender);
        key[..1].iter().chain(kept).copied().collect()
    }

    /// The state after a move, short of ranking it, or `None` if the bound cuts it.
    pub fn apply(&mut self, state: &[NodeId], Move { actor, step }: Move) -> Option<State> {
        let (tables, mut next) = (self.tables, State::from_slice(state));
        if step.kind == Kind::Crash && step.input == tables.handlers.restart(true) {
            for node in &mut next[..tables.actors] {
                let key = self.key_without(*node, Some(actor));
                *node = self.node(&key);
            }
        }
        next[actor] = Some(step.offer.target).filter(|&node| node != CUT)?;
        for &(to, bundle) in tables.sends.key(step.offer.sends) {
            next[to as usize] = self.post_if_room(next[to as usize], bundle)?;
        }
        Some(next)
    }

    /// As [`Self::apply`], and ranked.
    pub fn follow(&mut self, state: &[NodeId], step: Move) -> Option<State> {
        let mut next = self.apply(state, step)?;
        self.rank(&mut next);
        Some(next)
    }

    /// Each message in flight, with its receiver.
    pub fn letters(&self, state: &[NodeId]) -> SmallVec<[(u32, InputId); 24]> {
        let mut all = SmallVec::new();
        for (to, &node) in (0..).zip(&state[..self.tables.actors]) {
            self.tables.nodes.letters(node).for_each(|letter| all.push((to, letter)));
        }
        all
    }

    pub fn locals(&self, state: &[NodeId]) -> SmallVec<[u32; 8]> {
        state[..self.tables.actors].iter().map(|&node| self.tables.nodes.local(node)).collect()
    }

    pub fn check(&self, state: &[NodeId], check: Check) -> Findings {
        self.tables.handlers.check(&self.locals(state), &self.letters(state), check)
    }

    /// Breaks ties between states in a way that no timing of the threads can change.
    pub fn digest(&self, state: &[NodeId]) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.tables.handlers.digest(&self.locals(state), &self.letters(state), &mut hasher);
        state[self.tables.actors..].hash(&mut hasher);
        hasher.finish()
    }
}
