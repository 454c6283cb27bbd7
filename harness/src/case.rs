//! A protocol on one instance.

use crate::erased::AnyAgent;
use crate::probe::Probe;
use engine::{
    Budget, Choice, Findings, Flaw, Kind, Outcome, Schedule, SearchOptions, Setup, Traversal,
    WalkOptions,
};
use models::SpaceBound;
use problems::{Instance, Interrupted, Oracle};
use properties::Outline;
use std::sync::{Arc, OnceLock};

/// What is compiled for each protocol, on one instance.
pub(crate) trait Searchable: Send + Sync {
    fn search(
        &self,
        crashes: u32,
        after: &[Choice],
        options: SearchOptions,
        budget: &Budget,
    ) -> Outcome;
    fn probe(&self, crashes: u32, visit: &mut dyn FnMut(&dyn Probe));
    fn walk(&self, crashes: u32, options: WalkOptions, budget: &Budget) -> Outcome;
    fn panic_at_start(&self) -> Option<String>;
    fn space_bound(&self, variables: u64, values: u64) -> SpaceBound;
    fn erased(&self, instance: Arc<Instance>, oracle: Arc<Oracle>) -> Setup<AnyAgent>;
}

/// A protocol on one instance and one network. Its clones share what the oracle has learnt.
#[derive(Clone)]
pub struct Case {
    shared: Arc<Shared>,
    crashes: u32,
}

struct Shared {
    typed: Arc<dyn Searchable>,
    erased: OnceLock<Setup<AnyAgent>>,
    outline: Arc<Outline>,
    instance: Arc<Instance>,
    oracle: Arc<Oracle>,
    budget: Arc<Budget>,
    panic_at_start: Option<String>,
}

impl Case {
    pub(crate) fn new(
        typed: Arc<dyn Searchable>,
        outline: Arc<Outline>,
        instance: Arc<Instance>,
        oracle: Arc<Oracle>,
        budget: Arc<Budget>,
    ) -> Self {
        let (panic_at_start, erased) = (typed.panic_at_start(), OnceLock::new());
        let shared = Shared { typed, erased, outline, instance, oracle, budget, panic_at_start };
        Self { shared: Arc::new(shared), crashes: 0 }
    }

    /// See [`Setup::with_crashes`].
    pub fn with_crashes(&self, crashes: u32) -> Self {
        Self { crashes, ..self.clone() }
    }

    /// The instance.
    pub fn instance(&self) -> &Arc<Instance> {
        &self.shared.instance
    }

    /// The protocol's properties and marks.
    pub fn outline(&self) -> &Outline {
        &self.shared.outline
    }

    /// See [`Setup::panic_at_start`]. The one run of such a case has no step, and violates `no-panic`.
    pub fn panic_at_start(&self) -> Option<&str> {
        self.shared.panic_at_start.as_deref()
    }

    /// The erased agents with their checks, for all that is no hot loop.
    pub fn setup(&self) -> Setup<AnyAgent> {
        let Shared { typed, erased, instance, oracle, .. } = &*self.shared;
        erased
            .get_or_init(|| typed.erased(instance.clone(), oracle.clone()))
            .clone()
            .with_crashes(self.crashes)
    }

    /// See [`engine::search`].
    pub fn search(&self, options: SearchOptions) -> Outcome {
        self.search_after(&[], options)
    }

    /// As [`Self::search`], from the state that these steps lead to.
    #[doc(hidden)]
    pub fn search_after(&self, steps: &[Choice], options: SearchOptions) -> Outcome {
        self.outcome_of(&|budget| self.shared.typed.search(self.crashes, steps, options, budget))
    }

    /// Lends out the agents' handlers. No start may panic: see [`Self::panic_at_start`].
    #[doc(hidden)]
    pub fn probe(&self, visit: &mut dyn FnMut(&dyn Probe)) {
        self.shared.typed.probe(self.crashes, visit);
    }

    /// The setup with as many crashes as these steps have.
    #[doc(hidden)]
    pub fn allowing(&self, steps: &[engine::Choice]) -> Setup<AnyAgent> {
        let crashes = steps.iter().filter(|step| step.kind == Kind::Crash).count();
        self.setup().with_crashes(crashes as u32)
    }

    /// Whether [`engine::prove_loop`] accepts the schedule.
    #[doc(hidden)]
    pub fn is_livelock(&self, schedule: &Schedule) -> bool {
        engine::prove_loop(&self.allowing(&schedule.steps), schedule).is_ok()
    }

    /// See [`engine::reference_search`].
    pub fn reference_search(&self, options: SearchOptions, traversal: Traversal) -> Outcome {
        self.outcome_of(&|budget| {
            engine::reference_search(&self.setup(), options, traversal, budget)
        })
    }

    /// See [`engine::walk`].
    pub fn walk(&self, options: WalkOptions) -> Outcome {
        self.outcome_of(&|budget| self.shared.typed.walk(self.crashes, options, budget))
    }

    /// See [`engine::audit`]. A flaw in a check names its property.
    pub fn audit(&self, options: WalkOptions) -> Option<Flaw> {
        if self.panic_at_start().is_some() {
            return None;
        }
        let mut flaw = engine::audit(&self.setup(), options, &self.shared.budget)?;
        if let Some(property) = flaw.property.and_then(|number| self.outline().numbered(number)) {
            flaw.why = format!("The check of {} cannot be trusted. {}", property.name(), flaw.why);
        }
        Some(flaw)
    }

    /// What the oracle says.
    pub fn is_solvable(&self) -> Result<bool, Interrupted> {
        Ok(self.shared.oracle.solution()?.is_some())
    }

    /// The protocol's bound for an instance of this size.
    pub fn space_bound(&self) -> SpaceBound {
        let (variables, values) =
            (self.instance().variables().len(), self.instance().largest_domain());
        self.shared.typed.space_bound(variables as u64, values as u64)
    }

    fn outcome_of(&self, explore: &dyn Fn(&Arc<Budget>) -> Outcome) -> Outcome {
        if self.panic_at_start().is_some() {
            let mut outcome = Outcome::default();
            outcome.findings.violate(Findings::NO_PANIC, String::new);
            outcome.violations.insert(Findings::NO_PANIC, Schedule::default());
            return outcome;
        }
        let mut outcome = explore(&self.shared.budget);
        // The oracle may have left a question open just as the search ran out of states.
        outcome.stop = self.shared.budget.stopped().or(outcome.stop);
        outcome
    }
}
