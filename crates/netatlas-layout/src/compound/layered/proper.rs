//! Cuts wires into segments that each join two neighbouring layers.
//!
//! A wire leaves each end on its port's side. Where that is away from the other end it turns round in the
//! next layer, so wires that run backwards need no other treatment and never pass through a block.

use super::{Diagram, Pin, Side};

/// Where a segment meets a vertex.
#[derive(Clone, Copy, PartialEq)]
pub struct End {
    pub vertex: usize,
    /// Index into [`Layers::shares`].
    pub slot: usize,
}

/// The diagram's blocks are the first vertices, and the others are points on wires.
#[derive(Clone)]
pub struct Layers {
    /// From the left.
    pub rows: Vec<Vec<usize>>,
    pub rank: Vec<usize>,
    /// Each vertex's index in its row.
    pub position: Vec<usize>,
    /// How far along its side each slot is, from 0 to 1. Only the order counts.
    pub shares: Vec<f64>,
}

pub struct Segments {
    /// The upper end and the lower.
    pub ends: Vec<[End; 2]>,
    /// For each vertex: the segments at its top, and those at its bottom.
    pub at: Vec<[Vec<usize>; 2]>,
    /// For each block and side, the first slot. Its ports' are followed by one for all wires without a port.
    pub first_slots: Vec<[usize; 2]>,
    /// For each wire, from its first pin on.
    pub of_wire: Vec<std::ops::Range<usize>>,
}

pub fn cut(diagram: &Diagram, ranks: &[usize]) -> (Layers, Segments) {
    let corners: Vec<Vec<usize>> = diagram.wires.iter().map(|&pins| corners(pins, ranks)).collect();
    let mut used: Vec<usize> = corners.iter().flatten().chain(ranks).copied().collect();
    used.sort_unstable();
    used.dedup();
    let row = |rank: usize| used.partition_point(|&other| other < rank);

    // Slot 0 is that of every point on a wire.
    let (mut rank, mut shares): (Vec<usize>, _) = (ranks.iter().map(|&rank| row(rank)).collect(), vec![0.5]);
    let mut slots = |ports: usize| {
        shares.extend((1..=ports + 1).map(|slot| slot as f64 / (ports + 2) as f64));
        shares.len() - ports - 1
    };
    let first_slots: Vec<[usize; 2]> =
        diagram.blocks.iter().map(|block| block.ports.map(&mut slots)).collect();
    let end = |Pin { block, side, port }: Pin| End {
        vertex: block,
        slot: first_slots[block][side as usize] + port.unwrap_or(diagram.blocks[block].ports[side as usize]),
    };
    let (mut ends, mut of_wire) = (Vec::new(), Vec::new());
    for (&[from, to], corners) in diagram.wires.iter().zip(&corners) {
        let mut rows = Vec::new();
        for leg in corners.windows(2) {
            let (start, goal) = (row(leg[0]), row(leg[1]));
            rows.extend(
                (1..=start.abs_diff(goal)).map(|step| if goal > start { start + step } else { start - step }),
            );
        }
        let (first, mut last) = (ends.len(), end(from));
        for (step, &row) in rows.iter().enumerate() {
            let next = if step + 1 == rows.len() { end(to) } else { End { vertex: rank.len(), slot: 0 } };
            rank.extend((next.slot == 0).then_some(row));
            ends.push(if row > rank[last.vertex] { [last, next] } else { [next, last] });
            last = next;
        }
        of_wire.push(first..ends.len());
    }

    let mut at = vec![[Vec::new(), Vec::new()]; rank.len()];
    for (segment, [upper, lower]) in ends.iter().enumerate() {
        at[upper.vertex][Side::Bottom as usize].push(segment);
        at[lower.vertex][Side::Top as usize].push(segment);
    }
    let layers = Layers { rows: vec![Vec::new(); used.len()], position: vec![0; rank.len()], rank, shares };
    (layers, Segments { ends, at, first_slots, of_wire })
}

/// The ranks where a wire starts, turns and ends.
fn corners([from, to]: [Pin; 2], ranks: &[usize]) -> Vec<usize> {
    let (start, goal) = (ranks[from.block], ranks[to.block]);
    match (from.side, to.side) {
        (Side::Bottom, Side::Top) if start < goal => vec![start, goal],
        (Side::Top, Side::Bottom) if start > goal => vec![start, goal],
        (Side::Bottom, Side::Top) => vec![start, start + 1, goal - 1, goal],
        (Side::Top, Side::Bottom) => vec![start, start - 1, goal + 1, goal],
        (Side::Bottom, Side::Bottom) => vec![start, start.max(goal) + 1, goal],
        (Side::Top, Side::Top) => vec![start, start.min(goal) - 1, goal],
    }
}

impl Layers {
    /// Rises from left to right.
    pub fn key(&self, end: End) -> f64 {
        self.position[end.vertex] as f64 + self.shares[end.slot]
    }
}

impl Segments {
    /// The two ends of each segment on one side of a vertex: its own, and the other.
    pub fn on(&self, vertex: usize, side: usize) -> impl Iterator<Item = (End, End)> + Clone {
        self.at[vertex][side]
            .iter()
            .map(move |&segment| (self.ends[segment][1 - side], self.ends[segment][side]))
    }
}
