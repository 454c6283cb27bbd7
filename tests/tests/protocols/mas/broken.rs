//! MAS with one deliberate fault for each of its properties.

use super::tools::*;
use crate::common::{on, violated};
use engine::Network;
use harness::Driver;
use models::layers::{self, Cause, CauseOf};
use models::mas::aggregate::{Aggregating, Claim, Relaxation, Standing, Topic};
use models::mas::{self, Backup, Mas, Message, Next, Part, Policy, Replicas, Timer};
use models::*;
use problems::{Needs, Value, Values, VarId};
use properties::families;
use stateright::actor::{Actor, Command, Id, Out};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    /// Reports that it accepts anything.
    AcceptsAll,
    /// Sends only the last aggregate of a nogood.
    Overgeneralises,
    /// Leaves the premise out of its labels.
    DropsPremise,
    /// Sends no label.
    KeepsLabels,
    /// Gives each `ok?` the count 1.
    ReusesCount,
    /// Starts afresh on a nogood.
    Amnesiac,
    /// On a nogood, keeps only the history of each aggregate, perhaps altered.
    ForgetsSets {
        makes_newer: bool,
        misfiles: bool,
    },
    /// Leaves its proposals out of its recovery data.
    WithholdsProposals,
    /// Keeps a record of each message.
    Hoards,
    /// Loses a box of a relaxation.
    LosesCover,
    /// Has too many boxes.
    RepeatsCovers,
}

#[derive(Clone)]
struct Broken(Mas, Fault, Vec<Relaxation>);

type State = (mas::State, Vec<u32>);

fn broken(policy: Policy, fault: Fault) -> Driver {
    let suite = widened(families::mas::suite_for(&policy));
    let sound = Mas::factory(policy);
    let agent = move |problem| {
        let agent = sound.agent(problem);
        let (state, _) = layers::start(&agent, Id::from(0));
        let mut relaxations = agent.place(&state).map_or(vec![], |s| s.relaxations.to_vec());
        for Relaxation { covers, .. } in &mut relaxations {
            match fault {
                Fault::LosesCover => _ = covers.pop(),
                Fault::RepeatsCovers => covers.resize(99, vec![Values::NONE; 2]),
                _ => {}
            }
        }
        Broken(agent, fault, relaxations)
    };
    Driver::new(Factory::new(agent).needing(Needs::SHARED_VARIABLES), &suite)
}

impl Broken {
    fn spoil(&self, message: &Message, mut part: Part) -> Option<Part> {
        match (self.1, &mut part) {
            (Fault::AcceptsAll, Part::Accepted(_, sets)) => sets.clear(),
            (Fault::Overgeneralises, Part::Nogood(all)) => {
                *all = Vec::from_iter(all.iter().max_by_key(|a| a.position()).cloned());
            }
            (Fault::DropsPremise, Part::Propagate(nogood)) => nogood.premise.clear(),
            (Fault::KeepsLabels, Part::Propagate(_)) => return None,
            (Fault::ReusesCount, Part::Ok(aggregate)) => {
                aggregate.history.0.last_mut()?.stamp.count = 1
            }
            (Fault::WithholdsProposals, Part::Ok(_)) if Mas::has_part(message, "recovery-data") => {
                return None;
            }
            _ => {}
        }
        Some(part)
    }

    fn pass_on(&self, commands: Out<Mas>, out: &mut Out<Self>) {
        let mut spoilt = Out::<Mas>::new();
        for command in commands {
            match command {
                Command::Send(to, mut message) => {
                    message.parts = message
                        .parts
                        .iter()
                        .filter_map(|p| self.spoil(&message, p.clone()))
                        .collect();
                    if !message.parts.is_empty() {
                        spoilt.send(to, message);
                    }
                }
                other => spoilt.append(&mut Out::<Mas>::from_iter([other])),
            }
        }
        out.append(&mut spoilt);
    }

    fn step(&self, id: Id, state: &mut Cow<State>, cause: CauseOf<Mas>, out: &mut Out<Self>) {
        self.pass_on(layers::run(&self.0, id, &mut state.to_mut().0, cause), out);
    }
}

impl Actor for Broken {
    type Msg = Message;
    type State = State;
    type Timer = Timer;
    type Random = Next;
    type Storage = Backup;

    fn on_start(&self, id: Id, backup: &Option<Backup>, out: &mut Out<Self>) -> State {
        let mut commands = Out::new();
        let state = self.0.on_start(id, backup, &mut commands);
        self.pass_on(commands, out);
        (state, Vec::new())
    }

