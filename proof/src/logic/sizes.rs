//! Sorts with only a few elements.

use super::Sort;
use itertools::Itertools;
use std::collections::BTreeMap;

/// How many elements each sort has. They are numbered from 0.
#[derive(Clone)]
pub(crate) struct Sizes(pub BTreeMap<Sort, u64>);

impl Sizes {
    pub fn all(sorts: &[Sort], size: u64) -> Self {
        Self(sorts.iter().map(|&sort| (sort, size)).collect())
    }

    pub fn of(&self, sort: Sort) -> u64 {
        if sort == Sort::BOOL { 2 } else { self.0[&sort] }
    }

    /// Each way to pick an element of each of these sorts.
    pub fn rows(&self, sorts: &[Sort]) -> impl Iterator<Item = Vec<u64>> + use<> {
        sorts.iter().map(|&sort| 0..self.of(sort)).multi_cartesian_product()
    }
}
