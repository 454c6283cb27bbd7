//! `signatures-unique` and `signatures-monotone`, from ABTR's Rules 6, 7 and 9.
//!
//! An order **outbids** another at counter k if their signatures agree before k and its counter k is higher.
//! Only the holder of counter k can outbid an order there, and it then goes by the result. So it cannot do so
//! twice, and each signature is new when it is proposed.

use super::csp::{AGENT, BOOL};
use super::orders::{ORDER, Orders};
use super::scale::Scale;
use super::views::Views;
use crate::contract::{Contract, Element, Sort, Symbol, Term, Theory};
use engine::Step;
use itertools::Itertools;
use models::{AgentId, Order, Reordering, SignedOrder};

/// A position in an order, or the reordering counter of the same number.
const POSITION: Sort = Sort::new("position");

/// What is true of signatures and orders, whatever the agents do.
const AXIOMS: [&str; 2] = ["strength-is-ordered", "signatures-are-lexicographic"];

/// What relates one counter to another.
pub const PREFIXES: [&str; 2] = ["positions-are-ordered", "signatures-have-prefixes"];

pub struct Signatures {
    pub orders: Orders,
    positions: Scale,
    /// Of an agent in an order.
    pub position: Symbol,
    /// Whether one signature is no stronger than another, as far as a counter and including it.
    no_stronger_through: Symbol,
    /// Whether two agree on all counters before one.
    agree_before: Symbol,
    /// Whether two orders have the same agents before a position, and as far as it and including it.
    same_before: Symbol,
    same_through: Symbol,
    /// Whether an agent holds a counter under an order.
    holds: Symbol,
    /// The stronger of the order that the call knew and the one that it receives.
    pub adopted: Term,
    /// The order that it then proposes, or else the adopted one.
    proposal: Term,
    /// The first counter in which those two differ.
    counter: Term,
}

pub fn known<'a, P: Reordering>(agent: &'a P, state: &'a P::State) -> &'a SignedOrder {
    agent.signed_order(state).expect("an agent that keeps ABTR's contract has a signed order")
}

fn adopted<'a, P: Reordering>(step: &Step<'a, P>) -> &'a SignedOrder {
    let before = step.before.unwrap_or(step.after);
    let (own, is_running) = (known(step.actor, before), step.actor.answer(before).is_none());
    let received = step.received.and_then(|(_, message)| P::contents(message).order);
    received.filter(|received| is_running && received.signature > own.signature).unwrap_or(own)
}

/// A part of an order, as on a nogood, is no proposal.
fn proposal<'a, P: Reordering>(step: &Step<'a, P>) -> &'a SignedOrder {
    let (adopted, end) = (adopted(step), known(step.actor, step.after));
    let mut orders =
        [end].into_iter().chain(step.sent.iter().filter_map(|(_, m)| P::contents(m).order));
    let is_new = |order: &&SignedOrder| {
        !std::ptr::eq(*order, adopted)
            && *order != adopted
            && order.order.agents().len() == end.order.agents().len()
    };
    orders.find(is_new).unwrap_or(adopted)
}

fn first_counters(order: Element<'_>, count: u64) -> &[u32] {
    let counters = order.object::<SignedOrder>().signature.counters();
    &counters[..counters.len().min(count as usize)]
}

fn first_agents(order: Element<'_>, count: u64) -> &[AgentId] {
    let agents = order.object::<SignedOrder>().order.agents();
    &agents[..agents.len().min(count as usize)]
}

/// That a relation between orders is an equivalence at each position.
fn is_equivalence(same: &Symbol) -> Term {
    Term::for_all([POSITION, ORDER], |[k, s]| same.of([k, s, s]))
        & Term::for_all([POSITION, ORDER, ORDER, ORDER], |[k, s, t, u]| {
            (same.of([k, s, t]) & same.of([k, s, u])).implies(same.of([k, t, u]))
        })
}

