//! Deals a check's walks out to its instances and its threads.

use super::{Check, Mode, Phase, Plan, Tally};
use engine::WalkOptions;
use harness::Case;
use std::sync::{Mutex, PoisonError};

/// One task takes this many of an instance's walks.
const WALKS_PER_TASK: u64 = 64;

impl Check<'_> {
    /// The case that is kept here if it is of this instance, or else a new one, which takes its place.
    fn case_unless(&self, latest: &Mutex<Option<(u64, Case)>>, instance: u64) -> Case {
        let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
        latest.take_if(|(of, _)| *of != instance);
        latest.get_or_insert_with(|| (instance, self.case(instance))).1.clone()
    }

    /// The walks are numbered as in the whole family, so its shards take just the same ones.
    pub(super) fn walk_all(&self) -> Tally {
        let Plan { shard, source, walks, .. } = self.plan;
        let place = |n| (shard.task(n), shard.task(n));
        self.walk(self.plan.count(), source.count(), *walks, place)
    }

    pub(super) fn walk_some(&self, instances: &[u64]) -> Tally {
        let (count, walks) = (instances.len() as u64, self.plan.shard.share(self.plan.walks));
        self.walk(count, count, walks, |n| (n, instances[n as usize]))
    }

    /// Deals the walks out to the seats in turn, at least one to each, and takes those of `own`
    /// seats. `place` gives each of these its number and its instance.
    fn walk(
        &self,
        own: u64,
        seats: u64,
        walks: u64,
        place: impl Fn(u64) -> (u64, u64) + Sync,
    ) -> Tally {
        let walks = walks.max(seats);
        let tasks = own * walks.div_ceil(seats.max(1)).div_ceil(WALKS_PER_TASK);
        let instance_of = |task| place(task % own).1;
        let is_last = |_: &Tally| self.plan.mode == Mode::Random && tasks == own;
        // One thread takes all of an instance's tasks on one case, if that leaves enough for the others. Where
        // walks are all that an instance gets, each has one task before any has two, as a limit may stop the check.
        let threads = rayon::current_num_threads();
        let is_shared_out = self.plan.mode == Mode::Random || own < 4 * threads as u64;
        let in_a_row = if is_shared_out { 1 } else { tasks / own };
        let latest: Vec<_> = (0..threads).map(|_| Mutex::new(None)).collect();
        self.in_parallel(
            Phase::Walking,
            (tasks, in_a_row),
            instance_of,
            is_last,
            |task, instance, tally| {
                let (seat, batch) = (place(task % own).0, task / own);
                let case =
                    self.case_unless(&latest[rayon::current_thread_index().unwrap_or(0)], instance);
                if batch == 0 {
                    tally.walked += 1;
                    if self.plan.mode == Mode::Random {
                        self.classify(&case, tally);
                    }
                }
                let turns = batch * WALKS_PER_TASK..(batch + 1) * WALKS_PER_TASK;
                let numbers =
                    turns.map(|turn| turn * seats + seat).take_while(|&number| number < walks);
                let walk = |number| {
                    let mut options = WalkOptions::new(self.plan.seed, number);
                    options.max_steps = self.plan.max_steps;
                    (number, case.walk(options))
                };
                tally.add_walks(instance, numbers.map(walk), case.outline());
            },
        )
    }
}
