//! Coverage for an instance that was checked by a release which kept none.
//!
//! Doing the work again could take as long as the job did. A few runs in the same scope meet most of
//! what the check met, and whatever they judge has really been judged, so the counts can only be too low.

use super::tally::{Origin, Tally};
use super::{Mode, Plan};
use engine::WalkOptions;
use harness::Case;

const STATES: u64 = 5_000;
const WALKS: u64 = 8;

pub fn recount(plan: &Plan, case: &Case, instance: u64, tally: &mut Tally) {
    tally.coverage.note_recounted(instance);
    if plan.mode != Mode::Random {
        for mut options in [plan.search_options(), plan.fallback_options()] {
            options.max_states = plan.max_states.min(STATES);
            options.max_delays = plan.max_delays.or(options.max_delays);
            options.livelocks = false;
            let outcome = case.search(options);
            tally.add_recount(Origin { walk: None, instance }, &outcome, case.outline());
            if outcome.stop.is_none() {
                return;
            }
        }
    }
    if plan.mode == Mode::Random || tally.too_big.contains(&instance) && plan.mode == Mode::Auto {
        for number in 0..WALKS {
            let mut options = WalkOptions::new(plan.seed, number);
            options.max_steps = plan.max_steps;
            tally.add_recount(
                Origin { walk: Some(number), instance },
                &case.walk(options),
                case.outline(),
            );
        }
    }
}
