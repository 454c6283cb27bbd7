//! Constraint satisfaction instances: types, file readers, generators and a centralised oracle.

mod common;
mod constraint;
mod domain;
mod error;
mod expression;
mod formats;
pub mod generate;
mod holding;
mod instance;
mod literal;
mod local;
mod oracle;
mod parties;
mod share;
mod solver;
mod values;
mod versioned;

pub use common::{Common, Needs};
pub use constraint::{Constraint, Polarity};
pub use domain::{Domain, MAX_RANGE};
pub use error::Error;
pub use formats::{ReadOptions, parse, read, read_text, read_with_warnings};
#[doc(hidden)]
pub use holding::{Footprint, Holding};
pub use instance::{Instance, MAX_DOMAIN, MAX_VARIABLES, Variable};
pub use literal::{Label, Literal, Value, VarId};
pub use local::LocalProblem;
pub use oracle::Oracle;
pub use share::{Owner, Share};
pub use solver::Interrupted;
pub use values::{Membership, Values};
pub use versioned::{parse_versioned, spread_json};
