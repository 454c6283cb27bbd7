//! The ABTR family: the papers' figures, `reorderings-finite`, and every variant under the checker.

mod figures;
mod finite;
mod forgetful;
mod restarts;
mod variants;

use models::abtr::{Abtr, Heuristic, Message, Rule};
use models::{Factory, Notation, Protocol, Repairs};
use problems::{Instance, ReadOptions};
use serde_json::{Value, json};
use std::sync::Arc;

fn factory(heuristic: Heuristic, discards_nogoods: bool) -> Factory<Abtr> {
    let make = move |share| {
        let agent = Abtr::new(share, heuristic, Rule::Seven, Repairs::default());
        if discards_nogoods { agent.discarding_nogoods() } else { agent }
    };
    Factory::new(make).needing(heuristic.needs())
}

/// Variables x1, x2, … with these domains.
fn instance(domains: &[&[u8]], constraints: Value) -> Arc<Instance> {
    let variable = |(i, domain)| json!({"name": format!("x{}", i + 1), "domain": domain});
    let variables: Vec<_> = domains.iter().enumerate().map(variable).collect();
    let file = json!({"format": "discsp/1", "variables": variables, "constraints": constraints});
    Arc::new(problems::parse(&file.to_string(), ReadOptions::default()).unwrap())
}

fn spell(message: &Message, instance: &Instance) -> String {
    let tag = Abtr::tag(message).map(|tag| format!(" {tag}")).unwrap_or_default();
    Abtr::label(message, Notation(instance)) + &tag
}
