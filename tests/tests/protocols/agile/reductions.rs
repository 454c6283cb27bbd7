//! The hints change no verdict, and the forms that are too large to exhaust hold when made small.

use super::tools::driver;
use crate::common::{on, violated};
use engine::{Network, Reductions, SearchOptions};
use models::agile::{self, Agile, Measure, RandomOrders};
use models::{Factory, Repairs};
use problems::generate::Family;
use std::num::NonZeroU32;

/// All six instances, with W = 2 and with random values of 0 or 1.
pub fn small_forms(repairs: Repairs) -> Vec<Factory<Agile>> {
    use Measure::*;
    let measures = [Dom, DomDeg, DomPdeg, DomFdeg, DomWdeg(NonZeroU32::new(2).unwrap())];
    let mut forms = Vec::from(measures.map(|measure| Agile::factory(measure, repairs.clone())));
    forms.push(Agile::factory(RandomOrders { largest: 1 }, repairs));
    forms
}

#[test]
fn verdicts_agree_with_reductions_on_and_off() {
    let families = [3, 4].map(|agents| Family::random(agents, 2, 120, 7).unwrap());
    let (mut compared, mut broken) = (0, 0);
    let repairs = [Repairs::default(), Repairs::without(agile::REPAIRS)];
    for (form, factory) in repairs.into_iter().flat_map(small_forms).enumerate() {
        for index in 0..120 {
            let instance = families[index % 2].instance(index as u64);
            let network = if index % 3 == 0 { Network::Unordered } else { Network::Fifo };
            let case = on(&driver(&factory), instance, network);
            let mut options = SearchOptions::default();
            (options.channel_bound, options.max_states) = (Some(6), 1_500);
            options.reductions = Reductions::NONE;
            let plain = case.search(options);
            if plain.stop.is_none() && plain.cuts == 0 {
                options.reductions = Reductions::ALL;
                let reduced = case.search(options);
                assert_eq!(
                    violated(&case, &reduced),
                    violated(&case, &plain),
                    "form {form}, instance {index}"
                );
                assert!(reduced.states <= plain.states, "form {form}, instance {index}");
                compared += 1;
                broken += usize::from(!violated(&case, &plain).is_empty());
            }
        }
    }
    assert!(compared >= 600 && broken > 0, "{compared} compared, {broken} broken");
}

#[test]
fn small_weights_and_small_random_values_hold_in_every_state() {
    let family = Family::all(3, 2).unwrap();
    for factory in &small_forms(Repairs::default())[4..] {
        for index in (0..family.count()).step_by(67) {
            let case = on(&driver(factory), family.instance(index), Network::Fifo);
            let mut options = SearchOptions::default();
            (options.channel_bound, options.max_states) = (Some(2), 2_000_000);
            let outcome = case.search(options);
            assert_eq!(
                (outcome.stop, violated(&case, &outcome)),
                (None, vec![]),
                "instance {index}"
            );
        }
    }
}
