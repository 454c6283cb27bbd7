//! The handler calls on one instance. Runs repeat most of them, so each is made and checked once.

use crate::hash::{self, bits, mix};
use engine::interned::{Check, Counter, Effect, Handlers, InputId, LocalId, WaitId, members};
use engine::{Findings, catch_panic};
use foldhash::HashMap;
use harness::probe::{InputView, Probe, StateView};
use smallvec::{SmallVec, smallvec};

/// What a new call costs, in steps that repeat an old one.
const NEW_CALL: u64 = 16;

pub struct State {
    pub view: StateView,
    structure: u64,
    /// For each agent, one more than the highest of its counters that the state holds, or 0.
    pub counters: SmallVec<[u32; 8]>,
}

pub struct Input {
    view: InputView,
    structure: u64,
    pub kind: u64,
    /// The agents whose values or counters it carries, as bits.
    pub mentions: u32,
}

/// What a call did, without the names of agents and values.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// The kind received.
    pub kind: u64,
    /// That, the kinds sent, and whether the value, the counter or the answer changed.
    pub outline: u64,
    /// The outline, and how the counters and values received stand to the receiver's.
    pub relation: u64,
    /// The outline, and how each field received stands to the same field in the state.
    pub comparison: u64,
    /// The outline, the fields received and sent, and those of the state that changed, grew or shrank.
    pub detail: u64,
    /// See [`Input::mentions`].
    pub mentions: u32,
}

pub struct Call {
    pub local: LocalId,
    pub sent: Vec<(u32, InputId)>,
    pub settled: Vec<WaitId>,
    /// The properties that it violates, as bits.
    pub violated: u64,
    pub inspects: bool,
    pub shape: Shape,
}

pub struct Calls<'a> {
    probe: &'a dyn Probe,
    pub handlers: &'a dyn Handlers,
    pub agents: usize,
    pub states: Vec<State>,
    pub inputs: Vec<Input>,
    /// The first are the agents' starts.
    pub made: Vec<Call>,
    index: HashMap<(LocalId, InputId), u32>,
    /// Of all checks so far.
    pub findings: Findings,
    pub work: u64,
}

impl<'a> Calls<'a> {
    pub fn new(probe: &'a dyn Probe, agents: usize) -> Self {
        let (states, inputs, made, index, findings, work) = Default::default();
        let handlers = probe.handlers();
        let mut calls =
            Self { probe, handlers, agents, states, inputs, made, index, findings, work };
        (0..agents).for_each(|agent| calls.keep(handlers.start(agent), None));
        calls
    }

    /// The place in [`Self::made`] of the call on this input.
    #[inline]
    pub fn call(&mut self, local: LocalId, input: InputId) -> usize {
        let next = self.made.len();
        let place = *self.index.entry((local, input)).or_insert(next as u32) as usize;
        if place == next {
            self.keep(self.handlers.react(local, input), Some((local, input)));
        }
        place
    }

    /// The properties that a whole state violates, as bits.
    pub fn check(&mut self, locals: &[LocalId], messages: &[(u32, InputId)], check: Check) -> u64 {
        let findings = self.handlers.check(locals, messages, check);
        self.findings.absorb(&findings);
        self.work += NEW_CALL / 2;
        findings.alarms().0
    }

    fn keep(&mut self, effect: Effect, cause: Option<(LocalId, InputId)>) {
        self.catch_up();
        self.findings.absorb(&effect.findings);
        self.work += NEW_CALL;
        let shape = cause.map(|(before, input)| self.shape(before, input, &effect));
        let ((violated, inspects), Effect { local, sent, settled, .. }) =
            (effect.findings.alarms(), effect);
        self.made.push(Call {
            local,
            sent,
            settled,
            violated,
            inspects,
            shape: shape.unwrap_or_default(),
        });
    }

