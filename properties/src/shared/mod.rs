//! The properties that several families of reordering protocols have.

pub mod orders;
pub mod signatures;
