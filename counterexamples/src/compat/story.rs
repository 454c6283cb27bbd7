//! The released stories and exhibits.

use crate::parting::Parting;
use crate::story::{Event, Message};
use crate::{render, story};
use models::Field;
use problems::{Instance, Value};
use properties::Property;
use std::sync::Arc;

/// See [`story::Story`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Story {
    pub instance: Arc<Instance>,
    pub start: Vec<Vec<Field>>,
    pub start_values: Vec<Option<Value>>,
    pub events: Vec<Event>,
    pub messages: Vec<Message>,
    pub violations: Vec<Violation>,
    pub loop_start: Option<usize>,
    pub false_loop: Option<String>,
    pub is_final: bool,
}

/// See [`story::Violation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Violation {
    pub property: Property,
    pub step: usize,
    pub why: String,
}

impl Story {
    /// How this property failed, if it did.
    pub fn violation(&self, property: Property) -> Option<&Violation> {
        self.violations.iter().find(|violation| violation.property == property)
    }

    /// The story must come from the suite of [`properties::released`], whose numbers are the enum's.
    pub(super) fn of(current: story::Story) -> Self {
        let story::Story {
            instance,
            start,
            start_values,
            events,
            messages,
            violations,
            loop_start,
            false_loop,
            is_final,
        } = current;
        let violation = |story::Violation { property, step, why }| {
            Some(Violation { property: Property::numbered(property.number())?, step, why })
        };
        let violations = violations.into_iter().filter_map(violation).collect();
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

    pub(super) fn current(&self) -> story::Story {
        let Self {
            instance,
            start,
            start_values,
            events,
            messages,
            violations,
            loop_start,
            false_loop,
            is_final,
        } = self.clone();
        let violation = |Violation { property, step, why }| story::Violation {
            property: property.current(),
            step,
            why,
        };
        let violations = violations.into_iter().map(violation).collect();
        story::Story {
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
}

/// See [`crate::parting::partings`].
pub fn partings(first: &Story, second: &Story) -> Vec<Parting> {
    crate::parting::partings(&first.current(), &second.current())
}

/// See [`render::Exhibit`].
#[derive(Clone, Copy)]
pub struct Exhibit<'a> {
    title: &'a str,
    story: &'a Story,
    violation: Option<&'a Violation>,
}

#[allow(missing_docs)]
impl<'a> Exhibit<'a> {
    pub fn new(title: &'a str, story: &'a Story, property: Option<Property>) -> Self {
        let gravest = story.violations.iter().min_by_key(|violation| violation.property);
        Self { title, story, violation: property.and_then(|p| story.violation(p)).or(gravest) }
    }

    pub fn violation(&self) -> Option<&'a Violation> {
        self.violation
    }

    pub fn conclusion(&self) -> String {
        self.show(|exhibit| exhibit.conclusion())
    }

    pub fn text(&self) -> String {
        self.show(|exhibit| exhibit.text())
    }

    pub fn html(&self) -> String {
        self.show(|exhibit| exhibit.html())
    }

    pub fn svg(&self) -> String {
        self.show(|exhibit| exhibit.svg())
    }

    pub fn mermaid(&self) -> String {
        self.show(|exhibit| exhibit.mermaid())
    }

    pub fn itf(&self) -> String {
        self.show(|exhibit| exhibit.itf())
    }

    fn show(&self, render: fn(render::Exhibit<'_>) -> String) -> String {
        let property = self.violation.map(|violation| violation.property.name());
        render(render::Exhibit::new(self.title, &self.story.current(), property))
    }
}
