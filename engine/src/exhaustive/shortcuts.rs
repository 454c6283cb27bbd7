//! One thread's own copies of the menus, and of what a bundle makes of a node, laid out for the inner
//! loop.

use super::memo::Memo;
use super::nodes::{CUT, NodeId};
use super::ranking::MaskId;
use super::stepper::Stepper;
use super::tables::{BundleId, FindingsId, SendsId};

/// Set beside a mask if the receiver had to make room.
pub const WAS_FULL: u32 = 1 << 31;
/// Set instead beside a count, if there is not exactly one way to make room.
pub const FORKS: u32 = 1 << 30;
/// Set beside a count of offers if the node can come to rest.
pub const RESTS: u32 = 1 << 31;
/// An offer's target, sends and findings, the target's mask, and where its sends begin.
pub const OFFER_WORDS: usize = 5;
/// Follows the last receiver of an offer.
pub const NOBODY: u32 = u32::MAX;
/// With more entries than this, the lists start afresh.
const LONGEST_LIST: usize = 1 << 24;

#[derive(Default)]
pub struct Shortcuts {
    /// For a node: its mask, where its menu is in `words`, and the number of offers.
    pub menus: Memo<1, 3>,
    /// Each menu's offers. If it has resting nodes, then their number and those nodes.
    pub words: Vec<u32>,
    pub sends: Vec<(u32, BundleId)>,
    first_sends: Vec<u32>,
    /// For a node and a bundle: the next node and its mask, or else a range of `forks`.
    pub posts: Memo<2, 2>,
    pub forks: Vec<(NodeId, MaskId)>,
    /// The findings of the quiet steps behind the menus that were copied since this was last emptied.
    pub quiet_findings: Vec<FindingsId>,
}

impl Shortcuts {
    pub fn trim(&mut self) {
        if self.words.len().max(self.forks.len()) > LONGEST_LIST {
            (self.menus, self.words, self.posts, self.forks) = Default::default();
        }
    }

    /// The covered nodes that have nothing left to do, given a menu that says that there are some.
    pub fn resting(&self, [_, first, count]: [u32; 3]) -> &[NodeId] {
        let words = &self.words[first as usize + (count & !RESTS) as usize * OFFER_WORDS..];
        &words[1..][..words[0] as usize]
    }
}

impl Stepper<'_> {
    /// Works out or copies these nodes' menus, and gives each one's entry in `menus`.
    #[inline(never)]
    pub fn learn_menus(&mut self, nodes: Vec<NodeId>) -> Vec<[u32; 3]> {
        self.prepare_menus(nodes.clone());
        for &node in &nodes {
            self.menu(node).offers().for_each(|offer| self.tables.nodes.prefetch(offer.target));
        }
        let entry = |node| self.shortcuts.menus.get([node]).unwrap_or_else(|| self.copy_menu(node));
        nodes.into_iter().map(entry).collect()
    }

    fn copy_menu(&mut self, node: NodeId) -> [u32; 3] {
        let (menu, first, mut count) = (self.menu(node), self.shortcuts.words.len() as u32, 0);
        for offer in menu.offers() {
            let mask = if offer.target == CUT { 0 } else { self.mask(offer.target) };
            let first_send = self.first_send(offer.sends);
            self.shortcuts.words.extend([
                offer.target,
                offer.sends,
                offer.findings,
                mask,
                first_send,
            ]);
            count += 1;
        }
        if menu.resting().len() > 0 {
            self.shortcuts.words.push(menu.resting().len() as u32);
            self.shortcuts.words.extend(menu.resting());
            count |= RESTS;
        }
        self.shortcuts.quiet_findings.push(menu.findings());
        let value = [self.mask(node), first, count];
        self.shortcuts.menus.set([node], value, self.tables.budget)
    }

    fn first_send(&mut self, number: SendsId) -> u32 {
        let Shortcuts { sends, first_sends, .. } = &mut self.shortcuts;
        while first_sends.len() <= number as usize {
            let more = self.tables.sends.key(first_sends.len() as u32);
            first_sends.push(sends.len() as u32);
            sends.extend(more.iter().chain([&(NOBODY, 0)]));
        }
        first_sends[number as usize]
    }

    /// The node with a bundle added to its inbox, if there is room as it is.
    pub fn post_if_room(&mut self, node: NodeId, bundle: BundleId) -> Option<NodeId> {
        let known = self.shortcuts.posts.get([node, bundle]);
        let [next, tag] = known.unwrap_or_else(|| {
            let next = self.post(node, bundle);
            self.note_post([node, bundle], next)
        });
        (tag & WAS_FULL == 0).then_some(next)
    }

    /// Works out what each bundle makes of each node, and gives each entry in `posts`.
    #[inline(never)]
    pub fn learn_posts(&mut self, posts: &[[u32; 2]]) -> Vec<[u32; 2]> {
        let mut nodes = Vec::with_capacity(posts.len());
        self.post_all(posts, &mut nodes);
        let entry = |(&post, next)| {
            self.shortcuts.posts.get(post).unwrap_or_else(|| self.note_post(post, next))
        };
        posts.iter().zip(nodes).map(entry).collect()
    }

    fn note_post(&mut self, [node, bundle]: [u32; 2], next: NodeId) -> [u32; 2] {
        let value = match next {
            CUT => match self.make_room(node, bundle)[..] {
                [only] => [only, self.mask(only) | WAS_FULL],
                ref ways => {
                    let first = self.shortcuts.forks.len() as u32;
                    for &way in ways {
                        let mask = self.mask(way);
                        self.shortcuts.forks.push((way, mask));
                    }
                    [first, ways.len() as u32 | WAS_FULL | FORKS]
                }
            },
            next => [next, self.mask(next)],
        };
        self.shortcuts.posts.set([node, bundle], value, self.tables.budget)
    }
}
