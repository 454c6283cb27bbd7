//! Partial-order reduction: puts off each invisible step until its actor does something that others
//! can tell.
//!
//! A step is **invisible** if it delivers a message, sends none, and its check neither fails, counts
//! nor asks for an inspection. It changes only its own node, and no other actor's step can disable it.
//! So a node **covers** all that invisible steps lead to from it, and a state covers each combination
//! of what its nodes cover. The search stores few states, but covers every reachable one:
//!
//! - An actor moves by a **macro-step**: any number of invisible steps, then a visible one.
//! - A message to a full channel first makes the receiver take invisible steps until there is room.
//! - Of two results that send the same, one that the other covers is left out.

use super::listing::Listing;
use crate::exhaustive::intern::{
    BundleId, CUT, FindingsId, Key, Memo, NOTHING, NodeId, Record, Tables,
};
use crate::exhaustive::step::{Step, Stepper, Transition};
use crate::{Kind, Network};
use smallvec::{SmallVec, smallvec};

/// A node has no invisible step if its inbox has more messages, or more orders of delivery, than
/// this. That keeps what it covers small.
const MOST_MESSAGES: usize = 24;
const MOST_ORDERS: usize = 720;
/// Pruning compares every two transitions, so a longer list is left as it is.
const MOST_PRUNED: usize = 128;

type Transitions = SmallVec<[Transition; 16]>;
/// Some of the nodes that one node covers.
pub type Covered = SmallVec<[NodeId; 16]>;

