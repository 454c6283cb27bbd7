//! The plan for a family, as shards and progress files hold it.

use super::tally::Tally;
use super::{Draw, Engine, Mode, Only, Plan, Sample, Source, can_hunt};
use crate::shard::Shard;
use anyhow::{Result, bail, ensure};
use engine::{Budget, Network, Reductions};
use itertools::Itertools;
use models::Options;
use properties::coverage::Name;
use properties::property::Property;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// What release 0.1.0 could check. Its plans do not say.
const RELEASED_PROPERTIES: [&str; 20] = [
    "solution-sound",
    "unsat-sound",
    "aggregates-sound",
    "terminates",
    "nogoods-entailed",
    "orders-agree",
    "signatures-unique",
    "signatures-monotone",
    "reorderings-finite",
    "termination-values-descend",
    "safety-conditions-acyclic",
    "forward-consistent",
    "single-cpa",
    "labels-sound",
    "relaxations-cover",
    "views-coherent",
    "histories-unique",
    "histories-monotone",
    "labels-centralised",
    "space-polynomial",
];

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredPlan {
    /// The toolkit's version, for the reader. Whether work can be trusted does not depend on it.
    version: String,
    protocol: String,
    /// See [`crate::registry::Entry::revision`].
    #[serde(default = "first")]
    pub revision: u32,
    options: Options,
    agents: usize,
    domain: usize,
    /// `None` for all instances of the size.
    instances: Option<u64>,
    pairs: Option<usize>,
    /// A plan that names no draw is from a release that knew only the independent one.
    #[serde(default = "independent")]
    pub draw: Draw,
    only: Option<Only>,
    seed: u64,
    /// See [`Source::digest`]. The tests pin the draws of the plans that have none.
    digest: Option<u32>,
    properties: Vec<Name>,
    /// The properties that could have been asked for.
    #[serde(default = "released_properties")]
    offered: Vec<Name>,
    mode: Mode,
    engine: Engine,
    network: Network,
    crashes: u32,
    channel_bound: Option<usize>,
    reductions: Reductions,
    /// `None` for no limit, as other tools round large numbers.
    max_states: Option<u64>,
    max_delays: Option<u32>,
    counted_states: u64,
    walks: u64,
    max_steps: usize,
    /// A plan with none may be older than hunts, so it goes with a plan that has any number.
    #[serde(default, skip_serializing_if = "super::tally::is_zero")]
    pub hunt_runs: u64,
    shrink: bool,
}

fn first() -> u32 {
    1
}

fn released_properties() -> Vec<Name> {
    RELEASED_PROPERTIES.map(Name::from).into()
}

fn independent() -> Draw {
    Draw::Independent
}

impl StoredPlan {
    pub fn of(plan: &Plan) -> Result<Self> {
        let Source::Family { agents, domain, sample, only, .. } = plan.source else {
            bail!("only the plan of a family can be stored");
        };
        let entry = plan.variant.entry;
        let offered = entry.properties.iter().filter(|property| !plan.lagging.contains(property));
        Ok(Self {
            version: env!("CARGO_PKG_VERSION").into(),
            protocol: entry.name.into(),
            revision: entry.revision,
            options: plan.variant.options(),
            agents,
            domain,
            instances: sample.map(|sample| sample.count),
            pairs: sample.and_then(|sample| sample.pairs),
            // Nothing is drawn for all instances, so their plan matches one that names no draw.
            draw: sample.map_or_else(independent, |sample| sample.draw),
            seed: plan.seed,
            only,
            digest: Some(plan.source.digest()),
            properties: plan.properties.iter().map(|property| property.name().into()).collect(),
            offered: offered.map(|property| property.name().into()).collect(),
            mode: plan.mode,
            engine: plan.engine,
            network: plan.network,
            crashes: plan.crashes,
            channel_bound: plan.channel_bound,
            reductions: plan.reductions,
            max_states: Some(plan.max_states).filter(|&states| states != u64::MAX),
            max_delays: plan.max_delays,
            counted_states: plan.counted_states,
            walks: plan.walks,
            max_steps: plan.max_steps,
            hunt_runs: plan.hunt_runs,
            shrink: plan.shrink,
        })
    }

