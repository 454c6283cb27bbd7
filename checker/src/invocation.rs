//! Command lines as the user would type them.

use crate::words::shell_word;
use itertools::Itertools;
use std::fmt;

/// The arguments of this program.
#[derive(Clone)]
pub struct Invocation(Vec<String>);

impl Invocation {
    pub fn new<const N: usize>(words: [&str; N]) -> Self {
        Self(words.map(String::from).into())
    }

    /// The one that is running.
    pub fn current() -> Self {
        Self(std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect())
    }

    pub fn with_flag(self, flag: &str) -> Self {
        let mut words = self.without_flag(flag).0;
        words.push(flag.into());
        Self(words)
    }

    pub fn without_flag(mut self, flag: &str) -> Self {
        self.0.retain(|word| word != flag);
        self
    }

    /// Gives the option this value, in place of any that it has.
    pub fn with(self, option: &str, value: impl ToString) -> Self {
        self.without(option).and(option, value)
    }

    /// Gives the option one more value.
    pub fn and(mut self, option: &str, value: impl ToString) -> Self {
        self.0.extend([option.into(), value.to_string()]);
        self
    }

    /// Drops an option that takes a value, however it is written.
    pub fn without(self, option: &str) -> Self {
        let (mut kept, mut words) = (Vec::new(), self.0.into_iter());
        while let Some(word) = words.next() {
            if word == option {
                words.next();
            } else if word.split_once('=').is_none_or(|(name, _)| name != option) {
                kept.push(word);
            }
        }
        Self(kept)
    }

    /// The arguments alone, for a shell.
    pub fn arguments(&self) -> String {
        self.0.iter().map(|word| shell_word(word)).join(" ")
    }
}

impl fmt::Display for Invocation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", program(), self.arguments())
    }
}

/// What starts this program again. Under `cargo run` it need not be on the path.
fn program() -> String {
    match std::env::var("CARGO_PKG_NAME") {
        Ok(package) if package == program_name() => {
            format!("cargo run -p {} --", shell_word(&package))
        }
        _ => shell_word(&std::env::args_os().next().unwrap_or("checker".into()).to_string_lossy()),
    }
}

/// The name of its file, which for a program with plugins is not `checker`.
pub fn program_name() -> String {
    let path = std::path::PathBuf::from(std::env::args_os().next().unwrap_or_default());
    path.file_stem().map_or("checker".into(), |name| name.to_string_lossy().into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_is_replaced_in_either_spelling() {
        let line = Invocation::new(["abt", "--seed=3", "--instance", "my file", "--seed", "4"]);
        assert_eq!(line.with("--seed", 5).arguments(), "abt --instance 'my file' --seed 5");
    }
}
