//! A protocol that panics whenever it is asked to show something.

use counterexamples::replay::replay;
use engine::{Choice, Kind, Network, Schedule, Step};
use harness::Driver;
use models::*;
use problems::Value;
use properties::{PropertyOf, Suite};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;
use std::sync::Arc;

/// Greets the first agent, and notes whether it has been greeted.
#[derive(Clone)]
struct Indescribable;

impl Actor for Indescribable {
    type Msg = ();
    type State = bool;
    type Timer = ();
    type Random = ();
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> bool {
        if id != Id::from(0) {
            out.send(Id::from(0), ());
        }
        false
    }

    fn on_msg(&self, _: Id, is_greeted: &mut Cow<bool>, _: Id, (): (), _: &mut Out<Self>) {
        *is_greeted.to_mut() = true;
    }
}

impl Protocol for Indescribable {
    fn value(&self, _: &bool) -> Option<Value> {
        panic!("no value")
    }

    fn answer<'a>(&self, _: &'a bool) -> Option<Answer<'a>> {
        None
    }

    fn contents((): &()) -> Contents<'_> {
        Contents::of_kind("hello")
    }

    fn space_bound(&self, _: u64, _: u64) -> SpaceBound {
        SpaceBound { state: 1, message: 1 }
    }

    fn describe(&self, _: &bool, _: Notation<'_>) -> Vec<Field> {
        panic!("no fields")
    }

    fn label((): &(), _: Notation<'_>) -> String {
        panic!("no label")
    }

    fn tag((): &()) -> Option<String> {
        panic!("no tag")
    }
}

#[test]
fn a_counterexample_is_told_without_the_parts_that_cannot_be_shown() {
    let alone = PropertyOf::new("alone", "nobody is greeted", "a step is taken")
        .on_step(|step: &Step<'_, Indescribable>, judge| judge.require(!*step.after, String::new));
    let driver = Driver::new(Factory::new(|_| Indescribable), &Suite::general().with(alone));
    let instance = counterexamples::catalog::find("rule5").unwrap().instance.clone();
    let steps = vec![Choice { kind: Kind::Deliver, from: 1, to: 0, index: 0 }];
    let case = driver.on(instance, Network::Fifo, Arc::default());
    let (story, _) = replay(&case, &Schedule { steps, loop_start: None });

    assert!(story.violation("alone").is_some());
    let (event, message) = (&story.events[0], &story.messages[0]);
    assert_eq!((event.value, &message.order), (None, &None));
    assert!(
        event.fields[0].items[0].starts_with("(not shown, as describing it panicked: no fields")
    );
    assert!(message.label.starts_with("(not shown, as describing it panicked: no label"));
}
