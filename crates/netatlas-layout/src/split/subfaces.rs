//! Divides a window into convex subfaces, within each of which a copy's edges have the same crossings
//! wherever it stands.
//!
//! What a neighbour can see changes only across an edge, which makes the drawing's faces, and across the
//! rim of a shadow that a node casts away from that neighbour, which makes sight cells and subfaces. The
//! paper draws a line through every pair of nodes and finds faces by a cycle basis. Here a random
//! auto-partition (Paterson and Yao, 1990) of only those segments does it, in time that follows the number
//! of their crossings, and without any topology that rounding could upset.

use fastrand::Rng;
use netatlas_model::{
    geometry::{Point, Rect, Segment, signed_area},
    random,
};

/// In pixels: a point this close to a line is on it, and a subface this small holds no spot.
const ON_LINE: f64 = 1e-7;
const LEAST_AREA: f64 = 1e-3;

/// The subfaces of the window that `walls` divide, unless there are more than `most`.
pub fn subfaces(
    window: Rect,
    walls: impl Iterator<Item = Segment>,
    most: usize,
    rng: &mut Rng,
) -> Option<Vec<Vec<Point>>> {
    let corners = window.corners();
    let inside = |wall: Segment| {
        (0..4)
            .try_fold(wall, |wall, side| part(wall, Segment::new(corners[side], corners[(side + 1) % 4]))[0])
    };
    let mut walls: Vec<Segment> =
        walls.filter(|wall| wall.from != wall.to && wall.bounds().meets(window)).filter_map(inside).collect();
    random::shuffle(&mut walls, rng);
    let (mut done, mut waiting) = (Vec::new(), vec![(corners.to_vec(), walls)]);
    while let Some((cell, walls)) = waiting.pop() {
        let Some((&knife, others)) = walls.split_first() else {
            done.push(cell);
            if done.len() > most {
                return None;
            }
            continue;
        };
        let parts: Vec<_> = others.iter().map(|&wall| part(wall, knife)).collect();
        for (hand, knife) in [knife, Segment::new(knife.to, knife.from)].into_iter().enumerate() {
            let sides = cell.iter().zip(cell.iter().cycle().skip(1));
            let kept = sides.filter_map(|(&from, &to)| part(Segment::new(from, to), knife)[0]);
            let mut half: Vec<Point> = kept.flat_map(|side| [side.from, side.to]).collect();
            half.dedup();
            if half.first() == half.last() {
                half.pop();
            }
            if half.len() >= 3 && signed_area(&half) > LEAST_AREA {
                waiting.push((half, parts.iter().filter_map(|parts| parts[hand]).collect()));
            }
        }
    }
    Some(done)
}

/// The parts of a segment on the positive and on the negative hand of the knife's line.
fn part(segment: Segment, knife: Segment) -> [Option<Segment>; 2] {
    let along = knife.to - knife.from;
    let height = |point: Point| {
        let height = along.perp_dot(point - knife.from);
        if height * height < ON_LINE * ON_LINE * along.length_squared() { 0.0 } else { height }
    };
    let (from, to) = (height(segment.from), height(segment.to));
    if from * to >= 0.0 {
        return [(from + to > 0.0).then_some(segment), (from + to < 0.0).then_some(segment)];
    }
    let cut = segment.at(from / (from - to));
    let (first, second) = (Some(Segment::new(segment.from, cut)), Some(Segment::new(cut, segment.to)));
    if from > 0.0 { [first, second] } else { [second, first] }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subfaces_tile_the_window_and_no_wall_runs_through_one_even_on_a_grid() {
        let mut rng = Rng::with_seed(1);
        let mut corner = || Point::new(rng.u8(..6).into(), rng.u8(..6).into()) * 20.0;
        let walls: Vec<_> = (0..40).map(|_| Segment::new(corner(), corner())).collect();
        let window = Rect { min: Point::splat(10.0), max: Point::splat(100.0) };
        let cells = subfaces(window, walls.iter().copied(), 10_000, &mut rng).unwrap();
        assert!((cells.iter().map(|cell| signed_area(cell)).sum::<f64>() - window.area()).abs() < 0.1);
        for cell in cells {
            let middle = cell.iter().sum::<Point>() / cell.len() as f64;
            let spokes = cell.iter().map(|corner| Segment::new(middle, middle.lerp(*corner, 0.99)));
            assert!(spokes.into_iter().all(|spoke| walls.iter().all(|&wall| !spoke.meets(wall))));
        }
    }
}
