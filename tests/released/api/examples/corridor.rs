//! The engine on its own: two people meet in a corridor, and each steps aside for the other.
//!
//! Nothing bad is ever true of one state, so a safety checker passes the polite pair. The search for
//! fair cycles shows that they can dance for ever, and that they cannot if one stands still.

use discsp_engine::{Budget, Findings, Network, Run, SearchOptions, Setup, Snapshot, Spec, search};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;

/// A person's state is the side that they stand on, and they tell the other of each move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Side {
    North,
    South,
}

#[derive(Clone)]
struct Person {
    other: Id,
    is_polite: bool,
}

impl Actor for Person {
    type Msg = Side;
    type State = Side;
    type Timer = ();
    type Random = ();
    type Storage = ();

    fn on_start(&self, _: Id, _: &Option<()>, out: &mut Out<Self>) -> Side {
        out.send(self.other, Side::North);
        Side::North
    }

    fn on_msg(&self, _: Id, side: &mut Cow<Side>, _: Id, theirs: Side, out: &mut Out<Self>) {
        if self.is_polite && theirs == **side {
            *side.to_mut() = if theirs == Side::North { Side::South } else { Side::North };
            out.send(self.other, **side);
        }
    }
}

struct CanPass;

impl Spec<Person> for CanPass {
    fn check_final(&self, state: &Snapshot<'_, Person>, findings: &mut Findings) {
        if state.states[0] == state.states[1] {
            findings.violate(0, || "They end up on the same side.".into());
        }
    }
}

fn main() {
    for both_are_polite in [true, false] {
        let first = Person { other: Id::from(1), is_polite: both_are_polite };
        let second = Person { other: Id::from(0), is_polite: true };
        let setup = Setup::new(vec![first, second], Network::Fifo, CanPass);
        let outcome = search(&setup, SearchOptions::default(), &Budget::default());
        assert!(outcome.stop.is_none() && outcome.cuts == 0 && outcome.violations.is_empty());
        assert_eq!(outcome.livelock.is_some(), both_are_polite);

        let Some(livelock) = outcome.livelock else {
            println!(
                "One stands still: all fair runs through the {} states end well.",
                outcome.states
            );
            continue;
        };
        println!("Both are polite:");
        let mut run = Run::start(&setup, &mut Findings::default());
        for (taken, &step) in livelock.steps.iter().enumerate() {
            if livelock.loop_start == Some(taken) {
                println!("  and then for ever:");
            }
            run.step(step, &mut Findings::default());
            println!("  person {} goes {:?}", step.to + 1, run.system().state(step.to));
        }
    }
}
