//! A smooth curve through the turns of a path.

use netatlas_model::geometry::{Point, Segment, bezier};

use super::{
    End,
    obstacles::{Corner, Passage},
};

/// In pixels: how far the straight pieces of a curve may be from it, when it is drawn and when it is only compared.
pub const FINE: f64 = 0.08;
pub const COARSE: f64 = 0.6;
/// In pixels: how far a control point may be from the straight line between two turns.
const MOST_SWING: f64 = 26.0;
/// Where a curve would meet an obstacle, it gets these shares of its swing. With none it is known to be clear.
const SWINGS: [f64; 5] = [1.0, 0.6, 0.35, 0.15, 0.0];

/// Where a path goes round a corner.
#[derive(Clone, Copy)]
pub struct Turn {
    pub corner: Corner,
    /// The angle that it turns by.
    pub angle: f64,
    /// Across the path, away from the corner's box.
    pub outwards: Point,
    /// How far outside the corner it passes, in pixels.
    pub lane: f64,
}

pub struct Path<'a> {
    pub passage: Passage<'a>,
    ends: [End; 2],
    pub turns: Vec<Turn>,
}

impl<'a> Path<'a> {
    pub fn new(passage: Passage<'a>, ends: [End; 2], corners: &[Corner]) -> Self {
        let turn = |&corner| Turn { corner, angle: 0.0, outwards: Point::ZERO, lane: 0.0 };
        let mut path = Self { passage, ends, turns: corners.iter().map(turn).collect() };
        let points = path.points();
        for (turn, three) in path.turns.iter_mut().zip(points.windows(3)) {
            let (before, after) = (three[1] - three[0], three[2] - three[1]);
            let across = tangent(three).perp();
            turn.angle = libm::atan2(before.perp_dot(after), before.dot(after)).abs();
            turn.outwards = across * across.dot(passage.obstacles.outwards(turn.corner)).signum();
        }
        path
    }

    pub fn is_straight(&self) -> bool {
        self.turns.is_empty() && self.ends.iter().all(|end| end.heading.is_none())
    }

    /// The first of the straight legs between its turns that is not clear.
    pub fn blocked_leg(&self) -> Option<usize> {
        self.points().windows(2).position(|leg| !self.passage.is_clear(Segment::new(leg[0], leg[1])))
    }

    /// Cubic Bézier curves, end to end and with one tangent where they meet, as straight pieces. If its legs are
    /// clear, so is this.
    pub fn curve(&self, tolerance: f64) -> Vec<Point> {
        let points = self.points();
        let inner = points.windows(3).map(|three| Some(tangent(three)));
        let [start, goal] = self.ends.map(|end| end.heading);
        let tangents = Vec::from_iter([start].into_iter().chain(inner).chain([goal.map(|heading| -heading)]));
        let mut curve = vec![points[0]];
        for (leg, tangents) in points.windows(2).zip(tangents.windows(2)) {
            let (kept, ends) = (curve.len(), [leg[0], leg[1]]);
            for swing in SWINGS {
                let controls = controls(ends, [tangents[0], tangents[1].map(|tangent| -tangent)], swing);
                curve.truncate(kept);
                curve.extend(bezier(controls, pieces(controls, tolerance)).skip(1));
                if curve[kept - 1..]
                    .windows(2)
                    .all(|piece| self.passage.is_clear(Segment::new(piece[0], piece[1])))
                {
                    break;
                }
            }
        }
        curve
    }

    /// Its ends and its turns.
    fn points(&self) -> Vec<Point> {
        let turns = self
            .turns
            .iter()
            .map(|turn| self.passage.obstacles.point(turn.corner) + turn.outwards * turn.lane);
        [self.ends[0].point].into_iter().chain(turns).chain([self.ends[1].point]).collect()
    }
}

/// At the second of three points. It is nearer to the shorter leg, which has less room to bend in.
fn tangent(three: &[Point]) -> Point {
    let [before, after] = [three[1] - three[0], three[2] - three[1]];
    let pull = |leg: Point, other: Point| leg.normalize_or_zero() * other.length().sqrt();
    (pull(before, after) + pull(after, before)).normalize_or_zero()
}

/// Of a curve that leaves each end with its heading. At an end without one it has no curvature.
fn controls(ends: [Point; 2], headings: [Option<Point>; 2], swing: f64) -> [Point; 4] {
    let handles = [0, 1].map(|end| {
        let (heading, chord) = (headings[end]?, ends[1 - end] - ends[end]);
        let length = (chord.length() / 2.6).min(MOST_SWING / heading.distance(chord.normalize_or_zero()));
        Some(ends[end] + heading * length * swing)
    });
    let handle = |end: usize| {
        handles[end].unwrap_or_else(|| ends[end].midpoint(handles[1 - end].unwrap_or(ends[1 - end])))
    };
    [ends[0], handle(0), handle(1), ends[1]]
}

/// How many keep a cubic curve within the tolerance, by Wang's formula. Only what is across the chord counts.
fn pieces([a, b, c, d]: [Point; 4], tolerance: f64) -> u32 {
    let across = (d - a).normalize_or_zero().perp();
    let bend = (a - 2.0 * b + c).dot(across).abs().max((b - 2.0 * c + d).dot(across).abs());
    ((0.75 * bend / tolerance).sqrt().ceil() as u32).max(1)
}
