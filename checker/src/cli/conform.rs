//! `checker conform`

use super::output;
use super::show::Show;
use crate::check::Verdict;
use crate::clauses::Clauses;
use crate::conform::{Conformance, Logs, conform};
use crate::files::{self, Access};
use crate::words::count;
use anyhow::{Context, Result, ensure};
use counterexamples::render::Exhibit;
use counterexamples::replay::replay;
use counterexamples::trace::Trace;
use engine::Network;
use itertools::Itertools;
use models::layers::Outcome;
use properties::property::Property;
use serde_json::json;
use std::path::PathBuf;
use std::sync::Arc;

/// Replay the logs of a real run through the model
#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 if the run conforms; 1 if it deviates or violates a property; 2 if the logs \
    cannot be read; 3 if they end before the outcome.\n\n\
    Examples:\n  checker conform logs\n  checker conform logs --output run.html"
)]
pub struct Arguments {
    /// A folder with the log of every agent
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
    /// Save the run, for `checker replay`
    #[arg(long, value_name = "FILE")]
    trace_out: Option<PathBuf>,
    #[command(flatten)]
    show: Show,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        ensure!(
            !(self.json && self.show.is_on_standard_output()),
            "with --json, --format needs --output"
        );
        let logs = Logs::open(&self.folder)?;
        let (header, instance) = (logs.header(), logs.instance.clone());
        let variant = crate::registry::stored(&header.protocol, &header.options)
            .with_context(|| self.folder.display().to_string())?;
        variant.accept(&instance).with_context(|| self.folder.display().to_string())?;
        let case = variant.driver().on(instance, Network::Fifo, Arc::default());
        let Conformance { schedule, deviation, mut violations, findings, outcome } =
            conform(&case, logs)?;
        let promised = variant.entry.promised_properties();
        violations
            .retain(|(property, _)| *property == Property::NO_PANIC || promised.contains(property));
        // A clause breaks early in a run, and a program may count on the places of the other violations.
        violations.sort_by_key(|(property, _)| property.is_contract());
        let unchecked = promised
            .iter()
            .filter(|p| !findings.is_judged(p.number()))
            .map(|p| p.name())
            .collect_vec();
        let steps = count(schedule.steps.len() as u64, "step");
        if self.show.is_asked() || self.trace_out.is_some() {
            let (mut story, _) = replay(&case, &schedule);
            story
                .violations
                .retain(|v| violations.iter().any(|(property, _)| *property == v.property));
            let title = format!("{}, over UDP: {steps}", variant.title());
            let exhibit = Exhibit::new(&title, &story, None);
            if let Some(path) = &self.trace_out {
                let property = exhibit.violation().map(|violation| violation.property.name());
                let trace = Trace::new(
                    variant.entry.name,
                    variant.options(),
                    Network::Fifo,
                    property,
                    &story,
                );
                files::save(path, trace.to_json().as_bytes(), Access::Usual)?;
            }
            if self.show.is_asked() {
                self.show.exhibit(exhibit)?;
            }
        }

        let result = outcome.map(|outcome| match outcome {
            Outcome::Solution(_) => "sat",
            Outcome::NoSolution => "unsat",
            _ => "unknown",
        });
        let broken = violations
            .iter()
            .map(|(property, why)| format!("\n  {}: {why}", property.name()))
            .join("");
        let (verdict, code, words) = match (&deviation, result) {
            (Some(deviation), _) => ("deviates", 1, format!("{deviation}{broken}")),
            _ if !violations.is_empty() => {
                ("violated", 1, format!("the model takes the same {steps}, and fails too{broken}"))
            }
            (_, None) => (
                "incomplete",
                3,
                format!("the model takes the same {steps}, but not every log reaches the outcome"),
            ),
            (_, Some(result)) => (
                "conforms",
                0,
                format!(
                    "the model takes the same {steps}, violates no property, and bears out the result {result}"
                ),
            ),
        };
        let mut line = format!("{} {verdict}: {words}", variant.title());
        if code == 0 && !unchecked.is_empty() {
            let names = unchecked.join(", ");
            line += &format!("\n  not exercised by this run: {names}");
        }
        let verdict_of = |property| match violations.iter().any(|(broken, _)| *broken == property) {
            true => Verdict::Violated,
            false if deviation.is_some() || !findings.is_judged(Property::number(property)) => {
                Verdict::Inconclusive
            }
            false => Verdict::Sampled,
        };
        let clauses = Clauses::of(
            variant.entry,
            &promised,
            |clause| findings.is_judged(clause.number()).into(),
            verdict_of,
        );
        if code == 0 && clauses.unexercised().next().is_some() {
            line += &format!(
                "\n  clauses not exercised by this run: {}",
                clauses.unexercised().join(", ")
            );
        }
        if self.json {
            let violations =
                violations.iter().map(|(p, why)| json!({"property": p.name(), "explanation": why}));
            let mut object = json!({
                "format": "discsp-conformance/1", "protocol": variant.entry.name, "verdict": verdict,
                "steps": schedule.steps.len(), "result": result, "deviation": deviation,
                "violations": violations.collect_vec(), "unchecked": unchecked,
            });
            clauses.add_to(&mut object);
            output::print_json(&object)?;
        } else if self.show.is_on_standard_output() {
            output::note(&line);
        } else {
            output::print(&format!("{line}\n"))?;
        }
        Ok(code)
    }
}
