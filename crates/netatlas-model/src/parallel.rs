//! Work for several threads: rayon's natively, and in wasm, which has one thread, plain iterators of the same names.
//! rayon would also run on one thread, but at a twentieth of the module's size.

#[cfg(not(target_family = "wasm"))]
pub use rayon::{current_num_threads, join, prelude};

#[cfg(target_family = "wasm")]
pub use self::serial::{current_num_threads, join, prelude};

/// As [`join`], where what runs `here` cannot be sent to another thread.
pub fn alongside<A: Send, B>(elsewhere: impl FnOnce() -> A + Send, here: impl FnOnce() -> B) -> (A, B) {
    #[cfg(target_family = "wasm")]
    return (elsewhere(), here());
    #[cfg(not(target_family = "wasm"))]
    {
        let mut first = None;
        let second = rayon::in_place_scope(|scope| {
            scope.spawn(|_| first = Some(elsewhere()));
            here()
        });
        (first.expect("a scope waits for its tasks"), second)
    }
}

#[cfg(target_family = "wasm")]
mod serial {
    pub fn current_num_threads() -> usize {
        1
    }

    pub fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
        (first(), second())
    }

    pub mod prelude {
        use std::{cmp::Ordering, iter::FlatMap, slice};

        use crate::sort::Sort;

        pub trait IntoParallelIterator: IntoIterator + Sized {
            fn into_par_iter(self) -> Self::IntoIter {
                self.into_iter()
            }
        }

        impl<Items: IntoIterator> IntoParallelIterator for Items {}

        pub trait ParallelIterator: Iterator + Sized {
            fn with_min_len(self, _: usize) -> Self {
                self
            }

            fn with_max_len(self, _: usize) -> Self {
                self
            }

            fn flat_map_iter<U: IntoIterator, F: FnMut(Self::Item) -> U>(
                self,
                each: F,
            ) -> FlatMap<Self, U, F> {
                self.flat_map(each)
            }
        }

        impl<Items: Iterator> ParallelIterator for Items {}

        pub trait ParallelExtend<T>: Extend<T> {
            fn par_extend(&mut self, items: impl Iterator<Item = T>) {
                self.extend(items);
            }
        }

        impl<T> ParallelExtend<T> for Vec<T> {}

        pub trait ParallelSlice<T>: AsRef<[T]> + AsMut<[T]> {
            fn par_iter(&self) -> slice::Iter<'_, T> {
                self.as_ref().iter()
            }

            fn par_iter_mut(&mut self) -> slice::IterMut<'_, T> {
                self.as_mut().iter_mut()
            }

            fn par_chunks(&self, size: usize) -> slice::Chunks<'_, T> {
                self.as_ref().chunks(size)
            }

            fn par_chunks_mut(&mut self, size: usize) -> slice::ChunksMut<'_, T> {
                self.as_mut().chunks_mut(size)
            }

            fn par_sort_unstable(&mut self)
            where
                T: Ord,
            {
                self.as_mut().sort_unstable();
            }

            fn par_sort_unstable_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
                self.as_mut().stable_sort_by(compare);
            }

            fn par_sort_by_cached_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
                self.as_mut().stable_sort_by_key(key);
            }
        }

        impl<T> ParallelSlice<T> for [T] {}
    }
}
