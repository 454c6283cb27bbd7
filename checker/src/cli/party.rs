//! The arguments that name a party's own files.

use super::arguments::{Reading, warn};
use crate::registry::Variant;
use anyhow::{Context, Result};
use runtime::{Manifest, Member, PrivateKey};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct PartyArguments {
    /// This party's file from `checker keygen`
    #[arg(long, value_name = "FILE", requires = "instance")]
    key: Option<PathBuf>,
    /// This party's constraints and the variables that they mention, in any format of instances
    #[arg(long, value_name = "FILE", requires = "key")]
    instance: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl PartyArguments {
    /// The party, if the arguments name one.
    pub fn member(&self, variant: &Variant, manifest: Manifest) -> Result<Option<Member>> {
        let needs = variant.driver().needs();
        manifest.accept(needs).context("the manifest")?;
        let Some((key_path, path)) = self.key.as_ref().zip(self.instance.as_ref()) else {
            return Ok(None);
        };
        let key = read_key(key_path)?;
        manifest.find(&key).with_context(|| key_path.display().to_string())?;
        let own = self.reading.read_own(path)?;
        let member = || {
            own.iter().try_for_each(|own| variant.accept_to_solve(own))?;
            Member::new(manifest, key, own.as_ref(), needs)
        };
        member().map(Some).with_context(|| path.display().to_string())
    }
}

pub fn read_key(path: &Path) -> Result<PrivateKey> {
    let key = PrivateKey::read(path)?;
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::mode(&path.metadata()?) & 0o004 != 0 {
        warn(path, &["every user of this host can read it; give it mode 600".into()]);
    }
    Ok(key)
}
