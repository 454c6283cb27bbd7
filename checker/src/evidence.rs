//! A counterexample as a report shows it.

use crate::registry::Variant;
use crate::words::count;
use counterexamples::render::Exhibit;
use counterexamples::replay::replay;
use counterexamples::shrink::Counterexample;
use counterexamples::story::{Story, Violation};
use counterexamples::trace::Trace;
use engine::Network;
use harness::Driver;
use itertools::Itertools;
use problems::Instance;
use properties::property::Property;
use serde_json::{Value, json};
use std::sync::Arc;

/// Why a report claims nothing, if it has evidence with no [`Evidence::violation`].
pub const NOT_REPLAYED: &str = "a violation did not replay; try `checker self-test`";

/// What a search found, and what the plain actors made of it.
pub struct Evidence {
    pub found: Counterexample,
    pub story: Story,
    /// Whether the instance is smaller than the one on which it was found.
    pub is_shrunk: bool,
}

impl Evidence {
    /// Replays a run that may have been shrunk from one on the `original` instance.
    pub fn replayed(
        driver: &Driver,
        network: Network,
        found: Counterexample,
        original: &Instance,
    ) -> Self {
        // A fresh budget: a counterexample found in time is shown even if the time is now up.
        let case = driver.on(found.instance.clone(), network, Arc::default());
        let (story, _) = replay(&case, &found.schedule);
        Self { is_shrunk: *found.instance != *original, found, story }
    }

    /// `None` if the plain actors do not bear the search out.
    pub fn violation(&self) -> Option<&Violation> {
        self.story.violation(self.found.property.name())
    }

    pub fn trace(&self, variant: &Variant, network: Network) -> Trace {
        let property = Some(self.found.property.name());
        Trace::new(variant.entry.name, variant.options(), network, property, &self.story)
    }

    fn heading(&self) -> String {
        let Self { found, story, is_shrunk } = self;
        let notes = [(*is_shrunk, "on a shrunk instance"), (found.is_shortest, "a shortest run")];
        let notes = notes
            .iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, note)| format!(", {note}"))
            .join("");
        format!(
            "── {}: {}{notes} ──",
            found.property.name(),
            count(story.events.len() as u64, "step")
        )
    }
}

/// Those that replayed.
pub fn confirmed(all: &[Evidence]) -> impl Iterator<Item = (&Evidence, &Violation)> {
    all.iter().filter_map(|evidence| Some((evidence, evidence.violation()?)))
}

/// Whether the plain actors failed to bear one of them out.
pub fn has_unconfirmed(all: &[Evidence]) -> bool {
    all.iter().any(|evidence| evidence.violation().is_none())
}

/// What a report says first of the worst violation that this search found, if it found one.
pub fn sentences(all: &[Evidence], search: &str, is_out_of_scope: bool) -> Option<Vec<String>> {
    let (evidence, violation) = confirmed(all).next()?;
    let place = match (is_out_of_scope, evidence.is_shrunk) {
        (true, _) => {
            " That run is on an instance that the check's hunt made, and not on one of those."
        }
        (false, true) => " Its instance has been shrunk.",
        (false, false) => "",
    };
    let property = violation.property.name();
    let found = format!(
        "This {search}, found a run that violates {property}, and confirmed it by replay.{place}"
    );
    Some(vec![found, violation.why.clone()])
}

/// Whether one of the runs violates the property, whatever it is shown for.
pub fn shows(all: &[Evidence], property: Property) -> bool {
    all.iter().any(|evidence| evidence.story.violation(property.name()).is_some())
}

/// The runs that end a report, from evidence that is sorted gravest first. The quickest break shows the
/// cause, and the gravest the consequence.
pub fn lines(all: &[Evidence]) -> Vec<String> {
    let gravest = confirmed(all).next().map(|(evidence, _)| evidence);
    let quickest = confirmed(all).map(|(e, _)| e).min_by_key(|e| e.story.events.len());
    let shown = quickest.into_iter().chain(gravest).dedup_by(|a, b| std::ptr::eq(*a, *b));
    let lines = |evidence: &Evidence| {
        let exhibit = Exhibit::new("", &evidence.story, Some(evidence.found.property.name()));
        [String::new(), evidence.heading(), String::new(), exhibit.text().trim_end().to_owned()]
    };
    shown.flat_map(lines).collect()
}

/// A report's `counterexamples`.
pub fn json(all: &[Evidence]) -> Value {
    let one = |(Evidence { found, story, is_shrunk }, violation): (&Evidence, &Violation)| {
        json!({
            "property": found.property.name(),
            "steps": story.events.len(),
            "loop_start": story.loop_start,
            "shortest": found.is_shortest,
            "shrunk": is_shrunk,
            "explanation": violation.why,
            "instance": found.instance,
            "schedule": story.events.iter().map(|event| event.headline()).collect_vec(),
        })
    };
    confirmed(all).map(one).collect()
}
