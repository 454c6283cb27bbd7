//! The plain semantics: real actor states and real messages, with no reduction and no bound.

use crate::local::{InputOf, Local, Reaction, Wait};
use crate::{Choice, Explorable, Findings, Input, Kind, Network, Setup, Snapshot};
use stateright::actor::Id;
use std::collections::VecDeque;
use std::hash::{Hash, Hasher};

/// A message in flight.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Letter<M> {
    /// How many messages the run had sent before it.
    pub serial: u64,
    /// The sender.
    pub from: usize,
    /// The receiver.
    pub to: usize,
    /// The content.
    pub message: M,
}

/// What one step consumed.
#[non_exhaustive]
pub struct Transition<A: Explorable> {
    /// The message, timer or random outcome.
    pub input: InputOf<A>,
    /// The serial number, if it was a message.
    pub serial: Option<u64>,
    pub(crate) settled: Vec<Wait<A::Timer>>,
}

#[derive(Clone)]
struct Channel<M> {
    ends: (usize, usize),
    letters: VecDeque<Letter<M>>,
}

/// One state of all the actors and their network.
#[derive(Clone)]
pub struct System<'a, A: Explorable> {
    pub(crate) setup: &'a Setup<A>,
    pub(crate) locals: Vec<Local<A>>,
    /// The channels that hold something, sorted by their ends.
    channels: Vec<Channel<A::Msg>>,
    sent: u64,
}

/// Serial numbers are left out: they tell how a state was reached, not what it is.
impl<A: Explorable> PartialEq for System<'_, A> {
    fn eq(&self, other: &Self) -> bool {
        self.locals == other.locals && self.contents().eq(other.contents())
    }
}

impl<A: Explorable> Hash for System<'_, A> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.locals, self.contents().count()).hash(hasher);
        self.contents().for_each(|letter| letter.hash(hasher));
    }
}

impl<'a, A: Explorable> System<'a, A> {
    /// Starts every actor, and checks the result.
    pub fn start(setup: &'a Setup<A>, findings: &mut Findings) -> Self {
        let mut system = Self { setup, locals: Vec::new(), channels: Vec::new(), sent: 0 };
        for index in 0..setup.actors.len() {
            let start = |findings: &mut _| Local::start(setup, index, findings);
            let Reaction { local, sent, .. } = match &setup.recall {
                Some(recall) => recall.once(index, None, findings, start),
                None => start(findings),
            };
            system.locals.push(local);
            system.post(index, sent);
        }
        findings.inspect();
        system.check(None, findings);
        system
    }

    /// Takes one step and checks it, or returns `None` if that step is not possible now.
    pub fn step(&mut self, choice: Choice, findings: &mut Findings) -> Option<Transition<A>> {
        let transition = self.step_alone(choice, findings)?;
        self.check(Some(Id::from(choice.to)), findings);
        Some(transition)
    }

    /// Checks the handler's call, and not the state that it leads to.
    pub(crate) fn step_alone(
        &mut self,
        choice: Choice,
        findings: &mut Findings,
    ) -> Option<Transition<A>> {
        let (input, serial) = match choice.kind {
            Kind::Local | Kind::Crash if choice.from != choice.to => return None,
            Kind::Crash => {
                let loses_sent = *[false, true].get(choice.index)?;
                self.may_crash().find(|&actor| actor == choice.to)?;
                self.channels.retain(|channel| !loses_sent || channel.ends.0 != choice.to);
                (Input::Restart { loses_sent }, None)
            }
            Kind::Local => {
                (self.locals.get(choice.to)?.inputs().into_iter().nth(choice.index)?, None)
            }
            _ => {
                let letter = self.take(choice)?;
                (Input::Message(Id::from(letter.from), letter.message), Some(letter.serial))
            }
        };
        let mut settled = Vec::new();
        if choice.kind != Kind::Lose {
            let local = &self.locals[choice.to];
            let react = |findings: &mut _| local.react(self.setup, choice.to, &input, findings);
            let reaction = match &self.setup.recall {
                Some(recall) => recall.once(choice.to, Some((local, &input)), findings, react),
                None => react(findings),
            };
            (self.locals[choice.to], settled) = (reaction.local, reaction.settled);
            self.post(choice.to, reaction.sent);
        }
        Some(Transition { input, serial, settled })
    }

    /// The actors that may crash now.
    pub(crate) fn may_crash(&self) -> impl Iterator<Item = usize> {
        let is_allowed = self.locals.iter().map(|l| l.crashes).sum::<u32>() < self.setup.crashes;
        (0..self.locals.len()).filter(move |&actor| is_allowed && self.locals[actor].can_crash())
    }

