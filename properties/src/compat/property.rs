//! The properties of the release, as an enum.

use engine::Findings;
use serde::{Deserialize, Serialize};

/// Something that must hold. A lower one is graver: a wrong answer comes before a broken invariant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Property {
    /// See [`Property::meaning`]. It is always checked, and is reported only when it fails.
    NoPanic,
    /// See [`Property::meaning`].
    SolutionSound,
    /// See [`Property::meaning`].
    UnsatSound,
    /// See [`Property::meaning`].
    AggregatesSound,
    /// See [`Property::meaning`].
    Terminates,
    /// See [`Property::meaning`].
    NogoodsEntailed,
    /// See [`Property::meaning`].
    OrdersAgree,
    /// See [`Property::meaning`].
    SignaturesUnique,
    /// See [`Property::meaning`].
    SignaturesMonotone,
    /// See [`Property::meaning`].
    ReorderingsFinite,
    /// See [`Property::meaning`].
    TerminationValuesDescend,
    /// See [`Property::meaning`].
    SafetyConditionsAcyclic,
    /// See [`Property::meaning`].
    ForwardConsistent,
    /// See [`Property::meaning`].
    SingleCpa,
    /// See [`Property::meaning`].
    LabelsSound,
    /// See [`Property::meaning`].
    RelaxationsCover,
    /// See [`Property::meaning`].
    ViewsCoherent,
    /// See [`Property::meaning`].
    HistoriesUnique,
    /// See [`Property::meaning`].
    HistoriesMonotone,
    /// See [`Property::meaning`].
    LabelsCentralised,
    /// See [`Property::meaning`].
    SpacePolynomial,
}

use Property::*;

impl Property {
    /// Those that apply to every protocol.
    pub const BASIC: &[Property] =
        &[SolutionSound, UnsatSound, Terminates, NogoodsEntailed, SpacePolynomial];

    /// All of them, gravest first.
    pub const ALL: &[Property] = &[
        NoPanic,
        SolutionSound,
        UnsatSound,
        AggregatesSound,
        Terminates,
        NogoodsEntailed,
        OrdersAgree,
        SignaturesUnique,
        SignaturesMonotone,
        ReorderingsFinite,
        TerminationValuesDescend,
        SafetyConditionsAcyclic,
        ForwardConsistent,
        SingleCpa,
        LabelsSound,
        RelaxationsCover,
        ViewsCoherent,
        HistoriesUnique,
        HistoriesMonotone,
        LabelsCentralised,
        SpacePolynomial,
    ];

    /// Its name on the command line and in files.
    pub fn name(self) -> &'static str {
        self.current().name()
    }

    /// When it holds, in one line.
    pub fn meaning(self) -> &'static str {
        self.current().meaning()
    }

    /// When its check has met something that could have failed it.
    pub fn judged_when(self) -> &'static str {
        self.current().judged_when()
    }

    /// The same property in [`super::released::suite`].
    pub fn current(self) -> crate::property::Property {
        super::released::outline().numbered(self.number()).expect("that suite has them all")
    }

    /// Its number in [`Findings`].
    pub fn number(self) -> usize {
        if self == NoPanic { Findings::NO_PANIC } else { self as usize }
    }

    /// The property with this number.
    pub fn numbered(number: usize) -> Option<Self> {
        Self::ALL.iter().copied().find(|property| property.number() == number)
    }
}
