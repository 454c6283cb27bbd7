//! The plain states that a stored one covers, and that [`Recurrence`] admits.

use super::recurrence::{Recurrence, actor_bit};
use crate::Stop;
use crate::exhaustive::intern::{Memo, NodeId, Record};
use crate::exhaustive::reduce::{Covered, Reducer, add_new, each_combination};
use crate::exhaustive::step::State;
use smallvec::SmallVec;

/// One thread's record of what each node covers.
#[derive(Default)]
#[repr(align(128))]
pub struct Candidates {
    /// For a node: where its admitted ones are in the list, or 0 if there is none. Then, as sets, whom
    /// they have messages from, and whom they may send to again and again.
    summaries: Memo<1, 3>,
    /// Each run of nodes follows its length.
    list: Vec<NodeId>,
}

/// Stands among the senders for a timer or a random choice.
const ITSELF: u32 = 1 << 31;

impl Candidates {
    /// Visits each state of a block with each admitted state that it covers: as it is, and ranked.
    pub fn each<'a>(
        &mut self,
        reducer: &mut Reducer<'a>,
        filter: &Recurrence<'_>,
        rows: &[NodeId],
        mut visit: impl FnMut(&mut Reducer<'a>, &[NodeId], &[NodeId], &[NodeId]),
    ) -> Result<(), Stop> {
        let (tables, mut summaries) = (reducer.stepper.tables, SmallVec::<[[u32; 3]; 8]>::new());
        rows.iter().for_each(|&node| self.summaries.view().prefetch([node]));
        'states: for state in rows.chunks_exact(tables.width()) {
            summaries.clear();
            for &node in &state[..tables.actors] {
                match self.summary(reducer, filter, node) {
                    [0, ..] => continue 'states,
                    summary => summaries.push(summary),
                }
            }
            let each = || (0..).zip(&summaries);
            let is_fed = |(to, &[_, senders, _]): (u32, &[u32; 3])| {
                senders & ITSELF != 0
                    || each().any(|(from, its)| {
                        senders & actor_bit(from) != 0 && its[2] & actor_bit(to) != 0
                    })
            };
            if !each().any(is_fed) {
                continue;
            }
            let choices: Vec<_> =
                summaries.iter().map(|s| Covered::from(self.nodes(s[0]))).collect();
            each_combination(tables, &choices, |covered| {
                if filter.admits_together(covered) {
                    let mut ranked = State::from_slice(covered);
                    reducer.rank(&mut ranked);
                    visit(reducer, state, covered, &ranked);
                }
            })?;
        }
        Ok(())
    }

    fn nodes(&self, first: u32) -> &[NodeId] {
        let length = first.checked_sub(1).map_or(0, |at| self.list[at as usize]);
        &self.list[first as usize..][..length as usize]
    }

    #[inline]
    fn summary(
        &mut self,
        reducer: &mut Reducer<'_>,
        filter: &Recurrence<'_>,
        node: NodeId,
    ) -> [u32; 3] {
        self.summaries.get([node]).unwrap_or_else(|| self.summarise(reducer, filter, node))
    }

    fn summarise(
        &mut self,
        reducer: &mut Reducer<'_>,
        filter: &Recurrence<'_>,
        node: NodeId,
    ) -> [u32; 3] {
        let Reducer { stepper, postponer, .. } = reducer;
        let (tables, key) = (stepper.tables, stepper.key(node));
        tables.nodes.prefetch_record(node, Record::Steps);
        let (mut nodes, mut senders, mut receivers) = (Covered::new(), 0, 0);
        if filter.admits_node(node) {
            nodes.push(node);
            senders =
                key[1..].iter().fold(0, |set, &message| set | actor_bit(stepper.sender(message)));
            senders |= if stepper.has_waits(&key) { ITSELF } else { 0 };
            receivers = filter.receivers(node);
        }
        let invisible = postponer.invisible_targets(stepper, node);
        invisible.iter().for_each(|&next| self.summaries.view().prefetch([next]));
        for next in invisible {
            let later = self.summary(reducer, filter, next);
            (senders, receivers) = (senders | later[1], receivers | later[2]);
            self.nodes(later[0]).iter().for_each(|&node| add_new(&mut nodes, node));
        }
        let mut first = 0;
        if !nodes.is_empty() {
            self.list.push(nodes.len() as u32);
            first = self.list.len() as u32;
            self.list.extend(nodes);
        }
        self.summaries.set([node], [first, senders, receivers], tables.budget)
    }
}
