//! Sets as sorted lists.

/// Adds to a sorted list, and says whether the item was new.
pub(super) fn insert<T: Ord>(list: &mut Vec<T>, item: T) -> bool {
    list.binary_search(&item).map_err(|at| list.insert(at, item)).is_err()
}
