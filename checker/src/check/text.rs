//! A report as one screen, followed by its counterexamples.

use super::report::Verdict;
use super::{Control, Engine, Report};
use crate::evidence;
use crate::layout::{self, Layout};
use crate::registry::Variant;
use crate::words::{count, number, paragraph, property_table};
use itertools::Itertools;
use properties::coverage::Met;
use properties::marks::Mark;
use properties::property::Property;

impl Report {
    pub fn text(&self, layout: &Layout) -> String {
        let (variant, is_verbose) = (&self.plan.variant, layout.is_verbose);
        let mut lines =
            layout.head(&variant.title(), self.verdict().name(), self.seconds, &self.sentences());
        lines.push(String::new());
        for (property, line) in self.property_lines() {
            lines.push(line);
            lines.extend(self.remark(property).map(|remark| paragraph(&remark, "      ")));
            lines.extend(self.clauses().lines_under(property, is_verbose));
            lines.extend(self.calls_left_out(property).map(|remark| paragraph(remark, "      ")));
        }
        let mut rows = if is_verbose { self.statistics() } else { Vec::new() };
        rows.extend(event_rows(variant, &self.tally.findings, self.verdict(), is_verbose));
        if self.plan.engine == Engine::Stateright {
            let chance = self.missed_state_probability();
            rows.push(("Engine", format!("stateright; chance of a missed state {chance:.0e}")));
        }
        rows.extend(self.notes().into_iter().map(|note| ("Note", note)));
        lines.extend(layout::rows(rows));
        lines.extend(self.control.iter().flat_map(|control| control.lines(is_verbose)));
        lines.extend(evidence::lines(&self.evidence));
        lines.join("\n") + "\n"
    }

    /// Why a property was not judged, on all instances or on some.
    fn remark(&self, property: Property) -> Option<String> {
        let has_stopped =
            self.tally.stop.is_some() || self.verdict_of(property) == Verdict::Violated;
        self.why_unexercised(property).or_else(|| {
            let obstacle = self.obstacle(property).filter(|_| !has_stopped)?;
            let instances = count(self.inconclusive_instances(property), "instance");
            Some(format!("It is inconclusive on {instances}, where {obstacle}."))
        })
    }

    fn calls_left_out(&self, property: Property) -> Option<&'static str> {
        let only_searches = self.plan.search_options().reductions.obsolete && self.tally.walks == 0;
        (property.is_contract() && self.clauses().is_kept() && only_searches)
            .then_some("The search delivers no obsolete message, and so leaves out those calls.")
    }

    fn verdict_name(&self, property: Property) -> &'static str {
        if self.is_idle(property) { "not exercised" } else { self.verdict_of(property).name() }
    }

    fn property_lines(&self) -> impl Iterator<Item = (Property, String)> {
        let rows = self.properties().map(|property| self.cells(property)).collect_vec();
        self.properties().zip(property_table(&rows))
    }

    fn cells(&self, property: Property) -> [String; 4] {
        let found = self.counterexamples().find(|(_, violation)| violation.property == property);
        let detail = match (found, self.plan.source.count()) {
            (None, _) => property.meaning().to_owned(),
            (Some((_, violation)), _) if self.is_hunted(property) => {
                format!("after {}; found by hunting", count(violation.step as u64, "step"))
            }
            (Some((_, violation)), 1) => format!("after {}", count(violation.step as u64, "step")),
            (Some((_, violation)), _) => format!(
                "after {}; found on {}",
                count(violation.step as u64, "step"),
                count(self.violating_instances(property), "instance")
            ),
        };
        let (verdict, judged) = (self.verdict_name(property), number(self.judged(property)));
        [property.name().into(), verdict.into(), judged, detail]
    }
}

/// The protocol's events that were seen, and those that were not. The latter qualify a pass.
pub fn event_rows(
    variant: &Variant,
    met: &Met,
    verdict: Verdict,
    is_verbose: bool,
) -> Vec<(&'static str, String)> {
    let (seen, missed): (Vec<Mark>, _) = variant.marks().partition(|&mark| met.has(mark));
    let rows = [
        ("Events seen", seen, is_verbose),
        ("Never seen", missed, is_verbose || verdict <= Verdict::Sampled),
    ];
    (rows.into_iter().filter(|(_, marks, is_shown)| *is_shown && !marks.is_empty()))
        .map(|(name, marks, _)| (name, marks.iter().map(|mark| mark.name()).join(", ")))
        .collect()
}

impl Control {
    fn lines(&self, is_verbose: bool) -> Vec<String> {
        let Control { report, command } = self;
        let (instances, verdict) =
            (count(report.plan.source.count(), "instance"), report.verdict().name());
        let heading = format!("Control on {instances} under Rule 5, which should fail: {verdict}");
        let mut lines = vec![String::new(), format!("{heading} ({:.1} s)", report.seconds)];
        let is_shown =
            |&(p, _): &(Property, _)| is_verbose && report.verdict_of(p) == Verdict::Violated;
        lines.extend(report.property_lines().filter(is_shown).map(|(_, line)| line));
        match report.counterexamples().next() {
            Some((_, violation)) => lines
                .extend([paragraph(&violation.why, "  "), format!("  See the trace: {command}")]),
            None => {
                lines.push("  It found no violation, so it adds nothing to the verdict.".into())
            }
        }
        lines
    }
}
