//! The verdicts of a check, and their JSON form.

use super::tally::Tally;
use super::{Engine, Mode, Plan, Source};
use crate::solve::stop_in_words;
use counterexamples::{Counterexample, Story, Trace, Violation};
use engine::{Network, Reductions, Stop};
use itertools::Itertools;
use models::SpaceBound;
use properties::{Gauge, Mark, Property};
use serde_json::{Value, json};

pub const FORMAT: &str = "discsp-report/1";

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Verified,
    Bounded,
    Sampled,
    Inconclusive,
    Violated,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Verified => "verified",
            Verdict::Bounded => "bounded",
            Verdict::Sampled => "sampled",
            Verdict::Inconclusive => "inconclusive",
            Verdict::Violated => "violated",
        }
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Verdict::Verified | Verdict::Bounded | Verdict::Sampled => 0,
            Verdict::Violated => 1,
            Verdict::Inconclusive => 3,
        }
    }
}

/// What a search found, and what the plain actors made of it.
pub struct Evidence {
    pub found: Counterexample,
    pub story: Story,
    /// Whether the instance is smaller than the one on which it was found.
    pub is_shrunk: bool,
}

impl Evidence {
    /// `None` if the plain actors do not bear the search out.
    pub fn violation(&self) -> Option<&Violation> {
        self.story.violation(self.found.property)
    }
}

/// The same search under Rule 5.
pub struct Control {
    pub report: Report,
    /// Runs it alone, and so shows its traces.
    pub command: String,
}

pub struct Report {
    pub plan: Plan,
    pub tally: Tally,
    /// Gravest first.
    pub evidence: Vec<Evidence>,
    pub space_bound: SpaceBound,
    pub seconds: f64,
    pub control: Option<Box<Control>>,
    /// What keeps any pass from being trusted: a missing shard, or a failed self-test.
    pub gap: Option<String>,
    /// In a merge, the worst verdict of the shards.
    pub floor: Verdict,
}

impl Report {
    /// The counterexamples that replayed, gravest first.
    pub fn counterexamples(&self) -> impl Iterator<Item = (&Evidence, &Violation)> {
        self.evidence.iter().filter_map(|evidence| Some((evidence, evidence.violation()?)))
    }

    /// The gravest counterexample, ready to be saved.
    pub fn trace(&self) -> Option<Trace> {
        let (Evidence { story, .. }, violation) = self.counterexamples().next()?;
        let Plan { variant, network, .. } = &self.plan;
        Some(Trace::new(
            variant.entry.name,
            variant.options(),
            *network,
            Some(violation.property),
            story,
        ))
    }

    /// Those that were asked for, after `no-panic` if a handler panicked.
    pub fn properties(&self) -> impl Iterator<Item = Property> {
        self.has_panicked()
            .then_some(Property::NoPanic)
            .into_iter()
            .chain(self.plan.properties.clone())
    }

    fn has_panicked(&self) -> bool {
        self.tally.finds.contains_key(&Property::NoPanic)
    }

    pub fn verdict(&self) -> Verdict {
        let verdicts = self.properties().map(|property| self.verdict_of(property));
        verdicts.max().unwrap_or(Verdict::Inconclusive).max(self.floor)
    }

    pub fn verdict_of(&self, property: Property) -> Verdict {
        let is_exhausted = self.tally.exhausted == self.plan.count();
        if self.counterexamples().any(|(_, violation)| violation.property == property) {
            Verdict::Violated
        } else if self.doubt(property).is_some() {
            Verdict::Inconclusive
        } else if !is_exhausted && self.plan.mode != Mode::Delays {
            Verdict::Sampled
        } else if !is_exhausted || self.tally.cuts > 0 {
            Verdict::Bounded
        } else {
            Verdict::Verified
        }
    }

    /// Why the check that was asked for did not settle this property.
    pub fn doubt(&self, property: Property) -> Option<&str> {
        if self.evidence.iter().any(|evidence| evidence.violation().is_none()) {
            return Some("a violation did not replay on the plain actors; try `checker self-test`");
        }
        (self.gap.as_deref())
            .or(self.has_panicked().then_some("a handler panicked"))
            .or(self.limit(property).map(stop_in_words))
    }

    fn limit(&self, property: Property) -> Option<Stop> {
        let (plan, tally) = (&self.plan, &self.tally);
        let too_big = !tally.too_big.is_empty()
            && match plan.mode {
                Mode::Exhaustive => true,
                Mode::Delays => tally.delays() < Some(plan.max_delays.unwrap_or(0)),
                Mode::Auto | Mode::Random => false,
            };
        let endless = property == Property::Terminates && tally.unfinished_walks > 0;
        tally.stop.or(too_big.then_some(Stop::StateLimit)).or(endless.then_some(Stop::StepLimit))
    }

    /// Those that the protocol promises, and that this check left out.
    pub fn unchecked(&self) -> Vec<Property> {
        let mut promised = self.plan.variant.entry.promised_properties();
        promised.retain(|property| !self.plan.properties.contains(property));
        promised
    }

    pub fn doubts(&self) -> Vec<&str> {
        self.plan.properties.iter().filter_map(|&property| self.doubt(property)).unique().collect()
    }

    pub fn violating_instances(&self, property: Property) -> u64 {
        self.tally.violating.get(&property).map_or(0, |all| all.len() as u64)
    }

