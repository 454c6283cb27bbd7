//! What a check reports to, and asks about the instance.

use crate::contract::Setting;
use crate::marks::{self, Mark};
use engine::Findings;
use models::{Notation, agent_at};
use problems::{Instance, Oracle};
use stateright::actor::Id;
use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

/// What is known of an instance before any run.
pub(crate) struct Facts {
    instance: Arc<Instance>,
    oracle: Arc<Oracle>,
    largest_domain: usize,
    restrictive: Vec<bool>,
    is_solvable: OnceLock<bool>,
    setting: OnceLock<Setting>,
}

impl Facts {
    pub fn new(instance: Arc<Instance>, oracle: Arc<Oracle>) -> Self {
        let restrictive = instance.constraints().iter().map(|c| instance.is_restricted_by(c));
        let (restrictive, largest_domain) = (restrictive.collect(), instance.largest_domain());
        let (is_solvable, setting) = Default::default();
        Self { instance, oracle, largest_domain, restrictive, is_solvable, setting }
    }

    pub fn setting(&self) -> &Setting {
        self.setting.get_or_init(|| Setting::new(self.instance.clone()))
    }
}

/// Takes down what one property's check finds, and answers its questions about the instance.
///
/// A check that reports nothing has met nothing that could fail it. If that is so on every run, the
/// report calls the property "not exercised", and claims nothing of it.
pub struct Judge<'a> {
    pub(crate) facts: &'a Facts,
    /// Each mark is numbered by its place here.
    pub(crate) marks: &'a [Mark],
    pub(crate) property: usize,
    pub(crate) findings: RefCell<&'a mut Findings>,
}

impl<'a> Judge<'a> {
    /// Reports that the property could fail here, and that it does unless `holds`.
    pub fn require(&self, holds: bool, why: impl FnOnce() -> String) {
        if holds { self.could_fail_if(true) } else { self.fail(why) }
    }

    /// Reports that the property fails. `why` gives a sentence for the reader of the trace.
    pub fn fail(&self, why: impl FnOnce() -> String) {
        self.findings.borrow_mut().violate(self.property, why);
    }

    /// Reports whether the check has met something that could have failed it.
    #[inline]
    pub fn could_fail_if(&self, could_fail: bool) {
        if could_fail {
            self.findings.borrow_mut().judge(self.property);
        }
    }

    /// Whether it has, earlier in this run. A check may ask only to save the work of reporting it again.
    pub fn is_judged(&self) -> bool {
        self.findings.borrow().is_judged(self.property)
    }

    /// Reports that the check was due, and is left out because of a limit of its own. The property is
    /// then inconclusive on this instance, unless it is judged elsewhere in it.
    pub fn skip(&self) {
        self.findings.borrow_mut().skip(self.property);
    }

    /// Reports that something worth exercising has happened.
    #[inline]
    pub fn reach(&self, mark: Mark) {
        let mut findings = self.findings.borrow_mut();
        if mark == marks::REORDERING {
            findings.count();
        }
        for mark in [mark].into_iter().chain((mark == marks::NOGOOD).then_some(marks::REFUSAL)) {
            if let Some(number) = self.marks.iter().position(|&known| known == mark) {
                findings.mark(number);
            }
        }
    }

    /// The whole instance, which no agent has.
    pub fn instance(&self) -> &'a Instance {
        &self.facts.instance
    }

    /// The centralised solver. It fails only once the check's budget is spent, and no verdict is then given.
    pub fn oracle(&self) -> &'a Oracle {
        &self.facts.oracle
    }

    /// Whether the oracle finds a solution. With none, every nogood and every label is right.
    pub fn is_solvable(&self) -> bool {
        let Facts { oracle, is_solvable, .. } = self.facts;
        let ask = || oracle.solution().map(|found| *is_solvable.get_or_init(|| found.is_some()));
        is_solvable.get().copied().or_else(|| ask().ok()).unwrap_or(false)
    }

    /// Whether some complete assignment is no solution.
    pub fn forbids_something(&self) -> bool {
        self.facts.restrictive.contains(&true)
    }

    /// For each constraint of the instance, whether it forbids something.
    pub fn restrictive(&self) -> &'a [bool] {
        &self.facts.restrictive
    }

    /// The number of values in the instance's largest domain.
    pub fn largest_domain(&self) -> usize {
        self.facts.largest_domain
    }

    /// Spells variables and values by their names in the instance.
    pub fn notation(&self) -> Notation<'a> {
        Notation(&self.facts.instance)
    }

    /// The name of the agent at this address or position, such as `A3`.
    pub fn agent(&self, id: impl Into<Id>) -> String {
        self.notation().agent(agent_at(id.into()))
    }

    #[inline]
    pub(crate) fn inspect_if(&self, is_due: bool) {
        if is_due {
            self.findings.borrow_mut().inspect();
        }
    }
}
