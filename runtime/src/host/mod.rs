//! One owner's actors and their timers.

mod storage;

pub use storage::OF_ANOTHER_RUN;

use crate::Config;
use crate::entropy;
use crate::log::{Step, Writer};
use crate::machine::{Deploy, Effect, Input, Machine, Packet, Started, Wait};
use crate::store::{Event, Journal, Memory};
use anyhow::{Context, Result, ensure};
use models::Costs;
use models::layers::Outcome;
use problems::{Footprint, VarId};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

/// A packet between two actors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parcel {
    pub from: VarId,
    pub to: VarId,
    pub packet: Packet,
}

pub struct Host {
    pub memory: Memory,
    fingerprint: u32,
    machines: BTreeMap<VarId, Machine>,
    waits: BTreeMap<(VarId, Wait), (Instant, Input)>,
    outbox: Vec<Parcel>,
    /// Parcels between this owner's own actors.
    local: Vec<Parcel>,
    /// Whether those wait until the peers have caught up.
    is_congested: bool,
    /// Whether a peer's parcel has come in this turn.
    has_heard: bool,
    /// Whether an actor has had an input since this was last asked.
    has_worked: bool,
    rng: ChaCha8Rng,
    journal: Option<Journal>,
    uncommitted: Vec<u8>,
    log: Option<Writer>,
    steps: Receiver<Step>,
}

/// No timer runs longer, which keeps the arithmetic on instants in range.
const LONGEST_WAIT: Duration = Duration::from_secs(1 << 30);

/// So many parcels pass between an owner's own actors before it attends to its peers again.
const LOCAL_PARCELS_PER_TURN: usize = 256;
/// A peer lags if it has not acknowledged more than so many messages of one channel.
const CONGESTION: usize = 8;

impl Host {
    /// Starts the actors afresh. They may only be [recovered](Self::recover) before [`Self::open`].
    pub fn start(
        protocol: &dyn Deploy,
        config: &Config,
        footprints: Vec<Footprint>,
        has_log: bool,
    ) -> Result<Self> {
        ensure!(
            config.share.needs() == protocol.needs(),
            "the config's \"common\" facts are not those that {} needs",
            config.protocol
        );
        let (logger, steps) = mpsc::channel();
        let (machines, waits, outbox, local, journal, uncommitted, log) = Default::default();
        let mut host = Self {
            memory: Memory::of_a_new_life()?,
            fingerprint: crc32fast::hash(&config.identity()),
            rng: ChaCha8Rng::from_seed(entropy()?),
            is_congested: false,
            has_heard: false,
            has_worked: true,
            machines,
            waits,
            outbox,
            local,
            journal,
            uncommitted,
            log,
            steps,
        };
        let mut starts = Vec::new();
        for problem in config.share.split() {
            let actor = problem.variable();
            let Started(machine, effects) =
                protocol.start(problem, config, has_log.then(|| logger.clone()))?;
            host.machines.insert(actor, machine);
            starts.push((actor, effects));
        }
        starts.into_iter().for_each(|(actor, effects)| host.obey(actor, effects));
        let (has_peers, can_rejoin) = (config.peers.len() > 1, host.can_rejoin());
        let annex = &mut host.memory.annex;
        annex.footprints = footprints;
        annex.is_asking = has_peers && can_rejoin;
        annex.is_collecting = has_peers && config.me() == 0;
        Ok(host)
    }

    pub fn apply(&mut self, event: Event) -> Result<()> {
        if self.journal.is_some() {
            self.uncommitted = postcard::to_extend(&event, std::mem::take(&mut self.uncommitted))?;
        }
        self.memory.record(&event);
        let Event::Input(actor, input) = event else { return Ok(()) };
        let wait = match &input {
            Input::Timeout(timer) => Some(Wait::Timer(timer.clone())),
            Input::Random(key, _) => Some(Wait::Choice(key.clone())),
            Input::Packet(..) | Input::Reset(_) => None,
        };
        self.has_worked |= !wait.as_ref().is_some_and(Wait::is_for_resending);
        if let Some(wait) = wait {
            self.waits.remove(&(actor, wait));
        }
        let effects = self.machines.get_mut(&actor).context("no such actor")?.handle(input)?;
        self.obey(actor, effects);
        Ok(())
    }

    /// Takes a peer's parcel. Returns whether it acknowledges a message that was still unacknowledged.
    pub fn deliver(&mut self, Parcel { from, to, packet }: Parcel) -> Result<bool> {
        self.has_heard = true;
        let backlog = |host: &Self| host.machines.get(&to).map(|machine| machine.backlog_to(from));
        let before = matches!(packet, Packet::Ack(_)).then(|| backlog(self));
        self.apply(Event::Input(to, Input::Packet(from, packet)))?;
        Ok(before.is_some_and(|before| backlog(self) < before))
    }

    pub fn can_rejoin(&self) -> bool {
        self.machines.values().all(|machine| machine.can_rejoin())
    }

    /// Starts the actors again, through their protocol's recovery.
    pub fn rejoin(&mut self) -> Result<()> {
        self.waits.clear();
        self.outbox.clear();
        self.local.clear();
        let life = self.memory.life;
        let started = self.machines.iter_mut().map(|(&actor, m)| Ok((actor, m.rejoin(life)?)));
        for (actor, effects) in started.collect::<Result<Vec<_>>>()? {
            self.obey(actor, effects);
        }
        self.memory.annex.has_rejoined = true;
        // No batch says this, so only a snapshot can store it.
        self.memory.annex.batches += 1;
        self.uncommitted.clear();
        self.write_log()?;
        self.compact()
    }

