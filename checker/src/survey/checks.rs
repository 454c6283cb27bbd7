//! Each protocol's source, network, repairs and verdicts.

use super::{Survey, sample, table};
use crate::check::{Draw, Mode, Plan, Report, Source, Verdict, budgets};
use crate::registry::{Entry, Variant};
use crate::words::{network_name, number};
use anyhow::Result;
use engine::Network;
use itertools::Itertools;
use properties::property::Property;
use std::slice::from_ref;

/// Agents, and walks with so many.
const WALKS: [(usize, u64); 3] = [(4, 850_000), (5, 120_000), (6, 30_000)];
const UNORDERED_WALKS: u64 = 50_000;

/// The page, and the worst verdict that was not expected.
pub fn page(survey: &Survey<'_>) -> Result<(String, Verdict)> {
    let (mut rows, mut worst) = (Vec::new(), Verdict::Verified);
    for &entry in survey.entries {
        let small = survey.run(smallest(survey, entry)?);
        let usual = survey.run(survey.random(entry, (4, 2), Mode::Auto, budgets::walks(4))?);
        let walk = |(agents, walks)| {
            Ok(survey.run(survey.random(entry, (agents, 3), Mode::Random, walks)?))
        };
        let walks: Vec<Report> = WALKS.into_iter().map(walk).collect::<Result<_>>()?;
        let plan = survey.random(entry, (4, 3), Mode::Random, UNORDERED_WALKS)?;
        let unordered = survey.run(Plan { network: Network::Unordered, shrink: false, ..plan });

        let promised = [&small, &usual]
            .into_iter()
            .chain(&walks)
            .chain((entry.network != Network::Fifo).then_some(&unordered));
        worst = promised.map(Report::verdict).fold(worst, Verdict::max);
        let searched = |report: &Report| {
            let (tally, verdict) = (&report.tally, report.verdict().name());
            let [nontrivial, exhausted, states] = [
                tally.coverage.nontrivial,
                tally.coverage.exhausted_nontrivial,
                tally.exhausted_states,
            ]
            .map(number);
            format!("{verdict}; {exhausted} of {nontrivial} nontrivial exhausted; {states} states")
        };
        let never_judged = never_judged(
            entry,
            [
                ("3 agents", from_ref(&small)),
                ("4 agents", from_ref(&usual)),
                ("Walks", &walks),
                ("Unordered", from_ref(&unordered)),
            ],
        );
        let most = walks.iter().filter_map(Report::most_reorderings).max();
        rows.push(vec![
            format!("`{}`", entry.name),
            entry.source.into(),
            network_name(entry.network).into(),
            entry.repairs.iter().map(|repair| format!("`{}`", repair.name)).join(", "),
            searched(&small),
            searched(&usual),
            walks.iter().map(Report::verdict).max().map_or("", Verdict::name).into(),
            unordered.verdict().name().into(),
            most.map(number).unwrap_or_default(),
            never_judged,
        ]);
    }
    let header = [
        "Protocol",
        "Source",
        "Network",
        "Repairs",
        "3 agents",
        "4 agents",
        "Walks",
        "Unordered",
        "Reorderings",
        "Never judged",
    ];
    let part = |count: u64| number(count.div_ceil(survey.divisor));
    let walks =
        WALKS.map(|(agents, walks)| format!("{} with {agents} agents", part(walks))).join(", ");
    let small =
        if survey.divisor == 1 { "All 4,096".into() } else { format!("{} random", part(4_096)) };
    let reasons = survey
        .entries
        .iter()
        .filter_map(|e| Some(format!("- `{}`: {}\n", e.name, e.inexhaustible?)))
        .join("");
    let page = format!(
        "# Checks of every protocol\n\n\
         Written by `checker survey checks`. Each protocol is in its default form, the seed is 1 and the\n\
         channel bound 3. See [what a verdict means](verdicts.md).\n\n\
         | Column | Scope |\n|---|---|\n\
         | Network | The weakest that the protocol is meant for. |\n\
         | 3 agents | {small} instances with 2 values, FIFO. |\n\
         | 4 agents | {} distinct random instances with 2 values, FIFO, in `auto` mode. |\n\
         | Walks | 3 values, FIFO: {walks}. |\n\
         | Unordered | {} walks with 4 agents and 3 values. A protocol that needs FIFO may fail. |\n\
         | Reorderings | The most on any one of the FIFO walks. |\n\
         | Never judged | Each property that was [judged](verdicts.md#when-a-property-is-judged) on no \
         instance of any column, or of the columns named. Their verdicts say nothing of it. |\n\n\
         The columns for 3 and 4 agents give the verdict, how many of the \
         [nontrivial](verdicts.md#random-families) instances\nwere exhausted, and the states of all \
         that were exhausted.\n\n{}{}",
        part(budgets::instances(Mode::Auto, Draw::Distinct, 4, 0)),
        part(UNORDERED_WALKS),
        table(&header.map(String::from), &rows),
        if reasons.is_empty() {
            reasons
        } else {
            format!("\nWhy some are not exhausted with 3 agents:\n\n{reasons}")
        },
    );
    Ok((page, worst))
}

/// Each property that some column did not judge, with those columns unless it is all of them.
fn never_judged(entry: &Entry, columns: [(&str, &[Report]); 4]) -> String {
    let note = |property: Property| {
        let is_idle =
            |reports: &[Report]| reports.iter().all(|report| report.judged(property) == 0);
        let idle = columns.iter().filter(|column| is_idle(column.1)).map(|c| c.0).collect_vec();
        match idle.len() {
            0 => None,
            all if all == columns.len() => Some(format!("`{}`", property.name())),
            _ => Some(format!("`{}` ({})", property.name(), idle.join(", "))),
        }
    };
    let notes = entry.promised_properties().into_iter().filter_map(note).join(", ");
    if notes.is_empty() { "none".into() } else { notes }
}

fn smallest(survey: &Survey<'_>, entry: &'static Entry) -> Result<Plan> {
    let count = (survey.divisor > 1).then(|| 4_096u64.div_ceil(survey.divisor));
    let mode = if entry.inexhaustible.is_some() { Mode::Auto } else { Mode::Exhaustive };
    let source = Source::family(entry, 3, 2, count.map(sample), 1)?;
    Ok(Plan::usual(Variant::of(entry), source, mode, budgets::walks(3).div_ceil(survey.divisor)))
}
