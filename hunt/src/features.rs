//! What a step reaches that may be new. Nothing here knows one protocol from another.
//!
//! Many bugs of these protocols leave an agent with a **stale belief**: it holds an old value or counter of
//! another agent, and no message on its way could tell it so. Correct protocols have harmless ones too. What
//! tells the two apart is the step at which the belief went stale, so each keeps that step's outline.

use crate::draft::members;
use crate::hash::{bits, mix};
use crate::run::Run;

/// Features fall into classes, which differ greatly in number.
#[derive(Clone, Copy)]
enum Class {
    /// A call's [`crate::calls::Shape::relation`].
    Relation,
    /// Its [`crate::calls::Shape::comparison`].
    Comparison,
    /// Its [`crate::calls::Shape::detail`].
    Detail,
    /// Its relation and its detail together.
    Both,
    /// A stale belief, and whether the run has ended on it.
    Stale,
    /// A stale belief whose holder sends or receives a message about it.
    Used,
    /// Two stale beliefs about one agent that came about in the same way.
    Shared,
}

/// How often a feature of each class is chosen to be explored further.
pub const WEIGHTS: [u32; 7] = [1, 1, 1, 1, 3, 3, 3];

pub fn class_of(feature: u64) -> usize {
    (feature & 7) as usize
}

fn feature(class: Class, first: u64, second: u64) -> u64 {
    mix(first, second) & !7 | class as u64
}

/// What one agent has wrong about the others, who are given as bits.
#[derive(Clone, Copy, Default)]
struct Knowledge {
    /// It assumes a value that they do not have.
    mistaken: u32,
    /// It has a counter of theirs that is not their latest.
    behind: u32,
    /// A message on its way may bring news of them, or ask them for some.
    pending: u32,
    stale: u32,
}

/// Follows one run after another.
#[derive(Default)]
pub struct Observer {
    knowledge: Vec<Knowledge>,
    /// For each agent and each other, how its belief last went stale.
    origins: Vec<u64>,
    /// The origin, the subject and the status of each stale belief.
    beliefs: Vec<(u64, usize, u64)>,
    is_answered: bool,
}

impl Observer {
    pub fn start(&mut self, run: &Run<'_>) {
        let agents = run.locals.len();
        self.knowledge.clear();
        self.knowledge.resize(agents, Knowledge::default());
        self.origins.resize(agents * agents, 0);
        self.is_answered = false;
        (0..agents).for_each(|agent| self.compare(run, agent));
    }

    /// Visits the features of the run's last step.
    #[inline]
    pub fn observe(&mut self, run: &Run<'_>, mut visit: impl FnMut(u64)) {
        let Some(step) = run.steps.last() else { return };
        let (agent, sender) = (usize::from(step.to), usize::from(step.from));
        let shape = &run.calls.made[run.last_call].shape;
        visit(feature(Class::Relation, shape.relation, 0));
        visit(feature(Class::Detail, shape.detail, 0));
        // An answer stops agents wherever they are, and what they believe then means nothing.
        self.is_answered |= run.state(agent).view.has_answer;
        if self.is_answered {
            return;
        }
        visit(feature(Class::Comparison, shape.comparison, 0));
        visit(feature(Class::Both, shape.detail, shape.relation));

        self.compare(run, agent);
        self.note_messages(run);
        self.beliefs.clear();
        let (agents, has_ended) = (run.locals.len(), run.events.is_empty());
        for (holder, known) in self.knowledge.iter_mut().enumerate() {
            let stale = (known.mistaken | known.behind) & !known.pending;
            let old = std::mem::replace(&mut known.stale, stale);
            for subject in members(stale.into()) {
                let has = |set: u32| set >> subject & 1 == 1;
                let origin = &mut self.origins[holder * agents + subject];
                if !has(old) {
                    *origin = mix(
                        shape.outline,
                        bits([holder == agent, subject == agent, holder == sender]),
                    );
                }
                let status = bits([has(known.mistaken), has(run.state(holder).view.relies_on)]);
                visit(feature(Class::Stale, *origin, status << 1 | u64::from(has_ended)));
                if has(shape.mentions) && (holder == agent || holder == sender) {
                    visit(feature(
                        Class::Used,
                        mix(*origin, shape.kind),
                        status << 1 | u64::from(holder == agent),
                    ));
                }
                for &(.., its) in
                    self.beliefs.iter().filter(|other| (other.0, other.1) == (*origin, subject))
                {
                    visit(feature(Class::Shared, *origin, status.min(its) << 2 | status.max(its)));
                }
                self.beliefs.push((*origin, subject, status));
            }
        }
    }

    /// Compares what this agent and each other one know of each other.
    fn compare(&mut self, run: &Run<'_>, agent: usize) {
        let own = run.state(agent);
        let (beliefs, counters) = (&own.view.beliefs[..], &own.counters[..]);
        let is_mistaken = |belief: Option<_>, truth| u32::from(belief.is_some() && belief != truth);
        let is_behind = |known: u32, latest| u32::from(known > 0 && known < latest);
        let (mut mistaken, mut behind, others) = (0, 0, !(1 << agent));
        for (other, known) in self.knowledge.iter_mut().enumerate() {
            let (its_beliefs, its_counters) =
                (&run.state(other).view.beliefs[..], &run.state(other).counters[..]);
            mistaken |= is_mistaken(beliefs[other], its_beliefs[other]) << other;
            behind |= is_behind(counters[other], its_counters[other]) << other;
            known.mistaken =
                known.mistaken & others | is_mistaken(its_beliefs[agent], beliefs[agent]) << agent;
            known.behind =
                known.behind & others | is_behind(its_counters[agent], counters[agent]) << agent;
        }
        (self.knowledge[agent].mistaken, self.knowledge[agent].behind) = (mistaken, behind);
    }

    fn note_messages(&mut self, run: &Run<'_>) {
        self.knowledge.iter_mut().for_each(|known| known.pending = 0);
        for event in run.events.iter().filter(|event| !event.is_wait) {
            self.knowledge[usize::from(event.to)].pending |=
                run.calls.inputs[event.id as usize].mentions;
            self.knowledge[usize::from(event.from)].pending |= 1 << event.to;
        }
    }
}
