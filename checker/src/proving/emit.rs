//! Writing the obligations as files.

use crate::files::{self, Access};
use crate::registry::Variant;
use crate::words::count;
use anyhow::{Context, Result};
use proof::Theory;
use proof::theory::Obligation;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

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
    let write = |obligation: Obligation| {
        let folder = if obligation.purpose.is_guard() { &guards } else { folder };
        let path = folder.join(format!("{}.smt2", obligation.name));
        files::save(&path, obligation.script().as_bytes(), Access::Usual)
            .map(|()| (obligation, path))
    };
    Ok(Emitted {
        variant,
        folder,
        files: theory.obligations().into_iter().map(write).collect::<Result<_>>()?,
    })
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
            "format": "discsp-obligations/1",
            "protocol": self.variant.entry.name,
            "options": self.variant.options(),
            "obligations": self.files.iter().map(file).collect::<Value>(),
        })
    }
}
