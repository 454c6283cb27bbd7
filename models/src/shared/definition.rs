//! A protocol before its options are chosen.

use crate::{Declaration, Factory, Options, Repair, Repairs};
use problems::{LocalProblem, Needs};
use std::sync::Arc;

type Build<P> = dyn Fn(&Options, Repairs) -> Factory<P> + Send + Sync;

/// How to make a protocol's agents, and the options that they take.
#[derive(Clone)]
pub struct Definition<P> {
    options: Vec<Declaration>,
    repairs: Vec<Repair>,
    build: Arc<Build<P>>,
}

impl<P: 'static> Definition<P> {
    /// `agent` makes one agent from its share of an instance, and from the options that were chosen.
    pub fn new(agent: impl Fn(Arc<LocalProblem>, &Options) -> P + Send + Sync + 'static) -> Self {
        let agent = Arc::new(agent);
        Self::by_factory(move |options, _| {
            let (agent, options) = (agent.clone(), options.clone());
            Factory::new(move |problem| agent(problem, &options))
        })
    }

    /// The same, for a protocol with repairs, or one whose [`Factory`] has more to say.
    pub fn by_factory(
        build: impl Fn(&Options, Repairs) -> Factory<P> + Send + Sync + 'static,
    ) -> Self {
        Self { options: Vec::new(), repairs: Vec::new(), build: Arc::new(build) }
    }

    /// Declares an option, which every command that runs the protocol then takes.
    pub fn with_option(mut self, option: impl Into<Declaration>) -> Self {
        self.options.push(option.into());
        self
    }

    /// Declares repairs, which `--without` turns off.
    pub fn with_repairs(mut self, repairs: &[Repair]) -> Self {
        self.repairs.extend(repairs);
        self
    }

    /// See [`Factory::needing`].
    pub fn needing(self, needs: Needs) -> Self {
        let build = self.build;
        let build = move |options: &Options, repairs| build(options, repairs).needing(needs);
        Self { build: Arc::new(build), ..self }
    }

    /// The options, in the order of declaration.
    pub fn options(&self) -> &[Declaration] {
        &self.options
    }

    /// The repairs, in the order of declaration.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// The protocol under these options, with just the repairs that they list.
    pub fn factory(&self, options: &Options) -> Factory<P> {
        let is_off = |repair: &&Repair| options.repairs.iter().all(|name| name != repair.name);
        (self.build)(options, Repairs::without(self.repairs.iter().filter(is_off)))
    }
}
