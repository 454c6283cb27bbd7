//! Puts off each quiet step until its actor does something that others can tell.
//!
//! A step is quiet if it delivers a message, sends none, and its check neither fails, counts nor asks
//! for an inspection. It changes only its own node, and no other actor's step can disable it. So a
//! node **covers** all that quiet steps lead to from it, and a state covers each combination of what
//! its nodes cover. The search stores few states, but covers every reachable one:
//!
//! - An actor's **menu** has each step that is not quiet, of each node that its own covers.
//! - A message to a full channel first makes the receiver take quiet steps until there is room.
//! - Of two results that send the same, one that the other covers is left out.

use super::nodes::{CUT, Key, NodeId, Record};
use super::stepper::{Offer, Step, Stepper};
use super::tables::{BundleId, FindingsId, NOTHING};
use crate::{Kind, Network};
use smallvec::{SmallVec, smallvec};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A node has no quiet step if its inbox has more letters, or more orders of delivery, than this. That
/// keeps what it covers small.
const MOST_LETTERS: usize = 24;
const MOST_ORDERS: usize = 720;
/// Pruning compares every two offers, so a longer list is left as it is.
const MOST_PRUNED: usize = 128;

type Words = SmallVec<[u32; 64]>;
type Offers = SmallVec<[Offer; 16]>;
pub type Covered = SmallVec<[NodeId; 16]>;

/// A node's steps or its menu, as left in the shared tables.
#[derive(Clone, Copy)]
pub struct Listing<'a>(&'a [AtomicU32]);

impl<'a> Listing<'a> {
    fn words(
        findings: FindingsId,
        quiet: &[NodeId],
        resting: &[NodeId],
        offers: &[Offer],
    ) -> Words {
        let mut words = Words::from_slice(&[findings, (resting.len() << 8 | quiet.len()) as u32]);
        words.extend_from_slice(quiet);
        words.extend_from_slice(resting);
        offers.iter().for_each(|o| words.extend_from_slice(&[o.target, o.sends, o.findings]));
        words
    }

    /// The marks and peaks of the quiet steps.
    pub fn findings(self) -> FindingsId {
        self.0[0].load(Relaxed)
    }

    fn parts(self) -> [&'a [AtomicU32]; 3] {
        let counts = self.0[1].load(Relaxed) as usize;
        let (quiet, rest) = self.0[2..].split_at(counts & 0xff);
        let (resting, offers) = rest.split_at(counts >> 8);
        [quiet, resting, offers]
    }

    /// Where the quiet steps lead. A menu has none.
    pub fn quiet(self) -> impl ExactSizeIterator<Item = NodeId> + use<'a> {
        self.parts()[0].iter().map(|word| word.load(Relaxed))
    }

    /// In a menu, the covered nodes that have nothing left to do.
    pub fn resting(self) -> impl ExactSizeIterator<Item = NodeId> + use<'a> {
        self.parts()[1].iter().map(|word| word.load(Relaxed))
    }

    pub fn offers(self) -> impl Iterator<Item = Offer> + use<'a> {
        self.parts()[2].as_chunks().0.iter().map(|words: &[AtomicU32; 3]| {
            let [target, sends, findings] = words.each_ref().map(|word| word.load(Relaxed));
            Offer { target, sends, findings }
        })
    }
}

