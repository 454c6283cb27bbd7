//! Distributed arc consistency, with a contract of its own.
//!
//! An agent drops each value that conflicts with all the values that are left to some agent, and tells its
//! neighbours. One with no value left says that there is no solution. The agents only prune and do not search, so
//! of the general properties only `unsat-sound` is meant to hold.

mod contract;

use checker::prelude::*;
use checker::problems::Needs;
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

const HASTY: ProtocolOption<bool> =
    ProtocolOption::flag("hasty", "A planted bug: drop a value at its first conflict");

/// The literals that the agent knows to be in no solution: its own, and its neighbours'.
type State = BTreeSet<Literal>;

#[derive(Clone)]
struct Agent {
    problem: Arc<LocalProblem>,
    is_hasty: bool,
}

impl Agent {
    fn values_left(&self, dropped: &State, agent: AgentId) -> impl Iterator<Item = Value> {
        let size = self.problem.common().domain_sizes[agent.index()];
        (0..size).map(Value).filter(move |&value| !dropped.contains(&(agent, value)))
    }

    fn prune(&self, dropped: &mut State, out: &mut Out<Self>) {
        let (problem, me) = (&self.problem, self.problem.variable());
        let lacks_support = |value, other| {
            let mut conflicts = self.values_left(dropped, other).map(|theirs| {
                let known = |agent| (agent == other).then_some(theirs);
                problem.constraints().iter().any(|c| problem.rejects(c, value, known))
            });
            if self.is_hasty { conflicts.any(|is| is) } else { conflicts.all(|is| is) }
        };
        let is_doomed = |&value: &Value| {
            problem.neighbours().chain([me]).any(|other| lacks_support(value, other))
        };
        for value in self.values_left(dropped, me).filter(is_doomed).collect::<Vec<_>>() {
            dropped.insert((me, value));
            problem.neighbours().for_each(|other| out.send(address(other), (me, value)));
        }
    }
}

impl Actor for Agent {
    type Msg = Literal;
    type State = State;
    type Timer = ();
    type Random = ();
    type Storage = ();

    fn on_start(&self, _: Id, _: &Option<()>, out: &mut Out<Self>) -> State {
        let mut dropped = State::new();
        self.prune(&mut dropped, out);
        dropped
    }

    fn on_msg(&self, _: Id, dropped: &mut Cow<State>, _: Id, news: Literal, out: &mut Out<Self>) {
        dropped.to_mut().insert(news);
        self.prune(dropped.to_mut(), out);
    }
}

impl Protocol for Agent {
    fn value(&self, dropped: &State) -> Option<Value> {
        self.values_left(dropped, self.problem.variable()).next()
    }

    fn answer<'a>(&self, dropped: &'a State) -> Option<Answer<'a>> {
        self.value(dropped).is_none().then_some(Answer::NoSolution)
    }

    fn contents(&literal: &Literal) -> Contents<'_> {
        let mut contents = Contents::of_kind("dropped");
        contents.literal = Some(literal);
        contents
    }

    fn space_bound(&self, agents: u64, values: u64) -> SpaceBound {
        SpaceBound { state: 2 * agents * values + 1, message: 2 }
    }

    fn describe(&self, dropped: &State, notation: Notation<'_>) -> Vec<Field> {
        vec![Field::set("dropped", dropped.iter().map(|&literal| notation.literal(literal)))]
    }
}

fn plugin(name: &'static str, summary: &'static str, is_draft: bool) -> Plugin {
    let definition =
        Definition::new(|problem, options| Agent { problem, is_hasty: options.get(HASTY) });
    let definition = definition.with_option(HASTY).needing(Needs::DOMAIN_SIZES);
    Plugin::define(
        name,
        summary,
        definition,
        Suite::general().keeping(contract::contract(is_draft)),
    )
}

fn main() -> std::process::ExitCode {
    main_with([
        plugin("pruning", "arc consistency", false),
        plugin("pruning-draft", "as pruning, but with an invariant that is too weak", true),
    ])
}
