//! Saving plots and tables in a folder that may also hold the user's own LaTeX files.

use crate::files::{self, Access};
use crate::plot::Plot;
use anyhow::{Context, Result};
use counterexamples::render::latex;
use std::io::Read;
use std::path::Path;

pub struct Figures<'a> {
    folder: &'a Path,
    /// The names of the files that were written.
    pub saved: Vec<String>,
    /// How to use those that are long.
    pub advice: Vec<String>,
    /// One for each file that could not be written without destroying the user's.
    pub warnings: Vec<String>,
}

impl<'a> Figures<'a> {
    pub fn in_folder(folder: &'a Path) -> Self {
        Self { folder, saved: Vec::new(), advice: Vec::new(), warnings: Vec::new() }
    }

    /// Writes `NAME.svg` and `NAME.tex`.
    pub fn save_plot(&mut self, name: &str, plot: &Plot) -> Result<()> {
        self.save(&format!("{name}.svg"), &plot.svg()?)?;
        self.save_latex(&format!("{name}.tex"), &plot.pgfplots())
    }

    pub fn save_latex(&mut self, name: &str, source: &str) -> Result<()> {
        let path = self.folder.join(name);
        if path.exists() && !is_ours(&path) {
            self.warnings.push(format!(
                "warning: {} is your own, and is left as it is; move it and run this again to get a new one",
                path.display()
            ));
            return Ok(());
        }
        self.advice.extend(latex::advice(name, source));
        self.save(name, source)
    }

    /// Removes the file of an earlier run, if there is one.
    pub fn remove_latex(&self, name: &str) -> Result<()> {
        let path = self.folder.join(name);
        match is_ours(&path) {
            true => std::fs::remove_file(&path).with_context(|| path.display().to_string()),
            false => Ok(()),
        }
    }

    fn save(&mut self, name: &str, content: &str) -> Result<()> {
        self.saved.push(name.into());
        files::save(&self.folder.join(name), content.as_bytes(), Access::Usual)
    }
}

fn is_ours(path: &Path) -> bool {
    let mut start = [0; latex::OPENING.len()];
    path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == latex::OPENING.as_bytes()
}
