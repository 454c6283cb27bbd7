//! From the clauses to `solution-sound`. Each invariant holds until an agent stops.

use super::{Priority, Views};
use crate::contract::{Symbol, Term, Theory};
use crate::contracts::csp::{AGENT, LITERALS};

impl Views {
    pub(super) fn conclude(&self, theory: &mut Theory, priority: &dyn Priority) {
        self.assume(theory);
        let checked = &self.checked(theory, priority);
        let (has_values, has_no_clash) =
            (self.has_values(theory), self.has_no_clash(theory, priority, checked));
        let (will_know, silence) = (self.will_know(theory, priority, checked), theory.silence());
        let mut invariant = |name, words, formula, uses: &[&[&'static str]]| {
            let formula = self.all_running().implies(formula);
            theory.invariant(name, words, formula).using(&["stay-stopped"]).using(&uses.concat());
        };
        invariant(
            "agents-have-values",
            "Each agent that has started has a value of its domain, and none reports a solution.",
            has_values,
            &[&["take-a-value"]],
        );
        invariant(
            "assignments-are-real",
            "No view or message has a counter that its owner has not reached, or a wrong value with its current one.",
            self.has_real_assignments(),
            &[
                &["counts-are-ordered", "count-upwards", "quote-truly"],
                &["changes-are-listed", "believe-what-is-told"],
            ],
        );
        invariant(
            "values-suit-checked-views",
            "No agent's value breaks a constraint with higher agents whose values it has checked.",
            has_no_clash,
            &[&["clashes-are-listed", "counts-are-ordered", "count-upwards", "suit-the-view"]],
        );
        invariant(
            "neighbours-will-know",
            "Each lower neighbour of an agent that knows its place has checked that agent's current value, or an \
             ok? with that value or a nogood against it is in flight between them.",
            will_know,
            &[
                &["counts-are-ordered", "assignments-are-real", "count-upwards", "keep-the-newest"],
                &[
                    "changes-are-listed",
                    "announce-values",
                    "forget-with-a-nogood",
                    "answer-nogoods",
                ],
                priority.lemmas(),
            ],
        );

        let is_idle = Term::for_all([AGENT], |[a]| !self.waiting.of([a]));
        let reports = Term::exists([AGENT], |[a]| self.reports.of([a]));
        let theorem = !reports & (silence & is_idle).implies(self.csp.is_solution(&self.value));
        theory
            .theorem(
                "solution-sound",
                "If no message is in flight, and no agent has stopped or waits to check its view, the agents' \
                 values satisfy every constraint.",
                self.all_running().implies(theorem),
            )
            .using(&["counts-are-ordered", "constraints-link-agents", "agents-have-values", "assignments-are-real"])
            .using(&["values-suit-checked-views", "neighbours-will-know"])
            .using(priority.at_silence());
    }

    fn assume(&self, theory: &mut Theory) {
        let (has, forbidden, me) = (&self.csp.has, &self.csp.forbidden, &Term::me());
        theory.axiom(
            "constraints-link-agents",
            "Any two agents of a forbidden tuple are neighbours.",
            Term::for_all([LITERALS], |[tuple]| {
                let links =
                    |a: &Term| has.each([tuple], |[b, _]| a.equals(b) | self.neighbour.of([a, b]));
                forbidden.of([tuple]).implies(has.each([tuple], |[a, _]| links(a)))
            }),
        );
        let is_kept = |a: &Term| {
            let is_same = |entry: &Symbol| entry.of([me, a]).equals(&entry.after().of([me, a]));
            is_same(&self.seen) & is_same(&self.holds) & is_same(&self.believed)
        };
        theory.axiom(
            "changes-are-listed",
            "The agents that a call touches include each whose entry in the view changes, and the sender of an ok?.",
            Term::for_all([AGENT], |[a]| self.touched.of([a]) | is_kept(a))
                & self.ok.received.each_row(&[], |_| self.touched.of([&Term::sender()])),
        );
        theory.axiom(
            "clashes-are-listed",
            "The clashes of a call are all the forbidden tuples that the agent's value and view make up.",
            Term::for_all([LITERALS], |[tuple]| {
                self.is_clash(me, tuple, |_| Term::truth(true)).after().implies(self.clash.of([tuple]))
            }),
        );
    }

    /// That the tuple is forbidden, and consists of the value of `b` and of such beliefs of `b`.
    fn is_clash(&self, b: &Term, tuple: &Term, is_such: impl FnOnce(&Term) -> Term) -> Term {
        let (has, value) = (&self.csp.has, &self.value.of([b]));
        let is_believed = |[a, v]: [&Term; 2]| {
            let of_another =
                self.holds.of([b, a]) & self.believed.of([b, a]).equals(v) & is_such(a);
            a.equals(b).if_else(v.equals(value), of_another)
        };
        self.csp.forbidden.of([tuple]) & has.of([tuple, b, value]) & has.each([tuple], is_believed)
    }

    /// Whether an agent's last check of its view took in what it now believes of another. A nogood may bring a
    /// belief, and an order may make one matter, with no check.
    fn checked(&self, theory: &mut Theory, priority: &dyn Priority) -> Symbol {
        let me = &Term::me();
        let next = |checked: &Symbol, [b, a]: [&Term; 2]| {
            let (believed, was_higher) = (self.believed.of([me, a]), priority.precedes(me, a, me));
            let is_lower = !was_higher.after();
            let stays = checked.of([me, a])
                & self.holds.of([me, a])
                & believed.equals(&believed.after())
                & (was_higher | is_lower.clone());
            let now = self.must_check(priority).if_else(priority.came_before(a) | is_lower, stays);
            b.equals(me).if_else(now, checked.of([b, a]))
        };
        theory.ghost("checked", [AGENT; 2], |_| Term::truth(false), next)
    }

    fn has_values(&self, theory: &Theory) -> Term {
        Term::for_all([AGENT], |[a]| {
            !self.reports.of([a])
                & theory.started(a).implies(self.csp.domain.of([a, &self.value.of([a])]))
        })
    }

    fn has_real_assignments(&self) -> Term {
        let is_real = |a: &Term, count: &Term, value: &Term| {
            let own = &self.count.of([a]);
            self.counts.below(count, own) | (count.equals(own) & value.equals(&self.value.of([a])))
        };
        let in_views = Term::for_all([AGENT; 2], |[b, a]| {
            let seen = &self.seen.of([b, a]);
            self.counts.at_most(seen, &self.count.of([a]))
                & self.holds.of([b, a]).implies(is_real(a, seen, &self.believed.of([b, a])))
        });
        in_views & self.quote.in_flight.each([], |[_, a, count, value]| is_real(a, count, value))
    }

    fn has_no_clash(&self, theory: &Theory, priority: &dyn Priority, checked: &Symbol) -> Term {
        Term::for_all([AGENT, LITERALS], |[b, tuple]| {
            let is_clash =
                self.is_clash(b, tuple, |a| checked.of([b, a]) & priority.precedes(b, a, b));
            (theory.started(b) & !self.waiting.of([b])).implies(!is_clash)
        })
    }

    fn will_know(&self, theory: &Theory, priority: &dyn Priority, checked: &Symbol) -> Term {
        Term::for_all([AGENT; 2], |[a, b]| {
            let (count, value) = (&self.count.of([a]), &self.value.of([a]));
            let is_current = |tag: &[Term]| {
                tag.first().map_or(Term::truth(true), |tag| priority.is_current(tag, a))
            };
            let knows = self.holds.of([b, a])
                & self.seen.of([b, a]).equals(count)
                & checked.of([b, a])
                & priority.knows_place(b, a);
            let is_due = theory.started(a)
                & self.neighbour.of([a, b])
                & !a.equals(b)
                & self.informs(priority, a, b)
                & priority.knows_place(a, a);
            is_due.implies(
                knows
                    | self.ok.in_channel.some_row(&[a, b, count], is_current)
                    | self.objection.in_channel.some_row(&[b, a, value], is_current),
            )
        })
    }
}
