//! The handler calls that the walks of one setup have made.
//!
//! Short walks repeat most of each other's calls. Where checking a call costs far more than making it, they
//! can look it up. Calls are compared whole, so this uses no hint and changes no result.

use crate::local::{InputOf, Local, Reaction};
use crate::{Explorable, Findings};
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

const SHARDS: usize = 16;
const MOST_CALLS_IN_A_SHARD: usize = 2048;

/// An actor's state and its input, unless it starts.
type Cause<'c, A> = Option<(&'c Local<A>, &'c InputOf<A>)>;

struct Call<A: Explorable> {
    hash: u64,
    actor: usize,
    cause: Option<(Local<A>, InputOf<A>)>,
    reaction: Reaction<A>,
    findings: Findings,
}

pub(crate) struct Recall<A: Explorable>([Mutex<HashTable<Call<A>>>; SHARDS]);

impl<A: Explorable> Recall<A> {
    pub fn new() -> Self {
        Self(Default::default())
    }

    /// What `call` gives and finds, which must depend only on the actor and the cause.
    pub fn once(
        &self,
        actor: usize,
        cause: Cause<'_, A>,
        findings: &mut Findings,
        call: impl FnOnce(&mut Findings) -> Reaction<A>,
    ) -> Reaction<A> {
        let hash = FixedState::default().hash_one((actor, cause));
        let shard = || {
            self.0[(hash >> 32) as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner)
        };
        let is_same = |known: &Call<A>| {
            known.actor == actor
                && known.cause.as_ref().map(|(local, input)| (local, input)) == cause
        };
        if let Some(known) = shard().find(hash, is_same) {
            findings.absorb_step(&known.findings);
            return known.reaction.clone();
        }
        let mut found = Findings::default();
        let reaction = call(&mut found);
        findings.absorb_step(&found);
        let mut shard = shard();
        if shard.len() < MOST_CALLS_IN_A_SHARD {
            let cause = cause.map(|(local, input)| (local.clone(), input.clone()));
            let call = Call { hash, actor, cause, reaction: reaction.clone(), findings: found };
            shard.insert_unique(hash, call, |known| known.hash);
        }
        reaction
    }
}
