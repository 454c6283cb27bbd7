//! Starting with no state, for a protocol that recovers by itself.
//!
//! Such a process cannot know whether it has run before, so it asks every peer. It takes part afresh once
//! all have said no, and through the protocol's recovery as soon as one says yes. Recovery is always safe,
//! so a peer that may have forgotten says yes.

use super::Run;
use crate::frame::{Frame, Said};
use crate::net::Network;
use crate::store::Event;
use anyhow::Result;
use std::time::Instant;

impl Run {
    /// Whether the actors' packets may pass between this agent and the peer. The links repeat those
    /// that may not.
    pub(super) fn is_open(&self, peer: usize) -> bool {
        self.unanswered.is_empty() || (self.has_rejoined() && !self.unanswered.contains(&peer))
    }

    pub fn has_rejoined(&self) -> bool {
        self.host.memory.annex.has_rejoined
    }

    pub(super) fn on_hello(&mut self, peer: usize, network: &mut Network) {
        self.unannounced.remove(&peer);
        let must_recover = self.has_rejoined() || self.host.memory.annex.restarted.contains(&peer);
        network.to(peer).push(Frame::Agreed(Said::Welcome(must_recover)));
    }

    pub(super) fn on_welcome(
        &mut self,
        peer: usize,
        must_recover: bool,
        network: &mut Network,
        now: Instant,
    ) -> Result<()> {
        if !self.unanswered.remove(&peer) {
            return Ok(());
        }
        // An outcome that it found alone needs no recovery.
        if must_recover && !self.has_rejoined() && self.host.outcome().is_none() {
            network.detail(|roll| {
                format!("{} has met this agent before, so it rejoins", roll.name(peer))
            });
            self.host.rejoin()?;
        }
        if self.unanswered.is_empty() {
            self.host.apply(Event::Admitted)?;
        }
        self.review(peer, network, now);
        let open: Vec<_> = network.roll.others().filter(|&peer| self.is_open(peer)).collect();
        open.into_iter().try_for_each(|peer| self.resend_to(peer, now))
    }

    /// Gives up a state that some peer, who has met this life of the agent, has shown to be out of date.
    pub(super) fn start_over(
        &mut self,
        life: u64,
        network: &mut Network,
        now: Instant,
    ) -> Result<()> {
        network.note(
            "this agent's state is older than its peers know it, so it rejoins without it".into(),
        );
        self.host.forget(life)?;
        network.start_anew()?;
        self.unannounced.clear();
        for peer in network.roll.others() {
            self.reopen(peer);
            network.watch.acknowledged(peer);
        }
        self.seek_peers(network, now);
        Ok(())
    }
}
