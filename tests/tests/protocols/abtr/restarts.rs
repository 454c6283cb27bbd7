//! The timeouts of `abt-restarts`.

use super::{factory, instance, spell};
use models::abtr::{Abtr, Heuristic, Message};
use models::{AgentId, Assignment, SignedOrder};
use serde_json::json;
use stateright::actor::{Actor, Command, Out};
use std::borrow::Cow;

/// A2 meets a dead end with each `ok?` from A1. There are 64 complete assignments.
#[test]
fn timeouts_grow_until_they_are_infinite_and_restart_nothing_that_is_idle() {
    let constraints = json!([{"scope": ["x1", "x2"], "forbidden": [[1, 1], [1, 2]]}]);
    let instance = instance(&[&[1u8, 2][..]; 6], constraints);
    let agent = factory(Heuristic::Restarts, false).agents(&instance).remove(1);
    let mut state = Cow::Owned(agent.on_start(1.into(), &None, &mut Out::new()));
    let value = instance.split()[0].domain().next().unwrap();
    let (mut timeouts, mut reports) = (Vec::new(), Vec::new());
    for restarts in 0..=6 {
        let mut known = SignedOrder::initial(6);
        known.signature = known.signature.with_counter(0, restarts);
        let ok = Message::Ok(Assignment { agent: AgentId(0), value, counter: 1 }, known.into());
        let mut dead_end = |state: &mut _| {
            let mut out = Out::<Abtr>::new();
            agent.on_msg(1.into(), state, 0.into(), ok.clone(), &mut out);
            for command in out {
                match command {
                    Command::SetTimer((), span) => timeouts.push(span.start.as_millis()),
                    Command::Send(_, report @ Message::Heuristic(..)) => {
                        reports.push(spell(&report, &instance));
                    }
                    _ => {}
                }
            }
        };
        dead_end(&mut state);
        dead_end(&mut state);
        let mut out = Out::new();
        agent.on_timeout(1.into(), &mut state, &(), &mut out);
        assert!(out.is_empty());
        // Search 2 is replaced before it meets another dead end.
        if restarts != 1 {
            dead_end(&mut state);
            dead_end(&mut state);
        }
    }
    assert_eq!(timeouts, [100, 200, 400, 800, 1_600, 3_200]);
    assert_eq!(
        reports,
        [1, 3, 4, 5, 6].map(|n| format!("heuristic for R0: search {n} is overdue"))
    );
}
