//! The public items of release 0.1.0 that have since been replaced.

use crate::Plugin;
use models::{Definition, Factory, Protocol};
use problems::LocalProblem;
pub use properties::Property;
use properties::{marks, released};
use std::sync::Arc;

#[doc(hidden)]
impl Plugin {
    pub fn new<P: Protocol>(
        name: &'static str,
        summary: &'static str,
        agent: impl Fn(Arc<LocalProblem>) -> P + Send + Sync + 'static,
    ) -> Self {
        Self::from_factory(name, summary, Factory::new(agent))
    }

    /// Every released property is evaluated, and only the general ones are offered at first.
    pub fn from_factory<P: Protocol>(
        name: &'static str,
        summary: &'static str,
        factory: Factory<P>,
    ) -> Self {
        let definition = Definition::by_factory(move |_, _| released::factory(&factory));
        let mut plugin = Self::define(name, summary, definition, released::suite());
        plugin.0.properties = Property::BASIC.iter().map(|property| property.current()).collect();
        plugin.0.marks = vec![marks::SOLUTION, marks::NO_SOLUTION];
        plugin
    }

    /// A family's plugin has all the properties that can read its agents, so to it this adds nothing.
    pub fn with_property(mut self, property: Property) -> Self {
        let new = self.0.outline.named(property.name()).filter(|&p| !self.0.answers_for(p));
        self.0.properties.extend(new);
        self.0.properties.sort();
        self
    }
}
