//! A real handler call as a structure, in which a clause is true or false.

use super::Setting;
use engine::Step;
use models::{Protocol, agent_at};
use proof::logic::{Moment, Structure};
use proof::{Element, Rows, Sort};
use smallvec::SmallVec;
use stateright::actor::Actor;
use std::sync::Arc;

type State<P> = <P as Actor>::State;
pub(super) type OfMessage<P> = Arc<dyn Fn(&<P as Actor>::Msg, &mut Rows<'_>) + Send + Sync>;

/// How to read one symbol.
#[expect(
    clippy::type_complexity,
    reason = "each is the closure that one method of a contract takes"
)]
pub(super) enum Reading<P: Protocol> {
    /// It occurs only in proofs.
    None,
    Me,
    Sender,
    IsStart,
    Fixed(Box<dyn Fn(&Setting, &[Element<'_>]) -> Element<'static> + Send + Sync>),
    FixedTable(Box<dyn Fn(&Setting, &[Element<'_>], &mut Rows<'_>) + Send + Sync>),
    State(Box<dyn for<'a> Fn(&'a P, &'a State<P>, &[Element<'_>]) -> Element<'a> + Send + Sync>),
    StateTable(Box<dyn Fn(&P, &State<P>, &mut Rows<'_>) + Send + Sync>),
    Witness(Box<dyn for<'a> Fn(&Step<'a, P>) -> Element<'a> + Send + Sync>),
    WitnessTable(Box<dyn Fn(&Step<'_, P>, &Setting, &mut Rows<'_>) + Send + Sync>),
    Sent(OfMessage<P>),
    Received(OfMessage<P>),
}

pub(super) struct Call<'a, P: Protocol> {
    readings: &'a [Reading<P>],
    setting: &'a Setting,
    step: Step<'a, P>,
    before: &'a State<P>,
    is_start: bool,
}

impl<'a, P: Protocol> Call<'a, P> {
    pub fn new(
        readings: &'a [Reading<P>],
        setting: &'a Setting,
        real: &Step<'a, P>,
        before: &'a State<P>,
    ) -> Self {
        let mut step = Step::of(real.actor, real.id, real.after, real.sent);
        (step.before, step.received) = (Some(before), real.received);
        Self { readings, setting, step, before, is_start: real.before.is_none() }
    }

    fn state(&self, moment: Moment) -> &'a State<P> {
        if moment == Moment::Before { self.before } else { self.step.after }
    }
}

/// A theory has been vetted, so each state is that of the agent that is called, and each sort is the agents'.
impl<'a, P: Protocol> Structure<'a> for Call<'a, P> {
    fn apply(&self, symbol: usize, moment: Moment, arguments: &[Element<'_>]) -> Element<'a> {
        let step = &self.step;
        match &self.readings[symbol] {
            Reading::Me => agent_at(step.id).into(),
            Reading::Sender => agent_at(step.received.map_or(step.id, |(from, _)| from)).into(),
            Reading::IsStart => self.is_start.into(),
            Reading::Fixed(read) => read(self.setting, arguments),
            Reading::State(read) => read(step.actor, self.state(moment), &arguments[1..]),
            Reading::Witness(read) => read(step),
            _ => unreachable!("a call gives this function no meaning"),
        }
    }

    fn rows(&self, table: usize, moment: Moment, inputs: &[Element<'_>], visit: &mut Rows<'_>) {
        let step = &self.step;
        match &self.readings[table] {
            Reading::FixedTable(read) => read(self.setting, inputs, visit),
            Reading::StateTable(read) => read(step.actor, self.state(moment), visit),
            Reading::WitnessTable(read) => read(step, self.setting, visit),
            Reading::Received(read) => {
                step.received.into_iter().for_each(|(_, message)| read(message, visit))
            }
            Reading::Sent(read) => {
                for (to, message) in step.sent {
                    read(message, &mut |fields| {
                        let mut row = SmallVec::<[Element<'_>; 4]>::new();
                        row.push(agent_at(*to).into());
                        fields.iter().for_each(|&field| row.push(field));
                        visit(&row);
                    });
                }
            }
            _ => unreachable!("a call gives this table no meaning"),
        }
    }

    fn elements(&self, _: Sort, visit: &mut Rows<'_>) {
        self.setting.instance().ids().for_each(|agent| visit(&[agent.into()]));
    }
}
