//! Before its actors can start, a party fetches the footprint of every other.

use crate::frame::Frame;
use crate::machine::PIECE_SIZE;
use crate::net::Network;
use anyhow::{Context, Result, ensure};
use problems::Footprint;
use std::time::Instant;

/// Enough for the complete graph on the most variables that a run may have.
const MAX_FOOTPRINT_MIB: usize = 64;

#[derive(Clone)]
enum Fetch {
    Part(Vec<u8>),
    Whole(Footprint),
}

pub struct Introductions(Vec<Fetch>);

/// The answer to [`Frame::Ask`], from a party's encoded footprint.
pub fn piece(footprint: &[u8], from: usize) -> Option<Frame> {
    let rest = footprint.get(from..)?;
    Some(Frame::Footprint(
        from,
        rest[..rest.len().min(PIECE_SIZE)].into(),
        rest.len() <= PIECE_SIZE,
    ))
}

impl Introductions {
    pub fn start(own: Footprint, network: &mut Network, now: Instant) -> Self {
        let mut introductions = Self(vec![Fetch::Whole(own); network.roll.peers.len()]);
        network.roll.others().for_each(|peer| introductions.fetch(peer, network, now));
        introductions
    }

    /// Also for a new process of a party, which may have another file.
    pub fn fetch(&mut self, peer: usize, network: &mut Network, now: Instant) {
        self.0[peer] = Fetch::Part(Vec::new());
        network.expect(peer, true, now);
        network.chase(peer, now);
    }

    pub fn on_piece(
        &mut self,
        peer: usize,
        (from, bytes, is_last): (usize, Vec<u8>, bool),
        network: &mut Network,
        now: Instant,
    ) -> Result<()> {
        let Fetch::Part(known) = &mut self.0[peer] else { return Ok(()) };
        if from != known.len() {
            return Ok(());
        }
        known.extend(bytes);
        let fault =
            || format!("{} describes its constraints as no party could", network.roll.place(peer));
        ensure!(known.len() <= MAX_FOOTPRINT_MIB << 20, fault());
        if is_last {
            self.0[peer] = Fetch::Whole(postcard::from_bytes(known).with_context(fault)?);
            network.detail(|roll| format!("knows which variables {} mentions", roll.name(peer)));
            network.expect(peer, false, now);
        }
        network.chase(peer, now);
        Ok(())
    }

    /// Asks for what is missing. Returns all footprints once there is nothing.
    pub fn turn(&self, network: &mut Network, now: Instant) -> Option<Vec<Footprint>> {
        network.note_work(now);
        network.pursue(now, None, |network, peer| match &self.0[peer] {
            Fetch::Part(known) => {
                network.to(peer).push(Frame::Ask(known.len()));
                true
            }
            Fetch::Whole(_) => false,
        });
        network.flush(now, |_| None);
        let whole = self
            .0
            .iter()
            .map(|fetch| if let Fetch::Whole(footprint) = fetch { Some(footprint) } else { None });
        Some(whole.collect::<Option<Vec<_>>>()?.into_iter().cloned().collect())
    }
}
