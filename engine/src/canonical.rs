//! The reductions, applied to a plain state. This is how a run is compared with itself, and with a
//! path through the reduced state space.

use crate::local::Local;
use crate::{Choice, Explorable, Kind, Letter, Network, Reductions, System};
use stateright::actor::Id;
use std::cmp::Ordering;
use std::sync::Arc;

/// Equal for two states that the reductions would merge.
pub(crate) type Canonical<A> =
    (Vec<Local<A>>, Vec<(usize, usize, <A as stateright::actor::Actor>::Msg)>);

/// Equal for two states in which the same [`crate::Choice`]s do the same. A choice names a message by
/// its place in a channel, so the order of each channel is kept, and an obsolete message is a `None`.
pub(crate) type Layout<A> =
    (Vec<Local<A>>, Vec<(usize, usize, Option<<A as stateright::actor::Actor>::Msg>)>);

/// The distinct counters of a state, sorted by issuer and then by value.
pub(crate) struct Ranks(Vec<(Id, u32)>);

impl Ranks {
    fn replace(&self, issuer: Id, counter: &mut u32) {
        if !self.0.is_empty() {
            let below = |bound| self.0.partition_point(|&entry| entry < (issuer, bound));
            *counter = (below(*counter) - below(0)) as u32;
        }
    }
}

impl<A: Explorable> System<'_, A> {
    pub(crate) fn is_kept(&self, letter: &Letter<A::Msg>, reductions: Reductions) -> bool {
        !(reductions.obsolete && self.is_obsolete(letter))
    }

    pub(crate) fn ranks(&self, reductions: Reductions) -> Ranks {
        let mut all = Vec::new();
        if reductions.ranking {
            let (spec, mut note) =
                (&self.setup.spec, |id, counter: &mut u32| all.push((id, *counter)));
            for (actor, local) in self.setup.actors.iter().zip(&self.locals) {
                spec.state_counters(actor, &mut (*local.state).clone(), &mut note);
            }
            for letter in self.letters().filter(|letter| self.is_kept(letter, reductions)) {
                spec.message_counters(&mut letter.message.clone(), &mut note);
            }
        }
        all.sort_unstable();
        all.dedup();
        Ranks(all)
    }

    pub(crate) fn ranked(&self, letter: &Letter<A::Msg>, ranks: &Ranks) -> A::Msg {
        let mut message = letter.message.clone();
        self.setup
            .spec
            .message_counters(&mut message, &mut |id, counter| ranks.replace(id, counter));
        message
    }

    fn ranked_locals(&self, ranks: &Ranks) -> Vec<Local<A>> {
        let (mut locals, mut rank) =
            (self.locals.clone(), |id, counter: &mut u32| ranks.replace(id, counter));
        for (actor, local) in self.setup.actors.iter().zip(&mut locals) {
            self.setup.spec.state_counters(actor, Arc::make_mut(&mut local.state), &mut rank);
        }
        locals
    }

    pub(crate) fn layout(&self) -> Layout<A> {
        // A lossy network merges equal messages, so there even an obsolete one's content matters.
        let obsolete = self.setup.network != Network::Lossy;
        let reductions = Reductions { obsolete, ..Reductions::ALL };
        let ranks = self.ranks(reductions);
        let content =
            |letter| self.is_kept(letter, reductions).then(|| self.ranked(letter, &ranks));
        let letters = self.letters().map(|letter| (letter.from, letter.to, content(letter)));
        (self.ranked_locals(&ranks), letters.collect())
    }

    /// The state as the search keeps it: ranked, and with no obsolete message.
    pub(crate) fn reduced(&self) -> Self {
        let (ranks, mut reduced) = (self.ranks(Reductions::ALL), self.clone());
        let (spec, mut rank) =
            (&self.setup.spec, |id, counter: &mut u32| ranks.replace(id, counter));
        reduced.locals = self.ranked_locals(&ranks);
        reduced.retain_letters(|letter| {
            let is_kept = !self.is_obsolete(letter);
            spec.message_counters(&mut letter.message, &mut rank);
            is_kept
        });
        reduced
    }

    /// The same step in [`Self::reduced`], which lacks the obsolete messages and so has the others
    /// further up. The delivery of an obsolete one has no equal there.
    pub(crate) fn in_reduced(&self, choice: Choice) -> Option<Choice> {
        if matches!(choice.kind, Kind::Local | Kind::Crash) {
            return Some(choice);
        }
        let kept = || self.channel(choice.from, choice.to).map(|letter| !self.is_obsolete(letter));
        let index = kept().take(choice.index).filter(|&is_kept| is_kept).count();
        kept().nth(choice.index)?.then_some(Choice { index, ..choice })
    }

    /// This state with each counter edited.
    pub(crate) fn with_counters(&self, mut edit: impl FnMut(Id, &mut u32)) -> Self {
        let (spec, mut edited) = (&self.setup.spec, self.clone());
        for (actor, local) in self.setup.actors.iter().zip(&mut edited.locals) {
            spec.state_counters(actor, Arc::make_mut(&mut local.state), &mut edit);
        }
        edited.retain_letters(|letter| {
            spec.message_counters(&mut letter.message, &mut edit);
            true
        });
        edited
    }

    pub(crate) fn canonical(&self) -> Canonical<A> {
        let reduced = self.reduced();
        let mut letters: Vec<_> =
            reduced.letters().map(|l| (l.from, l.to, l.message.clone())).collect();
        if self.setup.network != Network::Fifo {
            let order = sorted(letters.len(), &|a, b| letters[a].cmp(&letters[b]));
            letters = order.into_iter().map(|at| letters[at].clone()).collect();
        }
        (reduced.locals, letters)
    }
}

/// The indices below `count`, in this order. A generic sort would be compiled again for each actor.
fn sorted(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..count).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b));
    indices
}
