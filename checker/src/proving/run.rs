//! Hunts for a call that breaks the contract, and then discharges the obligations. In that order, a slow solver
//! cannot hide a violation.

use super::Panel;
use super::report::Report;
use crate::hunting::{self, Budgets};
use crate::registry::Variant;
use anyhow::Result;
use hunt::Scope;
use indicatif::ProgressBar;
use proof::Theory;
use proof::solving::Outcome;
use proof::theory::Kind;
use properties::contract;
use rayon::prelude::*;
use std::time::Instant;

pub struct Plan {
    pub variant: Variant,
    pub theory: &'static Theory,
    pub panel: Panel,
    pub runs: u64,
    pub seed: u64,
}

pub fn run(plan: Plan, budgets: &Budgets, progress: &ProgressBar) -> Result<Report> {
    let (started, budget) = (Instant::now(), &*budgets.hunting);
    let (test, _) = hunting::run(plan.test(), None, budgets, progress)?;
    progress.set_prefix("proving");
    let discharge = |obligation: proof::theory::Obligation| {
        progress.set_message(obligation.name.clone());
        plan.panel.discharge(obligation, budget)
    };
    let mut obligations: Vec<_> =
        plan.theory.obligations().into_par_iter().with_max_len(1).map(discharge).collect();
    let mut failed = obligations.iter_mut().filter(|one| *one.outcome() == Outcome::Fails);
    if let Some(first) = failed.find(|one| !one.obligation.purpose.is_guard()) {
        plan.panel.add_counter_model(first, budget);
    }
    Ok(Report { plan, obligations, test, seconds: started.elapsed().as_secs_f64() })
}

impl Plan {
    /// The theorems' own properties are hunted too. One that failed under a kept contract would show an
    /// assumption of the proof to be false.
    fn test(&self) -> hunting::Plan {
        let entry = self.variant.entry;
        let is_wanted =
            |name| name == contract::NAME || self.theory.all(Kind::Theorem).any(|t| t.name == name);
        let scope = Scope {
            agents: 2..=6,
            values: 2..=4,
            arity: entry.hunted_arity(),
            constraints: None,
            is_solvable: None,
            network: entry.network,
            crashes: 0,
            properties: entry.properties.iter().copied().filter(|p| is_wanted(p.name())).collect(),
        };
        let (variant, seed, runs) = (self.variant.clone(), self.seed, Some(self.runs));
        hunting::Plan { variant, scope, only: None, seed, runs, keeps_going: false, shrinks: true }
    }
}
