//! A theory is refused if it could mean more to a solver than to the evaluator.

use crate::rumour::{AGENT, Rumour};
use discsp_proof::logic::Role;
use discsp_proof::{Sort, Term, Theory};

const THING: Sort = Sort::new("thing");

type Mistake = fn(&mut Rumour, &Term);

#[rustfmt::skip]
const MISTAKES: &[(&str, Mistake)] = &[
    ("x mentions state.believes where a call cannot show it",
     |r, _| r.theory.clause("x", "", r.believes.of([&Term::sender()]))),
    ("x mentions in-flight.news where a call cannot show it",
     |r, _| r.theory.clause("x", "", r.is_in_flight())),
    ("x mentions ghost.started where a call cannot show it",
     |r, me| r.theory.clause("x", "", r.theory.started(me))),
    ("x ranges over a whole sort",
     |r, _| r.theory.clause("x", "", Term::for_all([THING; 2], |[a, b]| a.equals(b)))),
    ("start-blank mentions next.state.believes",
     |r, me| r.theory.starts_with(r.believes.after().of([me]))),
    ("x mentions call.me, but an invariant tells of one state",
     |r, me| _ = r.theory.invariant("x", "", r.believes.of([me]))),
    ("x gives (bool) to witness, which takes (agent)",
     |r, _| r.theory.axiom("x", "", r.witness.of([&Term::is_start()]))),
    ("x gives (agent, bool) to equals",
     |r, me| r.theory.axiom("x", "", me.equals(&Term::is_start()))),
    ("x gives (agent, agent) to news, which takes (agent)",
     |r, _| r.theory.axiom("x", "", r.news.sent.each([], |[a, b]| a.equals(b)))),
    ("x lists the rows of witness, which is no table",
     |r, _| r.theory.axiom("x", "", r.witness.each([], |[a]| a.equals(a)))),
    ("x has a quantifier over no formula",
     |r, _| r.theory.axiom("x", "", Term::exists([AGENT], |[a]| a.clone()))),
    ("x is no formula",
     |r, me| r.theory.axiom("x", "", me.clone())),
    ("x mentions a symbol of another contract",
     |r, me| r.theory.axiom("x", "", Rumour::new().witness.of([me]))),
    ("x has a variable outside its quantifier", |r, _| {
        let mut escaped = None;
        _ = Term::exists([AGENT], |[a]| escaped.insert(r.witness.of([a])).clone());
        r.theory.axiom("x", "", escaped.unwrap());
    }),
    ("x uses \"be-honest\", which is no axiom",
     |r, _| _ = r.theory.lemma("x", "", Term::is_start()).using(&["be-honest"])),
    ("x uses \"is-true\", which is no axiom",
     |r, _| _ = r.theory.lemma("x", "", Term::is_start()).using(&["is-true"])),
    ("two of its statements are named \"have-cause\"",
     |r, _| r.theory.axiom("have-cause", "", Term::is_start())),
    ("two of its symbols are named \"witness\"",
     |r, _| _ = r.theory.function(Role::Fixed, "witness", &[], THING)),
    ("the name \"../x\" must be letters and digits",
     |r, _| r.theory.axiom("../x", "", Term::is_start())),
    ("the name \"x) (assert false\" must be letters and digits",
     |r, _| _ = r.theory.unknown("x) (assert false", &[], THING)),
    ("the name \"a b\" must be letters and digits",
     |r, _| _ = r.theory.unknown("x", &[], Sort::new("a b"))),
    ("the next value of the ghost liar depends on itself",
     |r, _| _ = r.theory.ghost("liar", [], |_| Term::truth(true), |liar, _| !liar.after().of([]))),
    ("the first value of a ghost tells of a call",
     |r, _| _ = r.theory.ghost("x", [], |_| Term::is_start(), |x, _| x.of([]))),
];

#[test]
fn each_mistake_is_named() {
    assert_eq!(Rumour::proved().theory.fault(), None);
    for (words, mistake) in MISTAKES {
        let mut rumour = Rumour::proved();
        mistake(&mut rumour, &Term::me());
        let fault = rumour.theory.fault().unwrap_or_default();
        assert!(fault.contains(words), "{fault:?} is not {words:?}");
    }
    assert_eq!(Theory::new().fault().unwrap(), "it has no clause");
    assert_eq!(Rumour::new().theory.fault().unwrap(), "it has no theorem");
}

#[test]
fn words_stay_in_comments() {
    let mut rumour = Rumour::proved();
    rumour.theory.axiom("x", "one\n(assert false)\r(assert false)", Term::truth(true));
    for script in rumour.theory.obligations().iter().map(|obligation| obligation.script()) {
        let mut lines = script.split(['\n', '\r']).filter(|line| line.contains("(assert false)"));
        assert!(lines.clone().count() == 2 && lines.all(|line| line.starts_with(';')), "{script}");
    }
}
