use checker::models::abtr::{Event, Reorderer};
use checker::models::{AgentId, Order};

/// An agent that gets a nogood moves to the very end.
#[derive(Debug)]
struct ToTheBack;

impl Reorderer for ToTheBack {
    fn counter_held_at(&self, position: usize) -> usize {
        position
    }

    fn reorder(&self, event: Event, order: &Order, agent: AgentId) -> Option<Order> {
        let last = order.agents().len() - 1;
        matches!(event, Event::Nogood(_)).then(|| order.moving(order.position(agent), last))
    }
}

fn main() -> std::process::ExitCode {
    checker::main_with([checker::Plugin::abtr("abtr-back", "to the very end", ToTheBack)])
}
