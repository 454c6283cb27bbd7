//! Writing the obligations as files.

use crate::files::{self, Access};
use crate::registry::Variant;
use crate::words::count;
use anyhow::{Context, Result, bail};
use proof::Theory;
use proof::theory::Obligation;
use serde_json::{Value, json};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

const FORMAT: &str = "discsp-obligations/1";

/// The folder for those that must be satisfiable, so that every file beside it must be unsatisfiable.
const GUARDS: &str = "guards";

pub struct Emitted<'a> {
    variant: &'a Variant,
    folder: &'a Path,
    files: Vec<(Obligation, PathBuf)>,
}

pub fn emit<'a>(variant: &'a Variant, theory: &Theory, folder: &'a Path) -> Result<Emitted<'a>> {
    let guards = folder.join(GUARDS);
    std::fs::create_dir_all(&guards).with_context(|| folder.display().to_string())?;
    let place = |obligation: Obligation| {
        let folder = if obligation.purpose.is_guard() { &guards } else { folder };
        let path = folder.join(format!("{}.smt2", obligation.name));
        (obligation, path)
    };
    let files: Vec<_> = theory.obligations().into_iter().map(place).collect();
    for folder in [folder, &guards] {
        let entries = folder.read_dir().with_context(|| folder.display().to_string())?;
        let mut others = entries
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| files.iter().all(|(_, own)| own != path));
        if let Some(stray) = others.find(|path| is_obligation(path)) {
            bail!(
                "{} is left from another proof; delete that proof's files, or name another folder",
                stray.display()
            );
        }
    }
    for (obligation, path) in &files {
        let text = format!("; {FORMAT} of {}\n{}", variant.label(), obligation.script());
        files::save(path, text.as_bytes(), Access::Usual)?;
    }
    Ok(Emitted { variant, folder, files })
}

fn is_obligation(path: &Path) -> bool {
    let (mark, mut start) = (format!("; {FORMAT}"), Vec::new());
    let read = |file: File| file.take(mark.len() as u64).read_to_end(&mut start);
    path.extension().is_some_and(|extension| extension == "smt2")
        && path.is_file()
        && File::open(path).and_then(read).is_ok()
        && start == mark.as_bytes()
}

impl Emitted<'_> {
    pub fn text(&self) -> String {
        let guards =
            self.files.iter().filter(|(obligation, _)| obligation.purpose.is_guard()).count();
        format!(
            "{}: nothing is proved or tested yet\n  {} in {}, which a solver must answer with unsat\n  \
             {} in {}, which it must answer with sat\n",
            self.variant.title(),
            count((self.files.len() - guards) as u64, "obligation"),
            self.folder.display(),
            count(guards as u64, "guard"),
            self.folder.join(GUARDS).display()
        )
    }

    pub fn json(&self) -> Value {
        let file = |(obligation, path): &(Obligation, PathBuf)| {
            let mut object = super::json::obligation(obligation);
            object["file"] = json!(path.to_string_lossy());
            object
        };
        json!({
            "format": FORMAT,
            "protocol": self.variant.entry.name,
            "options": self.variant.options(),
            "obligations": self.files.iter().map(file).collect::<Value>(),
        })
    }
}
