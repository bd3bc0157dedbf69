//! Horizontal positions that keep the order and make wires as upright as they can be. A long wire is one
//! straight line for as far as it crosses no other.

use netatlas_model::{network::Partition, sort::Sort};
use petgraph::unionfind::UnionFind;

use super::{
    Diagram,
    proper::{Layers, Segments},
    simplex::{Constraint, minimise},
};

/// In pixels: between blocks, beside a wire, and between the ports of a wide block.
const BLOCK_GAP: f64 = 18.0;
const WIRE_GAP: f64 = 9.0;
const WIDEST_PITCH: f64 = 22.0;
/// The width of a wire's turn.
const TURN: f64 = 14.0;
/// The weight of a small frame, against that of an upright segment.
const COMPACTNESS: f64 = 1.0 / 16.0;

pub struct Columns {
    /// Of each vertex's centre.
    pub x: Vec<f64>,
    /// From there to each port's slot, and to the upper and the lower end of each segment.
    pub slots: Vec<f64>,
    pub ends: Vec<[f64; 2]>,
}

pub fn columns(diagram: &Diagram, layers: &Layers, segments: &Segments) -> Columns {
    let (slots, ends) = offsets(diagram, layers, segments);
    let column = straight_runs(diagram, layers, segments);
    let variable = |vertex: usize| column.part[vertex] as usize;
    let is_turn = |vertex: usize| segments.at[vertex].iter().any(Vec::is_empty);
    // Half a vertex's width, and the gap that it wants.
    let room = |vertex: usize| match diagram.blocks.get(vertex) {
        Some(block) => (block.size.x / 2.0, BLOCK_GAP),
        None => (if is_turn(vertex) { TURN / 2.0 } else { 0.0 }, WIRE_GAP),
    };
    let mut constraints = Vec::new();
    for pair in layers.rows.iter().flat_map(|row| row.windows(2)) {
        let ((left, left_gap), (right, right_gap)) = (room(pair[0]), room(pair[1]));
        let least = left + right + left_gap.min(right_gap);
        constraints.push(Constraint {
            from: variable(pair[0]),
            to: variable(pair[1]),
            least,
            weight: COMPACTNESS,
        });
    }
    // A variable to the left of both ends of a segment, and drawn towards both, measures their distance.
    let mut count = column.count;
    for (pair, offsets) in segments
        .ends
        .iter()
        .zip(&ends)
        .filter(|(pair, _)| variable(pair[0].vertex) != variable(pair[1].vertex))
    {
        let towards = |end: usize| Constraint {
            from: count,
            to: variable(pair[end].vertex),
            least: -offsets[end],
            weight: 1.0,
        };
        constraints.extend([towards(0), towards(1)]);
        count += 1;
    }
    let values = minimise(count, constraints);
    Columns { x: (0..layers.rank.len()).map(|vertex| values[variable(vertex)]).collect(), slots, ends }
}

/// Spreads each side's ports, and its wires that have none, in their order.
fn offsets(diagram: &Diagram, layers: &Layers, segments: &Segments) -> (Vec<f64>, Vec<[f64; 2]>) {
    let (mut slots, mut ends) = (vec![0.0; layers.shares.len()], vec![[0.0; 2]; segments.ends.len()]);
    for (vertex, side) in (0..layers.rank.len()).flat_map(|vertex| [(vertex, 0), (vertex, 1)]) {
        let own = &segments.at[vertex][side];
        let (ports, width) = match diagram.blocks.get(vertex) {
            Some(block) => (
                segments.first_slots[vertex][side]..segments.first_slots[vertex][side] + block.ports[side],
                block.size.x,
            ),
            None => (0..0, 2.0 * TURN),
        };
        let slot_of = |segment: usize| segments.ends[segment][1 - side].slot;
        let bare = own.iter().filter(|&&segment| !ports.contains(&slot_of(segment)));
        let mut anchors: Vec<(usize, Option<usize>)> = ports.clone().map(|slot| (slot, None)).collect();
        anchors.extend(bare.map(|&segment| (slot_of(segment), Some(segment))));
        let key = |&(slot, segment): &(usize, Option<usize>)| {
            (layers.shares[slot], segment.map_or(0.0, |segment| layers.key(segments.ends[segment][side])))
        };
        anchors.stable_sort_by(|a, b| key(a).0.total_cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
        let pitch = (width / anchors.len() as f64).min(WIDEST_PITCH).floor();
        for (rank, &(slot, segment)) in anchors.iter().enumerate() {
            let offset = (rank as f64 - (anchors.len() - 1) as f64 / 2.0) * pitch;
            *segment.map_or(&mut slots[slot], |segment| &mut ends[segment][1 - side]) = offset;
        }
        for &segment in own.iter().filter(|&&segment| ports.contains(&slot_of(segment))) {
            ends[segment][1 - side] = slots[slot_of(segment)];
        }
    }
    (slots, ends)
}

/// Joins the points of each wire into columns, wherever those would not cross (Brandes and Köpf, 2001).
fn straight_runs(diagram: &Diagram, layers: &Layers, segments: &Segments) -> Partition {
    let passes = |vertex: usize| {
        vertex >= diagram.blocks.len() && segments.at[vertex].iter().all(|side| side.len() == 1)
    };
    let mut runs = UnionFind::<u32>::new(layers.rank.len());
    for row in &layers.rows {
        let mut taken = 0;
        for (upper, lower) in
            row.iter().filter(|&&vertex| passes(vertex)).flat_map(|&vertex| segments.on(vertex, 1))
        {
            if passes(lower.vertex) && layers.position[lower.vertex] >= taken {
                taken = layers.position[lower.vertex] + 1;
                runs.union(upper.vertex as u32, lower.vertex as u32);
            }
        }
    }
    Partition::new(runs.into_labeling())
}
