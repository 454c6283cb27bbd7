//! The same actors and safety checks on stateright's `ActorModel` and checker.
//!
//! Left alone, stateright 0.31 skips deliveries that change nothing, hashes timers ambiguously,
//! prunes at a boundary without saying so, and reports a truncated search as complete. The two
//! wrappers here close those gaps and change nothing else.

use crate::findings::bits;
use crate::laps::after;
use crate::lift::{Hop, Lift};
use crate::{
    Budget, Explorable, Findings, Input, Kind, Network, Outcome, Reductions, SearchOptions, Setup,
    Snapshot, Step, Stop,
};
use stateright::actor::{
    self, Actor, ActorModel, ActorModelAction, ActorModelState, Command, Id, Out,
};
use stateright::{Checker, Model, Property};
use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const STATES_BETWEEN_POLLS: u64 = 256;

/// Which of stateright's checkers to use, and with how many threads.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Traversal {
    /// On one thread it finds shortest counterexamples.
    BreadthFirst(usize),
    /// The faster one.
    DepthFirst(usize),
}

/// Visits every state with stateright's checker. It applies no reduction and finds no livelock.
///
/// # Panics
///
/// On [`Network::Lossy`] and on crashes, which have no equal there.
pub fn reference_search<A: Explorable>(
    setup: &Setup<A>,
    options: SearchOptions,
    traversal: Traversal,
    budget: &Arc<Budget>,
) -> Outcome {
    assert_eq!(setup.crashes, 0, "the reference search has no crashes");
    let network = match setup.network {
        Network::Fifo => actor::Network::new_ordered([]),
        Network::Unordered => actor::Network::new_unordered_nonduplicating([]),
        Network::Lossy => panic!("the reference search has no lossy network"),
    };
    let actors = setup.actors.iter().map(|_| Checked(setup.clone()));
    let inner = ActorModel::new((), ()).actors(actors).init_network(network);
    let (seen, stop, states, transitions, cuts) = Default::default();
    let (setup, budget) = (setup.clone(), budget.clone());
    let model = Reference { inner, setup, options, budget, seen, stop, states, transitions, cuts };
    match traversal {
        Traversal::BreadthFirst(threads) => {
            outcome(model.checker().threads(threads).spawn_bfs().join())
        }
        Traversal::DepthFirst(threads) => {
            outcome(model.checker().threads(threads).spawn_dfs().join())
        }
    }
}

fn outcome<A: Explorable>(checker: impl Checker<Reference<A>>) -> Outcome {
    let model = checker.model();
    let seen = model.seen.lock().unwrap_or_else(PoisonError::into_inner);
    let lift =
        |path: &[Hop<A>]| Lift::along(after(&model.setup, &[]), Reductions::NONE, path).finish();
    Outcome {
        states: checker.unique_state_count() as u64,
        transitions: model.transitions.load(Relaxed),
        cuts: model.cuts.load(Relaxed),
        stop: model.stop.get().copied(),
        findings: seen.findings.clone(),
        violations: seen.paths.iter().map(|(&property, path)| (property, lift(path))).collect(),
        most_counted: None,
        delays: None,
        livelock: None,
    }
}

thread_local! {
    /// Carries a handler's findings past `ActorModel`, which has no place for them.
    static FINDINGS: RefCell<Findings> = RefCell::default();
}

/// An actor whose every handler call is checked and counts as a change.
#[derive(Clone)]
struct Checked<A: Explorable>(Setup<A>);

impl<A: Explorable> Checked<A> {
    fn finish(
        &self,
        id: Id,
        before: Option<&A::State>,
        received: Option<(Id, &A::Msg)>,
        after: &A::State,
        mut commands: Out<A>,
        out: &mut Out<Self>,
    ) {
        let sent = commands.iter().filter_map(|command| match command {
            Command::Send(to, message) => Some((*to, message.clone())),
            _ => None,
        });
        let (actor, sent) = (&self.0.actors[usize::from(id)], &sent.collect::<Vec<_>>()[..]);
        let step = Step { actor, id, before, is_restart: false, received, after, sent };
        FINDINGS.with_borrow_mut(|findings| self.0.spec.check_step(&step, findings));
        out.append(&mut commands);
    }

