//! A protocol with its options and its properties.

use crate::case::{Case, Searchable};
use crate::erased::{self, AnyAgent};
use crate::inspection::{Inspection, Inspector};
use crate::probe::Probe;
use crate::solve::{self, Simulation, Solved, Traffic};
use engine::interned::{Interner, search_after};
use engine::{Budget, Choice, Network, Outcome, SearchOptions, Setup, WalkOptions};
use models::{Factory, Protocol, SpaceBound};
use problems::{Instance, LocalProblem, Needs, Oracle};
use properties::contract::Setting;
use properties::monitor::{Checks, Monitor};
use properties::property::Property;
use properties::{Outline, Suite};
use std::sync::{Arc, OnceLock};

/// Judging a call by a contract is dear, so walks look up the calls that they have made before. With more
/// agents than this, few come twice.
const MOST_RECALLED: usize = 5;

/// A protocol with its options chosen and its properties stated, and with its types out of sight.
#[derive(Clone)]
pub struct Driver {
    typed: Arc<dyn Drivable>,
    outline: Arc<Outline>,
    needs: Needs,
}

impl Driver {
    /// The agents of this factory, to be checked by this suite.
    ///
    /// # Panics
    ///
    /// If the suite's outline has an [`Outline::fault`].
    pub fn new<P: Protocol>(factory: Factory<P>, suite: &Suite<P>) -> Self {
        let checks = Arc::new(Checks::of(suite));
        let (outline, needs) = (checks.outline().clone(), factory.needs());
        Self { typed: Arc::new(Typed { factory, checks }), outline, needs }
    }

    /// The same, for a check of only these properties. It spares the time that a contract takes, unless
    /// `keeps-contract` is among them.
    #[doc(hidden)]
    pub fn for_properties(self, properties: &[Property]) -> Self {
        match properties.iter().any(|property| property.is_contract()) {
            true => self,
            false => Self { typed: self.typed.without_contract(), ..self },
        }
    }

    /// Its properties and marks.
    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// See [`Factory::needs`].
    pub fn needs(&self) -> Needs {
        self.needs
    }

    /// The agent for this share of an instance.
    pub fn agent(&self, problem: Arc<LocalProblem>) -> AnyAgent {
        self.typed.agent(problem)
    }

    /// Sets it up on an instance. Everything done with the case is charged to the budget.
    pub fn on(&self, instance: Arc<Instance>, network: Network, budget: Arc<Budget>) -> Case {
        let clock = budget.clone();
        let oracle =
            Arc::new(Oracle::interruptible(instance.clone(), move || clock.poll().is_ok()));
        let typed = self.typed.clone().bind(instance.clone(), oracle.clone(), network);
        Case::new(typed, self.outline.clone(), instance, oracle, budget)
    }

    /// Solves an instance on the simulated network.
    pub fn solve(
        &self,
        instance: &Instance,
        simulation: Simulation,
        budget: &Budget,
    ) -> (Solved, Traffic) {
        self.typed.solve(instance, simulation, budget, false).0
    }

    /// The same, and judges each call if the protocol has a contract. The run ends at a call that breaks it.
    #[doc(hidden)]
    pub fn solve_inspected(
        &self,
        instance: &Instance,
        simulation: Simulation,
        budget: &Budget,
    ) -> ((Solved, Traffic), Option<Inspection>) {
        self.typed.solve(instance, simulation, budget, true)
    }
}

trait Drivable: Send + Sync {
    fn without_contract(&self) -> Arc<dyn Drivable>;
    fn agent(&self, problem: Arc<LocalProblem>) -> AnyAgent;
    fn bind(
        self: Arc<Self>,
        instance: Arc<Instance>,
        oracle: Arc<Oracle>,
        network: Network,
    ) -> Arc<dyn Searchable>;
    fn solve(
        &self,
        instance: &Instance,
        simulation: Simulation,
        budget: &Budget,
        inspects: bool,
    ) -> ((Solved, Traffic), Option<Inspection>);
}

struct Typed<P: Protocol> {
    factory: Factory<P>,
    checks: Arc<Checks<P>>,
}

impl<P: Protocol> Drivable for Typed<P> {
    fn without_contract(&self) -> Arc<dyn Drivable> {
        Arc::new(Self {
            factory: self.factory.clone(),
            checks: Arc::new(self.checks.without_contract()),
        })
    }

    fn agent(&self, problem: Arc<LocalProblem>) -> AnyAgent {
        AnyAgent::new(&self.factory, problem)
    }

    fn bind(
        self: Arc<Self>,
        instance: Arc<Instance>,
        oracle: Arc<Oracle>,
        network: Network,
    ) -> Arc<dyn Searchable> {
        let agents = self.factory.agents(&instance);
        let setup =
            Setup::new(agents, network, Monitor::new(self.checks.clone(), instance, oracle));
        Arc::new(Bound { protocol: self, setup, for_walks: OnceLock::new(), network })
    }

    fn solve(
        &self,
        instance: &Instance,
        simulation: Simulation,
        budget: &Budget,
        inspects: bool,
    ) -> ((Solved, Traffic), Option<Inspection>) {
        let inspector = self.checks.keeper().filter(|_| inspects).map(|keeper| {
            let clauses = self.checks.outline().clauses().len();
            Inspector::new(keeper, clauses, Setting::new(Arc::new(instance.clone())))
        });
        solve::solve(&self.factory, instance, simulation, budget, inspector)
    }
}

struct Bound<P: Protocol> {
    protocol: Arc<Typed<P>>,
    setup: Setup<P>,
    for_walks: OnceLock<Setup<P>>,
    network: Network,
}

impl<P: Protocol> Searchable for Bound<P> {
    fn search(
        &self,
        crashes: u32,
        after: &[Choice],
        options: SearchOptions,
        budget: &Budget,
    ) -> Outcome {
        search_after(&self.setup.clone().with_crashes(crashes), after, options, budget)
    }

    fn probe(&self, crashes: u32, visit: &mut dyn FnMut(&dyn Probe)) {
        visit(&Interner::new(&self.setup.clone().with_crashes(crashes)));
    }

    fn walk(&self, crashes: u32, options: WalkOptions, budget: &Budget) -> Outcome {
        let setup = self.for_walks.get_or_init(|| {
            let is_worthwhile = self.protocol.checks.keeper().is_some()
                && self.setup.actors().len() <= MOST_RECALLED;
            if is_worthwhile { self.setup.clone().recalling() } else { self.setup.clone() }
        });
        engine::walk(&setup.clone().with_crashes(crashes), options, budget)
    }

    fn panic_at_start(&self) -> Option<String> {
        self.setup.panic_at_start()
    }

    fn space_bound(&self, variables: u64, values: u64) -> SpaceBound {
        self.setup.actors()[0].space_bound(variables, values)
    }

    fn erased(&self, instance: Arc<Instance>, oracle: Arc<Oracle>) -> Setup<AnyAgent> {
        let Typed { factory, checks } = &*self.protocol;
        let monitor = Monitor::new(checks.clone(), instance, oracle);
        erased::setup(factory, self.setup.actors(), self.network, monitor)
    }
}
