//! The marks and peak sizes that runs have met, by name.

use crate::marks::Mark;
use crate::{Gauge, Outline};
use engine::Findings;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::collections::BTreeSet;

/// Of a property or a mark. Their numbers hold for one suite of one version, so only names are stored.
pub type Name = Cow<'static, str>;

/// Release 0.1.0 stored marks as bits, in this order. The last two were added before names were.
const NUMBERED_MARKS: [&str; 15] = [
    "solution",
    "no-solution",
    "nogood",
    "add-link",
    "reordering",
    "first-agent-moved",
    "concurrent-proposals",
    "aggregation",
    "early-solution",
    "propagation",
    "labels-compared",
    "relaxation",
    "spawn",
    "end",
    "refusal",
];

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Met {
    #[serde(deserialize_with = "names_or_bits")]
    marks: BTreeSet<Name>,
    /// The largest state, the largest message, and two that are spare.
    gauges: [u64; 4],
}

fn names_or_bits<'de, D: serde::Deserializer<'de>>(from: D) -> Result<BTreeSet<Name>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "the marks must be a list of names")]
    enum Marks {
        Names(BTreeSet<Name>),
        Bits(u64),
    }
    Ok(match Marks::deserialize(from)? {
        Marks::Names(names) => names,
        Marks::Bits(bits) => {
            let set = (0..).zip(NUMBERED_MARKS).filter(|(bit, _)| bits >> bit & 1 == 1);
            set.map(|(_, name)| name.into()).collect()
        }
    })
}

impl Met {
    pub fn of(findings: &Findings, outline: &Outline) -> Self {
        let marks = outline.reached(findings).map(|mark| mark.name().into()).collect();
        Self { marks, gauges: [Gauge::State.peak(findings), Gauge::Message.peak(findings), 0, 0] }
    }

    pub fn has(&self, mark: Mark) -> bool {
        self.marks.contains(mark.name())
    }

    /// The largest state and the largest message, in words.
    pub fn peaks(&self) -> [u64; 2] {
        [self.gauges[0], self.gauges[1]]
    }

    pub fn absorb(&mut self, other: Self) {
        self.marks.extend(other.marks);
        self.gauges = std::array::from_fn(|at| self.gauges[at].max(other.gauges[at]));
    }
}
