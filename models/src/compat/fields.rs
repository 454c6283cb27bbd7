//! The options that were released as fields of [`Options`].

use crate::mas::aggregate::Consistency;
use crate::{OptionValue, Options};

/// Adds the released fields to the declaration of [`Options`].
macro_rules! with_released_fields {
    ($(#[$attribute:meta])* pub struct $name:ident { $($fields:tt)* }) => {
        $(#[$attribute])*
        pub struct $name {
            $($fields)*
            #[doc(hidden)]
            pub rule: Option<u8>,
            #[doc(hidden)]
            pub discard_nogoods: bool,
            #[doc(hidden)]
            pub nogood_limit: Option<u32>,
            #[doc(hidden)]
            pub consistency: Option<$crate::aggregate::Consistency>,
            #[doc(hidden)]
            pub one_shot_links: bool,
            #[doc(hidden)]
            pub no_aggregation: bool,
        }
    };
}

pub(crate) use with_released_fields;

const CONSISTENCIES: [(&str, Consistency); 2] =
    [("arc", Consistency::Arc), ("bound", Consistency::Bound)];

impl Options {
    /// What the released fields hold, in the order in which files list them.
    pub(crate) fn released<'a>(&self) -> impl Iterator<Item = (&'a str, OptionValue)> + use<'a> {
        let flag = |is_set: bool| is_set.then_some(OptionValue::Flag(true));
        let consistency = CONSISTENCIES.iter().find(|known| Some(known.1) == self.consistency);
        let fields = [
            ("rule", self.rule.map(|rule| OptionValue::Number(rule.into()))),
            ("discard-nogoods", flag(self.discard_nogoods)),
            ("nogood-limit", self.nogood_limit.map(OptionValue::Number)),
            ("consistency", consistency.map(|known| OptionValue::Word(known.0.into()))),
            ("one-shot-links", flag(self.one_shot_links)),
            ("no-aggregation", flag(self.no_aggregation)),
        ];
        fields.into_iter().filter_map(|(name, value)| Some((name, value?)))
    }

    /// Replaces what the field of this name holds, and says whether there is one that fits the value.
    pub(crate) fn set_released(&mut self, name: &str, value: &OptionValue) -> bool {
        let is_set = *value == OptionValue::Flag(true);
        let number = if let OptionValue::Number(number) = *value { Some(number) } else { None };
        let consistency = CONSISTENCIES.iter().find(|known| value.to_string() == known.0);
        match name {
            "rule" => self.rule = number.and_then(|number| number.try_into().ok()),
            "discard-nogoods" => self.discard_nogoods = is_set,
            "nogood-limit" => self.nogood_limit = number,
            "consistency" => self.consistency = consistency.map(|known| known.1),
            "one-shot-links" => self.one_shot_links = is_set,
            "no-aggregation" => self.no_aggregation = is_set,
            _ => {}
        }
        self.released().any(|(known, _)| known == name)
    }
}
