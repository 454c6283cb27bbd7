//! The inner loop: from stored states to the next ones.
//!
//! Each part of the work is a lookup in a table that outgrows the cache. So a block of states goes
//! through each stage together, and one stage asks the memory for what the next will need.

use super::cache::{Entry, FORKS, NOBODY, QUIESCES, TRANSITION_WORDS, WAS_FULL};
use super::space::StateSpace;
use crate::Stop;
use crate::exhaustive::intern::{CUT, NodeId, Tables};
use crate::exhaustive::reduce::{MaskId, Reducer};
use crate::exhaustive::step::{Transition, with_width};
use prefetch_index::prefetch_index;

/// Three rows, and a place in the list of those to rank.
const BYTES_FOR_A_NODE: usize = 28;

/// A state's successors take room as the square of the number of actors.
pub fn states_in_a_block(actors: usize) -> usize {
    ((1 << 14) / actors.max(1).pow(2)).clamp(1, 64)
}

/// One way from a state of the block to a next one.
#[derive(Clone, Copy)]
pub struct Successor {
    pub source: u32,
    pub actor: u32,
    pub transition: Transition,
    /// [`WAS_FULL`] if the bound cuts the step in the stored state itself, and [`FORKS`] if it does in
    /// all that the state covers.
    flags: u32,
}

/// A bundle on its way to a node of a successor.
#[derive(Clone, Copy)]
struct Enqueue {
    successor: u32,
    /// Where the node is in the rows.
    place: u32,
    /// The node and the bundle, and later what becomes of them.
    key: [u32; 2],
}

/// What a block of states came to.
#[derive(Default)]
pub struct Expansion {
    pub cuts: u64,
    /// One for each node of the block.
    pub entries: Vec<Entry>,
    /// Whether the budget no longer applies.
    is_free: bool,
    successors: Vec<Successor>,
    /// A row for each successor.
    unranked: Vec<NodeId>,
    masks: Vec<MaskId>,
    next: Vec<NodeId>,
    enqueues: Vec<Enqueue>,
    /// The entries or enqueues that the cache lacks.
    unknown: Vec<usize>,
    /// The enqueues that fork, with their ranges.
    forks: Vec<(Enqueue, u32, u32)>,
}

impl Expansion {
    /// Each successor, and its state before and after ranking. Those of one source are in an order that
    /// does not depend on the rest of the block.
    #[inline(always)]
    pub fn successors(
        &self,
        actors: usize,
    ) -> impl Iterator<Item = (Successor, &[NodeId], &[NodeId])> {
        let rows =
            self.unranked.chunks_exact(actors.max(1)).zip(self.next.chunks_exact(actors.max(1)));
        self.successors
            .iter()
            .zip(rows)
            .map(|(&successor, (unranked, next))| (successor, unranked, next))
    }

    #[inline(always)]
    fn drop_cut(&mut self, actors: usize) {
        let (Self { successors, unranked, masks, .. }, mut kept) = (self, 0);
        for at in 0..successors.len() {
            successors[kept] = successors[at];
            unranked.copy_within(at * actors..(at + 1) * actors, kept * actors);
            masks.copy_within(at * actors..(at + 1) * actors, kept * actors);
            kept += usize::from(successors[at].flags & FORKS == 0);
        }
        successors.truncate(kept);
        unranked.truncate(kept * actors);
        masks.truncate(kept * actors);
    }

    /// Works out where each macro-step of these states leads. No crash is among them.
    pub fn expand(&mut self, space: &mut StateSpace<'_>, states: &[NodeId]) -> Result<(), Stop> {
        space.cache.trim();
        self.find_entries(space, states);
        with_width!(space.tables.actors.max(1), |actors| {
            self.take_transitions(space, states, actors)?;
            self.apply_enqueues(space);
            self.fork(space, actors)?;
            self.drop_cut(actors);
            self.next.clone_from(&self.unranked);
            let Reducer { stepper, ranker, .. } = &mut space.reducer;
            ranker.rank_rows(stepper, &mut self.next, &self.masks, actors);
        });
        Ok(())
    }

    /// As [`Self::expand`], for states that have been through it before. A counterexample is
    /// traced back even if the budget is spent.
    pub fn expand_again(&mut self, space: &mut StateSpace<'_>, states: &[NodeId]) {
        self.is_free = true;
        self.expand(space, states).expect("these states were within the limits");
    }

    fn find_entries(&mut self, space: &mut StateSpace<'_>, states: &[NodeId]) {
        let Self { entries, unknown, .. } = self;
        let (known, words) = (space.cache.entries.view(), &space.cache.words[..]);
        states.iter().for_each(|&node| known.prefetch([node]));
        entries.resize(states.len(), [0; 3]);
        for (at, (entry, &node)) in entries.iter_mut().zip(states).enumerate() {
            match known.get([node]) {
                Some(found) => {
                    *entry = found;
                    prefetch_index(words, found[1] as usize);
                    prefetch_index(words, found[1] as usize + 2 * TRANSITION_WORDS);
                }
                None => unknown.push(at),
            }
        }
        if !unknown.is_empty() {
            let learnt = space
                .cache
                .learn_entries(&mut space.reducer, unknown.iter().map(|&at| states[at]).collect());
            unknown.drain(..).zip(learnt).for_each(|(at, entry)| entries[at] = entry);
        }
    }

