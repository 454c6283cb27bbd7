//! The search loop. It goes level by level, and shares each large level among the threads.

use super::frontier::Job;
use super::parallel::in_parallel;
use super::tally::Tally;
use super::visited::{Chunk, VisitedSet};
use super::worker::Worker;
use crate::Stop;
use crate::exhaustive::intern::Tables;
use std::ops::Range;
use std::sync::atomic::AtomicU64;

const NARROW_LEVEL: u64 = 3_000;

/// The states that were first reached in the same number of steps.
pub struct Level {
    pub chunks: Range<usize>,
    pub states: u64,
}

pub struct Search<'a> {
    pub tables: &'a Tables<'a>,
    pub visited: VisitedSet,
    pub workers: Vec<Worker<'a>>,
    pub chunks: Vec<Chunk>,
    pub levels: Vec<Level>,
    /// How many of the levels have been expanded, and how many states all of them have.
    pub expanded: usize,
    pub states: u64,
    nodes: u64,
    pub tally: Tally,
    /// The most delays for which every schedule has been covered.
    pub delays: Option<u32>,
}

impl<'a> Search<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let (chunks, levels, expanded, states, nodes, tally, delays) = Default::default();
        let workers = (0..tables.options.threads.max(1)).map(|_| Worker::new(tables)).collect();
        let visited = VisitedSet::new(tables.width());
        Self { tables, visited, workers, chunks, levels, expanded, states, nodes, tally, delays }
    }

    pub fn run(&mut self) -> Result<(), Stop> {
        let result = self.explore();
        self.visited.seal();
        result
    }

    fn explore(&mut self) -> Result<(), Stop> {
        let options = self.tables.options;
        self.gather(None, Worker::expand)?;
        let mut first_of_round = 0;
        loop {
            while self.expanded < self.levels.len() {
                if options.until_violated.is_some_and(|p| self.tally.findings.is_violated(p)) {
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
            tables: self.tables,
            visited: &self.visited,
            level: self.expanded,
            settled: self.tally.findings.violated,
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
        let result = result.and_then(|()| self.workers.iter_mut().try_for_each(|w| w.flush(&job)));
        // How far a level got before the state limit is a matter of timing, so none of it counts.
        if result == Err(Stop::StateLimit) {
            return result;
        }
        let (states, mut shards) = (job.states.into_inner() - self.states, 0);
        for worker in &mut self.workers {
            self.tally.take_from(&mut worker.tally);
            shards |= std::mem::take(&mut worker.frontier.shards);
        }
        (self.states, self.nodes) = (self.states + states, job.nodes.into_inner());
        result?;
        let first_chunk = self.chunks.len();
        self.visited.close_level(shards, &mut self.chunks);
        if states > 0 {
            self.levels.push(Level { chunks: first_chunk..self.chunks.len(), states });
        }
        Ok(())
    }
}
