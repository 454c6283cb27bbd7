//! The sentences under a verdict, which say what it covers and what it leaves out.

use super::report::Verdict;
use super::{Engine, Report, Source};
use crate::evidence;
use crate::shard::Shard;
use crate::words::{channels, count, number};
use itertools::Itertools;
use properties::general::termination;
use properties::property::Property;

impl Report {
    pub(super) fn sentences(&self) -> Vec<String> {
        let (verdict, doubts) = (self.verdict(), self.doubts().join(", and "));
        let scope =
            format!("{}, {}", self.subject(), channels(self.plan.network, self.plan.crashes));
        let is_hunted =
            self.counterexamples().next().is_some_and(|(_, worst)| self.is_hunted(worst.property));
        let found = evidence::sentences(&self.evidence, &format!("check of {scope}"), is_hunted);
        let mut sentences = match (verdict, found) {
            (Verdict::Violated, None) => {
                vec!["A shard found a violation that does not replay here.".into()]
            }
            (Verdict::Violated, Some(mut sentences)) => {
                sentences.extend(
                    (!doubts.is_empty()).then(|| format!("The check is incomplete: {doubts}.")),
                );
                sentences
            }
            (Verdict::Inconclusive, _) if doubts.is_empty() => {
                vec![format!("A shard was inconclusive, in this check of {scope}.")]
            }
            (Verdict::Inconclusive, _) => {
                vec![format!("No violation so far in this check of {scope}, but {doubts}.")]
            }
            _ => vec![format!("No violation was found on {scope}: {}.", self.depth())],
        };
        if self.plan.engine == Engine::Stateright {
            sentences
                .push("Termination was not checked: this engine cannot find a livelock.".into());
        }
        sentences.extend(self.reservations().filter(|_| verdict <= Verdict::Sampled));
        sentences
    }

    /// The instances.
    pub(super) fn subject(&self) -> String {
        let (plan, (agents, values)) = (&self.plan, self.plan.source.size());
        let size =
            format!("{} and {}", count(agents as u64, "agent"), count(values as u64, "value"));
        let kind = plan.source.only().map_or(String::new(), |only| format!("{} ", only.name()));
        let instances = |how: &str| count(plan.source.count(), &format!("{how} instance"));
        let whole = match &plan.source {
            Source::File { path, .. } => return format!("{path} ({size})"),
            Source::Family { sample: None, .. } => {
                format!("all {} of {size}", instances(&format!("{kind}binary")))
            }
            Source::Family { sample: Some(sample), .. } => {
                let pairs =
                    sample.pairs.map(|pairs| format!("{}, ", count(pairs as u64, "constraint")));
                let (instances, pairs) =
                    (instances(&format!("random {kind}binary")), pairs.unwrap_or_default());
                format!("{instances} of {size} ({pairs}seed {})", plan.seed)
            }
        };
        match plan.shard {
            Shard::WHOLE => whole,
            shard => format!("{} (shard {shard}) of {whole}", number(plan.count())),
        }
    }

    /// How much of them a check that passed has explored.
    fn depth(&self) -> String {
        let (tally, rest) = (&self.tally, self.plan.count().saturating_sub(self.tally.exhausted));
        let bound =
            self.plan.channel_bound.filter(|_| tally.cuts > 0).map_or(String::new(), |bound| {
                format!(" with at most {} in a channel", count(bound as u64, "message"))
            });
        match self.verdict() {
            _ if rest == 0 && self.verdict() != Verdict::Sampled => {
                format!("every schedule{bound} was covered")
            }
            Verdict::Bounded => {
                let delays = count(tally.delays().unwrap_or(0).into(), "delay");
                format!("every schedule of at most {delays}{bound} was covered")
            }
            _ if tally.exhausted == 0 || rest == 0 => {
                "only some schedules were tried, so this is testing, not proof".into()
            }
            _ => format!(
                "on {} of them every schedule{bound} was covered, and on the other {} only \
                 some were tried",
                number(tally.exhausted),
                number(rest)
            ),
        }
    }

    /// What a pass leaves out, to be read before the table.
    fn reservations(&self) -> impl Iterator<Item = String> {
        let plan = &self.plan;
        let is_left_out = |property: &Property| {
            !plan.properties.contains(property)
                && !plan.lagging.contains(property)
                && (plan.engine == Engine::Fast || property.name() != termination::NAME)
        };
        let is_narrowed = plan.variant.entry.promised_properties().iter().any(is_left_out);
        let idle = self.unexercised().map(Property::name).join(", ");
        let open = self.properties().map(|property| self.inconclusive_instances(property)).max();
        let sentences = [
            plan.source.only().map(|only| format!("Only {} instances were checked.", only.name())),
            is_narrowed.then(|| "Only the properties below were checked.".into()),
            self.lag().map(|lag| format!("It is incomplete: {lag}.")),
            (!idle.is_empty())
                .then(|| format!("It says nothing of what was not exercised: {idle}.")),
            open.filter(|&most| most > 0).map(|most| {
                format!("Some properties are inconclusive on up to {}.", count(most, "instance"))
            }),
            (self.tally.coverage.nontrivial == 0)
                .then(|| "No agent ever refused another's value, so this pass says little.".into()),
        ];
        sentences.into_iter().flatten()
    }
}
