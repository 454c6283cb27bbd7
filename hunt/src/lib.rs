//! Searches instances and schedules together, and spends its time where a protocol does what it has rarely
//! done. It serves `checker hunt`, and is no part of the toolkit's public interface.
//!
//! | Modules | Job |
//! |---|---|
//! | `draft`, `scope`, `fresh` | An instance that can be edited, those that a hunt may try, and random ones |
//! | `calls` | Each handler call on one instance, made once, with its shape |
//! | `run`, `features`, `loops` | One run, what it reaches, and whether it goes round in a circle |
//! | `schedulers` | Which step comes next |
//! | `corpus`, `mutation`, `stored` | The cheapest way to each feature, changes to such a way, and its file |
//! | `trial`, `strategies` | Some runs on one instance, and how each [`Strategy`] chooses them |
//! | `bandit`, `campaign`, `tally` | Which trials to make, their rounds, and what they found |
//! | `reduction` | A smaller run that violates the same property |

#![doc(hidden)]

mod bandit;
mod calls;
mod campaign;
mod corpus;
mod draft;
mod features;
mod fresh;
mod hash;
mod loops;
mod mutation;
mod reduction;
mod run;
mod schedulers;
mod scope;
pub mod stored;
mod strategies;
mod tally;
mod trial;

pub use bandit::Strategy;
pub use campaign::Hunt;
pub use draft::Draft;
pub use reduction::reduce;
pub use scope::Scope;
pub use tally::{Find, Tally};
pub use trial::MOST_STEPS_AGAIN;

type Rng = rand_chacha::ChaCha8Rng;
