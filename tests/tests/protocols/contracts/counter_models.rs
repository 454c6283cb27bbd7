//! Without the clause that Rule 5 breaks, ABTR's proof fails, and says where.

use models::abtr::Heuristic;
use proof::solving::{Limit, Outcome, Solver, counter_model, discharge};
use properties::contracts;
use std::time::Duration;

#[test]
#[ignore = "needs z3"]
fn solvers_show_one_signature_on_two_orders() {
    let mut contract = contracts::compiled::abtr(Heuristic::Db);
    contract.theory().void("raise-own-counter");
    let obligations = contract.theory().obligations();
    let step =
        obligations.iter().find(|one| one.name == "step.counters-fix-positions.other").unwrap();
    let (z3, limit) =
        (Solver::at("z3".as_ref()).unwrap(), || Limit::new(Duration::from_secs(60), &|| false));
    assert_eq!(discharge(step, &z3, limit()), Outcome::Fails);
    let rows = counter_model(step, &z3, limit()).unwrap();
    let facts = |heading| rows.iter().find(|row| row.0 == heading).unwrap().1.join(" ");
    assert!(
        facts("Elements").contains("order2") && facts("Then").contains("proposed(order"),
        "{rows:?}"
    );
}
