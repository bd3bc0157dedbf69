//! Rings here are open: the last point joins the first.

use super::{Point, Segment, heading};
use crate::{parallel::prelude::*, sort::Sort};

fn sides(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Positive if the ring turns from the x axis towards the y axis.
pub fn signed_area(ring: &[Point]) -> f64 {
    sides(ring).map(|(a, b)| (a - ring[0]).perp_dot(b - ring[0])).sum::<f64>() / 2.0
}

pub fn perimeter(ring: &[Point]) -> f64 {
    sides(ring).map(|(a, b)| a.distance(b)).sum()
}

pub fn ring_contains(ring: &[Point], point: Point) -> bool {
    let (mut a, mut is_inside) = (ring.last().copied().unwrap_or_default(), false);
    for &b in ring {
        if (a.y > point.y) != (b.y > point.y) {
            is_inside ^= ((b - a).perp_dot(point - a) > 0.0) == (b.y > a.y);
        }
        a = b;
    }
    is_inside
}

/// Andrew's monotone chain. The result has a positive area.
pub fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    if points.len() > 1000 {
        // Akl and Toussaint (1978): nothing within the polygon of some extreme points is on the hull.
        let extreme = |eighth: u8| {
            let direction = heading(f64::from(eighth) * std::f64::consts::FRAC_PI_4);
            points.iter().copied().max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
        };
        let inner = convex_hull((0..8).into_par_iter().filter_map(extreme).collect());
        let inner: Vec<_> = sides(&inner).collect();
        let is_outside = |&point: &Point| inner.iter().any(|&(a, b)| (b - a).perp_dot(point - a) <= 0.0);
        points = points.into_par_iter().filter(is_outside).collect();
    }
    points.stable_sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<Point> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while matches!(hull[start..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

/// One round of Chaikin's corner cutting.
pub fn cut_corners(ring: &[Point]) -> Vec<Point> {
    sides(ring).flat_map(|(a, b)| [a.lerp(b, 0.25), a.lerp(b, 0.75)]).collect()
}

/// The centre of mass, if the ring has a positive area.
pub fn centroid(ring: &[Point]) -> Option<Point> {
    let origin = *ring.first()?;
    let (mut moment, mut mass) = (Point::ZERO, 0.0);
    for (a, b) in sides(ring).map(|(a, b)| (a - origin, b - origin)) {
        moment += (a + b) * a.perp_dot(b);
        mass += a.perp_dot(b);
    }
    (mass > 0.0).then(|| origin + moment / (3.0 * mass))
}

/// Whether the box of half-size `half` around `centre` lies inside the ring.
pub fn ring_covers(ring: &[Point], centre: Point, half: Point) -> bool {
    !sides(ring).any(|(a, b)| Segment::new(a, b).strikes(centre, half)) && ring_contains(ring, centre)
}

/// How far a corner is from the sides that do not end at it.
pub fn clearance(ring: &[Point], corner: usize) -> f64 {
    let others =
        sides(ring).enumerate().filter(|&(side, _)| side != corner && (side + 1) % ring.len() != corner);
    others
        .map(|(_, (a, b))| Segment::new(a, b).distance_squared(ring[corner]))
        .fold(f64::INFINITY, f64::min)
        .sqrt()
}

/// Whether any two sides cross that share no corner.
pub fn crosses_itself(ring: &[Point]) -> bool {
    let all: Vec<_> = sides(ring).map(|(a, b)| Segment::new(a, b)).collect();
    let later = |side: usize| side + 2..all.len() - usize::from(side == 0);
    (0..all.len()).any(|side| later(side).any(|other| all[side].crossing(all[other]).is_some()))
}

/// The centroid if that is inside the ring, or else the middle of its widest level chord.
pub fn inner_point(ring: &[Point]) -> Point {
    if let Some(middle) = centroid(ring).filter(|&middle| ring_contains(ring, middle)) {
        return middle;
    }
    let chords = |y: f64| {
        let spanning = sides(ring).filter(|(a, b)| (a.y > y) != (b.y > y));
        let mut xs: Vec<f64> = spanning.map(|(a, b)| a.lerp(b, (y - a.y) / (b.y - a.y)).x).collect();
        xs.sort_unstable_by(f64::total_cmp);
        xs.chunks_exact(2)
            .map(|ends| (ends[1] - ends[0], Point::new(ends[0].midpoint(ends[1]), y)))
            .collect::<Vec<_>>()
    };
    let all = sides(ring).flat_map(|(a, b)| chords(a.y.midpoint(b.y)));
    all.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(ring[0], |(_, middle)| middle)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hull_of_many_points_is_that_of_the_hulls_of_their_parts() {
        let mut rng = fastrand::Rng::with_seed(1);
        for height in [0, 1, 500] {
            let mut point = |_| Point::new(f64::from(rng.u32(..=500)), f64::from(rng.u32(..=height)));
            let points: Vec<Point> = (0..3000).map(&mut point).collect();
            let of_parts = points.chunks(500).flat_map(|part| convex_hull(part.to_vec())).collect();
            assert_eq!(convex_hull(points), convex_hull(of_parts));
        }
    }
}
