//! Keeps each actor's counters at 0, 1, 2, … with no gap, which is to replace them by their ranks.
//!
//! Each node has a mask with 16 bits for each issuer, saying which counters it holds. Or-ing the masks
//! of a state shows at once where it has gaps, and which nodes hold a counter above one.

use crate::Network;
use crate::exhaustive::intern::{Counter, InputId, Key, Memo, NodeId, Shift, Tables};
use crate::exhaustive::step::Stepper;
use foldhash::HashMap;
use smallvec::{SmallVec, smallvec};

/// One thread's number for a mask.
pub type MaskId = u32;

const LANE_BITS: u32 = 16;
const LANES: usize = 4;
/// The top bit of a lane stands for every counter too high to have its own.
const OVERFLOW: u32 = LANE_BITS - 1;
const LANE_ONES: u64 = 0x0001_0001_0001_0001;

type Shifts = SmallVec<[Shift; 8]>;

/// For one word of gaps: what becomes of a node, a local state and an input.
#[derive(Default)]
struct Closings {
    nodes: Memo<3, 1>,
    locals: Memo<3, 1>,
    inputs: Memo<3, 1>,
}

/// One thread's masks, and what it has learnt of closing their gaps.
#[derive(Default)]
pub struct Ranker {
    /// The words in a mask.
    stride: usize,
    /// How many local states and inputs have a mask.
    known: (usize, usize),
    local_masks: Vec<u64>,
    input_masks: Vec<u64>,
    /// For each word, what each distinct mask of a node has there, and what is [`below`] that.
    words: Vec<Vec<(u64, u64)>>,
    numbers: HashMap<SmallVec<[u64; 2]>, MaskId>,
    node_masks: Memo<1, 1>,
    closings: Vec<Closings>,
    /// Room for the places of the nodes that hold a counter above a gap, with those gaps.
    pending: Vec<(usize, u64)>,
}

fn add_mask(masks: &mut Vec<u64>, stride: usize, counters: &[Counter]) {
    let start = masks.len();
    masks.resize(start + stride, 0);
    for &(issuer, counter) in counters.iter().filter(|_| stride > 0) {
        let lane = issuer % LANES as u32 * LANE_BITS;
        masks[start + issuer as usize / LANES] |= 1 << (lane + counter.min(OVERFLOW));
    }
}

/// In each lane, the bits up to its highest.
fn below(mask: u64) -> u64 {
    [1, 2, 4, 8].into_iter().fold(mask, |mask, by| mask | mask >> by & (LANE_ONES * (0xffff >> by)))
}

fn gap_key(number: u32, gaps: u64) -> [u32; 3] {
    [number, gaps as u32, (gaps >> 32) as u32]
}

/// The shifts that close these gaps, the highest first.
fn shifts_of(word: usize, gaps: u64) -> Shifts {
    let shift = |bit: usize| {
        let issuer = (word * LANES) as u32 + bit as u32 / LANE_BITS;
        Shift { issuer, gap: bit as u32 % LANE_BITS, by: 1 }
    };
    let mut shifts: Shifts = crate::findings::bits(gaps).map(shift).collect();
    shifts.reverse();
    shifts
}

impl Ranker {
    /// With no issuers, nothing is ever ranked.
    pub fn new(issuers: usize) -> Self {
        let stride = issuers.div_ceil(LANES);
        Self {
            stride,
            words: vec![Vec::new(); stride],
            closings: (0..stride).map(|_| Closings::default()).collect(),
            ..Self::default()
        }
    }

    /// The node's key, each of whose parts then has a mask.
    #[inline]
    fn key(&mut self, stepper: &mut Stepper<'_>, node: NodeId) -> Key {
        let key = stepper.key(node);
        if self.known != stepper.known() {
            self.catch_up(stepper);
        }
        key
    }

    /// Makes masks for the local states and inputs that the stepper has learnt of.
    #[cold]
    fn catch_up(&mut self, stepper: &Stepper<'_>) {
        let (handlers, (locals, inputs)) = (stepper.tables.handlers, stepper.known());
        for local in self.known.0..locals {
            add_mask(&mut self.local_masks, self.stride, &handlers.facts(local as u32).counters);
        }
        for input in self.known.1..inputs {
            let counters = &handlers.input_facts(input as u32).counters;
            add_mask(&mut self.input_masks, self.stride, counters);
        }
        self.known = (locals, inputs);
    }

    pub fn mask(&mut self, stepper: &mut Stepper<'_>, node: NodeId) -> MaskId {
        let stride = self.stride;
        if stride == 0 {
            return 0;
        }
        let key = self.key(stepper, node);
        let Self { local_masks, input_masks, words, numbers, .. } = self;
        let mut mask: SmallVec<[u64; 2]> = smallvec![0; stride];
        for (word, mask) in mask.iter_mut().enumerate() {
            let at = |number: &u32| *number as usize * stride + word;
            *mask = key[1..].iter().fold(local_masks[at(&key[0])], |m, l| m | input_masks[at(l)]);
        }
        *numbers.entry(mask).or_insert_with_key(|mask| {
            words.iter_mut().zip(mask).for_each(|(words, &word)| words.push((word, below(word))));
            words[0].len() as u32 - 1
        })
    }