impl Signatures {
    pub fn new<P: Reordering>(
        contract: &mut Contract<P>,
        orders: Orders,
        holder: impl Fn(&Order, usize) -> Option<AgentId> + Send + Sync + 'static,
    ) -> Self {
        let pair = [POSITION, ORDER, ORDER];
        Self {
            orders,
            positions: Scale::new(
                contract,
                (POSITION, "no-later"),
                ("positions-are-ordered", "Positions are totally ordered."),
            ),
            position: contract.fixed("position", &[ORDER, AGENT], POSITION, |_, x| {
                x[0].object::<SignedOrder>().order.position(x[1].agent()).into()
            }),
            no_stronger_through: contract.fixed("no-stronger-through", &pair, BOOL, |_, x| {
                (first_counters(x[1], x[0].number() + 1) <= first_counters(x[2], x[0].number() + 1))
                    .into()
            }),
            agree_before: contract.fixed("agree-before", &pair, BOOL, |_, x| {
                (first_counters(x[1], x[0].number()) == first_counters(x[2], x[0].number())).into()
            }),
            same_before: contract.fixed("same-agents-before", &pair, BOOL, |_, x| {
                (first_agents(x[1], x[0].number()) == first_agents(x[2], x[0].number())).into()
            }),
            same_through: contract.fixed("same-agents-through", &pair, BOOL, |_, x| {
                (first_agents(x[1], x[0].number() + 1) == first_agents(x[2], x[0].number() + 1))
                    .into()
            }),
            // The later agents are sorted first, so that the axiom holds whatever `holder` does.
            holds: contract.fixed("holds-counter", &[ORDER, POSITION, AGENT], BOOL, move |_, x| {
                let (agents, counter) =
                    (x[0].object::<SignedOrder>().order.agents(), x[1].number() as usize);
                let (first, later) = agents.split_at(agents.len().min(counter + 1));
                let order = first.iter().chain(later.iter().sorted()).copied().collect_vec().into();
                (holder(&order, counter) == Some(x[2].agent())).into()
            }),
            adopted: contract
                .witness("adopted", ORDER, |step| Element::Object(adopted(step)))
                .of([]),
            proposal: contract
                .witness("proposal", ORDER, |step| Element::Object(proposal(step)))
                .of([]),
            counter: contract
                .witness("counter", POSITION, |step| {
                    proposal(step)
                        .signature
                        .first_difference(&adopted(step).signature)
                        .unwrap_or(0)
                        .into()
                })
                .of([]),
        }
    }

    /// That two signatures agree on the counters up to this one, and on this one.
    pub fn agree_through(&self, k: &Term, s: &Term, t: &Term) -> Term {
        self.no_stronger_through.of([k, s, t]) & self.no_stronger_through.of([k, t, s])
    }

    fn outbids(&self, k: &Term, new: &Term, old: &Term) -> Term {
        self.agree_before.of([k, old, new]) & !self.no_stronger_through.of([k, new, old])
    }

    pub fn prove(&self, theory: &mut Theory, views: &Views) {
        self.assume(theory);
        self.demand(theory, views);
        self.conclude(theory, views);
    }

