//! Why no agent of any number says wrongly that there is no solution.

use crate::{Agent, State};
use checker::prelude::*;
use checker::properties::contract::{Contract, Rows, Sort, Term};

const AGENT: Sort = Sort::AGENT;
const VALUE: Sort = Sort::new("value");

fn list(&(agent, value): &Literal, visit: &mut Rows<'_>) {
    visit(&[agent.into(), value.into()]);
}

/// The invariant of a draft forgets the messages in flight, and so a step does not preserve it.
pub fn contract(is_draft: bool) -> Contract<Agent> {
    // The symbols, each with the code that reads it off a real call.
    let mut contract = Contract::<Agent>::new(|_| State::new());
    let domain = contract.fixed_table("domain", &[AGENT], &[VALUE], |setting, x, visit| {
        let size = setting.instance().variables()[x[0].agent().index()].domain.len();
        Value::all(size).for_each(|value| visit(&[value.into()]));
    });
    let conflict =
        contract.fixed("conflict", &[AGENT, VALUE, AGENT, VALUE], Sort::BOOL, |setting, x| {
            let known = |agent| {
                x.chunks(2).find(|pair| pair[0].agent() == agent).map(|pair| pair[1].value())
            };
            setting.constraints(x[0].agent()).iter().any(|c| c.test(known) == Some(false)).into()
        });
    let dropped = contract.state_table("dropped", &[AGENT, VALUE], |_, state, visit| {
        state.iter().for_each(|literal| list(literal, visit));
    });
    let gives_up = contract
        .state("gives-up", &[], Sort::BOOL, |agent, state, _| agent.answer(state).is_some().into());
    let news = contract.message("news", &[AGENT, VALUE], list);

    // The clauses, which are tested on each call and assumed in the proof.
    let (theory, me) = (contract.theory(), &Term::me());
    let is_known = |a: &Term, v: &Term| dropped.of([me, a, v]) | news.received.of([a, v]);
    let lacks_support = |a: &Term, v: &Term| {
        Term::exists([AGENT], |[b]| {
            domain.each([b], |[w]| is_known(b, w) | conflict.of([a, v, b, w]))
        })
    };
    let has_no_value = gives_up.of([me]).implies(domain.each([me], |[v]| dropped.of([me, me, v])));
    theory.starts_with(dropped.each([me], |[_, _]| Term::truth(false)) & has_no_value.clone());
    theory.clause(
        "drop-with-cause",
        "An agent drops a value only if it is told to, or if the value has no support.",
        dropped.after().each([me], |[a, v]| is_known(a, v) | lacks_support(a, v)),
    );
    theory.clause(
        "tell-the-truth",
        "An agent announces only what it has dropped.",
        news.sent.each([], |[_, a, v]| dropped.after().of([me, a, v])),
    );
    theory.clause(
        "give-up-last",
        "An agent gives up only when it has no value left.",
        has_no_value.after(),
    );

    // The proof, for any assignment whatever.
    let solution = theory.unknown("solution", &[AGENT], VALUE);
    let is_solution = Term::for_all([AGENT; 2], |[a, b]| {
        domain.of([a, &solution.of([a])])
            & !conflict.of([a, &solution.of([a]), b, &solution.of([b])])
    });
    let is_spared = |a: &Term, v: &Term| !solution.of([a]).equals(v);
    let nobody_gives_up = Term::for_all([AGENT], |[b]| !gives_up.of([b]));
    theory.invariant(
        "solutions-are-spared",
        "No value of a solution is dropped or announced, and while there is a solution nobody gives up.",
        is_solution.clone().implies(
            Term::for_all([AGENT], |[b]| dropped.each([b], |[a, v]| is_spared(a, v)))
                & (Term::truth(is_draft) | news.in_flight.each([], |[_, a, v]| is_spared(a, v)))
                & nobody_gives_up.clone(),
        ),
    );
    theory.theorem(
        "unsat-sound",
        "If there is a solution, no agent says that there is none.",
        is_solution.implies(nobody_gives_up),
    );
    contract
}
