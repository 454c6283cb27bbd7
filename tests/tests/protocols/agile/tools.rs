//! Instances, and agents that a test steps by hand.

use crate::common::{on, parse};
use built_in::BuiltIn;
use engine::Network;
use harness::{Case, Driver};
use itertools::Itertools;
use models::agile::{Agile, Heuristic};
use models::{Factory, Notation, Protocol, Repairs};
use problems::Instance;
use properties::families;
use serde_json::json;
use stateright::actor::{Command, Id, Out};
use std::borrow::Cow;
use std::sync::Arc;

/// Two variables, counted from 1, and the pairs of values that they may take.
pub type Relation = (usize, usize, fn(i32, i32) -> bool);

/// Variables x1, x2, … with the values 1 to `values`.
pub fn instance(variables: usize, values: i32, relations: &[Relation]) -> Arc<Instance> {
    let domain = (1..=values).collect_vec();
    let variables = (1..=variables).map(|x| json!({"name": format!("x{x}"), "domain": domain}));
    let constraints = relations.iter().map(|&(a, b, allows)| {
        let pairs = (1..=values).cartesian_product(1..=values).filter(|&(x, y)| !allows(x, y));
        json!({"scope": [format!("x{a}"), format!("x{b}")], "forbidden": pairs.collect_vec()})
    });
    parse(variables.collect(), constraints.collect())
}

pub fn repaired(heuristic: impl Heuristic + 'static) -> Factory<Agile> {
    Agile::factory(heuristic, Repairs::default())
}

pub fn driver(factory: &Factory<Agile>) -> Driver {
    Agile::driver(factory.clone(), &families::agile::suite())
}

pub fn over_fifo(factory: &Factory<Agile>, instance: Arc<Instance>) -> Case {
    on(&driver(factory), instance, Network::Fifo)
}

/// Agents over FIFO channels. They are numbered from 1, as in the paper.
pub struct Bench<P: Protocol> {
    instance: Arc<Instance>,
    actors: Vec<P>,
    states: Vec<P::State>,
    /// Sender, receiver and message, the oldest first.
    pub in_flight: Vec<(usize, usize, P::Msg)>,
}

impl<P: Protocol> Bench<P> {
    pub fn start(instance: Arc<Instance>, actors: Vec<P>) -> Self {
        let mut bench = Self { instance, actors, states: Vec::new(), in_flight: Vec::new() };
        for index in 0..bench.actors.len() {
            let mut out = Out::new();
            bench.states.push(bench.actors[index].on_start(Id::from(index), &None, &mut out));
            bench.post(index + 1, out);
        }
        bench
    }

    /// Delivers a channel's oldest message. Like the next two, it returns what is sent in turn.
    pub fn deliver(&mut self, from: usize, to: usize) -> Vec<String> {
        let oldest = self.in_flight.iter().position(|m| (m.0, m.1) == (from, to)).unwrap();
        let (_, _, message) = self.in_flight.remove(oldest);
        self.inject(from, to, message)
    }

    pub fn inject(&mut self, from: usize, to: usize, message: P::Msg) -> Vec<String> {
        let (mut state, mut out) = (Cow::Borrowed(&self.states[to - 1]), Out::new());
        self.actors[to - 1].on_msg(
            (to - 1).into(),
            &mut state,
            (from - 1).into(),
            message,
            &mut out,
        );
        self.states[to - 1] = state.into_owned();
        self.post(to, out)
    }

    pub fn draw(&mut self, agent: usize, outcomes: &[P::Random]) -> Vec<String> {
        let (mut state, mut out) = (Cow::Borrowed(&self.states[agent - 1]), Out::new());
        for outcome in outcomes {
            self.actors[agent - 1].on_random((agent - 1).into(), &mut state, outcome, &mut out);
        }
        self.states[agent - 1] = state.into_owned();
        self.post(agent, out)
    }

    fn post(&mut self, from: usize, out: Out<P>) -> Vec<String> {
        let mut lines = Vec::new();
        for command in out {
            if let Command::Send(to, message) = command {
                let (to, label) =
                    (usize::from(to) + 1, P::label(&message, Notation(&self.instance)));
                lines.push(format!(
                    "A{to}: {}",
                    [label].into_iter().chain(P::tag(&message)).join(" ")
                ));
                self.in_flight.push((from, to, message));
            }
        }
        lines
    }

    pub fn field(&self, agent: usize, name: &str) -> Vec<String> {
        let notation = Notation(&self.instance);
        let fields = self.actors[agent - 1].describe(&self.states[agent - 1], notation);
        fields.into_iter().find(|field| field.name == name).unwrap().items
    }
}
