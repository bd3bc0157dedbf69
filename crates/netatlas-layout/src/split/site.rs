//! The drawing with one place lifted out, and what its copies would cost anywhere on it.

use std::f64::consts::PI;

use netatlas_model::{
    SplitRule,
    geometry::{Buckets, Lattice, Point, Rect, Segment},
};

use super::{drawing::StraightLines, sight::Sight};

/// Costs, where a crossing costs 1: an edge behind a copy's label, and a copy's edge behind another label.
const STRUCK: f64 = 0.9;
const STRIKING: f64 = 0.3;
/// For an edge as long as the drawing's usual one, and for two edges that leave in one direction.
const LENGTH: f64 = 0.04;
const NO_ANGLE: f64 = 0.2;
/// For an edge of which nothing shows between its labels. So many pixels are enough.
const STUB: f64 = 0.9;
const LEAST_SHOWN: f64 = 30.0;
/// In radians: a wider angle is good.
const GOOD_ANGLE: f64 = PI / 8.0;
/// By the paper's rule, an edge with any crossing costs more than all crossings together.
const NOT_FREE: f64 = 4096.0;
/// In pixels, around a copy's label.
const AIR: f64 = 3.0;

pub struct Site<'a> {
    pub drawing: &'a StraightLines,
    pub place: u32,
    /// Each of the place's edges, and the place at its far end.
    pub arms: Vec<(usize, u32)>,
    rule: SplitRule,
    sights: Vec<Sight>,
    /// For each arm, the other edges at its far end, as vectors from there.
    fans: Vec<Vec<Point>>,
    edges: Buckets,
    labels: Buckets,
    usual_length: f64,
}

impl<'a> Site<'a> {
    pub fn new(drawing: &'a StraightLines, place: u32, rule: SplitRule) -> Self {
        let lattice = Lattice::bounded(drawing.frame, 0.0, 4 * drawing.points.len());
        let (mut edges, mut labels, mut arms) = (Buckets::new(lattice), Buckets::new(lattice), Vec::new());
        for (edge, &[a, b]) in drawing.ends.iter().enumerate() {
            match [a, b].contains(&place) {
                true => arms.push((edge, a + b - place)),
                false => edges.add_segment(edge as u32, drawing.segment([a, b]), 0.0),
            }
        }
        for label in (0..drawing.points.len()).filter(|&label| label != place as usize) {
            labels.add_rect(label as u32, Rect::centred(drawing.points[label], drawing.half[label]));
        }
        let lengths =
            drawing.ends.iter().map(|&ends| drawing.segment(ends)).map(|edge| edge.from.distance(edge.to));
        let usual_length = (lengths.sum::<f64>() / drawing.ends.len() as f64).max(1.0);
        let fan = |&(arm, far): &(usize, u32)| {
            let others =
                drawing.ends.iter().enumerate().filter(|&(edge, ends)| edge != arm && ends.contains(&far));
            others
                .map(|(_, [a, b])| drawing.points[(a + b - far) as usize] - drawing.points[far as usize])
                .collect()
        };
        let fans = arms.iter().map(fan).collect();
        let mut site =
            Self { drawing, place, arms, rule, sights: Vec::new(), fans, edges, labels, usual_length };
        site.sights =
            site.arms.iter().map(|&(_, far)| Sight::new(site.point(far), site.walls_for(far))).collect();
        site
    }

    pub fn point(&self, place: u32) -> Point {
        self.drawing.points[place as usize]
    }

    pub fn half(&self) -> Point {
        self.drawing.half[self.place as usize]
    }

    /// The other edges, and the rim of each node's shadow as seen from each neighbour.
    pub fn walls_and_shadows(&self) -> impl Iterator<Item = Segment> {
        let far = self.drawing.frame.size().length();
        let shadows = self.arms.iter().flat_map(move |&(_, eye)| {
            let others = (0..self.drawing.points.len() as u32)
                .filter(|&other| other != self.place)
                .map(|other| self.point(other));
            others.map(move |corner| {
                Segment::new(corner, corner + (corner - self.point(eye)).normalize_or_zero() * far)
            })
        });
        self.walls_for(self.place).chain(shadows)
    }

