//! The released monitor, which is one type for every protocol.

use super::released::{Released, checks};
use crate::monitor;
use engine::{Counters, Findings, Snapshot, Spec, Step};
use models::{Protocol, address};
use problems::{Instance, Oracle};
use stateright::actor::Id;
use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

/// Judges any protocol on one instance, by all the properties of [`super::Property`].
pub struct Monitor {
    instance: Arc<Instance>,
    oracle: Arc<Oracle>,
    /// One for each type of protocol that it has met.
    typed: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

impl Monitor {
    /// A monitor for this instance, with its oracle.
    pub fn new(instance: Arc<Instance>, oracle: Arc<Oracle>) -> Self {
        Self { instance, oracle, typed: Mutex::default() }
    }

    fn of<P: Protocol>(&self) -> Arc<monitor::Monitor<Released<P>>> {
        let mut typed = self.typed.lock().unwrap_or_else(PoisonError::into_inner);
        let known = typed.iter().find_map(|monitor| monitor.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let new = Arc::new(monitor::Monitor::new(
                checks(),
                self.instance.clone(),
                self.oracle.clone(),
            ));
            typed.push(new.clone());
            new
        })
    }
}

fn with_wrappers<P: Protocol>(
    state: &Snapshot<'_, P>,
    check: impl FnOnce(&Snapshot<'_, Released<P>>),
) {
    let actors: Vec<_> = state.actors.iter().cloned().map(Released).collect();
    let mut wrapped = Snapshot::of(&actors, state.stepped);
    wrapped.states.extend(state.states.iter().copied());
    wrapped.messages.extend(state.messages.iter().copied());
    check(&wrapped);
}

impl<P: Protocol> Spec<P> for Monitor {
    fn check_step(&self, step: &Step<'_, P>, findings: &mut Findings) {
        let actor = Released(step.actor.clone());
        let mut wrapped = Step::of(&actor, step.id, step.after, step.sent);
        (wrapped.before, wrapped.is_restart, wrapped.received) =
            (step.before, step.is_restart, step.received);
        self.of::<P>().check_step(&wrapped, findings);
    }

    fn check_state(&self, state: &Snapshot<'_, P>, findings: &mut Findings) {
        with_wrappers(state, |state| self.of::<P>().check_state(state, findings));
    }

    fn check_final(&self, state: &Snapshot<'_, P>, findings: &mut Findings) {
        with_wrappers(state, |state| self.of::<P>().check_final(state, findings));
    }

    fn state_counters(&self, actor: &P, state: &mut P::State, visit: &mut Counters<'_>) {
        actor.state_counters(state, &mut |agent, counter| visit(address(agent), counter));
    }

    fn message_counters(&self, message: &mut P::Msg, visit: &mut Counters<'_>) {
        P::message_counters(message, &mut |agent, counter| visit(address(agent), counter));
    }

    fn is_obsolete(&self, actor: &P, state: &P::State, _: Id, message: &P::Msg) -> bool {
        actor.is_obsolete(state, message)
    }
}
