//! The public items of release 0.1.0 that have since been replaced.

use crate::Config;
use crate::log::Step;
use crate::machine::{Deploy, Machine, Started};
use anyhow::Result;
use harness::AnyAgent;
use models::layers::CauseOf;
use models::{Factory, Protocol};
use problems::{LocalProblem, Needs};
use stateright::actor::Id;
use std::sync::Arc;
use std::sync::mpsc::Sender;

#[doc(hidden)]
impl<P: Protocol> Deploy for Factory<P> {
    fn needs(&self) -> Needs {
        Factory::needs(self)
    }

    fn start(
        &self,
        problem: Arc<LocalProblem>,
        config: &Config,
        log: Option<Sender<Step>>,
    ) -> Result<Started> {
        let factory = self.clone().rejoining(P::rejoin);
        Machine::start(AnyAgent::new(&factory, problem.clone()), problem, config, log)
    }
}

impl Step {
    #[doc(hidden)]
    pub fn of<P: Protocol>(
        actor: &P,
        id: Id,
        cause: Option<&CauseOf<P>>,
        after: &P::State,
        sent: &[(Id, P::Msg)],
    ) -> Self {
        Self::new(id, cause, after, actor.value(after), sent)
    }
}
