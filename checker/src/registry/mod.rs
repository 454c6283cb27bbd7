//! The protocols by name. Each family's module lists its own.

mod abt;
pub mod abtr;
mod afc;
pub mod agile;
mod baselines;
mod entry;
pub mod events;
mod fidelity;
mod mas;
mod messages;
mod variant;
mod vetting;

pub use entry::Entry;
pub use fidelity::PaperForm;
pub use variant::Variant;
pub use vetting::{Reserved, vet};

use crate::words::unknown;
use anyhow::{Context, Result};
use itertools::Itertools;
use models::Options;
use properties::property::Property;
use std::sync::OnceLock;

static PROTOCOLS: OnceLock<Vec<Entry>> = OnceLock::new();

fn built_in() -> Vec<Entry> {
    let families = [
        ("ABT: asynchronous backtracking in a fixed order", abt::entries()),
        ("ABTR: ABT with reordering", abtr::entries()),
        ("AgileABT: ABT in which a dead end may reorder all agents", agile::entries()),
        ("Other protocols that reorder, built from outlines", baselines::entries()),
        ("AFC: asynchronous forward-checking", afc::entries()),
        ("MAS: search with private constraints on shared variables", mas::entries()),
    ];
    let members = |(family, entries): (_, Vec<Entry>)| {
        entries.into_iter().map(move |entry| Entry { family, ..entry })
    };
    families.into_iter().flat_map(members).collect()
}

/// Adds protocols to the built-in ones, before any is used.
pub fn register(plugins: impl IntoIterator<Item = Entry>, reserved: &Reserved) -> Result<()> {
    let mut all = built_in();
    for plugin in plugins {
        vetting::vet_name(plugin.name, &all, reserved)?;
        vet(&plugin, &all, reserved)?;
        all.push(plugin);
    }
    PROTOCOLS.set(all).ok().context("the command line can be run only once in a process")
}

pub fn protocols() -> &'static [Entry] {
    PROTOCOLS.get_or_init(built_in)
}

pub fn named(name: &str) -> Result<&'static Entry> {
    let found = protocols().iter().find(|entry| entry.names().any(|known| known == name));
    found.ok_or_else(|| unknown("protocol", name, protocols().iter().flat_map(Entry::names)))
}

/// The variant that a file names. See [`Variant::options`].
pub fn stored(protocol: &str, options: &Options) -> Result<Variant> {
    Variant::stored(named(protocol)?, options)
}

/// The variant with this [`Variant::label`].
pub fn labelled(label: &str) -> Result<Variant> {
    Variant::of(named(label.split(':').next().unwrap_or(label))?).with_settings_of(label)
}

/// The properties of all protocols, gravest first.
pub fn properties() -> Vec<Property> {
    let all = protocols().iter().flat_map(|entry| entry.properties.iter().copied());
    let distinct = all.unique_by(|p| (p.name(), p.meaning())).sorted_by_key(|p| p.gravity());
    [Property::NO_PANIC].into_iter().chain(distinct).collect()
}
