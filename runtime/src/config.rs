//! The `discsp-agent/1` file: all that one agent knows.

use crate::keys::{Digest, keyed_digest};
use crate::{Address, entropy};
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use models::Options;
use problems::{Instance, Needs, Share, VarId};
use serde::{Deserialize, Serialize};
use std::path::Path;
use std::time::Duration;

const FORMAT: &str = "discsp-agent/1";
const LONGEST_TIMEOUT_SECONDS: f64 = 1e8;

/// How agents treat the network. Each agent may have its own times.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// Give up on a peer that has been unreachable for this long.
    pub timeout_seconds: f64,
    /// The first wait for an acknowledgement.
    pub resend_milliseconds: u32,
    /// Whether to look for a solution before the protocol falls silent.
    pub detect_solutions: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { timeout_seconds: 600.0, resend_milliseconds: 50, detect_solutions: false }
    }
}

impl Settings {
    pub(crate) fn check(&self) -> Result<()> {
        ensure!(
            self.timeout_seconds > 0.0 && self.timeout_seconds <= LONGEST_TIMEOUT_SECONDS,
            "settings: the timeout must be above 0 and at most {LONGEST_TIMEOUT_SECONDS} seconds"
        );
        ensure!(self.resend_milliseconds > 0, "settings: resend_milliseconds must be at least 1");
        Ok(())
    }

    pub(crate) fn timeout(&self) -> Duration {
        Duration::from_secs_f64(self.timeout_seconds)
    }

    pub(crate) fn resend(&self) -> Duration {
        Duration::from_millis(self.resend_milliseconds.into())
    }
}

/// One agent, as the others know it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Peer {
    /// What to call it.
    pub name: String,
    /// Where it listens.
    pub address: Address,
    /// The positions of its actors: its variables, or its own number where variables are shared.
    pub variables: Vec<VarId>,
}

/// One agent's configuration. It holds the run's key.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Config {
    format: String,
    /// Tells this run's journals and logs from another's. It is no secret.
    #[serde(with = "hex")]
    pub run: [u8; 8],
    #[serde(with = "hex")]
    pub(crate) key: [u8; 32],
    /// The protocol's name.
    pub protocol: String,
    /// Its options.
    pub options: Options,
    /// Which of the peers this is, counted from 1.
    pub agent: usize,
    /// Times and detectors.
    pub settings: Settings,
    /// All agents, this one included.
    pub peers: Vec<Peer>,
    /// This agent's variables and constraints.
    pub share: Share,
    /// Release 0.1.0 wrote none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    seal: Option<Seal>,
}

/// Others' tables give this agent's values by their positions, and no peer could notice that those changed.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Seal {
    /// Known to this agent alone.
    #[serde(with = "hex")]
    secret: [u8; 32],
    #[serde(with = "hex")]
    domains: Digest,
}

impl Seal {
    fn new(secret: [u8; 32], share: &Share) -> Self {
        Self { secret, domains: keyed_digest(&secret, &share.domains()) }
    }
}

impl Config {
    /// The configurations of a new run with a new key, one for each of [`Instance::agents`].
    pub fn deal(
        instance: &Instance,
        protocol: &str,
        options: &Options,
        needs: Needs,
        settings: Settings,
        addresses: &[Address],
    ) -> Result<Vec<Config>> {
        let (owners, run, key) = (instance.agents(needs), entropy()?, entropy()?);
        let peers = owners.iter().zip(addresses).map(|(owner, address)| Peer {
            name: owner.name.clone(),
            address: address.clone(),
            variables: owner.actors.clone(),
        });
        let peers = peers.collect_vec();
        let config = |(me, owner)| {
            let share = instance.share(owner, needs);
            let seal = Some(Seal::new(entropy()?, &share));
            Ok(Self {
                key,
                seal,
                ..Self::new(run, protocol, options, settings, (me, peers.clone()), share)?
            })
        };
        owners.iter().enumerate().map(config).collect()
    }

    /// Makes it fit the journals of this run, however often it is dealt again. Its seal is then no secret,
    /// so this is only for one who holds the whole instance and runs all agents.
    #[doc(hidden)]
    pub fn pin_to(&mut self, run: [u8; 8]) {
        (self.run, self.seal) = (run, Some(Seal::new([0; 32], &self.share)));
    }

    /// One with no key.
    pub(crate) fn new(
        run: [u8; 8],
        protocol: &str,
        options: &Options,
        settings: Settings,
        (me, peers): (usize, Vec<Peer>),
        share: Share,
    ) -> Result<Self> {
        let (format, protocol, options) = (FORMAT.into(), protocol.into(), options.clone());
        let (agent, key, seal) = (me + 1, [0; 32], None);
        Self { format, run, key, protocol, options, agent, settings, peers, share, seal }.checked()
    }

    /// Reads and checks a file.
    pub fn read(path: &Path) -> Result<Self> {
        let text = problems::read_text(path)?;
        let parse = || problems::parse_versioned::<Self>(&text, FORMAT)?.checked();
        parse().with_context(|| path.display().to_string())
    }

    /// The file's text.
    pub fn to_json(&self) -> String {
        problems::spread_json(self)
    }

    pub(crate) fn checked(self) -> Result<Self> {
        self.settings.check()?;
        let (agent, count) = (self.agent, self.peers.len());
        ensure!((1..=count).contains(&agent), "agent: {agent} is not one of the {count} peers");
        let owned =
            self.peers.iter().flat_map(|peer| &peer.variables).map(|id| id.index()).sorted();
        ensure!(
            owned.eq(0..self.share.actors_in_all())
                && self.peers.iter().all(|peer| !peer.variables.is_empty())
                && self.peers[0].variables.contains(&VarId(0)),
            "peers: each variable needs one owner, and the first belongs to the first peer"
        );
        ensure!(
            self.share.actors().eq(self.peers[agent - 1].variables.iter().copied()),
            "share: its variables are not those of peer {agent}"
        );
        ensure!(
            self.seal.as_ref().is_none_or(
                |seal| seal.domains == keyed_digest(&seal.secret, &self.share.domains())
            ),
            "share: a domain was changed after the export, and the constraints count on the old one; \
             change the instance, and export again"
        );
        self.share.check().context("share")?;
        Ok(self)
    }

    /// This agent's index in [`Self::peers`].
    pub(crate) fn me(&self) -> usize {
        self.agent - 1
    }

    /// What keeps the other agents from testing guesses at its share.
    pub(crate) fn secret(&self) -> &[u8; 32] {
        self.seal.as_ref().map_or(&self.key, |seal| &seal.secret)
    }

    /// What must not change while this agent's run lasts.
    pub(crate) fn identity(&self) -> Vec<u8> {
        [self.terms(), serde_json::to_vec(&self.share).expect("a share has no map")].concat()
    }

    /// What all agents of a run must agree on.
    pub(crate) fn terms(&self) -> Vec<u8> {
        let owned = self.peers.iter().map(|peer| &peer.variables).collect_vec();
        let terms =
            (self.run, &self.protocol, &self.options, self.settings.detect_solutions, owned);
        serde_json::to_vec(&terms).expect("the terms have no map")
    }
}