    /// Lists the steps that are possible now, crashes aside.
    pub fn choices(&self, choices: &mut Vec<Choice>) {
        choices.clear();
        for Channel { ends: (from, to), letters } in &self.channels {
            let (kinds, count): (&[Kind], _) = match self.setup.network {
                Network::Fifo => (&[Kind::Deliver], 1),
                Network::Unordered => (&[Kind::Deliver], letters.len()),
                Network::Lossy => (&[Kind::Deliver, Kind::Duplicate, Kind::Lose], letters.len()),
            };
            for &kind in kinds {
                choices.extend((0..count).map(|index| Choice {
                    kind,
                    from: *from,
                    to: *to,
                    index,
                }));
            }
        }
        for (to, local) in
            self.locals.iter().enumerate().filter(|(_, l)| l.waits().next().is_some())
        {
            let indices = 0..local.inputs().len();
            choices.extend(indices.map(|index| Choice { kind: Kind::Local, from: to, to, index }));
        }
    }

    /// How many messages have been sent, which is the next [`Letter::serial`].
    pub fn sent(&self) -> u64 {
        self.sent
    }

    /// Whether nothing more can happen, but for a crash.
    pub fn is_final(&self) -> bool {
        self.channels.is_empty() && self.locals.iter().all(|local| local.waits().next().is_none())
    }

    /// One actor's state.
    pub fn state(&self, actor: usize) -> &A::State {
        &self.locals[actor].state
    }

    /// The timeouts and random outcomes that can happen to an actor next, by [`Choice::index`].
    pub fn local_inputs(&self, actor: usize) -> Vec<InputOf<A>> {
        self.locals[actor].inputs()
    }

    /// The messages in flight, by channel and then oldest first.
    pub fn letters(&self) -> impl Iterator<Item = &Letter<A::Msg>> {
        self.channels.iter().flat_map(|channel| &channel.letters)
    }

    /// The messages in one channel, oldest first.
    pub fn channel(&self, from: usize, to: usize) -> impl Iterator<Item = &Letter<A::Msg>> {
        self.find((from, to)).into_iter().flat_map(|at| &self.channels[at].letters)
    }

    pub(crate) fn is_obsolete(&self, letter: &Letter<A::Msg>) -> bool {
        self.locals[letter.to].ignores(self.setup, letter.to, letter.from.into(), &letter.message)
    }

    pub(crate) fn retain_letters(&mut self, mut keep: impl FnMut(&mut Letter<A::Msg>) -> bool) {
        self.channels.iter_mut().for_each(|channel| channel.letters.retain_mut(&mut keep));
        self.channels.retain(|channel| !channel.letters.is_empty());
    }

    fn contents(&self) -> impl Iterator<Item = (usize, usize, &A::Msg)> {
        self.letters().map(|letter| (letter.from, letter.to, &letter.message))
    }

    fn find(&self, ends: (usize, usize)) -> Result<usize, usize> {
        self.channels.binary_search_by_key(&ends, |channel| channel.ends)
    }

    fn take(&mut self, choice: Choice) -> Option<Letter<A::Msg>> {
        let network = self.setup.network;
        if (network == Network::Fifo && choice.index > 0)
            || (network != Network::Lossy && choice.kind.is_fault())
        {
            return None;
        }
        let at = self.find((choice.from, choice.to)).ok()?;
        let letters = &mut self.channels[at].letters;
        if choice.kind == Kind::Duplicate {
            return letters.get(choice.index).cloned();
        }
        let letter = letters.remove(choice.index);
        if letters.is_empty() {
            self.channels.remove(at);
        }
        letter
    }

    fn post(&mut self, from: usize, sent: Vec<(Id, A::Msg)>) {
        for (to, message) in sent {
            let to = usize::from(to);
            let at = self.find((from, to)).unwrap_or_else(|at| {
                self.channels.insert(at, Channel { ends: (from, to), letters: VecDeque::new() });
                at
            });
            let letters = &mut self.channels[at].letters;
            if self.setup.network != Network::Lossy || letters.iter().all(|l| l.message != message)
            {
                letters.push_back(Letter { serial: self.sent, from, to, message });
                self.sent += 1;
            }
        }
    }

    pub(crate) fn snapshot(&self, stepped: Option<Id>) -> Snapshot<'_, A> {
        Snapshot {
            actors: &self.setup.actors,
            states: self.locals.iter().map(|local| &*local.state).collect(),
            messages: self.letters().map(|l| (l.from.into(), l.to.into(), &l.message)).collect(),
            stepped,
        }
    }

    fn check(&self, stepped: Option<Id>, findings: &mut Findings) {
        if std::mem::take(&mut findings.inspect) {
            self.setup.spec.check_state(&self.snapshot(stepped), findings);
        }
        if self.is_final() {
            self.setup.spec.check_final(&self.snapshot(stepped), findings);
        }
    }
}
