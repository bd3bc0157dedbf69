use super::{Point, Rect, larger};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub from: Point,
    pub to: Point,
}

impl Segment {
    #[inline]
    pub fn new(from: Point, to: Point) -> Self {
        Self { from, to }
    }

    #[inline]
    pub fn bounds(self) -> Rect {
        Rect { min: self.from.min(self.to), max: self.from.max(self.to) }
    }

    #[inline]
    pub fn length(self) -> f64 {
        self.from.distance(self.to)
    }

    #[inline]
    pub fn at(self, share: f64) -> Point {
        self.from + (self.to - self.from) * share
    }

    /// How far along, from 0 to 1, the segment comes nearest to `point`.
    #[inline]
    pub fn nearest_share(self, point: Point) -> f64 {
        let along = self.to - self.from;
        ((point - self.from).dot(along) / larger(along.length_squared(), f64::MIN_POSITIVE)).clamp(0.0, 1.0)
    }

    #[inline]
    pub fn distance_squared(self, point: Point) -> f64 {
        self.at(self.nearest_share(point)).distance_squared(point)
    }

    /// How far along this segment, from 0 to 1, it crosses `other`.
    #[inline]
    pub fn crossing(self, other: Self) -> Option<f64> {
        let (before, after) = (other.side(self.from), other.side(self.to));
        let straddles = before * after < 0.0 && self.side(other.from) * self.side(other.to) <= 0.0;
        straddles.then(|| before / (before - after))
    }

    /// Whether the segments have any point in common. Exact.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        let turn = |segment: Self, point: Point| {
            let [a, b, c] = [segment.from, segment.to, point].map(|Point { x, y }| robust::Coord { x, y });
            robust::orient2d(a, b, c)
        };
        let straddles = |a: Self, b: Self| {
            let (from, to) = (turn(a, b.from), turn(a, b.to));
            from.min(to) <= 0.0 && from.max(to) >= 0.0
        };
        self.bounds().meets(other.bounds()) && straddles(self, other) && straddles(other, self)
    }

    /// Whether the segments cross or pass within `gap` of each other. With a gap far above the
    /// rounding error, no orientation test is ever in doubt.
    #[inline]
    pub fn comes_within(self, other: Self, gap: f64) -> bool {
        let near = |segment: Self, point| segment.distance_squared(point) < gap * gap;
        // Long segments that run side by side are told apart most quickly by this.
        let is_beside = |line: Self, other: Self| {
            let [from, to] = [other.from, other.to].map(|point| line.side(point));
            from * to > 0.0 && (from * from).min(to * to) > gap * gap * line.from.distance_squared(line.to)
        };
        self.bounds().grown(gap).meets(other.bounds())
            && !is_beside(other, self)
            && !is_beside(self, other)
            && (self.crossing(other).is_some()
                || near(self, other.from)
                || near(self, other.to)
                || near(other, self.from)
                || near(other, self.to))
    }

    /// Whether the segment runs through the box of half-size `half` around `centre`.
    #[inline]
    pub fn strikes(self, centre: Point, half: Point) -> bool {
        let arm = (self.to - self.from) / 2.0;
        let offset = self.from + arm - centre;
        (offset.x.abs() <= half.x + arm.x.abs())
            & (offset.y.abs() <= half.y + arm.y.abs())
            & (arm.perp_dot(offset).abs() <= arm.perp().abs().dot(half))
    }

    /// The factor by which that box can grow until the segment [strikes](Self::strikes) it.
    #[inline]
    pub fn room_for(self, centre: Point, half: Point) -> f64 {
        let arm = (self.to - self.from) / 2.0;
        let offset = self.from + arm - centre;
        let across = arm.perp_dot(offset).abs() / arm.perp().abs().dot(half);
        ((offset.abs() - arm.abs()) / half).max_element().max(across)
    }

    #[inline]
    fn side(self, point: Point) -> f64 {
        (self.to - self.from).perp_dot(point - self.from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn segment(x0: f64, y0: f64, x1: f64, y1: f64) -> Segment {
        Segment::new(Point::new(x0, y0), Point::new(x1, y1))
    }

    #[test]
    fn a_crossing_tells_how_far_along_it_lies() {
        assert_eq!(segment(0.0, 0.0, 4.0, 0.0).crossing(segment(1.0, -1.0, 1.0, 5.0)), Some(0.25));
        assert_eq!(segment(0.0, 0.0, 4.0, 0.0).crossing(segment(5.0, -1.0, 5.0, 5.0)), None);
    }

    #[test]
    fn collinear_segments_come_near_only_where_they_overlap() {
        let base = segment(0.0, 0.0, 4.0, 4.0);
        assert!(base.comes_within(segment(3.0, 3.0, 6.0, 6.0), 0.1));
        assert!(!base.comes_within(segment(5.0, 5.0, 6.0, 6.0), 0.1));
    }

    #[test]
    fn a_diagonal_that_passes_a_corner_does_not_strike_the_box() {
        let half = Point::new(2.0, 1.0);
        assert!(segment(0.0, 2.5, 2.5, 0.0).strikes(Point::ZERO, half));
        assert!(!segment(0.0, 3.5, 3.5, 0.0).strikes(Point::ZERO, half));
        assert_eq!(segment(0.0, 4.5, 4.5, 0.0).room_for(Point::ZERO, half), 1.5);
    }
}
