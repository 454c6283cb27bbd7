//! The folder of `--corpus`.
//!
//! Each hunt reads every file there, and writes one of its own under a name that no other has. So hunts may
//! share a folder, and folders are merged by copying their files.

use crate::files::{self, Access};
use anyhow::{Context, Result, anyhow, ensure};
use hunt::stored::{self, StoredRun};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

const EXTENSION: &str = "corpus";
const DEEPEST: usize = 8;

pub struct Folder {
    pub path: PathBuf,
    pub files: u64,
    /// Without repeats, and in an order that does not depend on the files' names.
    pub runs: Vec<StoredRun>,
    own: PathBuf,
}

impl Folder {
    /// Reads the folder, or makes it.
    pub fn open(path: &Path) -> Result<Self> {
        ensure!(!path.is_file(), "--corpus needs a folder, and {} is a file", path.display());
        std::fs::create_dir_all(path).with_context(|| format!("cannot make {}", path.display()))?;
        // The standard library seeds this hasher from the system's randomness.
        let name = RandomState::new().hash_one(std::process::id());
        let own = path.join(format!("{name:016x}.{EXTENSION}"));
        files::check_writable(&own)?;
        let mut folder = Self { path: path.into(), files: 0, runs: Vec::new(), own };
        folder.read(path, 0)?;
        folder.runs.sort();
        folder.runs.dedup();
        Ok(folder)
    }

    fn read(&mut self, folder: &Path, depth: usize) -> Result<()> {
        let place = || format!("cannot read {}", folder.display());
        ensure!(depth <= DEEPEST, "{}: it is over {DEEPEST} folders deep", place());
        for entry in std::fs::read_dir(folder).with_context(place)? {
            let path = entry.with_context(place)?.path();
            // Tools that copy files leave hidden ones beside them, under the same extension.
            if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) {
                continue;
            }
            if path.is_dir() {
                self.read(&path, depth + 1)?;
            } else if path.extension().is_some_and(|found| found.eq_ignore_ascii_case(EXTENSION)) {
                let runs = stored::read(&problems::read_text(&path)?);
                let refusal = |why| {
                    anyhow!("{}: {why}; the corpus can be used without this file", path.display())
                };
                self.runs.extend(runs.map_err(refusal)?);
                self.files += 1;
            }
        }
        Ok(())
    }

    /// Replaces this hunt's own file, and returns its path.
    pub fn save(&self, text: &str) -> Result<PathBuf> {
        files::save(&self.own, text.as_bytes(), Access::Usual).map(|()| self.own.clone())
    }
}
