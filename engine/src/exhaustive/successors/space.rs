//! The transition system of whole states, one plain step at a time.

use super::cache::TransitionCache;
use crate::exhaustive::intern::{CUT, Check, Key, NodeId, Tables};
use crate::exhaustive::reduce::Reducer;
use crate::exhaustive::step::{Move, State, check};
use crate::{Findings, Kind};
use smallvec::smallvec;

/// One thread's means to get from a state to the next.
pub struct StateSpace<'a> {
    pub tables: &'a Tables<'a>,
    pub reducer: Reducer<'a>,
    pub cache: TransitionCache,
}

impl<'a> StateSpace<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        Self { tables, reducer: Reducer::new(tables), cache: TransitionCache::default() }
    }

    /// The initial state. The channel bound does not apply to it.
    pub fn start(&mut self, findings: &mut Findings) -> State {
        let (tables, stepper) = (self.tables, &mut self.reducer.stepper);
        let starts = (0..tables.actors).map(|actor| tables.split(tables.handlers.start(actor)));
        let (mut keys, outputs): (Vec<Key>, Vec<_>) =
            starts.map(|(local, output)| (smallvec![local], output)).unzip();
        for (actor, output) in (0..).zip(outputs) {
            findings.absorb(tables.findings.key(tables.outputs.key(output).findings));
            for (to, bundle) in tables.bundles(actor, output) {
                stepper.add(&mut keys[to as usize], bundle, usize::MAX);
            }
        }
        let mut state: State = keys.iter().map(|key| stepper.node(key)).collect();
        state.resize(tables.width(), 0);
        self.reducer.rank(&mut state);
        findings.absorb(&check(tables, &state, Check::After(None)));
        state
    }

    /// Lists the moves by actor and then by source, with crashes last. Says whether the state is final.
    pub fn moves(&mut self, state: &[NodeId], moves: &mut Vec<Move>) -> bool {
        let stepper = &mut self.reducer.stepper;
        moves.clear();
        for (actor, &node) in state[..self.tables.actors].iter().enumerate() {
            let steps = stepper.steps_of(node);
            moves.extend(stepper.steps[steps].iter().map(|&step| Move { actor, step }));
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
                moves.push(Move { actor, step: self.reducer.stepper.crash(key, input) });
            }
        }
    }

    fn key_without(&mut self, node: NodeId, sender: Option<usize>) -> Key {
        let stepper = &mut self.reducer.stepper;
        let key = stepper.key(node);
        let kept =
            key[1..].iter().filter(|&&message| Some(stepper.sender(message) as usize) != sender);
        key[..1].iter().chain(kept).copied().collect()
    }

    /// The state after a move, short of ranking it, or `None` if the bound cuts it.
    pub fn apply(&mut self, state: &[NodeId], Move { actor, step }: Move) -> Option<State> {
        let (tables, mut next) = (self.tables, State::from_slice(state));
        if step.kind == Kind::Crash && step.input == tables.handlers.restart(true) {
            for node in &mut next[..tables.actors] {
                let key = self.key_without(*node, Some(actor));
                *node = self.reducer.stepper.node(&key);
            }
        }
        next[actor] = Some(step.transition.target).filter(|&node| node != CUT)?;
        for &(to, bundle) in tables.sends.key(step.transition.sends) {
            next[to as usize] =
                self.cache.enqueue_if_room(&mut self.reducer, next[to as usize], bundle)?;
        }
        Some(next)
    }

    /// As [`Self::apply`], and ranked.
    pub fn follow(&mut self, state: &[NodeId], step: Move) -> Option<State> {
        let mut next = self.apply(state, step)?;
        self.reducer.rank(&mut next);
        Some(next)
    }
}
