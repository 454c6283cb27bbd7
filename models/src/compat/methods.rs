//! The released methods of [`Protocol`] that only some families need.
//!
//! A protocol from outside overrides them as it did. For one of ours, each asks the trait that has
//! replaced it, so a wrapper that passes the call on still gets its answer.

use crate::abtr::allowance::{Allowance, Budgeted};
use crate::agile::ranked_order::{Ranked, Ranking};
use crate::mas::aggregate::{Aggregating, Claim, Standing, Topic};
use crate::{AgentId, Protocol, Reordering, SignedOrder};
use crate::{abtr::Abtr, afc::Afc, agile::Agile, awc::Awc, mas::Mas, poab::Poab, retro::Retro};
use std::any::{Any, TypeId};

/// Adds the released methods to the declaration of [`Protocol`].
macro_rules! released_methods {
    () => {
        #[doc(hidden)]
        fn claims(&self, state: &Self::State, visit: &mut dyn FnMut($crate::aggregate::Claim<'_>)) {
            $crate::compat::methods::claims(self, state, visit);
        }

        #[doc(hidden)]
        fn message_claims(
            message: &Self::Msg,
            visit: &mut dyn FnMut($crate::aggregate::Claim<'_>),
        ) {
            $crate::compat::methods::message_claims::<Self>(message, visit);
        }

        #[doc(hidden)]
        fn standing<'a>(
            &'a self,
            state: &'a Self::State,
        ) -> Option<$crate::aggregate::Standing<'a>> {
            $crate::compat::methods::standing(self, state)
        }

        #[doc(hidden)]
        fn carries(message: &Self::Msg, kind: &str) -> bool {
            $crate::compat::methods::carries::<Self>(message, kind)
        }

        #[doc(hidden)]
        fn rejoin(&self, life: u64) -> Option<Self::Storage> {
            $crate::compat::methods::rejoin(self, life)
        }

        #[doc(hidden)]
        fn order<'a>(&self, state: &'a Self::State) -> Option<&'a $crate::SignedOrder> {
            $crate::compat::methods::order(self, state)
        }

        #[doc(hidden)]
        fn ranking<'a>(
            &'a self,
            state: &'a Self::State,
        ) -> Option<$crate::ranked_order::Ranking<'a>> {
            $crate::compat::methods::ranking(self, state)
        }

        #[doc(hidden)]
        fn precedes(
            &self,
            state: &Self::State,
            a: $crate::AgentId,
            b: $crate::AgentId,
        ) -> Option<bool> {
            $crate::compat::methods::precedes(self, state, a, b)
        }

        #[doc(hidden)]
        fn reorders(
            &self,
            before: &Self::State,
            received: Option<&Self::Msg>,
            after: &Self::State,
        ) -> bool {
            $crate::compat::methods::reorders(self, before, received, after)
        }

        #[doc(hidden)]
        fn allowance(&self, state: &Self::State) -> Option<$crate::allowance::Allowance> {
            $crate::compat::methods::allowance(self, state)
        }
    };
}

pub(crate) use released_methods;

fn cast<T: Any>(data: &dyn Any) -> Option<&T> {
    data.downcast_ref()
}

/// The message, if `P` is MAS. A wrapper may share its type of message, and has to say so itself.
fn of_mas<P: Protocol>(message: &P::Msg) -> Option<&crate::mas::Message> {
    cast(message).filter(|_| TypeId::of::<P>() == TypeId::of::<Mas>())
}

pub fn claims<P: Protocol>(agent: &P, state: &P::State, visit: &mut dyn FnMut(Claim<'_>)) {
    if let Some((mas, state)) = cast::<Mas>(agent).zip(cast(state)) {
        mas.held(state, Topic::Any, visit);
    }
}

pub fn message_claims<P: Protocol>(message: &P::Msg, visit: &mut dyn FnMut(Claim<'_>)) {
    if let Some(message) = of_mas::<P>(message) {
        Mas::carried(message, Topic::Any, visit);
    }
}

pub fn standing<'a, P: Protocol>(agent: &'a P, state: &'a P::State) -> Option<Standing<'a>> {
    cast::<Mas>(agent)?.place(cast(state)?)
}

pub fn carries<P: Protocol>(message: &P::Msg, kind: &str) -> bool {
    of_mas::<P>(message)
        .map_or_else(|| P::contents(message).kind == kind, |m| Mas::has_part(m, kind))
}

pub fn rejoin<P: Protocol>(agent: &P, life: u64) -> Option<P::Storage> {
    cast(&cast::<Mas>(agent)?.empty_backup(life)?).cloned()
}

pub fn order<'a, P: Protocol>(agent: &P, state: &'a P::State) -> Option<&'a SignedOrder> {
    fn of<'a, R: Reordering>(agent: &dyn Any, state: &'a dyn Any) -> Option<&'a SignedOrder> {
        cast::<R>(agent)?.signed_order(cast(state)?)
    }
    of::<Abtr>(agent, state)
        .or_else(|| of::<Retro>(agent, state))
        .or_else(|| of::<Mas>(agent, state))
}

pub fn ranking<'a, P: Protocol>(agent: &'a P, state: &'a P::State) -> Option<Ranking<'a>> {
    cast::<Agile>(agent)?.ranked_order(cast(state)?)
}

pub fn precedes<P: Protocol>(agent: &P, state: &P::State, a: AgentId, b: AgentId) -> Option<bool> {
    fn of<R: Reordering>(agent: &dyn Any, state: &dyn Any, a: AgentId, b: AgentId) -> Option<bool> {
        cast::<R>(agent)?.ranks_above(cast(state)?, a, b)
    }
    (of::<Agile>(agent, state, a, b))
        .or_else(|| of::<Awc>(agent, state, a, b))
        .or_else(|| of::<Poab>(agent, state, a, b))
        .or_else(|| Some(agent.order(state)?.order.precedes(a, b)))
}

pub fn reorders<P: Protocol>(
    agent: &P,
    before: &P::State,
    received: Option<&P::Msg>,
    after: &P::State,
) -> bool {
    fn of<R: Reordering>(
        agent: &dyn Any,
        states: [&dyn Any; 2],
        received: Option<&dyn Any>,
    ) -> Option<bool> {
        let (before, after) = (cast(states[0])?, cast(states[1])?);
        Some(cast::<R>(agent)?.changes_order(before, received.and_then(cast), after))
    }
    let received = received.map(|message| message as &dyn Any);
    [of::<Afc>, of::<Awc>, of::<Poab>]
        .iter()
        .any(|of| of(agent, [before, after], received) == Some(true))
}

pub fn allowance<P: Protocol>(agent: &P, state: &P::State) -> Option<Allowance> {
    cast::<Abtr>(agent)?.reordering_allowance(cast(state)?)
}
