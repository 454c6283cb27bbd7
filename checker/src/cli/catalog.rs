//! `checker catalog`

use super::output;
use anyhow::Result;
use counterexamples::{EntryKind, catalog};
use itertools::Itertools;
use serde_json::json;

/// List the runs that show errata in the papers, confirm their warnings, or explain our design
#[derive(clap::Args)]
#[command(
    after_help = "Show one with `checker replay NAME`.\n\nExamples:\n  checker catalog\n  checker catalog --json"
)]
pub struct Arguments {
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let entries = catalog::names().filter_map(|name| {
            let trace = catalog::find(name)?;
            let defect = trace.defect.clone()?;
            Some((name, defect.kind?, defect, trace.property.clone()?, trace))
        });
        if self.json {
            let entries = entries.map(|(name, kind, defect, property, trace)| {
                json!({
                    "name": name, "kind": kind, "protocol": trace.protocol, "options": trace.options,
                    "network": trace.network, "property": property,
                    "steps": trace.schedule().steps.len(), "summary": defect.summary,
                    "source": defect.source, "reading": defect.reading, "repair": defect.repair,
                    "elsewhere": defect.elsewhere, "command": defect.command,
                })
            });
            output::print_json(
                &json!({"format": "discsp-catalog/1", "entries": entries.collect_vec()}),
            )?;
        } else {
            let entries = entries.collect_vec();
            let section = |kind: EntryKind| {
                let of_kind = entries.iter().filter(|entry| entry.1 == kind);
                let mut shown = of_kind.clone().map(|(name, _, defect, property, trace)| {
                    let steps = trace.schedule().steps.len();
                    format!(
                        "{name}: {} violates {property} in {steps} steps ({})\n  {}\n  {}\n",
                        trace.protocol,
                        kind.name(),
                        defect.summary,
                        defect.source
                    )
                });
                let (name, meaning, entries) = (kind.name(), kind.meaning(), of_kind.count());
                format!("── {entries} of kind {name}: {meaning} ──\n\n{}", shown.join("\n"))
            };
            let kinds = [EntryKind::Erratum, EntryKind::Confirmation, EntryKind::DesignNote];
            output::print(&format!(
                "{}\nShow one with `checker replay NAME`.\n",
                kinds.map(section).join("\n")
            ))?;
        }
        Ok(0)
    }
}
