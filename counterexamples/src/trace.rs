//! The `discsp-trace/1` file: all that is needed to run a counterexample again.

use crate::Defect;
use crate::replay::{ReplayError, replay};
use crate::story::{Story, agent};
use engine::{Choice, Kind, Network, Schedule};
use harness::Case;
use itertools::Itertools;
use models::Options;
use problems::Instance;
use serde::{Deserialize, Deserializer, Serialize, de};
use std::fmt;
use std::sync::Arc;

const FORMAT: &str = "discsp-trace/1";

/// Why a text is not a trace.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct TraceError(pub(crate) String);

/// A saved run.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a trace")]
#[non_exhaustive]
pub struct Trace {
    format: String,
    /// The protocol's name.
    pub protocol: String,
    /// Its options.
    pub options: Options,
    /// The network that it ran on.
    pub network: Network,
    /// The name of the property that the run is said to violate.
    pub property: Option<String>,
    /// For a catalog entry, its description.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub defect: Option<Defect>,
    /// The instance.
    pub instance: Arc<Instance>,
    /// The number of steps, so that a missing one is noticed.
    length: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    loop_start: Option<usize>,
    #[serde(deserialize_with = "numbered_steps")]
    steps: Vec<Step>,
}

/// Agents are numbered from 1, as in `A1`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with kind, from, to and text")]
struct Step {
    kind: Kind,
    from: std::num::NonZeroUsize,
    to: std::num::NonZeroUsize,
    #[serde(default, skip_serializing_if = "is_zero")]
    index: usize,
    /// What arrives. Replay compares it with what the actors really sent.
    text: String,
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}

impl Trace {
    /// Keeps a story. `property` is the violation that it is about.
    pub fn new(
        protocol: &str,
        options: Options,
        network: Network,
        property: Option<&str>,
        story: &Story,
    ) -> Self {
        let number = |agent| std::num::NonZeroUsize::MIN.saturating_add(agent);
        let steps = story.events.iter().map(|event| {
            let Choice { kind, from, to, index } = event.choice;
            Step { kind, from: number(from), to: number(to), index, text: event.text.clone() }
        });
        Self {
            format: FORMAT.into(),
            protocol: protocol.into(),
            options,
            network,
            property: property.map(str::to_owned),
            defect: None,
            instance: story.instance.clone(),
            length: story.events.len(),
            loop_start: story.loop_start,
            steps: steps.collect(),
        }
    }

    /// Reads a trace. Whether its steps are a run of the protocol is for [`Self::replay`] to say.
    pub fn parse(text: &str) -> Result<Self, TraceError> {
        let trace: Self =
            problems::parse_versioned(text, FORMAT).map_err(|e| TraceError(e.to_string()))?;
        let (length, found) = (trace.length, trace.steps.len());
        if found != length {
            let step = found.min(length) + 1;
            return Err(TraceError(format!(
                "step {step}: the trace declares {length} steps but holds {found}"
            )));
        }
        match trace.loop_start {
            Some(start) if start >= length => Err(TraceError(format!(
                "step {start}: the loop cannot start there in a trace of {length} steps"
            ))),
            _ => Ok(trace),
        }
    }

    /// The file's text, with one line for each step, variable and constraint.
    pub fn to_json(&self) -> String {
        problems::spread_json(self)
    }

    /// The scheduler's choices.
    pub fn schedule(&self) -> Schedule {
        let choice = |&Step { kind, from, to, index, .. }: &Step| Choice {
            kind,
            from: from.get() - 1,
            to: to.get() - 1,
            index,
        };
        Schedule { steps: self.steps.iter().map(choice).collect(), loop_start: self.loop_start }
    }

    /// Runs the steps on the plain actors, and checks that each delivers what the trace says. A loop
    /// that comes back to its state and is still no livelock is no error: see [`Story::false_loop`].
    pub fn replay(&self, case: &Case) -> Result<Story, ReplayError> {
        let (story, error) = replay(case, &self.schedule());
        self.compare(story, error)
    }

    pub(crate) fn compare(
        &self,
        story: Story,
        error: Option<ReplayError>,
    ) -> Result<Story, ReplayError> {
        let mut pairs = story.events.iter().zip(&self.steps);
        match pairs.find_position(|(event, step)| event.text != step.text) {
            Some((at, (event, step))) => Err(ReplayError {
                step: at + 1,
                cause: format!(
                    "the trace says that {} gets {:?}, but the protocol gives it {:?}",
                    agent(event.choice.to),
                    step.text,
                    event.text
                ),
            }),
            None => error.filter(|_| story.false_loop.is_none()).map_or(Ok(story), Err),
        }
    }
}

/// Puts the step's number before any error in it, a file that ends there included.
fn numbered_steps<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Step>, D::Error> {
    struct Steps;

    impl<'de> de::Visitor<'de> for Steps {
        type Value = Vec<Step>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list of steps")
        }

        fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<Vec<Step>, A::Error> {
            let mut steps = Vec::new();
            loop {
                match list.next_element() {
                    Ok(Some(step)) => steps.push(step),
                    Ok(None) => return Ok(steps),
                    Err(e) => {
                        return Err(de::Error::custom(format!("step {}: {e}", steps.len() + 1)));
                    }
                }
            }
        }
    }

    deserializer.deserialize_seq(Steps)
}
