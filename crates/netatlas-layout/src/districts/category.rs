//! The category level: a district for each cluster, beside those that it shares nodes with.

use std::f64::consts::PI;

use netatlas_model::{
    geometry::{Rect, perimeter, signed_area},
    network::{Graph, unordered},
    parallel::prelude::*,
    random,
};

use super::{
    balance::{Bodies, Schedule},
    borders::Borders,
    octilinear,
    skeleton::{Affinities, skeleton},
};

const SCHEDULE: Schedule = Schedule { heat: 1.0, rounds: 12, rests: 25, tolerance: 0.01 };
/// Few clusters get several attempts, about this many cells in all.
const BUDGET: usize = 400;
const MOST_ATTEMPTS: usize = 24;
/// In spacings.
const LONG_SIDE: f64 = 3.0;

/// `spacing` is the usual distance between places.
pub fn divide(frame: Rect, areas: &[f64], affinities: &Affinities, spacing: f64, seed: u32) -> Borders {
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
        let mut borders = Borders::new(frame, &bodies.settle(bodies.first_positions(rng), SCHEDULE, rng));
        octilinear::schematise(&mut borders, LONG_SIDE * spacing);
        (merit(&borders, areas, affinities, total), borders)
    };
    let attempts = (0..(BUDGET / areas.len()).clamp(1, MOST_ATTEMPTS)).into_par_iter().map(attempt);
    attempts.max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is at least one attempt").1
}

/// The affinity between neighbours as a share of the skeleton's `total`, and how well the worst districts
/// have kept round and kept their areas.
fn merit(borders: &Borders, areas: &[f64], affinities: &Affinities, total: f64) -> f64 {
    let mut neighbours: Vec<u64> = octilinear::neighbours(borders).map(|[a, b]| unordered(a, b)).collect();
    neighbours.sort_unstable();
    neighbours.dedup();
    let met: f64 = neighbours.iter().filter_map(|pair| affinities.get(pair)).sum();
    let (mut roundness, mut fill) = (1.0_f64, 1.0_f64);
    for (district, due) in areas.iter().enumerate() {
        let outline = borders.outline(district);
        roundness =
            roundness.min(4.0 * PI * signed_area(&outline) / perimeter(&outline) / perimeter(&outline));
        fill = fill.min(signed_area(&outline) / due);
    }
    met / total.max(1e-9) + roundness + fill
}
