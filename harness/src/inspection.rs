//! Judging each call of a simulated run by the protocol's contract.

use engine::{
    Choice, Findings, Input, Kind, Network, Schedule, Setup, Spec, Step, System, catch_panic,
};
use models::Protocol;
use properties::contract::{Keeper, Setting};

/// What the calls of one run made of the contract.
#[derive(Default)]
pub struct Inspection {
    /// All of them, the starts included.
    pub calls: u64,
    /// For each clause, those that could have broken it.
    pub judged: Vec<u64>,
    /// The run as far as the first that did, and how it did.
    pub breach: Option<(Schedule, String)>,
}

/// A timer or a random outcome.
type LocalInput<P> =
    Input<(), <P as stateright::actor::Actor>::Timer, <P as stateright::actor::Actor>::Random>;

pub struct Inspector<'a, P: Protocol> {
    keeper: &'a Keeper<P>,
    setting: Setting,
    found: Inspection,
    /// A local step does not have its index yet.
    steps: Vec<Choice>,
    local_inputs: Vec<LocalInput<P>>,
}

struct Unchecked;

impl<P: Protocol> Spec<P> for Unchecked {}

fn without_message<P: Protocol>(
    input: &Input<P::Msg, P::Timer, P::Random>,
) -> Option<LocalInput<P>> {
    match input {
        Input::Timeout(timer) => Some(Input::Timeout(timer.clone())),
        Input::Random(key, outcome) => Some(Input::Random(key.clone(), outcome.clone())),
        _ => None,
    }
}

impl<'a, P: Protocol> Inspector<'a, P> {
    pub fn new(keeper: &'a Keeper<P>, clauses: usize, setting: Setting) -> Self {
        let found = Inspection { judged: vec![0; clauses], ..Inspection::default() };
        Self { keeper, setting, found, steps: Vec::new(), local_inputs: Vec::new() }
    }

    pub fn has_found_a_breach(&self) -> bool {
        self.found.breach.is_some()
    }

    pub fn judge(
        &mut self,
        step: &Step<'_, P>,
        input: Option<&Input<P::Msg, P::Timer, P::Random>>,
    ) {
        if self.has_found_a_breach() {
            return;
        }
        let to = usize::from(step.id);
        self.local_inputs.extend(input.and_then(without_message::<P>));
        self.steps.extend(input.map(|_| match step.received {
            Some((from, _)) => Choice { kind: Kind::Deliver, from: from.into(), to, index: 0 },
            None => Choice { kind: Kind::Local, from: to, to, index: 0 },
        }));
        self.found.calls += 1;
        let breach = catch_panic(|| {
            let verdict = self.keeper.judge(step, &self.setting);
            engine::interned::members(verdict.judged)
                .for_each(|clause| self.found.judged[clause] += 1);
            (verdict.broken != 0).then(|| self.keeper.explain(step, &self.setting, verdict.broken))
        });
        let breach =
            breach.unwrap_or_else(|message| Some(format!("The contract panics: {message}")));
        self.found.breach = breach.map(|why| (Schedule::default(), why));
    }

    /// Takes the run again if it must be shown, as only a system knows the index of a local step.
    pub fn finish(mut self, agents: Vec<P>) -> Inspection {
        if let Some((schedule, _)) = &mut self.found.breach {
            let (setup, mut findings) =
                (Setup::new(agents, Network::Fifo, Unchecked), Findings::default());
            let (mut system, mut inputs) =
                (System::start(&setup, &mut findings), self.local_inputs.into_iter());
            for step in &mut self.steps {
                if step.kind == Kind::Local {
                    let (taken, open) = (inputs.next(), system.local_inputs(step.to));
                    step.index = open
                        .iter()
                        .position(|input| without_message::<P>(input) == taken)
                        .unwrap_or(0);
                }
                system.step(*step, &mut findings);
            }
            schedule.steps = self.steps;
        }
        self.found
    }
}