    /// No quantifier is nested in another, as z3 then finds its instances far sooner.
    fn assume(&self, theory: &mut Theory) {
        let Self { positions, position, orders: orders @ Orders { whole, .. }, .. } = self;
        let through = |k: &Term, s: &Term, t: &Term| self.no_stronger_through.of([k, s, t]);
        let before = |k: &Term, s: &Term, t: &Term| self.agree_before.of([k, s, t]);
        let same = |k: &Term, s: &Term, t: &Term| self.same_through.of([k, s, t]);
        let (pair, two_positions) = ([POSITION, ORDER, ORDER], [POSITION, POSITION, ORDER, ORDER]);
        theory.axiom(
            "signatures-are-lexicographic",
            "Signatures are compared counter by counter, and the first difference decides.",
            Term::for_all(pair, |[k, s, t]| through(k, s, t) | through(k, t, s))
                & Term::for_all([POSITION, ORDER, ORDER, ORDER], |[k, s, t, u]| {
                    (through(k, s, t) & through(k, t, u)).implies(through(k, s, u))
                })
                & Term::for_all(pair, |[k, s, t]| {
                    orders.no_stronger(s, t).implies(through(k, s, t))
                }),
        );
        theory.axiom(
            "signatures-have-prefixes",
            "What holds of the first counters of two signatures holds of fewer of them too.",
            is_equivalence(&self.agree_before)
                & Term::for_all(two_positions, |[j, k, s, t]| {
                    (positions.at_most(j, k) & through(k, s, t)).implies(through(j, s, t))
                })
                & Term::for_all(two_positions, |[j, k, s, t]| {
                    (positions.at_most(j, k) & self.agree_through(k, s, t)).implies(before(j, s, t))
                })
                & Term::for_all(two_positions, |[j, k, s, t]| {
                    (positions.below(j, k) & before(k, s, t)).implies(self.agree_through(j, s, t))
                }),
        );
        theory.axiom(
            "orders-have-prefixes",
            "To have the same first agents is an equivalence, and orders that have so many have fewer too.",
            is_equivalence(&self.same_through)
                & Term::for_all(two_positions, |[j, k, s, t]| {
                    (positions.below(j, k) & self.same_before.of([k, s, t])).implies(same(j, s, t))
                }),
        );
        let reaches = |s: &Term, t: &Term, a: &Term| {
            whole.of([s]) & whole.of([t]) & same(&position.of([s, a]), s, t)
        };
        let agree = |s: &Term, t: &Term, a: &Term, b: &Term| {
            orders.precedes(s, a, b).equals(&orders.precedes(t, a, b))
        };
        theory.axiom(
            "prefixes-fix-positions",
            "If two orders of all the agents are the same as far as an agent, it has the same position in both, and \
             the same agents before and after it.",
            Term::for_all([ORDER, ORDER, AGENT], |[s, t, a]| reaches(s, t, a).implies(position.of([s, a]).equals(&position.of([t, a]))))
                & Term::for_all([ORDER, ORDER, AGENT, AGENT], |[s, t, a, b]| {
                    reaches(s, t, a).implies(agree(s, t, a, b) & agree(s, t, b, a))
                }),
        );
        theory.axiom(
            "counters-have-one-holder",
            "Under an order, counter k has at most one holder, which depends only on the first k+1 agents.",
            Term::for_all([POSITION, ORDER, ORDER, AGENT, AGENT], |[k, s, t, a, b]| {
                (whole.of([s]) & whole.of([t]) & same(k, s, t) & self.holds.of([s, k, a]))
                    .implies(self.holds.of([t, k, b]).equals(&b.equals(a)))
            }),
        );
    }

    fn demand(&self, theory: &mut Theory, views: &Views) {
        let Self {
            orders: orders @ Orders { message, whole, .. },
            positions,
            position,
            adopted,
            proposal,
            counter,
            ..
        } = self;
        let ([start, end], me) = (&orders.of_the_call(), &Term::me());
        let proposes = || !proposal.equals(adopted);
        let is_heeded = |order: &Term| order.equals(adopted) | orders.no_stronger(order, adopted);
        theory.clause(
            "adopt-the-strongest",
            "An agent goes by the strongest of the order that it knew, the one that it receives, and the one that \
             it then proposes.",
            (adopted.equals(start) | (message.received.of([adopted]) & !orders.no_stronger(adopted, start)))
                & views.was_running().implies(message.received.each([], |[order]| is_heeded(order)) & views.received_tag(is_heeded))
                & end.equals(&orders.no_stronger(proposal, adopted).if_else(adopted.clone(), proposal.clone())),
        );
        theory.clause(
            "raise-own-counter",
            "A proposal raises a counter that its proposer holds above that counter's value in the adopted \
             signature, and keeps the counters before it.",
            proposes().implies(self.holds.of([adopted, counter, me]) & self.outbids(counter, proposal, adopted)),
        );
        theory.clause(
            "keep-first-agents",
            "A proposal with counter k keeps the first k agents in place.",
            proposes().implies(self.same_before.of([counter, adopted, proposal])),
        );
        theory.clause(
            "send-whole-orders",
            "Each order that an agent sends is the one that it has adopted or the one that it proposes, and lists \
             every agent.",
            message.sent.each([], |[_, order]| order.equals(adopted) | order.equals(proposal))
                & proposes().implies(whole.of([proposal])),
        );
        theory.clause(
            "spread-proposals",
            "An agent sends its proposal to every agent that it may move.",
            (!end.equals(adopted) & views.is_running()).implies(Term::for_all([AGENT], |[b]| {
                (!b.equals(me) & positions.at_most(counter, &position.of([end, b])))
                    .implies(message.sent.of([b, end]))
            })),
        );
    }

