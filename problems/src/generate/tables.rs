//! A binary instance as one flag for each tuple of each pair of variables, and how to draw one.

use crate::{Constraint, Instance, Polarity, Value, VarId, Variable};
use itertools::Itertools;
use rand::Rng;
use rand::seq::IndexedRandom;
use smallvec::smallvec;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The chance that a round of tightening forbids a tuple.
const TIGHTENING: f64 = 0.125;

#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub agents: usize,
    pub domain: usize,
    /// How many pairs have a constraint, if that is fixed.
    pub constrained: Option<usize>,
}

impl Size {
    pub fn pairs(self) -> usize {
        self.agents * (self.agents - 1) / 2
    }

    fn table(self) -> usize {
        self.domain * self.domain
    }

    pub fn tuples(self) -> usize {
        self.pairs() * self.table()
    }

    /// How many different instances there are, or `u64::MAX` if there are more.
    pub fn instances(self) -> u64 {
        let subsets = |items: usize| 2u64.saturating_pow(items.min(64) as u32);
        let Some(constrained) = self.constrained else { return subsets(self.tuples()) };
        let (pairs, chosen) = (self.pairs() as u128, constrained as u128);
        let graphs = (0..chosen.min(pairs - chosen)).try_fold(1u64, |ways, taken| {
            u64::try_from(u128::from(ways) * (pairs - taken) / (taken + 1)).ok()
        });
        let tables = (subsets(self.table()) - 1).saturating_pow(constrained.min(64) as u32);
        graphs.unwrap_or(u64::MAX).saturating_mul(tables)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let some = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let (agents, values) = (some(self.agents, "agent"), some(self.domain, "value"));
        match self.constrained {
            None => write!(f, "{agents} and {values}"),
            Some(pairs) => write!(f, "{agents}, {values} and {}", some(pairs, "constraint")),
        }
    }
}

pub(super) struct Tables {
    size: Size,
    /// By pair, then by the earlier variable's value, then by the later one's.
    forbidden: Vec<bool>,
}

impl Tables {
    /// The instance whose flags are the bits of this number.
    pub fn numbered(size: Size, number: u64) -> Self {
        Self { size, forbidden: (0..size.tuples()).map(|bit| number >> bit & 1 == 1).collect() }
    }

    /// For each complete assignment, the number of the instance that forbids just its tuples. It is a
    /// solution of each instance whose number shares no bit with that one.
    pub fn assignments(size: Size) -> Vec<u64> {
        let tables = Self::numbered(size, 0);
        let number = |values: Vec<usize>| {
            let tuples = values.into_iter().enumerate().tuple_combinations();
            tuples.fold(0, |number, (earlier, later)| number | 1 << tables.place(earlier, later))
        };
        (0..size.agents).map(|_| 0..size.domain).multi_cartesian_product().map(number).collect()
    }

    /// Draws a density and a tightness first, unless the number of constraints is fixed.
    pub fn draw(size: Size, rng: &mut impl Rng) -> Self {
        if size.constrained.is_some() {
            return Self::draw_evenly(size, rng);
        }
        let (density, tightness) = (rng.random_range(0.3..0.8), rng.random_range(0.15..0.65));
        let mut forbidden = vec![false; size.tuples()];
        for table in forbidden.chunks_mut(size.table().max(1)) {
            if rng.random_bool(density) {
                table.fill_with(|| rng.random_bool(tightness));
            }
        }
        Self { size, forbidden }
    }

    /// Every instance of the size is as likely as any other.
    pub fn draw_evenly(size: Size, rng: &mut impl Rng) -> Self {
        let mut forbidden = vec![false; size.tuples()];
        let Some(constrained) = size.constrained else {
            forbidden.fill_with(|| rng.random());
            return Self { size, forbidden };
        };
        for pair in rand::seq::index::sample(rng, size.pairs(), constrained) {
            let table = &mut forbidden[pair * size.table()..][..size.table()];
            while !table.contains(&true) {
                table.fill_with(|| rng.random());
            }
        }
        Self { size, forbidden }
    }

    /// Where the table of an earlier and a later variable starts.
    fn start(&self, earlier: usize, later: usize) -> usize {
        let pairs_before = earlier * (2 * self.size.agents - earlier - 1) / 2;
        (pairs_before + later - earlier - 1) * self.size.table()
    }

