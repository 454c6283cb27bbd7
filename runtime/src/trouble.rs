//! Why an agent waits or gives up, and how it says so.

use crate::Peer;
use serde::{Deserialize, Serialize};

/// Why a peer is not heard, as far as one host can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Silence {
    NoReply,
    Unresolved,
    SendsRefused,
    WrongKey,
    OtherTerms,
    OtherVersion,
    Misaddressed,
    OneWay,
    NoProgress,
    EndedRun,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Trouble {
    Unreachable(Silence),
    Backlog,
    Stalled,
    LostState,
    StaleJournal,
    Disagrees,
    Changed,
    WrongSolution,
    Unfit,
}

/// What one agent found wrong with another, or with itself.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alarm {
    pub witness: usize,
    pub culprit: usize,
    pub trouble: Trouble,
}

impl Silence {
    /// One word, for programs.
    pub fn code(self) -> &'static str {
        match self {
            Self::NoReply => "no-reply",
            Self::Unresolved => "unresolved-name",
            Self::SendsRefused => "sends-refused",
            Self::WrongKey => "wrong-key",
            Self::OtherTerms => "other-terms",
            Self::OtherVersion => "other-version",
            Self::Misaddressed => "misaddressed",
            Self::OneWay => "one-way",
            Self::NoProgress => "no-progress",
            Self::EndedRun => "ended-run",
        }
    }
}

impl Trouble {
    /// One word, for programs.
    pub fn code(self) -> &'static str {
        match self {
            Self::Unreachable(silence) => silence.code(),
            Self::Backlog => "backlog",
            Self::Stalled => "stalled",
            Self::LostState => "lost-state",
            Self::StaleJournal => "stale-journal",
            Self::Disagrees | Self::Changed => "disagreement",
            Self::WrongSolution => "wrong-solution",
            Self::Unfit => "unfit",
        }
    }
}

/// The agents of a run, as one of them speaks of them.
pub struct Roll {
    pub peers: Vec<Peer>,
    pub me: usize,
    pub has_manifest: bool,
}

impl Roll {
    pub fn others(&self) -> impl Iterator<Item = usize> + use<> {
        let me = self.me;
        (0..self.peers.len()).filter(move |&peer| peer != me)
    }

    /// `agent "A1"`
    pub fn name(&self, peer: usize) -> String {
        format!("{} {:?}", if self.has_manifest { "party" } else { "agent" }, self.peers[peer].name)
    }

    /// `agent "A1" at 192.0.2.1:7000`
    pub fn place(&self, peer: usize) -> String {
        format!("{} at {}", self.name(peer), self.peers[peer].address)
    }

    /// What `witness` has noticed, with the system's own words if there are any.
    pub fn silence(&self, witness: usize, silence: Silence, error: Option<&str>) -> String {
        let host = if witness == self.me { "this host" } else { "the reporting host" };
        let words = match (silence, self.has_manifest) {
            (Silence::NoReply, _) => "no reply".into(),
            (Silence::Unresolved, _) => format!("its address does not resolve on {host}"),
            (Silence::SendsRefused, _) => format!("{host} refuses to send to it"),
            (Silence::WrongKey, true) => {
                "wrong key: its manifest has another key for the party at the receiver's address"
                    .into()
            }
            (Silence::WrongKey, false) => "wrong key: its config is from another export".into(),
            (Silence::OtherTerms, true) => "it holds a different manifest".into(),
            (Silence::OtherTerms, false) => {
                "its config has a different run, protocol, options or peers".into()
            }
            (Silence::OtherVersion, _) => "it runs another version of this program".into(),
            (Silence::Misaddressed, _) => "the configs disagree about who has which address".into(),
            (Silence::OneWay, _) => "its datagrams arrive, but it gets none back".into(),
            (Silence::EndedRun, _) => {
                "it left, as its --state-dir holds a run that has ended".into()
            }
            (Silence::NoProgress, _) => "it replies, but takes no message".to_owned(),
        };
        let error = error.map_or(String::new(), |error| format!(": {error}"));
        format!("{words}{error}{}", self.source(witness))
    }

    fn source(&self, witness: usize) -> String {
        match witness == self.me {
            true => String::new(),
            false => format!(" (reported by {})", self.name(witness)),
        }
    }

    pub fn alarm(&self, Alarm { witness, culprit, trouble }: Alarm, error: Option<&str>) -> String {
        let (who, other) = (self.place(culprit), self.name(witness));
        let anew = "empty every --state-dir, and start all agents anew";
        match trouble {
            Trouble::Unreachable(Silence::SendsRefused) => {
                let error = error.map_or(String::new(), |error| format!(": {error}"));
                format!(
                    "the host of {other} refused all that it sent to {who}, past the timeout{error}"
                )
            }
            Trouble::Unreachable(
                silence @ (Silence::WrongKey | Silence::OtherTerms | Silence::OtherVersion),
            ) => {
                let silence = self.silence(witness, silence, error);
                format!("{who} was refused until the timeout: {silence}")
            }
            Trouble::Unreachable(silence) => {
                let silence = self.silence(witness, silence, error);
                format!("{who} stayed unreachable past the timeout: {silence}")
            }
            Trouble::Backlog => {
                format!("{who} left too many messages unacknowledged{}", self.source(witness))
            }
            Trouble::Stalled => "all agents reply, but none has had work for the whole timeout: \
                an agent has lost part of its state, or the protocol is stuck"
                .into(),
            Trouble::LostState => format!(
                "{who} restarted without its state, or {other} kept state from an earlier run; \
                 give each agent an empty --state-dir, and start all anew"
            ),
            Trouble::StaleJournal => format!(
                "{who} has a journal that was cut or is an old copy: it lacks steps that {other} has seen; {anew}"
            ),
            Trouble::Disagrees if self.has_manifest => format!(
                "{who} and {other} disagree about who mentions which variable, \
                 so some party changed its instance file during the run; {anew}"
            ),
            Trouble::Disagrees => format!(
                "the configs of {who} and {other} disagree about a constraint or a domain; export again"
            ),
            Trouble::Changed => {
                format!("{who} has other constraints than when {other} first met it; {anew}")
            }
            Trouble::Unfit => format!(
                "{who} cannot start: the parties need too many copies of each other's variables, \
                 or one describes its constraints as no party could"
            ),
            Trouble::WrongSolution => {
                format!("the protocol ended on a wrong solution: it breaks a constraint of {who}")
            }
        }
    }
}
