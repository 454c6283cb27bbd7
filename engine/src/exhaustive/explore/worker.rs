//! One thread's part in a level of the search.

use super::frontier::{FrontierBuffer, Job};
use super::tally::{Place, Source, Tally};
use super::visited::{Batch, Chunk, Note, VisitedSet};
use crate::exhaustive::intern::{Check, NodeId, Tables};
use crate::exhaustive::reduce::{Covered, each_combination};
use crate::exhaustive::step::{Move, State, check, with_width};
use crate::exhaustive::successors::{
    Expansion, QUIESCES, StateSpace, delay, states_in_a_block, take_turn,
};
use crate::{Findings, Stop};
use foldhash::HashSet;
use smallvec::SmallVec;

/// So many final states are remembered.
const MOST_FINALS: usize = 400_000;

#[repr(align(128))]
pub struct Worker<'a> {
    pub space: StateSpace<'a>,
    pub tally: Tally,
    pub frontier: FrontierBuffer,
    pub expansion: Expansion,
    pub moves: Vec<Move>,
    chunk: Batch,
    /// Final states that have been checked, and violate nothing.
    sound_finals: HashSet<State>,
}

impl<'a> Worker<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let (tally, frontier, expansion, moves, chunk, sound_finals) = Default::default();
        let space = StateSpace::new(tables);
        Self { space, tally, frontier, expansion, moves, chunk, sound_finals }
    }

    /// Visits the states of a chunk a few at a time, with their notes.
    pub fn each_block(
        &mut self,
        visited: &VisitedSet,
        chunk: &Chunk,
        mut visit: impl FnMut(&mut Self, &[NodeId], &[Note]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let (mut copy, width) = (std::mem::take(&mut self.chunk), self.space.tables.width());
        visited.read(chunk, &mut copy);
        let size = states_in_a_block(width);
        for (block, notes) in copy.notes.chunks(size).enumerate() {
            visit(self, &copy.rows[block * size * width..][..notes.len() * width], notes)?;
        }
        self.chunk = copy;
        Ok(())
    }

    fn each_state(
        &mut self,
        visited: &VisitedSet,
        chunk: &Chunk,
        mut visit: impl FnMut(&mut Self, &[NodeId]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let width = self.space.tables.width();
        self.each_block(visited, chunk, |worker, rows, notes| {
            (0..notes.len()).try_for_each(|at| visit(worker, &rows[at * width..][..width]))
        })
    }

    pub fn start(&mut self, job: &Job<'_>) -> Result<(), Stop> {
        let mut findings = Findings::default();
        let state = self.space.start(&mut findings);
        let source = job.source(&state);
        self.tally.note(self.space.tables, source, &findings, &|| Place::Here);
        self.frontier.add(job, &state, 0)
    }

    pub fn expand(&mut self, job: &Job<'_>, chunk: &Chunk) -> Result<(), Stop> {
        let (tables, width) = (self.space.tables, self.space.tables.width());
        self.each_block(job.visited, chunk, |worker, rows, notes| {
            let source = |at: usize| job.source(&rows[at * width..][..width]);
            let inspected = || (0..notes.len()).filter(|&at| notes[at] > 0);
            for at in inspected() {
                source(at).state[..tables.actors]
                    .iter()
                    .for_each(|&node| tables.nodes.prefetch(node));
            }
            if tables.options.max_delays.is_some() {
                (0..notes.len()).try_for_each(|at| worker.take_turn(job, source(at)))?;
            } else {
                worker.expansion.expand(&mut worker.space, rows)?;
                with_width!(width, |width| worker.take_successors(job, rows, width))?;
                for at in 0..notes.len() {
                    worker.check_finals(source(at), at)?;
                    if tables.crashes > 0 {
                        worker.take_crashes(job, source(at))?;
                    }
                }
            }
            let Self { space, tally, frontier, .. } = worker;
            for at in inspected() {
                let findings =
                    check(tables, source(at).state, Check::After(Some(usize::from(notes[at]) - 1)));
                tally.note(tables, source(at), &findings, &|| Place::Here);
            }
            frontier.count_work(&mut space.reducer.stepper.writer, job, notes.len() as u64)
        })
    }

    #[inline(always)]
    fn take_successors(
        &mut self,
        job: &Job<'_>,
        rows: &[NodeId],
        width: usize,
    ) -> Result<(), Stop> {
        let Self { space, tally, frontier, expansion, .. } = self;
        tally.cuts += expansion.cuts;
        while let Some(findings) = space.cache.invisible_findings.pop() {
            tally.note_step(space.tables, job.source(&[]), findings, || Place::Here);
        }
        for (successor, unranked, next) in expansion.successors(width) {
            let source = job.source(&rows[successor.source as usize * width..][..width]);
            let place = || Place::Successor(successor, unranked.into());
            let inspects =
                tally.note_step(space.tables, source, successor.transition.findings, place);
            tally.transitions += 1;
            frontier.add(job, next, Note::from(inspects) * (successor.actor as Note + 1))?;
        }
        Ok(())
    }

    /// Checks each final state that this state of the block covers.
    #[inline]
    fn check_finals(&mut self, source: Source<'_>, at: usize) -> Result<(), Stop> {
        let Self { space, tally, expansion, sound_finals, .. } = self;
        let entries = &expansion.entries[at * source.state.len()..][..source.state.len()];
        if entries.iter().fold(QUIESCES, |all, entry| all & entry[2]) == 0 {
            return Ok(());
        }
        if sound_finals.len() > MOST_FINALS {
            sound_finals.clear();
        }
        let mut choices = SmallVec::<[Covered; 4]>::new();
        entries
            .iter()
            .for_each(|&entry| choices.push(Covered::from_slice(space.cache.quiescent(entry))));
        each_combination(space.tables, &choices, |last| {
            if !sound_finals.contains(last) {
                let findings = check(space.tables, last, Check::Final);
                tally.note(space.tables, source, &findings, &|| Place::Final(last.into()));
                sound_finals.extend((findings.violated == 0).then(|| State::from_slice(last)));
            }
        })
    }

    #[inline(never)]
    fn take_crashes(&mut self, job: &Job<'_>, source: Source<'_>) -> Result<(), Stop> {
        for (crash, next) in self.space.crashes(source.state) {
            match next {
                Some(next) => self.take_move(job, source, crash, &next)?,
                None => self.tally.cuts += 1,
            }
        }
        Ok(())
    }

    fn take_turn(&mut self, job: &Job<'_>, source: Source<'_>) -> Result<(), Stop> {
        if self.space.moves(source.state, &mut self.moves) {
            let findings = check(self.space.tables, source.state, Check::Final);
            self.tally
                .note(self.space.tables, source, &findings, &|| Place::Final(source.state.into()));
        }
        let (taken, cuts) = take_turn(&mut self.space, source.state, &mut self.moves);
        self.tally.cuts += cuts;
        taken.map_or(Ok(()), |(taken, next)| self.take_move(job, source, taken, &next))
    }

    fn take_move(
        &mut self,
        job: &Job<'_>,
        source: Source<'_>,
        taken: Move,
        next: &[NodeId],
    ) -> Result<(), Stop> {
        let Self { space, tally, frontier, .. } = self;
        tally.transitions += 1;
        let inspects =
            tally.note_step(space.tables, source, taken.step.transition.findings, || {
                Place::Move(taken)
            });
        frontier.add(job, next, Note::from(inspects) * (taken.actor as Note + 1))
    }

    /// Adds what one more delay makes of each state of a chunk.
    pub fn delay(&mut self, job: &Job<'_>, chunk: &Chunk) -> Result<(), Stop> {
        self.each_state(job.visited, chunk, |Self { space, frontier, moves, .. }, state| {
            space.moves(state, moves);
            let next = delay(space, state, moves);
            frontier.add(job, &next, 0)?;
            frontier.count_work(&mut space.reducer.stepper.writer, job, 1)
        })
    }

    pub fn flush(&mut self, job: &Job<'_>) -> Result<(), Stop> {
        self.frontier.flush_all(&mut self.space.reducer.stepper.writer, job)
    }
}
