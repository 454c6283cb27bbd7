//! Making a counterexample small enough to read.

use crate::improvise::improvise_counting;
use crate::replay::replay;
use engine::{Budget, Choice, Network, Outcome, Reductions, Schedule, SearchOptions, WalkOptions};
use harness::{Case, Driver};
use problems::{Instance, Oracle, Value};
use properties::general::termination;
use properties::property::Property;
use std::sync::Arc;

/// Effort is counted in steps taken, not in seconds, so that the result is the same on any machine.
const EFFORT: u64 = 30_000_000;
/// The rough costs of a step of the plain actors, and of a state of the exhaustive search.
const PLAIN_STEP: u64 = 8;
const SEARCHED_STATE: u64 = 4;
const STATES_PER_CANDIDATE: u64 = 50_000;
const WALKS_PER_CANDIDATE: u64 = 20;
const MOST_AGENTS_SEARCHED: usize = 6;

/// A run that violates a property.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// What it violates.
    pub property: Property,
    /// On which instance.
    pub instance: Arc<Instance>,
    /// By which steps.
    pub schedule: Schedule,
    /// Whether a search has shown that no run on this instance, within the channel bound, is shorter.
    pub is_shortest: bool,
}

impl Counterexample {
    /// A counterexample as found.
    pub fn new(property: Property, instance: Arc<Instance>, schedule: Schedule) -> Self {
        Self { property, instance, schedule, is_shortest: false }
    }

    /// The schedule in an outcome that violates this property.
    pub fn schedule_in(outcome: &Outcome, property: Property) -> Option<&Schedule> {
        let livelock = outcome.livelock.as_ref().filter(|_| property.name() == termination::NAME);
        outcome.violations.get(&property.number()).or(livelock)
    }
}

/// A protocol on an instance that may still show the violation.
pub(crate) trait Candidate {
    fn search(&self, options: SearchOptions) -> Outcome;
    fn walk(&self, options: WalkOptions) -> Outcome;
    /// Also says how many steps that took.
    fn improvise(&self, steps: &[Choice], property: Property) -> (Option<Schedule>, usize);
    /// Whether the plain actors violate the property on this schedule.
    fn violates(&self, schedule: &Schedule, property: Property) -> bool;
}

impl Candidate for Case {
    fn search(&self, options: SearchOptions) -> Outcome {
        Case::search(self, options)
    }

    fn walk(&self, options: WalkOptions) -> Outcome {
        Case::walk(self, options)
    }

    fn improvise(&self, steps: &[Choice], property: Property) -> (Option<Schedule>, usize) {
        improvise_counting(self, steps, property)
    }

    fn violates(&self, schedule: &Schedule, property: Property) -> bool {
        replay(self, schedule).0.violation(property.name()).is_some()
    }
}

/// Sets the protocol up on an instance, with so many crashes.
type Candidates<'a> =
    Box<dyn Fn(Arc<Instance>, u32, Arc<Budget>) -> Box<dyn Candidate> + Send + Sync + 'a>;

/// Shrinks one counterexample. Each stage keeps the property that it violates.
pub struct Shrinker<'a> {
    candidates: Candidates<'a>,
    crashes: u32,
    must_be_solvable: Option<bool>,
    channel_bound: Option<usize>,
    budget: Arc<Budget>,
    best: Counterexample,
    effort: u64,
    /// What the searches and walks of each smaller instance, and the effort of leaving out steps, are divided by.
    haste: u64,
}

impl<'a> Shrinker<'a> {
    /// Searches made on the way keep to the channel bound, and stop when the budget is spent.
    pub fn new(
        driver: &'a Driver,
        network: Network,
        channel_bound: Option<usize>,
        budget: Arc<Budget>,
        found: Counterexample,
    ) -> Self {
        let on = move |instance, crashes, budget| -> Box<dyn Candidate> {
            Box::new(driver.on(instance, network, budget).with_crashes(crashes))
        };
        Self::over(Box::new(on), channel_bound, budget, found)
    }

