//! Single runs, on the plain actors.

use super::{afc, instance, policies};
use itertools::Itertools;
use models::afc::Backtracking::{self, *};
use models::afc::Heuristic::{self, *};
use models::afc::partial::Assigning;
use models::afc::{Afc, Message, State};
use models::{Answer, Notation, Protocol};
use problems::generate::Family;
use problems::{Instance, ReadOptions, Value};
use stateright::actor::{Actor, Command, Out};
use std::borrow::Cow;

struct Run {
    agents: Vec<Afc>,
    states: Vec<Cow<'static, State>>,
    /// The sender, receiver and content of each message, in the order of sending.
    sent: Vec<(usize, usize, Message)>,
    checks: u64,
}

impl Run {
    /// Runs to the end. `pick` chooses among the pending messages, oldest first, and among the
    /// outcomes of a random choice. `watch` sees each agent's new state beside all that was sent.
    fn new(
        (heuristic, backtracking): (Heuristic, Backtracking),
        instance: &Instance,
        mut pick: impl FnMut(usize) -> usize,
        mut watch: impl FnMut(&Run, usize),
    ) -> Self {
        let factory = afc(heuristic, backtracking);
        let shares = instance.split_with(factory.needs());
        let agents = shares.iter().map(|share| factory.agent(share.clone())).collect();
        let mut run = Self { agents, states: Vec::new(), sent: Vec::new(), checks: 0 };
        let mut pending = Vec::new();
        while run.states.len() < shares.len() || !pending.is_empty() {
            let (mut out, mut at) = (Out::new(), run.states.len());
            if at < shares.len() {
                run.states.push(Cow::Owned(run.agents[at].on_start(at.into(), &None, &mut out)));
            } else {
                let index: usize = pending.remove(pick(pending.len()));
                let (from, to, message) = run.sent[index].clone();
                at = to;
                run.agents[at].on_msg(
                    at.into(),
                    &mut run.states[at],
                    from.into(),
                    message,
                    &mut out,
                );
            }
            while !out.is_empty() {
                for command in std::mem::replace(&mut out, Out::new()) {
                    match command {
                        Command::Send(to, message) => {
                            pending.push(run.sent.len());
                            run.sent.push((at, to.into(), message));
                        }
                        Command::ChooseRandom(_, all) => {
                            let next = &all[pick(all.len())];
                            run.agents[at].on_random(
                                at.into(),
                                &mut run.states[at],
                                next,
                                &mut out,
                            );
                        }
                        _ => unreachable!("AFC has no timers and no storage"),
                    }
                }
            }
            watch(&run, at);
        }
        run.checks = shares.iter().map(|share| share.checks()).sum();
        run
    }

    fn in_order(policy: (Heuristic, Backtracking), instance: &Instance) -> Self {
        Self::new(policy, instance, |_| 0, |_, _| {})
    }

    /// Where CPAs and backtracks went, as in `1→2 2→1`.
    fn route(&self) -> String {
        let is_current = |m: &Message| Afc::partial_assignment(m).is_some_and(|p| p.is_current);
        let hops = self.sent.iter().filter(|(_, _, message)| is_current(message));
        hops.map(|(from, to, _)| format!("{}→{}", from + 1, to + 1)).join(" ")
    }
}

/// x1=1 leaves x4 no value, and x1=2 leaves it one.
fn early_dead_end() -> Instance {
    let text = include_str!("../../../../examples/afc-early-dead-end.json");
    problems::parse(text, ReadOptions::default()).unwrap()
}

#[test]
fn afc_sends_the_messages_of_the_paper_and_repeats_no_check() {
    let instance = early_dead_end();
    let run = Run::in_order((Static, Standard), &instance);
    let lines = run.sent.iter().map(|(from, to, message)| {
        let words = [Afc::label(message, Notation(&instance))].into_iter().chain(Afc::tag(message));
        format!("{}→{} {}", from + 1, to + 1, words.format(" "))
    });
    let expected = [
        "1→2 CPA (x1=1) SC=1",
        "1→3 FC_CPA (x1=1) SC=1",
        "1→4 FC_CPA (x1=1) SC=1",
        "2→3 CPA (x1=1, x2=1) SC=2",
        "2→4 FC_CPA (x1=1, x2=1) SC=2",
        "4→2 Not_OK ¬(x1=1) SC=1",
        "4→3 Not_OK ¬(x1=1) SC=1",
        "3→4 CPA (x1=1, x2=1, x3=1) SC=3",
        "4→1 backtrack ¬(x1=1) SC=3",
        "1→2 CPA (x1=2) SC=4",
        "1→3 FC_CPA (x1=2) SC=4",
        "1→4 FC_CPA (x1=2) SC=4",
        "2→3 CPA (x1=2, x2=1) SC=5",
        "2→4 FC_CPA (x1=2, x2=1) SC=5",
        "3→4 CPA (x1=2, x2=1, x3=1) SC=6",
        "4→1 stop (solved)",
        "4→2 stop (solved)",
        "4→3 stop (solved)",
    ];
    assert_eq!(lines.collect_vec(), expected);
    assert_eq!(run.checks, 4);
}

