//! The queue of a search from many nodes at once. Most events are known before it begins, and sorting
//! those once is several times as fast as passing them through a heap.

use std::{cmp::Reverse, collections::BinaryHeap};

use netatlas_model::parallel::prelude::*;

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_come_in_order_whenever_they_were_added() {
        let mut rng = fastrand::Rng::with_seed(1);
        for early in [10, 5000] {
            let mut lengths: Vec<u64> = (0..early + 100).map(|_| rng.u64(..1000)).collect();
            let mut agenda = Agenda::default();
            for (index, &length_bits) in lengths.iter().enumerate() {
                if index == early {
                    agenda.begin();
                }
                agenda.push(Event { length_bits, node: 0, meets: None });
            }
            lengths.sort_unstable();
            assert!(std::iter::from_fn(|| agenda.pop()).map(|event| event.length_bits).eq(lengths));
        }
    }
}
