//! One thread's view of the shared tables, and the plain steps of a single node.

use super::arena::Pen;
use super::interner::{InputId, LocalId, NO_SENDER};
use super::memo::Memo;
use super::nodes::{CUT, Key, NodeId};
use super::ranking::Ranking;
use super::shortcuts::Shortcuts;
use super::tables::{BundleId, FindingsId, NOTHING, SendsId, Tables};
use crate::{Kind, Network};
use smallvec::SmallVec;

/// What a step, or a run of steps, of one actor comes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Offer {
    /// The actor's next node, or [`CUT`] if its channel to itself is full.
    pub target: NodeId,
    pub sends: SendsId,
    pub findings: FindingsId,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub kind: Kind,
    /// The sender, or [`NO_SENDER`].
    pub source: u32,
    pub input: InputId,
    /// Its number in the shared tables, unless the step only loses a message.
    pub call: Option<u32>,
    pub offer: Offer,
}

pub struct Stepper<'a> {
    pub tables: &'a Tables<'a>,
    pub pen: Pen<'a>,
    pub ranking: Ranking,
    pub shortcuts: Shortcuts,
    /// How many nodes it has numbered since it was last asked.
    pub new_nodes: u64,
    /// Each local state and letter that it has found obsolete.
    pub drops: Vec<(LocalId, InputId)>,
    pub joins: Memo<2, 1>,
    /// The plain steps of nodes, and where each node's are.
    pub steps: Vec<Step>,
    pub step_ranges: Memo<1, 2>,
    bound: usize,
    senders: Vec<u32>,
    /// Whether each local state has a timer or a random choice.
    waits: Vec<bool>,
    calls: Memo<2, 6>,
    obsolete: Memo<2, 1>,
}

