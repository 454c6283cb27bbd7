//! Small changes to an instance, and to the steps that were taken on it.

use crate::corpus::Way;
use crate::draft::{Draft, Tuple, scope_of};
use crate::run::Step;
use crate::{Rng, Scope};
use engine::Kind;
use engine::interned::members;
use rand::Rng as _;
use rand::seq::IndexedRandom;

/// An instance, a prefix of a run, and the values on which that run ended.
pub struct Mutant {
    pub draft: Draft,
    pub steps: Vec<Step>,
    values: Vec<Option<u8>>,
}

type Change = fn(&mut Mutant, &Scope, &mut Rng);

/// Each with its weight. Many make the instance smaller, which is how a way gets cheaper.
const CHANGES: [(u32, Change); 10] = [
    (8, Mutant::allow_a_tuple),
    (4, Mutant::forbid_the_outcome),
    (4, Mutant::make_a_dead_end),
    (3, Mutant::forbid_a_tuple),
    (3, Mutant::add_an_agent),
    (2, Mutant::change_a_tuple),
    (1, Mutant::drop_a_constraint),
    (1, Mutant::drop_an_agent),
    (1, Mutant::swap_two_agents),
    (1, Mutant::resize_a_domain),
];
const MOST_CHANGES: u32 = 3;

/// The changes for a way that is only to get cheaper.
const REDUCTIONS: [(u32, Change); 5] = [
    (6, Mutant::allow_a_tuple),
    (2, Mutant::drop_a_constraint),
    (2, Mutant::drop_an_agent),
    (2, Mutant::drop_a_value),
    (2, |_, _, _| {}),
];

impl Mutant {
    pub fn fresh(draft: Draft) -> Self {
        Self { draft, steps: Vec::new(), values: Vec::new() }
    }

    /// The way after a few changes, which may take it out of the scope.
    pub fn of(way: &Way, scope: &Scope, rng: &mut Rng) -> Self {
        Self::changed(way, &CHANGES, rng.random_range(1..=MOST_CHANGES), scope, rng)
    }

    /// The way on an instance that is no larger.
    pub fn reduced(way: &Way, scope: &Scope, rng: &mut Rng) -> Self {
        Self::changed(way, &REDUCTIONS, rng.random_range(1..=2), scope, rng)
    }

    fn changed(
        way: &Way,
        changes: &[(u32, Change)],
        count: u32,
        scope: &Scope,
        rng: &mut Rng,
    ) -> Self {
        let (draft, values) = ((*way.trail.draft).clone(), way.trail.values.clone());
        let mut mutant = Self { draft, steps: way.steps().to_vec(), values };
        for _ in 0..count {
            if let Ok((_, change)) = changes.choose_weighted(rng, |change| change.0) {
                change(&mut mutant, scope, rng);
            }
        }
        mutant
    }

    /// The variables of a constraint that there is, or of a new one.
    fn variables(&self, scope: &Scope, rng: &mut Rng) -> u64 {
        let old = self.draft.forbidden.choose(rng).filter(|_| rng.random());
        old.map_or_else(|| scope.draw_variables(self.draft.agents(), rng), scope_of)
    }

    fn random_tuple(&self, variables: u64, rng: &mut Rng) -> Tuple {
        members(variables).map(|x| (x as u8, rng.random_range(0..self.draft.sizes[x]))).collect()
    }

    fn forbid_a_tuple(&mut self, scope: &Scope, rng: &mut Rng) {
        let tuple = self.random_tuple(self.variables(scope, rng), rng);
        self.draft.forbid(tuple);
    }

    /// The values on which the run ended, and random ones where it had none that is still in the domain.
    fn outcome(&self, rng: &mut Rng) -> Vec<u8> {
        let value = |(last, &size): (&Option<u8>, &u8)| {
            last.filter(|&last| last < size).unwrap_or_else(|| rng.random_range(0..size))
        };
        self.values.iter().zip(&self.draft.sizes).map(value).collect()
    }

    /// Rules out the solution that the run found, so that the search must go on from there.
    fn forbid_the_outcome(&mut self, scope: &Scope, rng: &mut Rng) {
        let (variables, outcome) = (self.variables(scope, rng), self.outcome(rng));
        self.draft.forbid(members(variables).map(|x| (x as u8, outcome[x])).collect());
    }

    fn make_a_dead_end(&mut self, scope: &Scope, rng: &mut Rng) {
        let outcome = self.outcome(rng);
        self.draft.make_a_dead_end(&outcome, scope, rng);
    }

    fn take_a_tuple(&mut self, rng: &mut Rng) -> Option<Tuple> {
        let tuples = &mut self.draft.forbidden;
        (!tuples.is_empty()).then(|| tuples.remove(rng.random_range(0..tuples.len())))
    }

    fn allow_a_tuple(&mut self, _: &Scope, rng: &mut Rng) {
        self.take_a_tuple(rng);
    }

    fn change_a_tuple(&mut self, _: &Scope, rng: &mut Rng) {
        if let Some(old) = self.take_a_tuple(rng) {
            let tuple = self.random_tuple(scope_of(&old), rng);
            self.draft.forbid(tuple);
        }
    }

