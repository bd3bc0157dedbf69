//! The boxes that lines keep clear of.

use netatlas_model::geometry::{Buckets, Lattice, Point, Rect, Segment};

/// In pixels: how far from a box a detour passes, where its neighbours leave room for that.
pub const MARGIN: f64 = 5.0;
/// A line may come nearer than the margin, up to this share of it, before it needs a detour.
const LEAST_SHARE: f64 = 0.55;
/// Far more than the rounding of a point, so that a line along a margin does not count as inside it.
const SLACK: f64 = 1e-3;

pub struct Obstacles {
    /// Each box with its margin. Those of boxes that do not overlap have a gap between them.
    outer: Vec<Rect>,
    /// Each with the part of its margin that no line may enter.
    inner: Vec<Rect>,
    index: Buckets,
    frame: Rect,
}

/// A corner of an obstacle's margin: four times the obstacle's index, and then clockwise from the top left.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Corner(u32);

/// The obstacles as they are for one line.
#[derive(Clone, Copy)]
pub struct Passage<'a> {
    pub obstacles: &'a Obstacles,
    pub ends: [Point; 2],
}

impl Obstacles {
    /// Detours stay within the `frame`.
    pub fn new(boxes: Vec<Rect>, frame: Rect) -> Self {
        let mut index = Buckets::new(Lattice::bounded(frame, 4.0 * MARGIN, 2 * boxes.len() + 1));
        (0..).zip(&boxes).for_each(|(id, rect)| index.add_rect(id, rect.grown(MARGIN)));
        let with_margin = |&rect: &Rect| {
            let mut outer = rect.grown(MARGIN);
            index.near_rect(rect.grown(2.0 * MARGIN), |other| {
                let other = boxes[other as usize];
                let (before, after) = (rect.min - other.max, other.min - rect.max);
                let axis = before.max(after).max_position();
                // Each of the two takes a third of the gap.
                if before[axis] > 0.0 {
                    outer.min[axis] = outer.min[axis].max(rect.min[axis] - before[axis] / 3.0);
                } else if after[axis] > 0.0 {
                    outer.max[axis] = outer.max[axis].min(rect.max[axis] + after[axis] / 3.0);
                }
            });
            let halfway = Rect { min: frame.min.midpoint(rect.min), max: frame.max.midpoint(rect.max) };
            Rect {
                min: outer.min.max(halfway.min.min(rect.min)),
                max: outer.max.min(halfway.max.max(rect.max)),
            }
        };
        let outer: Vec<Rect> = boxes.iter().map(with_margin).collect();
        let inner = |(rect, outer): (&Rect, &Rect)| Rect {
            min: rect.min.lerp(outer.min, LEAST_SHARE),
            max: rect.max.lerp(outer.max, LEAST_SHARE),
        };
        Self { inner: boxes.iter().zip(&outer).map(inner).collect(), outer, index, frame }
    }

    /// A box with its margin, which meets no other's unless the boxes do.
    pub fn with_margin(&self, obstacle: usize) -> Rect {
        self.outer[obstacle]
    }

    /// Where a ray from the middle of a box leaves its margin.
    pub fn exit(&self, obstacle: usize, from: Point, heading: Point) -> Point {
        let Rect { min, max } = self.outer[obstacle];
        let room = Point::select(heading.cmpgt(Point::ZERO), max - from, from - min);
        from + heading * (room / heading.abs()).min_element()
    }

    /// How many pieces of a line leave the frame, or meet a box that holds neither of its ends.
    pub fn blocked_pieces(&self, line: &[Point]) -> usize {
        let passage = self.passage([line[0], line[line.len() - 1]]);
        line.windows(2).filter(|piece| !passage.is_clear(Segment::new(piece[0], piece[1]))).count()
    }

    pub(super) fn lattice(&self) -> Lattice {
        self.index.lattice
    }