    /// The most on any explored run, if the protocol reorders and they were counted.
    pub fn most_reorderings(&self) -> Option<u64> {
        let reorders = self.plan.variant.entry.marks.contains(&Mark::Reordering);
        self.tally.most_reorderings.filter(|_| reorders)
    }

    /// What the reader should expect of this protocol in this scope.
    pub fn notes(&self) -> Vec<String> {
        let (entry, plan) = (self.plan.variant.entry, &self.plan);
        let needs_fifo = entry.network == Network::Fifo && plan.network != Network::Fifo;
        let was_cut_short = plan.mode != Mode::Random && self.tally.exhausted < plan.count();
        let notes = [
            entry.outgrows_bound.then(|| {
                "it keeps every nogood, so it is expected to outgrow the space bound".into()
            }),
            needs_fifo.then(|| {
                "it is correct only over FIFO channels, so a violation is expected".into()
            }),
            entry.inexhaustible.filter(|_| was_cut_short).map(str::to_owned),
        ];
        notes.into_iter().flatten().chain(self.violations_beyond_scope()).collect()
    }

    /// A shrunk run can leave the scope, and there violate what holds within it.
    fn violations_beyond_scope(&self) -> Option<String> {
        let is_shown = |&p: &Property| self.evidence.iter().any(|e| e.story.violation(p).is_some());
        let passed = self.properties().filter(|&p| self.verdict_of(p) <= Verdict::Sampled);
        let names = passed.filter(is_shown).map(Property::name).join(", ");
        (!names.is_empty()).then(|| format!("a shrunk run leaves this scope, and violates {names}"))
    }

    /// stateright keeps 64-bit hashes of states; the fast engine keeps the states.
    pub fn missed_state_probability(&self) -> f64 {
        match self.plan.engine {
            Engine::Fast => 0.0,
            Engine::Stateright => self.tally.state_pairs / 2f64.powi(64),
        }
    }

    pub fn json(&self) -> Value {
        let (Report { plan, tally, .. }, findings) = (self, &self.tally.findings);
        let properties = self.properties().map(|property| {
            json!({
                "name": property.name(),
                "verdict": self.verdict_of(property).name(),
                "violating_instances": self.violating_instances(property),
            })
        });
        let marks = plan.variant.entry.marks.iter().copied();
        let limits = plan.properties.iter().filter_map(|&property| self.limit(property));
        let mut object = json!({
            "format": FORMAT,
            "protocol": plan.variant.entry.name,
            "options": plan.variant.options(),
            "verdict": self.verdict().name(),
            "limits_reached": limits.dedup().collect_vec(),
            "doubts": self.doubts(),
            "scope": self.scope_json(),
            "instances": plan.count(),
            "exhausted": tally.exhausted,
            "walked": tally.walked,
            "states": tally.states,
            "exhausted_states": tally.exhausted_states,
            "transitions": tally.transitions,
            "cuts": tally.cuts,
            "delays": tally.delays(),
            "delay_states": tally.delay_states,
            "walks": tally.walks,
            "walk_steps": tally.walk_steps,
            "unfinished_walks": tally.unfinished_walks,
            "missed_state_probability": self.missed_state_probability(),
            "seconds": self.seconds,
            "notes": self.notes(),
            "most_reorderings": self.most_reorderings().filter(|&most| most != u64::MAX),
            "uncounted_instances": tally.uncounted,
            "reorders_in_a_cycle": self.most_reorderings() == Some(u64::MAX),
            "properties": properties.collect_vec(),
            "unchecked": self.unchecked(),
            "exercised": marks.map(|m| (m.name(), m.is_in(findings))).collect::<Value>(),
            "space": {
                "state": {"peak": Gauge::State.peak(findings), "bound": self.space_bound.state},
                "message": {"peak": Gauge::Message.peak(findings), "bound": self.space_bound.message},
            },
            "counterexamples": self.counterexamples().map(counterexample_json).collect_vec(),
        });
        if let Some(control) = &self.control {
            object["control"] = control.report.json();
            object["control"]["command"] = json!(control.command);
        }
        object
    }

    fn scope_json(&self) -> Value {
        let (plan, (agents, domain)) = (&self.plan, self.plan.source.size());
        let searches = plan.mode != Mode::Random;
        let mut scope = json!({
            "agents": agents,
            "domain": domain,
            "mode": plan.mode,
            "engine": plan.engine,
            "network": plan.network,
            "channel_bound": plan.channel_bound.filter(|_| searches),
            "max_states": Some(plan.max_states).filter(|&states| searches && states != u64::MAX),
            "reductions": if searches { plan.reductions } else { Reductions::NONE },
            "max_delays": plan.max_delays,
            "crashes": plan.crashes,
            "seed": plan.seed,
        });
        match &plan.source {
            Source::File { path, .. } => scope["file"] = json!(path),
            Source::Family { is_complete, pairs, .. } => {
                scope["pairs"] = json!(pairs);
                scope["shard"] = json!(plan.shard);
                scope["family"] = json!(if *is_complete { "all" } else { "random" });
                scope["solvable"] = json!(self.tally.solvable);
                scope["unsolvable"] = json!(self.tally.unsolvable);
            }
        }
        scope
    }
}

fn counterexample_json((evidence, violation): (&Evidence, &Violation)) -> Value {
    let Evidence { found, story, is_shrunk } = evidence;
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
}
