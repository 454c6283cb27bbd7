//! Limits on time and memory, and Ctrl-C.

use anyhow::{Context, Result};
use engine::Budget;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// Used where the system does not say how much memory is free.
const FALLBACK_MEMORY: u64 = 8 << 30;

/// What a shell reports for a process that Ctrl-C ended.
const KILLED: i32 = 130;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Give up at this much memory, such as 500M or 2G [default: three quarters of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory_limit: Option<u64>,
}

impl Limits {
    pub fn start(&self) -> Result<Arc<Budget>> {
        start(self.time_limit, Some(self.memory()))
    }

    /// Starts the clock, and leaves Ctrl-C alone.
    pub fn start_quietly(&self) -> Arc<Budget> {
        Arc::new(Budget::new(self.time_limit, Some(self.memory())))
    }

    fn memory(&self) -> u64 {
        self.memory_limit.unwrap_or_else(usual_memory)
    }
}

pub fn usual_memory() -> u64 {
    free_memory().unwrap_or(FALLBACK_MEMORY) / 4 * 3
}

/// Starts the clock, and lets Ctrl-C spend the budget.
pub fn start(time: Option<Duration>, memory: Option<u64>) -> Result<Arc<Budget>> {
    let budget = Arc::new(Budget::new(time, memory));
    catch_interruption(vec![budget.clone()]).map(|()| budget)
}

/// The first Ctrl-C spends these budgets, and a second ends the process.
pub fn catch_interruption(budgets: Vec<Arc<Budget>>) -> Result<()> {
    let asked = AtomicBool::new(false);
    let handler = move || match asked.swap(true, Relaxed) {
        false => budgets.iter().for_each(|budget| budget.interrupt()),
        true => std::process::exit(KILLED),
    };
    ctrlc::set_handler(handler).context("cannot catch Ctrl-C")
}

/// The smaller of the machine's available memory and the container's limit, on Linux.
fn free_memory() -> Option<u64> {
    let read = |path| std::fs::read_to_string(path).ok();
    let info = read("/proc/meminfo")?;
    let line = info.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    let available = line.split_whitespace().next()?.parse::<u64>().ok()? << 10;
    let limits = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
    limits.into_iter().filter_map(|path| read(path)?.trim().parse().ok()).chain([available]).min()
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "it must be a number of seconds, such as 30 or 0.5".into())
}

pub fn size(text: &str) -> Result<u64, String> {
    let upper = text.to_ascii_uppercase();
    let unit = upper.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&u| u == unit.trim().trim_end_matches(['B', 'I']));
    match (upper[..upper.len() - unit.len()].parse::<f64>(), power) {
        (Ok(amount), Some(0)) if amount < 1e6 => Err("it needs a unit, as in 500M or 2G".into()),
        (Ok(amount), Some(power)) if amount > 0.0 => {
            Ok((amount * 1024f64.powi(power as i32)) as u64)
        }
        _ => Err("it must be a size such as 500M or 2G".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_take_the_usual_suffixes() {
        for (text, bytes) in [
            ("5000000", 5_000_000),
            ("2k", 2048),
            ("1.5G", 3 << 29),
            ("500MB", 500 << 20),
            ("1GiB", 1 << 30),
        ] {
            assert_eq!(size(text), Ok(bytes), "{text}");
        }
        for text in ["", "G", "0", "0M", "500", "-1G", "1X", "1..2M"] {
            assert!(size(text).is_err(), "{text}");
        }
    }
}
