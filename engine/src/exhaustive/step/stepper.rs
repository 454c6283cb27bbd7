//! One thread's view of the shared tables, and the plain steps of a single node.

use crate::exhaustive::intern::{
    BundleId, CUT, FindingsId, InputId, Key, LocalId, Memo, NO_SENDER, NOTHING, NodeId, NodeWriter,
    Output, OutputId, SendsId, Tables,
};
use crate::{Kind, Network};
use std::ops::Range;

/// With more entries than this, the list of steps starts afresh.
const LONGEST_LIST: usize = 1 << 20;

/// What a step, or a run of steps, of one actor comes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Transition {
    /// The actor's next node, or [`CUT`] if its channel to itself is full.
    pub target: NodeId,
    pub sends: SendsId,
    pub findings: FindingsId,
}

/// One delivery, timeout, random outcome or fault at one node.
#[derive(Clone, Copy)]
pub struct Step {
    pub kind: Kind,
    /// The sender, or [`NO_SENDER`].
    pub source: u32,
    pub input: InputId,
    pub output: OutputId,
    pub to_self: BundleId,
    pub transition: Transition,
}

impl Step {
    /// One that has no effect yet.
    fn new(kind: Kind, source: u32, input: InputId) -> Self {
        let transition = Transition { target: CUT, sends: NOTHING, findings: NOTHING };
        Self { kind, source, input, output: NOTHING, to_self: NOTHING, transition }
    }
}

fn without(key: &Key, taken: Option<usize>) -> Key {
    let Some(taken) = taken else { return key.clone() };
    let mut inline = [0; 16];
    if key.len() > inline.len() {
        return key[..taken].iter().chain(&key[taken + 1..]).copied().collect();
    }
    (0..key.len() - 1).for_each(|at| inline[at] = key[at + usize::from(at >= taken)]);
    Key::from_buf_and_len(inline, key.len() - 1)
}

/// Room for the keys of nodes that are about to be interned, and for their numbers.
#[derive(Default)]
struct Drafts {
    keys: Vec<Key>,
    nodes: Vec<NodeId>,
}

pub struct Stepper<'a> {
    pub tables: &'a Tables<'a>,
    pub writer: NodeWriter<'a>,
    /// Each local state and message that it has found obsolete.
    pub drops: Vec<(LocalId, InputId)>,
    /// The plain steps of nodes, and where each node's are.
    pub steps: Vec<Step>,
    step_ranges: Memo<1, 2>,
    drafts: Drafts,
    bound: usize,
    senders: Vec<u32>,
    /// Whether each local state has a timer or a random choice.
    waits: Vec<bool>,
    calls: Memo<2, 2>,
    obsolete: Memo<2, 1>,
}

