//! A property as a value.

use crate::Judge;
use engine::{Findings, Snapshot, Step};
use models::Protocol;
use std::cmp::Ordering;
use std::sync::Arc;

pub(crate) type StepCheck<P> = Arc<dyn Fn(&Step<'_, P>, &Judge<'_>) + Send + Sync>;
pub(crate) type StateCheck<P> = Arc<dyn Fn(&Snapshot<'_, P>, &Judge<'_>) + Send + Sync>;

/// Something that must hold of the protocol `P`: a name, a sentence, and one or more checks.
///
/// # What a check may read
///
/// The search takes many states and steps for the same, and judges only one of them. So a check may
/// read its arguments and the instance, but not:
///
/// - anything that changes while the program runs, such as a static, a clock or a count of its own calls;
/// - the size of a counter that [`Protocol::state_counters`] visits, though it may compare two counters
///   of one agent;
/// - a message that [`Protocol::is_obsolete`] calls so, in flight or on arrival;
/// - the order in which the messages in flight are listed, except within one FIFO channel.
///
/// `self-test` looks for a check that reads more, and each `check` of a plugin includes that test.
#[derive(Clone)]
pub struct PropertyOf<P: Protocol> {
    pub(crate) statement: Statement,
    pub(crate) on_step: Vec<StepCheck<P>>,
    pub(crate) on_state: Vec<StateCheck<P>>,
    pub(crate) at_quiescence: Vec<StateCheck<P>>,
}

/// How much a violation matters. Reports list the gravest first, and save its trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Gravity {
    /// The protocol gives a wrong answer.
    WrongAnswer,
    /// It gives none.
    NoAnswer,
    /// It breaks a rule of its design.
    Invariant,
    /// It needs more than it should.
    Resources,
}

/// All of a property but its checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub name: &'static str,
    meaning: &'static str,
    judged_when: &'static str,
    pub gravity: Gravity,
    needs_a_solution: bool,
    skipped_when: &'static str,
}

impl Statement {
    pub const fn new(name: &'static str, meaning: &'static str, judged_when: &'static str) -> Self {
        let (gravity, skipped_when) = (Gravity::Invariant, "its check was left out");
        Self { name, meaning, judged_when, gravity, needs_a_solution: false, skipped_when }
    }
}

impl<P: Protocol> PropertyOf<P> {
    /// A property with no check yet. The name is of letters and digits, joined by hyphens. `meaning` says
    /// when it holds, and `judged_when` says when its check has met something that could have failed it.
    /// Each is a clause, such as "an agent moves".
    pub fn new(name: &'static str, meaning: &'static str, judged_when: &'static str) -> Self {
        let (on_step, on_state, at_quiescence) = Default::default();
        Self {
            statement: Statement::new(name, meaning, judged_when),
            on_step,
            on_state,
            at_quiescence,
        }
    }

    /// Checks each handler call, an agent's start included.
    pub fn on_step(
        mut self,
        check: impl Fn(&Step<'_, P>, &Judge<'_>) + Send + Sync + 'static,
    ) -> Self {
        self.on_step.push(Arc::new(check));
        self
    }

    /// Checks each global state. The search must then store every state, which can take many times as
    /// long as with [`Self::on_state_after`].
    pub fn on_state(
        self,
        check: impl Fn(&Snapshot<'_, P>, &Judge<'_>) + Send + Sync + 'static,
    ) -> Self {
        self.on_state_after(|_| true, check)
    }

    /// Checks the initial state, and the state after each step that `may_break` it. No other step may
    /// make the check fail, which `self-test` tries.
    pub fn on_state_after(
        mut self,
        may_break: impl Fn(&Step<'_, P>) -> bool + Send + Sync + 'static,
        check: impl Fn(&Snapshot<'_, P>, &Judge<'_>) + Send + Sync + 'static,
    ) -> Self {
        self.on_state.push(Arc::new(check));
        self.on_step(move |step, judge| judge.inspect_if(may_break(step)))
    }

    /// Checks each state in which no message, timer or random choice is left.
    pub fn at_quiescence(
        mut self,
        check: impl Fn(&Snapshot<'_, P>, &Judge<'_>) + Send + Sync + 'static,
    ) -> Self {
        self.at_quiescence.push(Arc::new(check));
        self
    }

    /// Otherwise it is [`Gravity::Invariant`].
    pub fn with_gravity(mut self, gravity: Gravity) -> Self {
        self.statement.gravity = gravity;
        self
    }

    /// Declares that only an instance with a solution can judge it, so that a report can say so.
    pub fn needing_a_solution(mut self) -> Self {
        self.statement.needs_a_solution = true;
        self
    }

    /// What a report says where the check calls [`Judge::skip`], as a clause.
    pub fn skipped_when(mut self, clause: &'static str) -> Self {
        self.statement.skipped_when = clause;
        self
    }
}

/// A property of one suite, with the protocol's types out of sight. The graver is the lesser.
#[derive(Clone, Copy, Debug)]
pub struct Property {
    pub(crate) number: usize,
    pub(crate) statement: Statement,
}

impl Property {
    /// Every protocol has it. It is always checked, and is reported only when it fails.
    pub const NO_PANIC: Self = Self {
        number: Findings::NO_PANIC,
        statement: Statement::new("no-panic", "no handler panics", "a handler runs"),
    };

    /// Its name on the command line and in files.
    pub fn name(self) -> &'static str {
        self.statement.name
    }

    /// Whether it is `keeps-contract`.
    #[doc(hidden)]
    pub fn is_contract(self) -> bool {
        self.name() == crate::contract::NAME
    }

    /// When it holds, in one line.
    pub fn meaning(self) -> &'static str {
        self.statement.meaning
    }

    /// When its check has met something that could have failed it, as a clause. Where that never
    /// happens, the property holds of any protocol, and a pass shows nothing.
    pub fn judged_when(self) -> &'static str {
        self.statement.judged_when
    }

    /// See [`PropertyOf::with_gravity`].
    pub fn gravity(self) -> Gravity {
        self.statement.gravity
    }

    /// See [`PropertyOf::needing_a_solution`].
    pub fn needs_a_solution(self) -> bool {
        self.statement.needs_a_solution
    }

    /// See [`PropertyOf::skipped_when`].
    pub fn skipped_when(self) -> &'static str {
        self.statement.skipped_when
    }

    /// Its number in [`Findings`]. It holds for one suite of one version, so no file may keep it.
    pub fn number(self) -> usize {
        self.number
    }
}

impl Ord for Property {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |p: &Self| (p.number != Findings::NO_PANIC, p.number, p.name());
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Property {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Property {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Property {}
