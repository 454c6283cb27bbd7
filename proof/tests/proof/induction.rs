//! Each kind of obligation fails for the theory that is wrong in its way.

use crate::rumour::{AGENT, Rumour};
use discsp_proof::solving::{Limit, Outcome, Solver, counter_model, discharge};
use discsp_proof::{Term, Theory};
use std::time::Duration;

fn limit() -> Limit<'static> {
    Limit::new(Duration::from_secs(60), &|| false)
}

fn solvers() -> [Solver; 2] {
    ["z3", "cvc5"].map(|name| Solver::at(name.as_ref()).unwrap())
}

/// The obligations that do not hold, of which both solvers must be sure.
#[track_caller]
fn failing(theory: &Theory) -> Vec<String> {
    assert_eq!(theory.fault(), None);
    let solvers = solvers();
    let mut obligations = theory.obligations();
    obligations.retain(|obligation| {
        let [z3, cvc5] = solvers.each_ref().map(|solver| discharge(obligation, solver, limit()));
        assert!(!matches!(z3, Outcome::Open(_)), "{}: {z3:?}", obligation.name);
        assert!(
            z3 == cvc5 || obligation.purpose.is_guard() && cvc5 != Outcome::Holds,
            "{}",
            obligation.name
        );
        z3 != Outcome::Holds
    });
    obligations.into_iter().map(|obligation| obligation.name).collect()
}

/// What fails once a sound theory has this added.
#[track_caller]
fn failing_with(change: impl FnOnce(&mut Rumour)) -> Vec<String> {
    let mut rumour = Rumour::proved();
    change(&mut rumour);
    failing(&rumour.theory)
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_prove_only_what_is_true() {
    assert_eq!(failing_with(|_| {}), [""; 0]);
    let at_first = failing_with(|r| {
        _ = r.theory.invariant("x", "", Term::exists([AGENT], |[a]| r.theory.started(a)));
    });
    assert_eq!(at_first, ["initial.x"]);
    let on_news = failing_with(|r| {
        let is_witness = |[a]: [&Term; 1]| r.believes.of([a]).implies(r.witness.of([a]));
        _ = r.theory.invariant("x", "", Term::for_all([AGENT], is_witness));
    });
    assert_eq!(on_news, ["step.x.on-news"]);
    assert_eq!(failing_with(|r| _ = r.theory.theorem("x", "", r.has_witness())), ["theorem.x"]);
    assert_eq!(failing_with(|r| _ = r.theory.lemma("x", "", r.has_witness())), ["lemma.x"]);
}

/// Each would follow from the other, if both could be assumed after the step.
#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_are_given_no_circular_argument() {
    let of_invariants = failing_with(|r| {
        r.theory.invariant("x", "", !r.is_believed());
        r.theory.invariant("y", "", !r.is_believed());
    });
    assert!(of_invariants.contains(&"step.x.start".into()), "{of_invariants:?}");
    let of_lemmas = failing_with(|r| {
        r.theory.lemma("x", "", r.has_witness());
        r.theory.lemma("y", "", r.has_witness());
    });
    assert_eq!(of_lemmas, ["lemma.x"]);
    let of_both = failing_with(|r| {
        r.theory.invariant("x", "", !r.is_believed());
        r.theory.lemma("y", "", !r.is_believed().after());
    });
    assert!(of_both.contains(&"step.x.start".into()), "{of_both:?}");
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_know_that_a_message_may_be_duplicated_but_not_lost() {
    let (me, sender) = (&Term::me(), &Term::sender());
    let failing = failing_with(|Rumour { theory, news, .. }| {
        let (was, is) =
            (news.in_channel.of([sender, me]), news.in_channel.after().of([sender, me]));
        let is_quiet = news.sent.each([], |[_]| Term::truth(false));
        theory
            .lemma("goes", "", (news.received.of([]) & is_quiet.clone()).implies(!is.clone()))
            .using(&[]);
        theory.lemma("stays", "", was.clone().implies(is.clone())).using(&[]);
        theory
            .lemma("is-not-lost", "", was.clone().implies(is.clone() | news.received.of([])))
            .using(&[]);
        theory.lemma("is-not-made-up", "", (is & is_quiet).implies(was)).using(&[]);
        theory
            .lemma("is-sent", "", news.sent.each([], |[to]| news.in_flight.after().of([to])))
            .using(&[]);
    });
    assert_eq!(failing, ["lemma.goes", "lemma.stays"]);
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_trip_each_guard_on_a_proof_of_nothing() {
    let me = &Term::me();
    let contradiction =
        failing_with(|r| r.theory.axiom("x", "", r.has_witness() & !r.has_witness()));
    assert!(contradiction.contains(&"satisfiable.axioms".into()), "{contradiction:?}");
    let alone =
        failing_with(|r| r.theory.axiom("x", "", Term::for_all([AGENT; 2], |[a, b]| a.equals(b))));
    assert!(alone.contains(&"satisfiable.axioms".into()), "{alone:?}");
    let deaf = failing_with(|r| r.theory.clause("x", "", !r.news.received.of([])));
    assert!(deaf.contains(&"satisfiable.on-news".into()), "{deaf:?}");
    let vacuous = failing_with(|r| {
        _ = r.theory.theorem(
            "x",
            "",
            (r.is_believed() & !r.has_witness()).implies(Term::truth(false)),
        );
    });
    assert_eq!(vacuous, ["satisfiable.x"]);
    let spare = failing_with(|r| {
        r.theory.clause("x", "", r.believes.of([me]).implies(r.believes.after().of([me])))
    });
    assert_eq!(spare, ["needed.x"]);
}

#[test]
#[ignore = "needs z3 and cvc5"]
fn solvers_give_a_small_counter_model() {
    let mut rumour = Rumour::new();
    rumour.theory.invariant("x", "", rumour.is_believed().implies(rumour.has_witness()));
    let obligations = rumour.theory.obligations();
    let step = obligations.iter().find(|obligation| obligation.name == "step.x.on-news").unwrap();
    for solver in solvers() {
        let rows = counter_model(step, &solver, limit()).unwrap();
        let facts = |heading| rows.iter().find(|row| row.0 == heading).map(|row| row.1.join(" "));
        let shown = ["Elements", "Given", "Receives", "Then"].map(facts);
        assert_eq!(
            shown,
            [Some("A1".into()), None, Some("news".into()), Some("believes(A1)".into())]
        );
    }
}
