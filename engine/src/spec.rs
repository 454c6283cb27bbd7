//! What to explore and what to check.

use crate::Findings;
use crate::recall::Recall;
use smallvec::SmallVec;
use stateright::actor::{Actor, Id, Out};
use std::sync::Arc;

/// An actor whose data can be compared and shared between threads.
pub trait Explorable:
    Actor<
        State: Eq + Send + Sync,
        Msg: Ord + Send + Sync,
        Timer: Ord + Send + Sync,
        Random: Send + Sync,
        Storage: Send + Sync,
    > + Clone
    + Send
    + Sync
    + 'static
{
}

impl<A> Explorable for A where
    A: Actor<
            State: Eq + Send + Sync,
            Msg: Ord + Send + Sync,
            Timer: Ord + Send + Sync,
            Random: Send + Sync,
            Storage: Send + Sync,
        > + Clone
        + Send
        + Sync
        + 'static
{
}

/// What may happen to a message between two actors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Network {
    /// It arrives once, after those sent before it on its channel.
    #[default]
    Fifo,
    /// It arrives once, in any order.
    Unordered,
    /// It arrives any number of times, or never, in any order. A fair run has finitely many
    /// losses and duplications. Equal messages in flight count as one.
    Lossy,
}

/// Actors, their network, and what to check. Actor `i` has the address `Id::from(i)`.
#[derive(Clone)]
pub struct Setup<A: Explorable> {
    pub(crate) actors: Arc<[A]>,
    pub(crate) network: Network,
    pub(crate) crashes: u32,
    pub(crate) spec: Arc<dyn Spec<A>>,
    pub(crate) recall: Option<Arc<Recall<A>>>,
}

impl<A: Explorable> Setup<A> {
    /// Puts the parts together.
    pub fn new(actors: Vec<A>, network: Network, spec: impl Spec<A> + 'static) -> Self {
        Self { actors: actors.into(), network, crashes: 0, spec: Arc::new(spec), recall: None }
    }

    /// Allows so many crashes in a run, at any point, of actors that have saved something.
    ///
    /// A crashed actor starts again at once, from what it saved last. Messages on their way to it
    /// stay in flight, and those that it has sent either all stay or are all lost. The hints on
    /// counters must hold across a restart, and counters in storage are not ranked.
    pub fn with_crashes(self, crashes: u32) -> Self {
        // What an actor saves is kept only if it may crash.
        let recall = self.recall.filter(|_| crashes == self.crashes);
        Self { crashes, recall, ..self }
    }

    /// Lets the runs of this setup and its clones look up the calls that they have made before. Their findings
    /// then have no explanations.
    #[doc(hidden)]
    pub fn recalling(self) -> Self {
        Self { recall: Some(Arc::new(Recall::new())), ..self }
    }

    /// Why an actor's start panics, if one does. There is then no state to explore, and every search
    /// and run panics too.
    pub fn panic_at_start(&self) -> Option<String> {
        (0..self.actors.len()).find_map(|index| {
            let start = || self.actors[index].on_start(index.into(), &None, &mut Out::new());
            let message = crate::panics::catch(start).err()?;
            Some(format!("The start of actor {} panics: {message}", index + 1))
        })
    }

    /// The actors.
    pub fn actors(&self) -> &[A] {
        &self.actors
    }
}

/// Visits a counter, with the actor that issued it.
pub type Counters<'a> = dyn FnMut(Id, &mut u32) + 'a;

/// Properties to check, and hints that let the search merge states. Each method must depend on its
/// arguments alone, and no check may depend on more than the ranks of the counters.
pub trait Spec<A: Actor>: Send + Sync {
    /// Checks one handler call. The exhaustive search does so once for each distinct call.
    fn check_step(&self, _step: &Step<'_, A>, _findings: &mut Findings) {}

    /// Checks an invariant of the whole system, at the start and after a step that called
    /// [`Findings::inspect`]. It must hold or fail by the state alone: the exhaustive search skips a state
    /// that it can also reach by a step that did not ask, so marks made here may be missed.
    fn check_state(&self, _state: &Snapshot<'_, A>, _findings: &mut Findings) {}

    /// Checks a state in which no message, timer or random choice is left.
    fn check_final(&self, _state: &Snapshot<'_, A>, _findings: &mut Findings) {}

    /// Visits the counters in a state that may be replaced by their ranks. That is sound if one
    /// actor's counters are only copied and compared with each other, and only that actor makes a
    /// new one, above all the others.
    fn state_counters(&self, _actor: &A, _state: &mut A::State, _visit: &mut Counters<'_>) {}

    /// Visits the counters in a message. See [`Self::state_counters`].
    fn message_counters(&self, _message: &mut A::Msg, _visit: &mut Counters<'_>) {}

    /// Whether the message would have no effect on its receiver, now or later. Once this is true of
    /// a message, it must be true in each later state of the receiver.
    fn is_obsolete(&self, _actor: &A, _state: &A::State, _from: Id, _message: &A::Msg) -> bool {
        false
    }
}

/// One handler call.
#[non_exhaustive]
pub struct Step<'a, A: Actor> {
    /// Who ran.
    pub actor: &'a A,
    /// Its address.
    pub id: Id,
    /// Its state before, unless this is its start.
    pub before: Option<&'a A::State>,
    /// Whether this start follows a crash.
    pub is_restart: bool,
    /// The sender and the message, if a message was the cause.
    pub received: Option<(Id, &'a A::Msg)>,
    /// Its state after.
    pub after: &'a A::State,
    /// What it sent, and to whom.
    pub sent: &'a [(Id, A::Msg)],
}

impl<'a, A: Actor> Step<'a, A> {
    /// A first start, for a spec that passes its steps on to another under different types.
    #[doc(hidden)]
    pub fn of(actor: &'a A, id: Id, after: &'a A::State, sent: &'a [(Id, A::Msg)]) -> Self {
        Self { actor, id, before: None, is_restart: false, received: None, after, sent }
    }
}

/// One state of the whole system.
#[non_exhaustive]
pub struct Snapshot<'a, A: Actor> {
    /// All actors.
    pub actors: &'a [A],
    /// Their states.
    pub states: SmallVec<[&'a A::State; 8]>,
    /// The sender, receiver and content of each message in flight.
    pub messages: SmallVec<[(Id, Id, &'a A::Msg); 24]>,
    /// The actor whose step asked for this check. Use it only to skip what that step cannot have broken.
    pub stepped: Option<Id>,
}

impl<'a, A: Actor> Snapshot<'a, A> {
    /// Each actor with its state.
    pub fn each(&self) -> impl Iterator<Item = (&'a A, &'a A::State)> + Clone {
        self.actors.iter().zip(self.states.iter().copied())
    }

    /// One with no state or message in it yet. See [`Step::of`].
    #[doc(hidden)]
    pub fn of(actors: &'a [A], stepped: Option<Id>) -> Self {
        Self { actors, states: SmallVec::new(), messages: SmallVec::new(), stepped }
    }
}
