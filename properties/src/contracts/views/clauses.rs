//! What each call must do with its value and its view. None of it binds an agent that has stopped.

use super::{Priority, Views, is_remembered};
use crate::contract::{Term, Theory};
use crate::contracts::csp::AGENT;

impl Views {
    pub(super) fn demand(&self, theory: &mut Theory, priority: &dyn Priority) {
        let (Self { zero, count, seen, holds, .. }, me) = (self, &Term::me());
        theory.starts_with(
            count.of([me]).equals(zero)
                & !self.reports.of([me])
                & Term::for_all([AGENT], |[a]| !holds.of([me, a]) & seen.of([me, a]).equals(zero)),
        );
        theory.clause(
            "stay-stopped",
            "An agent that has stopped stays so.",
            (!self.was_running()).implies(!self.is_running()),
        );
        let mut clause =
            |name, words, rule| theory.clause(name, words, self.is_running().implies(rule));
        clause(
            "take-a-value",
            "An agent has a value of its domain, and reports no solution of its own.",
            (self.csp.domain.of([me, &self.value.of([me])]) & !self.reports.of([me])).after(),
        );
        clause("count-upwards", "A new value gets a higher counter.", self.counts_upwards());
        clause(
            "quote-truly",
            "Each assignment that an agent sends is its own, or one that it held or has just received.",
            self.quotes_truly(),
        );
        clause(
            "keep-the-newest",
            "An agent never goes back to an older counter of another, and takes in that of an ok?.",
            self.keeps_the_newest(),
        );
        clause(
            "believe-what-is-told",
            "Each counter and value in the view was there before, or has just been received.",
            self.believes_what_is_told(),
        );
        clause(
            "suit-the-view",
            "After it takes a value, or gets an ok? that is not old, an agent's value breaks no constraint with \
             the higher agents in its view. It may put that off until a later call.",
            self.suits_the_view(priority),
        );
        clause(
            "announce-values",
            "An agent sends ok? to each lower neighbour when its value or its place is new, or when that \
             neighbour has just become lower. It may put that off until a later call.",
            self.announces(priority),
        );
        clause(
            "forget-with-a-nogood",
            "An agent forgets the value of another only as it sends it a nogood against that value, or because \
             of a new order.",
            self.forgets_with_a_nogood(priority),
        );
        clause(
            "answer-nogoods",
            "An agent answers a lower neighbour's nogood against its current value with ok?. It may put that \
             off until a later call.",
            self.answers_nogoods(priority),
        );
    }

    /// That the called agent held this assignment of `a`, or has just received it.
    fn knew(&self, a: &Term, count: &Term, value: &Term) -> Term {
        let at = [&Term::me(), a];
        (self.holds.of(at) & self.seen.of(at).equals(count) & self.believed.of(at).equals(value))
            | self.quote.received.of([a, count, value])
    }

    /// That the call tells `b` the value that the agent ends with.
    fn tells(&self, priority: &dyn Priority, b: &Term) -> Term {
        let me = &Term::me();
        self.ok
            .sent
            .some_row(&[b, &self.count.after().of([me])], |tag| is_timely(priority, tag, me))
    }

    fn counts_upwards(&self) -> Term {
        let (count, value) = (&self.count.of([&Term::me()]), &self.value.of([&Term::me()]));
        let is_new = !count.equals(&count.after()) | !value.equals(&value.after());
        is_new.implies(self.counts.below(count, &count.after()))
    }

    fn quotes_truly(&self) -> Term {
        let me = &Term::me();
        self.quote.sent.each([], |[_, a, count, value]| {
            let is_own = a.equals(me)
                & self.count.of([me]).equals(count)
                & self.value.of([me]).equals(value);
            is_own.after() | is_own | self.knew(a, count, value)
        })
    }

    fn keeps_the_newest(&self) -> Term {
        let seen = |a: &Term| self.seen.of([&Term::me(), a]);
        self.touched.each([], |[a]| self.counts.at_most(&seen(a), &seen(a).after()))
            & self
                .ok
                .received
                .each_row(&[], |ok| self.counts.at_most(&ok[0], &seen(&Term::sender()).after()))
    }

    fn believes_what_is_told(&self) -> Term {
        self.touched.each([], |[a]| {
            let at = [&Term::me(), a];
            let (seen, believed) = (&self.seen.after().of(at), &self.believed.after().of(at));
            let was_seen = self.seen.of(at).equals(seen)
                | self.quote.received.some([a, seen], |[_]| Term::truth(true));
            self.holds.after().of(at).if_else(self.knew(a, seen, believed), was_seen)
        })
    }

    fn suits_the_view(&self, priority: &dyn Priority) -> Term {
        let me = &Term::me();
        let is_higher = |a: &Term| priority.precedes(me, a, me).after() & priority.came_before(a);
        let is_own =
            |[tuple]: [&Term; 1]| self.csp.has.each([tuple], |[a, _]| a.equals(me) | is_higher(a));
        (self.must_check(priority) & !self.waiting.after().of([me]))
            .implies(!self.clash.some([], is_own))
    }

    fn announces(&self, priority: &dyn Priority) -> Term {
        let me = &Term::me();
        let is_news = self.has_new_value() | !priority.leaves_in_place(None, me);
        let waiting = self.waiting.of([me]);
        let may_owe = self.has_new_value() | priority.has_new_order() | waiting.after() | waiting;
        may_owe.implies(self.neighbour.each([me], |[b]| {
            let informs = self.informs(priority, me, b);
            (informs.after() & (is_news | !informs)).implies(self.tells(priority, b))
        }))
    }

    fn forgets_with_a_nogood(&self, priority: &dyn Priority) -> Term {
        let me = &Term::me();
        self.touched.each([], |[a]| {
            let had = self.holds.of([me, a]) & priority.leaves_in_place(None, a);
            let was_told = a.equals(&Term::sender())
                & self.hears_news(|tag| {
                    tag.map_or(Term::truth(true), |tag| priority.leaves_in_place(Some(tag), a))
                });
            let objects = self.objection.sent.some_row(&[a], |fields| {
                self.knew(a, &self.seen.after().of([me, a]), &fields[0])
                    & is_timely(priority, &fields[1..], a)
            });
            (!self.holds.after().of([me, a])
                & (had | was_told)
                & is_remembered(priority, me, a, me).after())
            .implies(objects)
        })
    }

    fn answers_nogoods(&self, priority: &dyn Priority) -> Term {
        let (me, sender) = (&Term::me(), &Term::sender());
        let is_objection = self
            .objection
            .received
            .some_row(&[&self.value.of([me])], |tag| is_timely(priority, tag, me));
        let informs = self.informs(priority, me, sender);
        (is_objection & self.neighbour.of([me, sender]) & (informs.after() | informs.clone()))
            .implies(self.tells(priority, sender) | !informs.after())
    }
}

/// That a message has no tag, or one since which `a` cannot have moved.
fn is_timely(priority: &dyn Priority, tag: &[Term], a: &Term) -> Term {
    tag.first().map_or(Term::truth(true), |tag| priority.leaves_in_place(Some(tag), a))
}
