//! First positions for the coarsest tier, along the principal axes of its hops.

use netatlas_model::geometry::{Point, random_direction};

use super::{ground::Ground, hops::Hops, tiers::Tier};

/// The pairs of principal axes that are tried as x and y.
const AXES: [[usize; 2]; 4] = [[0, 1], [1, 0], [0, 2], [1, 2]];
/// Each country starts as one lump, shrunk to this share, so that none lies between the parts of another.
const LUMP: f64 = 0.4;

/// Several, since the third axis of a network often says as much as the second.
pub fn starts(coarsest: &Tier, hops: &Hops, ground: &Ground, rng: &mut fastrand::Rng) -> Vec<Vec<Point>> {
    let axes = hops.principal_axes(3);
    let start = |pair: &[usize; 2]| {
        let coordinate = |cluster: usize| Point::from(pair.map(|axis| axes[(axis, cluster)]));
        let points: Vec<Point> = (0..coarsest.len()).map(coordinate).collect();
        let centres = coarsest.countries.means(&points, &coarsest.areas);
        let lump = |(point, &country): (&Point, &u32)| centres[country as usize].lerp(*point, LUMP);
        let points: Vec<Point> = points.iter().zip(&coarsest.countries.part).map(lump).collect();
        let spread =
            (points.iter().map(|point| point * point).sum::<Point>() / points.len() as f64).map(f64::sqrt);
        let scale = ground.half() * 0.5 / spread.max(Point::splat(1e-9));
        let nudge = 0.3 * coarsest.mean_area().sqrt();
        let fit = |point: &Point| {
            (point * scale).clamp(-ground.half(), ground.half()) + random_direction(rng) * nudge
        };
        points.iter().map(fit).collect()
    };
    AXES.iter().map(start).collect()
}
