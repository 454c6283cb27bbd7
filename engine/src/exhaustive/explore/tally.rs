//! What the expansion of some states brought, and where each property first failed.

use crate::Findings;
use crate::exhaustive::intern::{FindingsId, NodeId, Tables};
use crate::exhaustive::step::{Move, State, digest};
use crate::exhaustive::successors::Successor;
use crate::findings::bits;
use std::collections::BTreeMap;

/// Where, from a stored state, findings were made.
pub enum Place {
    Here,
    /// In a final state that it covers.
    Final(State),
    /// On the way to this unranked state.
    Successor(Successor, State),
    Move(Move),
}

/// A stored state from which a property is violated.
pub struct Witness {
    pub level: usize,
    pub state: State,
    pub place: Place,
    /// The least is kept.
    rank: (usize, u64),
}

#[derive(Default)]
pub struct Tally {
    pub transitions: u64,
    pub cuts: u64,
    pub findings: Findings,
    pub witnesses: BTreeMap<usize, Witness>,
    /// For findings that hold no violation and have been absorbed: whether they ask for an inspection.
    absorbed: Vec<Option<bool>>,
}

/// A state that is being expanded.
#[derive(Clone, Copy)]
pub struct Source<'r> {
    pub state: &'r [NodeId],
    pub level: usize,
    /// The properties whose witnesses nothing from this level on can beat.
    pub settled: u64,
}

impl Tally {
    /// Takes over what another has brought.
    pub fn take_from(&mut self, other: &mut Tally) {
        self.transitions += std::mem::take(&mut other.transitions);
        self.cuts += std::mem::take(&mut other.cuts);
        self.findings.absorb(&other.findings);
        for (property, witness) in std::mem::take(&mut other.witnesses) {
            if self.is_beaten(property, witness.rank) {
                self.witnesses.insert(property, witness);
            }
        }
    }

    fn is_beaten(&self, property: usize, rank: (usize, u64)) -> bool {
        self.witnesses.get(&property).is_none_or(|known| rank < known.rank)
    }

    /// Takes note of a step's findings, and says whether they ask for an inspection.
    #[inline(always)]
    pub fn note_step(
        &mut self,
        tables: &Tables<'_>,
        source: Source<'_>,
        number: FindingsId,
        place: impl Fn() -> Place,
    ) -> bool {
        if let Some(&Some(inspects)) = self.absorbed.get(number as usize) {
            return inspects;
        }
        let findings = tables.findings.key(number);
        self.note(tables, source, findings, &place);
        self.absorbed.resize(self.absorbed.len().max(number as usize + 1), None);
        self.absorbed[number as usize] = (findings.violated == 0).then_some(findings.inspect);
        findings.inspect
    }

    pub fn note(
        &mut self,
        tables: &Tables<'_>,
        Source { state, level, settled }: Source<'_>,
        findings: &Findings,
        place: &dyn Fn() -> Place,
    ) {
        self.findings.absorb(findings);
        for property in bits(findings.violated & !settled) {
            let place = place();
            let is_step = matches!(place, Place::Successor(..) | Place::Move(_));
            let rank = (level + usize::from(is_step), digest(tables, state));
            if self.is_beaten(property, rank) {
                self.witnesses
                    .insert(property, Witness { level, state: state.into(), place, rank });
            }
        }
    }
}
