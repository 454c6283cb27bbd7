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
const MEMORY: f64 = 0.97;

/// A strategy on instances with so many agents.
#[derive(Clone, Copy)]
struct Arm {
    strategy: Strategy,
    agents: usize,
    gain: f64,
    work: f64,
    trials: f64,
    /// The work that it has had, each part divided by its share at the time. The least comes next.
    time: f64,
}

pub struct Bandit(Vec<Arm>);

impl Bandit {
    pub fn new(agents: std::ops::RangeInclusive<usize>) -> Self {
        let arm = |agents, strategy| Arm { strategy, agents, gain: 0.0, work: 0.0, trials: 0.0, time: 0.0 };
        Self(agents.flat_map(|agents| Strategy::ALL.map(|strategy| arm(agents, strategy))).collect())
    }

    fn shares(&self) -> Vec<f64> {
        let floors = [k!("F0", 5), k!("F1", 5), k!("F2", 30), k!("F3", 5)].map(|f| f64::from(f) / 100.0 + 1e-9);
        let mut rates = Strategy::ALL.map(|strategy| {
            let arms = || self.0.iter().filter(|arm| arm.strategy == strategy);
            (arms().map(|arm| arm.gain).sum::<f64>() + 0.1) / (arms().map(|arm| arm.work).sum::<f64>() + 1.0)
        });
        if k!("FIXED", 0) == 1 { rates = floors; }
        let (total, free) = (rates.iter().sum::<f64>(), 1.0 - floors.iter().sum::<f64>());
        let size = |n: usize| f64::from(match n { ..=3 => 1, 4 => k!("N4", 4), 5 | 6 => k!("N56", 8), _ => k!("N78", 4) });
        let share = |arm: &Arm| (floors[arm.strategy as usize] + free * rates[arm.strategy as usize] / total) * size(arm.agents);
        self.0.iter().map(share).collect()
    }

    /// The strategies and sizes of the next so many trials.
    pub fn plan(&self, trials: usize) -> Vec<(Strategy, usize)> {
        let (shares, mut times) = (self.shares(), self.0.iter().map(|arm| arm.time).collect::<Vec<_>>());
        let turn = |at: usize| (self.0[at].work + 1_000.0) / (self.0[at].trials + 0.5) / shares[at];
        let next = |_| {
            let end = |at: usize| times[at] + turn(at);
            let at = (0..times.len()).min_by(|&a, &b| end(a).total_cmp(&end(b))).unwrap_or(0);
            times[at] += turn(at);
            (self.0[at].strategy, self.0[at].agents)
        };
        (0..trials).map(next).collect()
    }

    /// Learns from one round: the strategy, the work and the gain of each of its trials.
    pub fn learn(&mut self, trials: &[((Strategy, usize), u64, f64)]) {
        let shares = self.shares();
        for (arm, share) in self.0.iter_mut().zip(shares) {
            for &(_, work, gain) in trials.iter().filter(|trial| trial.0 == (arm.strategy, arm.agents)) {
                (arm.gain, arm.work, arm.trials) = (arm.gain * MEMORY + gain, arm.work * MEMORY + work as f64, arm.trials * MEMORY + 1.0);
                arm.time += work as f64 / share;
            }
        }
    }
}