    /// A view whose methods panic stays partly empty. If a check calls them, it reports the panic.
    fn catch_up(&mut self) {
        let Self { probe, handlers, agents, .. } = *self;
        for local in self.states.len() as u32..handlers.locals() {
            let (mut view, mut counters) = (StateView::default(), smallvec![0; agents]);
            let _ = catch_panic(|| probe.view_state(local, agents, &mut view));
            view.beliefs.resize(agents, None);
            for &(issuer, counter) in &handlers.facts(local).counters {
                if let Some(highest) = counters.get_mut(issuer as usize) {
                    *highest = counter.saturating_add(1).max(*highest);
                }
            }
            self.states.push(State { structure: view.sketch.structure(), view, counters });
        }
        for input in self.inputs.len() as u32..handlers.inputs() {
            let mut view = InputView::default();
            let _ = catch_panic(|| probe.view_input(input, &mut view));
            view.literals.retain(|(x, _)| x.index() < agents);
            let issuers = self.counters(input).map(|(issuer, _)| issuer);
            let named = issuers.chain(view.literals.iter().map(|(x, _)| x.0));
            let mentions = named.fold(0, |set, agent| set | 1 << agent);
            self.inputs.push(Input {
                kind: hash::of(view.kind.bytes().map(u64::from)),
                structure: view.sketch.structure(),
                view,
                mentions,
            });
        }
    }

    fn counters(&self, input: InputId) -> impl Iterator<Item = Counter> {
        let all = self.handlers.input_facts(input).counters.iter().copied();
        all.filter(|&(issuer, _)| (issuer as usize) < self.agents)
    }

    fn shape(&self, local: LocalId, input: InputId, effect: &Effect) -> Shape {
        let (before, after) = (&self.states[local as usize], &self.states[effect.local as usize]);
        let (own, sender) =
            (self.handlers.facts(local).actor as usize, self.handlers.input_facts(input).sender);
        let Input { view: received, structure, kind, mentions } = &self.inputs[input as usize];

        let (mut kinds_sent, mut fields_sent) = (0, 0);
        for &(to, message) in &effect.sent {
            let message = &self.inputs[message as usize];
            kinds_sent |= 1 << (mix(message.kind, u64::from(to == sender)) % 64);
            fields_sent |= message.structure;
        }
        let moves = bits([
            before.view.beliefs[own] != after.view.beliefs[own],
            after.view.beliefs[own].is_none(),
            before.counters[own] != after.counters[own],
            before.view.has_answer,
            after.view.has_answer,
            !effect.settled.is_empty(),
        ]);
        let outline = hash::of([*kind, kinds_sent, moves]);

        let relation = hash::of([
            outline,
            self.relations(before, own, input),
            u64::from((sender as usize) < own),
        ]);
        let compared = received.sketch.against(&before.view.sketch);
        let comparison =
            mix(outline, hash::of(compared.map(|fields| fields & structure & before.structure)));
        let [changed, grown, shrunk, _] = after.view.sketch.against(&before.view.sketch);
        let detail = hash::of([outline, *structure, fields_sent, changed, grown, shrunk]);
        Shape { kind: *kind, outline, relation, comparison, detail, mentions: *mentions }
    }

    /// One bit for each agent that the input mentions, by whether that is the receiver or the sender, whether
    /// its counter is older or newer than the known one, and whether its value is the assumed one.
    fn relations(&self, state: &State, own: usize, input: InputId) -> u64 {
        let Input { view, mentions, .. } = &self.inputs[input as usize];
        let sender = self.handlers.input_facts(input).sender as usize;
        let relation = |agent: usize| {
            let counter = self.counters(input).filter(|c| c.0 as usize == agent).map(|c| c.1).max();
            let age = counter.zip(state.counters[agent].checked_sub(1));
            let age = age.map_or(0, |(counter, known)| (counter.cmp(&known) as i64 + 2) as u64);
            let value = view.literals.iter().find(|(x, _)| x.index() == agent);
            let agreement = value.zip(state.view.beliefs[agent]);
            let agreement =
                agreement.map_or(0, |(&(_, value), assumed)| 1 + u64::from(value == assumed));
            12 * bits([agent == own, agent == sender]) + 3 * age + agreement
        };
        members((*mentions).into()).fold(0, |set, agent| set | 1 << relation(agent))
    }
}
