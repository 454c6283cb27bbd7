//! The most counted steps on any run. No counted step is quiet, so the stored states and the steps
//! between them have the same counts as the plain ones.

use super::breadth_first::Search;
use super::components::{COUNTED, Graph};
use super::nodes::NodeId;
use super::stepper::Offer;
use super::worker::Worker;
use crate::Stop;

/// The count of a state from which a counted step can repeat.
const ENDLESS: u32 = u32::MAX;

impl Search<'_> {
    /// Needs every state to have been expanded.
    pub fn most_counted(&mut self) -> Result<u64, Stop> {
        let tables = self.tables;
        let (actors, width) = (tables.actors, tables.width());
        let region = self.region(|_, rows, add| {
            rows.chunks_exact(width).for_each(|state| add(&state[..actors]));
            Ok(())
        })?;
        let graph = self.graph(&region, |Worker { stepper, expansion, .. }, rows, edges| {
            let mut add = |source: u32, offer: Offer, next: &[NodeId]| {
                let mark = if tables.findings.key(offer.findings).counted { COUNTED } else { 0 };
                edges.extend(region.find(next).map(|target| (source, target | mark)));
            };
            stepper.successors(rows, expansion)?;
            expansion.arrivals(actors).for_each(|(way, _, next)| add(way.source, way.offer, next));
            for (source, state) in (0..).zip(rows.chunks_exact(actors)) {
                for (crash, next) in stepper.crashes(state) {
                    next.inspect(|next| add(source, crash.step.offer, next));
                }
            }
            Ok(())
        })?;
        let mut most: Vec<u32> = tables.budget.zeros(region.len())?;
        graph.components(tables.budget, |members, components| {
            count_from(&graph, members, components, &mut most)
        })?;
        Ok(most.first().map_or(0, |&n| if n == ENDLESS { u64::MAX } else { n.into() }))
    }
}

/// Works out the most counted steps on any run from a component, given those of all later ones.
fn count_from(graph: &Graph, members: &[u32], components: &[u32], most: &mut [u32]) {
    let edges = members.iter().flat_map(|&member| graph.edges_of(member));
    let along = |&edge: &u32| {
        let (target, is_counted) = ((edge & !COUNTED) as usize, edge & COUNTED != 0);
        let is_inner = components[target] == components[members[0] as usize];
        match most[target] {
            _ if is_inner && is_counted => ENDLESS,
            ENDLESS => ENDLESS,
            later => later + u32::from(is_counted),
        }
    };
    let best = edges.map(along).max().unwrap_or(0);
    members.iter().for_each(|&member| most[member as usize] = best);
}