impl<'a> Stepper<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let (writer, drafts, drops, steps, step_ranges) = Default::default();
        let (senders, waits, calls, obsolete) = Default::default();
        Self {
            tables,
            writer,
            drafts,
            drops,
            steps,
            step_ranges,
            bound: tables.options.channel_bound.unwrap_or(usize::MAX),
            senders,
            waits,
            calls,
            obsolete,
        }
    }

    /// Learns of the local states and inputs that any thread has interned.
    #[cold]
    fn catch_up(&mut self) {
        let handlers = self.tables.handlers;
        for facts in (self.waits.len() as u32..handlers.locals()).map(|l| handlers.facts(l)) {
            self.waits.push(!facts.inputs.is_empty());
        }
        for facts in (self.senders.len() as u32..handlers.inputs()).map(|i| handlers.input_facts(i))
        {
            self.senders.push(facts.sender);
        }
    }

    /// How many local states and inputs this thread knows.
    #[inline]
    pub fn known(&self) -> (usize, usize) {
        (self.waits.len(), self.senders.len())
    }

    /// The node's key, all of whose parts this thread then knows.
    #[inline]
    pub fn key(&mut self, node: NodeId) -> Key {
        let key = self.tables.nodes.key(node);
        if key[0] as usize >= self.waits.len()
            || key[1..].iter().any(|&message| message as usize >= self.senders.len())
        {
            self.catch_up();
        }
        key
    }

    #[inline]
    pub fn node(&mut self, key: &[u32]) -> NodeId {
        self.tables.nodes.intern(&mut self.writer, key)
    }

    #[inline]
    pub fn sender(&self, message: InputId) -> u32 {
        self.senders[message as usize]
    }

    pub fn has_waits(&self, key: &Key) -> bool {
        self.waits[key[0] as usize]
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

    /// Lists each node's steps by sender, then its timeouts and random outcomes. Each step comes with
    /// its node's place in the list.
    pub fn work_out_steps(&mut self, nodes: &[NodeId], steps: &mut Vec<(usize, Step)>) {
        let (network, mut drafts) = (self.tables.network, std::mem::take(&mut self.drafts));
        steps.clear();
        drafts.keys.clear();
        for (place, &node) in nodes.iter().enumerate() {
            let key = self.key(node);
            let mut draft = |kind, source, input, taken: Option<usize>| {
                self.calls.view().prefetch([key[0], input]);
                steps.push((place, Step::new(kind, source, input)));
                drafts.keys.push(without(&key, taken));
            };
            for (at, &input) in key.iter().enumerate().skip(1) {
                let source = self.sender(input);
                let is_behind = at > 1
                    && match network {
                        Network::Fifo => self.sender(key[at - 1]) == source,
                        _ => key[at - 1] == input,
                    };
                if !is_behind {
                    draft(Kind::Deliver, source, input, Some(at));
                }
                if !is_behind && network == Network::Lossy {
                    draft(Kind::Duplicate, source, input, None);
                    draft(Kind::Lose, source, input, Some(at));
                }
            }
            if self.has_waits(&key) {
                let inputs = &self.tables.handlers.facts(key[0]).inputs;
                inputs.iter().for_each(|&input| draft(Kind::Local, NO_SENDER, input, None));
            }
        }
        self.complete(&mut drafts, steps);
        self.drafts = drafts;
    }

    /// The step of a crash. The key must already lack what the crash loses.
    pub fn crash(&mut self, key: Key, input: InputId) -> Step {
        let mut steps = [(0, Step::new(Kind::Crash, NO_SENDER, input))];
        self.complete(&mut Drafts { keys: vec![key], nodes: Vec::new() }, &mut steps);
        steps[0].1
    }

    /// Calls the handlers, given each node's key without the message taken. It goes in stages, so that
    /// the cache misses of all the steps overlap.
    fn complete(&mut self, Drafts { keys, nodes }: &mut Drafts, steps: &mut [(usize, Step)]) {
        for (key, (_, step)) in
            keys.iter_mut().zip(&mut *steps).filter(|(_, s)| s.1.kind != Kind::Lose)
        {
            let known = self.calls.get([key[0], step.input]);
            let [local, output] = known.unwrap_or_else(|| self.learn_call(key[0], step.input));
            let Output { to_self, sends, findings, .. } = *self.tables.outputs.key(output);
            (step.output, step.to_self, key[0]) = (output, to_self, local);
            (step.transition.sends, step.transition.findings) = (sends, findings);
            key[1..].iter().for_each(|&message| self.obsolete.view().prefetch([local, message]));
        }
        for (key, (_, step)) in keys.iter_mut().zip(&mut *steps) {
            let (words, mut kept) = (&mut key[..], 1);
            for at in 1..words.len() {
                words[kept] = words[at];
                kept += usize::from(!self.is_obsolete(words[0], words[at]));
            }
            key.truncate(kept);
            if step.to_self != NOTHING && !self.add(key, step.to_self, self.bound) {
                key.clear();
            }
        }
        self.tables.nodes.intern_all(&mut self.writer, keys, nodes);
        steps.iter_mut().zip(nodes).for_each(|((_, step), node)| step.transition.target = *node);
    }

    #[cold]
    fn learn_call(&mut self, local: LocalId, input: InputId) -> [u32; 2] {
        self.calls.set([local, input], self.tables.call(local, input).into(), self.tables.budget)
    }

    #[inline]
    fn is_obsolete(&mut self, local: LocalId, message: InputId) -> bool {
        self.tables.options.reductions.obsolete
            && self.obsolete.get([local, message]).unwrap_or_else(|| {
                let is_obsolete = self.tables.handlers.is_obsolete(local, message);
                self.drops.extend(is_obsolete.then_some((local, message)));
                self.obsolete.set([local, message], [is_obsolete.into()], self.tables.budget)
            }) == [1]
    }

    /// The node with a bundle added to its inbox, or [`CUT`].
    pub fn enqueue(&mut self, node: NodeId, bundle: BundleId) -> NodeId {
        let mut key = self.key(node);
        if self.add(&mut key, bundle, self.bound) { self.node(&key) } else { CUT }
    }

    /// As [`Self::enqueue`] for each node and bundle, with their cache misses overlapping.
    pub fn enqueue_all(&mut self, enqueues: &[[u32; 2]], nodes: &mut Vec<NodeId>) {
        let mut keys = std::mem::take(&mut self.drafts.keys);
        keys.clear();
        enqueues.iter().for_each(|&[node, _]| self.tables.nodes.prefetch(node));
        for &[node, bundle] in enqueues {
            let key = self.key(node);
            let messages = self.tables.bundles.key(bundle);
            messages.iter().for_each(|&message| self.obsolete.view().prefetch([key[0], message]));
            keys.push(key);
        }
        for (key, &[_, bundle]) in keys.iter_mut().zip(enqueues) {
            if !self.add(key, bundle, self.bound) {
                key.clear();
            }
        }
        self.tables.nodes.intern_all(&mut self.writer, &keys, nodes);
        self.drafts.keys = keys;
    }

    /// Returns false if a channel would pass the bound.
    pub fn add(&mut self, key: &mut Key, bundle: BundleId, bound: usize) -> bool {
        let Tables { handlers, network, bundles, .. } = self.tables;
        for &message in bundles.key(bundle) {
            if self.is_obsolete(key[0], message) {
                continue;
            }
            if message as usize >= self.senders.len() {
                self.catch_up();
            }
            let (sender, inbox) = (self.sender(message), &key[1..]);
            let first = inbox.iter().take_while(|&&other| self.sender(other) < sender).count();
            let length = inbox[first..].iter().take_while(|&&l| self.sender(l) == sender).count();
            let channel = &inbox[first..][..length];
            let ahead = match network {
                Network::Fifo => length,
                Network::Lossy if channel.contains(&message) => continue,
                _ => channel.partition_point(|&other| handlers.compare(other, message).is_lt()),
            };
            if length >= bound {
                return false;
            }
            key.insert(1 + first + ahead, message);
        }
        true
    }
}