    pub(crate) fn over(
        candidates: Candidates<'a>,
        channel_bound: Option<usize>,
        budget: Arc<Budget>,
        found: Counterexample,
    ) -> Self {
        let (crashes, must_be_solvable) = (0, None);
        Self {
            candidates,
            crashes,
            must_be_solvable,
            channel_bound,
            budget,
            best: found,
            effort: 0,
            haste: 1,
        }
    }

    /// Allows so many crashes in those searches.
    pub fn with_crashes(self, crashes: u32) -> Self {
        Self { crashes, ..self }
    }

    /// Takes only smaller instances that have a solution, or only those that have none. On the other kind,
    /// an incomplete protocol fails for a reason that says nothing of the one that was found.
    pub fn only(self, is_solvable: bool) -> Self {
        Self { must_be_solvable: Some(is_solvable), ..self }
    }

    /// Gives each stage a tenth of the usual search, for a counterexample that has been made smaller already.
    #[doc(hidden)]
    pub fn briefly(self) -> Self {
        Self { haste: 10, ..self }
    }

    /// The smallest counterexample so far.
    pub fn finish(self) -> Counterexample {
        self.best
    }

    /// Drops agents, values, constraints and tuples, for as long as the violation can be found again.
    pub fn shrink_instance(mut self) -> Self {
        self.effort = 0;
        loop {
            let before = self.best.instance.clone();
            // Shorter steps make each attempt cheaper, and likelier to survive an edit.
            self.leave_out_steps(&*self.case(before.clone()));
            self.drop_agents();
            self.drop_values();
            self.drop_constraints();
            self.drop_tuples();
            if self.best.instance == before {
                return self;
            }
        }
    }

    /// Leaves out steps, then searches up to `max_states` states for a shortest schedule.
    pub fn shorten(mut self, max_states: u64) -> Self {
        self.effort = 0;
        let case = self.case(self.best.instance.clone());
        self.leave_out_steps(&*case);
        let mut step_by_step = Reductions::ALL;
        step_by_step.postpone = false;
        // Delivering an obsolete message is a step too, so only a search that keeps them can tell.
        let mut counting_every_step = step_by_step;
        counting_every_step.obsolete = false;
        for reductions in [step_by_step, counting_every_step] {
            let Some(schedule) = self.search(&*case, reductions, max_states) else { break };
            self.best.is_shortest = !reductions.obsolete && schedule.loop_start.is_none();
            if schedule.steps.len() <= self.best.schedule.steps.len() {
                self.best.schedule = schedule;
            }
        }
        self
    }

    fn case(&self, instance: Arc<Instance>) -> Box<dyn Candidate> {
        (self.candidates)(instance, self.crashes, self.budget.clone())
    }

    fn is_tired(&self) -> bool {
        self.effort > EFFORT || self.budget.poll().is_err()
    }

    fn is_of_the_kind(&self, instance: &Arc<Instance>) -> bool {
        self.must_be_solvable.is_none_or(|wanted| {
            let budget = self.budget.clone();
            let oracle = Oracle::interruptible(instance.clone(), move || budget.poll().is_ok());
            oracle.solution().is_ok_and(|solution| solution.is_some() == wanted)
        })
    }

    fn drop_agents(&mut self) {
        for gone in self.best.instance.ids().collect::<Vec<_>>().into_iter().rev() {
            if self.best.instance.variables().len() > 1 {
                let shift = |agent: usize| agent - usize::from(agent > gone.index());
                self.attempt(
                    |instance| instance.without_variable(gone),
                    |c| {
                        let kept = c.from != gone.index() && c.to != gone.index();
                        kept.then(|| Choice { from: shift(c.from), to: shift(c.to), ..c })
                    },
                );
            }
        }
    }

    fn drop_values(&mut self) {
        for variable in self.best.instance.ids() {
            for value in (0..self.best.instance.variable(variable).domain.len() as u32).rev() {
                if self.best.instance.variable(variable).domain.len() > 1 {
                    self.attempt(|instance| instance.without_value((variable, Value(value))), Some);
                }
            }
        }
    }

