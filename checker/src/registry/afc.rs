//! The AFC family.

use super::Entry;
use engine::Network;
use models::afc::{self, Backtracking, Heuristic};
use properties::contracts;
use properties::families::afc::suite;

#[rustfmt::skip]
pub fn entries() -> Vec<Entry> {
    use Backtracking::*;
    use Heuristic::*;
    vec![
        entry("afc", Static, Standard, "Meisels and Zivan, Fig. 1 and 2", "asynchronous forward-checking in a fixed order"),
        entry("afc-random", Random, Standard, "Meisels and Zivan, §5.1", "the next agent is drawn at random"),
        entry("afc-est-domain", EstimatedDomain, Standard, "Meisels and Zivan, §5.1", "the next agent has the smallest domain, by estimate"),
        entry("afc-nogood", NogoodTriggered, Standard, "Meisels and Zivan, §5.1", "the agent that caused a backtrack comes next"),
        entry("afc-min-domain", MinDomain, Standard, "Meisels and Zivan, §5.2", "the next agent has reported the smallest domain"),
        entry("afc-pc", PossibleConflicts, Standard, "Meisels and Zivan, §5.2", "counts of possible conflicts order agents and values"),
        entry("afc-dbj", Static, Direct, "Meisels and Zivan, §6", "an agent left with no value backjumps at once"),
        entry("afc-dbj-pc", PossibleConflicts, Direct, "Meisels and Zivan, §6 and §8.2", "as afc-dbj, with the heuristic of afc-pc"),
    ]
}

fn entry(
    name: &'static str,
    heuristic: Heuristic,
    backtracking: Backtracking,
    source: &'static str,
    summary: &'static str,
) -> Entry {
    let definition = afc::definition(heuristic, backtracking);
    let suite = suite(heuristic, backtracking)
        .keeping_on_demand(move || contracts::compiled::afc(backtracking));
    let entry = Entry::new(name, source, summary, definition, suite);
    let trial_walks = (heuristic == Heuristic::EstimatedDomain).into();
    Entry { network: Network::Unordered, trial_walks, ..entry }
}
