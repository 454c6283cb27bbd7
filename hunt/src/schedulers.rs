//! Which event happens next.
//!
//! A run first goes by an unfair scheduler, which is where ordering bugs hide, and then by a fair one.

use crate::Rng;
use crate::hash::mix;
use crate::run::{Event, Run};
use rand::Rng as _;
use smallvec::SmallVec;

/// A group of events is served at one of these relative rates.
const RATES: [u32; 3] = [100, 10, 1];
const MOST_CHANGE_POINTS: usize = 4;

/// The events that share a rate or a priority.
#[derive(Clone, Copy)]
pub enum Group {
    Channel,
    Receiver,
    Kind,
    KindAndReceiver,
    Event,
}

impl Group {
    fn of(self, event: &Event, run: &Run<'_>) -> u64 {
        let kind = || if event.is_wait { 0 } else { run.calls.inputs[event.id as usize].kind };
        match self {
            Group::Channel => u64::from(event.from) << 8 | u64::from(event.to),
            Group::Receiver => event.to.into(),
            Group::Kind => kind(),
            Group::KindAndReceiver => kind() ^ u64::from(event.to),
            Group::Event => event.serial.into(),
        }
    }
}

pub enum Scheduler {
    /// Serves each group at a rate of its own, as the walks of `check` do with channels.
    Rates { group: Group, salt: u64 },
    /// Probabilistic concurrency testing (Burckhardt et al., 2010). It serves the group of the highest
    /// priority, and at each change point puts the one that it serves below all others.
    Priorities {
        group: Group,
        salt: u64,
        change_points: SmallVec<[usize; 4]>,
        lowered: SmallVec<[u64; 4]>,
    },
    /// Partial order sampling (Yuan et al., 2018). Each event has a priority, which is drawn again whenever
    /// its agent takes another step.
    PartialOrder { salt: u64, turns: SmallVec<[u32; 8]> },
    /// Serves the oldest event, which is fair, and makes each random choice the same way each time.
    Oldest { salt: u64 },
    /// Serves all events alike, which is fair in the long run.
    Uniform,
}

impl Scheduler {
    pub fn rates(rng: &mut Rng) -> Self {
        use Group::*;
        let groups =
            [Channel, Channel, Receiver, Kind, KindAndReceiver, KindAndReceiver, Event, Event];
        Self::Rates { group: groups[rng.random_range(0..groups.len())], salt: rng.random() }
    }

    /// One that goes by priorities, for the next so many steps of this run.
    pub fn priorities(run: &Run<'_>, steps: usize, rng: &mut Rng) -> Self {
        let salt = rng.random();
        let group = match rng.random_range(0..3) {
            0 => return Self::PartialOrder { salt, turns: run.locals.iter().map(|_| 0).collect() },
            1 => Group::Event,
            _ => Group::Channel,
        };
        let count = rng.random_range(0..=MOST_CHANGE_POINTS);
        let change_points =
            (0..count).map(|_| run.steps.len() + rng.random_range(0..=steps)).collect();
        Self::Priorities { group, salt, change_points, lowered: SmallVec::new() }
    }

    /// Takes one step of a run that has not ended.
    #[inline]
    pub fn step(&mut self, run: &mut Run<'_>, rng: &mut Rng) {
        let at = self.pick(run, rng);
        let agent = run.events[at].to;
        run.serve(at, |outcomes| match self {
            Self::Oldest { salt } => (mix(*salt, agent.into()) % u64::from(outcomes)) as u32,
            _ => rng.random_range(0..outcomes),
        });
    }

    #[inline]
    fn pick(&mut self, run: &Run<'_>, rng: &mut Rng) -> usize {
        let ready = || run.events.iter().enumerate().filter(|(_, event)| event.is_ready);
        let highest = |priority: &dyn Fn(&Event) -> u64| {
            ready().max_by_key(|(_, event)| priority(event)).map_or(0, |(at, _)| at)
        };
        match self {
            Self::Oldest { .. } => 0,
            Self::Uniform => {
                ready().nth(rng.random_range(0..ready().count())).map_or(0, |(at, _)| at)
            }
            Self::Rates { group, salt } => {
                let rate = |event: &Event| RATES[(mix(*salt, group.of(event, run)) % 3) as usize];
                let mut total = 0;
                let totals: SmallVec<[u32; 32]> = (run.events.iter())
                    .map(|event| {
                        total += if event.is_ready { rate(event) } else { 0 };
                        total
                    })
                    .collect();
                let drawn = rng.random_range(0..total);
                totals.partition_point(|&total| total <= drawn)
            }
            Self::Priorities { group, salt, change_points, lowered } => {
                let at = highest(&|event| {
                    let key = group.of(event, run);
                    let level = match lowered.iter().rposition(|&other| other == key) {
                        Some(place) => (MOST_CHANGE_POINTS - place) as u64,
                        None => mix(*salt, key) >> 16 | 8,
                    };
                    level << 16 | mix(!*salt, event.serial.into()) >> 48
                });
                if change_points.contains(&run.steps.len()) {
                    lowered.push(group.of(&run.events[at], run));
                }
                at
            }
            Self::PartialOrder { salt, turns } => {
                let turn = |event: &Event| u64::from(turns[usize::from(event.to)]);
                let at = highest(&|event| mix(*salt, turn(event) << 32 | u64::from(event.serial)));
                turns[usize::from(run.events[at].to)] += 1;
                at
            }
        }
    }
}
