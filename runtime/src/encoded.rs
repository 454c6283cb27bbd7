//! A message, timer or random outcome of any protocol, as the layers carry it.

use serde::de::{SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// The data's own postcard encoding, with no length before it, so that a packet has the same bytes as
/// one of the protocol's own types would. It must come last in whatever is decoded, as it takes all that
/// is left.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Encoded(pub Vec<u8>);

impl Serialize for Encoded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(self.0.len())?;
        self.0.iter().try_for_each(|byte| tuple.serialize_element(byte))?;
        tuple.end()
    }
}

impl<'de> Deserialize<'de> for Encoded {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_tuple(usize::MAX, Rest)
    }
}

struct Rest;

impl<'de> Visitor<'de> for Rest {
    type Value = Encoded;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("bytes")
    }

    /// Reading a byte can fail only at the end of the input.
    fn visit_seq<A: SeqAccess<'de>>(self, mut bytes: A) -> Result<Encoded, A::Error> {
        Ok(Encoded(std::iter::from_fn(|| bytes.next_element().ok()?).collect()))
    }
}
