//! AWC takes no option and needs no repair.

use super::Awc;
use crate::Definition;

/// AWC.
pub fn definition() -> Definition<Awc> {
    Definition::new(|share, _| Awc::new(share))
}
