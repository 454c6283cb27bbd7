//! An instance in a form that is quick to edit.

use crate::{Rng, Scope, hash};
use engine::interned::members;
use problems::{Instance, Value, VarId};
use rand::Rng as _;
use rand::seq::IteratorRandom;
use smallvec::SmallVec;

/// The search for a first solution gives up after so many steps.
const SEARCH_STEPS: usize = 2_000;

/// Values that may not occur together, each after its variable, sorted by variable.
pub type Tuple = SmallVec<[(u8, u8); 3]>;

/// Domain sizes and forbidden tuples. The tuples over the same variables make one constraint.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Draft {
    pub(crate) sizes: Vec<u8>,
    /// Constraints come in the order of their first tuples, which decides who owns a private one.
    pub(crate) forbidden: Vec<Tuple>,
}

pub fn scope_of(tuple: &Tuple) -> u64 {
    tuple.iter().fold(0, |scope, &(variable, _)| scope | 1 << variable)
}

impl Draft {
    pub(crate) fn agents(&self) -> usize {
        self.sizes.len()
    }

    pub(crate) fn forbid(&mut self, tuple: Tuple) {
        if !tuple.is_empty() && !self.forbidden.contains(&tuple) {
            self.forbidden.push(tuple);
        }
    }

    /// Whether a tuple with this variable in it rules out the values, which may be those of the first few.
    fn rules_out(&self, values: &[u8], variable: usize) -> bool {
        let holds = |&(x, value): &(u8, u8)| values.get(usize::from(x)) == Some(&value);
        let literal = (variable as u8, values[variable]);
        self.forbidden.iter().any(|tuple| tuple.contains(&literal) && tuple.iter().all(holds))
    }

    /// The least solution in lexicographic order, if a short search finds one.
    pub(crate) fn first_solution(&self) -> Option<Vec<u8>> {
        let mut values = vec![0];
        for _ in 0..SEARCH_STEPS {
            let x = values.len() - 1;
            if values[x] == self.sizes[x] {
                values.pop();
                *values.last_mut()? += 1;
            } else if self.rules_out(&values, x) {
                values[x] += 1;
            } else if values.len() == self.agents() {
                return Some(values);
            } else {
                values.push(0);
            }
        }
        None
    }

    /// Forbids one variable's value while the others keep theirs, and mostly its other values too.
    pub(crate) fn make_a_dead_end(&mut self, values: &[u8], scope: &Scope, rng: &mut Rng) {
        let (x, takes_all) = (rng.random_range(0..self.agents()), rng.random_ratio(2, 3));
        let mut tried = values.to_vec();
        for value in (0..self.sizes[x]).filter(|&value| takes_all || value == values[x]) {
            tried[x] = value;
            let mut variables = scope.draw_variables(self.agents(), rng);
            if variables != 0 && !self.rules_out(&tried, x) {
                if variables >> x & 1 == 0 {
                    let given_up = members(variables).choose(rng).unwrap_or(x);
                    variables ^= 1 << given_up | 1 << x;
                }
                self.forbid(members(variables).map(|y| (y as u8, tried[y])).collect());
            }
        }
    }

    /// The variables of each constraint, as bits.
    pub(crate) fn scopes(&self) -> Vec<u64> {
        let mut scopes = Vec::new();
        for scope in self.forbidden.iter().map(scope_of) {
            if !scopes.contains(&scope) {
                scopes.push(scope);
            }
        }
        scopes
    }

    /// The instance that it stands for.
    pub fn instance(&self) -> Instance {
        let table = |scope: u64| {
            let tuples = self.forbidden.iter().filter(|tuple| scope_of(tuple) == scope);
            let values = |tuple: &Tuple| tuple.iter().map(|&(_, v)| Value(v.into())).collect();
            (members(scope).map(VarId::new).collect(), tuples.map(values).collect())
        };
        let sizes = self.sizes.iter().map(|&size| size.into());
        Instance::forbidding(sizes, self.scopes().into_iter().map(table))
    }

    /// The same for two drafts with the same tuples, in whatever order.
    pub(crate) fn fingerprint(&self) -> u64 {
        let literal = |&(variable, value): &(u8, u8)| u64::from(variable) << 8 | u64::from(value);
        let tuples = self.forbidden.iter().map(|tuple| hash::of(tuple.iter().map(literal)));
        tuples.fold(hash::of(self.sizes.iter().map(|&size| size.into())), u64::wrapping_add)
    }
}
