//! A counter-model in the words of its contract.

use super::finite::Finite;
use crate::logic::{Moment, Role, Sort, Symbol};
use crate::theory::Problem;
use itertools::Itertools;

/// Rows of a heading and some facts. A relation is shown by the rows that it holds of, and the state after the
/// step by what has changed.
pub(super) fn narrate(problem: &Problem, mut model: Finite) -> Vec<(&'static str, Vec<String>)> {
    thin_out(problem, &mut model);
    let symbols = problem.symbols();
    let of = |roles: &[Role], moment| {
        let shown = symbols.iter().filter(|s| roles.contains(&s.role()) && s.moment() == moment);
        shown.flat_map(|symbol| facts(&model, symbol)).collect_vec()
    };
    let elements =
        model.sizes.0.iter().flat_map(|(&sort, &size)| (0..size).map(move |n| name(sort, n)));
    let rows = [
        ("Elements", elements.collect()),
        ("Given", of(&[Role::Fixed, Role::Unknown], Moment::Before)),
        ("State", of(&[Role::State, Role::Ghost], Moment::Before)),
        ("In flight", of(&[Role::Flight, Role::Channel], Moment::Before)),
        ("Call", of(&[Role::Call], Moment::Before)),
        ("Receives", of(&[Role::Received], Moment::Before)),
        ("Sends", of(&[Role::Sent], Moment::Before)),
        ("Then", of(&[Role::State, Role::Ghost], Moment::After)),
    ];
    rows.into_iter().filter(|(_, facts)| !facts.is_empty()).collect()
}

fn name(sort: Sort, number: u64) -> String {
    format!("{}{}", if sort == Sort::AGENT { "A" } else { sort.name() }, number + 1)
}

fn facts(model: &Finite, symbol: &Symbol) -> Vec<String> {
    let old = model.meaning(&symbol.before()).collect_vec();
    let is_shown = |&(row, value): &(&Vec<u64>, u64)| match symbol.moment() {
        Moment::After if !old.is_empty() => !old.contains(&(row, value)),
        _ => symbol.result() != Sort::BOOL || value != 0,
    };
    let fact = |(row, value): (&Vec<u64>, u64)| {
        let named = symbol.arguments().iter().zip(row).map(|(&sort, &number)| name(sort, number));
        let (head, mut named) = (symbol.name(), named.collect_vec());
        let route = match symbol.role() {
            Role::Channel => format!(" from {}", named.drain(..2).join(" to ")),
            Role::Sent | Role::Flight => format!(" to {}", named.remove(0)),
            _ => String::new(),
        };
        let applied =
            if named.is_empty() { head.into() } else { format!("{head}({})", named.join(",")) };
        match (symbol.result(), value) {
            (Sort::BOOL, 0) => format!("¬{applied}"),
            (Sort::BOOL, _) => applied + &route,
            (sort, _) => format!("{applied}={}", name(sort, value)),
        }
    };
    model.meaning(symbol).filter(is_shown).map(fact).collect()
}

/// A solver makes many facts true that have no part in the failure.
fn thin_out(problem: &Problem, model: &mut Finite) {
    let formulas = problem.formulas();
    let relations = problem.declared.iter().filter(|symbol| symbol.result() == Sort::BOOL);
    let mut is_thinner = true;
    while std::mem::take(&mut is_thinner) {
        for relation in relations.clone().rev() {
            let rows = model.meaning(relation).filter(|(_, holds)| *holds != 0);
            for row in rows.map(|(row, _)| row.clone()).collect_vec() {
                let mut thinner = model.clone();
                thinner.set(relation, row, 0);
                problem.definitions.iter().for_each(|definition| thinner.define(definition));
                if thinner.satisfies(&formulas) {
                    (*model, is_thinner) = (thinner, true);
                }
            }
        }
    }
}
