//! Where two runs along one schedule part.

use crate::story::{Story, agent};

/// A step on which two runs differ.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Parting {
    /// The step, or 0 for the start.
    pub step: usize,
    /// What happens in it.
    pub event: String,
    /// What holds or is sent only in the first run.
    pub first: Vec<String>,
    /// What holds or is sent only in the second.
    pub second: Vec<String>,
}

/// The first step that differs at all and, if that changes no message, the first one that does.
pub fn partings(first: &Story, second: &Story) -> Vec<Parting> {
    let earliest = |effects: fn(&Story, usize) -> Vec<String>| {
        (0..=first.events.len().min(second.events.len())).find_map(|step| {
            (effects(first, step) != effects(second, step)).then(|| parting(first, second, step))
        })
    };
    let mut partings = Vec::from_iter(earliest(effects));
    partings.extend(earliest(|story, step| story.sendings(step, true)));
    partings.dedup();
    partings
}

fn parting(first: &Story, second: &Story, step: usize) -> Parting {
    let only = |own: &Story, other: &Story| {
        let others = effects(other, step);
        effects(own, step).into_iter().filter(|effect| !others.contains(effect)).collect()
    };
    let event = step.checked_sub(1).map_or("the start".into(), |at| first.events[at].headline());
    Parting { step, event, first: only(first, second), second: only(second, first) }
}

/// The state that a step leaves, and what it sends.
fn effects(story: &Story, step: usize) -> Vec<String> {
    let states: Vec<_> = match step.checked_sub(1) {
        None => story.start.iter().enumerate().collect(),
        Some(at) => vec![(story.events[at].choice.to, &story.events[at].fields)],
    };
    let held = states.into_iter().flat_map(|(index, fields)| {
        fields.iter().map(move |field| {
            let items = if field.items.is_empty() { "none".into() } else { field.items.join(", ") };
            format!("{} has {} {items}", agent(index), field.name)
        })
    });
    held.chain(story.sendings(step, true)).collect()
}
