//! For each feature, the cheapest known way to it, and how often it has been reached.
//!
//! Each number of agents has its own features. Large instances have no end of new ones, and would otherwise
//! draw all effort away from the small, whose runs are many times cheaper.

use crate::Rng;
use crate::draft::Draft;
use crate::features::{WEIGHTS, class_of};
use crate::run::Step;
use foldhash::HashMap;
use itertools::Itertools;
use rand::Rng as _;
use rand::seq::IndexedRandom;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A way is picked as the best of so many.
const RIVALS: usize = 128;

/// A forbidden tuple costs as much as so many steps.
const TUPLE: usize = 4;

/// Hits beyond these are not counted, which spares the threads from writing to the same memory.
const MOST_HITS: u32 = 1 << 16;

/// Further features of one class and size are not kept, which bounds the memory of a long hunt.
const MOST_OF_A_CLASS: usize = 1 << 17;

/// One hunt stores at most so many trails, at so much cost in all, so that the next replays them quickly.
const MOST_STORED: usize = 10_000;
const MOST_STORED_COST: u32 = 1_500_000;

/// An instance and the first steps of a run on it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trail {
    pub draft: Arc<Draft>,
    pub steps: Vec<Step>,
    /// The values on which the run ended, as far as it had any.
    pub values: Vec<Option<u8>>,
    /// Whether a file holds it already.
    pub is_stored: bool,
}

/// The first so many steps of a trail.
#[derive(Clone)]
pub struct Way {
    pub trail: Arc<Trail>,
    pub length: usize,
}

impl Way {
    pub fn steps(&self) -> &[Step] {
        &self.trail.steps[..self.length]
    }

    fn cost(&self) -> u32 {
        cost(&self.trail.draft, self.length)
    }
}

#[inline]
pub fn cost(draft: &Draft, steps: usize) -> u32 {
    (steps + TUPLE * draft.forbidden.len()) as u32
}

struct Standing {
    cost: u32,
    /// The trials that reached the feature. Threads add to it, and it steers only between rounds.
    hits: AtomicU32,
}

impl Standing {
    /// Less is better.
    fn score(&self) -> u64 {
        u64::from(self.hits.load(Relaxed).min(MOST_HITS)) * u64::from(self.cost)
    }
}

/// The features and their ways are kept apart from their standings, which every step reads.
#[derive(Default)]
struct Class {
    standings: Vec<Standing>,
    ways: Vec<(u64, Way)>,
}

/// The features of one number of agents.
#[derive(Default)]
pub struct Stratum {
    places: HashMap<u64, u32>,
    classes: [Class; WEIGHTS.len()],
}

impl Stratum {
    /// Counts a trial that reaches the feature. A way to it is worth keeping if it costs less than this.
    #[inline]
    pub fn hit(&self, feature: u64) -> u32 {
        let standings = &self.classes[class_of(feature)].standings;
        match self.places.get(&feature).map(|&place| &standings[place as usize]) {
            None if standings.len() < MOST_OF_A_CLASS => u32::MAX,
            None => 0,
            Some(Standing { cost, hits }) => {
                if hits.load(Relaxed) < MOST_HITS {
                    hits.fetch_add(1, Relaxed);
                }
                *cost
            }
        }
    }

    /// A rare and cheap feature, and the way to it.
    pub fn pick(&self, rng: &mut Rng) -> Option<(u64, Way)> {
        let filled = self.classes.iter().zip(WEIGHTS).filter(|(class, _)| !class.ways.is_empty());
        let Class { standings, ways } = filled.collect_vec().choose_weighted(rng, |c| c.1).ok()?.0;
        let rivals = (0..RIVALS).map(|_| rng.random_range(0..ways.len()));
        let place = rivals.min_by_key(|&place| standings[place].score())?;
        // The trial may miss the feature, and must still bring the others' turns nearer.
        standings[place].hits.fetch_add(1, Relaxed);
        Some(ways[place].clone())
    }
}

/// By the number of agents.
pub struct Corpus(pub Vec<Stratum>);

impl Corpus {
    pub fn new(most_agents: usize) -> Self {
        Self((0..=most_agents).map(|_| Stratum::default()).collect())
    }

    pub fn features(&self) -> u64 {
        self.0.iter().map(|stratum| stratum.places.len() as u64).sum()
    }

    /// Keeps the way if it is the cheapest. For a new feature, returns the share of its class that it makes.
    pub fn offer(&mut self, feature: u64, way: Way) -> Option<f64> {
        let (Stratum { places, classes }, cost) =
            (&mut self.0[way.trail.draft.agents()], way.cost());
        let Class { standings, ways } = &mut classes[class_of(feature)];
        let place = *places.entry(feature).or_insert(ways.len() as u32) as usize;
        if place == ways.len() {
            standings.push(Standing { cost, hits: 1.into() });
            ways.push((feature, way));
            return Some(1.0 / ways.len() as f64);
        }
        if cost < standings[place].cost {
            (standings[place].cost, ways[place].1) = (cost, way);
        }
        None
    }

    /// The trails that no file holds yet, each as far as it is of use. Those that serve a small class come
    /// first, as a large one is soon filled again.
    pub fn ways_to_store(&self) -> Vec<Way> {
        let classes = self.0.iter().flat_map(|stratum| &stratum.classes);
        let ways = classes.sorted_by_key(|class| class.ways.len()).flat_map(|class| &class.ways);
        let (mut kept, mut places) = (Vec::<Way>::new(), HashMap::default());
        for way in ways.map(|(_, way)| way).filter(|way| !way.trail.is_stored) {
            match places
                .get(&Arc::as_ptr(&way.trail))
                .and_then(|&place: &usize| kept.get_mut(place))
            {
                Some(Way { length, .. }) => *length = way.length.max(*length),
                None if places.len() < MOST_STORED => {
                    places.insert(Arc::as_ptr(&way.trail), kept.len());
                    kept.push(way.clone());
                }
                None => {}
            }
        }
        let mut total = 0;
        let fits = |way: &Way| {
            total += way.cost();
            total <= MOST_STORED_COST
        };
        kept.into_iter().take_while(fits).collect()
    }
}
