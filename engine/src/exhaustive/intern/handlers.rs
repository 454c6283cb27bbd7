//! The actors as the search sees them: interned local states and inputs, and calls on those.

#![allow(missing_docs, reason = "public only to the toolkit's other crates")]

use crate::Findings;
use std::cmp::Ordering;
use std::hash::DefaultHasher;

pub type LocalId = u32;
/// A message has one number whoever receives it.
pub type InputId = u32;
/// A timer or a random choice of one actor.
pub type WaitId = u32;

/// Stands for the sender of what is not a message, and comes after every actor.
pub const NO_SENDER: u32 = u32::MAX;

/// An issuer and one of its counters.
pub type Counter = (u32, u32);

/// What one handler call does.
pub struct Effect {
    pub local: LocalId,
    /// Each receiver and message.
    pub sent: Vec<(u32, InputId)>,
    pub settled: Vec<WaitId>,
    pub findings: Findings,
}

/// Lowers by `by` each of an issuer's counters above `gap`.
#[derive(Clone, Copy)]
pub struct Shift {
    pub issuer: u32,
    pub gap: u32,
    pub by: u32,
}

pub struct InputFacts {
    pub sender: u32,
    pub counters: Vec<Counter>,
}

/// What the search needs to know of a local state.
pub struct LocalFacts {
    pub actor: u32,
    pub counters: Vec<Counter>,
    /// The timeouts and random outcomes that can happen next.
    pub inputs: Vec<InputId>,
    pub waits: Vec<WaitId>,
    /// How many of those inputs belong to each wait.
    pub widths: Vec<u32>,
    pub can_crash: bool,
    pub crashes: u32,
}

/// The actors and their spec, with the types left out.
pub trait Handlers: Sync {
    fn start(&self, actor: usize) -> Effect;
    fn react(&self, local: LocalId, input: InputId) -> Effect;
    fn restart(&self, loses_sent: bool) -> InputId;
    fn locals(&self) -> u32;
    fn facts(&self, local: LocalId) -> &LocalFacts;
    fn inputs(&self) -> u32;
    fn input_facts(&self, input: InputId) -> &InputFacts;
    fn is_obsolete(&self, local: LocalId, message: InputId) -> bool;
    fn compare(&self, message: InputId, other: InputId) -> Ordering;
    fn shift_local(&self, local: LocalId, shifts: &[Shift]) -> LocalId;
    fn shift_input(&self, input: InputId, shifts: &[Shift]) -> InputId;
    /// A number that is the same for local states that differ only in their counters.
    fn local_shape(&self, local: LocalId) -> u32;
    fn input_shape(&self, input: InputId) -> u32;
    /// Hashes by content, which unlike the numbers does not depend on the threads' timing.
    fn digest(&self, locals: &[LocalId], messages: &[(u32, InputId)], hasher: &mut DefaultHasher);
    fn check(&self, locals: &[LocalId], messages: &[(u32, InputId)], check: Check) -> Findings;
}

/// Which check of a whole state is due.
#[derive(Clone, Copy)]
pub enum Check {
    After(Option<usize>),
    Final,
}