    pub(super) fn passage(&self, ends: [Point; 2]) -> Passage<'_> {
        Passage { obstacles: self, ends }
    }

    pub(super) fn point(&self, Corner(corner): Corner) -> Point {
        self.outer[corner as usize / 4].corners()[corner as usize % 4]
    }

    /// Away from its box, along both axes.
    pub(super) fn outwards(&self, Corner(corner): Corner) -> Point {
        Rect::centred(Point::ZERO, Point::ONE).corners()[corner as usize % 4]
    }

    /// From 0 to 1: how much of the full margin it lacks.
    pub(super) fn tightness(&self, Corner(corner): Corner) -> f64 {
        let [outer, inner] =
            [&self.outer, &self.inner].map(|rects| rects[corner as usize / 4].corners()[corner as usize % 4]);
        1.0 - (outer - inner).abs().min_element() / (MARGIN * (1.0 - LEAST_SHARE))
    }

    /// How far the nearest margin beyond it is, up to `most`.
    pub(super) fn room(&self, corner: Corner, most: f64) -> f64 {
        let point = self.point(corner);
        let (beyond, mut room) = (Rect::around([point, point + self.outwards(corner) * most]), most);
        self.index.near_rect(beyond, |other| {
            let rect = self.outer[other as usize];
            if rect.meets(beyond) && rect.distance(point) > 0.0 {
                room = room.min(rect.distance(point));
            }
        });
        room
    }

    /// The corners on the outline of an obstacle, as seen from a point outside it.
    pub(super) fn silhouette(&self, obstacle: u32, from: Point) -> impl Iterator<Item = Corner> + use<> {
        let Rect { min, max } = self.outer[obstacle as usize].grown(-SLACK);
        // The side before each corner: the left, the top, the right and the bottom.
        let faces = [from.x <= min.x, from.y <= min.y, from.x >= max.x, from.y >= max.y];
        (0..4)
            .filter(move |&at| faces[at] != faces[(at + 1) % 4])
            .map(move |at| Corner(4 * obstacle + at as u32))
    }
}

impl Passage<'_> {
    /// Whether a line can be drawn there.
    pub fn is_clear(self, segment: Segment) -> bool {
        let Obstacles { inner, index, frame, .. } = self.obstacles;
        let mut is_clear = frame.distance_squared(segment.to) == 0.0;
        index.near_segment(segment, 0.0, |obstacle| {
            let rect = inner[obstacle as usize];
            is_clear &= !segment.strikes(rect.centre(), rect.size() / 2.0) || self.holds_an_end(obstacle);
        });
        is_clear
    }

    /// The first obstacle whose margin a segment enters.
    pub fn first_in_the_way(self, segment: Segment) -> Option<u32> {
        let (along, mut first) = (segment.to - segment.from, (f64::INFINITY, None));
        // It is mostly near, and the goal is far. So the segment is searched in ever longer pieces.
        let (mut start, mut stride) = (0.0, 3.0 * self.obstacles.index.lattice.step / segment.length());
        while start < first.0.min(1.0) {
            let piece = Segment::new(segment.at(start), segment.at((start + stride).min(1.0)));
            self.obstacles.index.near_segment(piece, 0.0, |obstacle| {
                let rect = self.obstacles.outer[obstacle as usize].grown(-SLACK);
                if segment.strikes(rect.centre(), rect.size() / 2.0) && !self.holds_an_end(obstacle) {
                    let [min, max] = [rect.min, rect.max].map(|side| (side - segment.from) / along);
                    let entry = min.min(max).max_element();
                    if entry < first.0 {
                        first = (entry, Some(obstacle));
                    }
                }
            });
            (start, stride) = (start + stride, 2.0 * stride);
        }
        first.1
    }

    fn holds_an_end(self, obstacle: u32) -> bool {
        let rect = self.obstacles.outer[obstacle as usize].grown(-SLACK);
        self.ends.iter().any(|&end| rect.distance_squared(end) == 0.0)
    }
}
