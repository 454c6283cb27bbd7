//! Whether a theory is well formed. One that is not could prove what no call was tested for.

use super::{Kind, START_BLANK, Statement, Theory};
use crate::logic::{Moment, Node, Role, Sort, Symbol, Term, is_closed, smtlib};
use itertools::Itertools;

type Vetted = Result<(), String>;

fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Vetted {
    if holds { Ok(()) } else { Err(fault()) }
}

/// A message may end on a question mark, as `ok?` does.
fn vet_name(name: &str) -> Vetted {
    let is_part = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric());
    ensure(name.strip_suffix('?').unwrap_or(name).split('-').all(is_part), || {
        format!("the name {name:?} must be letters and digits, joined by hyphens")
    })
}

impl Theory {
    /// Why the theory cannot be used, if it cannot. Nothing else may then be asked of it.
    #[doc(hidden)]
    pub fn fault(&self) -> Option<String> {
        self.vet().err()
    }

    fn vet(&self) -> Vetted {
        self.symbols.iter().try_for_each(|symbol| vet_name(symbol.name()))?;
        let mut sorts =
            self.symbols.iter().flat_map(|s| s.arguments().iter().copied().chain([s.result()]));
        sorts.try_for_each(|sort| vet_name(sort.name()))?;
        if let Some(twice) = self.symbols.iter().duplicates_by(|s| smtlib::symbol(s)).next() {
            return Err(format!("two of its symbols are named {:?}", twice.name()));
        }
        let key = |statement: &&Statement| (statement.name, statement.kind == Kind::Theorem);
        if let Some(twice) = self.statements.iter().duplicates_by(key).next() {
            return Err(format!("two of its statements are named {:?}", twice.name));
        }
        self.vet_ghosts()?;
        for statement in &self.statements {
            vet_name(statement.name)?;
            self.vet_statement(statement).map_err(|fault| format!("{} {fault}", statement.name))?;
        }
        ensure(self.all(Kind::Clause).next().is_some(), || "it has no clause".into())?;
        ensure(self.all(Kind::Theorem).next().is_some(), || "it has no theorem".into())
    }

    /// A ghost must have a value in every run, or a proof would hold of no run at all.
    fn vet_ghosts(&self) -> Vetted {
        for definition in self.definitions.iter().filter(|d| d.symbol.role() == Role::Ghost) {
            let (ghost, fault) = (&definition.symbol, |fault| format!("a ghost {fault}"));
            self.vet_formula(&definition.formula()).map_err(fault)?;
            ensure(!definition.body.symbols().contains(ghost), || {
                format!("the next value of the ghost {} depends on itself", ghost.name())
            })?;
        }
        for formula in &self.origin {
            self.vet_formula(formula)
                .map_err(|fault| format!("the first value of a ghost {fault}"))?;
            let is_early = |s: &Symbol| s.number() == Symbol::ME || is_of_one_state(s);
            ensure(formula.symbols().all(is_early), || {
                "the first value of a ghost tells of a call".into()
            })?;
        }
        Ok(())
    }

    fn vet_statement(&self, statement: &Statement) -> Vetted {
        let Statement { kind, name, formula, uses, .. } = statement;
        self.vet_formula(formula)?;
        let is_known = |name: &&str| {
            self.statements.iter().any(|s| s.kind != Kind::Theorem && s.name == *name)
        };
        if let Some(unknown) = uses.iter().flatten().find(|name| !is_known(name)) {
            return Err(format!("uses {unknown:?}, which is no axiom, clause, invariant or lemma"));
        }
        let only = |is_allowed: &dyn Fn(&Symbol) -> bool, limit: &str| {
            let stray = formula.symbols().find(|symbol| !is_allowed(symbol));
            stray.map_or(Ok(()), |stray| {
                Err(format!("mentions {}, but {limit}", smtlib::symbol(stray)))
            })
        };
        match kind {
            Kind::Clause if *name == START_BLANK => {
                let is_early = |s: &Symbol| s.number() == Symbol::ME || is_of_one_state(s);
                only(&is_early, "it tells of the state before any call")?;
                vet_locality(formula)
            }
            Kind::Clause => vet_locality(formula),
            Kind::Invariant => only(&is_of_one_state, "an invariant tells of one state"),
            Kind::Axiom | Kind::Lemma | Kind::Theorem => Ok(()),
        }
    }

    fn vet_formula(&self, formula: &Term) -> Vetted {
        let is_own = |symbol: &Symbol| {
            symbol.number() <= Symbol::IS_START
                || self.symbols.get(symbol.number()).is_some_and(|own| own.is_declared_as(symbol))
        };
        ensure(formula.symbols().all(is_own), || "mentions a symbol of another contract".into())?;
        ensure(is_closed(formula, &mut Vec::new()), || {
            "has a variable outside its quantifier".into()
        })?;
        ensure(formula.sort() == Sort::BOOL, || "is no formula".into())?;
        formula.subterms().into_iter().try_for_each(vet_sorts)
    }
}

fn is_of_one_state(symbol: &Symbol) -> bool {
    !symbol.role().is_of_a_call() && symbol.moment() == Moment::Before
}

fn vet_sorts(term: &Term) -> Vetted {
    let node = term.node();
    let mut found = node.parts().map(Term::sort).collect_vec();
    let (what, wanted) = match node {
        Node::Apply(symbol, _) => (symbol.name(), symbol.arguments().to_vec()),
        Node::Quantified { variables, guard, .. } => {
            variables.iter().try_for_each(|variable| vet_name(variable.sort.name()))?;
            ensure(found.pop() == Some(Sort::BOOL), || "has a quantifier over no formula".into())?;
            let Some((table, given)) = guard else { return Ok(()) };
            ensure(table.inputs().is_some_and(|inputs| inputs <= given.len()), || {
                format!("lists the rows of {}, which is no table or lacks an input", table.name())
            })?;
            found.extend(variables.iter().map(|variable| variable.sort));
            (table.name(), table.arguments().to_vec())
        }
        Node::Equal(_) => ("equals", vec![found[0]; 2]),
        Node::IfElse(_) => ("if_else", vec![Sort::BOOL, found[1], found[1]]),
        _ => ("a connective", vec![Sort::BOOL; found.len()]),
    };
    let spell = |sorts: &[Sort]| sorts.iter().map(|sort| sort.name()).join(", ");
    ensure(found == wanted, || {
        format!("gives ({}) to {what}, which takes ({})", spell(&found), spell(&wanted))
    })
}

/// A call shows one agent's state, and finitely many elements. A clause that reached further would mean more
/// to the solver than to the evaluator.
fn vet_locality(clause: &Term) -> Vetted {
    for node in clause.subterms().into_iter().map(Term::node) {
        if let Node::Quantified { variables, guard: None, .. } = node {
            ensure(variables.iter().all(|variable| variable.sort == Sort::AGENT), || {
                "ranges over a whole sort, but a clause can range only over agents and tables"
                    .into()
            })?;
        }
        let Some((symbol, given)) = node.application() else { continue };
        let is_local = match symbol.role() {
            Role::Fixed | Role::Call | Role::Received | Role::Sent => true,
            Role::State => given[0] == Term::me(),
            _ => false,
        };
        ensure(is_local, || {
            format!("mentions {} where a call cannot show it", smtlib::symbol(symbol))
        })?;
    }
    Ok(())
}
