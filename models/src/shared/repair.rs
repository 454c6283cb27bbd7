//! Named changes that mend a paper's listing, or our reading of it.

/// A change without which a model fails a check. It mends the paper if its catalog entry is an erratum,
/// and otherwise our reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repair {
    /// What `--without` calls it.
    pub name: &'static str,
    /// What it changes, in one line.
    pub summary: &'static str,
    /// The catalog entry that shows why it is needed.
    pub catalog: &'static str,
}

/// Which repairs are in force. By default all are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Repairs {
    off: Vec<&'static str>,
}

impl Repairs {
    /// All repairs but these.
    pub fn without<'a>(repairs: impl IntoIterator<Item = &'a Repair>) -> Self {
        Self { off: repairs.into_iter().map(|repair| repair.name).collect() }
    }

    /// Whether this repair is in force.
    #[inline]
    pub fn has(&self, repair: Repair) -> bool {
        !self.off.contains(&repair.name)
    }
}
