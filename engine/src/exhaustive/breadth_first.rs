//! The search loop. It goes level by level, and shares each large level among the threads.

use super::harvest::Harvest;
use super::store::{Chunk, Store};
use super::tables::Tables;
use super::worker::{Job, Worker};
use crate::Stop;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

/// Less work than this is not worth starting a thread for.
const STATES_FOR_A_THREAD: u64 = 1_000;
const NARROW_LEVEL: u64 = 3_000;

/// The states that were first reached in the same number of steps.
pub struct Level {
    pub chunks: Range<usize>,
    pub states: u64,
}

pub struct Search<'a> {
    pub tables: &'a Tables<'a>,
    pub store: Store,
    pub workers: Vec<Worker<'a>>,
    pub chunks: Vec<Chunk>,
    pub levels: Vec<Level>,
    /// How many of the levels have been expanded, and how many states all of them have.
    pub expanded: usize,
    pub states: u64,
    nodes: u64,
    pub harvest: Harvest,
    /// The most delays for which every schedule has been covered.
    pub delays: Option<u32>,
}

/// Shares out tasks that cover so many states, and returns their results in order.
pub fn in_parallel<'a, T: Sync, R: Send>(
    workers: &mut [Worker<'a>],
    tasks: &[T],
    states: u64,
    work: impl Fn(&mut Worker<'a>, &T) -> Result<R, Stop> + Sync,
) -> Result<Vec<R>, Stop> {
    let threads = workers.len().min(1 + (states / STATES_FOR_A_THREAD) as usize);
    let next = AtomicUsize::new(0);
    let run = |worker: &mut Worker<'a>| {
        let mut results = Vec::new();
        while let at = next.fetch_add(1, Relaxed)
            && at < tasks.len()
        {
            let result = work(worker, &tasks[at]).inspect_err(|_| next.store(tasks.len(), Relaxed));
            results.push((at, result?));
        }
        Ok(results)
    };
    let (first, others) = workers[..threads].split_first_mut().expect("there is a worker");
    let mut results = match others.is_empty() {
        true => run(first)?,
        false => std::thread::scope(|scope| {
            let others: Vec<_> = others.iter_mut().map(|w| scope.spawn(|| run(w))).collect();
            others.into_iter().fold(run(first), |all: Result<Vec<_>, Stop>, thread| {
                let more = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                Ok(all?.into_iter().chain(more?).collect())
            })
        })?,
    };
    results.sort_unstable_by_key(|&(at, _)| at);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

impl<'a> Search<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let (chunks, levels, expanded, states, nodes, harvest, delays) = Default::default();
        let workers = (0..tables.options.threads.max(1)).map(|_| Worker::new(tables)).collect();
        let store = Store::new(tables.width());
        Self { tables, store, workers, chunks, levels, expanded, states, nodes, harvest, delays }
    }

    pub fn run(&mut self) -> Result<(), Stop> {
        let result = self.explore();
        self.store.seal();
        result
    }

    fn explore(&mut self) -> Result<(), Stop> {
        let options = self.tables.options;
        self.gather(None, Worker::expand)?;
        let mut first_of_round = 0;
        loop {
            while self.expanded < self.levels.len() {
                if options.until_violated.is_some_and(|p| self.harvest.findings.is_violated(p)) {
                    return Ok(());
                }
                if options.gives_up_early && self.forecast() > options.max_states as f64 {
                    return Err(Stop::StateLimit);
                }
                self.gather(Some(self.expanded..self.expanded + 1), Worker::expand)?;
                self.expanded += 1;
            }
            let Some(max_delays) = options.max_delays else { return Ok(()) };
            let done = self.delays.map_or(0, |done| done + 1);
            self.delays = Some(done);
            if done == max_delays {
                return Err(Stop::DelayLimit);
            }
            self.gather(Some(first_of_round..self.expanded), Worker::delay)?;
            first_of_round = self.expanded;
            if self.expanded == self.levels.len() {
                return Ok(());
            }
        }
    }

    /// A guess at the number of states in all, from how fast the last level grew. Growth slows steadily,
    /// and the factors were fitted to ABTR with 4 agents. A narrow level tells too little.
    fn forecast(&self) -> f64 {
        match &self.levels[..] {
            [.., before, last] if last.states > NARROW_LEVEL => {
                let growth = last.states as f64 / before.states as f64;
                self.states as f64 + 8.0 * last.states as f64 * [growth; 6].iter().product::<f64>()
            }
            _ => 0.0,
        }
    }

    pub fn chunks_of(&self, levels: Range<usize>) -> (Range<usize>, u64) {
        let levels = &self.levels[levels];
        let ends = levels.first().zip(levels.last());
        let chunks = ends.map_or(0..0, |(first, last)| first.chunks.start..last.chunks.end);
        (chunks, levels.iter().map(|level| level.states).sum())
    }

    /// Makes a new level from some old ones, or the first from nothing.
    fn gather(
        &mut self,
        sources: Option<Range<usize>>,
        work: fn(&mut Worker<'a>, &Job<'_>, &Chunk) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let job = Job {
            store: &self.store,
            level: self.expanded,
            settled: self.harvest.findings.violated,
            states: AtomicU64::new(self.states),
            nodes: AtomicU64::new(self.nodes),
        };
        let result = match sources.map(|levels| self.chunks_of(levels)) {
            None => self.workers[0].start(&job),
            Some((chunks, states)) => {
                let work = |worker: &mut Worker<'a>, chunk: &Chunk| work(worker, &job, chunk);
                in_parallel(&mut self.workers, &self.chunks[chunks], states, work).map(drop)
            }
        };
        let result =
            result.and_then(|()| self.workers.iter_mut().try_for_each(|w| w.hand_in_all(&job)));
        // How far a level got before the state limit is a matter of timing, so none of it counts.
        if result == Err(Stop::StateLimit) {
            return result;
        }
        let (states, mut shards) = (job.states.into_inner() - self.states, 0);
        for worker in &mut self.workers {
            self.harvest.take_from(&mut worker.harvest);
            shards |= std::mem::take(&mut worker.outbox.shards);
        }
        (self.states, self.nodes) = (self.states + states, job.nodes.into_inner());
        result?;
        let first_chunk = self.chunks.len();
        self.store.close_level(shards, &mut self.chunks);
        if states > 0 {
            self.levels.push(Level { chunks: first_chunk..self.chunks.len(), states });
        }
        Ok(())
    }
}
