//! Rules 5 and 6 coincide for the heuristics in which position k holds counter k, and only for them.

use engine::{Budget, Findings, Network, SearchOptions, Setup, Spec, Step, WalkOptions};
use models::Repairs;
use models::abtr::{Abtr, Heuristic, Rule};
use problems::Instance;
use problems::generate::Family;
use stateright::actor::{Actor, Command, Out};
use std::borrow::Cow;

/// Repeats each step on the same agent under Rule 6, and fails if anything differs.
struct Twins(Vec<Abtr>);

impl Spec<Abtr> for Twins {
    fn check_step(&self, step: &Step<'_, Abtr>, findings: &mut Findings) {
        let (Some(before), Some((from, message))) = (step.before, step.received) else { return };
        let (mut state, mut out) = (Cow::Borrowed(before), Out::new());
        self.0[usize::from(step.id)].on_msg(step.id, &mut state, from, message.clone(), &mut out);
        let sent = out.into_iter().filter_map(|command| match command {
            Command::Send(to, message) => Some((to, message)),
            _ => None,
        });
        if *state != *step.after || !sent.eq(step.sent.iter().cloned()) {
            findings.violate(0, String::new);
        }
    }
}

fn rules_differ(heuristic: Heuristic) -> bool {
    let setup = |instance: Instance| {
        let agents = |rule| {
            let agent = |share| Abtr::new(share, heuristic, rule, Repairs::default());
            instance.split().into_iter().map(agent).collect()
        };
        Setup::new(agents(Rule::Five), Network::Fifo, Twins(agents(Rule::Six)))
    };
    let (small, large) =
        (Family::random(4, 2, 500, 1).unwrap(), Family::random(6, 3, 5_000, 1).unwrap());
    let (mut options, budget) = (SearchOptions::default(), Budget::default());
    (options.max_states, options.livelocks) = (10_000, false);
    let searches =
        (0..small.count()).map(|i| engine::search(&setup(small.instance(i)), options, &budget));
    let walk = |i| engine::walk(&setup(large.instance(i)), WalkOptions::new(1, i), &budget);
    searches.chain((0..large.count()).map(walk)).any(|outcome| outcome.findings.is_violated(0))
}

#[test]
fn the_rules_coincide_unless_the_first_agent_can_move() {
    use Heuristic::*;
    for heuristic in [Db, Wc, Wc1, Wc2, ApproxDb, ApproxAwc2] {
        assert_eq!(rules_differ(heuristic), heuristic.counter_held_at(0) == 0, "{heuristic:?}");
    }
}
