//! The category level: a cell for each cluster, beside those that it shares nodes with.

use rayon::prelude::*;

use super::{
    balance::{Bodies, Schedule},
    skeleton::{Affinities, skeleton},
};
use crate::{
    geometry::{Cell, Rect},
    network::{Graph, unordered},
    random,
};

const SCHEDULE: Schedule = Schedule { heat: 1.0, rounds: 12, rests: 25, tolerance: 0.01 };
/// Few clusters get several attempts, about this many cells in all.
const BUDGET: usize = 400;
const MOST_ATTEMPTS: usize = 24;

pub fn divide(frame: Rect, areas: &[f64], affinities: &Affinities, seed: u32) -> Vec<Cell> {
    let edges = skeleton(areas.len(), affinities);
    let strongest = edges.iter().map(|edge| edge.1).fold(0.0, f64::max);
    let total = edges.iter().map(|edge| edge.1).sum();
    let bodies = Bodies {
        outline: &frame.corners(),
        areas,
        springs: &Graph::new(areas.len(), edges.iter().map(|edge| edge.0).enumerate()),
        strengths: &edges.iter().map(|edge| edge.1 / strongest).collect::<Vec<_>>(),
        pulls: &[],
    };
    let attempt = |attempt: usize| {
        let rng = &mut random::for_job(seed, attempt);
        let cells = bodies.settle(bodies.sketch(rng), SCHEDULE, rng);
        (merit(&cells, affinities, total), cells)
    };
    let attempts = (0..(BUDGET / areas.len()).clamp(1, MOST_ATTEMPTS)).into_par_iter().map(attempt);
    attempts.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cells)| cells).unwrap_or_default()
}

/// The affinity between neighbours as a share of the skeleton's `total`, and the roundness of the thinnest cell.
fn merit(cells: &[Cell], affinities: &Affinities, total: f64) -> f64 {
    let pairs =
        (0..).zip(cells).flat_map(|(own, cell)| cell.neighbours().map(move |(other, _)| (own, other as u32)));
    let met: f64 = pairs.filter_map(|(a, b)| affinities.get(&unordered(a, b))).sum();
    let roundness =
        |cell: &Cell| cell.area().sqrt() / Rect::around(cell.corners.iter().copied()).size().length();
    met / (2.0 * total).max(1e-9) + 0.5 * cells.iter().map(roundness).fold(1.0, f64::min)
}