    fn on_msg(&self, id: Id, state: &mut Cow<State>, from: Id, msg: Message, out: &mut Out<Self>) {
        match self.1 {
            Fault::Amnesiac if Mas::has_part(&msg, "nogood") => {
                return state.to_mut().0 = layers::start(&self.0, id).0;
            }
            Fault::ForgetsSets { .. } if Mas::has_part(&msg, "nogood") => {
                return state.to_mut().1 = vec![0];
            }
            Fault::Hoards => state.to_mut().1.extend([0; 500]),
            _ => {}
        }
        self.step(id, state, Cause::Message(from, msg), out);
    }

    fn on_timeout(&self, id: Id, state: &mut Cow<State>, timer: &Timer, out: &mut Out<Self>) {
        self.step(id, state, Cause::Timeout(*timer), out);
    }
}

impl Reordering for Broken {
    fn signed_order<'a>(&self, state: &'a State) -> Option<&'a SignedOrder> {
        self.0.signed_order(&state.0)
    }
}

impl Aggregating for Broken {
    fn place<'a>(&'a self, state: &'a State) -> Option<Standing<'a>> {
        let mut standing = self.0.place(&state.0)?;
        standing.relaxations = &self.2;
        Some(standing)
    }

    fn held(&self, state: &State, topic: Topic, visit: &mut dyn FnMut(Claim<'_>)) {
        self.0.held(&state.0, topic, &mut |claim| match (self.1, claim) {
            (Fault::ForgetsSets { makes_newer, misfiles }, Claim::Aggregate(aggregate))
                if !state.1.is_empty() =>
            {
                let mut history = aggregate.history.clone();
                history.0.last_mut().unwrap().stamp.count += u32::from(makes_newer);
                let variable = if misfiles { VarId::new(99) } else { aggregate.variable };
                visit(Claim::History(variable, &history));
            }
            _ => visit(claim),
        });
    }

    fn carried(message: &Message, topic: Topic, visit: &mut dyn FnMut(Claim<'_>)) {
        Mas::carried(message, topic, visit);
    }

    fn has_part(message: &Message, kind: &str) -> bool {
        Mas::has_part(message, kind)
    }
}

impl Protocol for Broken {
    fn value(&self, _: &State) -> Option<Value> {
        None
    }

    fn answer<'a>(&self, state: &'a State) -> Option<Answer<'a>> {
        self.0.answer(&state.0)
    }

    fn contents(message: &Message) -> Contents<'_> {
        Mas::contents(message)
    }

    fn space_bound(&self, variables: u64, values: u64) -> SpaceBound {
        self.0.space_bound(variables, values)
    }

    fn describe(&self, state: &State, notation: Notation<'_>) -> Vec<Field> {
        self.0.describe(&state.0, notation)
    }
}

#[test]
fn each_property_is_tripped_by_a_fault() {
    for (fault, policy, property) in [
        (Fault::AcceptsAll, Policy::default(), "aggregates-sound"),
        (Fault::Overgeneralises, Policy::default(), "nogoods-entailed"),
        (Fault::ReusesCount, Policy::default(), "histories-unique"),
        (Fault::Amnesiac, Policy::default(), "histories-monotone"),
        (Fault::DropsPremise, mhdc(), "labels-sound"),
        (Fault::KeepsLabels, mhdc(), "labels-centralised"),
        (Fault::WithholdsProposals, mas(Replicas::None), "views-coherent"),
        (Fault::Hoards, mhdc(), "space-polynomial"),
        (Fault::LosesCover, mas(Replicas::Cluster), "relaxations-cover"),
        (Fault::RepeatsCovers, mas(Replicas::Cluster), "relaxations-cover"),
    ] {
        let own = families::mas::suite(&policy).outline();
        assert!(own.named(property).is_some(), "{policy:?} is not checked for {property}");
        let search = |fault, instance| {
            let case = on(&broken(policy.clone(), fault), instance, Network::Fifo);
            violated(
                &case,
                &case.with_crashes((property == "views-coherent").into()).search(up_to(3_000)),
            )
        };
        let tripped = random(3, 3, 300).find(|i| search(fault, i.clone()).contains(&property));
        let instance = tripped.unwrap_or_else(|| panic!("{fault:?} never trips {property}"));
        assert_eq!(search(Fault::None, instance), [""; 0], "{fault:?}");
    }
}

#[test]
fn a_history_without_its_set_supersedes_only_an_older_one_of_its_variable() {
    let trips = |makes_newer, misfiles| {
        let driver = broken(Policy::default(), Fault::ForgetsSets { makes_newer, misfiles });
        random(3, 3, 30).any(|instance| {
            let case = on(&driver, instance, Network::Fifo);
            violated(&case, &case.search(up_to(1_000))).contains(&"histories-monotone")
        })
    };
    assert_eq!([trips(false, false), trips(true, true), trips(true, false)], [true, true, false]);
}
