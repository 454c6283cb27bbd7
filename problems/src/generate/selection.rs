//! The instances of a family that are solvable, or those that are not.

use super::sequence::{History, Sequence};
use super::tables::{Size, Tables};
use crate::Error;
use crate::solver::Solver;
use foldhash::HashSet;
use rand::Rng;
use std::fmt;
use std::ops::ControlFlow;

/// Random instances are all found at once, so their number has a limit.
const MAX_SELECTED: u64 = 10_000_000;

/// So many attempts at an instance leave its kind to chance. Later ones are edited to be of it.
const UNEDITED_ATTEMPTS: u32 = 16;
/// After so many rounds of [`Tables::tighten`], even the largest constraint forbids every tuple.
const MOST_TIGHTENINGS: u8 = 200;
/// The search for one instance gives up after this many times the attempts of one stage.
const MOST_STAGES: u32 = 16;

/// A size with no more instances than this is drawn from until each has been seen.
const SMALL_SIZE: u64 = 1 << 20;
/// With so many even draws for each instance, the chance of missing a given one is e^-64.
const DRAWS_FOR_EACH: u32 = 64;

/// An instance that the solver does not decide in so many nodes is of neither kind.
const MOST_NODES: u32 = 100_000;
const NODES_BETWEEN_POLLS: u32 = 256;

pub(super) enum Selection {
    /// From every instance of a size. For each run of 64: how many were kept before it, and which of
    /// its own are.
    Numbered {
        size: Size,
        runs: Vec<(u64, u64)>,
    },
    Drawn {
        sequence: Sequence,
        is_solvable: bool,
        recipes: Vec<Recipe>,
    },
}

/// How to draw an instance again without the solver.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    attempt: u32,
    edits: u8,
    is_repeat: bool,
}

impl fmt::Debug for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Selection").field("count", &self.count()).finish()
    }
}

impl Selection {
    /// Every instance of this size and kind, in the order of [`Tables::numbered`].
    pub fn of_all(size: Size, wish: Wish<'_>) -> Result<Self, Error> {
        wish.known_count(size)?;
        let (assignments, all) = (Tables::assignments(size), size.instances());
        let (mut runs, mut before) = (Vec::new(), 0);
        for first in (0..all).step_by(64) {
            wish.poll()?;
            let is_solvable = |number: u64| assignments.iter().any(|tuples| number & tuples == 0);
            let kept = (first..all.min(first + 64)).filter(|&n| is_solvable(n) == wish.is_solvable);
            let kept = kept.fold(0u64, |bits, number| bits | 1 << (number - first));
            runs.push((before, kept));
            before += u64::from(kept.count_ones());
        }
        Ok(Self::Numbered { size, runs })
    }

    /// So many random instances of this kind, or in a distinct sequence all that there are.
    pub fn of_random(sequence: &Sequence, count: u64, wish: Wish<'_>) -> Result<Self, Error> {
        let known = wish.known_count(sequence.size)?.filter(|_| sequence.is_distinct());
        let count = count.min(sequence.length()).min(known.unwrap_or(u64::MAX));
        if count > MAX_SELECTED {
            return Err(Error::new(format!(
                "{count} {} instances are over the limit of {MAX_SELECTED}",
                wish.kind()
            )));
        }
        let population = Some(known.unwrap_or(sequence.length())).filter(|&n| n <= SMALL_SIZE);
        let mut finder = Finder {
            sequence,
            wish,
            most_attempts: MOST_STAGES * sequence.attempts_in_a_stage()
                + DRAWS_FOR_EACH * population.unwrap_or(0) as u32,
            history: History::default(),
            others: HashSet::default(),
        };
        let mut recipes = Vec::new();
        while (recipes.len() as u64) < count
            && let Some(recipe) = finder.find(recipes.len() as u64)?
        {
            recipes.push(recipe);
        }
        Ok(Self::Drawn { sequence: sequence.clone(), is_solvable: wish.is_solvable, recipes })
    }

    pub fn count(&self) -> u64 {
        match self {
            Self::Numbered { runs, .. } => {
                runs.last().map_or(0, |&(before, kept)| before + u64::from(kept.count_ones()))
            }
            Self::Drawn { recipes, .. } => recipes.len() as u64,
        }
    }

    pub fn get(&self, index: u64) -> Tables {
        assert!(index < self.count(), "the family has no instance {index}");
        match self {
            Self::Numbered { size, runs } => {
                let run = runs.partition_point(|&(before, _)| before <= index) - 1;
                let (before, kept) = runs[run];
                let rest = (before..index).fold(kept, |bits, _| bits & (bits - 1));
                Tables::numbered(*size, run as u64 * 64 + u64::from(rest.trailing_zeros()))
            }
            Self::Drawn { sequence, is_solvable, recipes } => {
                let Recipe { attempt, edits, .. } = recipes[index as usize];
                let (mut tables, mut rng) = sequence.attempt(index, attempt);
                (0..edits).for_each(|_| edit(&mut tables, *is_solvable, &mut rng));
                tables
            }
        }
    }

