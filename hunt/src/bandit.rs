//! Shares the effort among the strategies, by the new features that each has lately found for its work.

use crate::k;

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
}

/// What has been learnt fades by this factor in each round.
const MEMORY: f64 = 0.9;

#[derive(Clone, Copy, Default)]
struct Arm {
    gain: f64,
    work: f64,
    trials: f64,
    /// The work that it is still due.
    credit: f64,
}

#[derive(Default)]
pub struct Bandit([Arm; 4]);

impl Bandit {
    fn shares(&self) -> [f64; 4] {
        let floors = [k!("F0", 5), k!("F1", 5), k!("F2", 30), k!("F3", 5)].map(|f| f64::from(f) / 100.0);
        let mut rates = self.0.map(|arm| (arm.gain + 0.1) / (arm.work + 1.0));
        if k!("FIXED", 0) == 1 { rates = floors; }
        let (total, free) = (rates.iter().sum::<f64>(), 1.0 - floors.iter().sum::<f64>());
        std::array::from_fn(|at| floors[at] + free * rates[at] / total)
    }

    /// The strategies of the next so many trials.
    pub fn plan(&self, trials: usize) -> Vec<Strategy> {
        let (shares, mut credits) = (self.shares(), self.0.map(|arm| arm.credit));
        let next = |_| {
            let at = (0..4).max_by(|&a, &b| credits[a].total_cmp(&credits[b]).then(b.cmp(&a))).unwrap_or(0);
            charge(&mut credits, shares, at, (self.0[at].work + 5_000.0) / (self.0[at].trials + 1.0));
            Strategy::ALL[at]
        };
        (0..trials).map(next).collect()
    }

    /// Learns from one round: the strategy, the work and the gain of each of its trials.
    pub fn learn(&mut self, trials: &[(Strategy, u64, f64)]) {
        let (shares, mut credits) = (self.shares(), self.0.map(|arm| arm.credit));
        for arm in &mut self.0 {
            (arm.gain, arm.work, arm.trials) = (arm.gain * MEMORY, arm.work * MEMORY, arm.trials * MEMORY);
        }
        for &(strategy, work, gain) in trials {
            let arm = &mut self.0[strategy as usize];
            (arm.gain, arm.work, arm.trials) = (arm.gain + gain, arm.work + work as f64, arm.trials + 1.0);
            charge(&mut credits, shares, strategy as usize, work as f64);
        }
        self.0.iter_mut().zip(credits).for_each(|(arm, credit)| arm.credit = credit);
    }
}

fn charge(credits: &mut [f64; 4], shares: [f64; 4], spender: usize, work: f64) {
    credits.iter_mut().zip(shares).for_each(|(credit, share)| *credit += share * work);
    credits[spender] -= work;
}
