//! What a check is to cover.

use super::{Source, budgets};
use crate::registry::Variant;
use crate::shard::Shard;
use engine::{Budget, Network, Reductions, SearchOptions, WalkOptions};
use harness::{Case, Driver};
use properties::general::termination;
use properties::property::Property;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// An instance that did not fit is searched by delays, in this share of the state limit.
const STATES_PER_DELAYED_STATE: u64 = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Exhaust each instance that fits in --max-states; search the rest by delays, and walk them; in a random family, hunt too
    Auto,
    /// Visit every state, and never fall back to walks
    Exhaustive,
    /// Cover all schedules with 0, 1, 2, … delays, up to --max-delays or --max-states
    Delays,
    /// Only take random walks
    Random,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// This toolkit's own
    Fast,
    /// stateright's checker, as a reference: no reductions, and no check of termination
    Stateright,
}

#[derive(Clone)]
pub struct Plan {
    pub variant: Variant,
    pub source: Source,
    pub shard: Shard,
    pub properties: Vec<Property>,
    /// Those that were asked for, and that stored work is too old to have checked. They are reported
    /// only if they are violated.
    pub lagging: Vec<Property>,
    pub mode: Mode,
    pub engine: Engine,
    pub network: Network,
    pub crashes: u32,
    pub channel_bound: Option<usize>,
    pub reductions: Reductions,
    /// For each instance.
    pub max_states: u64,
    pub max_delays: Option<u32>,
    /// Reorderings are counted on the instances with at most so many states.
    pub counted_states: u64,
    /// In all, shared among the instances that are walked.
    pub walks: u64,
    pub max_steps: usize,
    pub hunt_runs: u64,
    pub seed: u64,
    pub shrink: bool,
}

impl Plan {
    /// What `check` does by default with this scope, mode and number of walks, but for its hunts.
    pub fn usual(variant: Variant, source: Source, mode: Mode, walks: u64) -> Self {
        let SearchOptions { channel_bound, reductions, counted_states, .. } =
            SearchOptions::default();
        Self {
            properties: variant.entry.promised_properties(),
            max_states: budgets::states(variant.entry, mode, &source, reductions),
            variant,
            source,
            lagging: Vec::new(),
            shard: Shard::WHOLE,
            crashes: 0,
            max_delays: None,
            counted_states,
            mode,
            engine: Engine::Fast,
            network: Network::Fifo,
            channel_bound,
            reductions,
            walks,
            max_steps: WalkOptions::MAX_STEPS,
            hunt_runs: 0,
            seed: 1,
            shrink: true,
        }
    }

    /// Moves the properties that are too new for some stored work to [`Self::lagging`].
    pub fn hold_back(&mut self, is_too_new: impl Fn(Property) -> bool) {
        self.lagging.extend(self.properties.extract_if(.., |&mut property| is_too_new(property)));
    }

    /// How many instances it covers.
    pub fn count(&self) -> u64 {
        self.shard.share(self.source.count())
    }

    pub fn case(&self, driver: &Driver, index: u64, budget: &Arc<Budget>) -> Case {
        driver
            .on(self.source.instance(index), self.network, budget.clone())
            .with_crashes(self.crashes)
    }

    /// For an instance that did not fit.
    pub fn fallback_options(&self) -> SearchOptions {
        let mut options = self.search_options();
        options.max_states = (self.max_states / STATES_PER_DELAYED_STATE).max(1);
        (options.max_delays, options.gives_up_early) = (Some(u32::MAX), false);
        options
    }

    pub fn search_options(&self) -> SearchOptions {
        let mut options = SearchOptions::default();
        options.channel_bound = self.channel_bound;
        options.max_states = self.max_states;
        // In a family, the time is better spent on the instances that will fit.
        options.gives_up_early = self.mode == Mode::Auto && self.source.count() > 1;
        options.max_delays =
            (self.mode == Mode::Delays).then(|| self.max_delays.unwrap_or(u32::MAX));
        options.counted_states = self.counted_states;
        options.reductions = self.reductions;
        options.livelocks = self.properties.iter().any(|p| p.name() == termination::NAME);
        options
    }
}