    /// Gives up a state that is out of date, and rejoins in a life after this one.
    pub fn forget(&mut self, life: u64) -> Result<()> {
        let old = std::mem::replace(&mut self.memory, Memory::of_a_new_life()?);
        self.memory.life = self.memory.life.max(life.saturating_add(1));
        let annex = &mut self.memory.annex;
        (annex.footprints, annex.stamps, annex.is_asking) =
            (old.annex.footprints, old.annex.stamps, true);
        annex.is_collecting = self.machines.contains_key(&VarId(0));
        self.memory.begin_epoch()?;
        self.rejoin()
    }

    /// Starts the links to these actors anew.
    pub fn reset_links(&mut self, peers: &[VarId]) -> Result<()> {
        self.outbox.retain(|parcel| !peers.contains(&parcel.to));
        let own: Vec<_> = self.machines.keys().copied().collect();
        let mut links = itertools::iproduct!(own, peers);
        links.try_for_each(|(actor, &peer)| self.apply(Event::Input(actor, Input::Reset(peer))))
    }

    fn obey(&mut self, actor: VarId, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Send(to, packet) if self.machines.contains_key(&to) => {
                    self.local.push(Parcel { from: actor, to, packet })
                }
                Effect::Send(to, packet) => self.outbox.push(Parcel { from: actor, to, packet }),
                Effect::Await(wait, span, inputs) => {
                    let delay = self.rng.random_range(span.start..=span.end.max(span.start));
                    let due = Instant::now() + delay.min(LONGEST_WAIT);
                    match inputs.choose(&mut self.rng) {
                        Some(input) => self.waits.insert((actor, wait), (due, input.clone())),
                        None => self.waits.remove(&(actor, wait)),
                    };
                }
            }
        }
    }

    pub fn next_due(&self) -> Option<Instant> {
        self.waits
            .values()
            .map(|(due, _)| *due)
            .chain(self.local.first().filter(|_| !self.is_congested).map(|_| Instant::now()))
            .min()
    }

    /// Whether the actors have had an input since the last call, or wait for a timer.
    pub fn is_at_work(&mut self) -> bool {
        std::mem::take(&mut self.has_worked)
            || self.waits.keys().any(|(_, wait)| !wait.is_for_resending())
    }

    /// Two of an owner's actors can spin while a peer's answer is due, and write to it on each lap. So they
    /// stop as soon as they have something to send, and wait if the peer lags. They get a turn whenever a
    /// peer's parcel does, or a spin with that peer could starve them.
    fn deliver_local(&mut self) -> Result<()> {
        self.is_congested = !std::mem::take(&mut self.has_heard)
            && !self.local.is_empty()
            && self.first_outcome().is_none()
            && self.has_backlog_over(CONGESTION);
        let mut delivered = 0;
        while !self.is_congested && !self.local.is_empty() && delivered < LOCAL_PARCELS_PER_TURN {
            delivered += self.local.len();
            for Parcel { from, to, packet } in std::mem::take(&mut self.local) {
                self.apply(Event::Input(to, Input::Packet(from, packet)))?;
            }
            if self.outbox.iter().any(|parcel| matches!(parcel.packet, Packet::Data(..))) {
                break;
            }
        }
        Ok(())
    }

    /// Delivers the owner's own parcels, and fires the timers that are due.
    pub fn work(&mut self, now: Instant) -> Result<()> {
        self.deliver_local()?;
        let due: Vec<_> =
            self.waits.iter().filter(|(_, (due, _))| *due <= now).map(|(k, _)| k.clone()).collect();
        for key in due {
            // An earlier one may have cancelled it, or set it anew.
            if let Some((_, input)) = self.waits.get(&key).filter(|(due, _)| *due <= now) {
                let held = self.local.len();
                self.apply(Event::Input(key.0, input.clone()))?;
                // Copies must not pile up behind those that wait.
                if self.is_congested && key.1.is_for_resending() {
                    self.local.truncate(held);
                }
            }
        }
        Ok(())
    }

    /// Brings forward the repeating of what these actors have not acknowledged.
    pub fn resend_to(&mut self, peers: &[VarId], now: Instant) -> Result<()> {
        for (&actor, machine) in &self.machines {
            for &peer in peers {
                self.waits
                    .entry((actor, machine.resend_timer(peer)?))
                    .and_modify(|(due, _)| *due = now);
            }
        }
        Ok(())
    }

    /// Known once all of this owner's actors have heard it.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.machines.values().map(|machine| machine.outcome()).reduce(Option::and)?
    }

    /// The same, as soon as one has.
    pub fn first_outcome(&self) -> Option<&Outcome> {
        self.machines.values().find_map(|machine| machine.outcome())
    }

    pub fn costs(&self) -> Costs {
        self.machines.values().map(|machine| machine.costs()).sum()
    }

    /// Whether some channel to a peer has more than so many unacknowledged messages.
    pub fn has_backlog_over(&self, most: usize) -> bool {
        let mut receivers = self.machines.values().flat_map(|machine| machine.backlogs_over(most));
        receivers.any(|actor| !self.machines.contains_key(&actor))
    }

    pub fn backlog(&self) -> usize {
        self.machines.values().map(|machine| machine.backlog()).sum()
    }
}
