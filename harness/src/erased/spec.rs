//! A protocol's checks and hints, for its erased agents.

use super::agent::AnyAgent;
use super::datum::{AnyMessage, AnyState};
use engine::{Counters, Findings, Network, Setup, Snapshot, Spec, Step};
use models::{Factory, Protocol};
use properties::monitor::Monitor;
use stateright::actor::Id;

/// These agents, erased, under this monitor.
pub fn setup<P: Protocol>(
    factory: &Factory<P>,
    agents: &[P],
    network: Network,
    monitor: Monitor<P>,
) -> Setup<AnyAgent> {
    let erased = agents.iter().map(|agent| AnyAgent::of(factory, agent.clone())).collect();
    Setup::new(erased, network, Restoring { agents: agents.to_vec(), monitor })
}

/// Gives each check the protocol's own types back.
struct Restoring<P: Protocol> {
    agents: Vec<P>,
    monitor: Monitor<P>,
}

impl<P: Protocol> Restoring<P> {
    #[inline(never)]
    fn snapshot<'a>(&'a self, state: &'a Snapshot<'_, AnyAgent>) -> Snapshot<'a, P> {
        let mut snapshot = Snapshot::of(&self.agents, state.stepped);
        state.states.iter().for_each(|state| snapshot.states.push(state.get()));
        state
            .messages
            .iter()
            .for_each(|&(from, to, message)| snapshot.messages.push((from, to, message.get())));
        snapshot
    }
}

impl<P: Protocol> Spec<AnyAgent> for Restoring<P> {
    fn check_step(&self, step: &Step<'_, AnyAgent>, findings: &mut Findings) {
        let sent: Vec<_> =
            step.sent.iter().map(|(to, message)| (*to, message.get::<P::Msg>().clone())).collect();
        let mut typed =
            Step::of(&self.agents[usize::from(step.id)], step.id, step.after.get(), &sent);
        (typed.before, typed.is_restart) = (step.before.map(AnyState::get), step.is_restart);
        typed.received = step.received.map(|(from, message)| (from, message.get()));
        self.monitor.check_step(&typed, findings);
    }

    fn check_state(&self, state: &Snapshot<'_, AnyAgent>, findings: &mut Findings) {
        self.monitor.check_state(&self.snapshot(state), findings);
    }

    fn check_final(&self, state: &Snapshot<'_, AnyAgent>, findings: &mut Findings) {
        self.monitor.check_final(&self.snapshot(state), findings);
    }

    fn state_counters(&self, agent: &AnyAgent, state: &mut AnyState, visit: &mut Counters<'_>) {
        let mut edited = state.get::<P::State>().clone();
        self.monitor.state_counters(agent.typed(), &mut edited, visit);
        *state = AnyState::new(edited);
    }

    fn message_counters(&self, message: &mut AnyMessage, visit: &mut Counters<'_>) {
        let mut edited = message.get::<P::Msg>().clone();
        self.monitor.message_counters(&mut edited, visit);
        *message = AnyMessage::new(edited);
    }

    fn is_obsolete(
        &self,
        agent: &AnyAgent,
        state: &AnyState,
        from: Id,
        message: &AnyMessage,
    ) -> bool {
        self.monitor.is_obsolete(agent.typed(), state.get(), from, message.get())
    }
}
