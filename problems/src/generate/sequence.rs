//! The random instances of one seed, in order.

use super::tables::{Size, Tables};
use crate::Instance;
use foldhash::HashSet;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};

/// One instance in so many need not call for backtracking, as a protocol must solve easy ones too.
const ONE_EASY_IN: u64 = 10;

/// Each [`Stage`] but the last makes this many attempts, or fewer if they would draw more tuples.
const ATTEMPTS: usize = 128;
const TUPLES_FOR_ATTEMPTS: usize = 100_000;

/// After so many searches in vain for a hard instance, only one instance in ten gets a search.
const MISSES: u64 = 8;

/// A test gives one answer for one instance, so a panic cannot leave it half changed.
type Test = AssertUnwindSafe<Box<dyn Fn(Instance) -> bool + Send + Sync>>;

/// Which instances are preferred.
#[derive(Clone)]
pub(super) enum Wanted {
    /// Any, even one that has been drawn before.
    Any,
    /// New ones in which taking first values in turn leads to a dead end.
    DeadEnd,
    /// New ones that pass this test.
    Passing(Arc<Test>),
}

/// How the attempts at one instance draw it, from the first to the last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// A dead end is left to chance.
    Plain,
    Planted,
    /// The size is running out of instances, and the rest are too rare for the usual draw.
    EvenAndPlanted,
    /// Any new instance will do.
    Even,
}

#[derive(Clone)]
pub(super) struct Sequence {
    pub size: Size,
    pub seed: u64,
    pub wanted: Wanted,
    /// Whether an instance is new depends on all before it, so they are settled in order, when needed.
    settled: Arc<Mutex<Settled>>,
}

#[derive(Default)]
struct Settled {
    history: History,
    /// For each instance so far, the attempt that gave it, and whether it repeats an earlier one.
    instances: Vec<(u32, bool)>,
}

/// What the choice of the next instance needs to know of those before it.
#[derive(Default)]
pub(super) struct History {
    count: u64,
    fingerprints: HashSet<[u64; 2]>,
    misses: u64,
}

impl History {
    pub fn has(&self, fingerprint: [u64; 2]) -> bool {
        self.fingerprints.contains(&fingerprint)
    }
}

impl fmt::Debug for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sequence");
        fields.field("seed", &self.seed).field("is_distinct", &self.is_distinct()).finish()
    }
}

impl Sequence {
    pub fn new(size: Size, seed: u64, wanted: Wanted) -> Self {
        Self { size, seed, wanted, settled: Arc::default() }
    }

    pub fn is_distinct(&self) -> bool {
        !matches!(self.wanted, Wanted::Any)
    }

    pub fn length(&self) -> u64 {
        if self.is_distinct() { self.size.instances() } else { u64::MAX }
    }

    pub fn get(&self, index: u64) -> Tables {
        self.attempt(index, if self.is_distinct() { self.settle(index).0 } else { 0 }).0
    }

    pub fn is_repeat(&self, index: u64) -> bool {
        !self.is_distinct() && self.settle(index).1
    }

    fn settle(&self, index: u64) -> (u32, bool) {
        assert!(index < self.length(), "the family has no instance {index}");
        let mut settled = self.settled.lock().unwrap_or_else(PoisonError::into_inner);
        while settled.instances.len() as u64 <= index {
            self.settle_next(&mut settled);
        }
        settled.instances[index as usize]
    }

    fn settle_next(&self, Settled { history, instances }: &mut Settled) {
        let index = history.count;
        instances.extend((0..).find_map(|attempt| {
            let is_repeat = self.take(history, &self.attempt(index, attempt).0, attempt)?;
            Some((attempt, is_repeat))
        }));
    }

    /// Makes what an attempt drew the next instance, if it is wanted, and then says whether it
    /// repeats an earlier one.
    pub fn take(&self, history: &mut History, tables: &Tables, attempt: u32) -> Option<bool> {
        let History { count, fingerprints, misses } = history;
        let insists =
            !(*count + 1).is_multiple_of(ONE_EASY_IN) && *misses < MISSES + *count / ONE_EASY_IN;
        let (fingerprint, is_last) = (tables.fingerprint(), self.stage(attempt) == Stage::Even);
        let is_new = !fingerprints.contains(&fingerprint);
        let is_taken = match &self.wanted {
            Wanted::Any => true,
            _ if !is_new || !insists || is_last => is_new,
            Wanted::DeadEnd => tables.needs_backtracking(),
            Wanted::Passing(test) => test.0(tables.instance()),
        };
        is_taken.then(|| {
            fingerprints.insert(fingerprint);
            *misses += u64::from(insists && is_last);
            *count += 1;
            !is_new
        })
    }

    pub fn attempts_in_a_stage(&self) -> u32 {
        (TUPLES_FOR_ATTEMPTS / self.size.tuples().max(1)).clamp(1, ATTEMPTS) as u32
    }

    fn stage(&self, attempt: u32) -> Stage {
        match attempt / self.attempts_in_a_stage() {
            0 => Stage::Plain,
            1 => Stage::Planted,
            2 => Stage::EvenAndPlanted,
            _ => Stage::Even,
        }
    }

    /// What one attempt at an instance draws, and the rest of its random numbers.
    pub fn attempt(&self, index: u64, attempt: u32) -> (Tables, ChaCha8Rng) {
        let (mut rng, stage) = (ChaCha8Rng::seed_from_u64(self.seed), self.stage(attempt));
        rng.set_stream(index ^ u64::from(attempt) << 32);
        let mut tables = match stage {
            Stage::Plain | Stage::Planted => Tables::draw(self.size, &mut rng),
            Stage::EvenAndPlanted | Stage::Even => Tables::draw_evenly(self.size, &mut rng),
        };
        if matches!(stage, Stage::Planted | Stage::EvenAndPlanted) {
            tables.plant_dead_end(&mut rng);
        }
        (tables, rng)
    }
}
