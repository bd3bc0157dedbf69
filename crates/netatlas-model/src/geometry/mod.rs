//! Plane geometry that all layouts share.

mod fan;
mod grid;
mod hilbert;
mod noise;
mod polygon;
mod pose;
mod power;
mod rect;
mod segment;
mod simplify;
mod solve;
mod tree;

pub use fan::{Fan, SegmentIndex};
pub use grid::{Buckets, Lattice};
pub use hilbert::{folded_into, hilbert_index, is_wiry};
pub use noise::Noise;
pub use polygon::{
    centroid, clearance, convex_hull, crosses_itself, cut_corners, inner_point, perimeter, ring_contains,
    ring_covers, signed_area,
};
pub use pose::{best_pose, scaled_into};
pub use power::{Cell, PowerDiagram};
pub use rect::Rect;
pub use segment::Segment;
pub use simplify::simplified;
pub use solve::solve;
pub use tree::PointTree;

pub type Point = glam::DVec2;

/// Steps of this angle spread any number of directions evenly.
pub const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// The unit vector at an angle, in the same bits on every platform.
#[inline]
pub fn heading(angle: f64) -> Point {
    let (sine, cosine) = libm::sincos(angle);
    Point::new(cosine, sine)
}

/// The inverse of [`heading`].
#[inline]
pub fn angle_of(vector: Point) -> f64 {
    libm::atan2(vector.y, vector.x)
}

/// For inner loops: `f64::max` is a call in wasm, because of what it promises for NaN.
#[inline]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// As [`larger`], for `f64::min`.
#[inline]
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The `index`th of `count` points that cover the unit disc evenly.
#[inline]
pub fn sunflower(index: usize, count: usize) -> Point {
    heading(index as f64 * GOLDEN_ANGLE) * ((index as f64 + 0.5) / count as f64).sqrt()
}

/// Rounds to the hundredths that map files carry.
#[inline]
pub fn snap(point: Point) -> Point {
    // Adding zero turns -0 into 0.
    (point * 100.0).round() / 100.0 + 0.0
}

/// The ends of so many straight pieces along a Bézier curve, by de Casteljau's algorithm.
#[inline]
pub fn bezier<const N: usize>(controls: [Point; N], pieces: u32) -> impl Iterator<Item = Point> {
    (0..=pieces).map(move |piece| {
        let (mut points, share) = (controls, f64::from(piece) / f64::from(pieces));
        for left in (1..N).rev() {
            (0..left).for_each(|at| points[at] = points[at].lerp(points[at + 1], share));
        }
        points[0]
    })
}

#[inline]
pub fn random_direction(rng: &mut fastrand::Rng) -> Point {
    loop {
        let point = Point::new(rng.f64(), rng.f64()) * 2.0 - 1.0;
        if (0.01..1.0).contains(&point.length_squared()) {
            return point.normalize();
        }
    }
}
