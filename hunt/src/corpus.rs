//! For each feature, the cheapest known way to it, and how often it has been reached.

use crate::draft::Draft;
use crate::features::{CLASSES, class_of};
use crate::run::Step;
use crate::{Rng, k};
use foldhash::HashMap;
use rand::Rng as _;
use rand::seq::IndexedRandom;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Further features of a class are not kept, which bounds the memory of a long hunt.
const MOST_OF_A_CLASS: usize = 200_000;

/// One hunt stores at most so many trails and steps, so that the next can replay them in a few seconds.
const MOST_STORED: usize = 5_000;
const MOST_STORED_STEPS: usize = 1_000_000;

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
    pub length: u32,
    pub feature: u64,
}

pub fn cost(draft: &Draft, steps: usize) -> u32 {
    (steps as u32) * k!("CSTEP", 2) + draft.forbidden.len() as u32 * k!("CTUP", 1) + draft.sizes.iter().map(|&s| u32::from(s)).sum::<u32>() * k!("CAG", 0)
}

struct Entry {
    way: Way,
    cost: u32,
    drift: Option<Way>,
    /// The trials that reached the feature. Threads add to it, and it is read only between rounds.
    hits: AtomicU32,
    picks: u32,
    known: u32,
}

#[derive(Default)]
pub struct Corpus(std::collections::BTreeMap<usize, Stratum>);

impl Corpus {
    pub fn features(&self) -> u64 { self.0.values().map(Stratum::features).sum() }
    #[inline]
    pub fn hit(&self, agents: usize, feature: u64) -> u32 { self.0.get(&agents).map_or(u32::MAX, |s| s.hit(feature)) }
    pub fn offer(&mut self, feature: u64, way: Way) -> Option<f64> { self.0.entry(way.trail.draft.agents()).or_default().offer(feature, way) }
    pub fn pick(&mut self, agents: usize, rng: &mut Rng) -> Option<Way> { self.0.get_mut(&agents)?.pick(rng) }
    pub fn trails_to_store(&self) -> Vec<(Arc<Trail>, usize)> { self.0.values().flat_map(Stratum::trails_to_store).collect() }
}

#[derive(Default)]
pub struct Stratum {
    places: HashMap<u64, u32>,
    classes: [Vec<Entry>; CLASSES],
}

impl Stratum {
    pub fn features(&self) -> u64 {
        if k!("DEBUG", 0) == 1 { eprintln!("{:?}", self.classes.iter().map(Vec::len).collect::<Vec<_>>()); }
        self.places.len() as u64
    }

    /// Counts a trial that reaches the feature. A way to it is worth keeping if it costs less than this.
    #[inline]
    pub fn hit(&self, feature: u64) -> u32 {
        let class = &self.classes[class_of(feature)];
        match self.places.get(&feature).map(|&place| &class[place as usize]) {
            None if class.len() < MOST_OF_A_CLASS => u32::MAX,
            None => 0,
            Some(entry) => {
                entry.hits.fetch_add(1, Relaxed);
                if entry.known < k!("RESERVOIR", 0) { u32::MAX } else { entry.cost }
            }
        }
    }

    /// Keeps the way if it is the cheapest, and says whether the feature is new.
    pub fn offer(&mut self, feature: u64, way: Way) -> Option<f64> {
        let (class, cost) = (&mut self.classes[class_of(feature)], cost(&way.trail.draft, way.length as usize));
        let place = *self.places.entry(feature).or_insert(class.len() as u32) as usize;
        let is_new = place == class.len();
        if is_new {
            class.push(Entry { way, drift: None, cost, hits: 1.into(), picks: 0, known: 0 });
        } else if cost >= class[place].cost {
            class[place].drift = Some(way);
        } else {
            (class[place].way, class[place].cost) = (way, cost);
        }
        class[place].known += 1;
        if is_new && k!("DEBUG", 0) == 2 && class_of(feature) == 5 { eprintln!("new5 cost {cost} at {}", self.places.len()); }
        is_new.then(|| 1000.0 / class.len() as f64)
    }

    /// The trails that no file holds yet, those to the rarest features first, each with its useful length.
    pub fn trails_to_store(&self) -> Vec<(Arc<Trail>, usize)> {
        let mut entries: Vec<_> = self.classes.iter().flatten().filter(|e| !e.way.trail.is_stored).collect();
        entries.sort_by_key(|entry| entry.hits.load(Relaxed));
        let (mut trails, mut places) = (Vec::<(Arc<Trail>, usize)>::new(), HashMap::default());
        for Entry { way: Way { trail, length, .. }, .. } in entries {
            let place = *places.entry(Arc::as_ptr(trail)).or_insert_with(|| {
                trails.push((trail.clone(), 0));
                trails.len() - 1
            });
            trails[place].1 = trails[place].1.max(*length as usize);
        }
        let mut size = 0;
        let fits = |(trail, length): &(Arc<Trail>, usize)| {
            size += length + 4 * trail.draft.forbidden.len();
            size <= MOST_STORED_STEPS
        };
        trails.into_iter().take(MOST_STORED).take_while(fits).collect()
    }

    /// The way to the rarest of a few features of one class.
    pub fn pick(&mut self, rng: &mut Rng) -> Option<Way> {
        let weights = [k!("W0", 1), k!("W1", 1), k!("W2", 1), k!("W3", 1), k!("W4", 1), k!("W4", 1), k!("W4", 1), k!("W7", 1), k!("W8", 1), k!("W9", 1), k!("W10", 1), k!("W11", 0), k!("W12", 0)];
        let sizes: [f64; CLASSES] = std::array::from_fn(|c| self.classes[c].len() as f64 + 100.0);
        let filled: Vec<usize> = (0..CLASSES).filter(|&c| !self.classes[c].is_empty()).collect();
        let class = &mut self.classes[*filled.choose_weighted(rng, |&c| f64::from(weights[c]) / [1.0, sizes[c].sqrt().sqrt(), sizes[c].sqrt()][k!("ALPHA", 0) as usize]).ok()?];
        let rivals = (0..k!("TOUR", 32)).map(|_| rng.random_range(0..class.len()));
        let place = rivals.min_by_key(|&place| {
            let entry = &class[place];
            u64::from(entry.hits.load(Relaxed) + k!("PICKS", 1) * entry.picks) * u64::from(entry.cost).pow(k!("BYCOST", 1))
        })?;
        class[place].picks += 1;
        Some(class[place].drift.as_ref().filter(|_| rng.random_ratio(k!("DRIFT", 7), 10)).unwrap_or(&class[place].way).clone())
    }
}
