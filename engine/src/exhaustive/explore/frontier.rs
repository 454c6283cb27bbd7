//! The next frontier while the threads gather it, and the limits that it counts against.

use super::tally::Source;
use super::visited::{Batch, Note, SHARDS, VisitedSet};
use crate::Stop;
use crate::exhaustive::intern::{NodeId, NodeWriter, Tables};
use crate::findings::bits;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A thread looks at the budget after expanding so many states, or interning so many nodes.
const WORK_BETWEEN_POLLS: u64 = 512;

/// What all the workers of a level are told.
pub struct Job<'a> {
    pub tables: &'a Tables<'a>,
    pub visited: &'a VisitedSet,
    pub level: usize,
    /// The properties whose witnesses nothing from this level on can beat.
    pub settled: u64,
    pub states: AtomicU64,
    pub nodes: AtomicU64,
}

impl Job<'_> {
    #[inline(always)]
    pub fn source<'r>(&self, state: &'r [NodeId]) -> Source<'r> {
        Source { state, level: self.level, settled: self.settled }
    }
}

/// One thread's new states, on their way to the visited set.
pub struct FrontierBuffer {
    /// The shards that have been added to in this level.
    pub shards: u64,
    batches: Vec<Batch>,
    unpolled: u64,
}

impl Default for FrontierBuffer {
    fn default() -> Self {
        Self { shards: 0, batches: (0..SHARDS).map(|_| Batch::default()).collect(), unpolled: 0 }
    }
}

impl FrontierBuffer {
    #[inline(always)]
    pub fn add(&mut self, job: &Job<'_>, state: &[NodeId], note: Note) -> Result<(), Stop> {
        let shard = VisitedSet::shard_of(state);
        self.shards |= 1 << shard;
        match self.batches[shard].push(state, note) {
            true => self.flush(job, shard, false),
            false => Ok(()),
        }
    }

    #[inline(never)]
    fn flush(&mut self, job: &Job<'_>, shard: usize, wait: bool) -> Result<(), Stop> {
        let Tables { budget, options, .. } = job.tables;
        let new = job.visited.add(shard, &mut self.batches[shard], wait, budget)?;
        if job.states.fetch_add(new, Relaxed) + new > options.max_states {
            return Err(Stop::StateLimit);
        }
        budget.count_states(new);
        Ok(())
    }

    /// Empties every batch into the visited set.
    pub fn flush_all(&mut self, writer: &mut NodeWriter<'_>, job: &Job<'_>) -> Result<(), Stop> {
        bits(self.shards).try_for_each(|shard| self.flush(job, shard, true))?;
        self.poll(writer, job)
    }

    /// Counts expanded states, and now and then looks at the limits.
    pub fn count_work(
        &mut self,
        writer: &mut NodeWriter<'_>,
        job: &Job<'_>,
        states: u64,
    ) -> Result<(), Stop> {
        self.unpolled += states;
        match self.unpolled + writer.interned >= WORK_BETWEEN_POLLS {
            true => self.poll(writer, job),
            false => Ok(()),
        }
    }

    fn poll(&mut self, writer: &mut NodeWriter<'_>, job: &Job<'_>) -> Result<(), Stop> {
        let Tables { budget, options, nodes, .. } = job.tables;
        let new = std::mem::take(&mut writer.interned);
        let is_over = job.nodes.fetch_add(new, Relaxed) + new > job.tables.side_limit();
        if is_over && options.reductions.postpone || nodes.is_full() {
            return Err(Stop::StateLimit);
        }
        self.unpolled = 0;
        budget.poll()
    }
}
