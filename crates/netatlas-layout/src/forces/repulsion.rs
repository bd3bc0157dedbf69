//! Repulsion between all pairs in n log n time, after Barnes and Hut (1986).

use netatlas_model::geometry::{Point, PointTree};

/// A group acts as one charge on whatever is further away than this many of its diameters.
const OPENING: f64 = 0.9;

/// For each point, the sum of the others' charges over their distances, directed away from them.
pub fn repulsion(points: &[Point], charges: &[f64]) -> Vec<Point> {
    let tree = PointTree::new(points);
    let sums = tree.summarise(|at| (points[at] * charges[at], charges[at]), |a, b| (a.0 + b.0, a.1 + b.1));
    let centres: Vec<Point> = sums.iter().map(|&(moment, charge)| moment / charge).collect();
    let force_on = |&point: &Point| {
        let push =
            |from: Point, charge: f64| (point - from) * (charge / point.distance_squared(from).max(1e-9));
        let mut force = Point::ZERO;
        tree.descend(point, |at, branch| {
            let is_far = centres[at].distance_squared(point)
                > OPENING * OPENING * branch.bounds.size().length_squared();
            if is_far {
                force += push(centres[at], sums[at].1);
            } else if branch.children.is_none() {
                force += tree.members(branch).map(|other| push(points[other], charges[other])).sum::<Point>();
            }
            !is_far
        });
        force
    };
    points.iter().map(force_on).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use netatlas_model::geometry::sunflower;

    #[test]
    fn it_is_close_to_the_exact_sum() {
        let points: Vec<Point> = (0..500).map(|index| sunflower(index, 500).powf(3.0)).collect();
        let (mut error, mut total) = (0.0, 0.0);
        for (&point, force) in points.iter().zip(repulsion(&points, &[1.0; 500])) {
            let others = points.iter().filter(|&&other| other != point);
            let exact: Point =
                others.map(|&other| (point - other) / point.distance_squared(other).max(1e-9)).sum();
            (error, total) = (error + force.distance(exact), total + exact.length());
        }
        assert!(error < 0.05 * total, "{}", error / total);
    }
}
