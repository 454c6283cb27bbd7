//! Large zeroed arrays. They come straight from the system, so that freeing one gives its memory
//! back, and in huge pages where there are any, so that random access misses fewer page tables.

use crate::{Budget, Stop};
use bytemuck::Pod;
use memmap2::MmapMut;

const LARGE: usize = 1 << 18;

pub enum Pages<T> {
    Small(Vec<T>),
    Large(MmapMut),
}

impl<T> Default for Pages<T> {
    fn default() -> Self {
        Self::Small(Vec::new())
    }
}

impl<T: Pod> Pages<T> {
    /// Of the `length` elements, about `used` are going to be written at once.
    pub fn zeroed(length: usize, used: usize, budget: &Budget) -> Result<Self, Stop> {
        if length * size_of::<T>() < LARGE {
            return Ok(Self::Small(vec![T::zeroed(); length]));
        }
        budget.afford(used * size_of::<T>())?;
        let map = MmapMut::map_anon(length * size_of::<T>()).map_err(|_| budget.run_out())?;
        // Only a hint: without huge pages the search is slower, and no less right.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self::Large(map))
    }

    pub fn get(&self) -> &[T] {
        match self {
            Self::Small(vector) => vector,
            Self::Large(map) => bytemuck::cast_slice(map),
        }
    }

    pub fn get_mut(&mut self) -> &mut [T] {
        match self {
            Self::Small(vector) => vector,
            Self::Large(map) => bytemuck::cast_slice_mut(map),
        }
    }
}
