//! Interns the local states and inputs of one type of actor, and calls its handlers by those numbers.

use super::handlers::{
    Check, Counter, Effect, Handlers, InputFacts, InputId, LocalFacts, LocalId, NO_SENDER, Shift,
    WaitId,
};
use super::intern_table::InternTable;
use crate::lift::Hop;
use crate::local::{InputOf, Local, Reaction, Wait};
use crate::{Explorable, Findings, Input, Kind, Setup, Snapshot, System};
use stateright::actor::Id;
use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hash};
use std::sync::Arc;

/// The [`Handlers`] of one setup.
pub struct Interner<'a, A: Explorable> {
    setup: &'a Setup<A>,
    /// The state that stands in for the initial one.
    origin: Option<&'a System<'a, A>>,
    locals: InternTable<(usize, Local<A>), LocalFacts>,
    inputs: InternTable<InputOf<A>, InputFacts>,
    waits: InternTable<(usize, Wait<A::Timer>)>,
    local_shapes: InternTable<(usize, Local<A>)>,
    input_shapes: InternTable<InputOf<A>>,
}

type Edit<'a> = &'a mut dyn FnMut(Id, &mut u32);

impl<'a, A: Explorable> Interner<'a, A> {
    /// One that has numbered nothing yet.
    pub fn new(setup: &'a Setup<A>) -> Self {
        let (origin, locals, inputs, waits, local_shapes, input_shapes) = Default::default();
        Self { setup, origin, locals, inputs, waits, local_shapes, input_shapes }
    }

    pub(crate) fn starting_in(self, origin: Option<&'a System<'a, A>>) -> Self {
        Self { origin, ..self }
    }

    /// The actor and the state behind a number.
    pub fn state_of(&self, local: LocalId) -> (&A, &A::State) {
        let (actor, local) = self.locals.key(local);
        (&self.setup.actors[*actor], &local.state)
    }

    /// The input behind a number.
    pub fn input_of(&self, input: InputId) -> &Input<A::Msg, A::Timer, A::Random> {
        self.inputs.key(input)
    }

    pub(crate) fn hop(&self, kind: Kind, actor: usize, input: InputId) -> Hop<A> {
        (kind, actor, self.inputs.key(input).clone())
    }

    fn edit_local(&self, (actor, local): &(usize, Local<A>), edit: Edit<'_>) -> (usize, Local<A>) {
        let mut local = local.clone();
        let state = Arc::make_mut(&mut local.state);
        self.setup.spec.state_counters(&self.setup.actors[*actor], state, edit);
        (*actor, local)
    }

    fn edit_input(&self, input: &InputOf<A>, edit: Edit<'_>) -> InputOf<A> {
        let mut input = input.clone();
        if let Input::Message(_, message) = &mut input {
            self.setup.spec.message_counters(message, edit);
        }
        input
    }

    fn local(&self, key: (usize, Local<A>)) -> LocalId {
        self.locals.intern(key, |key @ (actor, local)| {
            let mut counters = Vec::new();
            self.edit_local(key, &mut note(&mut counters));
            LocalFacts {
                actor: *actor as u32,
                counters,
                inputs: local.inputs().into_iter().map(|input| self.input(input)).collect(),
                waits: local.waits().map(|wait| self.wait(*actor, wait.clone())).collect(),
                widths: local.widths().collect(),
                can_crash: local.can_crash(),
                crashes: local.crashes,
            }
        })
    }

    fn input(&self, input: InputOf<A>) -> InputId {
        self.inputs.intern(input, |input| {
            let mut counters = Vec::new();
            self.edit_input(input, &mut note(&mut counters));
            let sender = match input {
                Input::Message(from, _) => usize::from(*from) as u32,
                _ => NO_SENDER,
            };
            InputFacts { sender, counters }
        })
    }

    fn wait(&self, actor: usize, wait: Wait<A::Timer>) -> WaitId {
        self.waits.intern((actor, wait), |_| ())
    }

    fn effect(&self, actor: usize, reaction: Reaction<A>, findings: Findings) -> Effect {
        let message = |(to, message): (Id, _)| {
            (usize::from(to) as u32, self.input(Input::Message(actor.into(), message)))
        };
        Effect {
            sent: reaction.sent.into_iter().map(message).collect(),
            settled: reaction.settled.into_iter().map(|wait| self.wait(actor, wait)).collect(),
            local: self.local((actor, reaction.local)),
            findings,
        }
    }

