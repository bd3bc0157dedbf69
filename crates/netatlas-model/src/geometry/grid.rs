//! Flat grids. Layouts spread their nodes evenly, which suits a grid better than a tree.

use super::{Point, Rect, Segment, larger, smaller};

/// Square cells over a rectangle, numbered row by row. The outermost cells reach to infinity.
#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    pub origin: Point,
    pub step: f64,
    pub columns: usize,
    pub rows: usize,
    per_unit: f64,
}

impl Lattice {
    #[inline]
    pub fn new(bounds: Rect, step: f64) -> Self {
        let count = (bounds.size() / step).floor() + 1.0;
        Self {
            origin: bounds.min,
            step,
            columns: count.x as usize,
            rows: count.y as usize,
            per_unit: 1.0 / step,
        }
    }

    /// With larger cells than `step` if there would be many more than `most_cells`.
    #[inline]
    pub fn bounded(bounds: Rect, step: f64, most_cells: usize) -> Self {
        let cells = most_cells as f64;
        Self::new(bounds, step.max((bounds.area() / cells).sqrt()).max(bounds.size().max_element() / cells))
    }

    /// The same cells, on a plane that has grown about its origin.
    #[inline]
    pub fn scaled(self, factor: f64) -> Self {
        let step = self.step * factor;
        Self { origin: self.origin * factor, step, per_unit: 1.0 / step, ..self }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.columns * self.rows
    }

    #[inline]
    pub fn cell(&self, point: Point) -> usize {
        self.row(point.y) * self.columns + self.column(point.x)
    }

    #[inline]
    pub fn centre(&self, cell: usize) -> Point {
        let corner = Point::new((cell % self.columns) as f64, (cell / self.columns) as f64);
        self.origin + (corner + 0.5) * self.step
    }

    /// The cells that share a side with `cell`.
    #[inline]
    pub fn beside(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let (column, row) = (cell % self.columns, cell / self.columns);
        [
            (column > 0).then(|| cell - 1),
            (column + 1 < self.columns).then(|| cell + 1),
            (row > 0).then(|| cell - self.columns),
            (row + 1 < self.rows).then(|| cell + self.columns),
        ]
        .into_iter()
        .flatten()
    }

    pub fn cover_rect(&self, rect: Rect, mut visit: impl FnMut(usize)) {
        for row in self.row(rect.min.y)..self.row(rect.max.y) + 1 {
            self.cover_row(row, rect.min.x, rect.max.x, &mut visit);
        }
    }

    /// Visits the cells that `rect` touches, each with its centre.
    pub fn cover_centres(&self, rect: Rect, mut visit: impl FnMut(usize, Point)) {
        for row in self.row(rect.min.y)..self.row(rect.max.y) + 1 {
            for column in self.column(rect.min.x)..self.column(rect.max.x) + 1 {
                let corner = Point::new(f64::from(column as u32), f64::from(row as u32));
                visit(row * self.columns + column, self.origin + (corner + 0.5) * self.step);
            }
        }
    }

    /// Visits, once each, the cells within `margin` of the segment along both axes.
    pub fn cover_segment(&self, segment: Segment, margin: f64, mut visit: impl FnMut(usize)) {
        let bounds = segment.bounds();
        if bounds.size().min_element() < self.step {
            return self.cover_rect(bounds.grown(margin), visit);
        }
        let slope = (segment.to.x - segment.from.x) / (segment.to.y - segment.from.y);
        let x_at = |y: f64| segment.from.x + slope * (y.clamp(bounds.min.y, bounds.max.y) - segment.from.y);
        let (first, last) = (self.row(bounds.min.y - margin), self.row(bounds.max.y + margin));
        for row in first..last + 1 {
            let top = self.origin.y + row as f64 * self.step;
            let enter = x_at(if row == first { bounds.min.y } else { top - margin });
            let leave = x_at(if row == last { bounds.max.y } else { top + self.step + margin });
            self.cover_row(row, smaller(enter, leave) - margin, larger(enter, leave) + margin, &mut visit);
        }
    }

    #[inline]
    fn cover_row(&self, row: usize, left: f64, right: f64, visit: &mut impl FnMut(usize)) {
        let start = row * self.columns;
        (start + self.column(left)..start + self.column(right) + 1).for_each(visit);
    }

    #[inline]
    fn column(&self, x: f64) -> usize {
        (((x - self.origin.x) * self.per_unit) as u32 as usize).min(self.columns - 1)
    }

    #[inline]
    fn row(&self, y: f64) -> usize {
        (((y - self.origin.y) * self.per_unit) as u32 as usize).min(self.rows - 1)
    }
}

/// A spatial index: the ids of the things that touch each cell, in rising order.
pub struct Buckets {
    pub lattice: Lattice,
    cells: Vec<Vec<u32>>,
}

impl Buckets {
    #[inline]
    pub fn new(lattice: Lattice) -> Self {
        Self { lattice, cells: vec![Vec::new(); lattice.len()] }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.cells.iter_mut().for_each(Vec::clear);
    }

    #[inline]
    pub fn cell(&self, cell: usize) -> &[u32] {
        &self.cells[cell]
    }

    #[inline]
    pub fn add_point(&mut self, id: u32, point: Point) {
        insert(&mut self.cells[self.lattice.cell(point)], id);
    }

    #[inline]
    pub fn add_rect(&mut self, id: u32, rect: Rect) {
        self.lattice.cover_rect(rect, |cell| insert(&mut self.cells[cell], id));
    }

    #[inline]
    pub fn add_segment(&mut self, id: u32, segment: Segment, margin: f64) {
        self.lattice.cover_segment(segment, margin, |cell| insert(&mut self.cells[cell], id));
    }

    #[inline]
    pub fn remove_rect(&mut self, id: u32, rect: Rect) {
        self.lattice.cover_rect(rect, |cell| self.cells[cell].retain(|&other| other != id));
    }

    #[inline]
    pub fn remove_segment(&mut self, id: u32, segment: Segment, margin: f64) {
        self.lattice.cover_segment(segment, margin, |cell| self.cells[cell].retain(|&other| other != id));
    }

    /// An id may come more than once.
    pub fn near_rect(&self, rect: Rect, mut visit: impl FnMut(u32)) {
        self.lattice.cover_rect(rect, |cell| self.cells[cell].iter().for_each(|&id| visit(id)));
    }

    /// An id may come more than once.
    pub fn near_segment(&self, segment: Segment, margin: f64, mut visit: impl FnMut(u32)) {
        self.lattice.cover_segment(segment, margin, |cell| self.cells[cell].iter().for_each(|&id| visit(id)));
    }
}

#[inline]
fn insert(ids: &mut Vec<u32>, id: u32) {
    if ids.last().is_none_or(|&last| last < id) {
        ids.push(id);
    } else if let Err(index) = ids.binary_search(&id) {
        ids.insert(index, id);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_segment_covers_the_cell_of_every_point_near_it_even_outside_the_bounds() {
        let lattice = Lattice::new(Rect::centred(Point::ZERO, Point::splat(50.0)), 7.0);
        let mut rng = fastrand::Rng::with_seed(1);
        let mut point = |reach: f64| (Point::new(rng.f64(), rng.f64()) * 2.0 - 1.0) * reach;
        for _ in 0..300 {
            let segment = Segment::new(point(90.0), point(90.0));
            let mut covered = Vec::new();
            lattice.cover_segment(segment, 3.0, |cell| covered.push(cell));
            for step in 0..=100 {
                assert!(covered.contains(&lattice.cell(segment.at(f64::from(step) / 100.0) + point(3.0))));
            }
        }
    }
}
