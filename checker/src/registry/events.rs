//! What the events that reports name are, for a reader who does not have the code.

use properties::marks::Mark;

const MEANINGS: &[(&str, &str)] = &[
    ("solution", "a run ends on a solution"),
    ("no-solution", "an agent concludes that there is no solution"),
    ("nogood", "a nogood is sent"),
    ("add-link", "a link is requested"),
    ("reordering", "an order is proposed"),
    ("first-agent-moved", "a proposal puts another agent first"),
    ("concurrent-proposals", "an agent proposes an order, unaware of another that is no weaker"),
    ("counter-inherited", "an agent proposes with a counter that another has raised (Rule 7)"),
    ("batch", "an agent takes in a message before it has checked its view after the last"),
    ("old-nogood", "an agent gets a nogood with an assignment that it knows to be old"),
    ("filtering", "a constraint removes a value other than the current one, which stays"),
    ("no-support", "a value is removed because no value of some neighbour suits it"),
    ("nogood-reused", "a nogood that was kept while it did not apply rules out the agent's value"),
    ("priority-capped", "the cap keeps a nogood's sender below its receiver"),
    ("nogood-dropped", "an agent drops a nogood that no single constraint could give it again"),
    ("retroactive-move", "a nogood's sender moves above the receiver"),
    ("limit-lifted", "a nogood's sender moves above two of the agents in it"),
    ("condition-dropped", "a decision undoes or reverses the order between two agents"),
    ("not-ok", "a forward check empties a domain"),
    ("early-backtrack", "an agent with values left sends the CPA back, because of a Not_OK"),
    ("direct-backjump", "an agent backtracks on an FC_CPA, without waiting for the CPA"),
    ("smaller-domain-first", "the CPA skips the next agent, for one with a smaller domain"),
    ("report-saved", "a domain's size is not reported, as a forward check left it unchanged"),
    (
        "value-reordered",
        "an agent passes over a consistent value, for one with fewer possible conflicts",
    ),
    ("value-withheld", "the CPA reaches an agent without the value of a non-neighbour on it"),
    ("token-waited", "an agent keeps the CPA until a neighbour's value has arrived"),
    ("aggregation", "several values are proposed at once"),
    ("early-solution", "a solution is reported while messages are in flight"),
    ("propagation", "a label is sent"),
    ("labels-compared", "the labels of a final state are compared with a central algorithm's"),
    (
        "label-from-nogood",
        "a label is sent that rests on a nogood, and not on the constraints alone",
    ),
    ("relaxation", "a relaxation allows more than its constraint"),
    ("outer-covering", "a replica chooses a box that holds a tuple which its constraint forbids"),
    ("spawn", "a replica is spawned"),
    ("spawned-proposal", "a replica that the broker spawned sends a proposal to another agent"),
    ("satisfied", "a checking replica tells the broker that it needs no further replica"),
    ("timer-reset", "a message puts off a split that was due"),
    (
        "constraints-shared",
        "two replicas of an agent each narrow the search, for their own constraints",
    ),
];

/// `None` for one that a plugin has named.
pub fn meaning(event: Mark) -> Option<&'static str> {
    MEANINGS.iter().find(|(name, _)| *name == event.name()).map(|(_, meaning)| *meaning)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn just_the_events_of_the_built_in_protocols_have_a_meaning() {
        let entries = crate::registry::protocols().iter().filter(|entry| !entry.is_plugin);
        let used: BTreeSet<_> =
            entries.flat_map(|entry| &entry.marks[..]).map(|event| event.name()).collect();
        assert_eq!(used, MEANINGS.iter().map(|(name, _)| *name).collect());
    }
}
