//! What ABTR and AgileABT share: orders that are proposed with a strength, of which the strongest wins.

use super::csp::{AGENT, BOOL};
use super::scale::is_total_preorder;
use super::views::Views;
use crate::contract::{Contract, Element, Messages, Setting, Sort, Symbol, Term, Theory};
use models::agile::ranked_order::RankedOrder;
use models::{Order, Protocol, SignedOrder};
use std::fmt::Display;

/// An order with its signature or its termination value.
pub const ORDER: Sort = Sort::new("order");

pub trait Proposal: Eq + Display + 'static {
    fn order(&self) -> &Order;

    fn is_no_stronger_than(&self, other: &Self) -> bool;
}

impl Proposal for SignedOrder {
    fn order(&self) -> &Order {
        &self.order
    }

    fn is_no_stronger_than(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.signature <= other.signature
    }
}

impl Proposal for RankedOrder {
    fn order(&self) -> &Order {
        &self.order
    }

    fn is_no_stronger_than(&self, other: &Self) -> bool {
        !self.is_stronger_than(other)
    }
}

/// How a family shows its orders.
pub struct Reader<P: Protocol, T, F> {
    pub known: for<'a> fn(&'a P, &'a P::State) -> &'a T,
    pub carried: fn(&P::Msg) -> Option<&T>,
    /// Makes the one that all agents start from.
    pub first: F,
}

pub struct Orders {
    precedes: Symbol,
    /// Whether an order lists each agent once.
    pub whole: Symbol,
    no_stronger: Symbol,
    first: Symbol,
    /// The order that an agent goes by.
    pub known: Symbol,
    /// The order that a message carries.
    pub message: Messages,
    /// The strongest that any agent has gone by.
    pub strongest: Term,
    /// Whether an agent has gone by an order, sent it, or received it before it stopped.
    met: Symbol,
}

impl Orders {
    pub fn new<P: Protocol, T: Proposal>(
        contract: &mut Contract<P>,
        views: &Views,
        Reader { known, carried, first }: Reader<
            P,
            T,
            impl Fn(&Setting) -> T + Send + Sync + 'static,
        >,
    ) -> Self {
        let precedes = contract.fixed("precedes", &[ORDER, AGENT, AGENT], BOOL, |_, x| {
            x[0].object::<T>().order().precedes(x[1].agent(), x[2].agent()).into()
        });
        let whole = contract.fixed("whole", &[ORDER], BOOL, |setting, x| {
            let (order, all) = (x[0].object::<T>().order(), setting.instance().ids());
            let is_listed = |agent| order.agents().get(order.position(agent)) == Some(&agent);
            (order.agents().len() == setting.instance().variables().len()
                && all.into_iter().all(is_listed))
            .into()
        });
        let no_stronger = contract.fixed("no-stronger", &[ORDER; 2], BOOL, |_, x| {
            x[0].object::<T>().is_no_stronger_than(x[1].object()).into()
        });
        let first = contract.fixed("first", &[ORDER], BOOL, move |setting, x| {
            (*x[0].object::<T>() == first(setting)).into()
        });
        let known = contract.state("known", &[], ORDER, move |agent, state, _| {
            Element::Object(known(agent, state))
        });
        let message = contract.message("order", &[ORDER], move |message, visit| {
            carried(message).inspect(|&order| visit(&[Element::Object(order)]));
        });

        let (theory, me) = (contract.theory(), &Term::me());
        let (start, end) = (&known.of([me]), &known.after().of([me]));
        let strongest = theory.ghost(
            "strongest",
            [],
            |_| start.clone(),
            |strongest, _| {
                no_stronger.of([end, &strongest.of([])]).if_else(strongest.of([]), end.clone())
            },
        );
        let met = theory.ghost(
            "met",
            [AGENT, ORDER],
            |[a, s]| known.of([a]).equals(s),
            |met, [a, s]| {
                let is_sent = Term::exists([AGENT], |[b]| message.sent.of([b, s]));
                met.of([a, s])
                    | (a.equals(me)
                        & (s.equals(end)
                            | is_sent
                            | (views.was_running() & message.received.of([s]))))
            },
        );
        let orders = Self {
            precedes,
            whole,
            no_stronger,
            first,
            known,
            message,
            strongest: strongest.of([]),
            met,
        };
        orders.assume(theory, views);
        orders
    }

    fn assume(&self, theory: &mut Theory, views: &Views) {
        let start = &self.known.of([&Term::me()]);
        theory.starts_with(self.first.of([start]) & self.whole.of([start]));
        theory.axiom(
            "one-first-order",
            "There is one order that agents start from.",
            Term::for_all([ORDER; 2], |[s, t]| {
                (self.first.of([s]) & self.first.of([t])).implies(s.equals(t))
            }),
        );
        theory.axiom(
            "strength-is-ordered",
            "Any two orders can be compared by strength, and that comparison is transitive.",
            is_total_preorder(ORDER, &|s, t| self.no_stronger(s, t)),
        );
        theory.axiom(
            "tuples-have-last-agents",
            "In an order of all the agents, one agent of each forbidden tuple comes after all its others.",
            Term::for_all([ORDER], |[s]| {
                self.whole.of([s]).implies(views.has_last_agents(|a, b| self.precedes(s, a, b)))
            }),
        );
    }

    pub fn precedes(&self, order: &Term, a: &Term, b: &Term) -> Term {
        self.precedes.of([order, a, b])
    }

    pub fn no_stronger(&self, s: &Term, t: &Term) -> Term {
        self.no_stronger.of([s, t])
    }

    /// The order that the called agent went by, and the one that it ends with.
    pub fn of_the_call(&self) -> [Term; 2] {
        [self.known.of([&Term::me()]), self.known.after().of([&Term::me()])]
    }

    /// That those two differ.
    pub fn is_new(&self) -> Term {
        let [start, end] = &self.of_the_call();
        !start.equals(end)
    }

    /// That no order which an agent has met is stronger than the one that it goes by.
    pub fn goes_by_the_strongest_met(&self) -> Term {
        Term::for_all([AGENT, ORDER], |[a, s]| {
            self.met.of([a, s]).implies(self.no_stronger(s, &self.known.of([a])))
        })
    }

    /// That the called agent's order does not weaken, and that each order which it newly sends or goes by
    /// `beats` all that it has met.
    pub fn progresses(&self, views: &Views, beats: impl Fn(&Term, &Term) -> Term) -> Term {
        let ([start, end], received) = (&self.of_the_call(), &self.message.received);
        let is_progress = |new: &Term| {
            let has_met = |old: &Term| {
                self.met.of([&Term::me(), old]) | (views.was_running() & received.of([old]))
            };
            (!new.equals(start) & !received.of([new]))
                .implies(Term::for_all([ORDER], |[old]| has_met(old).implies(beats(new, old))))
        };
        self.no_stronger(start, end)
            & is_progress(end)
            & self.message.sent.each([], |[_, new]| is_progress(new))
    }

    /// States `orders-agree`, which follows from these names.
    pub fn agree_at_silence(&self, theory: &mut Theory, views: &Views, uses: &[&'static str]) {
        let agree = Term::for_all([AGENT; 2], |[a, b]| {
            let says = |agent| self.precedes(&self.known.of([agent]), a, b);
            says(a).equals(&says(b))
        });
        let theorem = (views.all_running() & theory.silence()).implies(agree);
        let words = "If no message is in flight and no agent has stopped, any two agents agree on which of them \
                     comes first.";
        theory.theorem("orders-agree", words, theorem).using(uses);
    }
}
