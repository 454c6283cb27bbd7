//! `checker survey`

use super::limits::Limits;
use super::output;
use crate::files::{self, Access};
use crate::registry::protocols;
use crate::survey::{Survey, checks, savings, space};
use anyhow::{Context, Result};
use itertools::Itertools;
use std::path::PathBuf;

const QUICK_DIVISOR: u64 = 100;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Topic {
    /// checks.md: each protocol's source, network, repairs and verdicts
    Checks,
    /// space.md and space.svg: peak sizes against the number of agents
    Space,
    /// savings.md: what each layer of the MAS family saves in messages and rounds
    Savings,
}

/// Check every protocol, and write the results as a page
#[derive(clap::Args)]
#[command(
    after_help = "Exit status: that of the worst check.\n\nExamples:\n  checker survey space --output docs"
)]
pub struct Arguments {
    topic: Topic,
    /// The folder to write in
    #[arg(long, value_name = "DIR")]
    output: PathBuf,
    /// Only these protocols, separated by commas
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    protocols: Vec<String>,
    /// Take a hundredth of the instances and walks
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let entries: Vec<_> = match &self.protocols[..] {
            [] => protocols().iter().collect(),
            names => names.iter().map(|name| crate::registry::named(name)).try_collect()?,
        };
        std::fs::create_dir_all(&self.output)
            .with_context(|| format!("cannot write {}", self.output.display()))?;
        let budget = &self.limits.start()?;
        let progress = &output::progress_bar(budget.clone());
        let survey = Survey {
            entries: &entries,
            divisor: if self.quick { QUICK_DIVISOR } else { 1 },
            budget,
            progress,
        };
        let (pages, verdict) = match self.topic {
            Topic::Checks => checks::page(&survey)
                .map(|(page, verdict)| (vec![("checks.md", page)], Some(verdict)))?,
            Topic::Space => space::page(&survey).map(|(page, plot, verdict)| {
                (vec![("space.md", page), ("space.svg", plot)], Some(verdict))
            })?,
            Topic::Savings => (vec![("savings.md", savings::page(&survey)?)], None),
        };
        progress.finish_and_clear();
        for (name, text) in &pages {
            files::save(&self.output.join(name), text.as_bytes(), Access::Usual)?;
        }
        output::print(&format!(
            "Wrote {}{}.\n",
            self.output.join(pages[0].0).display(),
            verdict.map_or(String::new(), |v| format!("; the worst verdict is {}", v.name()))
        ))?;
        Ok(verdict.map_or(0, |verdict| verdict.exit_code()))
    }
}
