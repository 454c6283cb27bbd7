//! Totals over many searches and walks. Merging is commutative, so neither threads nor shards can
//! change a result.

use super::Plan;
use counterexamples::shrink::Counterexample;
use engine::{Budget, Findings, Outcome, Schedule, Stop};
use harness::Driver;
use problems::Instance;
use properties::Outline;
use properties::coverage::{Coverage, Met, Name};
use properties::property::Property;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Where a violation was found.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Origin {
    pub walk: Option<u64>,
    pub instance: u64,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Find {
    pub origin: Origin,
    pub schedule: Schedule,
    /// The instance, if a hunt made it. The origin then has the number of that hunt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hunted: Option<Arc<Instance>>,
}

impl Find {
    pub fn instance(&self, plan: &Plan) -> Arc<Instance> {
        self.hunted.clone().unwrap_or_else(|| plan.source.instance(self.origin.instance))
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tally {
    pub exhausted: u64,
    pub walked: u64,
    pub solvable: u64,
    pub unsolvable: u64,
    pub states: u64,
    pub exhausted_states: u64,
    pub transitions: u64,
    pub cuts: u64,
    pub walks: u64,
    pub walk_steps: u64,
    pub unfinished_walks: u64,
    #[serde(default, skip_serializing_if = "is_zero")]
    pub hunt_runs: u64,
    #[serde(default, skip_serializing_if = "is_zero")]
    pub unfinished_hunt_runs: u64,
    /// On any one run. See [`Outcome::most_counted`].
    pub most_reorderings: Option<u64>,
    /// The exhausted instances on which they were not counted.
    pub uncounted: u64,
    /// Over the instances that a search by delays did not exhaust, the fewest delays that were too
    /// many for it.
    pub delays_out_of_reach: Option<u32>,
    /// The states of the searches by delays that follow a search which did not fit.
    pub delay_states: u64,
    /// The sum over searches of the pairs of states whose hashes might have collided.
    pub state_pairs: f64,
    /// The instances that did not fit in the state or delay limit.
    pub too_big: Vec<u64>,
    /// The time or memory limit, or interruption, that cut the check short.
    pub stop: Option<Stop>,
    pub findings: Met,
    /// Empty in what was stored by a release that did not count it.
    #[serde(default)]
    pub coverage: Coverage,
    /// The shortest violation of each property, from the family if it has one.
    pub finds: BTreeMap<Name, Find>,
    /// For each property, the family's instances that violate it.
    pub violating: BTreeMap<Name, BTreeSet<u64>>,
}

pub fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Tally {
    pub fn add_search(
        &mut self,
        instance: u64,
        outcome: &Outcome,
        outline: &Outline,
        by_delays: bool,
    ) {
        self.states += outcome.states;
        self.state_pairs += (outcome.states as f64).powi(2) / 2.0;
        self.transitions += outcome.transitions;
        self.cuts += outcome.cuts;
        match outcome.stop {
            None => {
                self.exhausted += 1;
                self.coverage.note_exhausted(instance);
                self.exhausted_states += outcome.states;
                self.uncounted += u64::from(outcome.most_counted.is_none());
            }
            Some(Stop::StateLimit | Stop::DelayLimit) => self.too_big.push(instance),
            stop => self.stop = stop,
        }
        if by_delays && outcome.stop.is_some() {
            self.note_reach(Some(outcome.delays.map_or(0, |delays| delays + 1)));
        }
        self.add(Origin { walk: None, instance }, outcome, outline);
    }

    pub fn add_delays(&mut self, instance: u64, outcome: &Outcome, outline: &Outline) {
        self.delay_states += outcome.states;
        self.note_reach(Some(outcome.delays.map_or(0, |delays| delays + 1)));
        self.stop = self.stop.or(outcome.stop.filter(|&stop| stop != Stop::StateLimit));
        self.add(Origin { walk: None, instance }, outcome, outline);
    }

    /// Takes these walks, each with its number, until the budget is spent.
    pub fn add_walks(
        &mut self,
        instance: u64,
        walks: impl Iterator<Item = (u64, Outcome)>,
        outline: &Outline,
    ) {
        // Naming what was met would take as long as a short walk, so it is done once for all.
        let mut findings = Findings::default();
        for (number, outcome) in walks {
            self.walks += 1;
            self.walk_steps += outcome.transitions;
            findings.absorb(&outcome.findings);
            self.add_result(Origin { walk: Some(number), instance }, &outcome, outline);
            match outcome.stop {
                None => {}
                Some(Stop::StepLimit) => self.unfinished_walks += 1,
                stop => {
                    self.stop = stop;
                    break;
                }
            }
        }
        self.add_findings(instance, &findings, outline);
    }

    /// Takes what some runs judged and violated, and counts no work: their instance has been counted.
    pub fn add_recount(&mut self, origin: Origin, outcome: &Outcome, outline: &Outline) {
        let stored = (self.most_reorderings, self.findings.clone());
        self.add(origin, outcome, outline);
        (self.most_reorderings, self.findings) = stored;
    }

    /// The most delays for which every schedule was covered on each instance not exhausted.
    pub fn delays(&self) -> Option<u32> {
        self.delays_out_of_reach?.checked_sub(1)
    }

    fn note_reach(&mut self, out_of_reach: Option<u32>) {
        self.delays_out_of_reach = self.delays_out_of_reach.into_iter().chain(out_of_reach).min();
    }

    fn add(&mut self, origin: Origin, outcome: &Outcome, outline: &Outline) {
        self.add_findings(origin.instance, &outcome.findings, outline);
        self.add_result(origin, outcome, outline);
    }

    fn add_findings(&mut self, instance: u64, findings: &Findings, outline: &Outline) {
        let met = Met::of(findings, outline);
        self.coverage.add(instance, findings, &met, outline);
        self.findings.absorb(met);
    }

    fn add_result(&mut self, origin: Origin, outcome: &Outcome, outline: &Outline) {
        self.most_reorderings = self.most_reorderings.max(outcome.most_counted);
        if outcome.violations.is_empty() && outcome.livelock.is_none() {
            return;
        }
        for property in outline.all() {
            if let Some(schedule) = Counterexample::schedule_in(outcome, property) {
                self.coverage.note_judged(origin.instance, property);
                self.add_find(property, Find { origin, schedule: schedule.clone(), hunted: None });
            }
        }
    }

    /// Counts the coverage of the instances so far, of which no more runs may follow.
    pub fn close(&mut self, plan: &Plan) {
        let counted =
            [&plan.properties, plan.variant.entry.clauses_among(&plan.properties)].concat();
        self.coverage.close(&|instance| plan.source.is_repeat(instance), &counted);
    }

    pub fn find(&self, property: Property) -> Option<&Find> {
        self.finds.get(property.name())
    }

    /// Whether each violation of the plan's properties is one still.
    pub fn finds_replay(&self, plan: &Plan, driver: &Driver, budget: &Arc<Budget>) -> bool {
        plan.properties.iter().chain(&[Property::NO_PANIC]).all(|&property| {
            self.find(property).is_none_or(|find| {
                let instance = find.instance(plan);
                plan.variant.accept(&instance).is_ok() && {
                    let case = driver.on(instance, plan.network, budget.clone());
                    let (story, _) = counterexamples::replay::replay(&case, &find.schedule);
                    story.violation(property.name()).is_some()
                }
            })
        })
    }

    pub fn add_find(&mut self, property: Property, find: Find) {
        let violating = self.violating.entry(property.name().into()).or_default();
        violating.extend(find.hunted.is_none().then_some(find.origin.instance));
        self.offer(property.name().into(), find);
    }

    fn offer(&mut self, property: Name, find: Find) {
        let rank = |find: &Find| (find.hunted.is_some(), find.schedule.steps.len(), find.origin);
        if self.finds.get(&property).is_none_or(|best| rank(&find) < rank(best)) {
            self.finds.insert(property, find);
        }
    }

    pub fn merge(mut self, other: Tally) -> Tally {
        for (total, more) in [
            (&mut self.exhausted, other.exhausted),
            (&mut self.walked, other.walked),
            (&mut self.solvable, other.solvable),
            (&mut self.unsolvable, other.unsolvable),
            (&mut self.states, other.states),
            (&mut self.exhausted_states, other.exhausted_states),
            (&mut self.transitions, other.transitions),
            (&mut self.cuts, other.cuts),
            (&mut self.walks, other.walks),
            (&mut self.walk_steps, other.walk_steps),
            (&mut self.unfinished_walks, other.unfinished_walks),
            (&mut self.uncounted, other.uncounted),
            (&mut self.delay_states, other.delay_states),
            (&mut self.hunt_runs, other.hunt_runs),
            (&mut self.unfinished_hunt_runs, other.unfinished_hunt_runs),
        ] {
            *total = total.saturating_add(more);
        }
        self.state_pairs += other.state_pairs;
        self.most_reorderings = self.most_reorderings.max(other.most_reorderings);
        self.note_reach(other.delays_out_of_reach);
        self.too_big.extend(other.too_big);
        self.stop = self.stop.or(other.stop);
        self.findings.absorb(other.findings);
        self.coverage.merge(other.coverage);
        other.finds.into_iter().for_each(|(property, find)| self.offer(property, find));
        for (property, instances) in other.violating {
            self.violating.entry(property).or_default().extend(instances);
        }
        self
    }
}