    #[inline(always)]
    fn take_transitions(
        &mut self,
        space: &StateSpace<'_>,
        states: &[NodeId],
        actors: usize,
    ) -> Result<(), Stop> {
        let Self { cuts, entries, successors, unranked, masks, enqueues, is_free, .. } = self;
        let (cache, most) =
            (&space.cache, entries.iter().map(|m| (m[2] & !QUIESCES) as usize).sum::<usize>());
        afford(space.tables, most, *is_free)?;
        let known = cache.enqueues.view();
        *cuts = 0;
        successors.clear();
        enqueues.clear();
        unranked.resize(most * actors, 0);
        masks.resize(most * actors, 0);
        for (source, (state, entries)) in
            (0..).zip(states.chunks_exact(actors).zip(entries.chunks_exact(actors)))
        {
            for (actor, &[_, first, count]) in entries.iter().enumerate() {
                let transitions = cache.words[first as usize..].as_chunks::<TRANSITION_WORDS>().0;
                for &[target, sends, findings, mask, send] in
                    &transitions[..(count & !QUIESCES) as usize]
                {
                    if target == CUT {
                        *cuts += 1;
                        continue;
                    }
                    let (successor, row) = (successors.len() as u32, successors.len() * actors);
                    let transition = Transition { target, sends, findings };
                    successors.push(Successor {
                        source,
                        actor: actor as u32,
                        transition,
                        flags: 0,
                    });
                    let (unranked, masks) =
                        (&mut unranked[row..][..actors], &mut masks[row..][..actors]);
                    unranked.copy_from_slice(state);
                    masks.iter_mut().zip(entries).for_each(|(mask, entry)| *mask = entry[0]);
                    (unranked[actor], masks[actor]) = (target, mask);
                    for &(to, bundle) in
                        cache.sends[send as usize..].iter().take_while(|s| s.0 != NOBODY)
                    {
                        let key = [state[to as usize], bundle];
                        known.prefetch(key);
                        enqueues.push(Enqueue { successor, place: row as u32 + to, key });
                    }
                }
            }
        }
        unranked.truncate(successors.len() * actors);
        masks.truncate(successors.len() * actors);
        Ok(())
    }

    fn apply_enqueues(&mut self, space: &mut StateSpace<'_>) {
        let Self { cuts, successors, unranked, masks, enqueues, unknown, forks, .. } = self;
        let known = space.cache.enqueues.view();
        for (at, enqueue) in enqueues.iter_mut().enumerate() {
            match known.get(enqueue.key) {
                Some(value) => enqueue.key = value,
                None => unknown.push(at),
            }
        }
        if !unknown.is_empty() {
            let keys: Vec<_> = unknown.iter().map(|&at| enqueues[at].key).collect();
            let learnt = space.cache.learn_enqueues(&mut space.reducer, &keys);
            unknown.drain(..).zip(learnt).for_each(|(at, v)| enqueues[at].key = v);
        }
        forks.clear();
        let (successors, unranked, masks, mut full) =
            (&mut successors[..], &mut unranked[..], &mut masks[..], 0);
        for &enqueue @ Enqueue { key: [node, tag], .. } in &*enqueues {
            let (place, flags) =
                (enqueue.place as usize, &mut successors[enqueue.successor as usize].flags);
            let number = tag & !(WAS_FULL | FORKS);
            full += u64::from(tag & !*flags & WAS_FULL != 0);
            *flags |= tag & WAS_FULL;
            *flags |= if tag == WAS_FULL | FORKS { FORKS } else { 0 };
            (unranked[place], masks[place]) = (node, number);
            if tag & !WAS_FULL > FORKS {
                prefetch_index(&space.cache.forks, node as usize);
                forks.push((enqueue, node, number));
            }
        }
        *cuts += full;
    }

    /// Copies a successor for each further way in which its receivers can make room.
    #[inline(always)]
    fn fork(&mut self, space: &StateSpace<'_>, actors: usize) -> Result<(), Stop> {
        let Self { successors, unranked, masks, forks, is_free, .. } = self;
        for forks in forks.chunk_by(|a, b| a.0.successor == b.0.successor) {
            let (original, first_copy) = (forks[0].0.successor as usize, successors.len());
            if successors[original].flags & FORKS != 0 {
                continue;
            }
            let copies = forks.iter().fold(1u64, |all, fork| all.saturating_mul(fork.2.into()));
            space.tables.allow_combinations(copies)?;
            afford(
                space.tables,
                successors.len().saturating_add(copies.try_into().unwrap_or(usize::MAX)),
                *is_free,
            )?;
            for &(enqueue, first, count) in forks {
                let ways = &space.cache.forks[first as usize..][..count as usize];
                let to = enqueue.place as usize - original * actors;
                for at in [original].into_iter().chain(first_copy..successors.len()) {
                    (unranked[at * actors + to], masks[at * actors + to]) = ways[0];
                    for &way in &ways[1..] {
                        let place = unranked.len() + to;
                        successors.push(successors[at]);
                        unranked.extend_from_within(at * actors..(at + 1) * actors);
                        masks.extend_from_within(at * actors..(at + 1) * actors);
                        (unranked[place], masks[place]) = way;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Checks that so many successors fit, and that a `u32` can number their nodes.
#[inline]
fn afford(tables: &Tables<'_>, successors: usize, is_free: bool) -> Result<(), Stop> {
    if is_free {
        return Ok(());
    }
    let words = u32::try_from(successors.saturating_mul(tables.actors));
    tables.budget.afford_if_large(words.or(Err(Stop::StateLimit))? as usize * BYTES_FOR_A_NODE)
}