    fn conclude(&self, theory: &mut Theory, views: &Views) {
        let orders @ Orders { known, strongest, message, whole, .. } = &self.orders;
        let [start, end] = &orders.of_the_call();
        let proposed = &theory.ghost(
            "proposed",
            [ORDER],
            |[s]| s.equals(start),
            |proposed, [s]| proposed.of([s]) | s.equals(end),
        );
        let exists = |s: &Term| {
            Term::exists([AGENT], |[a]| known.of([a]).equals(s) | message.in_flight.of([a, s]))
        };
        let rules = [&AXIOMS[..], &["one-first-order", "adopt-the-strongest", "raise-own-counter"]]
            .concat();
        theory
            .invariant(
                "orders-were-proposed",
                "Each order that is held or in flight has been proposed. Each of those lists every agent, and none \
                 beats the strongest.",
                proposed.of([strongest])
                    & Term::for_all([AGENT], |[a]| proposed.of([&known.of([a])]))
                    & message.in_flight.each([], |[_, s]| proposed.of([s]))
                    & Term::for_all([ORDER], |[s]| proposed.of([s]).implies(whole.of([s]) & orders.no_stronger(s, strongest))),
            )
            .using(&rules)
            .using(&["send-whole-orders"]);
        let of_any_two = |rule: &dyn Fn(&Term, &Term, &Term) -> Term| {
            Term::for_all([POSITION, ORDER, ORDER], |[k, s, t]| {
                (proposed.of([s]) & proposed.of([t])).implies(rule(k, s, t))
            })
        };
        theory
            .invariant(
                "counters-fix-positions",
                "Two proposed orders whose signatures agree up to counter k have the same first k+1 agents.",
                of_any_two(&|k, s, t| self.agree_through(k, s, t).implies(self.same_through.of([k, s, t]))),
            )
            .using(&rules)
            .using(&PREFIXES)
            .using(&["orders-have-prefixes", "keep-first-agents", "orders-were-proposed", "holders-have-moved-on"]);
        theory
            .invariant(
                "holders-have-moved-on",
                "Once an order has been outbid at a counter, the holder of that counter goes by an order that beats \
                 it there or earlier.",
                of_any_two(&|k, s, t| {
                    let has_moved_on = |a: &Term| !self.no_stronger_through.of([k, &known.of([a]), s]);
                    self.outbids(k, t, s).implies(Term::for_all([AGENT], |[a]| self.holds.of([s, k, a]).implies(has_moved_on(a))))
                }),
            )
            .using(&rules)
            .using(&PREFIXES)
            .using(&["counters-have-one-holder", "orders-were-proposed", "counters-fix-positions"]);
        theory
            .theorem(
                "signatures-unique",
                "Two orders that are held or in flight, and that have one signature, have the same agents in the same positions.",
                Term::for_all([ORDER; 2], |[s, t]| {
                    (exists(s) & exists(t) & orders.no_stronger(s, t) & orders.no_stronger(t, s))
                        .implies(Term::for_all([POSITION], |[k]| self.same_through.of([k, s, t])))
                }),
            )
            .using(&AXIOMS)
            .using(&["orders-were-proposed", "counters-fix-positions"]);

        let words = "No order that an agent has met is stronger than the one that it goes by.";
        theory
            .invariant("agents-keep-the-strongest", words, orders.goes_by_the_strongest_met())
            .using(&rules)
            .using(&["send-whole-orders"]);
        theory
            .theorem(
                "signatures-monotone",
                "An agent's signature never weakens, and each that it proposes is stronger than any that it has ever \
                 held, sent or taken in.",
                orders.progresses(views, |new, old| !orders.no_stronger(new, old)),
            )
            .using(&rules)
            .using(&["send-whole-orders", "agents-keep-the-strongest"]);
    }
}
