//! Cuts lines and polygons to a box, one side of it at a time.

use crate::geometry::{Point, Rect, ring_contains, signed_area};

/// Open rings: the outer one with a positive area, then the holes with negative ones.
pub type Polygon = Vec<Vec<Point>>;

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

    /// The rings must be those of one polygon, or of what other sides have left of it.
    fn cut(self, rings: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
        let (mut kept, mut stretches) = (Vec::new(), Vec::<Vec<Point>>::new());
        for mut ring in rings {
            let Some(outside) = ring.iter().position(|&point| !self.keeps(point)) else {
                kept.push(ring);
                continue;
            };
            ring.rotate_left(outside);
            let mut stretch = Vec::new();
            for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                stretch.extend(self.keeps(from).then_some(from));
                if self.keeps(from) != self.keeps(to) {
                    stretch.push(self.crossing(from, to));
                    stretches.extend(self.keeps(from).then(|| std::mem::take(&mut stretch)));
                }
            }
        }
        kept.extend(self.join(stretches));
        kept
    }

    /// Along the side, the polygon lies between the first exit and the first entry, the second two, and so on.
    fn join(self, mut stretches: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
        let along = |point: Option<&Point>| point.map_or(0.0, |point| point[1 - self.axis]);
        stretches.sort_by(|a, b| along(a.last()).total_cmp(&along(b.last())));
        let mut next: Vec<usize> = (0..stretches.len()).collect();
        next.sort_by(|&a, &b| along(stretches[a].first()).total_cmp(&along(stretches[b].first())));
        let ring_from = |mut stretch: usize| {
            let mut ring = Vec::new();
            while !stretches[stretch].is_empty() {
                ring.append(&mut stretches[stretch]);
                stretch = next[stretch];
            }
            ring
        };
        (0..next.len()).map(ring_from).filter(|ring| !ring.is_empty()).collect()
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

pub fn polygon(rings: &Polygon, window: Rect) -> Vec<Polygon> {
    if !rings.first().is_some_and(|outer| Rect::around(outer.iter().copied()).meets(window)) {
        return Vec::new();
    }
    let (mut parts, mut holes) = (Vec::new(), Vec::new());
    for ring in Side::all_of(window).into_iter().fold(rings.clone(), |rings, side| side.cut(rings)) {
        match signed_area(&ring) {
            area if area > 0.0 => parts.push(vec![ring]),
            area if area < 0.0 => holes.push(ring),
            _ => {}
        }
    }
    for hole in holes {
        if let Some(part) = parts.iter_mut().find(|part| ring_contains(&part[0], hole[0])) {
            part.push(hole);
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::geometry::{crosses_itself, heading};

    #[test]
    fn the_quarters_of_a_star_with_a_hole_are_simple_and_add_up_to_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        let area = |rings: &Polygon| rings.iter().map(|ring| signed_area(ring)).sum::<f64>();
        let mut most_parts = 0;
        for _ in 0..200 {
            let mut star = |turn: f64, least: f64, most: f64| -> Vec<Point> {
                let ray = |step| heading(turn * f64::from(step) / 24.0);
                (0..24).map(|step| ray(step) * (least + rng.f64() * (most - least))).collect()
            };
            let whole = vec![star(TAU, 0.4, 1.0), star(-TAU, 0.1, 0.3)];
            let middle = Point::new(rng.f64(), rng.f64()) * 1.6 - 0.8;
            let corners = Rect::centred(Point::ZERO, Point::ONE).corners();
            let parts = corners.map(|corner| polygon(&whole, Rect::around([corner, middle]))).concat();
            assert!((parts.iter().map(area).sum::<f64>() - area(&whole)).abs() < 1e-9);
            assert!(!parts.iter().flatten().any(|ring| crosses_itself(ring)));
            most_parts = most_parts.max(parts.len());
        }
        assert!(most_parts > 4);
    }
}
