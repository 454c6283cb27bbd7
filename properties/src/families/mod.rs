//! Each family's own properties. Its `suite` says which of them each of its members has.
//!
//! A property is generic over the family's trait where the tests trip it with a broken wrapper.

pub mod abt;
pub mod abtr;
pub mod afc;
pub mod agile;
pub mod awc;
pub mod mas;
pub mod poab;
pub mod retro;
