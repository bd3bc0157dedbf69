//! Rings here are open: the last point joins the first.

use super::Point;

fn sides(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Positive if the ring turns from the x axis towards the y axis.
pub fn signed_area(ring: &[Point]) -> f64 {
    sides(ring).map(|(a, b)| (a - ring[0]).perp_dot(b - ring[0])).sum::<f64>() / 2.0
}

pub fn ring_contains(ring: &[Point], point: Point) -> bool {
    let passes_right = |&(a, b): &(Point, Point)| {
        (a.y > point.y) != (b.y > point.y) && ((b - a).perp_dot(point - a) > 0.0) == (b.y > a.y)
    };
    sides(ring).filter(passes_right).count() % 2 == 1
}

/// Andrew's monotone chain. The result has a positive area.
pub fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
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
