//! What the threads of one search share: the nodes, and each handler call made so far.

use super::interner::{Effect, Handlers, InputId, LocalId, WaitId};
use super::nodes::Nodes;
use super::numbering::Numbering;
use crate::{Budget, Findings, Network, SearchOptions};
use smallvec::SmallVec;

/// The letters that one step sends to one actor.
pub type BundleId = u32;
/// Each other actor that one step sends to, with its bundle.
pub type SendsId = u32;
pub type FindingsId = u32;

/// The number of the empty bundle, of no sends, and of empty findings.
pub const NOTHING: u32 = 0;

/// What one handler call does.
pub struct Call {
    pub local: LocalId,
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
    pub bundles: Numbering<SmallVec<[InputId; 4]>>,
    pub sends: Numbering<SmallVec<[(u32, BundleId); 4]>>,
    pub findings: Numbering<Findings>,
    pub calls: Numbering<(LocalId, InputId), Call>,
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
        let (bundles, sends) = (Numbering::from_default(), Numbering::from_default());
        let findings = Numbering::from_default();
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
            calls,
        }
    }

    /// The words in a state: a node for each actor, and in a search by delays the turn.
    pub fn width(&self) -> usize {
        self.actors + usize::from(self.options.max_delays.is_some())
    }

    pub fn call(&self, local: LocalId, input: InputId) -> u32 {
        self.calls.number((local, input), |_| self.digest(self.handlers.react(local, input)))
    }

    pub fn digest(&self, mut effect: Effect) -> Call {
        let (actor, mut to_self) = (self.handlers.facts(effect.local).actor, NOTHING);
        let mut sends = SmallVec::new();
        effect.sent.sort_by_key(|&(to, _)| to);
        for letters in effect.sent.chunk_by(|a, b| a.0 == b.0) {
            let bundle = self.bundles.number(letters.iter().map(|l| l.1).collect(), |_| ());
            match letters[0].0 {
                to if to == actor => to_self = bundle,
                to => sends.push((to, bundle)),
            }
        }
        Call {
            local: effect.local,
            to_self,
            sends: if sends.is_empty() { NOTHING } else { self.sends.number(sends, |_| ()) },
            findings: self.findings.number(effect.findings, |_| ()),
            settled: effect.settled.into(),
        }
    }

    /// Each receiver and letter of a call.
    pub fn sent(&self, call: &Call) -> impl Iterator<Item = (u32, InputId)> {
        let own = (self.handlers.facts(call.local).actor, call.to_self);
        let bundles = self.sends.key(call.sends).iter().copied().chain([own]);
        bundles.flat_map(|(to, bundle)| self.bundles.key(bundle).iter().map(move |&l| (to, l)))
    }
}
