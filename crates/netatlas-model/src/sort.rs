//! Stable sorting that all callers share.
//!
//! The standard library compiles a sort afresh for each closure, into about 8 kB. A hundred of those would be a seventh of
//! the wasm module. These have one copy, at the price of an indirect call for each comparison, so a hot loop does better
//! with the standard library's.

use std::cmp::Ordering;

pub trait Sort<T> {
    /// As `sort_by`.
    fn stable_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As `sort_by_cached_key`.
    fn stable_sort_by_key<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key);
}

impl<T> Sort<T> for [T] {
    fn stable_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let order = sorted_indices(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        permute(order, &mut |a, b| self.swap(a, b));
    }

    fn stable_sort_by_key<Key: Ord>(&mut self, key: impl FnMut(&T) -> Key) {
        if self.len() < 2 {
            return;
        }
        let keys: Vec<Key> = self.iter().map(key).collect();
        let order = sorted_indices(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        permute(order, &mut |a, b| self.swap(a, b));
    }
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the item at `order[i]` to `i`, one cycle of the permutation at a time.
#[inline(never)]
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut at = start;
        while order[at] != at {
            let source = std::mem::replace(&mut order[at], at);
            if source != start {
                swap(at, source);
                at = source;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_librarys_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for count in 0..200 {
            let mut expected: Vec<(u8, usize)> = (0..count).map(|index| (rng.u8(..20), index)).collect();
            let (mut compared, mut keyed) = (expected.clone(), expected.clone());
            expected.sort_by_key(|item| item.0);
            compared.stable_sort_by(|a, b| a.0.cmp(&b.0));
            keyed.stable_sort_by_key(|item| item.0);
            assert_eq!((&compared, &keyed), (&expected, &expected));
        }
    }
}
