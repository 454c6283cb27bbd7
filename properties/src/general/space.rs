//! `space-polynomial`.

use crate::property::Gravity;
use crate::{Judge, PropertyOf};
use engine::{Findings, Step};
use models::Protocol;
use std::hash::{Hash, Hasher};

/// A size whose peak is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gauge {
    /// One agent's state, in words.
    State,
    /// One message, in words.
    Message,
}

impl Gauge {
    /// The highest measurement in these findings.
    pub fn peak(self, findings: &Findings) -> u64 {
        findings.peak(self as usize)
    }
}

/// The name of [`space_polynomial`].
pub const NAME: &str = "space-polynomial";

/// States and messages stay within [`Protocol::space_bound`].
pub fn space_polynomial<P: Protocol>() -> PropertyOf<P> {
    PropertyOf::new(
        NAME,
        "states and messages stay within the bound",
        "a state or a message is measured against a finite bound",
    )
    .with_gravity(Gravity::Resources)
    .on_step(check_step)
}

fn check_step<P: Protocol>(step: &Step<'_, P>, judge: &Judge<'_>) {
    let (agents, values) = (judge.instance().variables().len(), judge.largest_domain());
    let bound = step.actor.space_bound(agents as u64, values as u64);
    let largest_message = step.sent.iter().map(|(_, message)| words(message)).max().unwrap_or(0);
    for (gauge, what, size, bound) in [
        (Gauge::State, "holds a state", words(step.after), bound.state),
        (Gauge::Message, "sends a message", largest_message, bound.message),
    ] {
        judge.findings.borrow_mut().measure(gauge as usize, size);
        judge.could_fail_if(size > 0 && bound < u64::MAX);
        if size > bound {
            judge.fail(|| {
                format!("{} {what} of {size} words; the bound is {bound}.", judge.agent(step.id))
            });
        }
    }
}

/// Hashing visits every field of the data, so a model cannot leave one out of its own measurement.
fn words(data: &impl Hash) -> u64 {
    let mut counter = WordCounter(0);
    data.hash(&mut counter);
    counter.finish()
}

/// Counts one word for each length and tag, and one for every four bytes of anything else.
struct WordCounter(u64);

impl Hasher for WordCounter {
    fn write(&mut self, bytes: &[u8]) {
        self.0 += bytes.len().div_ceil(4) as u64;
    }

    fn write_usize(&mut self, _: usize) {
        self.0 += 1;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
