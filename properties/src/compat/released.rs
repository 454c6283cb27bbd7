//! Checks a protocol that was written against the release, which shows itself through the released
//! methods of [`Protocol`] and not through its family's trait.

use super::Mark;
use crate::families::{abtr, afc, agile, mas};
use crate::general::{nogoods, termination};
use crate::monitor::Checks;
use crate::shared::{orders, signatures};
use crate::{Outline, Suite, marks};
use engine::Snapshot;
use models::abtr::allowance::{Allowance, Budgeted};
use models::afc::partial::{Assigning, Partial};
use models::agile::ranked_order::{Ranked, RankedOrder, Ranking};
use models::mas::aggregate::{Aggregating, Claim, Standing, Topic};
use models::{
    AgentId, Answer, Contents, Counters, Factory, Field, Notation, Protocol, Reordering,
    SignedOrder, SpaceBound,
};
use problems::{Literal, Value};
use stateright::actor::{Actor, Id, Out};
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

/// Every released property and mark, each with the number that it had.
pub fn suite<P: Protocol>() -> Suite<Released<P>> {
    let check_answer = |state: &Snapshot<'_, Released<P>>, judge: &crate::Judge<'_>| match state
        .each()
        .any(|(actor, state)| actor.place(state).is_some())
    {
        true => mas::check_detection(state, judge),
        false => termination::check_values(state, judge),
    };
    let suite = Suite::general()
        .with(mas::aggregates_sound())
        .with(termination::every_run_ends().at_quiescence(check_answer))
        .with(nogoods::nogoods_entailed().on_step(mas::check_nogoods).on_step(afc::check_nogoods))
        .with(orders::orders_agree())
        .with(signatures::signatures_unique())
        .with(signatures::signatures_monotone())
        .with(abtr::reorderings_finite())
        .with(agile::termination_values_descend())
        .with(agile::safety_conditions_acyclic())
        .with(afc::forward_consistent())
        .with(afc::single_cpa())
        .with(mas::labels_sound())
        .with(mas::relaxations_cover())
        .with(mas::views_coherent())
        .with(mas::histories_unique())
        .with(mas::histories_monotone())
        .with(mas::labels_centralised())
        .marking(marks::REORDERING, orders::changes_order)
        .reporting(Mark::NUMBERED.map(|mark| marks::Mark::new(mark.name())));
    mas::marking_parts(suite)
}

/// The checks of [`suite`].
pub fn checks<P: Protocol>() -> Arc<Checks<Released<P>>> {
    Arc::new(Checks::of(&suite()))
}

/// The outline of [`suite`], which is the same for every protocol.
pub fn outline() -> &'static Outline {
    static OUTLINE: OnceLock<Outline> = OnceLock::new();
    OUTLINE.get_or_init(|| suite::<models::abt::Abt>().outline())
}

/// The same agents, each in a [`Released`].
pub fn factory<P: Protocol>(inner: &Factory<P>) -> Factory<Released<P>> {
    let (inner, needs) = (inner.clone(), inner.needs());
    Factory::new(move |problem| Released(inner.agent(problem)))
        .needing(needs)
        .rejoining(|agent, life| agent.0.rejoin(life))
}

/// Gives a protocol the trait of every family, from its released methods.
#[derive(Clone)]
pub struct Released<P>(pub(super) P);

impl<P: Protocol> Released<P> {
    fn relay<R>(out: &mut Out<Self>, handler: impl FnOnce(&mut Out<P>) -> R) -> R {
        let mut commands = Out::new();
        let result = handler(&mut commands);
        out.append(&mut commands);
        result
    }
}

impl<P: Protocol> Actor for Released<P> {
    type Msg = P::Msg;
    type State = P::State;
    type Timer = P::Timer;
    type Random = P::Random;
    type Storage = P::Storage;

