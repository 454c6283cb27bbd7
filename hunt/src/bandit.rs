//! Shares the effort among the strategies, by the new features that each has lately found for its work, and
//! among the numbers of agents.

use itertools::Itertools;
use std::ops::RangeInclusive;

/// How a trial chooses its instance and its schedules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// A fresh instance, and events that are served at random rates.
    Walks,
    /// A fresh instance, and events that are served by random priorities.
    Priorities,
    /// Changes to the way to a rare feature.
    Guided,
    /// Every schedule from a state on such a way, up to a number of states.
    Exhaustive,
}

impl Strategy {
    /// Each of them.
    pub const ALL: [Self; 4] = [Self::Walks, Self::Priorities, Self::Guided, Self::Exhaustive];

    /// What reports call it.
    pub fn name(self) -> &'static str {
        ["walks", "priorities", "guided", "exhaustive"][self as usize]
    }

    /// Its share of effort with so many agents, against its shares with other numbers. There is little to
    /// find with three, and walks need large instances to meet a rare case by chance.
    fn weight(self, agents: usize) -> f64 {
        match (self, agents) {
            (_, ..=3) => 1.0,
            (Self::Walks, 6..) => 8.0,
            _ => 4.0,
        }
    }
}

/// The shares that the strategies keep, whatever they find. Features are not all that there is to find.
const FLOORS: [f64; 4] = [0.05, 0.02, 0.64, 0.01];

/// What a strategy is taken to gain for a unit of work when it gains nothing. Once none gains anything,
/// they share the rest of the effort evenly.
const LEAST_RATE: f64 = 1e-9;

/// What has been learnt of an arm fades by this factor with each of its trials.
const MEMORY: f64 = 0.97;

/// What the first trial of an arm is expected to take.
const FIRST_WORK: f64 = 2_000.0;

/// A strategy, and a number of agents.
pub type Arm = (Strategy, usize);

struct Record {
    arm: Arm,
    /// Running means over its trials.
    gain: f64,
    work: f64,
    /// The work that it has had, each part divided by its share at the time.
    clock: f64,
}

pub struct Bandit(Vec<Record>);

impl Bandit {
    pub fn new(agents: RangeInclusive<usize>) -> Self {
        let arms = Strategy::ALL.into_iter().cartesian_product(agents);
        Self(arms.map(|arm| Record { arm, gain: 0.0, work: FIRST_WORK, clock: 0.0 }).collect())
    }

    fn shares(&self) -> Vec<f64> {
        let weight = |record: &Record| record.arm.0.weight(record.arm.1);
        let of = |strategy| self.0.iter().filter(move |record| record.arm.0 == strategy);
        let weights = Strategy::ALL.map(|strategy| of(strategy).map(weight).sum::<f64>());
        let part = |record: &Record| weight(record) / weights[record.arm.0 as usize];
        let rates = Strategy::ALL
            .map(|s| of(s).map(|r| part(r) * r.gain / r.work).sum::<f64>() + LEAST_RATE);
        let (total, free) = (rates.iter().sum::<f64>(), 1.0 - FLOORS.iter().sum::<f64>());
        let share = |at: usize| FLOORS[at] + free * rates[at] / total;
        self.0.iter().map(|record| share(record.arm.0 as usize) * part(record)).collect()
    }

    /// The arms of the next so many trials, by weighted fair queueing.
    pub fn plan(&self, trials: usize) -> Vec<Arm> {
        let turns = self.0.iter().zip(self.shares()).map(|(r, share)| r.work / share).collect_vec();
        let mut ends =
            self.0.iter().zip(&turns).map(|(r, turn)| r.clock + turn / 2.0).collect_vec();
        let next = |_| {
            let at = ends.iter().position_min_by(|a, b| a.total_cmp(b))?;
            ends[at] += turns[at];
            Some(self.0[at].arm)
        };
        (0..trials).filter_map(next).collect()
    }

    /// Learns from one round: the arm, the work and the gain of each of its trials.
    pub fn learn(&mut self, trials: &[(Arm, u64, f64)]) {
        let (shares, blend) =
            (self.shares(), |old: f64, new: f64| MEMORY * old + (1.0 - MEMORY) * new);
        for (record, share) in self.0.iter_mut().zip(shares) {
            for &(_, work, gain) in trials.iter().filter(|trial| trial.0 == record.arm) {
                (record.gain, record.work) =
                    (blend(record.gain, gain), blend(record.work, work as f64));
                record.clock += work as f64 / share;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The share of all work that each strategy gets, if only this one gains anything.
    fn shares_when(paying: Option<Strategy>) -> [f64; 4] {
        let (mut bandit, mut work) = (Bandit::new(3..=8), [0.0; 4]);
        for _ in 0..200 {
            let trial = |arm: Arm| (arm, 500 * arm.1 as u64, f64::from(Some(arm.0) == paying));
            let trials = bandit.plan(64).into_iter().map(trial).collect_vec();
            trials.iter().for_each(|trial| work[trial.0.0 as usize] += trial.1 as f64);
            bandit.learn(&trials);
        }
        work.map(|part| part / work.iter().sum::<f64>())
    }

    #[test]
    fn effort_goes_to_what_pays_and_the_others_keep_their_floors() {
        let even = shares_when(None);
        for paying in Strategy::ALL {
            for (at, share) in shares_when(Some(paying)).into_iter().enumerate() {
                let expected = if at == paying as usize { even[at] + 0.21 } else { FLOORS[at] };
                assert!((share - expected).abs() < 0.04, "{paying:?}: {at} gets {share}");
            }
        }
    }
}
