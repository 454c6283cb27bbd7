//! What the threads of one search share: the nodes, and each handler call made so far.

use super::handlers::{Effect, Handlers, InputId, LocalId, WaitId};
use super::intern_table::InternTable;
use super::nodes::Nodes;
use crate::{Budget, Findings, Network, SearchOptions, Stop};
use smallvec::SmallVec;

/// A **bundle** is the messages that one step sends to one actor.
pub type BundleId = u32;
/// Each other actor that one step sends to, with its bundle.
pub type SendsId = u32;
pub type FindingsId = u32;
pub type OutputId = u32;

/// The number of the empty bundle, of no sends, of empty findings and of no output.
pub const NOTHING: u32 = 0;

/// What a handler call does, besides changing the local state.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Output {
    pub to_self: BundleId,
    pub sends: SendsId,
    pub findings: FindingsId,
    pub settled: Box<[WaitId]>,
}

pub struct Tables<'a> {
    pub handlers: &'a dyn Handlers,
    pub budget: &'a Budget,
    pub actors: usize,
    pub network: Network,
    pub crashes: u32,
    pub options: SearchOptions,
    pub nodes: Nodes,
    pub bundles: InternTable<SmallVec<[InputId; 4]>>,
    pub sends: InternTable<SmallVec<[(u32, BundleId); 4]>>,
    pub findings: InternTable<Findings>,
    pub outputs: InternTable<Output>,
    pub calls: InternTable<(LocalId, InputId), (LocalId, OutputId)>,
}

impl<'a> Tables<'a> {
    pub fn new(
        handlers: &'a dyn Handlers,
        budget: &'a Budget,
        actors: usize,
        (network, crashes): (Network, u32),
        mut options: SearchOptions,
    ) -> Self {
        options.reductions.postpone &=
            network != Network::Lossy && crashes == 0 && options.max_delays.is_none();
        let (nodes, calls) = Default::default();
        let (bundles, sends) = (InternTable::from_default(), InternTable::from_default());
        let (findings, outputs) = (InternTable::from_default(), InternTable::from_default());
        Self {
            handlers,
            budget,
            actors,
            network,
            crashes,
            options,
            nodes,
            bundles,
            sends,
            findings,
            outputs,
            calls,
        }
    }

    /// The words in a state: a node for each actor, and in a search by delays the turn.
    pub fn width(&self) -> usize {
        self.actors + usize::from(self.options.max_delays.is_some())
    }

    /// The limit on nodes, and on the states that come from a single stored one.
    pub fn side_limit(&self) -> u64 {
        self.options.max_states.max(10_000)
    }

    /// The states that one stored state gives rise to count against the limit on their own.
    pub fn allow_combinations(&self, count: u64) -> Result<(), Stop> {
        if count > self.side_limit() { Err(Stop::StateLimit) } else { Ok(()) }
    }

    pub fn call(&self, local: LocalId, input: InputId) -> (LocalId, OutputId) {
        let react = |_: &_| self.split(self.handlers.react(local, input));
        *self.calls.value(self.calls.intern((local, input), react))
    }

    pub fn split(&self, mut effect: Effect) -> (LocalId, OutputId) {
        let (actor, mut to_self) = (self.handlers.facts(effect.local).actor, NOTHING);
        let mut sends = SmallVec::new();
        effect.sent.sort_by_key(|&(to, _)| to);
        for messages in effect.sent.chunk_by(|a, b| a.0 == b.0) {
            let bundle = self.bundles.intern(messages.iter().map(|l| l.1).collect(), |_| ());
            match messages[0].0 {
                to if to == actor => to_self = bundle,
                to => sends.push((to, bundle)),
            }
        }
        let output = Output {
            to_self,
            sends: if sends.is_empty() { NOTHING } else { self.sends.intern(sends, |_| ()) },
            findings: self.findings.intern(effect.findings, |_| ()),
            settled: effect.settled.into(),
        };
        (effect.local, self.outputs.intern(output, |_| ()))
    }

    /// Each receiver and its bundle, the actor itself included.
    pub fn bundles(&self, actor: u32, output: OutputId) -> impl Iterator<Item = (u32, BundleId)> {
        let Output { to_self, sends, .. } = *self.outputs.key(output);
        self.sends.key(sends).iter().copied().chain([(actor, to_self)])
    }
}