#[test]
fn each_policy_routes_the_cpa_in_its_own_way() {
    for (policy, route) in [
        ((EstimatedDomain, Standard), "1→4 4→1 1→4 4→2 2→3"),
        ((NogoodTriggered, Standard), "1→2 2→3 3→4 4→1 1→4 4→2 2→3"),
        ((MinDomain, Standard), "1→2 2→3 3→4 4→1 1→2 2→4 4→3"),
        ((PossibleConflicts, Standard), "1→2 2→3 3→4 4→1 1→4 4→2 2→3"),
        ((Static, Direct), "1→2 2→3 4→1 3→4 1→2 2→3 3→4"),
    ] {
        assert_eq!(Run::in_order(policy, &early_dead_end()).route(), route, "{policy:?}");
    }
}

/// With the newest message first, A4's warning reaches A2 before the CPA does. A2 ignores it, as
/// line 4 of `process_Not_OK` says, but A4 has already backjumped if it may.
#[test]
fn a_direct_backjump_ends_the_old_cpa_at_once() {
    let route = |backtracking| {
        Run::new((Static, backtracking), &early_dead_end(), |count| count - 1, |_, _| {}).route()
    };
    assert!(route(Standard).starts_with("1→2 2→3 3→4 4→1"), "{}", route(Standard));
    assert_eq!(route(Direct), "1→2 4→1 1→2 2→3 3→4");
}

#[test]
fn possible_conflicts_put_a_value_last() {
    let constraints = r#"{"scope": ["x1", "x2"], "forbidden": [[1, 2]]},
        {"scope": ["x1", "x3"], "forbidden": [[1, 1]]},
        {"scope": ["x2", "x3"], "forbidden": [[1, 2]]}"#;
    let instance = instance(&[&[1, 2][..]; 3], constraints);
    for (heuristic, values) in [(Static, [1, 0, 0]), (PossibleConflicts, [1, 1, 0])] {
        let run = Run::in_order((heuristic, Standard), &instance);
        let answer = run.agents[0].answer(&run.states[0]);
        assert_eq!(answer, Some(Answer::Solution(&values.map(Value))), "{heuristic:?}");
    }
}

/// Checks the hint itself: a message once called obsolete stays so, and has no effect.
#[test]
fn an_obsolete_message_never_has_an_effect() {
    let family = Family::random(5, 3, 150, 3).unwrap();
    for policy in policies() {
        let mut tried = 0;
        for index in 0..family.count() {
            let (mut seed, mut obsolete) = (index, Vec::new());
            let pick = |count: usize| {
                seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
                (seed >> 33) as usize % count
            };
            Run::new(policy, &family.instance(index), pick, |run, at| {
                let (agent, state) = (&run.agents[at], &*run.states[at]);
                obsolete.resize(run.sent.len(), false);
                for (number, (from, _, message)) in
                    run.sent.iter().enumerate().filter(|(_, (_, to, _))| *to == at)
                {
                    let was = obsolete[number];
                    obsolete[number] = agent.is_obsolete(state, message);
                    assert!(obsolete[number] || !was, "{policy:?}, instance {index}: {message:?}");
                    if obsolete[number] {
                        let (mut after, mut out) = (Cow::Borrowed(state), Out::new());
                        agent.on_msg(
                            at.into(),
                            &mut after,
                            (*from).into(),
                            message.clone(),
                            &mut out,
                        );
                        assert!(*after == *state && out.is_empty(), "{policy:?}, instance {index}");
                        tried += u32::from(agent.answer(state).is_none());
                    }
                }
            });
        }
        assert!(tried > 1_000, "{policy:?}: only {tried} were tried");
    }
}
