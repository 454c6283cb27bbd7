//! `checker survey`

use super::limits::Limits;
use super::output;
use crate::figures::Figures;
use crate::files::{self, Access};
use crate::registry::protocols;
use crate::survey::{Survey, checks, savings, space};
use anyhow::{Context, Result};
use itertools::Itertools;
use std::path::PathBuf;

const QUICK_DIVISOR: u64 = 100;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Topic {
    /// checks.md: each protocol's verdicts
    Checks,
    /// space.md, space.svg and space.tex: peak sizes against the number of agents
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
        let (name, (page, verdict)) = match self.topic {
            Topic::Checks => ("checks.md", checks::page(&survey).map(|(page, v)| (page, Some(v)))?),
            Topic::Space => {
                let (page, plot, verdict) = space::page(&survey)?;
                let mut figures = Figures::in_folder(&self.output);
                figures.save_plot("space", &plot)?;
                figures.warnings.iter().for_each(|warning| output::note(warning));
                ("space.md", (page, Some(verdict)))
            }
            Topic::Savings => ("savings.md", (savings::page(&survey)?, None)),
        };
        progress.finish_and_clear();
        files::save(&self.output.join(name), page.as_bytes(), Access::Usual)?;
        output::print(&format!(
            "Wrote {}{}.\n",
            self.output.join(name).display(),
            verdict.map_or(String::new(), |v| format!("; the worst verdict is {}", v.name()))
        ))?;
        Ok(verdict.map_or(0, |verdict| verdict.exit_code()))
    }
}
