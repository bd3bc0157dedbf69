//! Fits a drawing whose shape is settled to the room that it has.

use std::f64::consts::TAU;

use super::{Point, Rect, heading};

/// The cheapest of what `fit` makes of the points, turned in so many even steps, and mirrored or not.
pub fn best_pose(
    points: &[Point],
    turns: usize,
    fit: impl Fn(Vec<Point>) -> Vec<Point>,
    cost: impl Fn(&[Point]) -> f64,
) -> Vec<Point> {
    let pose = |pose: usize| {
        let (turn, mirror) =
            (heading(TAU * (pose / 2) as f64 / turns as f64), Point::new(1.0, [1.0, -1.0][pose % 2]));
        let posed = fit(points.iter().map(|point| turn.rotate(point * mirror)).collect());
        (cost(&posed), posed)
    };
    (0..2 * turns).map(pose).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
}

/// Centred in `room` and as large as fits, with one axis stretched by at most `most_stretch`.
pub fn scaled_into(points: &[Point], room: Rect, most_stretch: f64) -> Vec<Point> {
    let bounds = Rect::around(points.iter().copied());
    let fits = room.size().max(Point::ZERO) / bounds.size().max(Point::splat(1e-9));
    let scale = fits.min(Point::splat(most_stretch * fits.min_element()));
    points.iter().map(|point| room.centre() + (point - bounds.centre()) * scale).collect()
}
