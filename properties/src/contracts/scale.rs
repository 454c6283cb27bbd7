//! Sorts whose elements are numbers, of which a proof needs only the order.

use crate::contract::{Contract, Sort, Symbol, Term};
use models::Protocol;

pub struct Scale {
    at_most: Symbol,
}

impl Scale {
    /// `axiom` has the name and the words for the fact that the order is total.
    pub fn new<P: Protocol>(
        contract: &mut Contract<P>,
        (sort, name): (Sort, &'static str),
        (axiom, words): (&'static str, &'static str),
    ) -> Self {
        let at_most = contract
            .fixed(name, &[sort; 2], Sort::BOOL, |_, x| (x[0].number() <= x[1].number()).into());
        let scale = Self { at_most };
        contract.theory().axiom(axiom, words, is_total_order(sort, &|x, y| scale.at_most(x, y)));
        scale
    }

    pub fn at_most(&self, x: &Term, y: &Term) -> Term {
        self.at_most.of([x, y])
    }

    pub fn below(&self, x: &Term, y: &Term) -> Term {
        !self.at_most(y, x)
    }
}

pub type Relation<'r> = &'r dyn Fn(&Term, &Term) -> Term;

/// That any two elements can be compared, and that the relation is transitive.
pub fn is_total_preorder(sort: Sort, at_most: Relation<'_>) -> Term {
    Term::for_all([sort; 2], |[x, y]| at_most(x, y) | at_most(y, x))
        & Term::for_all([sort; 3], |[x, y, z]| {
            (at_most(x, y) & at_most(y, z)).implies(at_most(x, z))
        })
}

pub fn is_total_order(sort: Sort, at_most: Relation<'_>) -> Term {
    is_total_preorder(sort, at_most)
        & Term::for_all([sort; 2], |[x, y]| (at_most(x, y) & at_most(y, x)).implies(x.equals(y)))
}
