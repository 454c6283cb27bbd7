//! All that is checked of one protocol.

use crate::PropertyOf;
use crate::contract::{self, Contract, Keeper};
use crate::marks::{self, Mark};
use crate::property::{Property, StepCheck};
use engine::{Findings, Step};
use itertools::Itertools;
use models::Protocol;
use proof::Theory;
use std::sync::{Arc, LazyLock};

/// Made when it is first needed.
type OnDemand<T> = Arc<LazyLock<T, Box<dyn FnOnce() -> T + Send>>>;

fn on_demand<T>(make: impl FnOnce() -> T + Send + 'static) -> OnDemand<T> {
    Arc::new(LazyLock::new(Box::new(make)))
}

/// A protocol's properties, and the marks that its reports list. Start from [`Suite::general`].
#[derive(Clone)]
pub struct Suite<P: Protocol> {
    /// Gravest first.
    pub(crate) properties: Vec<PropertyOf<P>>,
    /// They reach marks, and belong to no property.
    pub(crate) watchers: Vec<StepCheck<P>>,
    reported: Vec<Mark>,
    keeper: Option<OnDemand<Arc<Keeper<P>>>>,
}

impl<P: Protocol> Suite<P> {
    pub(crate) fn empty() -> Self {
        Self { properties: Vec::new(), watchers: Vec::new(), reported: Vec::new(), keeper: None }
    }

    /// Adds a property. It takes the place of one that is stated in the very same words, which is how a
    /// family adds a check to a general property.
    pub fn with(mut self, property: PropertyOf<P>) -> Self {
        match self.properties.iter_mut().find(|known| known.statement == property.statement) {
            Some(known) => *known = property,
            None => {
                let gravity = property.statement.gravity;
                let at =
                    self.properties.partition_point(|known| known.statement.gravity <= gravity);
                self.properties.insert(at, property);
            }
        }
        self
    }

    /// Adds the property `keeps-contract`, which judges every handler call by this contract in place of any
    /// earlier one. `checker prove` then proves the contract's theorems.
    pub fn keeping(self, contract: Contract<P>) -> Self {
        self.keeping_on_demand(|| contract)
    }

    /// The same, for a program that has many protocols and uses one.
    #[doc(hidden)]
    pub fn keeping_on_demand(self, make: impl FnOnce() -> Contract<P> + Send + 'static) -> Self {
        let keeper = on_demand(|| Arc::new(Keeper::new(make())));
        Self { keeper: Some(keeper), ..self.with(contract::property()) }
    }

    pub(crate) fn keeper(&self) -> Option<Arc<Keeper<P>>> {
        Some(Arc::clone(self.keeper.as_ref()?))
    }

    /// Adds marks to those that a report lists as exercised or as never seen.
    pub fn reporting(mut self, marks: impl IntoIterator<Item = Mark>) -> Self {
        self.reported.extend(marks);
        self
    }

    /// Reaches the mark on each such step.
    pub fn marking(
        mut self,
        mark: Mark,
        is_reached: impl Fn(&Step<'_, P>) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.watchers.push(Arc::new(move |step, judge| {
            if is_reached(step) {
                judge.reach(mark);
            }
        }));
        self
    }

    /// The suite with the protocol's types out of sight.
    pub fn outline(&self) -> Outline {
        let numbered = |(number, property): (usize, &PropertyOf<P>)| Property {
            number,
            statement: property.statement,
        };
        let properties = (1..).zip(&self.properties).map(numbered).collect();
        let mut outline = Outline::new(properties, &self.reported);
        let first_clause = self.properties.len() + 1;
        outline.contract = self.keeper.clone().map(|keeper| {
            on_demand(move || {
                (keeper.theory().clone(), contract::clauses(keeper.theory(), first_clause))
            })
        });
        outline
    }
}

/// The properties and marks of a [`Suite`], with the numbers that they have in [`Findings`].
#[derive(Clone, Debug)]
pub struct Outline {
    properties: Vec<Property>,
    /// The reported ones come first.
    pub(crate) marks: Vec<Mark>,
    reported: usize,
    /// With its clauses, whose numbers follow those of the properties. They are only ever judged: what a call
    /// that breaks one violates is `keeps-contract`.
    contract: Option<OnDemand<(Arc<Theory>, Vec<Property>)>>,
}

impl Outline {
    const MOST_PROPERTIES: usize = Findings::NO_PANIC - 1;
    const MOST_MARKS: usize = 64;

    fn new(properties: Vec<Property>, reported: &[Mark]) -> Self {
        let distinct = || reported.iter().copied().unique_by(|mark| mark.name());
        let marks = distinct().chain(marks::KEPT).unique_by(|mark| mark.name()).collect();
        Self { properties, marks, reported: distinct().count(), contract: None }
    }

    /// Why the suite cannot be used, if it cannot.
    pub fn fault(&self) -> Option<String> {
        let numbered = self.properties.len() + self.clauses().len();
        if numbered > Self::MOST_PROPERTIES || self.marks.len() > Self::MOST_MARKS {
            let (properties, marks) = (Self::MOST_PROPERTIES, Self::MOST_MARKS);
            return Some(format!(
                "it may have at most {properties} properties and clauses, and {marks} marks"
            ));
        }
        if let Some(fault) = self.theory().and_then(|theory| theory.fault()) {
            return Some(format!("in its contract, {fault}"));
        }
        let twice = self
            .all()
            .chain(self.clauses().iter().copied())
            .map(Property::name)
            .duplicates()
            .next()?;
        Some(format!("two of its properties are named {twice:?}"))
    }

    /// What its contract says, if it has one.
    #[doc(hidden)]
    pub fn theory(&self) -> Option<&Theory> {
        Some(&self.contract.as_ref()?.0)
    }

    /// The clauses of its contract, each as a property that can only be judged.
    #[doc(hidden)]
    pub fn clauses(&self) -> &[Property] {
        self.contract.as_ref().map_or(&[], |contract| &contract.1)
    }

    /// The properties, gravest first, without [`Property::NO_PANIC`].
    pub fn properties(&self) -> &[Property] {
        &self.properties
    }

    /// The same, after [`Property::NO_PANIC`].
    pub fn all(&self) -> impl Iterator<Item = Property> + Clone {
        [Property::NO_PANIC].into_iter().chain(self.properties.iter().copied())
    }

    /// The property with this name.
    pub fn named(&self, name: &str) -> Option<Property> {
        self.all().find(|property| property.name() == name)
    }

    /// The property with this number.
    pub fn numbered(&self, number: usize) -> Option<Property> {
        self.all().find(|property| property.number() == number)
    }

    /// See [`Suite::reporting`].
    pub fn reported(&self) -> &[Mark] {
        &self.marks[..self.reported]
    }

    /// The marks that these findings reached.
    pub fn reached(&self, findings: &Findings) -> impl Iterator<Item = Mark> {
        self.marks.iter().enumerate().filter(|&(n, _)| findings.is_marked(n)).map(|(_, &mark)| mark)
    }
}
