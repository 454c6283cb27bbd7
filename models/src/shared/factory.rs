//! A protocol with its options chosen, ready to make agents.

use problems::{Instance, LocalProblem, Needs};
use stateright::actor::Actor;
use std::any::Any;
use std::sync::Arc;

/// Gives the actor's `Storage`, which cannot be named here as `P` need not be an actor.
type Rejoin<P> = dyn Fn(&P, u64) -> Option<Box<dyn Any>> + Send + Sync;

/// Makes an agent from its own share of an instance, and from nothing else.
#[derive(Clone)]
pub struct Factory<P> {
    make: Arc<dyn Fn(Arc<LocalProblem>) -> P + Send + Sync>,
    needs: Needs,
    rejoin: Option<Arc<Rejoin<P>>>,
}

impl<P> Factory<P> {
    /// Wraps a constructor.
    pub fn new(make: impl Fn(Arc<LocalProblem>) -> P + Send + Sync + 'static) -> Self {
        Self { make: Arc::new(make), needs: Needs::default(), rejoin: None }
    }

    /// Asks for each share to include these facts about the whole.
    pub fn needing(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }

    /// See [`Self::needing`].
    pub fn needs(&self) -> Needs {
        self.needs
    }

    /// One agent.
    pub fn agent(&self, problem: Arc<LocalProblem>) -> P {
        (self.make)(problem)
    }

    /// All the agents of an instance.
    pub fn agents(&self, instance: &Instance) -> Vec<P> {
        instance.split_with(self.needs).into_iter().map(|problem| self.agent(problem)).collect()
    }
}

impl<P: Actor<Storage: 'static> + 'static> Factory<P> {
    /// Lets a deployed agent that has lost all its state come back with the help of the others.
    /// `storage` gives what it then starts from, for a number that is higher at each such start.
    pub fn rejoining(self, storage: fn(&P, u64) -> Option<P::Storage>) -> Self {
        let rejoin = move |agent: &P, life| Some(Box::new(storage(agent, life)?) as Box<dyn Any>);
        Self { rejoin: Some(Arc::new(rejoin)), ..self }
    }

    /// See [`Self::rejoining`].
    pub fn storage_to_rejoin(&self, agent: &P, life: u64) -> Option<P::Storage> {
        self.rejoin.as_ref()?(agent, life)?.downcast().ok().map(|storage| *storage)
    }
}
