//! The most counted steps on any run. No counted step is invisible, so the stored states and the steps
//! between them have the same counts as the plain ones.

use super::region::Region;
use super::scc::{COUNTED, Graph};
use crate::Stop;
use crate::exhaustive::explore::{Search, Worker};
use crate::exhaustive::intern::{NodeId, Tables};
use crate::exhaustive::step::Transition;

/// The count of a state from which a counted step can repeat.
const ENDLESS: u32 = u32::MAX;

/// Needs every state to have been expanded. Gives `None` if there are too many to go through again.
pub fn most_counted(search: &mut Search<'_>) -> Result<Option<u64>, Stop> {
    let Tables { findings, options, .. } = search.tables;
    if (0..findings.len()).all(|number| !findings.key(number).counted) {
        return Ok(Some(0));
    }
    (search.states <= options.counted_states).then(|| longest_path(search)).transpose()
}

/// The longest path from the initial state, where only counted steps have a length.
fn longest_path(search: &mut Search<'_>) -> Result<u64, Stop> {
    let tables = search.tables;
    let (actors, width) = (tables.actors, tables.width());
    let scratch = &mut vec![(); search.workers.len()];
    let region = Region::collect(search, scratch, |_, (), rows, add| {
        rows.chunks_exact(width).for_each(|state| add(&state[..actors]));
        Ok(())
    })?;
    let graph = region.graph(search, |Worker { space, expansion, .. }, rows, edges| {
        let mut add = |source: u32, transition: Transition, next: &[NodeId]| {
            let mark = if tables.findings.key(transition.findings).counted { COUNTED } else { 0 };
            edges.extend(region.find(next).map(|target| (source, target | mark)));
        };
        expansion.expand(space, rows)?;
        expansion
            .successors(actors)
            .for_each(|(way, _, next)| add(way.source, way.transition, next));
        for (source, state) in (0..).zip(rows.chunks_exact(actors)) {
            for (crash, next) in space.crashes(state) {
                next.inspect(|next| add(source, crash.step.transition, next));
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