    /// Whether a copy's label would be inside the frame and on no other.
    pub fn has_room(&self, spot: Point) -> bool {
        let (room, frame) = (Rect::centred(spot, self.half() + AIR), self.drawing.frame);
        let mut has_room = room.min.cmpge(frame.min).all() && room.max.cmple(frame.max).all();
        let label = |label: u32| Rect::centred(self.point(label), self.drawing.half[label as usize]);
        self.labels.near_rect(room, |other| has_room &= !room.meets(label(other)));
        has_room
    }

    pub fn are_apart(&self, [a, b]: [Point; 2]) -> bool {
        (a - b).abs().cmpgt(2.0 * self.half() + AIR).any()
    }

    /// What a copy costs there, whichever edges it gets.
    pub fn rent(&self, spot: Point) -> f64 {
        if self.rule == SplitRule::Sight {
            return 0.0;
        }
        let mut behind = Vec::new();
        self.edges.near_rect(Rect::centred(spot, self.half() + AIR), |edge| {
            let is_behind =
                self.drawing.segment(self.drawing.ends[edge as usize]).strikes(spot, self.half() + AIR / 2.0);
            behind.extend((is_behind && !behind.contains(&edge)).then_some(edge));
        });
        STRUCK * behind.len() as f64
    }

    /// What one of the edges costs from a copy there, by its crossings alone.
    pub fn toll(&self, arm: usize, spot: Point) -> f64 {
        let crossings = self.sights[arm].walls_before(spot) as f64;
        crossings + if self.rule == SplitRule::Sight && crossings > 0.0 { NOT_FREE } else { 0.0 }
    }

    /// The toll, and how the edge looks.
    pub fn fare(&self, arm: usize, spot: Point) -> f64 {
        let (far, line) = (self.arms[arm].1, Segment::new(spot, self.point(self.arms[arm].1)));
        let stretch = LENGTH * line.from.distance(line.to) / self.usual_length;
        if self.rule == SplitRule::Sight {
            return self.toll(arm, spot) + stretch / 1000.0;
        }
        let mut struck = Vec::new();
        self.labels.near_segment(line, 0.0, |label| {
            let strikes = label != far && line.strikes(self.point(label), self.drawing.half[label as usize]);
            struck.extend((strikes && !struck.contains(&label)).then_some(label));
        });
        let vector = line.from - line.to;
        let shown = (1.0 - ((self.half() + self.drawing.half[far as usize]) / vector.abs()).min_element())
            * vector.length();
        let stub = STUB * (1.0 - shown / LEAST_SHOWN).clamp(0.0, 1.0);
        let angle = self.fans[arm].iter().map(|&other| narrowness(vector, other)).fold(0.0, f64::max);
        self.toll(arm, spot) + stretch + STRIKING * struck.len() as f64 + stub + NO_ANGLE * angle
    }

    /// What two of the edges cost together: by crossing if they leave different copies, and else by a
    /// narrow angle.
    pub fn friction(&self, arms: [usize; 2], spots: [Point; 2]) -> f64 {
        let [a, b] = [0, 1].map(|which| Segment::new(spots[which], self.point(self.arms[arms[which]].1)));
        if spots[0] != spots[1] {
            return f64::from(a.meets(b));
        }
        if self.rule == SplitRule::Sight { 0.0 } else { NO_ANGLE * narrowness(a.to - a.from, b.to - b.from) }
    }

    /// The exact crossings of the place's edges, each drawn from its own of the `spots`.
    pub fn crossings(&self, spots: &[Point]) -> i64 {
        let line = |arm: usize| Segment::new(spots[arm], self.point(self.arms[arm].1));
        let of_arm = |arm: usize| {
            let mutual = (0..arm).filter(|&other| spots[other] != spots[arm] && line(arm).meets(line(other)));
            self.walls_for(self.arms[arm].1).filter(|&wall| line(arm).meets(wall)).count() + mutual.count()
        };
        (0..self.arms.len()).map(of_arm).sum::<usize>() as i64
    }

    /// The edges that an edge to `far` could cross.
    fn walls_for(&self, far: u32) -> impl Iterator<Item = Segment> {
        let others =
            self.drawing.ends.iter().filter(move |ends| !ends.contains(&self.place) && !ends.contains(&far));
        others.map(|&ends| self.drawing.segment(ends))
    }
}

/// 1 for two vectors in one direction, falling to 0 at a good angle. The tangent stands in for the angle.
fn narrowness(a: Point, b: Point) -> f64 {
    if a.dot(b) > 0.0 { (1.0 - a.perp_dot(b).abs() / a.dot(b) / GOOD_ANGLE).max(0.0) } else { 0.0 }
}
