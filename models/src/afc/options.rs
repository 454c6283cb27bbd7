//! The forms of AFC, which take no option and need no repair.

use super::{Afc, Backtracking, Heuristic};
use crate::Definition;

/// AFC with this heuristic and this way of backtracking.
pub fn definition(heuristic: Heuristic, backtracking: Backtracking) -> Definition<Afc> {
    Definition::new(move |share, _| Afc::new(share, heuristic, backtracking))
        .needing(heuristic.needs())
}
