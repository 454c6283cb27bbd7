//! A protocol's data with its type out of sight. It compares, hashes, prints and serialises exactly as
//! the data itself does, so traces, logs and journals are the same with it as without.

use models::Data;
use serde::ser::{Error, SerializeTuple};
use serde::{Serialize, Serializer};
use std::any::Any;
use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// An agent's state, or what it has saved.
pub type AnyState = Datum<dyn Plain>;

/// A message, a timer, or the outcome of a random choice.
pub type AnyMessage = Datum<dyn Ordered>;

/// A shared value of some protocol's type.
pub struct Datum<D: ?Sized>(Arc<D>);

pub trait Plain: Any + Debug + Send + Sync {
    fn as_any(&self) -> &dyn Any;
    fn equals(&self, other: &dyn Any) -> bool;
    fn feed(&self, hasher: &mut dyn Hasher);
    fn encode(&self) -> postcard::Result<Vec<u8>>;
}

pub trait Ordered: Plain {
    fn compare(&self, other: &dyn Any) -> Ordering;
    fn json(&self) -> serde_json::Result<serde_json::Value>;
}

impl<T: Data + Debug + Hash> Plain for T {
    fn as_any(&self) -> &dyn Any {
        self
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn feed(&self, mut hasher: &mut dyn Hasher) {
        self.hash(&mut hasher);
    }

    fn encode(&self) -> postcard::Result<Vec<u8>> {
        postcard::to_allocvec(self)
    }
}

impl<T: Data + Debug + Hash + Ord> Ordered for T {
    fn compare(&self, other: &dyn Any) -> Ordering {
        Some(self).cmp(&other.downcast_ref())
    }

    fn json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }
}

impl AnyState {
    pub(super) fn new(data: impl Plain) -> Self {
        Self(Arc::new(data))
    }
}

impl AnyMessage {
    pub(super) fn new(data: impl Ordered) -> Self {
        Self(Arc::new(data))
    }
}

impl<D: Plain + ?Sized> Datum<D> {
    pub(super) fn get<T: Any>(&self) -> &T {
        D::as_any(&self.0).downcast_ref().expect("an agent meets only its own protocol's data")
    }

    /// The data in postcard's encoding.
    pub fn encode(&self) -> postcard::Result<Vec<u8>> {
        D::encode(&self.0)
    }

    /// postcard writes a tuple of bytes with no length before it, so this gives the data's own encoding.
    fn serialize_encoded<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let bytes = self.encode().map_err(S::Error::custom)?;
        let mut tuple = serializer.serialize_tuple(bytes.len())?;
        bytes.iter().try_for_each(|byte| tuple.serialize_element(byte))?;
        tuple.end()
    }
}

impl Serialize for AnyState {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize_encoded(serializer)
    }
}

impl Serialize for AnyMessage {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => self.0.json().map_err(S::Error::custom)?.serialize(serializer),
            false => self.serialize_encoded(serializer),
        }
    }
}

impl<D: ?Sized> Clone for Datum<D> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<D: Plain + ?Sized> Debug for Datum<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<D: Plain + ?Sized> PartialEq for Datum<D> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || D::equals(&self.0, D::as_any(&other.0))
    }
}

impl<D: Plain + ?Sized> Eq for Datum<D> {}

impl<D: Plain + ?Sized> Hash for Datum<D> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        D::feed(&self.0, hasher);
    }
}

impl Ord for AnyMessage {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare(Plain::as_any(&*other.0))
    }
}

impl PartialOrd for AnyMessage {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
