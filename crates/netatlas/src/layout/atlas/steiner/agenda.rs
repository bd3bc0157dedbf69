//! The queue of a search from many nodes at once. Most events are known before it begins, and sorting
//! those once is several times as fast as passing them through a heap.

use std::{cmp::Reverse, collections::BinaryHeap};

use rayon::prelude::*;

/// A node is reached, or two searches meet across a link. Lengths are positive, so their bits sort
/// as they do.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Event {
    pub length_bits: u64,
    pub node: u32,
    pub meets: Option<(u32, u32)>,
}

#[derive(Default)]
pub struct Agenda {
    has_begun: bool,
    /// The next comes last.
    early: Vec<Reverse<Event>>,
    late: BinaryHeap<Reverse<Event>>,
}

impl Agenda {
    pub fn clear(&mut self) {
        self.has_begun = false;
        self.early.clear();
        self.late.clear();
    }

    pub fn push(&mut self, event: Event) {
        if self.has_begun { self.late.push(Reverse(event)) } else { self.early.push(Reverse(event)) }
    }

    pub fn begin(&mut self) {
        self.has_begun = true;
        // A small search mostly ends after a few events.
        if self.early.len() < 4096 {
            self.late.extend(self.early.drain(..))
        } else {
            self.early.par_sort_unstable()
        }
    }

    pub fn pop(&mut self) -> Option<Event> {
        if self.early.last() > self.late.peek() { self.early.pop() } else { self.late.pop() }
            .map(|event| event.0)
    }
}
