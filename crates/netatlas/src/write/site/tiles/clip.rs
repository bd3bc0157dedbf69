//! Cuts lines and open rings to a box, one side of it at a time, after Sutherland and Hodgman (1974).

use crate::geometry::{Point, Rect};

#[derive(Clone, Copy)]
struct Side {
    axis: usize,
    at: f64,
    inward: f64,
}

impl Side {
    fn all_of(Rect { min, max }: Rect) -> [Self; 4] {
        [(0, min.x, 1.0), (0, max.x, -1.0), (1, min.y, 1.0), (1, max.y, -1.0)]
            .map(|(axis, at, inward)| Self { axis, at, inward })
    }

    fn keeps(self, point: Point) -> bool {
        (point[self.axis] - self.at) * self.inward >= 0.0
    }

    fn crossing(self, from: Point, to: Point) -> Point {
        let mut point = from.lerp(to, (self.at - from[self.axis]) / (to - from)[self.axis]);
        point[self.axis] = self.at;
        point
    }
}

pub fn line(ends: [Point; 2], window: Rect) -> Option<[Point; 2]> {
    Side::all_of(window).into_iter().try_fold(ends, |[from, to], side| {
        match (side.keeps(from), side.keeps(to)) {
            (true, true) => Some([from, to]),
            (true, false) => Some([from, side.crossing(from, to)]),
            (false, true) => Some([side.crossing(from, to), to]),
            (false, false) => None,
        }
    })
}

/// Parts that the box separates stay joined along its sides.
pub fn ring(ring: &[Point], window: Rect) -> Vec<Point> {
    let bounds = Rect::around(ring.iter().copied());
    if !bounds.meets(window) {
        return Vec::new();
    }
    let cutting =
        Side::all_of(window).into_iter().filter(|side| !side.keeps(bounds.min) || !side.keeps(bounds.max));
    cutting.fold(ring.to_vec(), |ring, side| {
        let mut kept = Vec::new();
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            kept.extend(side.keeps(from).then_some(from));
            kept.extend((side.keeps(from) != side.keeps(to)).then(|| side.crossing(from, to)));
        }
        kept
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::signed_area;

    #[test]
    fn the_quarters_of_a_ring_add_up_to_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let whole: Vec<Point> = (0..12).map(|_| Point::new(rng.f64(), rng.f64())).collect();
            let middle = Point::new(rng.f64(), rng.f64());
            let corners = Rect { min: Point::ZERO, max: Point::ONE }.corners();
            let parts = corners.map(|corner| signed_area(&ring(&whole, Rect::around([corner, middle]))));
            assert!((parts.iter().sum::<f64>() - signed_area(&whole)).abs() < 1e-9);
        }
    }
}
