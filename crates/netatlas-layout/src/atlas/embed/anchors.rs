//! Makes spots of positions that are given, by the user or by an earlier map, in place of an embedding.

use std::collections::VecDeque;

use netatlas_model::{
    geometry::{GOLDEN_ANGLE, Lattice, Point, Rect, heading},
    network::{Graph, Partition, Weighted},
};

use super::spots::side_by_side;
use crate::forces::Pressure;

/// The ground that the user's positions cover gets this many times the area that the nodes need, and the box around
/// them at most this many times. With less, crowds would have to spread further.
const ROOMINESS: f64 = 1.7;
const MOST_EMPTINESS: f64 = 8.0;
/// This share of the positions on each side may be strays, which must not set the scale.
const STRAYS: f64 = 0.01;
/// In spacings: how far a node without a position starts from its neighbour.
const LONGEST_STEP: f64 = 3.0;
/// The finest cells of the pressure, in spacings, and the steps at each size of cell.
const FINEST_CELL: f64 = 1.5;
const STEPS: usize = 60;
const LEAST_TO_SPREAD: usize = 30;
/// The mean squared distance from the middle of a screen of area 1.
const EVEN_MOMENT: f64 = 0.18;

/// The user's positions, about the origin, in units of the spacing between nodes.
pub fn scaled(positions: &[Option<Point>]) -> Vec<Option<Point>> {
    let known = Vec::from_iter(positions.iter().flatten().copied());
    let range = |axis: usize| {
        let mut values = Vec::from_iter(known.iter().map(|point| point[axis]));
        values.sort_unstable_by(f64::total_cmp);
        let strays = (STRAYS * values.len() as f64) as usize;
        [values[strays], values[values.len() - 1 - strays]]
    };
    let [x, y] = [0, 1].map(range);
    let core = Rect { min: Point::new(x[0], y[0]), max: Point::new(x[1], y[1]) };
    let side = core.size().max_element().max(1e-6 * Rect::around(known.iter().copied()).size().max_element());
    // Points on a line still need some breadth.
    let size = core.size().max(Point::splat(side / 8.0));
    let drawn_in = |point: Point| {
        let near = (point - core.centre()).clamp(-0.75 * size, 0.75 * size);
        let (direction, beyond) = (point - core.centre() - near).normalize_and_length();
        near + direction * (side * beyond / (side + 4.0 * beyond))
    };
    let step = 2.5 * (size.element_product() / known.len() as f64).sqrt();
    let lattice = Lattice::new(Rect::centred(Point::ZERO, size), step);
    let mut cells = Vec::from_iter(known.iter().map(|&point| lattice.cell(drawn_in(point))));
    cells.sort_unstable();
    cells.dedup();
    let covered = (cells.len() as f64 * step * step).min(size.element_product());
    let scale =
        (positions.len() as f64 * (ROOMINESS / covered).min(MOST_EMPTINESS / size.element_product())).sqrt();
    positions.iter().map(|point| point.map(|point| drawn_in(point) * scale)).collect()
}

/// A spot for each node: near its anchor, or else near a neighbour. `embed` gives an embedding of the whole network,
/// from which those without an anchor take their bearings.
pub fn spots(
    anchors: &[Option<Point>],
    graph: &Graph,
    affinities: &Weighted,
    embed: impl FnOnce() -> Vec<Point>,
) -> Vec<Point> {
    let mut spots = match anchors.iter().copied().collect() {
        Some(all) => all,
        None => filled(anchors, affinities, &side_by_side(&embed(), &graph.parts(|_, _| true))),
    };
    // Pressure cannot part two nodes on one spot.
    for (node, spot) in spots.iter_mut().enumerate() {
        *spot += heading(node as f64 * GOLDEN_ANGLE) * (0.02 + 0.1 * (node as f64 * 0.754_877_666).fract());
    }
    spread(&mut spots);
    spots
}

/// Each component's spots as an embedding has them: about the origin, and without wide gaps.
pub fn gathered(mut spots: Vec<Point>, components: &Partition) -> Vec<Point> {
    for nodes in components.members() {
        let mut own = Vec::from_iter(nodes.iter().map(|&node| spots[node as usize]));
        let count = own.len() as f64;
        let centre = own.iter().sum::<Point>() / count;
        let moment = own.iter().map(|spot| spot.distance_squared(centre)).sum::<f64>();
        let scale = (EVEN_MOMENT * count * count / moment.max(f64::MIN_POSITIVE)).sqrt().min(1.0);
        own.iter_mut().for_each(|spot| *spot = (*spot - centre) * scale);
        if own.len() >= LEAST_TO_SPREAD && scale < 1.0 {
            spread(&mut own);
        }
        nodes.iter().zip(own).for_each(|(&node, spot)| spots[node as usize] = spot);
    }
    spots
}

/// Until each spot has an area of about 1, from coarse cells to fine ones.
fn spread(spots: &mut [Point]) {
    let width = (spots.len() as f64).sqrt();
    let cells = std::iter::successors(Some(FINEST_CELL), |cell| (16.0 * cell < width).then_some(2.0 * cell));
    for cell in Vec::from_iter(cells).into_iter().rev() {
        let bounds = Rect::around(spots.iter().copied()).grown(width / 2.0 + 2.0);
        let mut pressure = Pressure::of_crowding(bounds, cell, spots.len());
        let mut drift = vec![Point::ZERO; spots.len()];
        for _ in 0..STEPS {
            pressure.drift(spots, &mut drift);
            spots
                .iter_mut()
                .zip(&drift)
                .for_each(|(spot, drift)| *spot += (drift * 0.7).clamp_length_max(0.5 * cell));
        }
    }
}

fn filled(anchors: &[Option<Point>], affinities: &Weighted, embedded: &[Point]) -> Vec<Point> {
    let mut spots = anchors.to_vec();
    let mut reached = VecDeque::from_iter((0..spots.len()).filter(|&node| spots[node].is_some()));
    while let Some(known) = reached.pop_front() {
        for node in affinities.arcs(known).iter().map(|arc| arc.0 as usize) {
            if spots[node].is_some() {
                continue;
            }
            let closeness = |&&(to, affinity): &&(u32, f32)| {
                (f64::from(affinity) / (1.0 + embedded[node].distance_squared(embedded[to as usize])))
                    .to_bits()
            };
            let placed = affinities.arcs(node).iter().filter(|arc| spots[arc.0 as usize].is_some());
            let host = placed.max_by_key(closeness).map_or(known, |arc| arc.0 as usize);
            spots[node] =
                spots[host].map(|at| at + (embedded[node] - embedded[host]).clamp_length_max(LONGEST_STEP));
            reached.push_back(node);
        }
    }
    // Whole components without an anchor go beside the rest.
    let rest = Rect::around(spots.iter().flatten().copied().chain([Point::ZERO]));
    let loose =
        Rect::around((0..spots.len()).filter(|&node| spots[node].is_none()).map(|node| embedded[node]));
    let count = spots.iter().filter(|spot| spot.is_none()).count() as f64;
    let scale = (2.0 * count / (loose.size() + 1.0).element_product()).sqrt().min(1.0);
    let beside = Point::new(rest.max.x + 3.0 + scale * loose.size().x / 2.0, rest.centre().y);
    spots
        .iter()
        .zip(embedded)
        .map(|(spot, own)| spot.unwrap_or(beside + (own - loose.centre()) * scale))
        .collect()
}
