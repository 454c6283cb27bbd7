//! The released traits for a protocol and for a case.

use super::story::Story;
use crate::replay::{self, ReplayError};
use crate::{explore, improvise};
use engine::{
    Budget, Choice, Flaw, Network, Outcome, Schedule, SearchOptions, Traversal, WalkOptions,
};
use harness::Driver;
use models::{Factory, Protocol, SpaceBound};
use problems::{Instance, Interrupted};
use properties::{Property, released};
use std::net::SocketAddr;
use std::sync::Arc;

/// A protocol with its options chosen.
pub trait Subject: Send + Sync {
    /// Sets it up on an instance. Everything done with the case is charged to the budget.
    fn on(&self, instance: Arc<Instance>, network: Network, budget: Arc<Budget>) -> Arc<dyn Case>;
}

/// A protocol on one instance and one network.
pub trait Case: Send + Sync {
    /// See [`engine::Setup::with_crashes`]. A replay allows the crashes in its steps without this.
    fn with_crashes(&self, crashes: u32) -> Arc<dyn Case>;

    /// See [`engine::search`].
    fn search(&self, options: SearchOptions) -> Outcome;

    /// See [`engine::reference_search`].
    fn reference_search(&self, options: SearchOptions, traversal: Traversal) -> Outcome;

    /// See [`engine::walk`].
    fn walk(&self, options: WalkOptions) -> Outcome;

    /// See [`engine::audit`].
    fn audit(&self, options: WalkOptions) -> Option<Flaw>;

    /// Runs the schedule on the plain actors and judges every property afresh. If a step is not
    /// possible, the story ends before it and comes with the reason. So does a loop that fails
    /// [`engine::prove_loop`].
    fn replay(&self, schedule: &Schedule) -> (Story, Option<ReplayError>);

    /// Takes those of the steps that are possible, then lets the run finish. Returns the steps up to
    /// the first violation of the property.
    fn improvise(&self, steps: &[Choice], property: Property) -> Option<Schedule>;

    /// Takes those of the steps that are possible, then lets the run finish if it does so soon.
    fn adapt(&self, steps: &[Choice]) -> Schedule;

    /// Serves stateright's Explorer for ever. It panics if it cannot listen on the address.
    fn explore(&self, properties: &[Property], address: SocketAddr);

    /// What the oracle says.
    fn is_solvable(&self) -> Result<bool, Interrupted>;

    /// The protocol's bound for an instance of this size.
    fn space_bound(&self) -> SpaceBound;
}

impl<P: Protocol> Subject for Factory<P> {
    fn on(&self, instance: Arc<Instance>, network: Network, budget: Arc<Budget>) -> Arc<dyn Case> {
        let driver = Driver::new(released::factory(self), &released::suite());
        Arc::new(Bound(driver.on(instance, network, budget)))
    }
}

struct Bound(harness::Case);

impl Case for Bound {
    fn with_crashes(&self, crashes: u32) -> Arc<dyn Case> {
        Arc::new(Self(self.0.with_crashes(crashes)))
    }

    fn search(&self, options: SearchOptions) -> Outcome {
        self.0.search(options)
    }

    fn reference_search(&self, options: SearchOptions, traversal: Traversal) -> Outcome {
        self.0.reference_search(options, traversal)
    }

    fn walk(&self, options: WalkOptions) -> Outcome {
        self.0.walk(options)
    }

    fn audit(&self, options: WalkOptions) -> Option<Flaw> {
        self.0.audit(options)
    }

    fn replay(&self, schedule: &Schedule) -> (Story, Option<ReplayError>) {
        let (story, error) = replay::replay(&self.0, schedule);
        (Story::of(story), error)
    }

    fn improvise(&self, steps: &[Choice], property: Property) -> Option<Schedule> {
        improvise::improvise(&self.0, steps, property.current())
    }

    fn adapt(&self, steps: &[Choice]) -> Schedule {
        improvise::adapt(&self.0, steps)
    }

    #[inline]
    fn explore(&self, properties: &[Property], address: SocketAddr) {
        let properties: Vec<_> = properties.iter().map(|property| property.current()).collect();
        explore::serve(&self.0, &properties, address);
    }

    fn is_solvable(&self) -> Result<bool, Interrupted> {
        self.0.is_solvable()
    }

    fn space_bound(&self) -> SpaceBound {
        self.0.space_bound()
    }
}
