//! The plain actors as a stateright model, for its Explorer.

use crate::render::Exhibit;
use crate::replay::{describe, input_text, message_text, replay};
use crate::story::agent;
use engine::{Choice, Findings, Schedule, Setup, System};
use harness::{AnyAgent, Case};
use itertools::Itertools;
use models::Notation;
use problems::Instance;
use properties::general::termination;
use properties::property::Property;
use stateright::{Model, Path};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::net::SocketAddr;
use std::sync::Arc;

struct Explorer {
    case: Case,
    setup: &'static Setup<AnyAgent>,
    properties: Vec<Property>,
}

#[derive(Clone)]
struct State {
    setup: &'static Setup<AnyAgent>,
    instance: Arc<Instance>,
    system: System<'static, AnyAgent>,
    /// For each of the explorer's properties, whether the step into this state broke it.
    broken: Vec<bool>,
}

/// Serves stateright's Explorer for ever. It panics if it cannot listen on the address.
// Inline, so that the Explorer is compiled where it is called, and there without optimisation.
#[inline]
pub fn serve(case: &Case, properties: &[Property], address: SocketAddr) {
    // The Explorer cannot see livelocks, so it must not show `terminates` as holding.
    let properties = properties.iter().copied().filter(|p| p.name() != termination::NAME).collect();
    // The server lives as long as the process.
    let setup = Box::leak(Box::new(case.setup()));
    Explorer { case: case.clone(), setup, properties }.checker().serve(address);
}

impl Explorer {
    fn state(&self, system: System<'static, AnyAgent>, findings: &Findings) -> State {
        let broken = self.properties.iter().map(|p| findings.is_violated(p.number())).collect();
        State { setup: self.setup, instance: self.case.instance().clone(), system, broken }
    }

    /// stateright takes plain functions, so each property needs its own.
    fn holds<const PROPERTY: usize>(&self, state: &State) -> bool {
        !state.broken[PROPERTY]
    }
}

impl Model for Explorer {
    type State = State;
    /// The choice, and what to call it.
    type Action = (Choice, String);

    fn init_states(&self) -> Vec<State> {
        let mut findings = Findings::default();
        let system = System::start(self.setup, &mut findings);
        vec![self.state(system, &findings)]
    }

    fn actions(&self, state: &State, actions: &mut Vec<Self::Action>) {
        let mut choices = Vec::new();
        state.system.choices(&mut choices);
        actions.extend(choices.into_iter().filter_map(|choice| {
            let input = state.system.clone().step(choice, &mut Findings::default())?.input;
            let text =
                input_text(&self.setup.actors()[choice.to], &input, Notation(&state.instance));
            Some((choice, format!("{} → {}  {text}", agent(choice.from), agent(choice.to))))
        }));
    }

    fn next_state(&self, state: &State, (choice, _): Self::Action) -> Option<State> {
        let (mut system, mut findings) = (state.system.clone(), Findings::default());
        system.step(choice, &mut findings)?;
        Some(self.state(system, &findings))
    }

    fn properties(&self) -> Vec<stateright::Property<Self>> {
        macro_rules! checks {
            ($($index:literal)*) => { [$(Self::holds::<$index> as fn(&Self, &State) -> bool),*] };
        }
        let checks = checks!(
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
            32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62
        );
        let property =
            |(i, p): (usize, &Property)| stateright::Property::always(p.name(), checks[i]);
        self.properties.iter().enumerate().map(property).collect()
    }

    fn format_action(&self, (_, text): &Self::Action) -> String {
        text.clone()
    }

    fn format_step(&self, state: &State, action: Self::Action) -> Option<String> {
        Some(format!("{:?}", self.next_state(state, action)?))
    }

    fn as_svg(&self, path: Path<State, Self::Action>) -> Option<String> {
        let steps = path.into_actions().into_iter().map(|(choice, _)| choice).collect();
        let (story, _) = replay(&self.case, &Schedule { steps, loop_start: None });
        Some(Exhibit::new("The run so far", &story, None).svg())
    }
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.system == other.system && self.broken == other.broken
    }
}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.system, &self.broken).hash(hasher);
    }
}

/// The Explorer shows this as plain text.
impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let notation = Notation(&self.instance);
        for (index, actor) in self.setup.actors().iter().enumerate() {
            let fields = describe(actor, self.system.state(index), notation);
            let filled = fields.iter().filter(|field| !field.items.is_empty());
            let shown = filled.map(|field| format!("{} {}", field.name, field.items.join(", ")));
            writeln!(f, "{}: {}", agent(index), shown.format("; "))?;
        }
        self.system.letters().try_for_each(|letter| {
            let text = message_text(&self.setup.actors()[letter.from], &letter.message, notation);
            writeln!(f, "in flight: {} → {}  {text}", agent(letter.from), agent(letter.to))
        })
    }
}
