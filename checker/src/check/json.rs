//! A report as `discsp-report/1`.

use super::{Mode, Report, Source};
use crate::evidence;
use engine::Reductions;
use itertools::Itertools;
use serde_json::{Value, json};

pub const FORMAT: &str = "discsp-report/1";

impl Report {
    pub fn json(&self) -> Value {
        let (Report { plan, tally, .. }, findings) = (self, &self.tally.findings);
        let properties = self.properties().map(|property| {
            json!({
                "name": property.name(),
                "verdict": self.verdict_of(property).name(),
                "judged": self.judged(property),
                "inconclusive_instances": self.inconclusive_instances(property),
                "not_exercised": self.why_unexercised(property),
                "violating_instances": self.violating_instances(property),
            })
        });
        let marks = plan.variant.marks();
        let [state, message] = findings.peaks();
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
            "repeats": tally.coverage.repeats,
            "nontrivial": tally.coverage.nontrivial,
            "exhausted": tally.exhausted,
            "exhausted_nontrivial": tally.coverage.exhausted_nontrivial,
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
            "hunt_runs": tally.hunt_runs,
            "missed_state_probability": self.missed_state_probability(),
            "seconds": self.seconds,
            "notes": self.notes(),
            "most_reorderings": self.most_reorderings().filter(|&most| most != u64::MAX),
            "uncounted_instances": tally.uncounted,
            "reorders_in_a_cycle": self.most_reorderings() == Some(u64::MAX),
            "properties": properties.collect_vec(),
            "unchecked": self.unchecked().iter().map(|p| p.name()).collect_vec(),
            "exercised": marks.map(|m| (m.name(), findings.has(m))).collect::<Value>(),
            "space": {
                "state": {"peak": state, "bound": self.space_bound.state},
                "message": {"peak": message, "bound": self.space_bound.message},
            },
            "counterexamples": evidence::json(&self.evidence),
        });
        self.clauses().add_to(&mut object);
        if let Some(control) = &self.control {
            object["control"] = control.report.json();
            object["control"]["command"] =
                json!(format!("checker {}", control.command.arguments()));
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
            Source::Family { sample, only, .. } => {
                scope["only"] = json!(only);
                scope["pairs"] = json!(sample.and_then(|sample| sample.pairs));
                scope["draw"] = json!(sample.map(|sample| sample.draw));
                scope["shard"] = json!(plan.shard);
                scope["family"] = json!(if sample.is_none() { "all" } else { "random" });
                scope["solvable"] = json!(self.tally.solvable);
                scope["unsolvable"] = json!(self.tally.unsolvable);
            }
        }
        scope
    }
}
