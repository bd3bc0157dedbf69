//! Cuts a large drawing into strips, on which threads work without a word to each other.

use std::ops::Range;

use netatlas_model::geometry::{Point, Rect};

/// All of the plane between two cuts.
pub struct Strip {
    axis: usize,
    span: Range<f64>,
}

impl Strip {
    pub const WHOLE: Self = Self { axis: 0, span: f64::NEG_INFINITY..f64::INFINITY };

    /// Strips with equal numbers of points. They turn with each `round`, since work stops short of the cuts.
    pub fn cut(positions: &[Point], count: usize, round: usize) -> Vec<Self> {
        let axis = round % 2;
        let mut coordinates: Vec<f64> = positions.iter().map(|position| position[axis]).collect();
        let inner = (1..count)
            .map(|cut| *coordinates.select_nth_unstable_by(cut * positions.len() / count, f64::total_cmp).1);
        let cuts: Vec<f64> = [f64::NEG_INFINITY].into_iter().chain(inner).chain([f64::INFINITY]).collect();
        cuts.windows(2).map(|ends| Self { axis, span: ends[0]..ends[1] }).collect()
    }

    pub fn holds(&self, point: Point) -> bool {
        self.span.contains(&point[self.axis])
    }

    /// Whether `rect` lies within the strip and touches no cut.
    pub fn encloses(&self, rect: Rect) -> bool {
        self.span.start < rect.min[self.axis] && rect.max[self.axis] < self.span.end
    }

    pub fn meets(&self, rect: Rect) -> bool {
        self.span.start <= rect.max[self.axis] && rect.min[self.axis] <= self.span.end
    }

    /// The part of `rect` in the strip, or the side of it that is nearest.
    pub fn clip(&self, mut rect: Rect) -> Rect {
        let (least, most) = (rect.min[self.axis], rect.max[self.axis]);
        rect.min[self.axis] = self.span.start.clamp(least, most);
        rect.max[self.axis] = self.span.end.clamp(least, most);
        rect
    }
}