impl<'a> Stepper<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let (pen, shortcuts, new_nodes, drops, joins, steps, step_ranges) = Default::default();
        let (senders, waits, calls, obsolete) = Default::default();
        Self {
            tables,
            pen,
            ranking: Ranking::new(if tables.options.reductions.ranking {
                tables.actors
            } else {
                0
            }),
            shortcuts,
            new_nodes,
            drops,
            joins,
            steps,
            step_ranges,
            bound: tables.options.channel_bound.unwrap_or(usize::MAX),
            senders,
            waits,
            calls,
            obsolete,
        }
    }

    /// Learns of the local states and inputs that any thread has numbered.
    #[cold]
    pub fn catch_up(&mut self) {
        let handlers = self.tables.handlers;
        for facts in (self.waits.len() as u32..handlers.locals()).map(|l| handlers.facts(l)) {
            self.waits.push(!facts.inputs.is_empty());
            self.ranking.add_local(&facts.counters);
        }
        for facts in (self.senders.len() as u32..handlers.inputs()).map(|i| handlers.input_facts(i))
        {
            self.senders.push(facts.sender);
            self.ranking.add_input(&facts.counters);
        }
    }

    /// The node's key, all of whose parts this thread then knows.
    #[inline]
    pub fn key(&mut self, node: NodeId) -> Key {
        let key = self.tables.nodes.key(node);
        if key[0] as usize >= self.waits.len()
            || key[1..].iter().any(|&letter| letter as usize >= self.senders.len())
        {
            self.catch_up();
        }
        key
    }

    #[inline]
    pub fn node(&mut self, key: &[u32]) -> NodeId {
        let (node, is_new) = self.tables.nodes.number(&mut self.pen, key);
        self.new_nodes += u64::from(is_new);
        node
    }

    #[inline]
    pub fn sender(&self, letter: InputId) -> u32 {
        self.senders[letter as usize]
    }

    pub fn is_idle(&self, key: &Key) -> bool {
        key.len() == 1 && !self.waits[key[0] as usize]
    }

    /// Lists a node's steps by sender, then its timeouts and random outcomes.
    #[inline]
    pub fn work_out_steps(&mut self, key: &Key, steps: &mut SmallVec<[Step; 8]>) {
        let network = self.tables.network;
        for (at, &input) in key.iter().enumerate().skip(1) {
            let source = self.sender(input);
            let is_behind = at > 1
                && match network {
                    Network::Fifo => self.sender(key[at - 1]) == source,
                    _ => key[at - 1] == input,
                };
            if is_behind {
                continue;
            }
            let mut rest = Key::from_slice(key);
            rest.remove(at);
            let lost = (network == Network::Lossy).then(|| self.node(&rest));
            steps.push(self.react(&mut rest, Kind::Deliver, source, input));
            if let Some(target) = lost {
                steps.push(self.react(&mut key.clone(), Kind::Duplicate, source, input));
                let offer = Offer { target, sends: NOTHING, findings: NOTHING };
                steps.push(Step { kind: Kind::Lose, source, input, call: None, offer });
            }
        }
        if self.waits[key[0] as usize] {
            for &input in &self.tables.handlers.facts(key[0]).inputs {
                steps.push(self.react(&mut key.clone(), Kind::Local, NO_SENDER, input));
            }
        }
    }

    /// Calls a handler, and changes the key to match. It must already lack the letter taken.
    #[inline]
    pub fn react(&mut self, key: &mut Key, kind: Kind, source: u32, input: InputId) -> Step {
        let call = self.calls.get([key[0], input]);
        let [number, local, to_self, sends, findings, _] =
            call.unwrap_or_else(|| self.learn_call(key[0], input));
        if std::mem::replace(&mut key[0], local) != local {
            let (words, mut kept) = (&mut key[..], 1);
            for at in 1..words.len() {
                words[kept] = words[at];
                kept += usize::from(!self.is_obsolete(local, words[at]));
            }
            key.truncate(kept);
        }
        let fits = to_self == NOTHING || self.add(key, to_self, self.bound);
        let offer = Offer { target: if fits { self.node(key) } else { CUT }, sends, findings };
        Step { kind, source, input, call: Some(number), offer }
    }

    #[cold]
    fn learn_call(&mut self, local: LocalId, input: InputId) -> [u32; 6] {
        let number = self.tables.call(local, input);
        let call = self.tables.calls.value(number);
        let value = [number, call.local, call.to_self, call.sends, call.findings, 0];
        self.calls.set([local, input], value, self.tables.budget)
    }

    #[inline]
    fn is_obsolete(&mut self, local: LocalId, letter: InputId) -> bool {
        self.tables.options.reductions.obsolete
            && self.obsolete.get([local, letter]).unwrap_or_else(|| {
                let is_obsolete = self.tables.handlers.is_obsolete(local, letter);
                self.drops.extend(is_obsolete.then_some((local, letter)));
                self.obsolete.set([local, letter], [is_obsolete.into()], self.tables.budget)
            }) == [1]
    }

    /// The node with a bundle added to its inbox, or [`CUT`].
    pub fn post(&mut self, node: NodeId, bundle: BundleId) -> NodeId {
        let mut key = self.key(node);
        let length = key.len();
        match self.add(&mut key, bundle, self.bound) {
            true if key.len() == length => node,
            true => self.node(&key),
            false => CUT,
        }
    }

    /// Returns false if a channel would pass the bound.
    pub fn add(&mut self, key: &mut Key, bundle: BundleId, bound: usize) -> bool {
        let Tables { handlers, network, bundles, .. } = self.tables;
        for &letter in bundles.key(bundle) {
            if self.is_obsolete(key[0], letter) {
                continue;
            }
            if letter as usize >= self.senders.len() {
                self.catch_up();
            }
            let (sender, inbox) = (self.sender(letter), &key[1..]);
            let first = inbox.iter().take_while(|&&other| self.sender(other) < sender).count();
            let length = inbox[first..].iter().take_while(|&&l| self.sender(l) == sender).count();
            let channel = &inbox[first..][..length];
            let ahead = match network {
                Network::Fifo => length,
                Network::Lossy if channel.contains(&letter) => continue,
                _ => channel.partition_point(|&other| handlers.compare(other, letter).is_lt()),
            };
            if length >= bound {
                return false;
            }
            key.insert(1 + first + ahead, letter);
        }
        true
    }
}