pub fn add_new<T: PartialEq>(list: &mut SmallVec<[T; 16]>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl<'a> Stepper<'a> {
    fn postpones(&self, key: &Key) -> bool {
        let is_fifo = self.tables.network == Network::Fifo;
        let channels = key[1..].chunk_by(|&a, &b| is_fifo && self.sender(a) == self.sender(b));
        let mut places = channels.flat_map(|channel| 1..=channel.len()).zip(1..);
        let multinomial = |orders: usize, (in_channel, in_all): (usize, usize)| {
            Some(orders * in_all / in_channel).filter(|&orders| orders <= MOST_ORDERS)
        };
        self.tables.options.reductions.postpone
            && key[1..].len() <= MOST_LETTERS
            && places.try_fold(1, multinomial).is_some()
    }

    pub fn is_quiet(&self, step: &Step) -> bool {
        let findings = || self.tables.findings.key(step.offer.findings);
        (step.kind, step.offer.sends, step.to_self) == (Kind::Deliver, NOTHING, NOTHING)
            && !(findings().violated != 0 || findings().inspect || findings().counted)
    }

    /// The node's own steps, with the quiet ones apart.
    #[inline]
    pub fn listing(&mut self, node: NodeId) -> Listing<'a> {
        loop {
            match self.tables.nodes.record(node, Record::Steps) {
                Some(known) => return Listing(known),
                None => self.learn_listings(&[node]),
            }
        }
    }

    fn learn_listings(&mut self, nodes: &[NodeId]) {
        let mut steps = Vec::with_capacity(4 * nodes.len());
        self.work_out_steps(nodes, &mut steps);
        let mut steps = steps.iter().peekable();
        for (place, &node) in nodes.iter().enumerate() {
            let (mut quiet, mut offers, mut findings) = (Covered::new(), Offers::new(), NOTHING);
            let key = self.key(node);
            let postpones = self.postpones(&key);
            while let Some((_, step)) = steps.next_if(|step| step.0 == place) {
                if postpones && self.is_quiet(step) {
                    quiet.push(step.offer.target);
                    findings = self.join(findings, step.offer.findings);
                } else {
                    offers.push(step.offer);
                }
            }
            let resting = &[node][..usize::from(key.len() == 1 && !self.has_waits(&key))];
            let words = Listing::words(findings, &quiet, resting, &offers);
            let records = &[Record::Steps, Record::Menu][..1 + usize::from(quiet.is_empty())];
            self.tables.nodes.leave(&mut self.clerk, node, records, &words);
        }
    }

    /// Lists the steps that these nodes' menus are made from, many nodes at a time. That is faster than
    /// leaving it to [`Self::menu`].
    pub fn prepare_menus(&mut self, mut wave: Vec<NodeId>) {
        let nodes = &self.tables.nodes;
        wave.iter().for_each(|&node| nodes.prefetch(node));
        while !wave.is_empty() {
            wave.sort_unstable();
            wave.dedup();
            wave.retain(|&node| !nodes.prefetch_record(node, Record::Menu));
            let unlisted = wave.iter().filter(|&&node| !nodes.prefetch_record(node, Record::Steps));
            self.learn_listings(&unlisted.copied().collect::<Vec<_>>());
            wave = wave.iter().flat_map(|&node| self.listing(node).quiet()).collect();
            wave.iter().for_each(|&node| nodes.prefetch(node));
        }
    }

    pub fn menu(&mut self, node: NodeId) -> Listing<'a> {
        if let Some(known) = self.tables.nodes.record(node, Record::Menu) {
            return Listing(known);
        }
        let own = self.listing(node);
        if own.quiet().len() == 0 {
            return own;
        }
        let (mut offers, mut findings) = (own.offers().collect::<Offers>(), own.findings());
        let mut resting = Covered::new();
        for next in own.quiet() {
            let later = self.menu(next);
            findings = self.join(findings, later.findings());
            later.offers().for_each(|offer| add_new(&mut offers, offer));
            later.resting().for_each(|node| add_new(&mut resting, node));
        }
        self.prune(&mut offers);
        let words = Listing::words(findings, &[], &resting, &offers);
        Listing(self.tables.nodes.leave(&mut self.clerk, node, &[Record::Menu], &words))
    }

    /// What can become of a node that has no room for a bundle, if it makes room and takes it in.
    pub fn make_room(&mut self, node: NodeId, bundle: BundleId) -> Covered {
        let (mut offers, mut nodes, mut at): (_, Covered, _) = (Offers::new(), smallvec![node], 0);
        while let Some(&node) = nodes.get(at) {
            match if at == 0 { CUT } else { self.post(node, bundle) } {
                CUT => self.add_quiet(node, &mut nodes),
                target => offers.push(Offer { target, sends: NOTHING, findings: NOTHING }),
            }
            at += 1;
        }
        self.prune(&mut offers);
        offers.iter().map(|offer| offer.target).collect()
    }

    /// The node and all others that it covers.
    pub fn covered(&mut self, node: NodeId) -> Covered {
        let (mut nodes, mut at): (Covered, _) = (smallvec![node], 0);
        while let Some(&node) = nodes.get(at) {
            self.add_quiet(node, &mut nodes);
            at += 1;
        }
        nodes
    }

    /// Where the node's quiet steps lead.
    pub fn quiet(&mut self, node: NodeId) -> Covered {
        let mut nodes = Covered::new();
        self.add_quiet(node, &mut nodes);
        nodes
    }

    fn add_quiet(&mut self, node: NodeId, nodes: &mut Covered) {
        if self.tables.options.reductions.postpone {
            self.listing(node).quiet().for_each(|next| add_new(nodes, next));
        }
    }

    fn covers(&mut self, node: NodeId, other: NodeId) -> bool {
        let nodes = &self.tables.nodes;
        let (mut met, mut at): (Covered, _) = (smallvec![node], 0);
        while let Some(&node) = met.get(at).filter(|_| !met.contains(&other)) {
            // Each quiet step shortens the inbox.
            if nodes.letters(node).len() > nodes.letters(other).len() {
                self.add_quiet(node, &mut met);
            }
            at += 1;
        }
        at < met.len()
    }

    /// Leaves out each offer that another covers, and gives that one its marks and peaks.
    fn prune(&mut self, offers: &mut Offers) {
        if offers.len() > MOST_PRUNED {
            return;
        }
        for at in (0..offers.len()).rev() {
            let offer = offers[at];
            let is_better = |other: &usize| {
                let (is_other, other) = (*other != at, offers[*other]);
                is_other
                    && other.sends == offer.sends
                    && other.target != CUT
                    && offer.target != CUT
                    && self.are_alike(other.findings, offer.findings)
                    && self.covers(other.target, offer.target)
            };
            if let Some(better) = (0..offers.len()).find(is_better) {
                offers[better].findings = self.join(offers[better].findings, offer.findings);
                offers.remove(at);
            }
        }
    }

    /// Whether the findings differ in no more than marks and peaks.
    pub fn are_alike(&self, a: FindingsId, b: FindingsId) -> bool {
        let kind = |number| {
            let findings = self.tables.findings.key(number);
            (findings.violated, findings.inspect, findings.counted)
        };
        a == b || kind(a) == kind(b)
    }

    fn join(&mut self, a: FindingsId, b: FindingsId) -> FindingsId {
        if a == b {
            return a;
        }
        self.joins.get([a, b]).unwrap_or_else(|| {
            let mut findings = self.tables.findings.key(a).clone();
            findings.absorb(self.tables.findings.key(b));
            self.joins.set(
                [a, b],
                [self.tables.findings.number(findings, |_| ())],
                self.tables.budget,
            )
        })[0]
    }
}
