//! Small changes to an instance, and to the steps that were taken on it.

use crate::draft::{Draft, Tuple, members, scope_of};
use crate::run::Step;
use crate::{Rng, Scope, k};
use rand::Rng as _;
use rand::seq::IndexedRandom;

/// An instance, a prefix of a run, and the values on which that run ended.
#[derive(Clone)]
pub struct Mutant {
    pub draft: Draft,
    pub steps: Vec<Step>,
    pub values: Vec<Option<u8>>,
}

impl Mutant {
    /// Makes one change, which may leave the scope.
    pub fn change(&mut self, scope: &Scope, rng: &mut Rng) {
        type Change = fn(&mut Mutant, &Scope, &mut Rng);
        let changes: [(u32, Change); 9] = [
            (k!("M0", 4), Self::forbid_a_tuple),
            (k!("M1", 4), Self::forbid_the_outcome),
            (k!("M2", 4), Self::allow_a_tuple),
            (k!("M3", 2), Self::change_a_tuple),
            (k!("MS", 1), Self::drop_a_constraint),
            (k!("M5", 2), Self::add_an_agent),
            (k!("M6", 1), Self::drop_an_agent),
            (k!("MS", 1), Self::swap_two_agents),
            (k!("M8", 1), Self::resize_a_domain),
        ];
        if let Ok((_, change)) = changes.choose_weighted(rng, |change| change.0) {
            change(self, scope, rng);
        }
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

    /// Rules out the solution that the run found, so that the search must go on from there.
    fn forbid_the_outcome(&mut self, scope: &Scope, rng: &mut Rng) {
        let mut tuple = self.random_tuple(self.variables(scope, rng), rng);
        for (x, value) in &mut tuple {
            let last = self.values[usize::from(*x)];
            *value = last.filter(|&last| last < self.draft.sizes[usize::from(*x)]).unwrap_or(*value);
        }
        self.draft.forbid(tuple);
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

/// The prefix as it is, or a part of it, or with some of its steps put off.
pub fn vary(prefix: &[Step], varied: &mut Vec<Step>, rng: &mut Rng) {
    varied.clear();
    varied.extend(prefix);
    let Some(&some) = prefix.choose(rng) else { return };
    let place = rng.random_range(0..prefix.len());
    let weights = [k!("V0", 4), k!("V1", 2), k!("V2", 1), k!("V2", 1), k!("V2", 1)];
    match [0, 1, 2, 3, 4].choose_weighted(rng, |&at| weights[at]).unwrap() {
        0 => {}
        1 => varied.truncate(place.max(rng.random_range(0..prefix.len()))),
        2 => _ = varied.remove(place),
        3 => {
            let mut places = 0..;
            varied.retain(|s| places.next() < Some(place) || (s.from, s.to) != (some.from, some.to));
        }
        _ => {
            let step = varied.remove(place);
            varied.insert(rng.random_range(0..prefix.len()), step);
        }
    }
}