    fn drop_constraints(&mut self) {
        for constraint in (0..self.best.instance.constraints().len()).rev() {
            self.attempt(|instance| instance.without_constraint(constraint), Some);
        }
    }

    fn drop_tuples(&mut self) {
        for constraint in (0..self.best.instance.constraints().len()).rev() {
            let tuples = self.best.instance.constraints()[constraint].tuples().len();
            for tuple in (0..tuples).rev() {
                self.attempt(|instance| instance.without_tuple(constraint, tuple), Some);
            }
        }
    }

    /// Adopts the smaller instance if the old steps, a small search or a few walks violate it.
    fn attempt(
        &mut self,
        edit: impl Fn(&Instance) -> Instance,
        adapt: impl Fn(Choice) -> Option<Choice>,
    ) {
        if self.is_tired() {
            return;
        }
        let (instance, property) = (Arc::new(edit(&self.best.instance)), self.best.property);
        if !self.is_of_the_kind(&instance) {
            return;
        }
        let case = self.case(instance.clone());
        let steps: Vec<Choice> =
            self.best.schedule.steps.iter().copied().filter_map(adapt).collect();
        let small = instance.variables().len() <= MOST_AGENTS_SEARCHED;
        let found = (self.improvise(&*case, &steps))
            .or_else(|| {
                small.then(|| {
                    self.search(&*case, Reductions::ALL, STATES_PER_CANDIDATE / self.haste)
                })?
            })
            .or_else(|| self.walk(&*case, steps.len()));
        if let Some(schedule) = found {
            self.best = Counterexample::new(property, instance, schedule);
        }
    }

    /// Tries the schedule without each run of steps, from halves down to single steps.
    fn leave_out_steps(&mut self, case: &dyn Candidate) {
        if let Some(found) = self.improvise(case, &self.best.schedule.steps.clone()) {
            self.best.schedule = found;
        }
        let enough = self.effort + EFFORT / self.haste;
        let mut length = self.best.schedule.steps.len() / 2;
        while length > 0 {
            let mut start = 0;
            while start + length <= self.best.schedule.steps.len()
                && self.effort <= enough
                && !self.is_tired()
            {
                let mut steps = self.best.schedule.steps.clone();
                steps.drain(start..start + length);
                match self.improvise(case, &steps) {
                    Some(found) if found.steps.len() < steps.len() + length => {
                        self.best.schedule = found
                    }
                    _ => start += length,
                }
            }
            length /= 2;
        }
    }

    fn improvise(&mut self, case: &dyn Candidate, steps: &[Choice]) -> Option<Schedule> {
        let (found, taken) = case.improvise(steps, self.best.property);
        self.effort += PLAIN_STEP * (taken as u64 + 1);
        found
    }

    fn search(
        &mut self,
        case: &dyn Candidate,
        reductions: Reductions,
        max_states: u64,
    ) -> Option<Schedule> {
        let (mut options, property) = (SearchOptions::default(), self.best.property);
        options.channel_bound = self.channel_bound;
        options.max_states = max_states;
        options.reductions = reductions;
        options.livelocks = property.name() == termination::NAME;
        options.counted_states = 0;
        options.until_violated = Some(property.number());
        let outcome = case.search(options);
        self.effort += SEARCHED_STATE * outcome.states;
        // A search that was cut off may have missed a shorter run, or left a step unjudged.
        let trusted = outcome.stop.is_none() || outcome.livelock.is_some();
        let found = Counterexample::schedule_in(&outcome, property).filter(|_| trusted)?;
        // The search goes by the protocol's hints, which the bug at hand may have made wrong.
        case.violates(found, property).then(|| found.clone())
    }

    fn walk(&mut self, case: &dyn Candidate, steps: usize) -> Option<Schedule> {
        (0..WALKS_PER_CANDIDATE / self.haste).find_map(|number| {
            let mut options = WalkOptions::new(0, number);
            options.max_steps = 4 * steps + 2_000;
            let outcome = case.walk(options);
            self.effort += PLAIN_STEP * outcome.transitions;
            Counterexample::schedule_in(&outcome, self.best.property).cloned()
        })
    }
}
