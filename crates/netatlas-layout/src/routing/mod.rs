//! Takes lines round the boxes that they would pass behind, where they would seem to end.
//!
//! A line that is clear stays straight. Any other takes a short way from corner to corner (`search`), gets a lane of
//! its own at each of those corners (`lanes`), and is drawn as a smooth curve through them (`curve`).

mod curve;
mod lanes;
mod obstacles;
mod search;
mod traffic;

use netatlas_model::{
    geometry::{Point, Segment, snap},
    parallel::prelude::*,
};

use self::{curve::Path, traffic::Traffic};

pub use self::obstacles::Obstacles;

/// In pixels: how much longer a line may get to save a crossing.
const CROSSING: f64 = 9.0;
/// Counting crossings takes time that grows with the square of the lines that meet. Where the grid's cells hold more
/// such pairs than this, lines take the shortest way.
const MOST_PAIRS: usize = 3_000_000;

/// Where a line starts or ends. A box that holds this point is not in the line's way.
#[derive(Clone, Copy)]
pub struct End {
    pub point: Point,
    /// The direction in which the line must leave the point, if any.
    pub heading: Option<Point>,
}

impl From<Point> for End {
    fn from(point: Point) -> Self {
        Self { point, heading: None }
    }
}

/// The points of each line from its first end to its second, or none if it runs straight.
///
/// No line meets a box that does not hold one of its ends, unless boxes and the frame leave no way at all.
pub fn route(obstacles: &Obstacles, lines: &[[End; 2]]) -> Vec<Vec<Point>> {
    let chord = |[from, to]: &[End; 2]| Segment::new(from.point, to.point);
    let mut traffic = Traffic::new(obstacles.lattice(), lines.iter().map(chord));
    let is_sparse = traffic.pair_count() <= MOST_PAIRS;
    let path = |(line, &ends): (usize, &[End; 2])| {
        let passage = obstacles.passage(ends.map(|end| end.point));
        let corners = if passage.is_clear(chord(&ends)) {
            Vec::new()
        } else {
            search::corners(passage, |leg| if is_sparse { traffic.crossings(line, leg) } else { 0 })
        };
        Path::new(passage, ends, &corners)
    };
    let mut paths: Vec<Path> = lines.par_iter().enumerate().map(path).collect();
    lanes::assign(obstacles, &mut paths);
    if is_sparse {
        lanes::keep_apart(&mut paths, &mut traffic);
    }
    let points = |path: &Path| match path.is_straight() {
        true => Vec::new(),
        false => path.curve(curve::FINE).into_iter().map(snap).collect(),
    };
    paths.par_iter().map(points).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use netatlas_model::geometry::Rect;

    fn label(x: f64, y: f64) -> Rect {
        Rect::centred(Point::new(x, y), Point::new(20.0, 8.0))
    }

    /// From each of the first labels to each of the second, with more `between`.
    fn routes(pairs: &[[Rect; 2]], between: &[Rect]) -> Vec<Vec<Point>> {
        let boxes = Vec::from_iter(pairs.iter().flatten().chain(between).copied());
        let lines = Vec::from_iter(pairs.iter().map(|pair| pair.map(|end| End::from(end.centre()))));
        route(&Obstacles::new(boxes, Rect::centred(Point::ZERO, Point::splat(500.0))), &lines)
    }

    #[test]
    fn a_line_passes_on_the_nearer_side_without_a_kink() {
        let line = &routes(&[[label(-200.0, -3.0), label(200.0, -3.0)]], &[label(0.0, 0.0)])[0];
        assert!(line.iter().all(|point| (-20.0..=-3.0).contains(&point.y)), "{line:?}");
        for three in line.windows(3) {
            assert!(
                (three[1] - three[0]).normalize().dot((three[2] - three[1]).normalize()) > 0.995,
                "{line:?}"
            );
        }
    }

    #[test]
    fn lines_round_one_label_keep_their_order_and_their_distance() {
        let pairs = [-4.0, -10.0, -16.0].map(|x| {
            let y = 100.0 - 8.0 * x;
            [-y, y].map(|y| Rect::centred(Point::new(x, y), Point::splat(0.5)))
        });
        let leftmost = |line: &Vec<Point>| line.iter().map(|point| point.x).fold(0.0, f64::min);
        let wide = Rect::centred(Point::new(100.0, 0.0), Point::new(120.0, 8.0));
        let reaches = Vec::from_iter(routes(&pairs, &[wide]).iter().map(leftmost));
        assert!(reaches[0] < -23.0, "{reaches:?}");
        assert!(reaches.windows(2).all(|pair| pair[1] <= pair[0] - 3.0), "{reaches:?}");
    }
}
