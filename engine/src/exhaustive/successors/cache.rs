//! One thread's own copies of the macro-steps, and of what a bundle makes of a node, laid out for the
//! inner loop.

use crate::exhaustive::intern::{BundleId, CUT, FindingsId, Memo, NodeId, SendsId, Tables};
use crate::exhaustive::reduce::{MaskId, Reducer};
use crate::exhaustive::step::Transition;

/// Set beside a mask if the receiver had to make room.
pub const WAS_FULL: u32 = 1 << 31;
/// Set instead beside a count, if there is not exactly one way to make room.
pub const FORKS: u32 = 1 << 30;
/// Set beside a count of transitions if the node covers a quiescent one: one with nothing left to do.
pub const QUIESCES: u32 = 1 << 31;
/// A transition's target, sends and findings, the target's mask, and where its sends begin.
pub const TRANSITION_WORDS: usize = 5;
/// Follows the last receiver of a transition.
pub const NOBODY: u32 = u32::MAX;
/// With more entries than this, the lists start afresh.
const LONGEST_LIST: usize = 1 << 24;

/// For a node: its mask, where its macro-steps are in [`TransitionCache::words`], and their number.
pub type Entry = [u32; 3];

#[derive(Default)]
pub struct TransitionCache {
    /// The [`Entry`] of each node.
    pub entries: Memo<1, 3>,
    /// Each node's macro-steps. If it covers quiescent nodes, then their number and those nodes.
    pub words: Vec<u32>,
    pub sends: Vec<(u32, BundleId)>,
    first_sends: Vec<u32>,
    /// For a node and a bundle: the next node and its mask, or else a range of `forks`.
    pub enqueues: Memo<2, 2>,
    pub forks: Vec<(NodeId, MaskId)>,
    /// The findings of the invisible steps behind the macro-steps copied since this was last emptied.
    pub invisible_findings: Vec<FindingsId>,
}

impl TransitionCache {
    pub fn trim(&mut self) {
        if self.words.len().max(self.forks.len()) > LONGEST_LIST {
            (self.entries, self.words, self.enqueues, self.forks) = Default::default();
        }
    }

    /// The quiescent nodes that a node covers, given an entry that says that there are some.
    pub fn quiescent(&self, [_, first, count]: Entry) -> &[NodeId] {
        let words = &self.words[first as usize + (count & !QUIESCES) as usize * TRANSITION_WORDS..];
        &words[1..][..words[0] as usize]
    }

    /// Works out or copies these nodes' macro-steps, and gives each one's entry.
    #[inline(never)]
    pub fn learn_entries(&mut self, reducer: &mut Reducer<'_>, nodes: Vec<NodeId>) -> Vec<Entry> {
        let Reducer { stepper, postponer, .. } = reducer;
        postponer.prepare_macro_steps(stepper, nodes.clone());
        for &node in &nodes {
            let transitions = postponer.macro_steps(stepper, node).transitions();
            transitions.for_each(|transition| stepper.tables.nodes.prefetch(transition.target));
        }
        let entry =
            |node| self.entries.get([node]).unwrap_or_else(|| self.copy_macro_steps(reducer, node));
        nodes.into_iter().map(entry).collect()
    }

    fn copy_macro_steps(&mut self, reducer: &mut Reducer<'_>, node: NodeId) -> Entry {
        let listing = reducer.postponer.macro_steps(&mut reducer.stepper, node);
        let (first, mut count) = (self.words.len() as u32, 0);
        for Transition { target, sends, findings } in listing.transitions() {
            let mask = if target == CUT { 0 } else { reducer.mask(target) };
            let first_send = self.first_send(reducer.stepper.tables, sends);
            self.words.extend([target, sends, findings, mask, first_send]);
            count += 1;
        }
        if listing.quiescent().len() > 0 {
            self.words.push(listing.quiescent().len() as u32);
            self.words.extend(listing.quiescent());
            count |= QUIESCES;
        }
        self.invisible_findings.push(listing.findings());
        let value = [reducer.mask(node), first, count];
        self.entries.set([node], value, reducer.stepper.tables.budget)
    }

    fn first_send(&mut self, tables: &Tables<'_>, number: SendsId) -> u32 {
        let Self { sends, first_sends, .. } = self;
        while first_sends.len() <= number as usize {
            let more = tables.sends.key(first_sends.len() as u32);
            first_sends.push(sends.len() as u32);
            sends.extend(more.iter().chain([&(NOBODY, 0)]));
        }
        first_sends[number as usize]
    }

    /// The node with a bundle added to its inbox, if there is room as it is.
    pub fn enqueue_if_room(
        &mut self,
        reducer: &mut Reducer<'_>,
        node: NodeId,
        bundle: BundleId,
    ) -> Option<NodeId> {
        let known = self.enqueues.get([node, bundle]);
        let [next, tag] = known.unwrap_or_else(|| {
            let next = reducer.stepper.enqueue(node, bundle);
            self.note_enqueue(reducer, [node, bundle], next)
        });
        (tag & WAS_FULL == 0).then_some(next)
    }

    /// Works out what each bundle makes of each node, and gives each entry in `enqueues`.
    #[inline(never)]
    pub fn learn_enqueues(
        &mut self,
        reducer: &mut Reducer<'_>,
        enqueues: &[[u32; 2]],
    ) -> Vec<[u32; 2]> {
        let mut nodes = Vec::with_capacity(enqueues.len());
        reducer.stepper.enqueue_all(enqueues, &mut nodes);
        let entry = |(&enqueue, next)| {
            self.enqueues.get(enqueue).unwrap_or_else(|| self.note_enqueue(reducer, enqueue, next))
        };
        enqueues.iter().zip(nodes).map(entry).collect()
    }

    fn note_enqueue(
        &mut self,
        reducer: &mut Reducer<'_>,
        [node, bundle]: [u32; 2],
        next: NodeId,
    ) -> [u32; 2] {
        let value = match next {
            CUT => match reducer.postponer.make_room(&mut reducer.stepper, node, bundle)[..] {
                [only] => [only, reducer.mask(only) | WAS_FULL],
                ref ways => {
                    let first = self.forks.len() as u32;
                    for &way in ways {
                        self.forks.push((way, reducer.mask(way)));
                    }
                    [first, ways.len() as u32 | WAS_FULL | FORKS]
                }
            },
            next => [next, reducer.mask(next)],
        };
        self.enqueues.set([node, bundle], value, reducer.stepper.tables.budget)
    }
}
