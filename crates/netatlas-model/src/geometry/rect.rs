use super::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    const EMPTY: Self = Self { min: Point::INFINITY, max: Point::NEG_INFINITY };

    #[inline]
    pub fn centred(centre: Point, half: Point) -> Self {
        Self { min: centre - half, max: centre + half }
    }

    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        Self::union(points.into_iter().map(|point| Self { min: point, max: point }))
    }

    pub fn union(rects: impl IntoIterator<Item = Self>) -> Self {
        let join = |a: Self, b: Self| Self { min: a.min.min(b.min), max: a.max.max(b.max) };
        rects.into_iter().fold(Self::EMPTY, join)
    }

    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    #[inline]
    pub fn size(self) -> Point {
        self.max - self.min
    }

    #[inline]
    pub fn centre(self) -> Point {
        self.min.midpoint(self.max)
    }

    #[inline]
    pub fn area(self) -> f64 {
        self.size().element_product()
    }

    #[inline]
    pub fn corners(self) -> [Point; 4] {
        [self.min, Point::new(self.max.x, self.min.y), self.max, Point::new(self.min.x, self.max.y)]
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    /// Zero inside.
    #[inline]
    pub fn distance(self, point: Point) -> f64 {
        self.distance_squared(point).sqrt()
    }

    #[inline]
    pub fn distance_squared(self, point: Point) -> f64 {
        (self.min - point).max(point - self.max).max(Point::ZERO).length_squared()
    }
}
