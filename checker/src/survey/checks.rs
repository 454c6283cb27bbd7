//! Each protocol's verdicts.

use super::columns::{Columns, UNORDERED_WALKS, WALKS};
use super::{Survey, opening, table};
use crate::check::{Draw, Mode, Report, Verdict, budgets};
use crate::registry::{self, Entry, Variant};
use crate::words::{network_name, number};
use anyhow::Result;
use itertools::Itertools;
use properties::marks::Mark;
use properties::property::Property;

/// The page, and the worst verdict that was not expected.
pub fn page(survey: &Survey<'_>) -> Result<(String, Verdict)> {
    let (mut rows, mut worst) = (Vec::new(), Verdict::Verified);
    for &entry in survey.entries {
        for variant in forms(entry)? {
            let columns = Columns::run(survey, variant)?;
            worst = worst.max(columns.verdict());
            rows.push(row(&columns));
        }
    }
    let header = [
        "Protocol",
        "Network",
        "3 agents",
        "4 agents",
        "Walks",
        "Unordered",
        "Larger size",
        "Reorderings",
        "Mechanisms",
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
        "# Checks of every protocol\n\n{}\n\
         Each protocol is checked in its default form, and also in its paper's form or in one that a mechanism\n\
         needs, where those take options. The seed is 1 and the channel bound 3. See [what a verdict means](verdicts.md).\n\n\
         | Column | Scope |\n|---|---|\n\
         | Network | The weakest that the protocol is meant for. |\n\
         | 3 agents | {small} instances with 2 values, FIFO. |\n\
         | 4 agents | {} distinct random instances with 2 values, FIFO, in `auto` mode. |\n\
         | Walks | 3 values, FIFO: {walks}. |\n\
         | Unordered | {} walks with 4 agents and 3 values. A protocol that needs FIFO may fail. |\n\
         | Larger size | Random instances of the size given, FIFO, in `auto` mode, for a mechanism that \
         needs larger ones. |\n\
         | Reorderings | The most on any one of the FIFO walks. |\n\
         | Mechanisms | The events that define the protocol, which `checker list NAME` explains. Each was seen with 3 agents, or else first in the column named. \
         If one is never seen, the survey is `inconclusive`. |\n\
         | Never judged | Each property that was [judged](verdicts.md#when-a-property-is-judged) on no \
         instance of any column, or of the columns named. Their verdicts say nothing of it. |\n\n\
         The columns for 3 and 4 agents give the verdict, how many of the \
         [nontrivial](verdicts.md#random-instances) instances\nwere exhausted, and the states of all \
         that were exhausted.\n\n{}{}",
        opening("checks", "abt", "; the worst verdict is sampled"),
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

/// The default form, the paper's if that is the same protocol with options, and any that a mechanism needs.
fn forms(entry: &'static Entry) -> Result<Vec<Variant>> {
    let needed = entry.mechanisms.iter().filter_map(|mechanism| mechanism.only_in);
    let others = entry.paper_label().into_iter().chain(needed).unique();
    let others =
        others.filter(|label| label.split_once(':').is_some_and(|(name, _)| name == entry.name));
    [Ok(Variant::of(entry))].into_iter().chain(others.map(registry::labelled)).collect()
}

fn row(columns: &Columns) -> Vec<String> {
    let Columns { variant, small, usual, walks, unordered, own } = columns;
    let own = own.as_ref().map(|report| {
        let (agents, values) = report.plan.source.size();
        format!("{agents} agents, {values} values: {}", searched(report))
    });
    let seen = |mark: Mark| match columns.first_seen(mark).unwrap_or("never seen") {
        "3 agents" => format!("`{}`", mark.name()),
        column => format!("`{}` ({column})", mark.name()),
    };
    vec![
        format!("`{}`", variant.label()),
        network_name(variant.entry.network).into(),
        searched(small),
        searched(usual),
        walks.iter().map(Report::verdict).max().map_or("", Verdict::name).into(),
        unordered.verdict().name().into(),
        own.unwrap_or_default(),
        walks.iter().filter_map(Report::most_reorderings).max().map(number).unwrap_or_default(),
        variant.mechanisms().map(seen).join(", "),
        never_judged(columns),
    ]
}

fn searched(report: &Report) -> String {
    let (tally, verdict) = (&report.tally, report.verdict().name());
    let [nontrivial, exhausted, states] =
        [tally.coverage.nontrivial, tally.coverage.exhausted_nontrivial, tally.exhausted_states]
            .map(number);
    format!("{verdict}; {exhausted} of {nontrivial}; {states}")
}

/// Each property that some column did not judge, with those columns unless it is all of them.
fn never_judged(columns: &Columns) -> String {
    let note = |property: Property| {
        let is_idle =
            |reports: &[Report]| reports.iter().all(|report| report.judged(property) == 0);
        let idle = columns.each().filter(|column| is_idle(column.1)).map(|c| c.0).collect_vec();
        match idle.len() {
            0 => None,
            all if all == columns.each().count() => Some(format!("`{}`", property.name())),
            _ => Some(format!("`{}` ({})", property.name(), idle.join(", "))),
        }
    };
    let notes = columns.variant.entry.promised_properties().into_iter().filter_map(note).join(", ");
    if notes.is_empty() { "none".into() } else { notes }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mechanism_is_asked_of_some_form() {
        for entry in registry::protocols() {
            let forms = forms(entry).unwrap();
            let asked = forms.iter().flat_map(Variant::mechanisms).collect_vec();
            for mark in entry.mechanisms.iter().map(|mechanism| mechanism.mark) {
                assert!(asked.contains(&mark), "{}: {}", entry.name, mark.name());
            }
        }
    }
}
