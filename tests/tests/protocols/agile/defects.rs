//! Each repair is needed, whichever others are in force.

use super::tools::{over_fifo, repaired};
use crate::common::{example, named, violated};
use counterexamples::replay::replay;
use counterexamples::shrink::Counterexample;
use engine::{SearchOptions, WalkOptions};
use harness::Case;
use models::agile::{self, Agile, Measure};
use models::{Factory, Repair, Repairs};

fn without(repair: Repair) -> Factory<Agile> {
    Agile::factory(Measure::Dom, Repairs::without([&repair]))
}

#[test]
fn each_small_case_breaks_without_its_own_repair() {
    for (name, repair, property, steps) in [
        ("abt-silent-backtrack", agile::CONFIRM_VALUE, "solution-sound", 11),
        ("agile-nested-backtrack", agile::REMEMBER_OWED, "solution-sound", 13),
        ("agile-one-way-link", agile::TWO_WAY_LINK, "terminates", 24),
    ] {
        let case = over_fifo(&repaired(Measure::Dom), example(name));
        let sound = case.search(SearchOptions::default());
        assert_eq!((sound.stop, violated(&case, &sound)), (None, vec![]), "{name}");
        let case = over_fifo(&without(repair), example(name));
        let outcome = case.search(SearchOptions::default());
        assert_eq!(violated(&case, &outcome), [property], "{name}");
        let schedule = Counterexample::schedule_in(&outcome, named(&case, property)).unwrap();
        let (story, error) = replay(&case, schedule);
        assert_eq!(error, None);
        assert!(story.violation(property).is_some() && schedule.steps.len() >= steps, "{name}");
        let has_prefix_and_loop =
            story.loop_start.is_some_and(|at| 0 < at && at < story.events.len());
        assert_eq!(has_prefix_and_loop, property == "terminates", "{name}");
    }
}

/// The instance is too large to exhaust in a test, so both forms take the same walks.
#[test]
fn an_unanswered_add_link_leads_to_a_livelock() {
    let walks = |case: Case| (0..3_000).map(move |number| case.walk(WalkOptions::new(1, number)));
    let case = over_fifo(&without(agile::COMPARE_COUNTER), example("agile-stale-link"));
    let livelock = walks(case.clone()).find_map(|walk| walk.livelock).unwrap();
    let (story, error) = replay(&case, &livelock);
    assert!(error.is_none() && story.violation("terminates").is_some());
    let case = over_fifo(&repaired(Measure::Dom), example("agile-stale-link"));
    assert!(
        walks(case.clone()).all(|walk| walk.stop.is_none() && violated(&case, &walk).is_empty())
    );
}

/// The catalog's run needs another repair. An erratum must also fail on the printed lines alone.
#[test]
fn the_printed_lines_livelock_until_add_links_compare_counters() {
    let livelocks = |repairs: Repairs| {
        let factory = Agile::factory(Measure::Dom, repairs);
        let case = over_fifo(&factory, example("agile-stale-link-as-printed"));
        (0..20_000).any(|number| case.walk(WalkOptions::new(1, number)).livelock.is_some())
    };
    assert!(livelocks(Repairs::without(agile::REPAIRS)));
    let others = agile::REPAIRS.iter().filter(|&&repair| repair != agile::COMPARE_COUNTER);
    assert!(!livelocks(Repairs::without(others)));
}
