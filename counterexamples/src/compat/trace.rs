//! The released traces.

use super::case::Case;
use super::story::Story;
use crate::Defect;
use crate::replay::ReplayError;
use crate::trace::{self, TraceError};
use engine::{Network, Schedule};
use models::Options;
use problems::Instance;
use properties::Property;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// See [`trace::Trace`].
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Trace {
    pub protocol: String,
    pub options: Options,
    pub network: Network,
    pub property: Option<Property>,
    pub defect: Option<Defect>,
    pub instance: Arc<Instance>,
    /// Has the steps. The fields above take the place of its own.
    rest: trace::Trace,
}

/// Keeps the conversions private.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Stored(trace::Trace);

impl From<Trace> for Stored {
    fn from(
        Trace { protocol, options, network, property, defect, instance, mut rest }: Trace,
    ) -> Self {
        (rest.protocol, rest.options, rest.network) = (protocol, options, network);
        (rest.property, rest.defect, rest.instance) =
            (property.map(|p| p.name().into()), defect, instance);
        Self(rest)
    }
}

impl TryFrom<Stored> for Trace {
    type Error = TraceError;

    fn try_from(Stored(rest): Stored) -> Result<Self, TraceError> {
        let named = |name: &String| {
            let found = Property::ALL.iter().copied().find(|property| property.name() == name);
            found.ok_or_else(|| TraceError(format!("unknown property {name:?}")))
        };
        Ok(Self::around(rest.property.as_ref().map(named).transpose()?, rest))
    }
}

#[allow(missing_docs)]
impl Trace {
    pub fn new(
        protocol: &str,
        options: Options,
        network: Network,
        property: Option<Property>,
        story: &Story,
    ) -> Self {
        Self::around(
            property,
            trace::Trace::new(protocol, options, network, None, &story.current()),
        )
    }

    pub fn parse(text: &str) -> Result<Self, TraceError> {
        Stored(trace::Trace::parse(text)?).try_into()
    }

    pub fn to_json(&self) -> String {
        Stored::from(self.clone()).0.to_json()
    }

    pub fn schedule(&self) -> Schedule {
        self.rest.schedule()
    }

    pub fn replay(&self, case: &dyn Case) -> Result<Story, ReplayError> {
        let (story, error) = case.replay(&self.schedule());
        self.rest.compare(story.current(), error).map(|_| story)
    }

    fn around(property: Option<Property>, rest: trace::Trace) -> Self {
        let trace::Trace { protocol, options, network, defect, instance, .. } = rest.clone();
        Self { protocol, options, network, property, defect, instance, rest }
    }
}

/// See [`crate::catalog::find`].
pub fn catalog_entry(name: &str) -> Option<Trace> {
    Stored(crate::entries::find(name)?).try_into().ok()
}
