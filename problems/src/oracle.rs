//! Ground truth about an instance, for judging protocols. No agent ever sees it.

use crate::solver::{Interrupted, Solver};
use crate::{Instance, Literal, Membership, Value, Values};
use foldhash::HashSet;
use itertools::Itertools;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Instances with more solutions, or a longer search, are asked one question at a time.
const MAX_LISTED_SOLUTIONS: usize = 256;
const MAX_LISTING_NODES: usize = 100_000;
const MAX_REMEMBERED_NOGOODS: usize = 1 << 18;
const NODES_BETWEEN_POLLS: u64 = 1024;

/// A centralised solver that remembers its answers.
pub struct Oracle {
    instance: Arc<Instance>,
    go_on: Box<dyn Fn() -> bool + Send + Sync>,
    all_solutions: OnceLock<Option<Vec<Vec<Value>>>>,
    refuted: Mutex<HashSet<Vec<Membership>>>,
}

impl Oracle {
    /// An oracle that searches for as long as it takes.
    pub fn new(instance: Arc<Instance>) -> Self {
        Self::interruptible(instance, || true)
    }

    /// An oracle whose long searches stop once `go_on` returns false.
    pub fn interruptible(
        instance: Arc<Instance>,
        go_on: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Self {
        let (all_solutions, refuted) = Default::default();
        Self { instance, go_on: Box::new(go_on), all_solutions, refuted }
    }

    /// Some solution, if there is one.
    pub fn solution(&self) -> Result<Option<Vec<Value>>, Interrupted> {
        self.extend(&[])
    }

    /// Some solution that agrees with all these literals, if there is one.
    pub fn extend(&self, literals: &[Literal]) -> Result<Option<Vec<Value>>, Interrupted> {
        if let Some(solutions) = self.all_solutions.get_or_init(|| self.list()) {
            let agrees = |s: &&Vec<Value>| literals.iter().all(|&(x, value)| s[x.index()] == value);
            return Ok(solutions.iter().find(agrees).cloned());
        }
        self.search(&literals.iter().map(|&(x, value)| (x, Values::one(value))).collect_vec())
    }

    /// Some solution whose values are in all these sets, if there is one.
    pub fn within(&self, sets: &[Membership]) -> Result<Option<Vec<Value>>, Interrupted> {
        if let Some(solutions) = self.all_solutions.get_or_init(|| self.list()) {
            let agrees = |s: &&Vec<Value>| sets.iter().all(|(x, set)| set.contains(s[x.index()]));
            return Ok(solutions.iter().find(agrees).cloned());
        }
        self.search(sets)
    }

    fn search(&self, sets: &[Membership]) -> Result<Option<Vec<Value>>, Interrupted> {
        let refuted = || self.refuted.lock().unwrap_or_else(PoisonError::into_inner);
        if refuted().contains(sets) {
            return Ok(None);
        }
        let mut solution = None;
        Solver::new(&self.instance, sets).run(self.poller(), |values| {
            solution = Some(values);
            ControlFlow::Break(())
        })?;
        if solution.is_none() {
            let mut refuted = refuted();
            if refuted.len() == MAX_REMEMBERED_NOGOODS {
                refuted.clear();
            }
            refuted.insert(sets.to_vec());
        }
        Ok(solution)
    }

    /// The number of solutions.
    pub fn count(&self) -> Result<u64, Interrupted> {
        let mut count = 0;
        Solver::new(&self.instance, &[]).run(self.poller(), |_| {
            count += 1;
            ControlFlow::Continue(())
        })?;
        Ok(count)
    }

    fn poller(&self) -> impl FnMut() -> bool {
        let mut nodes = 0u64;
        move || {
            nodes += 1;
            !nodes.is_multiple_of(NODES_BETWEEN_POLLS) || (self.go_on)()
        }
    }

    fn list(&self) -> Option<Vec<Vec<Value>>> {
        let (mut solutions, mut nodes, mut go_on) =
            (Vec::new(), 0..MAX_LISTING_NODES, self.poller());
        let search = Solver::new(&self.instance, &[]).run(
            || nodes.next().is_some() && go_on(),
            |values| {
                solutions.push(values);
                match solutions.len() {
                    ..=MAX_LISTED_SOLUTIONS => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(()),
                }
            },
        );
        (search.is_ok() && solutions.len() <= MAX_LISTED_SOLUTIONS).then_some(solutions)
    }
}
