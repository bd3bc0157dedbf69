//! Shortens edges by annealing over swaps of two places, which leave the page exactly as even as it was.

use fastrand::Rng;
use netatlas_model::{
    geometry::{Point, PointTree},
    random,
};

use super::district::District;

const SWEEPS: usize = 400;
/// In squared spacings, as the cost is.
const TEMPERATURES: (f64, f64) = (1.2, 0.05);
/// A place may swap with the one on any of so many nearest spots.
const REACH: usize = 12;

/// `positions` are those of all places of the map. The district's name stays where it is.
pub fn anneal(district: &District, points: &mut [Point], positions: &[Point], spacing: f64, rng: &mut Rng) {
    let count = district.members.len();
    let spots = points[..count].to_vec();
    let tree = PointTree::new(&spots);
    let near: Vec<Vec<u32>> = (0..count).map(|spot| tree.nearest(&spots, spot, REACH)).collect();
    let mut tenants: Vec<usize> = (0..count).collect();
    // Distant kin pull no harder than near ones.
    let cost = |points: &[Point], member: usize| {
        let edges = district.graph.arcs(member).iter();
        let kin = district.kin_of(member as u32).iter();
        edges.map(|arc| points[member].distance_squared(points[arc.to as usize])).sum::<f64>()
            + kin
                .map(|kin| kin.strength * spacing * points[member].distance(positions[kin.other as usize]))
                .sum::<f64>()
    };
    for sweep in 0..SWEEPS {
        let temperature =
            TEMPERATURES.0 * libm::pow(TEMPERATURES.1 / TEMPERATURES.0, sweep as f64 / SWEEPS as f64);
        for spot in (0..count).filter(|&spot| !near[spot].is_empty()) {
            let other = near[spot][random::index(near[spot].len(), rng)] as usize;
            let (a, b) = (tenants[spot], tenants[other]);
            let before = cost(points, a) + cost(points, b);
            points.swap(a, b);
            let rise = (cost(points, a) + cost(points, b) - before) / (spacing * spacing);
            // Without the first test, places that have no edges would wander.
            if rise != 0.0
                && (rise < 0.0 || rise < 8.0 * temperature && rise < random::allowance(temperature, rng))
            {
                tenants.swap(spot, other);
            } else {
                points.swap(a, b);
            }
        }
    }
}
