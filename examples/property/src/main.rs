//! ABT with one more property. Change it or add your own, and run:
//!
//! ```text
//! cargo run -p property -- my-abt --agents 3
//! ```

use checker::models::abt;
use checker::prelude::*;
use checker::properties::families;

/// A property has a name, a sentence that says when it holds, and one that says when it could fail.
///
/// `on_step` sees each call of a handler. Its `step` has the agent's `id`, its state `after` the call and the
/// messages that it `sent`. The state `before` and the message `received` are `None` at the start. `Protocol`
/// reads a state, as in `step.actor.value(step.after)`. `on_state` and `at_quiescence` see all agents at once.
fn nogoods_go_up<P: Protocol>() -> PropertyOf<P> {
    let property =
        PropertyOf::new("nogoods-go-up", "a nogood goes to a higher agent", "one is sent");
    property.on_step(|step: &Step<'_, P>, judge| {
        for (to, _) in step.sent.iter().filter(|(_, sent)| P::contents(sent).kind == "nogood") {
            judge.require(*to < step.id, || format!("A nogood goes to {}.", judge.agent(*to)));
        }
    })
}

fn main() -> std::process::ExitCode {
    let suite = families::abt::suite().with(nogoods_go_up());
    main_with([Plugin::define("my-abt", "ABT with one more property", abt::definition(), suite)])
}

/// Test a property on a protocol that breaks it, too. AWC sends a nogood to every agent in it.
#[test]
#[should_panic(expected = "violates nogoods-go-up")]
fn awc_violates_it() {
    let suite = Suite::general().with(nogoods_go_up());
    Plugin::define("my-awc", "AWC", checker::models::awc::definition(), suite)
        .assert_holds("--agents 3 --instances 50 --property nogoods-go-up");
}
