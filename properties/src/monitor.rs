//! Runs a suite's checks, and gives a protocol's hints, as a spec for the engine.

use crate::contract::{self, Keeper};
use crate::judge::Facts;
use crate::{Judge, Outline, Suite};
use engine::{Counters, Findings, Snapshot, Spec, Step};
use models::{Protocol, address};
use problems::{Instance, Oracle};
use stateright::actor::Id;
use std::cell::RefCell;
use std::sync::Arc;

type Numbered<C> = Vec<(usize, C)>;

/// A suite's checks by occasion, each with the number of its property.
pub struct Checks<P: Protocol> {
    outline: Arc<Outline>,
    on_step: Numbered<crate::property::StepCheck<P>>,
    on_state: Numbered<crate::property::StateCheck<P>>,
    at_quiescence: Numbered<crate::property::StateCheck<P>>,
    keeper: Option<Arc<Keeper<P>>>,
}

impl<P: Protocol> Checks<P> {
    /// Sorts the checks of a suite.
    ///
    /// # Panics
    ///
    /// If the suite's outline has an [`Outline::fault`].
    pub fn of(suite: &Suite<P>) -> Self {
        let outline = Arc::new(suite.outline());
        if let Some(fault) = outline.fault() {
            panic!("a suite cannot be used, as {fault}");
        }
        let (mut on_step, mut on_state, mut at_quiescence) = (Vec::new(), Vec::new(), Vec::new());
        for (property, checks) in outline.properties().iter().zip(&suite.properties) {
            let number = property.number();
            on_step.extend(checks.on_step.iter().map(|check| (number, check.clone())));
            on_state.extend(checks.on_state.iter().map(|check| (number, check.clone())));
            at_quiescence.extend(checks.at_quiescence.iter().map(|check| (number, check.clone())));
        }
        if let Some((keeper, property)) = suite.keeper().zip(outline.named(contract::NAME)) {
            on_step.push((property.number(), keeper.check(outline.clauses()[0].number())));
        }
        on_step.extend(suite.watchers.iter().map(|check| (Findings::NO_PANIC, check.clone())));
        Self { outline, on_step, on_state, at_quiescence, keeper: suite.keeper() }
    }

    /// The same checks, but for the clauses of a contract.
    #[doc(hidden)]
    pub fn without_contract(&self) -> Self {
        let spared = self.keeper.as_ref().and(self.outline.named(contract::NAME));
        let mut on_step = self.on_step.clone();
        on_step.retain(|(number, _)| Some(*number) != spared.map(|property| property.number()));
        let (on_state, at_quiescence) = (self.on_state.clone(), self.at_quiescence.clone());
        Self { outline: self.outline.clone(), on_step, on_state, at_quiescence, keeper: None }
    }

    /// What judges a call by the suite's contract, and by nothing else.
    #[doc(hidden)]
    pub fn keeper(&self) -> Option<&Keeper<P>> {
        self.keeper.as_deref()
    }

    /// See [`Suite::outline`].
    pub fn outline(&self) -> &Arc<Outline> {
        &self.outline
    }
}

/// Judges a protocol on one instance.
///
/// A question on which the oracle is interrupted goes unjudged, so whoever interrupts it must treat
/// the whole search as inconclusive.
pub struct Monitor<P: Protocol> {
    checks: Arc<Checks<P>>,
    facts: Facts,
}

impl<P: Protocol> Monitor<P> {
    /// A monitor for this instance, with its oracle.
    pub fn new(checks: Arc<Checks<P>>, instance: Arc<Instance>, oracle: Arc<Oracle>) -> Self {
        Self { checks, facts: Facts::new(instance, oracle) }
    }

    /// A check that panics violates `no-panic`, so that its author gets the run.
    fn run<C>(&self, checks: &Numbered<C>, findings: &mut Findings, run: impl Fn(&C, &Judge<'_>)) {
        let outline = &*self.checks.outline;
        let findings = RefCell::new(findings);
        let mut judge = Judge { facts: &self.facts, marks: &outline.marks, property: 0, findings };
        let outcome = engine::catch_panic(|| {
            for (property, check) in checks {
                judge.property = *property;
                run(check, &judge);
            }
        });
        if let Err(message) = outcome {
            blame(outline, judge.property, &message, judge.findings.into_inner());
        }
    }
}

#[cold]
fn blame(outline: &Outline, property: usize, message: &str, findings: &mut Findings) {
    let name =
        outline.properties().iter().find(|p| p.number() == property).map_or("a mark", |p| p.name());
    findings.violate(Findings::NO_PANIC, || format!("The check of {name} panics: {message}"));
}

impl<P: Protocol> Spec<P> for Monitor<P> {
    fn check_step(&self, step: &Step<'_, P>, findings: &mut Findings) {
        findings.judge(Findings::NO_PANIC);
        self.run(&self.checks.on_step, findings, |check, judge| check(step, judge));
    }

    fn check_state(&self, state: &Snapshot<'_, P>, findings: &mut Findings) {
        self.run(&self.checks.on_state, findings, |check, judge| check(state, judge));
    }

    fn check_final(&self, state: &Snapshot<'_, P>, findings: &mut Findings) {
        self.run(&self.checks.at_quiescence, findings, |check, judge| check(state, judge));
    }

    fn state_counters(&self, actor: &P, state: &mut P::State, visit: &mut Counters<'_>) {
        actor.state_counters(state, &mut |agent, counter| visit(address(agent), counter));
    }

    fn message_counters(&self, message: &mut P::Msg, visit: &mut Counters<'_>) {
        P::message_counters(message, &mut |agent, counter| visit(address(agent), counter));
    }

    fn is_obsolete(&self, actor: &P, state: &P::State, _: Id, message: &P::Msg) -> bool {
        actor.is_obsolete(state, message)
    }
}
