//! One party of a manifest, with its key and its own constraints.

use crate::keys::digest;
use crate::{Config, Manifest, Party, Peer, PrivateKey};
use anyhow::{Context, Result};
use problems::{Footprint, Holding, Instance, Needs};

/// All that a party brings to a run.
#[derive(Clone)]
pub struct Member {
    pub(crate) manifest: Manifest,
    pub(crate) key: PrivateKey,
    /// Its index among the parties.
    pub(crate) me: usize,
    pub(crate) holding: Holding,
}

impl Manifest {
    /// The index of the party that has this key.
    pub fn find(&self, key: &PrivateKey) -> Result<usize> {
        let public = key.public();
        let found = self.parties().iter().position(|party| party.public_key == public);
        found.with_context(|| format!("no party of the manifest has its public key, {public}"))
    }
}

impl Member {
    /// The party with this key, under a protocol with these needs. `own` has the constraints that it knows,
    /// if any, and the variables that they mention, each with the same values as in the manifest.
    pub fn new(
        manifest: Manifest,
        key: PrivateKey,
        own: Option<&Instance>,
        needs: Needs,
    ) -> Result<Self> {
        manifest.accept(needs)?;
        let me = manifest.find(&key)?;
        let declared = |party: &Party| {
            (party.name.clone(), party.variables().map(|(x, d)| (x.into(), d.clone())).collect())
        };
        let holding =
            Holding::new(manifest.parties().iter().map(declared).collect(), me, own, needs)?;
        Ok(Self { manifest, key, me, holding })
    }

    /// Its entry in the manifest.
    pub fn party(&self) -> &Party {
        &self.manifest.parties()[self.me]
    }

    /// The parties, with no actors yet.
    pub(crate) fn peers(&self) -> Vec<Peer> {
        let peer = |party: &Party| Peer {
            name: party.name.clone(),
            address: party.address.clone(),
            variables: Vec::new(),
        };
        self.manifest.parties().iter().map(peer).collect()
    }

    /// The config that it would have been dealt, given the footprint of each party.
    pub(crate) fn config(&self, footprints: &[Footprint]) -> Result<Config> {
        let (share, actors) = self.holding.share(footprints)?;
        let peers = self
            .peers()
            .into_iter()
            .zip(actors)
            .map(|(peer, variables)| Peer { variables, ..peer });
        let run = digest(&[self.manifest.substance(), postcard::to_allocvec(footprints)?].concat());
        let Manifest { protocol, options, settings, .. } = &self.manifest;
        let run = std::array::from_fn(|at| run[at]);
        Config::new(run, protocol, options, *settings, (self.me, peers.collect()), share)
    }
}