    fn drop_a_constraint(&mut self, _: &Scope, rng: &mut Rng) {
        if let Some(variables) = self.draft.forbidden.choose(rng).map(scope_of) {
            self.draft.forbidden.retain(|tuple| scope_of(tuple) != variables);
        }
    }

    fn add_an_agent(&mut self, scope: &Scope, rng: &mut Rng) {
        let agents = self.draft.agents();
        if agents >= *scope.agents.end() {
            return self.forbid_the_outcome(scope, rng);
        }
        let new = rng.random_range(0..=agents);
        self.rename(|agent| agent + u8::from(usize::from(agent) >= new));
        self.draft.sizes.insert(new, scope.draw_size(rng));
        self.values.insert(new, Some(0));
        for _ in 0..rng.random_range(1..=2) {
            let other = (new + rng.random_range(1..=agents)) % (agents + 1);
            for _ in 0..rng.random_range(1..=2) {
                let tuple = self.random_tuple(1 << new | 1 << other, rng);
                self.draft.forbid(tuple);
            }
        }
    }

    fn drop_an_agent(&mut self, scope: &Scope, rng: &mut Rng) {
        if self.draft.agents() <= *scope.agents.start() {
            return self.allow_a_tuple(scope, rng);
        }
        let gone = rng.random_range(0..self.draft.agents()) as u8;
        self.draft.forbidden.retain(|tuple| scope_of(tuple) >> gone & 1 == 0);
        self.steps.retain(|step| step.from != gone && step.to != gone);
        self.rename(|agent| agent - u8::from(agent > gone));
        self.draft.sizes.remove(gone.into());
        self.values.remove(gone.into());
    }

    fn swap_two_agents(&mut self, _: &Scope, rng: &mut Rng) {
        let first = rng.random_range(0..self.draft.agents());
        let second = (first + 1) % self.draft.agents();
        let (a, b) = (first as u8, second as u8);
        self.rename(|agent| if agent == a || agent == b { a + b - agent } else { agent });
        self.draft.sizes.swap(first, second);
        self.values.swap(first, second);
    }

    fn resize_a_domain(&mut self, scope: &Scope, rng: &mut Rng) {
        let (x, size) = (rng.random_range(0..self.draft.agents()), scope.draw_size(rng));
        let old = std::mem::replace(&mut self.draft.sizes[x], size);
        let is_gone = |&(y, value): &(u8, u8)| usize::from(y) == x && value >= size;
        self.draft.forbidden.retain(|tuple| !tuple.iter().any(is_gone));
        for value in old..size {
            for variables in self.draft.scopes().into_iter().filter(|scope| scope >> x & 1 == 1) {
                let mut tuple = self.random_tuple(variables, rng);
                tuple.iter_mut().filter(|l| usize::from(l.0) == x).for_each(|l| l.1 = value);
                self.draft.forbid(tuple);
            }
        }
    }

    fn drop_a_value(&mut self, scope: &Scope, rng: &mut Rng) {
        let x = rng.random_range(0..self.draft.agents());
        if usize::from(self.draft.sizes[x]) <= *scope.values.start() {
            return self.allow_a_tuple(scope, rng);
        }
        let gone = (x as u8, rng.random_range(0..self.draft.sizes[x]));
        self.draft.sizes[x] -= 1;
        self.draft.forbidden.retain(|tuple| !tuple.contains(&gone));
        for (y, value) in self.draft.forbidden.iter_mut().flatten() {
            *value -= u8::from(*y == gone.0 && *value > gone.1);
        }
    }

    fn rename(&mut self, name: impl Fn(u8) -> u8) {
        for tuple in &mut self.draft.forbidden {
            tuple.iter_mut().for_each(|(x, _)| *x = name(*x));
            tuple.sort_unstable();
        }
        for step in &mut self.steps {
            (step.from, step.to) = (name(step.from), name(step.to));
        }
    }
}

/// The prefix as it is, or a part of it, or without a step, or with a channel held back, or with a step moved,
/// or without its last crash, which may then come later.
pub fn vary(prefix: &[Step], varied: &mut Vec<Step>, rng: &mut Rng) {
    varied.clear();
    varied.extend(prefix);
    let Some(&some) = prefix.choose(rng) else { return };
    let place = rng.random_range(0..prefix.len());
    match rng.random_range(0..10) {
        0 | 1 => varied.truncate(place.max(rng.random_range(0..prefix.len()))),
        2 => _ = varied.remove(place),
        3 => {
            let mut places = 0..;
            varied
                .retain(|s| places.next() < Some(place) || (s.from, s.to) != (some.from, some.to));
        }
        4 => {
            let step = varied.remove(place);
            varied.insert(rng.random_range(0..prefix.len()), step);
        }
        5 | 6 => {
            if let Some(crash) = prefix.iter().rposition(|step| step.kind == Kind::Crash) {
                varied.remove(crash);
            }
        }
        _ => {}
    }
}
