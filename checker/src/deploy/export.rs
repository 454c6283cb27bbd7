//! The folder that `export` writes.

use crate::files::{self, Access};
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use runtime::Config;
use std::fs;
use std::path::{Path, PathBuf};

/// Writes each agent's file, and returns the paths.
pub fn write_configs(folder: &Path, configs: &[Config]) -> Result<Vec<PathBuf>> {
    let write = |config: &Config| {
        let path = folder.join(format!("agent-{}.json", config.agent));
        files::save(&path, config.to_json().as_bytes(), Access::OwnerOnly).map(|()| path)
    };
    configs.iter().map(write).collect()
}

/// The folder appears whole or not at all. One that holds anything is left alone: its key may be
/// in use.
pub fn export(folder: &Path, configs: &[Config]) -> Result<()> {
    let name = || format!("cannot write {}", folder.display());
    let is_taken = fs::read_dir(folder).map_or(folder.exists(), |mut list| list.next().is_some());
    ensure!(!is_taken, "{} already exists and is not an empty folder", folder.display());
    let target = std::path::absolute(folder).with_context(name)?;
    let parent = target.parent().with_context(name)?;
    let draft = fs::create_dir_all(parent)
        .and_then(|()| tempfile::tempdir_in(parent))
        .with_context(name)?;

    write_configs(draft.path(), configs)?;
    let binary = draft.path().join(format!("checker{}", std::env::consts::EXE_SUFFIX));
    let program = std::env::current_exe()
        .and_then(|own| fs::copy(own, &binary))
        .and_then(|_| fs::read(&binary))
        .context("cannot copy this program")?;
    let readme =
        include_str!("folder/README.md").replace("{needs}", &super::binary::needs(&program));
    let hosts = (1..)
        .zip(&configs[0].peers)
        .map(|(n, peer)| format!("{n} {}\n", peer.address.host()))
        .join("");
    for (file, text) in [
        ("hosts", &*hosts),
        ("README.md", &*readme),
        ("discsp-agent@.service", include_str!("folder/discsp-agent@.service")),
    ] {
        files::save(&draft.path().join(file), text.as_bytes(), Access::Usual)?;
    }
    fs::rename(draft.path(), &target).with_context(name)?;
    let _ = draft.keep();
    Ok(())
}
