//! Searches instances and schedules together, and spends its time where a protocol does what it has rarely
//! done. It serves `checker hunt`, and is no part of the toolkit's public interface.
//!
//! Each module uses only those before it.
//!
//! | Module | Job |
//! |---|---|
//! | `draft`, `scope` | An instance that can be edited, and the instances that a hunt may try |
//! | `calls` | Each handler call on one instance, made once, with its shape |
//! | `run`, `features`, `loops` | One run, what it reaches, and whether it goes round in a circle |
//! | `schedulers` | Which step comes next |
//! | `corpus`, `mutation` | The shortest way to each feature, and changes to such a way |
//! | `trial` | Some runs on one instance, by one [`Strategy`] |
//! | `bandit`, `tally`, `campaign` | Which trials to make, and what they found |
//! | `stored` | The file format of a corpus |

#![doc(hidden)]

mod bandit;
mod calls;
mod campaign;
mod corpus;
mod draft;
mod features;
mod hash;
mod loops;
mod mutation;
mod rarity;
mod run;
mod schedulers;
mod scope;
pub mod stored;
mod tally;
mod trial;

pub use bandit::Strategy;
pub use campaign::Hunt;
pub use draft::Draft;
pub use scope::Scope;
pub use tally::{Find, Tally};
pub use trial::MOST_STEPS;

type Rng = rand_chacha::ChaCha8Rng;

pub(crate) fn knob(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}
macro_rules! k {
    ($name:literal, $default:expr) => {{
        static V: std::sync::OnceLock<u32> = std::sync::OnceLock::new();
        *V.get_or_init(|| crate::knob($name, $default))
    }};
}
pub(crate) use k;
