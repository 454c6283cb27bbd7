//! A run in words: everything that a rendering needs, and nothing of the protocol's types.

use engine::{Choice, Kind};
use itertools::Itertools;
use models::Field;
use problems::{Instance, Value};
use properties::property::Property;
use std::sync::Arc;

/// What happened in a run. Step 0 is the start, and step `k` is `events[k - 1]`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Story {
    /// The instance that was being solved.
    pub instance: Arc<Instance>,
    /// Each agent's state after its start.
    pub start: Vec<Vec<Field>>,
    /// Each agent's value after its start.
    pub start_values: Vec<Option<Value>>,
    /// The steps.
    pub events: Vec<Event>,
    /// Every message, in the order of sending.
    pub messages: Vec<Message>,
    /// The first failure of each property, in the order of the steps.
    pub violations: Vec<Violation>,
    /// For a livelock, the step after which the loop starts.
    pub loop_start: Option<usize>,
    /// If the run was saved as a livelock and is none, why not, as a sentence.
    pub false_loop: Option<String>,
    /// Whether nothing more can happen after the last step.
    pub is_final: bool,
}

/// One step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Event {
    /// What the scheduler chose.
    pub choice: Choice,
    /// The message concerned, as an index into [`Story::messages`].
    pub message: Option<usize>,
    /// The message with its order, or the timer or random outcome.
    pub text: String,
    /// The agent's state after the step.
    pub fields: Vec<Field>,
    /// What changed in it.
    pub changes: Vec<Change>,
    /// The agent's value after the step.
    pub value: Option<Value>,
}

/// How one field of an agent changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Such as `view −x1=1 +x1=2`.
    pub text: String,
    /// See [`Field::is_set`].
    pub is_set: bool,
}

/// One message.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Message {
    /// The sender.
    pub from: usize,
    /// The receiver.
    pub to: usize,
    /// Such as `nogood`.
    pub kind: &'static str,
    /// Such as `nogood ¬(x1=1 ∧ x2=1)`.
    pub label: String,
    /// The order that it is tagged with, such as `(A2,A1,A3)|1,0|`.
    pub order: Option<String>,
    /// The step that sent it.
    pub sent: usize,
    /// The step that took it out of the network.
    pub taken: Option<usize>,
}

/// A property that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Which one.
    pub property: Property,
    /// After which step.
    pub step: usize,
    /// What is wrong, in plain words.
    pub why: String,
}

/// `A3`
pub(crate) fn agent(index: usize) -> String {
    format!("A{}", index + 1)
}

impl Story {
    pub(crate) fn empty(instance: Arc<Instance>) -> Self {
        let (start, start_values, events, messages, violations) = Default::default();
        let (loop_start, false_loop, is_final) = Default::default();
        Self {
            instance,
            start,
            start_values,
            events,
            messages,
            violations,
            loop_start,
            false_loop,
            is_final,
        }
    }

    /// How the property with this name failed, if it did.
    pub fn violation(&self, property: &str) -> Option<&Violation> {
        self.violations.iter().find(|violation| violation.property.name() == property)
    }

    /// One line for each distinct message of a step, such as `A1 sends ok? x1=2 to A2, A3`.
    pub(crate) fn sendings(&self, step: usize, with_orders: bool) -> Vec<String> {
        let chunks = self.sent_at(step).chunk_by(|a, b| (a.from, a.text()) == (b.from, b.text()));
        let line = |copies: &[Message]| {
            let first = &copies[0];
            let is_bare = first.label == first.kind;
            let what = if with_orders || is_bare { first.text() } else { first.label.clone() };
            let receivers = copies.iter().map(|message| agent(message.to)).join(", ");
            format!("{} sends {what} to {receivers}", agent(first.from))
        };
        chunks.map(line).collect()
    }

    /// Calls `visit` with each step, and all the agents' states and values after it.
    pub(crate) fn unfold(&self, mut visit: impl FnMut(usize, &[&[Field]], &[Option<Value>])) {
        let mut states = self.start.iter().map(Vec::as_slice).collect_vec();
        let mut values = self.start_values.clone();
        visit(0, &states, &values);
        for (step, event) in (1..).zip(&self.events) {
            (states[event.choice.to], values[event.choice.to]) = (&event.fields, event.value);
            visit(step, &states, &values);
        }
    }

    pub(crate) fn in_flight(&self, step: usize) -> impl Iterator<Item = &Message> {
        self.messages.iter().filter(move |m| m.sent <= step && m.taken.is_none_or(|at| at > step))
    }

    pub(crate) fn violations_at(&self, step: usize) -> impl Iterator<Item = &Violation> {
        self.violations.iter().filter(move |violation| violation.step == step)
    }

    fn sent_at(&self, step: usize) -> &[Message] {
        let end = self.messages.partition_point(|message| message.sent <= step);
        &self.messages[self.messages.partition_point(|message| message.sent < step)..end]
    }
}

impl Event {
    /// `A3 → A2  nogood ¬(x2=1)`
    pub fn headline(&self) -> String {
        format!("{}  {}{}", self.route(), self.text, self.fault())
    }

    pub(crate) fn fault(&self) -> &'static str {
        match self.choice.kind {
            Kind::Lose => "  (lost)",
            Kind::Duplicate => "  (a copy stays in flight)",
            _ => "",
        }
    }

    /// `A3 → A2`, or the agent alone for a timer, a random choice or a crash.
    pub fn route(&self) -> String {
        let Choice { kind, from, to, .. } = self.choice;
        match kind {
            Kind::Local | Kind::Crash => agent(to),
            Kind::Lose => format!("{} ✗ {}", agent(from), agent(to)),
            _ => format!("{} → {}", agent(from), agent(to)),
        }
    }
}

impl Message {
    /// The label and the order.
    pub fn text(&self) -> String {
        [&self.label].into_iter().chain(&self.order).join(" ")
    }
}

/// The differences between two states of one agent, one entry for each field.
pub(crate) fn changes(before: &[Field], after: &[Field]) -> Vec<Change> {
    let change = |new: &Field| {
        let old = before.iter().find(|old| old.name == new.name).map_or(&[][..], |old| &old.items);
        if *old == new.items {
            return None;
        }
        let items = match new.is_set {
            true => {
                let gone =
                    old.iter().filter(|item| !new.items.contains(item)).map(|i| format!("−{i}"));
                let come =
                    new.items.iter().filter(|item| !old.contains(item)).map(|i| format!("+{i}"));
                gone.chain(come).join(" ")
            }
            false => new.items.first().map_or("none", String::as_str).to_owned(),
        };
        Some(Change { text: format!("{} {items}", new.name), is_set: new.is_set })
    };
    after.iter().filter_map(change).collect()
}
