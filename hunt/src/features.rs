//! What a step reaches that may be new. Nothing here knows one protocol from another.
//!
//! Many bugs of these protocols leave an agent with a **stale belief**: it holds an old value or counter of
//! another agent, and no message on its way could tell it so. Correct protocols have harmless ones too. What
//! tells the two apart is the step at which the belief went stale, so each keeps that step's outline, and
//! whether the agent relies on the belief and keeps it to the end.

use crate::hash::{bits, mix};
use crate::run::{Run, Step};
use engine::interned::members;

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
    /// A stale belief, a message about it, or two about one agent that came about in the same way.
    Stale,
    /// The same, while a nogood of the holder names the subject.
    Relied,
    /// A belief that is still stale when the run ends.
    Lasting,
    /// The same, if it was ever relied on. Such a run has come close to failing.
    ReliedAndLasting,
}

/// How often a feature of each class is chosen to be explored further.
pub const WEIGHTS: [u32; 8] = [1, 1, 1, 1, 5, 5, 5, 20];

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

/// How one belief last went stale.
#[derive(Clone, Copy, Default)]
struct Lapse {
    origin: u64,
    is_relied_on: bool,
    /// After how many steps it was first relied on, or else went stale.
    since: usize,
}

/// Follows one run after another.
#[derive(Default)]
pub struct Observer {
    knowledge: Vec<Knowledge>,
    /// For each agent and each other.
    lapses: Vec<Lapse>,
    /// The origin, the subject and the status of each stale belief.
    beliefs: Vec<(u64, usize, u64)>,
    is_answered: bool,
}

impl Observer {
    pub fn start(&mut self, run: &Run<'_>) {
        let agents = run.locals.len();
        self.knowledge.clear();
        self.knowledge.resize(agents, Knowledge::default());
        self.lapses.resize(agents * agents, Lapse::default());
        self.is_answered = false;
        (0..agents).for_each(|agent| self.compare(run, agent));
    }

    /// Visits the features of the run's last step, each with the number of steps that lead to it.
    #[inline]
    pub fn observe(&mut self, run: &Run<'_>, mut visit: impl FnMut(u64, usize)) {
        let Some(step) = run.steps.last() else { return };
        let (shape, now) = (&run.calls.made[run.last_call].shape, run.steps.len());
        visit(feature(Class::Relation, shape.relation, 0), now);
        visit(feature(Class::Detail, shape.detail, 0), now);
        // An answer stops agents wherever they are, and what they believe then means nothing.
        self.is_answered |= run.state(step.to.into()).view.has_answer;
        if !self.is_answered {
            visit(feature(Class::Comparison, shape.comparison, 0), now);
            visit(feature(Class::Both, shape.detail, shape.relation), now);
            self.observe_beliefs(run, *step, visit);
        }
    }

    #[inline]
    fn observe_beliefs(&mut self, run: &Run<'_>, step: Step, mut visit: impl FnMut(u64, usize)) {
        let (agent, sender) = (usize::from(step.to), usize::from(step.from));
        let (shape, now) = (&run.calls.made[run.last_call].shape, run.steps.len());
        self.compare(run, agent);
        self.note_messages(run);
        self.beliefs.clear();
        for (holder, known) in self.knowledge.iter_mut().enumerate() {
            let stale = (known.mistaken | known.behind) & !known.pending;
            let old = std::mem::replace(&mut known.stale, stale);
            for subject in members(stale.into()) {
                let has = |set: u32| set >> subject & 1 == 1;
                let lapse = &mut self.lapses[holder * run.locals.len() + subject];
                if !has(old) {
                    let roles = bits([holder == agent, subject == agent, holder == sender]);
                    *lapse = Lapse {
                        origin: mix(shape.outline, roles),
                        is_relied_on: false,
                        since: now,
                    };
                }
                let relies = has(run.state(holder).view.relies_on);
                if relies && !lapse.is_relied_on {
                    (lapse.is_relied_on, lapse.since) = (true, now);
                }
                let (origin, status) = (lapse.origin, bits([has(known.mistaken), relies]));
                let class = if relies { Class::Relied } else { Class::Stale };
                visit(feature(class, origin, status), now);
                if has(shape.mentions) && (holder == agent || holder == sender) {
                    let how = status << 1 | u64::from(holder == agent);
                    visit(feature(class, mix(origin, shape.kind), how), now);
                }
                for &(.., its) in self.beliefs.iter().filter(|b| (b.0, b.1) == (origin, subject)) {
                    visit(feature(class, !origin, status.min(its) << 2 | status.max(its)), now);
                }
                self.beliefs.push((origin, subject, status));
                if run.events.is_empty() {
                    let class =
                        if lapse.is_relied_on { Class::ReliedAndLasting } else { Class::Lasting };
                    visit(feature(class, origin, status), lapse.since);
                }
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