    fn message(&self, input: InputId) -> (Id, &A::Msg) {
        match self.inputs.key(input) {
            Input::Message(from, message) => (*from, message),
            _ => unreachable!("channels hold only messages"),
        }
    }
}

fn apply(shifts: &[Shift]) -> impl FnMut(Id, &mut u32) {
    move |issuer, counter| {
        for shift in shifts {
            if usize::from(issuer) == shift.issuer as usize && *counter > shift.gap {
                *counter -= shift.by;
            }
        }
    }
}

fn note(counters: &mut Vec<Counter>) -> impl FnMut(Id, &mut u32) {
    |issuer, counter| counters.push((usize::from(issuer) as u32, *counter))
}

impl<A: Explorable> Handlers for Interner<'_, A> {
    fn start(&self, actor: usize) -> Effect {
        let mut findings = Findings::default();
        let reaction = match self.origin {
            None => Local::start(self.setup, actor, &mut findings),
            Some(system) => {
                let sent = system.letters().filter(|letter| letter.from == actor);
                let sent = sent.map(|letter| (letter.to.into(), letter.message.clone())).collect();
                Reaction { local: system.locals[actor].clone(), sent, settled: Vec::new() }
            }
        };
        self.effect(actor, reaction, findings)
    }

    fn react(&self, local: LocalId, input: InputId) -> Effect {
        let ((actor, local), mut findings) = (self.locals.key(local), Findings::default());
        let reaction = local.react(self.setup, *actor, self.inputs.key(input), &mut findings);
        self.effect(*actor, reaction, findings)
    }

    fn restart(&self, loses_sent: bool) -> InputId {
        self.input(Input::Restart { loses_sent })
    }

    fn locals(&self) -> u32 {
        self.locals.len()
    }

    fn facts(&self, local: LocalId) -> &LocalFacts {
        self.locals.value(local)
    }

    fn inputs(&self) -> u32 {
        self.inputs.len()
    }

    fn input_facts(&self, input: InputId) -> &InputFacts {
        self.inputs.value(input)
    }

    fn is_obsolete(&self, local: LocalId, message: InputId) -> bool {
        let ((actor, local), (from, message)) = (self.locals.key(local), self.message(message));
        local.ignores(self.setup, *actor, from, message)
    }

    fn compare(&self, message: InputId, other: InputId) -> Ordering {
        self.message(message).cmp(&self.message(other))
    }

    fn shift_local(&self, local: LocalId, shifts: &[Shift]) -> LocalId {
        self.local(self.edit_local(self.locals.key(local), &mut apply(shifts)))
    }

    fn shift_input(&self, input: InputId, shifts: &[Shift]) -> InputId {
        self.input(self.edit_input(self.inputs.key(input), &mut apply(shifts)))
    }

    fn local_shape(&self, local: LocalId) -> u32 {
        let shape = self.edit_local(self.locals.key(local), &mut |_, counter| *counter = 0);
        self.local_shapes.intern(shape, |_| ())
    }

    fn input_shape(&self, input: InputId) -> u32 {
        let shape = self.edit_input(self.inputs.key(input), &mut |_, counter| *counter = 0);
        self.input_shapes.intern(shape, |_| ())
    }

    fn digest(&self, locals: &[LocalId], messages: &[(u32, InputId)], hasher: &mut DefaultHasher) {
        locals.iter().for_each(|&local| self.locals.key(local).hash(hasher));
        messages.iter().for_each(|&(to, message)| (to, self.message(message)).hash(hasher));
    }

    fn check(&self, locals: &[LocalId], messages: &[(u32, InputId)], check: Check) -> Findings {
        let message = |&(to, message): &(u32, InputId)| {
            let (from, message) = self.message(message);
            (from, Id::from(to as usize), message)
        };
        let mut snapshot = Snapshot {
            actors: &self.setup.actors,
            states: locals.iter().map(|&local| &*self.locals.key(local).1.state).collect(),
            messages: messages.iter().map(message).collect(),
            stepped: None,
        };
        let mut findings = Findings::default();
        match check {
            Check::After(actor) => {
                snapshot.stepped = actor.map(Id::from);
                self.setup.spec.check_state(&snapshot, &mut findings);
            }
            Check::Final => self.setup.spec.check_final(&snapshot, &mut findings),
        }
        findings
    }
}