    fn handle(
        &self,
        id: Id,
        state: &mut Cow<A::State>,
        received: Option<(Id, &A::Msg)>,
        out: &mut Out<Self>,
        handler: impl FnOnce(&A, &mut Cow<A::State>, &mut Out<A>),
    ) {
        let (mut after, mut commands) = (Cow::Borrowed(&**state), Out::new());
        let call = || handler(&self.0.actors[usize::from(id)], &mut after, &mut commands);
        if crate::panics::catch(call).is_err() {
            FINDINGS.with_borrow_mut(|findings| findings.violate(Findings::NO_PANIC, String::new));
            after = Cow::Borrowed(&**state);
        } else {
            self.finish(id, Some(state), received, &after, commands, out);
        }
        *state = Cow::Owned(after.into_owned());
    }
}

impl<A: Explorable> Actor for Checked<A> {
    type Msg = A::Msg;
    type State = A::State;
    type Timer = A::Timer;
    type Random = A::Random;
    type Storage = A::Storage;

    fn on_start(&self, id: Id, storage: &Option<A::Storage>, out: &mut Out<Self>) -> A::State {
        let mut commands = Out::new();
        let state = self.0.actors[usize::from(id)].on_start(id, storage, &mut commands);
        self.finish(id, None, None, &state, commands, out);
        state
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<A::State>,
        from: Id,
        message: A::Msg,
        out: &mut Out<Self>,
    ) {
        self.handle(id, state, Some((from, &message)), out, |actor, state, out| {
            actor.on_msg(id, state, from, message.clone(), out);
        });
    }

    fn on_timeout(&self, id: Id, state: &mut Cow<A::State>, timer: &A::Timer, out: &mut Out<Self>) {
        self.handle(id, state, None, out, |actor, state, out| {
            actor.on_timeout(id, state, timer, out)
        });
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<A::State>,
        random: &A::Random,
        out: &mut Out<Self>,
    ) {
        self.handle(id, state, None, out, |actor, state, out| {
            actor.on_random(id, state, random, out)
        });
    }
}

/// The steps that led to a state, last first. It is no part of the state's identity.
struct Trail<A: Explorable>(Hop<A>, Option<Arc<Trail<A>>>);

impl<A: Explorable> Drop for Trail<A> {
    /// Unwinds in a loop, as a trail can be longer than the stack is deep.
    fn drop(&mut self) {
        let mut next = self.1.take();
        while let Some(mut trail) = next.and_then(Arc::into_inner) {
            next = trail.1.take();
        }
    }
}

#[derive(Clone)]
struct Global<A: Explorable> {
    inner: ActorModelState<Checked<A>>,
    trail: Option<Arc<Trail<A>>>,
}

impl<A: Explorable> Hash for Global<A> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        for (timers, choices) in self.inner.timers_set.iter().zip(&self.inner.random_choices) {
            let mut timers: Vec<_> = timers.iter().collect();
            timers.sort_unstable();
            (timers, choices.map.iter().collect::<BTreeMap<_, _>>()).hash(hasher);
        }
        (&self.inner.actor_states, &self.inner.network).hash(hasher);
    }
}

impl<A: Explorable> PartialEq for Global<A> {
    fn eq(&self, other: &Self) -> bool {
        self.inner == other.inner
    }
}

impl<A: Explorable> Global<A> {
    /// How many messages the channel holds.
    fn load(&self, from: Id, to: Id) -> usize {
        match &self.inner.network {
            actor::Network::Ordered(channels) => {
                channels.get(&(from, to)).map_or(0, |queue| queue.len())
            }
            actor::Network::UnorderedNonDuplicating(letters) => letters
                .iter()
                .filter(|(l, _)| (l.src, l.dst) == (from, to))
                .map(|(_, copies)| copies)
                .sum(),
            actor::Network::UnorderedDuplicating(..) => {
                unreachable!("that network is never chosen")
            }
        }
    }

    fn snapshot<'a>(&'a self, actors: &'a [A], stepped: Option<Id>) -> Snapshot<'a, A> {
        let messages = match &self.inner.network {
            actor::Network::Ordered(channels) => (channels.iter())
                .flat_map(|(&(from, to), queue)| {
                    queue.iter().map(move |message| (from, to, message))
                })
                .collect(),
            actor::Network::UnorderedNonDuplicating(letters) => (letters.iter())
                .flat_map(|(l, &copies)| std::iter::repeat_n((l.src, l.dst, &l.msg), copies))
                .collect(),
            actor::Network::UnorderedDuplicating(..) => {
                unreachable!("that network is never chosen")
            }
        };
        let states = self.inner.actor_states.iter().map(|state| &**state).collect();
        Snapshot { actors, states, messages, stepped }
    }

    fn is_final(&self) -> bool {
        self.inner.network.len() == 0
            && self.inner.timers_set.iter().all(|timers| timers.iter().next().is_none())
            && self.inner.random_choices.iter().all(|choices| choices.map.is_empty())
    }
}

