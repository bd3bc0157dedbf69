//! The spots within an area where its name could stand.

use netatlas_model::{
    Region,
    geometry::{Lattice, Point, Rect, ring_contains, signed_area, snap},
};

pub fn rough_outline(region: &Region) -> Vec<Point> {
    let ring = region.outline();
    ring.iter().step_by(ring.len() / 100 + 1).copied().collect()
}

/// Points inside the ring, each with its distance from the border as a share of the greatest.
pub fn spots(ring: &[Point]) -> Vec<(Point, f64)> {
    let area = signed_area(ring);
    let lattice =
        (area > 0.0).then(|| Lattice::bounded(Rect::around(ring.iter().copied()), (area / 80.0).sqrt(), 400));
    let inside = lattice.iter().flat_map(|lattice| (0..lattice.len()).map(|cell| snap(lattice.centre(cell))));
    let depth = |point: Point| {
        ring.iter().map(|corner| corner.distance_squared(point)).fold(f64::INFINITY, f64::min).sqrt()
    };
    let spots: Vec<_> =
        inside.filter(|&point| ring_contains(ring, point)).map(|point| (point, depth(point))).collect();
    let deepest = spots.iter().map(|spot| spot.1).fold(f64::MIN_POSITIVE, f64::max);
    spots.into_iter().map(move |(point, depth)| (point, depth / deepest)).collect()
}
