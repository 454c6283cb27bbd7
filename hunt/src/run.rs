//! One run over the calls of an instance. It takes the same steps as [`engine::System`], on numbers.

use crate::calls::{Calls, State};
use engine::interned::{Check, InputId, LocalId, members};
use engine::{Choice, Kind, Network};

/// A [`Choice`] in less room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub kind: Kind,
    pub from: u8,
    pub to: u8,
    pub index: u32,
}

impl From<Step> for Choice {
    fn from(Step { kind, from, to, index }: Step) -> Self {
        Self { kind, from: from.into(), to: to.into(), index: index as usize }
    }
}

impl From<Choice> for Step {
    fn from(Choice { kind, from, to, index }: Choice) -> Self {
        Self { kind, from: from as u8, to: to as u8, index: index as u32 }
    }
}

/// A message in flight, or a timer or random choice that is waited for.
#[derive(Clone, Copy)]
pub struct Event {
    pub from: u8,
    pub to: u8,
    pub is_wait: bool,
    /// Whether it can happen now, as no message must go before it.
    pub is_ready: bool,
    /// The number of the message or the wait.
    pub id: u32,
    /// How many events the run had made before it.
    pub serial: u32,
    /// How many steps it had taken by then.
    pub born: u32,
}

impl Event {
    fn is_between(&self, from: u8, to: u8) -> bool {
        !self.is_wait && self.from == from && self.to == to
    }
}

pub struct Run<'a> {
    pub calls: Calls<'a>,
    is_fifo: bool,
    most_crashes: u32,
    crashes: u32,
    pub locals: Vec<LocalId>,
    /// Oldest first.
    pub events: Vec<Event>,
    serials: u32,
    pub steps: Vec<Step>,
    /// A place in [`Calls::made`].
    pub last_call: usize,
    violated: u64,
    /// Each violated property, and after how many steps.
    pub violations: Vec<(usize, usize)>,
    in_flight: Vec<(u32, InputId)>,
}

impl<'a> Run<'a> {
    /// One that has yet to [`Self::start`].
    pub fn new(calls: Calls<'a>, network: Network, most_crashes: u32) -> Self {
        let (crashes, locals, events, serials, steps) = Default::default();
        let (last_call, violated, violations, in_flight) = Default::default();
        let is_fifo = network == Network::Fifo;
        Self {
            calls,
            is_fifo,
            most_crashes,
            crashes,
            locals,
            events,
            serials,
            steps,
            last_call,
            violated,
            violations,
            in_flight,
        }
    }

    /// Goes back to the initial state.
    pub fn start(&mut self) {
        (self.crashes, self.serials, self.violated) = (0, 0, 0);
        self.events.clear();
        self.steps.clear();
        self.violations.clear();
        self.locals.resize(self.calls.agents, 0);
        (0..self.calls.agents).for_each(|agent| self.apply(agent as u8, agent));
        self.check(Some(Check::After(None)));
    }

    /// Takes the step if it is possible.
    pub fn follow(&mut self, step @ Step { kind, from, to, index }: Step) -> bool {
        let Some(&local) = self.locals.get(usize::from(to)) else { return false };
        match kind {
            Kind::Deliver => {
                let channel =
                    self.events.iter().enumerate().filter(|(_, e)| e.is_between(from, to));
                let found = channel.map(|(at, event)| (at, event.is_ready)).nth(index as usize);
                let Some((at, true)) = found else { return false };
                self.deliver(at, step);
            }
            Kind::Local if from == to => {
                let inputs = &self.calls.handlers.facts(local).inputs;
                let Some(&input) = inputs.get(index as usize) else { return false };
                self.react(step, input);
            }
            Kind::Crash if from == to && index < 2 && self.may_crash(to.into()) => {
                self.crashes += 1;
                self.events.retain(|e| e.from != to || !e.is_wait && index == 0);
                let input = self.calls.handlers.restart(index == 1);
                self.react(step, input);
            }
            _ => return false,
        }
        true
    }

    /// Lets a ready event happen. `outcome` picks one of so many for a random choice.
    pub fn serve(&mut self, at: usize, outcome: impl FnOnce(u32) -> u32) {
        let Event { from, to, is_wait, id, .. } = self.events[at];
        if !is_wait {
            let ahead = self.events[..at].iter().filter(|event| event.is_between(from, to));
            let index = if self.is_fifo { 0 } else { ahead.count() as u32 };
            return self.deliver(at, Step { kind: Kind::Deliver, from, to, index });
        }
        let facts = self.calls.handlers.facts(self.locals[usize::from(to)]);
        let place = facts.waits.iter().take_while(|&&wait| wait != id).count();
        let index = facts.widths[..place].iter().sum::<u32>() + outcome(facts.widths[place]);
        self.react(Step { kind: Kind::Local, from, to, index }, facts.inputs[index as usize]);
    }

    #[inline]
    pub fn state(&self, agent: usize) -> &State {
        &self.calls.states[self.locals[agent] as usize]
    }

    pub fn has_crashes_left(&self) -> bool {
        self.crashes < self.most_crashes
    }

    fn may_crash(&self, agent: usize) -> bool {
        self.has_crashes_left() && self.calls.handlers.facts(self.locals[agent]).can_crash
    }

    fn deliver(&mut self, at: usize, step: Step) {
        let Event { id, .. } = self.events.remove(at);
        if self.is_fifo
            && let Some(next) =
                self.events[at..].iter_mut().find(|e| e.is_between(step.from, step.to))
        {
            next.is_ready = true;
        }
        self.react(step, id);
    }

    fn react(&mut self, step: Step, input: InputId) {
        let agent = usize::from(step.to);
        let call = self.calls.call(self.locals[agent], input);
        self.last_call = call;
        self.steps.push(step);
        self.calls.work += 1;
        self.apply(step.to, call);
        self.check(self.calls.made[call].inspects.then_some(Check::After(Some(agent))));
    }

    fn apply(&mut self, from: u8, place: usize) {
        let (call, born) = (&self.calls.made[place], self.steps.len() as u32);
        self.locals[usize::from(from)] = call.local;
        let mut post = |events: &mut Vec<Event>, to, is_wait, is_ready, id| {
            events.push(Event { from, to, is_wait, is_ready, id, serial: self.serials, born });
            self.serials += 1;
        };
        for &(to, message) in &call.sent {
            let to = to as u8;
            let is_behind = self.is_fifo && self.events.iter().any(|e| e.is_between(from, to));
            post(&mut self.events, to, false, !is_behind, message);
        }
        if !call.settled.is_empty() {
            self.events.retain(|event| !event.is_wait || !call.settled.contains(&event.id));
            let waits = &self.calls.handlers.facts(call.local).waits;
            for &wait in waits.iter().filter(|wait| call.settled.contains(wait)) {
                post(&mut self.events, from, true, true, wait);
            }
        }
        self.note(call.violated);
    }

    fn check(&mut self, inspection: Option<Check>) {
        for check in inspection.into_iter().chain(self.events.is_empty().then_some(Check::Final)) {
            let messages = self.events.iter().filter(|event| !event.is_wait);
            self.in_flight.clear();
            self.in_flight.extend(messages.map(|event| (event.to.into(), event.id)));
            let violated = self.calls.check(&self.locals, &self.in_flight, check);
            self.note(violated);
        }
    }

    #[inline]
    fn note(&mut self, violated: u64) {
        for property in members(violated & !self.violated) {
            self.violations.push((property, self.steps.len()));
        }
        self.violated |= violated;
    }
}
