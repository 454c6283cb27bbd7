//! Declaring an option.

use super::OptionValue;
use itertools::Itertools;
use std::ops::RangeInclusive;

/// An option of a protocol, whose value is a `T`. [`Options::get`](super::Options::get) reads it.
///
/// ```
/// # use discsp_models::{Options, ProtocolOption};
/// const MAX_WEIGHT: ProtocolOption<u32> =
///     ProtocolOption::number("max-weight", "The most that a constraint may weigh", 1..=100, 5);
/// assert_eq!(Options::default().get(MAX_WEIGHT), 5);
/// ```
///
/// The name is that of the flag, here `--max-weight`. Files hold the value under `max_weight`.
#[derive(Clone, Copy, Debug)]
pub struct ProtocolOption<T> {
    declaration: Declaration,
    read: fn(&Declaration, &OptionValue) -> Option<T>,
    default: T,
}

/// An option with the type of its value out of sight, as the commands see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration {
    name: &'static str,
    help: &'static str,
    kind: Kind,
    value_name: &'static str,
    title: Option<&'static str>,
    is_required_in_files: bool,
}

/// In a list, the default comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Flag,
    Range { least: u32, most: u32, default: u32 },
    Numbers(&'static [u32]),
    Words(&'static [&'static str]),
}

impl ProtocolOption<bool> {
    /// An option that is off unless it is given.
    pub const fn flag(name: &'static str, help: &'static str) -> Self {
        Self::of(name, help, Kind::Flag, false, |_, value| Some(*value == OptionValue::Flag(true)))
    }
}

impl ProtocolOption<u32> {
    /// A number within a range. A default outside the range does not compile.
    pub const fn number(
        name: &'static str,
        help: &'static str,
        range: RangeInclusive<u32>,
        default: u32,
    ) -> Self {
        let (least, most) = (*range.start(), *range.end());
        assert!(least <= default && default <= most, "the default must be within the range");
        Self::of(name, help, Kind::Range { least, most, default }, default, read_number)
    }

    /// One of these numbers, by default the first.
    pub const fn one_of(name: &'static str, help: &'static str, numbers: &'static [u32]) -> Self {
        Self::of(name, help, Kind::Numbers(numbers), numbers[0], read_number)
    }
}

fn read_number(_: &Declaration, value: &OptionValue) -> Option<u32> {
    if let OptionValue::Number(number) = *value { Some(number) } else { None }
}

impl ProtocolOption<&'static str> {
    /// One of these words, by default the first.
    pub const fn choice(
        name: &'static str,
        help: &'static str,
        words: &'static [&'static str],
    ) -> Self {
        Self::of(name, help, Kind::Words(words), words[0], |declaration, value| {
            let (Kind::Words(words), OptionValue::Word(word)) = (declaration.kind, value) else {
                return None;
            };
            words.iter().copied().find(|known| known == word)
        })
    }
}

impl<T: Copy> ProtocolOption<T> {
    const fn of(
        name: &'static str,
        help: &'static str,
        kind: Kind,
        default: T,
        read: fn(&Declaration, &OptionValue) -> Option<T>,
    ) -> Self {
        let (value_name, title, is_required_in_files) = ("N", None, false);
        let declaration = Declaration { name, help, kind, value_name, title, is_required_in_files };
        Self { declaration, read, default }
    }

    /// What the help calls a number, in place of `N`.
    pub const fn called(mut self, value_name: &'static str) -> Self {
        self.declaration.value_name = value_name;
        self
    }

    /// What follows the protocol's name in the title of a report, with `{}` for the value. A number
    /// with such a phrase is always shown, and any other option only when it departs from its default.
    pub const fn titled(mut self, phrase: &'static str) -> Self {
        self.declaration.title = Some(phrase);
        self
    }

    /// Refuses a file that lacks the option. Otherwise such a file is taken to be older than the option,
    /// and gets the default.
    pub const fn required_in_files(mut self) -> Self {
        self.declaration.is_required_in_files = true;
        self
    }

    pub(super) fn read(self, value: Option<OptionValue>) -> T {
        value.and_then(|value| (self.read)(&self.declaration, &value)).unwrap_or(self.default)
    }
}

impl<T> From<ProtocolOption<T>> for Declaration {
    fn from(option: ProtocolOption<T>) -> Self {
        option.declaration
    }
}

impl Declaration {
    /// The flag, without its two hyphens.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does, in one line.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// What stands for its value in the help, such as `N` or `arc|bound`. A flag has none.
    pub fn value_name(&self) -> Option<String> {
        match self.kind {
            Kind::Flag => None,
            Kind::Range { .. } => Some(self.value_name.into()),
            Kind::Numbers(numbers) => Some(numbers.iter().copied().sorted_unstable().join("|")),
            Kind::Words(words) => Some(words.join("|")),
        }
    }

    /// Its value unless another is chosen.
    pub fn default(&self) -> OptionValue {
        match self.kind {
            Kind::Flag => OptionValue::Flag(false),
            Kind::Range { default, .. } => OptionValue::Number(default),
            Kind::Numbers(numbers) => OptionValue::Number(numbers[0]),
            Kind::Words(words) => OptionValue::Word(words[0].into()),
        }
    }

    /// The values that it takes, the default first. A flag and a range list none.
    pub fn choices(&self) -> Vec<OptionValue> {
        match self.kind {
            Kind::Flag | Kind::Range { .. } => Vec::new(),
            Kind::Numbers(numbers) => numbers.iter().copied().map(OptionValue::Number).collect(),
            Kind::Words(words) => words.iter().map(|&w| OptionValue::Word(w.into())).collect(),
        }
    }

    /// See [`ProtocolOption::required_in_files`].
    pub fn is_required_in_files(&self) -> bool {
        self.is_required_in_files
    }

    /// The value that this text stands for on a command line, which need not be one that it takes.
    pub fn parse(&self, text: &str) -> OptionValue {
        let value = match self.kind {
            Kind::Flag => text.parse().ok().map(OptionValue::Flag),
            Kind::Range { .. } | Kind::Numbers(_) => text.parse().ok().map(OptionValue::Number),
            Kind::Words(_) => None,
        };
        value.unwrap_or_else(|| OptionValue::Word(text.into()))
    }

    /// If it does not take this value, what it does take, as in `5 or 6`.
    pub fn objection(&self, value: &OptionValue) -> Option<String> {
        match (self.kind, value) {
            (Kind::Flag, OptionValue::Flag(_)) => None,
            (Kind::Flag, _) => Some("true or false".into()),
            (Kind::Range { least, most, .. }, OptionValue::Number(n))
                if (least..=most).contains(n) =>
            {
                None
            }
            (Kind::Range { least, most, .. }, _) => Some(format!("from {least} to {most}")),
            _ if self.choices().contains(value) => None,
            _ => self.value_name().map(|names| names.replace('|', " or ")),
        }
    }

    /// What this value adds to the protocol's name in a title, such as ` under Rule 5`.
    pub fn phrase(&self, value: &OptionValue) -> String {
        let is_always_shown = self.title.is_some() && matches!(value, OptionValue::Number(_));
        match (self.title, self.kind) {
            _ if *value == self.default() && !is_always_shown => String::new(),
            (Some(phrase), _) => phrase.replace("{}", &value.to_string()),
            (None, Kind::Flag) => format!(", {}", self.name),
            (None, _) => format!(", {} {value}", self.name),
        }
    }
}
