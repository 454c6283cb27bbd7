//! The properties that every protocol has.

pub mod nogoods;
pub mod soundness;
pub mod space;
pub mod termination;

use crate::{Suite, marks};
use models::Protocol;

/// The names of those in [`Suite::general`].
pub const NAMES: [&str; 5] =
    ["solution-sound", "unsat-sound", termination::NAME, nogoods::NAME, space::NAME];

impl<P: Protocol> Suite<P> {
    /// `solution-sound`, `unsat-sound`, `terminates`, `nogoods-entailed` and `space-polynomial`.
    pub fn general() -> Self {
        Self::empty()
            .with(soundness::solution_sound())
            .with(soundness::unsat_sound())
            .with(termination::terminates())
            .with(nogoods::nogoods_entailed())
            .with(space::space_polynomial())
            .marking(marks::REFUSAL, nogoods::yields_to_a_later_agent)
            .reporting([marks::SOLUTION, marks::NO_SOLUTION])
    }
}
