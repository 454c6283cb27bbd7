//! A **region** is some of the states, numbered, with the steps between them worked out anew.

use super::scc::{COUNTED, Graph};
use crate::Stop;
use crate::exhaustive::explore::{Chunk, Search, Worker, in_parallel};
use crate::exhaustive::intern::{NodeId, hash};
use crate::exhaustive::successors::states_in_a_block;
use hashbrown::HashTable;

/// Its states have no turn.
pub struct Region {
    actors: usize,
    rows: Vec<NodeId>,
    index: HashTable<u32>,
    /// For each state, the first level that gave rise to it.
    pub levels: Vec<u32>,
}

impl Region {
    pub fn len(&self) -> usize {
        self.levels.len()
    }

    pub fn state(&self, number: u32) -> &[NodeId] {
        &self.rows[number as usize * self.actors..][..self.actors]
    }

    pub fn find(&self, state: &[NodeId]) -> Option<u32> {
        self.index.find(hash(state), |&number| self.state(number) == state).copied()
    }

    fn add(&mut self, state: &[NodeId], level: u32) {
        if self.find(state).is_none() {
            let (rows, actors) = (&self.rows, self.actors);
            let rehash = |&number: &u32| hash(&rows[number as usize * actors..][..actors]);
            self.index.insert_unique(hash(state), self.levels.len() as u32, rehash);
            self.rows.extend_from_slice(state);
            self.levels.push(level);
        }
    }

    /// The states that `choose` adds for each block of expanded ones. Each worker is lent its own
    /// element of `scratch`.
    pub fn collect<'a, S: Send>(
        search: &mut Search<'a>,
        scratch: &mut [S],
        choose: impl Fn(
            &mut Worker<'a>,
            &mut S,
            &[NodeId],
            &mut dyn FnMut(&[NodeId]),
        ) -> Result<(), Stop>
        + Sync,
    ) -> Result<Self, Stop> {
        let (actors, visited, budget) =
            (search.tables.actors, &search.visited, search.tables.budget);
        let tasks: Vec<(u32, &Chunk)> = (0..)
            .zip(&search.levels[..search.expanded])
            .flat_map(|(n, level)| search.chunks[level.chunks.clone()].iter().map(move |c| (n, c)))
            .collect();
        let sift = |(worker, own): &mut (&mut Worker<'a>, &mut S),
                    &(level, chunk): &(u32, &Chunk)| {
            let mut chosen = Vec::new();
            worker.each_block(visited, chunk, |worker, rows, _| {
                choose(worker, own, rows, &mut |state| chosen.extend_from_slice(state))
            })?;
            budget.poll().map(|()| (level, chosen))
        };
        let mut workers: Vec<_> = search.workers.iter_mut().zip(scratch).collect();
        let parts = in_parallel(&mut workers, &tasks, search.states, sift)?;
        let count: usize = parts.iter().map(|part| part.1.len() / actors).sum();
        if count >= COUNTED as usize {
            return Err(Stop::StateLimit);
        }
        budget.afford_if_large(count * 12)?;
        let (rows, levels, index) = (Vec::new(), Vec::new(), HashTable::with_capacity(count));
        let mut region = Self { actors, rows, index, levels };
        for (level, rows) in parts.into_iter().filter(|part| !part.1.is_empty()) {
            rows.chunks_exact(actors).for_each(|state| region.add(state, level));
            budget.poll()?;
        }
        Ok(region)
    }

    /// The graph with the edges that `connect` adds for each block of these states. It numbers
    /// their sources within the block.
    pub fn graph<'a>(
        &self,
        search: &mut Search<'a>,
        connect: impl Fn(&mut Worker<'a>, &[NodeId], &mut Vec<(u32, u32)>) -> Result<(), Stop> + Sync,
    ) -> Result<Graph, Stop> {
        let budget = search.tables.budget;
        let work = |worker: &mut Worker<'a>, rows: &&[NodeId]| {
            let mut edges = Vec::new();
            connect(worker, rows, &mut edges)?;
            budget.poll().map(|()| Graph::from_pairs(rows.len() / self.actors, edges))
        };
        let blocks: Vec<_> =
            self.rows.chunks(states_in_a_block(self.actors) * self.actors).collect();
        let mut graph = Graph { starts: vec![0], edges: Vec::new() };
        for part in in_parallel(&mut search.workers, &blocks, self.len() as u64, work)? {
            graph.starts.extend(part.starts[1..].iter().map(|end| graph.edges.len() + end));
            graph.edges.extend(part.edges);
            budget.poll()?;
        }
        Ok(graph)
    }
}
