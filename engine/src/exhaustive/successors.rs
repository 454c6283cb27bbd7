//! The inner loop: from stored states to the next ones.
//!
//! Each part of the work is a lookup in a table that outgrows the cache. So a block of states goes
//! through each stage together, and one stage asks the memory for what the next will need.

use super::nodes::{CUT, NodeId};
use super::ranking::MaskId;
use super::shortcuts::{FORKS, NOBODY, OFFER_WORDS, RESTS, WAS_FULL};
use super::stepper::{Offer, Stepper};
use super::store::with_width;
use crate::Stop;
use prefetch_index::prefetch_index;

/// Three rows, and a place in the list of those to rank.
const BYTES_FOR_A_NODE: usize = 28;

/// A state's successors take room as the square of the number of actors.
pub fn states_in_a_block(actors: usize) -> usize {
    ((1 << 14) / actors.max(1).pow(2)).clamp(1, 64)
}

/// One way from a state of the block to a next one.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub source: u32,
    pub actor: u32,
    pub offer: Offer,
    /// [`WAS_FULL`] if the bound cuts the step in the stored state itself, and [`FORKS`] if it does in
    /// all that the state covers.
    flags: u32,
}

/// A bundle on its way to a node of an arrival.
#[derive(Clone, Copy)]
struct Post {
    arrival: u32,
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
    pub menus: Vec<[u32; 3]>,
    /// Whether the budget no longer applies.
    is_free: bool,
    arrivals: Vec<Arrival>,
    /// A row for each arrival.
    unranked: Vec<NodeId>,
    masks: Vec<MaskId>,
    next: Vec<NodeId>,
    posts: Vec<Post>,
    /// The menus or posts that the thread's tables lack.
    unknown: Vec<usize>,
    /// The posts that fork, with their ranges.
    forks: Vec<(Post, u32, u32)>,
}

impl Expansion {
    /// Each arrival, and its state before and after ranking. Those of one source are in an order that
    /// does not depend on the rest of the block.
    #[inline(always)]
    pub fn arrivals(&self, actors: usize) -> impl Iterator<Item = (Arrival, &[NodeId], &[NodeId])> {
        let rows =
            self.unranked.chunks_exact(actors.max(1)).zip(self.next.chunks_exact(actors.max(1)));
        self.arrivals.iter().zip(rows).map(|(&arrival, (unranked, next))| (arrival, unranked, next))
    }

    #[inline(always)]
    fn drop_cut(&mut self, actors: usize) {
        let (Self { arrivals, unranked, masks, .. }, mut kept) = (self, 0);
        for at in 0..arrivals.len() {
            arrivals[kept] = arrivals[at];
            unranked.copy_within(at * actors..(at + 1) * actors, kept * actors);
            masks.copy_within(at * actors..(at + 1) * actors, kept * actors);
            kept += usize::from(arrivals[at].flags & FORKS == 0);
        }
        arrivals.truncate(kept);
        unranked.truncate(kept * actors);
        masks.truncate(kept * actors);
    }
}