    fn on_start(&self, id: Id, storage: &Option<P::Storage>, out: &mut Out<Self>) -> P::State {
        Self::relay(out, |out| self.0.on_start(id, storage, out))
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<P::State>,
        from: Id,
        message: P::Msg,
        out: &mut Out<Self>,
    ) {
        Self::relay(out, |out| self.0.on_msg(id, state, from, message, out));
    }

    fn on_timeout(&self, id: Id, state: &mut Cow<P::State>, timer: &P::Timer, out: &mut Out<Self>) {
        Self::relay(out, |out| self.0.on_timeout(id, state, timer, out));
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<P::State>,
        outcome: &P::Random,
        out: &mut Out<Self>,
    ) {
        Self::relay(out, |out| self.0.on_random(id, state, outcome, out));
    }
}

impl<P: Protocol> Protocol for Released<P> {
    fn value(&self, state: &P::State) -> Option<Value> {
        self.0.value(state)
    }

    fn answer<'a>(&self, state: &'a P::State) -> Option<Answer<'a>> {
        self.0.answer(state)
    }

    fn assumed(&self, state: &P::State, other: AgentId) -> Option<Value> {
        self.0.assumed(state, other)
    }

    fn nogoods(&self, state: &P::State, visit: &mut dyn FnMut(&[Literal])) {
        self.0.nogoods(state, visit);
    }

    fn label(message: &P::Msg, notation: Notation<'_>) -> String {
        P::label(message, notation)
    }

    fn tag(message: &P::Msg) -> Option<String> {
        P::tag(message)
    }

    fn contents(message: &P::Msg) -> Contents<'_> {
        P::contents(message)
    }

    fn space_bound(&self, variables: u64, values: u64) -> SpaceBound {
        self.0.space_bound(variables, values)
    }

    fn describe(&self, state: &P::State, notation: Notation<'_>) -> Vec<Field> {
        self.0.describe(state, notation)
    }

    fn state_counters(&self, state: &mut P::State, visit: &mut Counters<'_>) {
        self.0.state_counters(state, visit);
    }

    fn message_counters(message: &mut P::Msg, visit: &mut Counters<'_>) {
        P::message_counters(message, visit);
    }

    fn is_obsolete(&self, state: &P::State, message: &P::Msg) -> bool {
        self.0.is_obsolete(state, message)
    }
}

impl<P: Protocol> Reordering for Released<P> {
    fn signed_order<'a>(&self, state: &'a P::State) -> Option<&'a SignedOrder> {
        self.0.order(state)
    }

    fn ranks_above(&self, state: &P::State, a: AgentId, b: AgentId) -> Option<bool> {
        self.0.precedes(state, a, b)
    }

    fn changes_order(
        &self,
        before: &P::State,
        received: Option<&P::Msg>,
        after: &P::State,
    ) -> bool {
        self.0.reorders(before, received, after)
    }
}

impl<P: Protocol> Budgeted for Released<P> {
    fn reordering_allowance(&self, state: &P::State) -> Option<Allowance> {
        self.0.allowance(state)
    }
}

impl<P: Protocol> Ranked for Released<P> {
    fn ranked_order<'a>(&'a self, state: &'a P::State) -> Option<Ranking<'a>> {
        self.0.ranking(state)
    }

    fn offered_order(message: &P::Msg) -> Option<&RankedOrder> {
        P::contents(message).ranked
    }
}

impl<P: Protocol> Assigning for Released<P> {
    fn partial_assignment(message: &P::Msg) -> Option<Partial<'_>> {
        P::contents(message).partial
    }
}

impl<P: Protocol> Aggregating for Released<P> {
    fn place<'a>(&'a self, state: &'a P::State) -> Option<Standing<'a>> {
        self.0.standing(state)
    }

    fn held(&self, state: &P::State, _: Topic, visit: &mut dyn FnMut(Claim<'_>)) {
        self.0.claims(state, visit);
    }

    fn carried(message: &P::Msg, _: Topic, visit: &mut dyn FnMut(Claim<'_>)) {
        P::message_claims(message, visit);
    }

    fn has_part(message: &P::Msg, kind: &str) -> bool {
        P::carries(message, kind)
    }
}