    fn place(&self, (earlier, its): (usize, usize), (later, value): (usize, usize)) -> usize {
        self.start(earlier, later) + its * self.size.domain + value
    }

    fn suits(&self, values: &[usize], value: usize) -> bool {
        let next = (values.len(), value);
        values.iter().copied().enumerate().all(|literal| !self.forbidden[self.place(literal, next)])
    }

    /// Each variable in turn takes its first value that suits the earlier ones, until one has none.
    fn greedy_values(&self) -> Vec<usize> {
        let mut values = Vec::new();
        while values.len() < self.size.agents
            && let Some(value) = (0..self.size.domain).find(|&value| self.suits(&values, value))
        {
            values.push(value);
        }
        values
    }

    /// Whether taking first values in turn leads to a dead end.
    pub fn needs_backtracking(&self) -> bool {
        self.greedy_values().len() < self.size.agents
    }

    /// Makes a dead end, if there is none, by forbidding more tuples of the constraints that one
    /// variable already has with earlier ones.
    pub fn plant_dead_end(&mut self, rng: &mut impl Rng) {
        let values = self.greedy_values();
        let is_constrained = |&(earlier, later): &(usize, usize)| {
            self.forbidden[self.start(earlier, later)..][..self.size.table()].contains(&true)
        };
        let pairs = (0..self.size.agents).tuple_combinations().filter(is_constrained).collect_vec();
        let Some(&(_, stuck)) = pairs.choose(rng).filter(|_| values.len() == self.size.agents)
        else {
            return;
        };
        let culprits = pairs.iter().filter(|pair| pair.1 == stuck).map(|pair| pair.0).collect_vec();
        for value in 0..self.size.domain {
            if self.suits(&values[..stuck], value)
                && let Some(&culprit) = culprits.choose(rng)
            {
                let place = self.place((culprit, values[culprit]), (stuck, value));
                self.forbidden[place] = true;
            }
        }
    }

    /// Allows each tuple of a random assignment. If the number of constraints is fixed, one that is
    /// left empty forbids another tuple instead, so there must then be two values or more.
    pub fn plant_solution(&mut self, rng: &mut impl Rng) {
        let size = self.size;
        let values = (0..size.agents).map(|_| rng.random_range(0..size.domain)).collect_vec();
        let tables = self.forbidden.chunks_mut(size.table());
        for ((earlier, later), table) in values.iter().tuple_combinations().zip(tables) {
            let tuple = earlier * size.domain + later;
            let was_forbidden = std::mem::take(&mut table[tuple]);
            if was_forbidden && size.constrained.is_some() && !table.contains(&true) {
                table[(tuple + rng.random_range(1..size.table())) % size.table()] = true;
            }
        }
    }

    /// Forbids some more tuples of the constraints that there are.
    pub fn tighten(&mut self, rng: &mut impl Rng) {
        let tables = self.forbidden.chunks_mut(self.size.table().max(1));
        for flag in tables.filter(|table| table.contains(&true)).flatten() {
            *flag |= rng.random_bool(TIGHTENING);
        }
    }

    pub fn forbids_something(&self) -> bool {
        self.forbidden.contains(&true)
    }

    /// So long that no two instances share one, whichever hash function the compiler brings.
    pub fn fingerprint(&self) -> [u64; 2] {
        [0u8, 1].map(|salt| {
            let mut hasher = DefaultHasher::new();
            salt.hash(&mut hasher);
            for flags in self.forbidden.chunks(64) {
                flags
                    .iter()
                    .fold(0u64, |word, &flag| word << 1 | u64::from(flag))
                    .hash(&mut hasher);
            }
            hasher.finish()
        })
    }

    pub fn instance(&self) -> Instance {
        let Size { agents, domain, .. } = self.size;
        let pairs = (0..agents).map(VarId::new).tuple_combinations();
        let constraints = pairs.zip(self.forbidden.chunks(self.size.table().max(1)));
        let constraints = constraints.filter_map(|((a, b), table)| {
            let all = Value::all(domain).cartesian_product(Value::all(domain)).zip(table);
            let tuples =
                all.filter(|tuple| *tuple.1).map(|((x, y), _)| smallvec![x, y]).collect_vec();
            (!tuples.is_empty()).then(|| Constraint::new(&[a, b], Polarity::Forbidden, tuples))
        });
        Instance::new(Variable::numbered(agents, domain), constraints.collect())
    }
}