impl Stepper<'_> {
    /// Works out where each offer on a menu of these states leads. Crashes are on no menu.
    pub fn successors(&mut self, states: &[NodeId], expansion: &mut Expansion) -> Result<(), Stop> {
        self.shortcuts.trim();
        self.find_menus(states, expansion);
        with_width!(self.tables.actors.max(1), |actors| {
            self.take_offers(states, actors, expansion)?;
            self.deliver_posts(expansion);
            self.fork(actors, expansion)?;
            expansion.drop_cut(actors);
            expansion.next.clone_from(&expansion.unranked);
            self.rank_rows(&mut expansion.next, &expansion.masks, actors);
        });
        Ok(())
    }

    /// As [`Self::successors`], for states that have been through it before. A counterexample is
    /// traced back even if the budget is spent.
    pub fn successors_again(&mut self, states: &[NodeId], expansion: &mut Expansion) {
        expansion.is_free = true;
        self.successors(states, expansion).expect("these states were within the limits");
    }

    /// Checks that so many arrivals fit, and that a `u32` can number their nodes.
    #[inline]
    fn afford(&self, arrivals: usize, is_free: bool) -> Result<(), Stop> {
        if is_free {
            return Ok(());
        }
        let words = u32::try_from(arrivals.saturating_mul(self.tables.actors));
        self.tables
            .budget
            .afford_if_large(words.or(Err(Stop::StateLimit))? as usize * BYTES_FOR_A_NODE)
    }

    fn find_menus(&mut self, states: &[NodeId], expansion: &mut Expansion) {
        let Expansion { menus, unknown, .. } = expansion;
        let (known, words) = (self.shortcuts.menus.view(), &self.shortcuts.words[..]);
        states.iter().for_each(|&node| known.prefetch([node]));
        menus.resize(states.len(), [0; 3]);
        for (at, (menu, &node)) in menus.iter_mut().zip(states).enumerate() {
            match known.get([node]) {
                Some(found) => {
                    *menu = found;
                    prefetch_index(words, found[1] as usize);
                    prefetch_index(words, found[1] as usize + 2 * OFFER_WORDS);
                }
                None => unknown.push(at),
            }
        }
        if !unknown.is_empty() {
            let learnt = self.learn_menus(unknown.iter().map(|&at| states[at]).collect());
            unknown.drain(..).zip(learnt).for_each(|(at, menu)| menus[at] = menu);
        }
    }

    #[inline(always)]
    fn take_offers(
        &self,
        states: &[NodeId],
        actors: usize,
        expansion: &mut Expansion,
    ) -> Result<(), Stop> {
        let Expansion { cuts, menus, arrivals, unranked, masks, posts, is_free, .. } = expansion;
        let (shortcuts, most) =
            (&self.shortcuts, menus.iter().map(|m| (m[2] & !RESTS) as usize).sum::<usize>());
        self.afford(most, *is_free)?;
        let known = shortcuts.posts.view();
        *cuts = 0;
        arrivals.clear();
        posts.clear();
        unranked.resize(most * actors, 0);
        masks.resize(most * actors, 0);
        for (source, (state, menus)) in
            (0..).zip(states.chunks_exact(actors).zip(menus.chunks_exact(actors)))
        {
            for (actor, &[_, first, count]) in menus.iter().enumerate() {
                let offers = shortcuts.words[first as usize..].as_chunks::<OFFER_WORDS>().0;
                for &[target, sends, findings, mask, send] in &offers[..(count & !RESTS) as usize] {
                    if target == CUT {
                        *cuts += 1;
                        continue;
                    }
                    let (arrival, row) = (arrivals.len() as u32, arrivals.len() * actors);
                    let offer = Offer { target, sends, findings };
                    arrivals.push(Arrival { source, actor: actor as u32, offer, flags: 0 });
                    let (unranked, masks) =
                        (&mut unranked[row..][..actors], &mut masks[row..][..actors]);
                    unranked.copy_from_slice(state);
                    masks.iter_mut().zip(menus).for_each(|(mask, menu)| *mask = menu[0]);
                    (unranked[actor], masks[actor]) = (target, mask);
                    for &(to, bundle) in
                        shortcuts.sends[send as usize..].iter().take_while(|s| s.0 != NOBODY)
                    {
                        let key = [state[to as usize], bundle];
                        known.prefetch(key);
                        posts.push(Post { arrival, place: row as u32 + to, key });
                    }
                }
            }
        }
        unranked.truncate(arrivals.len() * actors);
        masks.truncate(arrivals.len() * actors);
        Ok(())
    }

    fn deliver_posts(&mut self, expansion: &mut Expansion) {
        let Expansion { cuts, arrivals, unranked, masks, posts, unknown, forks, .. } = expansion;
        let known = self.shortcuts.posts.view();
        for (at, post) in posts.iter_mut().enumerate() {
            match known.get(post.key) {
                Some(value) => post.key = value,
                None => unknown.push(at),
            }
        }
        if !unknown.is_empty() {
            let keys: Vec<_> = unknown.iter().map(|&at| posts[at].key).collect();
            unknown.drain(..).zip(self.learn_posts(&keys)).for_each(|(at, v)| posts[at].key = v);
        }
        forks.clear();
        let (arrivals, unranked, masks, mut full) =
            (&mut arrivals[..], &mut unranked[..], &mut masks[..], 0);
        for &post @ Post { key: [node, tag], .. } in &*posts {
            let (place, flags) = (post.place as usize, &mut arrivals[post.arrival as usize].flags);
            let number = tag & !(WAS_FULL | FORKS);
            full += u64::from(tag & !*flags & WAS_FULL != 0);
            *flags |= tag & WAS_FULL;
            *flags |= if tag == WAS_FULL | FORKS { FORKS } else { 0 };
            (unranked[place], masks[place]) = (node, number);
            if tag & !WAS_FULL > FORKS {
                prefetch_index(&self.shortcuts.forks, node as usize);
                forks.push((post, node, number));
            }
        }
        *cuts += full;
    }

    /// Copies an arrival for each further way in which its receivers can make room.
    #[inline(always)]
    fn fork(&self, actors: usize, expansion: &mut Expansion) -> Result<(), Stop> {
        let Expansion { arrivals, unranked, masks, forks, is_free, .. } = expansion;
        for forks in forks.chunk_by(|a, b| a.0.arrival == b.0.arrival) {
            let (original, first_copy) = (forks[0].0.arrival as usize, arrivals.len());
            if arrivals[original].flags & FORKS != 0 {
                continue;
            }
            let copies = forks.iter().fold(1u64, |all, fork| all.saturating_mul(fork.2.into()));
            self.allow_combinations(copies)?;
            self.afford(
                arrivals.len().saturating_add(copies.try_into().unwrap_or(usize::MAX)),
                *is_free,
            )?;
            for &(post, first, count) in forks {
                let ways = &self.shortcuts.forks[first as usize..][..count as usize];
                let to = post.place as usize - original * actors;
                for at in [original].into_iter().chain(first_copy..arrivals.len()) {
                    (unranked[at * actors + to], masks[at * actors + to]) = ways[0];
                    for &way in &ways[1..] {
                        let place = unranked.len() + to;
                        arrivals.push(arrivals[at]);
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
