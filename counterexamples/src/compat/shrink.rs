//! The released shrinker, which takes any [`Subject`].

use super::case::{Case, Subject};
use crate::shrink::{self, Candidate};
use engine::{Budget, Choice, Network, Outcome, Schedule, SearchOptions, WalkOptions};
use problems::Instance;
use properties::{Property, property};
use std::sync::Arc;

/// See [`shrink::Counterexample`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Counterexample {
    pub property: Property,
    pub instance: Arc<Instance>,
    pub schedule: Schedule,
    pub is_shortest: bool,
}

#[allow(missing_docs)]
impl Counterexample {
    pub fn new(property: Property, instance: Arc<Instance>, schedule: Schedule) -> Self {
        Self { property, instance, schedule, is_shortest: false }
    }

    pub fn schedule_in(outcome: &Outcome, property: Property) -> Option<&Schedule> {
        shrink::Counterexample::schedule_in(outcome, property.current())
    }
}

impl Candidate for Arc<dyn Case> {
    fn search(&self, options: SearchOptions) -> Outcome {
        Case::search(&**self, options)
    }

    fn walk(&self, options: WalkOptions) -> Outcome {
        Case::walk(&**self, options)
    }

    fn improvise(
        &self,
        steps: &[Choice],
        property: property::Property,
    ) -> (Option<Schedule>, usize) {
        let property = Property::numbered(property.number());
        (property.and_then(|property| Case::improvise(&**self, steps, property)), steps.len())
    }

    fn violates(&self, schedule: &Schedule, property: property::Property) -> bool {
        let (story, _) = Case::replay(&**self, schedule);
        story.violations.iter().any(|violation| violation.property.name() == property.name())
    }
}

/// See [`shrink::Shrinker`].
pub struct Shrinker<'a> {
    current: shrink::Shrinker<'a>,
    property: Property,
}

#[allow(missing_docs)]
impl<'a> Shrinker<'a> {
    pub fn new(
        subject: &'a dyn Subject,
        network: Network,
        channel_bound: Option<usize>,
        budget: Arc<Budget>,
        found: Counterexample,
    ) -> Self {
        let Counterexample { property, instance, schedule, is_shortest } = found;
        let found = shrink::Counterexample {
            property: property.current(),
            instance,
            schedule,
            is_shortest,
        };
        let on = move |instance, crashes, budget| -> Box<dyn Candidate> {
            Box::new(subject.on(instance, network, budget).with_crashes(crashes))
        };
        Self {
            current: shrink::Shrinker::over(Box::new(on), channel_bound, budget, found),
            property,
        }
    }

    pub fn with_crashes(self, crashes: u32) -> Self {
        Self { current: self.current.with_crashes(crashes), ..self }
    }

    pub fn shrink_instance(self) -> Self {
        Self { current: self.current.shrink_instance(), ..self }
    }

    pub fn shorten(self, max_states: u64) -> Self {
        Self { current: self.current.shorten(max_states), ..self }
    }

    pub fn finish(self) -> Counterexample {
        let shrink::Counterexample { instance, schedule, is_shortest, .. } = self.current.finish();
        Counterexample { property: self.property, instance, schedule, is_shortest }
    }
}
