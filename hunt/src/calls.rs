//! The handler calls on one instance. Runs repeat most of them, so each is made and checked once.

use crate::hash::{self, mix};
use crate::rarity::Rarity;
use engine::interned::{Check, Counter, Effect, Handlers, InputId, LocalId, WaitId};
use engine::{Findings, catch_panic};
use foldhash::HashMap;
use harness::probe::{InputView, Probe, StateView};
use smallvec::{SmallVec, smallvec};

/// What a new call costs, in steps that repeat an old one.
const NEW_CALL: u64 = 16;

pub struct State {
    pub view: StateView,
    pub structure: u64,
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

/// What a call did, without the names of agents and values, from the coarsest account to the finest.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// The kind received, the kinds sent, and whether the value changed.
    pub outline: u64,
    /// Also how the counters and values received stand to the receiver's.
    pub relation: u64,
    /// Also the parts of the message, and the fields of the state that changed.
    pub detail: u64,
    /// The kind received, and the fields that changed, grew and shrank.
    pub kind: u64,
    pub comparison: u64,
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
    pub rarity: &'a Rarity,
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
    pub fn new(probe: &'a dyn Probe, rarity: &'a Rarity, agents: usize) -> Self {
        let (states, inputs, made, index, findings, work) = Default::default();
        let handlers = probe.handlers();
        let mut calls = Self { probe, rarity, handlers, agents, states, inputs, made, index, findings, work };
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
        let (Effect { local, sent, settled, .. }, (violated, inspects)) = (&effect, effect.findings.alarms());
        let _ = (local, sent, settled);
        let Effect { local, sent, settled, .. } = effect;
        self.made.push(Call { local, sent, settled, violated, inspects, shape: shape.unwrap_or_default() });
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
            self.inputs.push(Input { kind: hash::of(view.kind.bytes().map(u64::from)), structure: view.sketch.structure(), view, mentions });
        }
    }

    fn counters(&self, input: InputId) -> impl Iterator<Item = Counter> {
        let all = self.handlers.input_facts(input).counters.iter().copied();
        all.filter(|&(issuer, _)| (issuer as usize) < self.agents)
    }

    fn shape(&self, local: LocalId, input: InputId, effect: &Effect) -> Shape {
        let (before, after) = (&self.states[local as usize], &self.states[effect.local as usize]);
        let (own, sender) = (self.handlers.facts(local).actor, self.handlers.input_facts(input).sender);
        let received = &self.inputs[input as usize];

        let mut sent = 0;
        let mut parts = 0;
        for &(to, message) in &effect.sent {
            let message = &self.inputs[message as usize];
            sent |= 1u64 << (mix(message.kind, u64::from(to == sender)) % 64);
            parts |= message.structure;
        }
        let [old, new] = [before, after].map(|state| state.view.beliefs[own as usize]);
        let moves = [
            old != new,
            new.is_none(),
            before.counters[own as usize] != after.counters[own as usize],
            before.view.has_answer,
            after.view.has_answer,
            !effect.settled.is_empty(),
        ];
        let moves = moves.into_iter().fold(0, |bits, flag| bits << 1 | u64::from(flag));
        let outline = hash::of([received.kind, sent, moves]);

        let situations = std::array::from_fn(|facet| self.situation(facet, local, input));
        self.rarity.count(situations);
        let (relation, comparison) = (mix(outline, situations[0]), mix(outline, situations[1]));
        let changes = after.view.sketch.against(&before.view.sketch);
        let detail = hash::of([outline, received.structure, parts, changes[0], changes[1], changes[2]]);
        Shape { outline, relation, detail, kind: received.kind, comparison, mentions: received.mentions }
    }

    /// How an input stands to the state that is to receive it.
    pub fn situation(&self, facet: usize, local: LocalId, input: InputId) -> u64 {
        let (before, received) = (&self.states[local as usize], &self.inputs[input as usize]);
        let (own, sender) = (self.handlers.facts(local).actor, self.handlers.input_facts(input).sender);
        if facet == 1 {
            let shared = received.structure & before.structure;
            return mix(hash::of(received.view.sketch.against(&before.view.sketch).map(|m| m & shared)), received.kind);
        }
        if facet == 2 {
            return mix(received.kind, before.structure);
        }
        let mut relations = 0u64;
        for agent in crate::draft::members(received.mentions.into()) {
            let role = usize::from(agent as u32 == own) + 2 * usize::from(agent as u32 == sender);
            let counter = self.counters(input).filter(|c| c.0 as usize == agent).map(|c| c.1).max();
            let age = match (counter, before.counters[agent].checked_sub(1)) {
                (Some(counter), Some(known)) => (counter.cmp(&known) as isize + 2) as usize,
                _ => 0,
            };
            let value = received.view.literals.iter().find(|(x, _)| x.index() == agent);
            let agreement = match (value, before.view.beliefs[agent]) {
                (Some(&(_, value)), Some(believed)) => 1 + usize::from(value == believed),
                _ => 0,
            };
            relations |= 1 << (role * 12 + age * 3 + agreement);
        }
        hash::of([received.kind, relations, u64::from(sender < own)])
    }
}