    /// Ranks the nodes of a state.
    pub fn rank(&mut self, stepper: &mut Stepper<'_>, state: &mut [NodeId]) {
        let nodes = &mut state[..stepper.tables.actors];
        let mut masks = SmallVec::<[MaskId; 8]>::new();
        for &node in &*nodes {
            masks.extend(self.node_masks.get([node]).unwrap_or_else(|| {
                let mask = self.mask(stepper, node);
                self.node_masks.set([node], [mask], stepper.tables.budget)
            }));
        }
        self.rank_rows(stepper, nodes, &masks, masks.len().max(1));
    }

    /// Ranks several states, given the mask of each node.
    #[inline(always)]
    pub fn rank_rows(
        &mut self,
        stepper: &mut Stepper<'_>,
        rows: &mut [NodeId],
        masks: &[MaskId],
        actors: usize,
    ) {
        let (mut pending, mut high) = (std::mem::take(&mut self.pending), Vec::new());
        pending.resize(pending.len().max(rows.len()), (0, 0));
        for word in 0..self.stride {
            let Self { words, closings, .. } = &*self;
            let (words, known, mut count) = (&words[word][..], closings[word].nodes.view(), 0);
            for (row, masks) in masks.chunks_exact(actors).enumerate() {
                let used = masks.iter().fold(0, |used, &mask| used | words[mask as usize].0);
                if used & LANE_ONES << OVERFLOW != 0 {
                    high.push(row);
                    continue;
                }
                let room = &mut pending[count..][..actors];
                let mut found = 0;
                for (actor, &mask) in masks.iter().enumerate() {
                    let gaps = words[mask as usize].1 & !used;
                    room[found] = (row * actors + actor, gaps);
                    found += usize::from(gaps != 0);
                }
                count += found;
            }
            pending[..count]
                .iter()
                .for_each(|&(place, gaps)| known.prefetch(gap_key(rows[place], gaps)));
            for &(place, gaps) in &pending[..count] {
                let known = self.closings[word].nodes.get(gap_key(rows[place], gaps));
                [rows[place]] =
                    known.unwrap_or_else(|| self.learn_closing(stepper, rows[place], word, gaps));
            }
        }
        high.into_iter().for_each(|row| rank_high(stepper, &mut rows[row * actors..][..actors]));
        self.pending = pending;
    }

    #[cold]
    fn learn_closing(
        &mut self,
        stepper: &mut Stepper<'_>,
        node: NodeId,
        word: usize,
        gaps: u64,
    ) -> [NodeId; 1] {
        let (mut parts, handlers, budget) =
            (self.key(stepper, node), stepper.tables.handlers, stepper.tables.budget);
        let Self { stride, local_masks, input_masks, closings, .. } = self;
        let Closings { locals, inputs, .. } = &mut closings[word];
        for (at, part) in parts.iter_mut().enumerate() {
            let (masks, memo) =
                if at == 0 { (&*local_masks, &mut *locals) } else { (&*input_masks, &mut *inputs) };
            let gaps = gaps & below(masks[*part as usize * *stride + word]);
            if gaps != 0 {
                [*part] = memo.get(gap_key(*part, gaps)).unwrap_or_else(|| {
                    let shifted = match at {
                        0 => handlers.shift_local(*part, &shifts_of(word, gaps)),
                        _ => handlers.shift_input(*part, &shifts_of(word, gaps)),
                    };
                    memo.set(gap_key(*part, gaps), [shifted], budget)
                });
            }
        }
        let closed = shifted_node(stepper, parts);
        self.closings[word].nodes.set(gap_key(node, gaps), [closed], budget)
    }
}

fn shifted_node(stepper: &mut Stepper<'_>, mut parts: Key) -> NodeId {
    if stepper.tables.network != Network::Fifo {
        parts[1..].sort_unstable_by(|&a, &b| stepper.tables.handlers.compare(a, b));
    }
    stepper.node(&parts)
}

/// Ranks counters that are too many or too high for the masks.
#[cold]
fn rank_high(stepper: &mut Stepper<'_>, nodes: &mut [NodeId]) {
    let (shifts, handlers) = (shifts(stepper.tables, nodes), stepper.tables.handlers);
    for node in nodes.iter_mut().filter(|_| !shifts.is_empty()) {
        let mut parts = stepper.key(*node);
        parts[0] = handlers.shift_local(parts[0], &shifts);
        parts[1..].iter_mut().for_each(|part| *part = handlers.shift_input(*part, &shifts));
        *node = shifted_node(stepper, parts);
    }
}

/// What ranking this state would make of an input.
pub fn ranked_input(tables: &Tables<'_>, state: &[NodeId], input: InputId) -> InputId {
    tables.handlers.shift_input(input, &shifts(tables, state))
}

/// The shifts that rank a state, the highest first.
fn shifts(tables: &Tables<'_>, state: &[NodeId]) -> Shifts {
    let (handlers, nodes) = (tables.handlers, &tables.nodes);
    let mut used = Vec::<Counter>::new();
    for &node in state[..tables.actors].iter().filter(|_| tables.options.reductions.ranking) {
        used.extend(&handlers.facts(nodes.local(node)).counters);
        nodes
            .messages(node)
            .for_each(|message| used.extend(&handlers.input_facts(message).counters));
    }
    used.sort_unstable();
    used.dedup();
    let shift = |(at, &(issuer, counter)): (usize, &Counter)| {
        let lower = used[..at].last().filter(|lower| lower.0 == issuer);
        let gap = lower.map_or(0, |lower| lower.1 + 1);
        (counter > gap).then_some(Shift { issuer, gap, by: counter - gap })
    };
    used.iter().enumerate().rev().filter_map(shift).collect()
}
