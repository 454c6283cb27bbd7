//! Tests a protocol's hints, determinism and checks on random runs over small random instances.

use crate::registry::Variant;
use anyhow::Result;
use counterexamples::render::Exhibit;
use counterexamples::replay::replay;
use counterexamples::story::Story;
use engine::{Budget, Flaw, WalkOptions};
use problems::generate::Family;
use rayon::prelude::*;
use std::sync::Arc;

pub const RUNS: u64 = 300;
const STEPS: usize = 200;
/// Agents and values.
const SIZES: [(usize, usize); 3] = [(3, 2), (4, 2), (4, 3)];

pub struct Failure {
    pub flaw: Flaw,
    pub story: Story,
}

/// The first of so many runs that shows a flaw.
pub fn run(
    variant: &Variant,
    runs: u64,
    seed: u64,
    budget: &Arc<Budget>,
) -> Result<Option<Failure>> {
    let families = SIZES.map(|(agents, values)| Family::random(agents, values, runs, seed));
    let (families, driver) =
        (families.into_iter().collect::<Result<Vec<_>, _>>()?, variant.driver());
    let test = |number: u64| {
        budget.poll().ok()?;
        let instance = Arc::new(families[number as usize % SIZES.len()].instance(number));
        let case = driver.on(instance, variant.entry.network, budget.clone());
        let crashes = u32::from(variant.entry.recovers && number % 2 == 1);
        let mut options = WalkOptions::new(seed, number);
        options.max_steps = STEPS;
        let flaw = case.with_crashes(crashes).audit(options)?;
        let property = flaw.property.and_then(|number| case.outline().numbered(number));
        property.is_none_or(|property| variant.entry.answers_for(property)).then_some(())?;
        Some(Failure { story: replay(&case, &flaw.schedule).0, flaw })
    };
    Ok((0..runs).into_par_iter().find_map_first(test))
}

/// Why no pass of this protocol can be trusted, if it is a plugin with a flaw. It must come before any
/// other run, while a check that remembers what it has seen has seen nothing.
pub fn doubt(variant: &Variant, seed: u64, budget: &Arc<Budget>) -> Option<String> {
    let failure = variant.entry.is_plugin.then(|| run(variant, RUNS, seed, budget))?.ok()??;
    Some(format!("`self-test` fails: {}", failure.flaw.why.trim_end_matches('.')))
}

impl Failure {
    pub fn text(&self) -> String {
        let steps = Exhibit::new("", &self.story, None).text();
        format!("{}\n\n{}\n", steps.trim_end(), textwrap::fill(&self.flaw.why, 96))
    }
}
