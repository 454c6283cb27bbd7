//! Model-checks distributed constraint satisfaction (DisCSP) protocols, and runs the same code over UDP.
//!
//! This page takes you from an empty folder to a checked protocol of your own. To check one of the
//! built-in protocols you need no Rust code, and `checker --help` is the place to start.
//!
//! # 1. Make a crate
//!
//! Run `cargo new chrono`, and add these lines to its `Cargo.toml`, with the path of `checker/` in your copy
//! of the toolkit. Without the profile, a search is many times slower.
//!
//! ```toml
//! [dependencies]
//! checker = { path = "../discsp/checker" }
//! serde = { version = "1", features = ["derive"] }
//!
//! [profile.dev]
//! opt-level = 3
//! debug-assertions = false
//! ```
//!
//! # 2. Write the protocol
//!
//! This `src/main.rs` is chronological backtracking, in which one partial assignment travels up and down
//! the agents. An [`Actor`](prelude::Actor) has the handlers, [`Protocol`](prelude::Protocol) tells the
//! properties what an agent holds, and a [`Plugin`] gives it a name.
//!
//! ```
//! use checker::prelude::*;
//! use serde::{Deserialize, Serialize};
//! use std::{borrow::Cow, sync::Arc};
//!
//! /// The values of the agents before the receiver, and how many of its own it has tried with them.
//! #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
//! struct Token(Vec<Value>, usize);
//!
//! #[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
//! struct State {
//!     value: Option<Value>,
//!     has_given_up: bool,
//! }
//!
//! /// An agent knows only its own variable and the constraints on it.
//! #[derive(Clone)]
//! struct Agent(Arc<LocalProblem>);
//!
//! impl Agent {
//!     fn take(&self, Token(mut values, tried): Token, out: &mut Out<Self>) -> State {
//!         let (problem, me) = (&self.0, values.len());
//!         let earlier = |other: AgentId| values.get(other.index()).copied();
//!         let fits = |&v: &Value| !problem.constraints().iter().any(|c| problem.rejects(c, v, earlier));
//!         let value = problem.domain().skip(tried).find(fits);
//!         match value {
//!             Some(_) if me + 1 == problem.agents() => {}
//!             Some(value) => out.send(Id::from(me + 1), Token([values, vec![value]].concat(), 0)),
//!             None => match values.pop() {
//!                 Some(last) => out.send(Id::from(me - 1), Token(values, last.index() + 1)),
//!                 None => return State { value, has_given_up: true },
//!             },
//!         }
//!         State { value, has_given_up: false }
//!     }
//! }
//!
//! impl Actor for Agent {
//!     type Msg = Token;
//!     type State = State;
//!     type Timer = ();
//!     type Random = ();
//!     type Storage = ();
//!
//!     fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
//!         if id == Id::from(0) { self.take(Token(vec![], 0), out) } else { State::default() }
//!     }
//!
//!     fn on_msg(&self, _: Id, state: &mut Cow<State>, _: Id, token: Token, out: &mut Out<Self>) {
//!         *state = Cow::Owned(self.take(token, out));
//!     }
//! }
//!
//! impl Protocol for Agent {
//!     /// When no message is left, these values must be a solution.
//!     fn value(&self, state: &State) -> Option<Value> {
//!         state.value
//!     }
//!
//!     fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
//!         state.has_given_up.then_some(Answer::NoSolution)
//!     }
//!
//!     fn contents(_: &Token) -> Contents<'_> {
//!         Contents::of_kind("token")
//!     }
//!
//!     /// In words: one for each number, tag and length.
//!     fn space_bound(&self, agents: u64, _values: u64) -> SpaceBound {
//!         SpaceBound { state: 3, message: agents + 1 }
//!     }
//!
//!     /// What a counterexample shows of a state.
//!     fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
//!         vec![Field::single("value", state.value.map(|v| notation.literal((self.0.variable(), v))))]
//!     }
//! }
//!
//! /// A property of your own, beside the soundness and termination of `Suite::general`.
//! fn one_token() -> PropertyOf<Agent> {
//!     PropertyOf::new("one-token", "at most one message is in flight", "a state is reached")
//!         .on_state(|all, judge| judge.require(all.messages.len() <= 1, || "There are two.".into()))
//! }
//!
//! fn chrono() -> Plugin {
//!     let agents = Definition::new(|problem, _options| Agent(problem));
//!     Plugin::define("chrono", "chronological backtracking", agents, Suite::general().with(one_token()))
//! }
//!
//! # mod program { use super::*;
//! fn main() -> std::process::ExitCode {
//!     main_with([chrono()])
//! }
//! # }
//! # fn main() { chrono().assert_holds("--agents 3 --all-instances --mode exhaustive") }
//! ```
//!
//! # 3. Check it
//!
//! Your program now has every command of `checker`. The first line below explores every schedule on all
//! 4,096 instances of 3 agents and 2 values, and its verdict is `verified`. Change `last.index() + 1` to
//! `last.index() + 2`, and it prints a run on which the agents miss a solution.
//!
//! ```text
//! cargo run -- chrono --agents 3 --all-instances --mode exhaustive
//! cargo run -- hunt chrono --time-limit 5
//! ```
//!
//! [`Plugin::assert_holds`] makes a check into a `#[test]`. If you have only a new ordering heuristic,
//! [`Plugin::abtr`] and [`Plugin::agile`] supply the rest of the protocol. The manual's tutorial,
//! `docs/tutorial.md`, goes on to options and to runs over UDP.

mod check;
mod clauses;
mod cli;
mod compat;
mod conform;
mod deploy;
mod ending;
mod evidence;
mod experiment;
mod figures;
mod files;
mod hunting;
mod inspected;
mod invocation;
mod layout;
mod plot;
mod plugin;
mod proving;
mod registry;
mod self_test;
mod shard;
mod survey;
mod words;

#[doc(hidden)]
pub use cli::main;
pub use cli::main_with;
#[doc(hidden)]
pub use compat::Property;
#[doc(inline)]
pub use engine::Network;
pub use plugin::Plugin;
#[doc(hidden)]
pub use {models, problems, properties, stateright};

/// What the author of a protocol needs.
///
/// The built-in families, the instances and their properties are in the crates `discsp-models`,
/// `discsp-problems` and `discsp-properties`. This one re-exports them as `checker::models`,
/// `checker::problems` and `checker::properties`, and stateright as `checker::stateright`.
pub mod prelude {
    pub use crate::{Plugin, main_with};
    pub use engine::{Snapshot, Step};
    pub use models::{
        AgentId, Answer, Contents, Counters, Definition, Field, Notation, Protocol, ProtocolOption,
        SpaceBound, address, agent_at,
    };
    pub use problems::{Literal, LocalProblem, Value};
    pub use properties::{Judge, PropertyOf, Suite};
    pub use stateright::actor::{Actor, Id, Out};
}