struct Seen<A: Explorable> {
    findings: Findings,
    paths: BTreeMap<usize, Vec<Hop<A>>>,
}

impl<A: Explorable> Default for Seen<A> {
    fn default() -> Self {
        Self { findings: Findings::default(), paths: BTreeMap::new() }
    }
}

struct Reference<A: Explorable> {
    inner: ActorModel<Checked<A>>,
    setup: Setup<A>,
    options: SearchOptions,
    budget: Arc<Budget>,
    seen: Mutex<Seen<A>>,
    stop: OnceLock<Stop>,
    states: AtomicU64,
    transitions: AtomicU64,
    cuts: AtomicU64,
}

impl<A: Explorable> Reference<A> {
    /// Completes the checks of the step that reached `state`, and keeps what they found.
    fn record(&self, state: &Global<A>, stepped: Option<Id>) {
        let mut findings = FINDINGS.take();
        if findings.inspect || stepped.is_none() {
            self.setup
                .spec
                .check_state(&state.snapshot(&self.setup.actors, stepped), &mut findings);
        }
        if state.is_final() {
            self.setup
                .spec
                .check_final(&state.snapshot(&self.setup.actors, stepped), &mut findings);
        }
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        for property in bits(findings.violated & !seen.findings.violated) {
            let trail = std::iter::successors(state.trail.as_ref(), |trail| trail.1.as_ref());
            let mut path: Vec<_> = trail.map(|trail| trail.0.clone()).collect();
            path.reverse();
            seen.paths.insert(property, path);
        }
        seen.findings.absorb(&findings);
    }

    fn overfills(&self, before: &Global<A>, after: &Global<A>, hop: &Hop<A>) -> bool {
        let Some(bound) = self.options.channel_bound else { return false };
        let sender = Id::from(hop.1);
        (0..self.setup.actors.len()).map(Id::from).any(|to| {
            let taken = to == sender && matches!(hop.2, Input::Message(from, _) if from == sender);
            let load = after.load(sender, to);
            load > bound && load + usize::from(taken) > before.load(sender, to)
        })
    }
}

impl<A: Explorable> Model for Reference<A> {
    type State = Global<A>;
    type Action = ActorModelAction<A::Msg, A::Timer, A::Random>;

    fn init_states(&self) -> Vec<Global<A>> {
        FINDINGS.take();
        let starts =
            self.inner.init_states().into_iter().map(|inner| Global { inner, trail: None });
        starts.inspect(|state| self.record(state, None)).collect()
    }

    /// Offers nothing once a limit is reached, which winds the checker down.
    fn actions(&self, state: &Global<A>, actions: &mut Vec<Self::Action>) {
        let states = self.states.fetch_add(1, Relaxed) + 1;
        if states > self.options.max_states {
            self.stop.get_or_init(|| Stop::StateLimit);
        } else if states.is_multiple_of(STATES_BETWEEN_POLLS) {
            self.budget.count_states(STATES_BETWEEN_POLLS);
            if let Err(stop) = self.budget.poll() {
                self.stop.get_or_init(|| stop);
            }
        }
        if self.stop.get().is_none() {
            self.inner.actions(&state.inner, actions);
        }
    }

    fn next_state(&self, state: &Global<A>, action: Self::Action) -> Option<Global<A>> {
        let hop = match action.clone() {
            ActorModelAction::Deliver { src, dst, msg } => {
                (Kind::Deliver, dst.into(), Input::Message(src, msg))
            }
            ActorModelAction::Timeout(id, timer) => (Kind::Local, id.into(), Input::Timeout(timer)),
            ActorModelAction::SelectRandom { actor, key, random } => {
                (Kind::Local, actor.into(), Input::Random(key, random))
            }
            _ => unreachable!("neither losses nor crashes are switched on"),
        };
        FINDINGS.take();
        let mut next = Global { inner: self.inner.next_state(&state.inner, action)?, trail: None };
        if self.overfills(state, &next, &hop) {
            self.cuts.fetch_add(1, Relaxed);
            return None;
        }
        self.transitions.fetch_add(1, Relaxed);
        let stepped = Id::from(hop.1);
        next.trail = Some(Arc::new(Trail(hop, state.trail.clone())));
        self.record(&next, Some(stepped));
        Some(next)
    }

    /// The checker only expands states while some property is undecided.
    fn properties(&self) -> Vec<Property<Self>> {
        vec![Property::always("keep going", |_, _| true)]
    }
}
