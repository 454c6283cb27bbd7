//! A protocol's options. A family or a plugin declares each once, as a [`ProtocolOption`]. The
//! commands see its [`Declaration`], and files hold the [`Options`] that were chosen.

mod chosen;
mod declared;
mod value;

pub use chosen::Options;
pub use declared::{Declaration, ProtocolOption};
pub use value::OptionValue;
