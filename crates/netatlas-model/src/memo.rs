//! Values that are made when they are first needed.
//!
//! The standard library's cells are locked while their value is made. Wasm that runs out of memory stops without
//! unwinding, which would leave them locked for good. These take no lock until the value is ready.
#![expect(clippy::disallowed_types)]

use std::{ops::Deref, sync::OnceLock};

pub struct Memo<T>(OnceLock<T>);

impl<T> Memo<T> {
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// Two threads may both call `make`. Both then get the value that was ready first.
    pub fn get_or_init(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get().unwrap_or_else(|| {
            let value = make();
            self.0.get_or_init(|| value)
        })
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

/// A [`Memo`] that knows how to make its value, for statics.
pub struct Lazy<T> {
    memo: Memo<T>,
    make: fn() -> T,
}

impl<T> Lazy<T> {
    pub const fn new(make: fn() -> T) -> Self {
        Self { memo: Memo(OnceLock::new()), make }
    }
}

impl<T> Deref for Lazy<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.memo.get_or_init(self.make)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_attempt_that_has_not_ended_does_not_block_the_next() {
        let memo = Memo::default();
        let outer = memo.get_or_init(|| memo.get_or_init(|| 1) + 1);
        assert_eq!((*outer, *memo.get_or_init(|| 3)), (1, 1));
    }
}
