//! A manifest, with the protocol that it names.

use crate::registry::{self, Variant};
use anyhow::{Context, Result};
use runtime::Manifest;
use serde_json::json;
use std::path::Path;

/// An option that the file leaves out has its default, and so has the list of repairs.
pub fn read(path: &Path) -> Result<(Variant, Manifest)> {
    let manifest = Manifest::read(path, |protocol, given| {
        let default = registry::labelled(protocol).context("protocol")?;
        let mut options = json!(default.options());
        given.into_iter().for_each(|(name, value)| options[name.replace('-', "_")] = value);
        let variant = || Variant::stored(default.entry, &serde_json::from_value(options)?);
        Ok((default.entry.name.into(), variant().context("options")?.options()))
    })?;
    Ok((registry::stored(&manifest.protocol, &manifest.options)?, manifest))
}
