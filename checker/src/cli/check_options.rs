//! The options of `checker check` that say what to cover, and how.

use super::arguments::{NetworkName, Reading, positive};
use crate::check::{Draw, Engine, Mode, Only};
use crate::shard::Shard;
use clap::builder::ArgPredicate;
use engine::{SearchOptions, WalkOptions};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Scope")]
pub struct Scope {
    /// Check generated instances with this many agents
    #[arg(long, value_name = "N", value_parser = positive::<usize>, required_unless_present = "instance", conflicts_with_all = ["colors", "forbid_cost"])]
    pub agents: Option<usize>,
    /// The number of values of each generated variable [default: 2]
    #[arg(long, value_name = "D")]
    pub domain: Option<usize>,
    /// How many random instances [default: 800, or 1600 with --draw independent; fewer above 4 agents]
    #[arg(long, value_name = "N", value_parser = positive::<u64>, conflicts_with = "all_instances")]
    pub instances: Option<u64>,
    /// Put a random constraint on exactly this many pairs of variables
    #[arg(long, value_name = "N", conflicts_with = "all_instances")]
    pub pairs: Option<usize>,
    /// How to draw random instances [default: distinct, or as the file of --resume was started]
    #[arg(long, conflicts_with = "all_instances")]
    pub draw: Option<Draw>,
    /// Keep to the generated instances of one kind
    #[arg(long, value_name = "KIND")]
    pub only: Option<Only>,
    /// Check only every N-th instance, from the I-th on; `checker merge` joins the JSON reports
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Check every binary instance of that size
    #[arg(long)]
    pub all_instances: bool,
    /// Check one instance file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["agents", "domain", "instances", "pairs", "draw", "only", "all_instances"])]
    pub instance: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    /// What the channels promise
    #[arg(long, default_value = "fifo")]
    pub network: NetworkName,
    /// Let agents crash and restart, at most this often in a run
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub crashes: u8,
    /// Cut steps that would put more messages than this in one channel, or `none`
    #[arg(long, value_name = "K", default_value = "3", value_parser = channel_bound)]
    pub channel_bound: ChannelBound,
    /// Fixes the random instances and walks
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// How to cover the schedules
    #[arg(
        long,
        default_value = "auto",
        default_value_if("max_delays", ArgPredicate::IsPresent, "delays")
    )]
    pub mode: Mode,
    /// Cover all schedules with at most this many delays; implies --mode delays
    #[arg(long, value_name = "D")]
    pub max_delays: Option<u16>,
    /// The most states for one instance, and the most local states with an inbox [default: depends on the mode and the size]
    #[arg(long, value_name = "N", value_parser = positive::<u64>)]
    pub max_states: Option<u64>,
    /// Walks in all, and at least one for each instance walked [default: 100000, fewer above 4 agents]
    #[arg(long, value_name = "N", value_parser = positive::<u64>)]
    pub walks: Option<u64>,
    /// The runs spent hunting, in a random family; 0 for none [default: up to 500 for each instance]
    #[arg(long, value_name = "N")]
    pub hunt_runs: Option<u64>,
    /// The most steps for one walk
    #[arg(long, value_name = "N", value_parser = positive::<usize>, default_value_t = WalkOptions::MAX_STEPS)]
    pub max_steps: usize,
    /// Count reorderings on the instances with at most this many states
    #[arg(long, value_name = "N", default_value_t = SearchOptions::default().counted_states)]
    pub counted_states: u64,
    /// Worker threads [default: one for each core]
    #[arg(long, value_name = "T", value_parser = positive::<usize>)]
    pub threads: Option<usize>,
    /// Who explores the states
    #[arg(long, default_value = "fast")]
    pub engine: Engine,
    /// Turn every reduction off
    #[arg(long)]
    pub no_reduce: bool,
    /// Do not replace assignment counters by their ranks
    #[arg(long)]
    pub no_ranking: bool,
    /// Do not drop messages that can have no effect
    #[arg(long)]
    pub keep_obsolete: bool,
    /// Store every state, and do not put off the deliveries that send nothing
    #[arg(long)]
    pub no_postpone: bool,
}

type ChannelBound = std::option::Option<usize>;

fn channel_bound(text: &str) -> Result<ChannelBound, String> {
    if text == "none" { Ok(None) } else { positive(text).map(Some).map_err(|e| e + ", or `none`") }
}
