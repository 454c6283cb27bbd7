//! The scenarios of the paper's figures. Agents are numbered from 1, as there.

use super::{factory, instance, spell};
use engine::{Choice, Findings, Input, Kind, Network, Setup, System};
use models::abtr::{Abtr, Draw, Heuristic, Message, State};
use models::{AgentId, Nogood, Notation, Protocol, Reordering, SignedOrder};
use problems::{Instance, Oracle};
use properties::families;
use properties::monitor::{Checks, Monitor};
use serde_json::json;
use stateright::actor::{Actor, Command, Out};
use std::borrow::Cow;
use std::sync::Arc;

fn field(agent: &Abtr, state: &State, instance: &Instance, name: &str) -> String {
    let fields = agent.describe(state, Notation(instance));
    fields.iter().find(|field| field.name == name).unwrap().items.join(" ")
}

/// Bob (A2) gets a nogood from Eve (A5). The figure's signatures start at Alice's counter.
#[test]
fn figure_1() {
    for (heuristic, expected, holder) in [
        (Heuristic::ApproxAwc2, "(A1,A2,A5,A3,A4,A6)|0,7,5,0,0|", 2),
        (Heuristic::Wc1, "(A1,A5,A2,A3,A4,A6)|7,5,0,0,0|", 5),
        (Heuristic::Db, "(A1,A3,A4,A5,A2,A6)|7,5,0,0,0|", 3),
        (Heuristic::ApproxDb, "(A1,A2,A4,A5,A3,A6)|0,7,5,0,0|", 2),
    ] {
        let instance = instance(&[&[1u8, 2][..]; 6], json!([]));
        let agents = factory(heuristic, false).agents(&instance);
        let deliver = |to: usize, state: &mut Cow<State>, from: usize, message| {
            let mut out = Out::new();
            agents[to].on_msg(to.into(), state, from.into(), message, &mut out);
            out
        };
        let mut known = SignedOrder::initial(6);
        for (position, count) in [7, 4, 1, 2].into_iter().enumerate() {
            let index = heuristic.counter_held_at(position);
            known.signature = known.signature.with_counter(index, count);
        }
        let mut states: Vec<Cow<State>> = Vec::new();
        for (i, agent) in agents.iter().enumerate() {
            states.push(Cow::Owned(agent.on_start(i.into(), &None, &mut Out::new())));
            deliver(i, &mut states[i], 0, Message::Reorder(Arc::new(known.clone())));
        }
        let target = (AgentId(1), agents[1].value(&states[1]).unwrap());
        let nogood = Message::Nogood(Nogood { premise: Default::default(), target }, known.into());
        for command in deliver(1, &mut states[1], 4, nogood) {
            let Command::Send(to, message) = command else { panic!("Bob only sends") };
            deliver(to.into(), &mut states[usize::from(to)], 1, message);
        }
        for (i, (agent, state)) in agents.iter().zip(&states).enumerate().skip(1) {
            assert_eq!(agent.signed_order(state).unwrap().to_string(), expected, "{heuristic:?}");
            let count = if i + 1 == holder { "5" } else { "0" };
            assert_eq!(field(agent, state, &instance, "counter"), count, "{heuristic:?}, {i}");
        }
    }
}

/// A scripted run, with every property checked.
struct Play<'a> {
    instance: &'a Instance,
    agents: &'a [Abtr],
    system: System<'a, Abtr>,
    findings: Findings,
}

fn play(heuristic: Heuristic, discards: bool, instance: Arc<Instance>, script: impl Fn(&mut Play)) {
    let checks = Arc::new(Checks::of(&families::abtr::suite(Some(heuristic))));
    let monitor = Monitor::new(checks, instance.clone(), Arc::new(Oracle::new(instance.clone())));
    let setup = Setup::new(factory(heuristic, discards).agents(&instance), Network::Fifo, monitor);
    let mut findings = Findings::explained();
    let system = System::start(&setup, &mut findings);
    let mut play = Play { instance: &instance, agents: setup.actors(), system, findings };
    script(&mut play);
    let mut choices = Vec::new();
    for _ in 0..1_000 {
        play.system.choices(&mut choices);
        choices.first().and_then(|&choice| play.system.step(choice, &mut play.findings));
    }
    assert!(play.system.is_final());
    assert_eq!(play.findings.explanations(), []);
}

impl Play<'_> {
    fn channel(&self, from: usize, to: usize) -> Vec<String> {
        self.system.channel(from - 1, to - 1).map(|l| spell(&l.message, self.instance)).collect()
    }

    #[track_caller]
    fn sent(&self, from: usize, to: usize, text: &str) {
        let channel = self.channel(from, to);
        assert!(channel.iter().any(|message| message == text), "{text} is not in {channel:?}");
    }

    /// Empties the channel, which must hold this message.
    #[track_caller]
    fn deliver(&mut self, from: usize, to: usize, text: &str) {
        self.sent(from, to, text);
        let choice = Choice { kind: Kind::Deliver, from: from - 1, to: to - 1, index: 0 };
        while self.system.step(choice, &mut self.findings).is_some() {}
    }

    fn draw(&mut self, host: usize, counter: usize, first: usize) {
        let (to, draw) = (host - 1, Draw { counter, first: AgentId::new(first - 1) });
        let is_wanted = |input: &_| matches!(input, Input::Random(_, outcome) if *outcome == draw);
        let index = self.system.local_inputs(to).iter().position(is_wanted).unwrap();
        self.system.step(Choice { kind: Kind::Local, from: to, to, index }, &mut self.findings);
    }

    fn field(&self, agent: usize, name: &str) -> String {
        field(&self.agents[agent - 1], self.system.state(agent - 1), self.instance, name)
    }
}

