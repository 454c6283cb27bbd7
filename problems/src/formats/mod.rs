//! Instance files, whose format is detected from their content.

mod builder;
mod costs;
mod dimacs;
mod element;
mod json;
mod pydcop;
mod text;
mod xcsp2;
mod xcsp3;
mod xml;
mod yaml;

pub use text::read_text;

use crate::{Error, Instance};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::path::Path;

/// What a file does not say about itself.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The number of colours for a DIMACS graph.
    pub colors: Option<usize>,
    /// The least cost that forbids a tuple, if not the format's own infinity.
    pub forbid_cost: Option<f64>,
}

impl ReadOptions {
    /// Sets [`Self::colors`].
    pub fn with_colors(self, colors: Option<usize>) -> Self {
        Self { colors, ..self }
    }

    /// Sets [`Self::forbid_cost`].
    pub fn with_forbid_cost(self, forbid_cost: Option<f64>) -> Self {
        Self { forbid_cost, ..self }
    }
}

/// Reads an instance file.
pub fn read(path: &Path, options: ReadOptions) -> Result<Instance, Error> {
    read_with_warnings(path, options).map(|(instance, _)| instance)
}

/// Also says what in the file was ignored, such as finite costs.
pub fn read_with_warnings(
    path: &Path,
    options: ReadOptions,
) -> Result<(Instance, Vec<String>), Error> {
    let mut warnings = Vec::new();
    let instance =
        detect(&read_text(path)?, options, &mut warnings).map_err(|error| error.in_file(path))?;
    Ok((instance, warnings))
}

/// Reads an instance from text.
pub fn parse(text: &str, options: ReadOptions) -> Result<Instance, Error> {
    detect(text, options, &mut Vec::new())
}

fn detect(text: &str, options: ReadOptions, warnings: &mut Vec<String>) -> Result<Instance, Error> {
    let text = &text.replace("\r\n", "\n").replace('\r', "\n");
    let is_yaml = || text.lines().any(|line| line.trim_start().starts_with("variables:"));
    match text.trim_start().chars().next() {
        None => Err(Error::new("the file is empty")),
        Some('c' | 'p' | 'e') if !is_yaml() => dimacs::parse(text, options.colors),
        Some(first) if !"{<".contains(first) && !is_yaml() => Err(Error::new(format!(
            "starts with {first:?}, and is neither JSON, XCSP, pyDCOP's YAML nor a DIMACS graph"
        ))),
        Some(_) if options.colors.is_some() => {
            Err(Error::new("--colors is for DIMACS graphs, and this is none"))
        }
        Some('{') => json::parse(text),
        Some('<') => xml::parse(text, options, warnings),
        Some(_) => pydcop::parse(text, options, warnings),
    }
}

impl Instance {
    /// XCSP3 has no agents, so owners are left out. It fails on a name or a symbolic value that
    /// XCSP3 cannot spell.
    pub fn to_xcsp3(&self) -> Result<String, Error> {
        xcsp3::write(self)
    }
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Instance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        json::deserialize(deserializer)
    }
}
