//! The journal that lets an owner's actors survive a crash, and their log.
//!
//! Actors are deterministic, so a snapshot and the inputs since give back their state. Nothing that
//! an input causes, its acknowledgement included, leaves before [`Host::commit`] has stored it.

use super::{Host, LONGEST_WAIT, Parcel};
use crate::log::{Line, Writer};
use crate::store::private::cannot_write;
use crate::store::{Contents, Journal, Snapshot};
use anyhow::{Context, Result, ensure};
use std::time::{Duration, Instant};

pub const OF_ANOTHER_RUN: &str = "it belongs to another run, or this agent's files have changed since; give an empty --state-dir";

impl Host {
    /// Brings the actors to where the journal left them.
    pub fn recover(&mut self, Contents { snapshot, batches, .. }: Contents) -> Result<()> {
        ensure!(snapshot.fingerprint == self.fingerprint, OF_ANOTHER_RUN);
        self.steps.try_iter().for_each(drop);
        self.machines
            .values_mut()
            .zip(&snapshot.states)
            .try_for_each(|(m, state)| m.load(state))?;
        let wait = |(key, left, input): (_, Duration, _)| {
            (key, (Instant::now() + left.min(LONGEST_WAIT), input))
        };
        self.waits = snapshot.waits.into_iter().map(wait).collect();
        let fresh = std::mem::replace(&mut self.memory, snapshot.memory);
        self.memory.restarts += 1;
        self.memory.annex.batches += batches.len() as u64;
        for mut batch in batches.iter().map(Vec::as_slice) {
            while !batch.is_empty() {
                let event;
                (event, batch) = postcard::take_from_bytes(batch)?;
                self.apply(event)?;
            }
        }
        // Release 0.1.0 compared no configs, so its runs make up for that.
        if self.memory.annex.starts.is_empty() {
            self.memory.annex.is_collecting = fresh.annex.is_collecting && self.outcome().is_none();
        }
        // The links repeat whatever did not arrive.
        self.outbox.clear();
        self.local.clear();
        // What it has been told since it rejoined may rest on the constraints of a peer whose stamp it lacks.
        match self.memory.annex.has_rejoined && self.memory.annex.is_asking {
            true => self.forget(self.memory.life),
            false => Ok(()),
        }
    }

    /// Begins to store what happens.
    pub fn open(&mut self, journal: Option<Journal>, log: Option<Writer>) -> Result<()> {
        (self.journal, self.log) = (journal, log);
        self.memory.begin_epoch()?;
        self.write_log()?;
        self.log.as_mut().map_or(Ok(()), Writer::end_here)?;
        self.compact()
    }

    /// Stores what has happened, and only then hands over what it sent.
    pub fn commit(&mut self) -> Result<Vec<Parcel>> {
        if let Some(journal) = self.journal.as_mut().filter(|_| !self.uncommitted.is_empty()) {
            journal.append(&self.uncommitted).with_context(|| cannot_write(journal.path()))?;
            self.memory.annex.batches += 1;
            self.uncommitted.clear();
        }
        self.write_log()?;
        if self.journal.as_ref().is_some_and(Journal::is_due_for_compaction) {
            self.compact()?;
        }
        Ok(std::mem::take(&mut self.outbox))
    }

    pub(super) fn write_log(&mut self) -> Result<()> {
        let news = self.outcome().filter(|_| !self.memory.has_logged_outcome).cloned();
        self.memory.has_logged_outcome |= news.is_some();
        let Some(log) = &mut self.log else { return Ok(()) };
        let mut lines = self.steps.try_iter().map(Line::Step).chain(news.map(Line::Outcome));
        lines.try_for_each(|line| log.write(&line))?;
        log.flush()
    }

    pub(super) fn compact(&mut self) -> Result<()> {
        let Some(journal) = &mut self.journal else { return Ok(()) };
        let left = |due: &Instant| due.saturating_duration_since(Instant::now());
        let snapshot = Snapshot {
            fingerprint: self.fingerprint,
            memory: self.memory.clone(),
            states: self.machines.values().map(|machine| machine.save()).collect::<Result<_>>()?,
            waits: self
                .waits
                .iter()
                .map(|(key, (due, input))| (key.clone(), left(due), input.clone()))
                .collect(),
            log_length: self.log.as_mut().map(Writer::sync).transpose()?,
        };
        journal.compact(&snapshot.encode()?).with_context(|| cannot_write(journal.path()))
    }
}