    /// The same check as this version does it, without any property that is gone.
    pub fn plan(&self, shard: Shard, budget: &Arc<Budget>) -> Result<Plan> {
        ensure!(self.agents > 0 && self.instances != Some(0), "the plan covers no instance");
        ensure!(
            self.hunt_runs == 0 || can_hunt(self.agents, self.domain),
            "the plan hunts at a size that no hunt takes"
        );
        let sample =
            self.instances.map(|count| Sample { count, pairs: self.pairs, draw: self.draw });
        let variant = crate::registry::stored(&self.protocol, &self.options)?;
        let source = Source::family(variant.entry, self.agents, self.domain, sample, self.seed)?;
        let properties = variant.entry.properties.iter().copied().filter(|&p| self.checks(p));
        Ok(Plan {
            source: source.narrowed(self.only, budget)?,
            properties: properties.collect(),
            lagging: Vec::new(),
            variant,
            shard,
            mode: self.mode,
            engine: self.engine,
            network: self.network,
            crashes: self.crashes,
            channel_bound: self.channel_bound,
            reductions: self.reductions,
            max_states: self.max_states.unwrap_or(u64::MAX),
            max_delays: self.max_delays,
            counted_states: self.counted_states,
            walks: self.walks,
            max_steps: self.max_steps,
            hunt_runs: self.hunt_runs,
            seed: self.seed,
            shrink: self.shrink,
        })
    }

    pub fn checks(&self, property: Property) -> bool {
        self.properties.iter().any(|name| name == property.name())
    }

    pub fn checks_more_than(&self, other: &Self) -> bool {
        self.properties.iter().any(|name| !other.properties.contains(name))
    }

    /// Whether the property did not exist when this was stored.
    pub fn is_older_than(&self, property: Property) -> bool {
        !self.checks(property) && self.offered.iter().all(|name| name != property.name())
    }

    /// Says in what another plan asks for a different check. The versions that made them may differ.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let is_drawn = self.instances.is_some() && other.instances.is_some();
        let advice = (is_drawn && self.draw != other.draw).then_some("; give both the same --draw");
        let words = difference(&self.request(other), &other.request(self))?;
        Some(words + advice.unwrap_or_default())
    }

    /// What was asked for, in the terms that both plans know.
    fn request(&self, other: &Self) -> Self {
        let shared = self.properties.iter().filter(|name| other.offered.contains(name));
        let options = match crate::registry::stored(&self.protocol, &self.options) {
            // One of the two is redone, and a new revision may have new repairs.
            _ if self.revision != other.revision => Options::default(),
            Ok(variant) => variant.options(),
            Err(_) => self.options.clone(),
        };
        Self {
            version: String::new(),
            revision: 0,
            options,
            digest: None,
            hunt_runs: if other.hunt_runs == 0 { 0 } else { self.hunt_runs },
            properties: shared.cloned().sorted().collect(),
            offered: Vec::new(),
            ..self.clone()
        }
    }

    /// Why this work, done under this plan, does not count for `current`, which asks for the same check.
    pub fn distrust<'a>(
        &self,
        current: &Self,
        work: impl IntoIterator<Item = &'a Tally>,
    ) -> Option<String> {
        let Self { version, protocol, revision, .. } = self;
        if *revision != current.revision {
            return Some(format!(
                "it is of revision {revision} of {protocol}, not {}",
                current.revision
            ));
        }
        if self.request(current).options != current.options {
            return Some("it has other options than a shard of a later revision".into());
        }
        let is_gone =
            |name: &&Name| self.properties.contains(name) && !current.offered.contains(name);
        let violated = work.into_iter().flat_map(|tally| tally.finds.keys());
        if let Some(name) = violated.filter(is_gone).min() {
            return Some(format!("it holds a violation of {name:?}, which is gone or renamed"));
        }
        let is_redrawn = self.digest.is_some() && self.digest != current.digest;
        is_redrawn
            .then(|| format!("version {} drew other instances for it", version.escape_debug()))
    }
}

/// Says in what two things that should be the same differ, as in `seed 1 against 2`.
pub fn difference(first: &impl Serialize, second: &impl Serialize) -> Option<String> {
    let (first, second) = (serde_json::json!(first), serde_json::json!(second));
    let differing = first.as_object()?.iter().filter(|&(key, value)| *value != second[key]);
    let words = differing.map(|(key, value)| format!("{key} {value} against {}", second[key]));
    Some(words.take(3).join(", and ")).filter(|words| !words.is_empty())
}
