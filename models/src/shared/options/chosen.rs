//! The options that were chosen, as files hold them.

use super::{Declaration, OptionValue, ProtocolOption};
use serde::de::{self, MapAccess};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

crate::compat::with_released_fields! {
    /// With its name, these fix what a protocol does.
    #[derive(Clone, Debug, Default, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Options {
        /// The repairs in force. Listing these, and not the others, keeps a later repair switched off.
        pub repairs: Vec<String>,
        values: BTreeMap<String, OptionValue>,
    }
}

impl Options {
    /// The value that was chosen, or else the default.
    pub fn get<T: Copy>(&self, option: ProtocolOption<T>) -> T {
        option.read(self.value(Declaration::from(option).name()))
    }

    /// The value of the option with this name, if one was chosen. A flag that is off has none.
    pub fn value(&self, name: &str) -> Option<OptionValue> {
        self.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    /// Each option that was chosen, by name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, OptionValue)> {
        let values = self.values.iter().map(|(name, value)| (name.as_str(), value.clone()));
        self.released().chain(values)
    }

    /// Chooses a value. Whether a protocol takes it is for its [`Declaration`] to say.
    pub fn set(&mut self, name: &str, value: OptionValue) {
        self.values.remove(name);
        if !self.set_released(name, &value) && value != OptionValue::Flag(false) {
            self.values.insert(name.into(), value);
        }
    }
}

/// The key of a run and the fingerprint of a journal are derived from this text, so it must not
/// change: `rule` comes first, even where it is null.
impl Serialize for Options {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        use serde::ser::SerializeMap;
        let others: Vec<_> = self.iter().filter(|&(name, _)| name != "rule").collect();
        let mut map = serializer.serialize_map(Some(2 + others.len()))?;
        map.serialize_entry("rule", &self.value("rule"))?;
        map.serialize_entry("repairs", &self.repairs)?;
        for (name, value) in others {
            map.serialize_entry(&name.replace('-', "_"), &value)?;
        }
        map.end()
    }
}

impl<'de> Deserialize<'de> for Options {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Visitor)
    }
}

struct Visitor;

impl<'de> de::Visitor<'de> for Visitor {
    type Value = Options;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with the repairs and the options")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Options, A::Error> {
        let (mut options, mut seen) = (Options::default(), BTreeSet::new());
        while let Some(key) = map.next_key::<String>()? {
            let name = key.replace('_', "-");
            if !seen.insert(name.clone()) {
                return Err(de::Error::custom(format!("duplicate field `{key}`")));
            } else if name == "repairs" {
                options.repairs = map.next_value()?;
            } else if let Some(value) = map.next_value()? {
                options.set(&name, value);
            }
        }
        seen.contains("repairs").then_some(options).ok_or(de::Error::missing_field("repairs"))
    }
}
