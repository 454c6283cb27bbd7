//! The marks of the release, as an enum.

use engine::Findings;

/// Something that some explored run should have done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// A run ended on a solution.
    Solution,
    /// An agent concluded that there is no solution.
    NoSolution,
    /// A nogood was sent.
    Nogood,
    /// A link was requested.
    AddLink,
    /// An order was proposed.
    Reordering,
    /// A proposal put another agent first.
    FirstAgentMoved,
    /// An agent proposed an order while another, unknown to it, held a different one no weaker.
    ConcurrentProposals,
    /// Several values were proposed at once.
    Aggregation,
    /// A solution was reported while messages were in flight.
    EarlySolution,
    /// A label was sent.
    Propagation,
    /// The labels of a final state were compared with those of a central algorithm.
    LabelsCompared,
    /// A relaxation allowed more than its constraint.
    Relaxation,
    /// A replica was spawned.
    Spawn,
}

use Mark::*;

impl Mark {
    /// Those that a protocol with a fixed order can reach.
    pub const BASIC: &[Mark] = &[Solution, NoSolution, Nogood, AddLink];

    /// Those of a protocol that reorders.
    pub const ALL: &[Mark] =
        &[Solution, NoSolution, Nogood, AddLink, Reordering, FirstAgentMoved, ConcurrentProposals];

    /// All of them, by their numbers in the findings of a [`super::Monitor`].
    pub(super) const NUMBERED: [Mark; 13] = [
        Solution,
        NoSolution,
        Nogood,
        AddLink,
        Reordering,
        FirstAgentMoved,
        ConcurrentProposals,
        Aggregation,
        EarlySolution,
        Propagation,
        LabelsCompared,
        Relaxation,
        Spawn,
    ];

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Solution => "solution",
            NoSolution => "no-solution",
            Nogood => "nogood",
            AddLink => "add-link",
            Reordering => "reordering",
            FirstAgentMoved => "first-agent-moved",
            ConcurrentProposals => "concurrent-proposals",
            Aggregation => "aggregation",
            EarlySolution => "early-solution",
            Propagation => "propagation",
            LabelsCompared => "labels-compared",
            Relaxation => "relaxation",
            Spawn => "spawn",
        }
    }

    /// Whether these findings reached it.
    pub fn is_in(self, findings: &Findings) -> bool {
        findings.is_marked(self as usize)
    }
}
