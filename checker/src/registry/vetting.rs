//! Whether what a plugin declares can stand beside the commands and the other protocols.

use super::Entry;
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

/// The words that the command line uses already.
pub struct Reserved {
    pub commands: Vec<String>,
    /// Without their hyphens.
    pub flags: Vec<String>,
}

fn ensure_word(what: &str, name: &str) -> Result<()> {
    let is_part = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric());
    ensure!(
        name.split('-').all(is_part),
        "the {what} name {name:?} must be letters and digits, joined by hyphens"
    );
    Ok(())
}

pub(super) fn vet_name(name: &str, others: &[Entry], reserved: &Reserved) -> Result<()> {
    ensure_word("protocol", name)?;
    let commands = reserved.commands.iter().map(String::as_str);
    let mut taken = commands.chain(others.iter().flat_map(|entry| entry.names().collect_vec()));
    ensure!(!taken.contains(&name), "the protocol name {name:?} is taken");
    Ok(())
}

/// Refuses a plugin whose properties, options or repairs could not be told apart on a command line.
pub fn vet(plugin: &Entry, others: &[Entry], reserved: &Reserved) -> Result<()> {
    let all = || {
        if let Some(fault) = plugin.outline.fault() {
            bail!(fault);
        }
        plugin.properties.iter().try_for_each(|p| ensure_word("property", p.name()))?;
        let options = plugin.options.iter().map(|option| ("option", option.name()));
        let named = options.chain(plugin.repairs.iter().map(|repair| ("repair", repair.name)));
        named.clone().try_for_each(|(what, name)| ensure_word(what, name))?;
        if let Some((what, name)) = named.duplicates().next() {
            bail!("two of its {what}s are named {name:?}");
        }
        vet_options(plugin, others, reserved)
    };
    all().with_context(|| format!("{} cannot be used", plugin.name))
}

fn vet_options(plugin: &Entry, others: &[Entry], reserved: &Reserved) -> Result<()> {
    for option in &plugin.options {
        let (name, is_flag) = (option.name(), option.value_name().is_none());
        // Files list the repairs beside the options.
        let is_taken = name == "repairs" || reserved.flags.iter().any(|flag| flag == name);
        ensure!(!is_taken, "the option name {name:?} is taken");
        for other in others {
            ensure!(
                other.option(name).is_none_or(|same| same.value_name().is_none() == is_flag),
                "its --{name} and that of {} must both take a value, or neither",
                other.name
            );
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::registry::built_in;
    use models::ProtocolOption;

    fn reserved() -> Reserved {
        Reserved { commands: vec!["list".into()], flags: Vec::new() }
    }

    #[test]
    fn a_plugin_needs_a_plain_name_of_its_own() {
        let cases = [("my abt", "letters and digits"), ("abt", "is taken"), ("list", "is taken")];
        for (name, why) in cases {
            let error = vet_name(name, &built_in(), &reserved()).unwrap_err();
            assert!(error.to_string().contains(why), "{name}");
        }
    }

    #[test]
    fn protocols_share_an_option_only_if_it_is_written_alike() {
        let vetted = |option| {
            vet(&Entry { options: vec![option], ..built_in().remove(0) }, &built_in(), &reserved())
        };
        assert!(vetted(ProtocolOption::number("rule", "", 0..=9, 1).into()).is_ok());
        let error = vetted(ProtocolOption::flag("rule", "").into()).unwrap_err();
        assert!(format!("{error:#}").contains("must both take a value"));
    }
}
