//! Sharing work among threads.

use crate::Stop;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Less work than this is not worth starting a thread for.
const STATES_FOR_A_THREAD: u64 = 1_000;

/// Shares out tasks that cover so many states, and returns their results in order.
pub fn in_parallel<W: Send, T: Sync, R: Send>(
    workers: &mut [W],
    tasks: &[T],
    states: u64,
    work: impl Fn(&mut W, &T) -> Result<R, Stop> + Sync,
) -> Result<Vec<R>, Stop> {
    let threads = workers.len().min(1 + (states / STATES_FOR_A_THREAD) as usize);
    let next = AtomicUsize::new(0);
    let run = |worker: &mut W| {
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
