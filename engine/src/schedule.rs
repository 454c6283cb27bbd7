//! A run, as the choices that the scheduler made.

/// What kind of thing happens in a step.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// A message arrives.
    Deliver,
    /// A message arrives, and a copy stays in flight.
    Duplicate,
    /// A message is lost.
    Lose,
    /// A timer fires or a random choice is made.
    Local,
    /// An actor crashes and starts again from what it saved.
    Crash,
}

impl Kind {
    pub(crate) fn is_fault(self) -> bool {
        matches!(self, Kind::Duplicate | Kind::Lose | Kind::Crash)
    }
}

/// One step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Choice {
    /// What happens.
    pub kind: Kind,
    /// The sender; for a local step or a crash, the actor itself.
    pub from: usize,
    /// The actor that it happens to.
    pub to: usize,
    /// Which of the channel's messages, oldest first; or which of the actor's timers, then of its
    /// random outcomes. For a crash, 1 if the messages that the actor has sent are lost.
    pub index: usize,
}

/// Steps from the initial state.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Schedule {
    /// The steps, in order.
    pub steps: Vec<Choice>,
    /// For a livelock, how many steps come before the part that repeats for ever.
    pub loop_start: Option<usize>,
}
