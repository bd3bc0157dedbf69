//! Plane geometry that all layouts share.

mod grid;
mod noise;
mod polygon;
mod pose;
mod power;
mod rect;
mod segment;
mod solve;
mod tree;

pub use grid::{Buckets, Lattice};
pub use noise::Noise;
pub use polygon::{
    centroid, clearance, convex_hull, crosses_itself, cut_corners, inner_point, perimeter, ring_contains,
    ring_covers, signed_area,
};
pub use pose::{best_pose, scaled_into};
pub use power::{Cell, PowerDiagram};
pub use rect::Rect;
pub use segment::Segment;
pub use solve::solve;
pub use tree::PointTree;

/// Its trigonometry comes from `libm`, so every platform computes the same bits.
pub type Point = glam::DVec2;

/// Steps of this angle spread any number of directions evenly.
pub const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// The `index`th of `count` points that cover the unit disc evenly.
pub fn sunflower(index: usize, count: usize) -> Point {
    Point::from_angle(index as f64 * GOLDEN_ANGLE) * ((index as f64 + 0.5) / count as f64).sqrt()
}

/// Rounds to the hundredths that map files carry.
pub fn snap(point: Point) -> Point {
    // Adding zero turns -0 into 0.
    (point * 100.0).round() / 100.0 + 0.0
}

pub fn random_direction(rng: &mut fastrand::Rng) -> Point {
    loop {
        let point = Point::new(rng.f64(), rng.f64()) * 2.0 - 1.0;
        if (0.01..1.0).contains(&point.length_squared()) {
            return point.normalize();
        }
    }
}