    pub fn is_repeat(&self, index: u64) -> bool {
        matches!(self, Self::Drawn { recipes, .. } if recipes[index as usize].is_repeat)
    }
}

/// Brings an instance nearer to being solvable, or to being unsolvable.
fn edit(tables: &mut Tables, is_solvable: bool, rng: &mut impl Rng) {
    if is_solvable { tables.plant_solution(rng) } else { tables.tighten(rng) }
}

/// The kind of instance that is asked for, and for how long.
#[derive(Clone, Copy)]
pub(super) struct Wish<'a> {
    pub is_solvable: bool,
    pub keep_going: &'a dyn Fn() -> bool,
}

impl Wish<'_> {
    fn kind(self) -> &'static str {
        if self.is_solvable { "solvable" } else { "unsolvable" }
    }

    fn stopped(self) -> Error {
        Error::new(format!("the search for {} instances was stopped", self.kind()))
    }

    fn poll(self) -> Result<(), Error> {
        if (self.keep_going)() { Ok(()) } else { Err(self.stopped()) }
    }

    /// How many instances of the size are of this kind, where a formula says. Any other size has some
    /// of both kinds. It is an error if there is none.
    fn known_count(self, size: Size) -> Result<Option<u64>, Error> {
        let (all, pairs) = (size.instances(), size.pairs() as u64);
        let (solvable, unsolvable) = match (size.domain, size.constrained) {
            (0, _) => (0, all),
            (_, Some(0)) => (all, 0),
            (1, None) => (1, all - 1),
            (1, Some(_)) => (0, all),
            // With one constraint at most, it must forbid every tuple.
            (_, constrained) if pairs <= 1 || constrained == Some(1) => (all - pairs, pairs),
            _ => return Ok(None),
        };
        match if self.is_solvable { solvable } else { unsolvable } {
            0 => Err(Error::new(format!("no instance with {size} is {}", self.kind()))),
            count => Ok(Some(count)),
        }
    }

    /// Whether the solver shows that the instance is of this kind.
    fn is_met_by(self, tables: &Tables) -> Result<bool, Error> {
        self.poll()?;
        let (mut nodes, mut has_solution) = (0, false);
        let go_on = || {
            nodes += 1;
            nodes < MOST_NODES && (nodes % NODES_BETWEEN_POLLS != 0 || (self.keep_going)())
        };
        let search = Solver::new(&tables.instance(), &[]).run(go_on, |_| {
            has_solution = true;
            ControlFlow::Break(())
        });
        match search {
            Ok(()) => Ok(has_solution == self.is_solvable),
            Err(_) if nodes == MOST_NODES => Ok(false),
            Err(_) => Err(self.stopped()),
        }
    }
}

/// Finds the random instances of one kind, in order.
struct Finder<'a> {
    sequence: &'a Sequence,
    wish: Wish<'a>,
    most_attempts: u32,
    history: History,
    /// In a distinct sequence of a small size, the instances drawn that are not of the kind.
    others: HashSet<[u64; 2]>,
}

impl Finder<'_> {
    /// The next instance, or `None` once every instance of the size has been seen.
    fn find(&mut self, index: u64) -> Result<Option<Recipe>, Error> {
        for attempt in 0..self.most_attempts {
            if index + self.others.len() as u64 == self.sequence.length() {
                return Ok(None);
            }
            if let Some((tables, edits)) = self.draw(index, attempt)?
                && let Some(is_repeat) = self.sequence.take(&mut self.history, &tables, attempt)
            {
                return Ok(Some(Recipe { attempt, edits, is_repeat }));
            }
        }
        Err(Error::new(format!(
            "{} instances with {} are too rare or too hard to decide: \
             after the first {index}, {} draws gave no more",
            self.wish.kind(),
            self.sequence.size,
            self.most_attempts
        )))
    }

    /// One attempt's instance and its number of edits, if it is of the kind.
    fn draw(&mut self, index: u64, attempt: u32) -> Result<Option<(Tables, u8)>, Error> {
        let Self { sequence, wish, history, others, .. } = self;
        let (mut tables, mut rng) = sequence.attempt(index, attempt);
        let (fingerprint, is_small) = (tables.fingerprint(), sequence.length() <= SMALL_SIZE);
        if sequence.is_distinct() && history.has(fingerprint) {
            return wish.poll().map(|()| None);
        }
        if !others.contains(&fingerprint) && wish.is_met_by(&tables)? {
            return Ok(Some((tables, 0)));
        }
        others.extend(is_small.then_some(fingerprint));
        let most_edits = match wish.is_solvable {
            _ if attempt < UNEDITED_ATTEMPTS.min(sequence.attempts_in_a_stage() - 1) => 0,
            true => 1,
            false if tables.forbids_something() => MOST_TIGHTENINGS,
            false => 0,
        };
        for edits in 1..=most_edits {
            edit(&mut tables, wish.is_solvable, &mut rng);
            if !(is_small && others.contains(&tables.fingerprint())) && wish.is_met_by(&tables)? {
                return Ok(Some((tables, edits)));
            }
        }
        wish.poll().map(|()| None)
    }
}
