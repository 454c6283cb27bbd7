//! From what the searches and walks found to a report: each violation is shrunk and replayed.

use super::report::Report;
use super::tally::{Find, Tally};
use super::{Mode, Plan, Verdict};
use crate::evidence::Evidence;
use counterexamples::shrink::{Counterexample, Shrinker};
use engine::{Budget, Schedule};
use harness::Driver;
use properties::property::Property;
use rayon::prelude::*;
use std::sync::Arc;

/// A shortest trace is looked for in this many states, or in a multiple of those already searched.
const STATES_FOR_SHORTEST: u64 = 500_000;

pub fn conclude(mut plan: Plan, mut tally: Tally, budget: &Arc<Budget>) -> Report {
    let driver = plan.variant.driver();
    plan.properties.extend(plan.lagging.extract_if(.., |&mut p| tally.find(p).is_some()));
    plan.properties.sort();
    // What follows a panic is no fault of the protocol's design.
    let wanted = match tally.find(Property::NO_PANIC) {
        Some(_) => &[Property::NO_PANIC][..],
        None => &plan.properties,
    };
    let mut shown = Vec::<Evidence>::new();
    loop {
        let is_new = |p: &&Property| shown.iter().all(|e| e.found.property != **p);
        let new: Vec<_> = (wanted.par_iter().filter(is_new))
            .filter_map(|&property| {
                let find = tally.find(property)?;
                Some(evidence(&plan, &driver, property, find, tally.states, budget))
            })
            .collect();
        if new.is_empty() {
            break;
        }
        new.iter().for_each(|evidence| add_other_violations(&plan, evidence, &mut tally));
        shown.extend(new);
    }
    shown.sort_by_key(|evidence| evidence.found.property);
    let (space_bound, floor) = (plan.case(&driver, 0, budget).space_bound(), Verdict::Verified);
    let (evidence, seconds, control, gap, redone) = (shown, 0.0, None, None, Vec::new());
    Report { plan, tally, evidence, space_bound, seconds, control, gap, floor, redone }
}

/// A shortened run may violate a property that nothing else did. That counts if the run is in scope,
/// as every run of an instance is once it has been walked, or searched with nothing cut.
fn add_other_violations(plan: &Plan, evidence: &Evidence, tally: &mut Tally) {
    let Evidence { found, story, is_shrunk } = evidence;
    let Find { origin, hunted, .. } = tally.finds[found.property.name()].clone();
    let is_in_scope = match plan.mode {
        _ if hunted.is_some() => true,
        Mode::Random => true,
        Mode::Auto => tally.cuts == 0 || tally.too_big.contains(&origin.instance),
        Mode::Exhaustive => tally.cuts == 0,
        Mode::Delays => tally.cuts == 0 && tally.too_big.is_empty(),
    };
    for violation in story.violations.iter().filter(|_| is_in_scope && !is_shrunk) {
        if plan.properties.contains(&violation.property) && tally.find(violation.property).is_none()
        {
            let steps = found.schedule.steps[..violation.step].to_vec();
            let schedule = Schedule { steps, loop_start: None };
            tally.add_find(violation.property, Find { origin, schedule, hunted: hunted.clone() });
        }
    }
}

fn evidence(
    plan: &Plan,
    driver: &Driver,
    property: Property,
    find: &Find,
    states: u64,
    budget: &Arc<Budget>,
) -> Evidence {
    let original = find.instance(plan);
    let mut found = Counterexample::new(property, original.clone(), find.schedule.clone());
    if plan.shrink {
        let mut shrinker =
            Shrinker::new(driver, plan.network, plan.channel_bound, budget.clone(), found)
                .with_crashes(plan.crashes);
        if let Some(only) = plan.source.only() {
            shrinker = shrinker.only(only.is_solvable());
        }
        if find.hunted.is_some() {
            shrinker = shrinker.briefly();
        }
        let is_drawn = plan.source.sample().is_some();
        if find.origin.walk.is_some() || (is_drawn && plan.mode != Mode::Exhaustive) {
            shrinker = shrinker.shrink_instance();
        }
        let searched = if plan.mode == Mode::Exhaustive { states.saturating_mul(10) } else { 0 };
        found = shrinker.shorten(STATES_FOR_SHORTEST.max(searched)).finish();
    }
    Evidence::replayed(driver, plan.network, found, &original)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Source;
    use crate::check::tally::Origin;

    /// The run to the wrong answer also gives two orders one signature, which this tally does not know.
    #[test]
    fn what_else_a_shown_run_violates_counts_only_if_the_run_is_in_scope() {
        let trace = counterexamples::catalog::find("rule5").unwrap();
        for (mode, is_in_scope) in [(Mode::Random, true), (Mode::Exhaustive, false)] {
            let variant = crate::registry::stored(&trace.protocol, &trace.options).unwrap();
            let named = |name| variant.entry.property(name).unwrap();
            let (sound, unique) = (named("solution-sound"), named("signatures-unique"));
            let source = Source::File { path: String::new(), instance: trace.instance.clone() };
            let plan = Plan { shrink: false, ..Plan::usual(variant, source, mode, 1) };
            let (origin, schedule) = (Origin { walk: None, instance: 0 }, trace.schedule());
            let mut tally = Tally { cuts: 1, ..Tally::default() };
            tally.add_find(sound, Find { origin, schedule, hunted: None });

            let report = conclude(plan, tally, &Arc::default());
            let verdict = report.verdict_of(unique);
            assert_eq!(verdict == Verdict::Violated, is_in_scope);
            assert_eq!(report.notes().concat().contains("signatures-unique"), !is_in_scope);
        }
    }
}
