#![allow(unused)]

extern crate discsp_problems as problems;

fn main() {
    use discsp_models::agile::{Agile, DeadEnd, Heuristic, Proposal};
    use discsp_models::ranked_order::{Range, RankedOrder, TerminationValue};
    use problems::LocalProblem;

    /// An agent at a dead end moves to the front, up to ten times in all.
    #[derive(Debug)]
    struct JumpTheQueue;

    impl Heuristic for JumpTheQueue {
        fn range(&self, _: &LocalProblem) -> Range {
            Range { length: 1, numerator: 10, denominator: 1 }
        }

        fn initial_value(&self, _: &LocalProblem) -> TerminationValue {
            TerminationValue::from_iter([10])
        }

        fn propose(&self, DeadEnd { problem, current, .. }: &DeadEnd<'_>) -> Proposal {
            let left = current.value.elements()[0].numerator();
            Proposal::Order(RankedOrder {
                order: current.order.moving(current.order.position(problem.variable()), 0),
                value: TerminationValue::from_iter([left.saturating_sub(1)]),
            })
        }
    }

    let factory = Agile::factory(JumpTheQueue, Default::default());
}
