//! What an agent keeps on disk to survive a crash.

mod folders;
mod journal;
mod memory;
pub mod private;

pub use folders::Folders;
pub use journal::{Contents, Damage, Journal};
pub use memory::{Event, Mark, Memory, Snapshot};
