//! Why a property was judged on no instance, and what to change.

use super::{Only, Report, Source};
use properties::general::{self, nogoods, space, termination};
use properties::property::Property;
use properties::{contract, marks};

impl Report {
    /// Whole sentences, for a property that was judged on no instance.
    pub(super) fn why_unexercised(&self, property: Property) -> Option<String> {
        (self.judged(property) == 0).then(|| {
            if let Some(doubt) = self.doubt(property) {
                return format!("It was not exercised: {doubt}.");
            }
            let counts = self.tally.coverage.of(property);
            let advice = match self.obstacle(property) {
                Some(obstacle) if counts.skipped > 0 => format!("Where it was due, {obstacle}."),
                Some(obstacle) => format!("On some instances {obstacle}."),
                None => self.advice(property),
            };
            format!("It is judged when {}, which never happened. {advice}", property.judged_when())
        })
    }

    /// What made the property inconclusive on some instances, as a clause that says what to change.
    pub(super) fn obstacle(&self, property: Property) -> Option<String> {
        let counts = self.tally.coverage.of(property);
        if counts.skipped > 0 {
            return Some(property.skipped_when().into());
        }
        let remedy = match &self.tally {
            tally if tally.violating.contains_key(termination::NAME) => "see `terminates`",
            tally if tally.unfinished_walks > 0 => "raise --max-steps",
            tally if tally.cuts > 0 => "raise --channel-bound, which cut them",
            tally if !tally.too_big.is_empty() => "raise --max-states",
            _ => "check `terminates`",
        };
        (counts.unended > 0).then(|| format!("no run reached an end ({remedy})"))
    }

    fn advice(&self, property: Property) -> String {
        let is_seen = |mark| self.tally.findings.has(mark);
        let is_plugin = self.plan.variant.entry.is_plugin;
        let shows_no_nogood = is_plugin && !is_seen(marks::NOGOOD);
        let scope = match (property.name(), &self.plan.source) {
            (space::NAME, _) => return "Give a finite `Protocol::space_bound`.".into(),
            (contract::NAME, _) if self.plan.source.size().1 > contract::MOST_VALUES => {
                return format!(
                    "No call is judged where a domain has more than {} values.",
                    contract::MOST_VALUES
                );
            }
            (nogoods::NAME, _) if shows_no_nogood && is_seen(marks::REFUSAL) => {
                return "The protocol showed no nogood: if it has any, show them through \
                        `Protocol::nogoods` and `Contents::nogood`."
                    .into();
            }
            (_, source)
                if property.needs_a_solution() && source.only() == Some(Only::Unsolvable) =>
            {
                return "It needs an instance with a solution, which --only leaves out.".into();
            }
            _ if property.needs_a_solution() && !is_seen(marks::SOLUTION) => {
                "No run found a solution, so check an instance that has one"
            }
            (_, Source::File { .. }) => {
                "Check an instance on which agents must backtrack, or a family such as --agents 4"
            }
            _ => "Check more or larger instances, with --instances, --agents or --domain",
        };
        let methods = match property.name() {
            nogoods::NAME if shows_no_nogood => ", and implement `Protocol::nogoods`",
            name if is_plugin && !general::NAMES.contains(&name) => {
                ", and see that the protocol shows what the check reads"
            }
            _ => "",
        };
        format!("{scope}{methods}.")
    }
}
