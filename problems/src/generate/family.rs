//! Families of binary instances, each addressed by an index.

use super::selection::{Selection, Wish};
use super::sequence::{Sequence, Wanted};
use super::tables::{Size, Tables};
use crate::instance::check_size;
use crate::{Error, Instance};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// An all-instances family has 2^tuples members; this is the most tuples it may range over.
const MAX_ENUMERATED_TUPLES: u64 = 24;

/// The most tuples that a random instance may range over.
const MAX_RANDOM_TUPLES: u64 = 10_000_000;

/// A numbered set of instances of one size.
#[derive(Clone, Debug)]
pub struct Family {
    size: Size,
    count: u64,
    /// With none, it has every instance of the size.
    random: Option<Sequence>,
    /// What [`Self::only`] has put in the place of those instances.
    selection: Option<Arc<Selection>>,
}

impl Family {
    fn new(agents: usize, domain: usize, count: u64, seed: Option<u64>) -> Self {
        let size = Size { agents, domain, constrained: None };
        let random = seed.map(|seed| Sequence::new(size, seed, Wanted::Any));
        Self { size, count, random, selection: None }
    }

    /// Every binary instance of this size, with no merging of lookalikes.
    pub fn all(agents: usize, domain: usize) -> Result<Self, Error> {
        match tuples(agents, domain)? {
            tuples @ ..=MAX_ENUMERATED_TUPLES => Ok(Self::new(agents, domain, 1 << tuples, None)),
            tuples => Err(Error::new(format!(
                "{agents} agents with {domain} values have 2^{tuples} binary instances; \
                 the limit is 2^{MAX_ENUMERATED_TUPLES}"
            ))),
        }
    }

    /// Seeded random instances. Each draws its own density and tightness, so the family runs from
    /// loose to unsolvable. They are independent, so small ones repeat and many are trivial.
    pub fn random(agents: usize, domain: usize, count: u64, seed: u64) -> Result<Self, Error> {
        match tuples(agents, domain)? {
            ..=MAX_RANDOM_TUPLES => Ok(Self::new(agents, domain, count, Some(seed))),
            tuples => Err(Error::new(format!(
                "{agents} agents with {domain} values make {tuples} tuples an instance; \
                 the limit is {MAX_RANDOM_TUPLES}"
            ))),
        }
    }

    /// The same number of random instances, each with a constraint on exactly so many pairs of
    /// variables. Every constraint that forbids something is as likely as any other.
    pub fn on_pairs(self, pairs: usize) -> Result<Self, Error> {
        match self.size.pairs() {
            _ if pairs > 0 && self.size.domain == 0 => {
                Err(Error::new("variables with no values have no tuple to forbid"))
            }
            all if pairs <= all => {
                let size = Size { constrained: Some(pairs), ..self.size };
                let random = self.random.map(|old| Sequence::new(size, old.seed, old.wanted));
                Ok(Self { size, random, selection: None, ..self })
            }
            all => Err(Error::new(format!("{} agents make only {all} pairs", self.size.agents))),
        }
    }

    /// The same kind of random instances, with no repeats, and so no more than there are.
    ///
    /// Nine in ten are drawn again until they call for backtracking: if each variable in turn takes its
    /// first value that suits the earlier ones, one is left with none. Where chance seldom brings such
    /// a dead end, one is planted. Once a small size has no more of them, any new instance will do.
    /// A family starts with the same instances, however many it has.
    pub fn distinct(self) -> Self {
        self.wanting(Wanted::DeadEnd)
    }

    /// As [`Self::distinct`], with your own test of whether an instance calls for backtracking. It
    /// must give one answer for one instance.
    pub fn distinct_by(self, test: impl Fn(Instance) -> bool + Send + Sync + 'static) -> Self {
        self.wanting(Wanted::Passing(Arc::new(AssertUnwindSafe(Box::new(test)))))
    }

    fn wanting(self, wanted: Wanted) -> Self {
        let random = self.random.map(|old| Sequence::new(self.size, old.seed, wanted));
        Self { random, selection: None, ..self }
    }

    /// Narrows the family to solvable instances, or to unsolvable ones. Call it last: any later
    /// method that shapes the family, this one included, starts again from both kinds.
    ///
    /// [`Self::all`] keeps those of the kind, in order. A random family keeps its count and its other
    /// promises, though a distinct one has no more instances than there are of the kind. Where 16
    /// draws (fewer at large sizes) do not bring the kind, a solution is planted, or the constraints
    /// are tightened until there is none, so the sample is not uniform. The solver confirms each
    /// random instance, and passes over any that it cannot decide in 100,000 nodes.
    ///
    /// All the instances are found before this returns, and `keep_going` is asked all the while.
    ///
    /// # Errors
    ///
    /// If the size has no instance of the kind, if a bounded number of draws brings no further one,
    /// if over 10 million random ones are asked for, or if `keep_going` returns false.
    pub fn only(
        self,
        is_solvable: bool,
        keep_going: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let wish = Wish { is_solvable, keep_going: &keep_going };
        let selection = match &self.random {
            None => Selection::of_all(Size { constrained: None, ..self.size }, wish)?,
            Some(sequence) => Selection::of_random(sequence, self.count, wish)?,
        };
        Ok(Self { selection: Some(Arc::new(selection)), ..self })
    }

    /// The number of instances.
    pub fn count(&self) -> u64 {
        match &self.selection {
            Some(selection) => selection.count(),
            None => self.count.min(self.random.as_ref().map_or(u64::MAX, Sequence::length)),
        }
    }

    /// The instance with this index, which is below [`Self::count`].
    pub fn instance(&self, index: u64) -> Instance {
        match (&self.selection, &self.random) {
            (Some(selection), _) => selection.get(index).instance(),
            (None, None) => Tables::numbered(self.size, index).instance(),
            (None, Some(sequence)) => sequence.get(index).instance(),
        }
    }

    /// Whether the instance with this index is the same as an earlier one.
    pub fn is_repeat(&self, index: u64) -> bool {
        match &self.selection {
            Some(selection) => selection.is_repeat(index),
            None => self.random.as_ref().is_some_and(|sequence| sequence.is_repeat(index)),
        }
    }
}

fn tuples(agents: usize, domain: usize) -> Result<u64, Error> {
    check_size(agents, domain)?;
    let (agents, domain) = (agents as u64, domain as u64);
    Ok(agents * (agents - 1) / 2 * domain * domain)
}
