//! The public items of release 0.1.0 that have since moved or been replaced.
//!
//! Programs implement `Protocol` and read the fields of `Options` and `Contents`, so those members
//! cannot leave their types. The first two take them from a macro here. AgileABT and AFC still fill in
//! `Contents::ranked` and `Contents::partial`, which nothing of ours reads.

mod fields;
pub mod methods;

pub use crate::abtr::allowance;
pub use crate::afc::partial;
pub use crate::agile::ranked_order;
pub use crate::mas::aggregate;
pub(crate) use fields::with_released_fields;
pub(crate) use methods::released_methods;
