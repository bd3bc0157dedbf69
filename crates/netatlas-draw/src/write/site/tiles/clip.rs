//! Cuts lines and polygons to a tile, and keeps polygons valid on its grid.

use i_overlay::{
    core::{
        fill_rule::FillRule,
        overlay::{IntOverlayOptions, Overlay},
        overlay_rule::OverlayRule,
    },
    float::single::SingleFloatOverlay,
    i_float::int::point::IntPoint,
};
use netatlas_model::geometry::{Point, Rect, signed_area, simplified};

/// Open rings: the outer one, and then its holes.
pub type Polygon = Vec<Vec<[f64; 2]>>;

/// How far an outline may stray, in steps of the tile's grid.
const TOLERANCE: f64 = 2.0;

/// The part of a straight line that is in the window.
pub fn segment([from, to]: [Point; 2], window: Rect) -> Option<[Point; 2]> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let (start, run) = (from[axis], to[axis] - from[axis]);
        if run == 0.0 {
            (window.min[axis]..=window.max[axis]).contains(&start).then_some(())?;
        } else {
            let [a, b] = [window.min, window.max].map(|corner| (corner[axis] - start) / run);
            (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
        }
    }
    (enters <= leaves).then(|| [enters, leaves].map(|share| from.lerp(to, share)))
}

/// The parts of a line that are in the window, put on a grid by `snap`, with no point twice in a row.
pub fn line(points: &[Point], window: Rect, snap: impl Fn(Point) -> Point) -> Vec<Vec<Point>> {
    let mut parts: Vec<Vec<Point>> = Vec::new();
    let pieces = points.windows(2).filter_map(|ends| segment([ends[0], ends[1]], window));
    for [from, to] in pieces.map(|ends| ends.map(&snap)).filter(|[from, to]| from != to) {
        match parts.last_mut().filter(|part| part.last() == Some(&from)) {
            Some(part) => part.push(to),
            None => parts.push(vec![from, to]),
        }
    }
    parts
}

pub fn polygon(rings: &Polygon, window: Rect) -> Vec<Polygon> {
    let bounds = Rect::around(rings.iter().take(1).flatten().copied().map(Point::from));
    if !bounds.meets(window) {
        Vec::new()
    } else if Rect::union([bounds, window]) == window {
        vec![rings.clone()]
    } else {
        rings.overlay(
            &window.corners().map(|corner| corner.to_array()).to_vec(),
            OverlayRule::Intersect,
            FillRule::EvenOdd,
        )
    }
}

/// The rings of `polygons` on a tile's grid, without details that are too small to see: each outer ring with a positive
/// area, followed by its holes. Rounding and simplifying make outlines cross and touch, so they are repaired after that.
pub fn on_grid(polygons: &[Polygon], snap: impl Fn(Point) -> Point) -> Vec<Vec<Point>> {
    let is_visible = |ring: &[Point]| signed_area(ring).abs() > 4.0 * TOLERANCE * TOLERANCE;
    let mut rings: Vec<Vec<IntPoint<i32>>> = Vec::new();
    for (index, ring) in polygons.iter().flat_map(|polygon| polygon.iter().enumerate()) {
        let mut ring = simplified(&Vec::from_iter(ring.iter().map(|&point| snap(point.into()))), TOLERANCE);
        if (signed_area(&ring) > 0.0) != (index == 0) {
            ring.reverse();
        }
        if is_visible(&ring) {
            rings.push(ring.iter().map(|point| IntPoint::new(point.x as i32, point.y as i32)).collect());
        }
    }
    let mut overlay = Overlay::from_subj_custom(&rings, IntOverlayOptions::ogc(), Default::default());
    let valid = overlay.overlay(OverlayRule::Subject, FillRule::Positive).into_iter().flatten();
    valid.map(|ring| ring.iter().map(|point| Point::new(point.x.into(), point.y.into())).collect()).collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use netatlas_model::geometry::{crosses_itself, heading};

    fn star(rng: &mut fastrand::Rng, rays: u32, least: f64, most: f64) -> Vec<[f64; 2]> {
        let ray = |step| heading(TAU * f64::from(step) / f64::from(rays));
        (0..rays).map(|step| (ray(step) * (least + rng.f64() * (most - least))).to_array()).collect()
    }

    fn area(rings: &Polygon) -> f64 {
        let of =
            |ring: &Vec<[f64; 2]>| signed_area(&Vec::from_iter(ring.iter().copied().map(Point::from))).abs();
        of(&rings[0]) - rings[1..].iter().map(of).sum::<f64>()
    }

    #[test]
    fn the_quarters_of_a_star_with_a_hole_add_up_to_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let whole = vec![star(&mut rng, 24, 0.4, 1.0), star(&mut rng, 24, 0.1, 0.3)];
            let middle = Point::new(rng.f64(), rng.f64()) * 1.6 - 0.8;
            let corners = Rect::centred(Point::ZERO, Point::ONE).corners();
            let parts = corners.map(|corner| polygon(&whole, Rect::around([corner, middle]))).concat();
            assert!((parts.iter().map(area).sum::<f64>() - area(&whole)).abs() < 1e-6);
        }
    }

    #[test]
    fn spikes_that_are_finer_than_the_grid_leave_simple_rings_with_the_right_signs() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..100 {
            let whole = vec![star(&mut rng, 300, 20.0, 40.0), star(&mut rng, 100, 10.0, 17.0)];
            let rings = on_grid(std::slice::from_ref(&whole), Point::round);
            assert!(signed_area(&rings[0]) > 0.0);
            assert!(rings.iter().any(|ring| signed_area(ring) < -300.0));
            assert!(
                (rings.iter().map(|ring| signed_area(ring)).sum::<f64>() / area(&whole) - 1.0).abs() < 0.15
            );
            for ring in &rings {
                assert!(
                    !crosses_itself(ring)
                        && ring.iter().enumerate().all(|(at, point)| !ring[..at].contains(point))
                );
            }
        }
    }

    #[test]
    fn a_line_that_leaves_the_window_and_comes_back_is_in_two_parts() {
        let points = [[-5.0, 2.0], [4.0, 2.0], [4.0, 20.0], [6.0, 20.0], [6.0, 5.0]].map(Point::from);
        let parts = line(&points, Rect { min: Point::ZERO, max: Point::splat(10.0) }, Point::round);
        let expected = [vec![[0.0, 2.0], [4.0, 2.0], [4.0, 10.0]], vec![[6.0, 10.0], [6.0, 5.0]]];
        assert_eq!(parts, expected.map(|part| Vec::from_iter(part.into_iter().map(Point::from))));
    }
}