/// A1 foresees what its value leaves of x3, but only A4 knows how little is left of x4.
#[test]
fn figures_2_and_3() {
    let constraints = json!([
        {"scope": ["x1", "x3"], "allowed": [[3, 1], [3, 2]]},
        {"scope": ["x1", "x4"], "forbidden": [[1, 1]]},
        {"scope": ["x4"], "allowed": [[1]]},
    ]);
    let instance = instance(&[&[3, 1], &[1, 2, 3], &[1, 2, 3], &[1, 2, 3]], constraints);
    play(Heuristic::MinDomain, false, instance, |play| {
        play.deliver(1, 4, "ok? x1=3 (A1,A3,A2,A4)|0,1,0|");
        play.deliver(4, 1, "heuristic for R1: 1 left when x1=3");
        for lower in 2..=4 {
            play.sent(1, lower, "reorder (A1,A4,A3,A2)|0,2,0|");
        }
    });
}

fn instance_of_figures_5_and_6() -> Arc<Instance> {
    let constraints = json!([
        {"scope": ["x1", "x3"], "forbidden": [[1, 1], [2, 2]]},
        {"scope": ["x2", "x3"], "forbidden": [[2, 2]]},
    ]);
    instance(&[&[1, 2], &[2], &[1, 2]], constraints)
}

/// A1 hosts R0 and A2 hosts R1.
#[test]
fn figure_5() {
    play(Heuristic::Dedicated, true, instance_of_figures_5_and_6(), |play| {
        play.deliver(1, 3, "ok? x1=1 (A1,A2,A3)|0,0|");
        play.deliver(1, 2, "heuristic for R1: x1=1");
        play.deliver(2, 3, "ok? x2=2 (A1,A2,A3)|0,0|");
        play.deliver(3, 2, "nogood ¬(x1=1 ∧ x2=2) (A1,A2,A3)|0,0|");
        play.sent(2, 1, "add-link");
        play.draw(2, 1, 3);
        play.draw(1, 0, 3);
        play.deliver(2, 3, "reorder (A1,A3,A2)|0,1|");
        play.deliver(1, 3, "reorder (A3,A1,A2)|1,0|");
        play.sent(3, 1, "ok? x3=1 (A3,A1,A2)|1,0|");
        play.sent(3, 2, "ok? x3=1 (A3,A1,A2)|1,0|");
        assert_eq!(play.field(2, "counters"), "C1=1");
        play.deliver(1, 2, "reorder, hold C1 (A3,A1,A2)|1,0|");
        assert_eq!(play.field(2, "counters"), "C1=0");
    });
}

/// A2 is R0, and the first agent is R1.
#[test]
fn figure_6() {
    play(Heuristic::Random, true, instance_of_figures_5_and_6(), |play| {
        play.deliver(1, 3, "ok? x1=1 (A1,A2,A3)|0,0|");
        play.deliver(2, 3, "ok? x2=2 (A1,A2,A3)|0,0|");
        play.sent(3, 2, "nogood ¬(x1=1 ∧ x2=2) (A1,A2,A3)|0,0|");
        play.draw(1, 1, 3);
        play.draw(2, 0, 3);
        play.deliver(1, 3, "reorder (A1,A3,A2)|0,1|");
        assert_eq!(play.field(3, "nogoods"), "¬(x1=1 ∧ x3=1)");
        play.deliver(2, 3, "reorder, hold C1 (A3,A1,A2)|1,0|");
        play.deliver(1, 2, "reorder (A1,A3,A2)|0,1|");
        play.deliver(2, 1, "reorder (A3,A1,A2)|1,0|");
        play.sent(3, 1, "ok? x3=1 (A3,A1,A2)|1,0|");
        play.sent(3, 2, "ok? x3=1 (A3,A1,A2)|1,0|");
        assert_eq!([1, 2, 3].map(|agent| play.field(agent, "order")), ["(A3,A1,A2)"; 3]);
        assert_eq!([1, 2, 3].map(|agent| play.field(agent, "counters")), ["", "C0=1", "C1=0"]);
        assert_eq!([play.field(3, "view"), play.field(3, "nogoods")], ["", ""]);
    });
}

/// A2 moves ahead of A1, and both stay above A3.
#[test]
fn only_the_original_form_discards_nogoods_on_higher_agents() {
    let constraints = json!([
        {"scope": ["x1", "x3"], "forbidden": [[1, 1]]},
        {"scope": ["x2", "x3"], "forbidden": [[2, 1]]},
    ]);
    let instance = instance(&[&[1u8, 2][..]; 3], constraints);
    for (discards, kept) in [(false, "¬(x1=1 ∧ x3=1)"), (true, "")] {
        play(Heuristic::Dedicated, discards, instance.clone(), |play| {
            play.deliver(1, 3, "ok? x1=1 (A1,A2,A3)|0,0|");
            play.draw(1, 0, 2);
            play.deliver(1, 2, "reorder, hold C1 (A2,A1,A3)|1,0|");
            play.deliver(2, 3, "ok? x2=1 (A2,A1,A3)|1,0|");
            assert_eq!(play.field(3, "nogoods"), kept);
        });
    }
}