pub fn add_new<T: PartialEq>(list: &mut SmallVec<[T; 16]>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn postpones(stepper: &Stepper<'_>, key: &Key) -> bool {
    let is_fifo = stepper.tables.network == Network::Fifo;
    let channels = key[1..].chunk_by(|&a, &b| is_fifo && stepper.sender(a) == stepper.sender(b));
    let mut places = channels.flat_map(|channel| 1..=channel.len()).zip(1..);
    let multinomial = |orders: usize, (in_channel, in_all): (usize, usize)| {
        Some(orders * in_all / in_channel).filter(|&orders| orders <= MOST_ORDERS)
    };
    stepper.tables.options.reductions.postpone
        && key[1..].len() <= MOST_MESSAGES
        && places.try_fold(1, multinomial).is_some()
}

pub fn is_invisible(tables: &Tables<'_>, step: &Step) -> bool {
    let findings = || tables.findings.key(step.transition.findings);
    (step.kind, step.transition.sends, step.to_self) == (Kind::Deliver, NOTHING, NOTHING)
        && !(findings().violated != 0 || findings().inspect || findings().counted)
}

/// Whether the findings differ in no more than marks and peaks.
pub fn are_alike(tables: &Tables<'_>, a: FindingsId, b: FindingsId) -> bool {
    let kind = |number| {
        let findings = tables.findings.key(number);
        (findings.violated, findings.inspect, findings.counted)
    };
    a == b || kind(a) == kind(b)
}

/// Works out what nodes cover. Its answers go into the shared tables.
#[derive(Default)]
pub struct Postponer {
    /// For two findings: their union.
    joins: Memo<2, 1>,
}

impl Postponer {
    /// The node's own steps, with the invisible ones apart.
    #[inline]
    pub fn listing<'a>(&mut self, stepper: &mut Stepper<'a>, node: NodeId) -> Listing<'a> {
        loop {
            match stepper.tables.nodes.record(node, Record::Steps) {
                Some(known) => return Listing(known),
                None => self.learn_listings(stepper, &[node]),
            }
        }
    }

    fn learn_listings(&mut self, stepper: &mut Stepper<'_>, nodes: &[NodeId]) {
        let mut steps = Vec::with_capacity(4 * nodes.len());
        stepper.work_out_steps(nodes, &mut steps);
        let mut steps = steps.iter().peekable();
        for (place, &node) in nodes.iter().enumerate() {
            let (mut invisible, mut transitions, mut findings) =
                (Covered::new(), Transitions::new(), NOTHING);
            let key = stepper.key(node);
            let postpones = postpones(stepper, &key);
            while let Some((_, step)) = steps.next_if(|step| step.0 == place) {
                if postpones && is_invisible(stepper.tables, step) {
                    invisible.push(step.transition.target);
                    findings = self.join(stepper.tables, findings, step.transition.findings);
                } else {
                    transitions.push(step.transition);
                }
            }
            let quiescent = &[node][..usize::from(key.len() == 1 && !stepper.has_waits(&key))];
            let words = Listing::words(findings, &invisible, quiescent, &transitions);
            let records =
                &[Record::Steps, Record::MacroSteps][..1 + usize::from(invisible.is_empty())];
            stepper.tables.nodes.leave(&mut stepper.writer, node, records, &words);
        }
    }

    /// Lists the steps that these nodes' macro-steps are made from, many nodes at a time. That is
    /// faster than leaving it to [`Self::macro_steps`].
    pub fn prepare_macro_steps(&mut self, stepper: &mut Stepper<'_>, mut wave: Vec<NodeId>) {
        let nodes = &stepper.tables.nodes;
        wave.iter().for_each(|&node| nodes.prefetch(node));
        while !wave.is_empty() {
            wave.sort_unstable();
            wave.dedup();
            wave.retain(|&node| !nodes.prefetch_record(node, Record::MacroSteps));
            let unlisted = wave.iter().filter(|&&node| !nodes.prefetch_record(node, Record::Steps));
            self.learn_listings(stepper, &unlisted.copied().collect::<Vec<_>>());
            wave = wave.iter().flat_map(|&node| self.listing(stepper, node).invisible()).collect();
            wave.iter().for_each(|&node| nodes.prefetch(node));
        }
    }

    /// Each visible step of each node that this one covers.
    pub fn macro_steps<'a>(&mut self, stepper: &mut Stepper<'a>, node: NodeId) -> Listing<'a> {
        if let Some(known) = stepper.tables.nodes.record(node, Record::MacroSteps) {
            return Listing(known);
        }
        let own = self.listing(stepper, node);
        if own.invisible().len() == 0 {
            return own;
        }
        let (mut transitions, mut findings) =
            (own.transitions().collect::<Transitions>(), own.findings());
        let mut quiescent = Covered::new();
        for next in own.invisible() {
            let later = self.macro_steps(stepper, next);
            findings = self.join(stepper.tables, findings, later.findings());
            later.transitions().for_each(|transition| add_new(&mut transitions, transition));
            later.quiescent().for_each(|node| add_new(&mut quiescent, node));
        }
        self.prune(stepper, &mut transitions);
        let words = Listing::words(findings, &[], &quiescent, &transitions);
        let nodes = &stepper.tables.nodes;
        Listing(nodes.leave(&mut stepper.writer, node, &[Record::MacroSteps], &words))
    }

    /// What can become of a node that has no room for a bundle, if it makes room and takes it in.
    pub fn make_room(
        &mut self,
        stepper: &mut Stepper<'_>,
        node: NodeId,
        bundle: BundleId,
    ) -> Covered {
        let (mut transitions, mut nodes, mut at): (_, Covered, _) =
            (Transitions::new(), smallvec![node], 0);
        while let Some(&node) = nodes.get(at) {
            match if at == 0 { CUT } else { stepper.enqueue(node, bundle) } {
                CUT => self.add_invisible(stepper, node, &mut nodes),
                target => {
                    transitions.push(Transition { target, sends: NOTHING, findings: NOTHING })
                }
            }
            at += 1;
        }
        self.prune(stepper, &mut transitions);
        transitions.iter().map(|transition| transition.target).collect()
    }

    /// The node and all others that it covers.
    pub fn covered(&mut self, stepper: &mut Stepper<'_>, node: NodeId) -> Covered {
        let (mut nodes, mut at): (Covered, _) = (smallvec![node], 0);
        while let Some(&node) = nodes.get(at) {
            self.add_invisible(stepper, node, &mut nodes);
            at += 1;
        }
        nodes
    }

    /// Where the node's invisible steps lead.
    pub fn invisible_targets(&mut self, stepper: &mut Stepper<'_>, node: NodeId) -> Covered {
        let mut nodes = Covered::new();
        self.add_invisible(stepper, node, &mut nodes);
        nodes
    }

    fn add_invisible(&mut self, stepper: &mut Stepper<'_>, node: NodeId, nodes: &mut Covered) {
        if stepper.tables.options.reductions.postpone {
            self.listing(stepper, node).invisible().for_each(|next| add_new(nodes, next));
        }
    }

    fn covers(&mut self, stepper: &mut Stepper<'_>, node: NodeId, other: NodeId) -> bool {
        let nodes = &stepper.tables.nodes;
        let (mut met, mut at): (Covered, _) = (smallvec![node], 0);
        while let Some(&node) = met.get(at).filter(|_| !met.contains(&other)) {
            // Each invisible step shortens the inbox.
            if nodes.messages(node).len() > nodes.messages(other).len() {
                self.add_invisible(stepper, node, &mut met);
            }
            at += 1;
        }
        at < met.len()
    }

    /// Leaves out each transition that another covers, and gives that one its marks and peaks.
    fn prune(&mut self, stepper: &mut Stepper<'_>, transitions: &mut Transitions) {
        if transitions.len() > MOST_PRUNED {
            return;
        }
        for at in (0..transitions.len()).rev() {
            let transition = transitions[at];
            let is_better = |other: &usize| {
                let (is_other, other) = (*other != at, transitions[*other]);
                is_other
                    && other.sends == transition.sends
                    && other.target != CUT
                    && transition.target != CUT
                    && are_alike(stepper.tables, other.findings, transition.findings)
                    && self.covers(stepper, other.target, transition.target)
            };
            if let Some(better) = (0..transitions.len()).find(is_better) {
                transitions[better].findings =
                    self.join(stepper.tables, transitions[better].findings, transition.findings);
                transitions.remove(at);
            }
        }
    }

    fn join(&mut self, tables: &Tables<'_>, a: FindingsId, b: FindingsId) -> FindingsId {
        if a == b {
            return a;
        }
        self.joins.get([a, b]).unwrap_or_else(|| {
            let mut findings = tables.findings.key(a).clone();
            findings.absorb(tables.findings.key(b));
            self.joins.set([a, b], [tables.findings.intern(findings, |_| ())], tables.budget)
        })[0]
    }
}
