//! On how many instances each property could have failed.
//!
//! One instance may be searched, searched by delays and walked, in many tasks. It stays open until
//! all of them are in, and only then is counted. These types serve the `checker` crate, and are no part of
//! the public interface.

mod met;

pub use met::{Met, Name};

use crate::property::Property;
use crate::{Outline, marks};
use engine::Findings;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// What the runs of one instance have met so far.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Seen {
    judged: BTreeSet<Name>,
    skipped: BTreeSet<Name>,
    has_ended: bool,
    is_nontrivial: bool,
    is_exhausted: bool,
    is_recounted: bool,
}

/// Numbers of instances, for one property.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Counts {
    /// Its check met something that could have failed it.
    pub judged: u64,
    /// Its check was left out, because of a limit of ours.
    pub skipped: u64,
    /// It was not judged, and no run reached an end.
    pub unended: u64,
}

impl Counts {
    pub fn inconclusive(self) -> u64 {
        self.skipped.saturating_add(self.unended)
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Coverage {
    open: BTreeMap<u64, Seen>,
    /// The instances that are no longer open.
    pub counted: u64,
    /// Those that are the same as an earlier one.
    pub repeats: u64,
    /// Those that are no repeats, and on which some run reached [`marks::REFUSAL`].
    pub nontrivial: u64,
    pub exhausted_nontrivial: u64,
    /// Those that were checked by a release that kept no coverage, and are counted from a few runs.
    pub recounted: u64,
    properties: BTreeMap<Name, Counts>,
}

impl Coverage {
    pub fn is_empty(&self) -> bool {
        self.open.is_empty() && self.counted == 0
    }

    pub fn of(&self, property: Property) -> Counts {
        self.properties.get(property.name()).copied().unwrap_or_default()
    }

    pub fn add(&mut self, instance: u64, findings: &Findings, met: &Met, outline: &Outline) {
        let seen = self.open.entry(instance).or_default();
        let names = |is: fn(&Findings, usize) -> bool| {
            let all = outline.all().chain(outline.clauses().iter().copied());
            all.filter(move |p| is(findings, p.number())).map(|p| Name::from(p.name()))
        };
        seen.judged.extend(names(Findings::is_judged));
        seen.skipped.extend(names(Findings::is_skipped));
        seen.has_ended |= met.has(marks::END);
        seen.is_nontrivial |= met.has(marks::REFUSAL);
    }

    pub fn note_judged(&mut self, instance: u64, property: Property) {
        self.open.entry(instance).or_default().judged.insert(property.name().into());
    }

    pub fn open(&mut self, instance: u64) {
        self.open.entry(instance).or_default();
    }

    pub fn note_recounted(&mut self, instance: u64) {
        self.open.entry(instance).or_default().is_recounted = true;
    }

    pub fn note_exhausted(&mut self, instance: u64) {
        self.open.entry(instance).or_default().is_exhausted = true;
    }

    /// Counts the open instances, of which no more runs may follow.
    pub fn close(&mut self, is_repeat: &dyn Fn(u64) -> bool, properties: &[Property]) {
        for (instance, seen) in std::mem::take(&mut self.open) {
            let is_repeat = is_repeat(instance);
            let is_nontrivial = seen.is_nontrivial && !is_repeat;
            self.counted += 1;
            self.recounted += u64::from(seen.is_recounted);
            self.repeats += u64::from(is_repeat);
            self.nontrivial += u64::from(is_nontrivial);
            self.exhausted_nontrivial += u64::from(is_nontrivial && seen.is_exhausted);
            for property in properties.iter().chain(&[Property::NO_PANIC]).map(|p| p.name()) {
                let counts = self.properties.entry(property.into()).or_default();
                if seen.judged.contains(property) {
                    counts.judged += 1;
                } else if seen.skipped.contains(property) {
                    counts.skipped += 1;
                } else if !seen.has_ended {
                    counts.unended += 1;
                }
            }
        }
    }

    /// Whether a stored coverage can be that of so many instances, all closed.
    pub fn fits(&self, instances: u64) -> bool {
        let each = self.properties.values().map(|c| c.judged.saturating_add(c.inconclusive()));
        let mut parts = each.chain([self.repeats, self.nontrivial, self.exhausted_nontrivial]);
        self.open.is_empty() && self.counted <= instances && parts.all(|part| part <= self.counted)
    }

    /// Whether a stored coverage is that of one task on this instance.
    pub fn is_only_of(&self, instance: u64) -> bool {
        self.counted == 0 && self.open.keys().eq([&instance])
    }

    pub fn merge(&mut self, other: Coverage) {
        for (instance, more) in other.open {
            let seen = self.open.entry(instance).or_default();
            seen.judged.extend(more.judged);
            seen.skipped.extend(more.skipped);
            seen.has_ended |= more.has_ended;
            seen.is_nontrivial |= more.is_nontrivial;
            seen.is_exhausted |= more.is_exhausted;
            seen.is_recounted |= more.is_recounted;
        }
        let add = |total: &mut u64, more| *total = total.saturating_add(more);
        add(&mut self.counted, other.counted);
        add(&mut self.repeats, other.repeats);
        add(&mut self.nontrivial, other.nontrivial);
        add(&mut self.exhausted_nontrivial, other.exhausted_nontrivial);
        add(&mut self.recounted, other.recounted);
        for (property, more) in other.properties {
            let counts = self.properties.entry(property).or_default();
            add(&mut counts.judged, more.judged);
            add(&mut counts.skipped, more.skipped);
            add(&mut counts.unended, more.unended);
        }
    }
}
