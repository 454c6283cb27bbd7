//! Rules 5 and 6 coincide for the heuristics in which position k holds counter k, and only for them.

use crate::common::{on, violated};
use built_in::BuiltIn;
use engine::{Network, SearchOptions, WalkOptions};
use harness::Case;
use models::abtr::{Abtr, Heuristic, Rule};
use models::{Factory, Repairs};
use problems::Instance;
use problems::generate::Family;
use properties::{PropertyOf, Suite};
use stateright::actor::{Actor, Command, Out};
use std::borrow::Cow;

const RULES_COINCIDE: &str = "rules-coincide";

/// Repeats each step on the agent's twin, and fails if anything differs.
fn rules_coincide(twins: Vec<Abtr>) -> PropertyOf<Abtr> {
    let property =
        PropertyOf::<Abtr>::new(RULES_COINCIDE, "Rule 6 takes the same steps", "a message arrives");
    property.on_step(move |step, judge| {
        let (Some(before), Some((from, message))) = (step.before, step.received) else { return };
        let (mut state, mut out) = (Cow::Borrowed(before), Out::new());
        twins[usize::from(step.id)].on_msg(step.id, &mut state, from, message.clone(), &mut out);
        let sent = out.into_iter().filter_map(|command| match command {
            Command::Send(to, message) => Some((to, message)),
            _ => None,
        });
        judge.require(*state == *step.after && sent.eq(step.sent.iter().cloned()), String::new);
    })
}

fn rules_differ(heuristic: Heuristic) -> bool {
    let case = |instance: Instance| {
        let factory =
            |rule| Factory::new(move |share| Abtr::new(share, heuristic, rule, Repairs::default()));
        let suite = Suite::general().with(rules_coincide(factory(Rule::Six).agents(&instance)));
        on(&Abtr::driver(factory(Rule::Five), &suite), instance, Network::Fifo)
    };
    let (small, large) =
        (Family::random(4, 2, 500, 1).unwrap(), Family::random(6, 3, 5_000, 1).unwrap());
    let mut options = SearchOptions::default();
    (options.max_states, options.livelocks) = (10_000, false);
    // The hints are for one rule, so the comparison must not rest on them.
    (options.reductions.ranking, options.reductions.obsolete) = (false, false);
    let differs = |case: &Case, outcome| violated(case, &outcome).contains(&RULES_COINCIDE);
    let search = |i| {
        let case = case(small.instance(i));
        differs(&case, case.search(options))
    };
    let walk = |i| {
        let case = case(large.instance(i));
        differs(&case, case.walk(WalkOptions::new(1, i)))
    };
    (0..small.count()).any(search) || (0..large.count()).any(walk)
}

#[test]
fn the_rules_coincide_unless_the_first_agent_can_move() {
    use Heuristic::*;
    for heuristic in [Db, Wc, Wc1, Wc2, ApproxDb, ApproxAwc2] {
        assert_eq!(rules_differ(heuristic), heuristic.counter_held_at(0) == 0, "{heuristic:?}");
    }
}
