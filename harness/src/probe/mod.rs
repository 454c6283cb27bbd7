//! What the hunt can see of any protocol, through [`Protocol`] alone. It is no part of the public interface.

mod sketch;

pub use sketch::Sketch;

use engine::Input;
use engine::interned::{Handlers, InputId, Interner, LocalId};
use models::{AgentId, Answer, Protocol};
use problems::{Literal, Value};
use smallvec::SmallVec;

/// What one agent's state shows.
#[derive(Default)]
pub struct StateView {
    /// Its own value in its own place, and in the others the values that it assumes.
    pub beliefs: SmallVec<[Option<Value>; 8]>,
    /// The agents that its stored nogoods name, as bits.
    pub relies_on: u32,
    /// Whether it has an answer.
    pub has_answer: bool,
    /// The solution that it reports, or nothing.
    pub solution: Vec<Value>,
    /// Its fields.
    pub sketch: Sketch,
}

/// What a message, a timeout, a random outcome or a restart shows.
#[derive(Default)]
pub struct InputView {
    /// The paper's name for a message, or what else it is.
    pub kind: &'static str,
    /// The assignments that it mentions.
    pub literals: SmallVec<[Literal; 4]>,
    /// Its fields.
    pub sketch: Sketch,
}

/// The handlers of one case, and views of the states and inputs that they have numbered.
pub trait Probe {
    /// The handlers.
    fn handlers(&self) -> &dyn Handlers;
    /// Fills in the view of a state, among so many agents.
    fn view_state(&self, local: LocalId, agents: usize, view: &mut StateView);
    /// Fills in the view of an input.
    fn view_input(&self, input: InputId, view: &mut InputView);
}

impl<P: Protocol> Probe for Interner<'_, P> {
    fn handlers(&self) -> &dyn Handlers {
        self
    }

    fn view_state(&self, local: LocalId, agents: usize, view: &mut StateView) {
        let ((agent, state), own) = (self.state_of(local), self.facts(local).actor as usize);
        for other in 0..agents {
            view.beliefs.push(match other == own {
                true => agent.value(state),
                false => agent.assumed(state, AgentId::new(other)),
            });
        }
        agent.nogoods(state, &mut |nogood| {
            nogood.iter().for_each(|(x, _)| view.relies_on |= 1u32.checked_shl(x.0).unwrap_or(0));
        });
        let answer = agent.answer(state);
        view.has_answer = answer.is_some();
        if let Some(Answer::Solution(values)) = answer {
            view.solution = values.to_vec();
        }
        view.sketch.add(state);
    }

    fn view_input(&self, input: InputId, view: &mut InputView) {
        view.kind = match self.input_of(input) {
            Input::Message(_, message) => {
                let contents = P::contents(message);
                view.literals.extend(contents.literal);
                view.literals.extend(contents.nogood.into_iter().flat_map(|n| n.literals()));
                view.sketch.add(message);
                contents.kind
            }
            Input::Timeout(timer) => {
                view.sketch.add(timer);
                "a timeout"
            }
            Input::Random(..) => "a random choice",
            _ => "a restart",
        };
    }
}
