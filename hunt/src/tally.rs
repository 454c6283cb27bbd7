//! What a hunt has done and found.

use crate::corpus::Way;
use crate::draft::Draft;
use crate::run::Step;
use crate::{Scope, Strategy};
use engine::interned::members;
use engine::{Findings, Schedule};
use foldhash::HashMap;
use properties::property::Property;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Instances beyond so many are not counted, as each takes memory to tell from the others.
const MOST_COUNTED: usize = 1 << 22;

/// A run that violates a property.
#[derive(Clone, Debug)]
pub struct Find {
    /// Its instance.
    pub draft: Arc<Draft>,
    /// Its steps.
    pub schedule: Schedule,
    /// What found it, unless it is a stored run.
    pub strategy: Option<Strategy>,
}

/// What one trial has done and found.
#[derive(Default)]
pub(crate) struct Haul {
    /// Its instance, unless it found none in scope.
    pub draft: Option<Arc<Draft>>,
    pub runs: u64,
    pub steps: u64,
    /// The steps of each run that was given up.
    pub unfinished: Vec<Vec<Step>>,
    /// One of those that was taken up again in vain.
    pub endless: Option<Schedule>,
    pub states: u64,
    pub work: u64,
    pub findings: Findings,
    /// The shortest violation of each property in scope.
    pub finds: BTreeMap<usize, Schedule>,
    /// Ways to features that are new, or cheaper than the known ones.
    pub ways: Vec<(u64, Way)>,
}

impl Haul {
    pub fn report(&mut self, scope: &Scope, property: usize, schedule: Schedule) {
        let is_in_scope = property == Findings::NO_PANIC
            || scope.properties.iter().any(|p| p.number() == property);
        let is_shorter = |old: &Schedule| schedule.steps.len() < old.steps.len();
        if is_in_scope && self.finds.get(&property).is_none_or(is_shorter) {
            self.finds.insert(property, schedule);
        }
    }
}

/// Totals over all trials.
#[derive(Default)]
pub struct Tally {
    /// All runs. A search from a state counts as one.
    pub runs: u64,
    /// Their steps.
    pub steps: u64,
    /// The runs that were given up, as they neither ended nor came back to a state.
    pub unfinished_runs: u64,
    /// The start of one that did neither when it was taken up again.
    pub endless: Option<Find>,
    /// The states of the searches.
    pub states: u64,
    /// The runs of each [`crate::Strategy`].
    pub runs_by_strategy: [u64; 4],
    /// The work of each, in a unit that does not depend on the machine.
    work_by_strategy: [u64; 4],
    /// How many runs there had been when the last new feature was reached.
    pub runs_at_last_feature: u64,
    /// All marks and peaks.
    pub findings: Findings,
    /// The shortest violation of each property, by its number.
    pub finds: BTreeMap<usize, Find>,
    /// For each instance, the properties that it judged and those that it violated, as bits.
    instances: HashMap<u64, [u64; 2]>,
    /// For each property, the numbers of those instances.
    counts: BTreeMap<usize, [u64; 2]>,
}

impl Tally {
    /// The different instances that were tried.
    pub fn instances(&self) -> u64 {
        self.instances.len() as u64
    }

    /// Those on which the property could have failed.
    pub fn judged(&self, property: Property) -> u64 {
        self.counts.get(&property.number()).map_or(0, |counts| counts[0])
    }

    /// Those on which it did.
    pub fn violating(&self, property: Property) -> u64 {
        self.counts.get(&property.number()).map_or(0, |counts| counts[1])
    }

    /// From 0 to 1.
    pub fn share_of_work(&self, strategy: Strategy) -> f64 {
        let total: u64 = self.work_by_strategy.iter().sum();
        self.work_by_strategy[strategy as usize] as f64 / total.max(1) as f64
    }

    pub(crate) fn add(&mut self, strategy: Option<Strategy>, haul: Haul) {
        let Haul { draft, runs, steps, unfinished, endless, states, findings, finds, work, .. } =
            haul;
        if let Some(strategy) = strategy {
            self.runs_by_strategy[strategy as usize] += runs;
            self.work_by_strategy[strategy as usize] += work;
        }
        let Some(draft) = draft else { return };
        self.runs += runs;
        self.steps += steps;
        self.unfinished_runs += unfinished.len() as u64;
        if let Some(schedule) = endless {
            self.endless.get_or_insert(Find { draft: draft.clone(), schedule, strategy });
        }
        self.states += states;
        self.findings.absorb(&findings);

        let violated = finds.keys().fold(0, |set, property| set | 1 << property);
        let judged =
            (0..64).filter(|&p| findings.is_judged(p)).fold(violated, |set, p| set | 1 << p);
        let is_first = |set: u64, at: usize| {
            members(set).any(|p| self.counts.get(&p).is_none_or(|c| c[at] == 0))
        };
        if self.instances.len() < MOST_COUNTED || is_first(judged, 0) || is_first(violated, 1) {
            let known = self.instances.entry(draft.fingerprint()).or_default();
            for (at, set) in [judged, violated].into_iter().enumerate() {
                members(set & !known[at]).for_each(|p| self.counts.entry(p).or_default()[at] += 1);
                known[at] |= set;
            }
        }
        for (property, schedule) in finds {
            let is_shorter = |old: &Find| schedule.steps.len() < old.schedule.steps.len();
            if self.finds.get(&property).is_none_or(is_shorter) {
                self.finds.insert(property, Find { draft: draft.clone(), schedule, strategy });
            }
        }
    }
}
