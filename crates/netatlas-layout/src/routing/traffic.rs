//! All lines as they run at the moment, to tell what another would cross and run along.

use std::ops::Range;

use netatlas_model::geometry::{Buckets, Lattice, Point, Segment};

/// In pixels: lines this far apart can be told apart.
pub const GAP: f64 = 4.0;
/// Lines run along each other if the sine of their angle is less.
const PARALLEL: f64 = 0.2;
/// In pixels: how often a line's distance from the others is measured.
const STEP: f64 = 10.0;

pub struct Traffic {
    /// Straight pieces, each with its line and its direction. Those that a line has left stay here, but not in the index.
    pieces: Vec<(Segment, usize, Point)>,
    of_line: Vec<Range<usize>>,
    index: Buckets,
    work: usize,
}

impl Traffic {
    pub fn new(lattice: Lattice, lines: impl Iterator<Item = Segment>) -> Self {
        let mut traffic =
            Self { pieces: Vec::new(), of_line: Vec::new(), index: Buckets::new(lattice), work: 0 };
        for (line, Segment { from, to }) in lines.enumerate() {
            traffic.of_line.push(0..0);
            traffic.replace(line, &[from, to]);
        }
        traffic
    }

    pub fn replace(&mut self, line: usize, points: &[Point]) {
        let new = self.pieces.len()..self.pieces.len() + points.len() - 1;
        for piece in std::mem::replace(&mut self.of_line[line], new) {
            self.index.remove_segment(piece as u32, self.pieces[piece].0, GAP);
        }
        for piece in points.windows(2).map(|ends| Segment::new(ends[0], ends[1])) {
            self.index.add_segment(self.pieces.len() as u32, piece, GAP);
            self.pieces.push((piece, line, (piece.to - piece.from).normalize_or_zero()));
        }
    }

    /// How many pairs of pieces share a cell of the grid.
    pub fn pair_count(&self) -> usize {
        (0..self.index.lattice.len())
            .map(|cell| self.index.cell(cell).len().pow(2) / 2)
            .fold(0, usize::saturating_add)
    }

    /// How many pieces [`Self::conflicts`] has looked at.
    pub fn work(&self) -> usize {
        self.work
    }

    /// How many lines other than this one a leg crosses. Those that only start or end where it does are left out.
    pub fn crossings(&self, line: usize, leg: Segment) -> usize {
        let (lattice, mut count) = (self.index.lattice, 0);
        lattice.cover_segment(leg, 0.0, |cell| {
            for &(piece, owner, _) in self.index.cell(cell).iter().map(|&piece| &self.pieces[piece as usize])
            {
                // Both may be in several cells, and their crossing is in one.
                let is_here = |share| lattice.cell(leg.at(share)) == cell;
                count += usize::from(owner != line && leg.crossing(piece).is_some_and(is_here));
            }
        });
        count
    }

    /// How many other lines one would cross on this course, and for how many pixels it would run along them.
    pub fn conflicts(&mut self, line: usize, points: &[Point]) -> (usize, f64) {
        let (mut crossings, mut together) = (0, 0.0);
        for leg in points.windows(2).map(|ends| Segment::new(ends[0], ends[1])) {
            crossings += self.crossings(line, leg);
            let (steps, direction) = ((leg.length() / STEP).ceil(), (leg.to - leg.from).normalize_or_zero());
            for point in (0..steps as usize).map(|step| leg.at((step as f64 + 0.5) / steps)) {
                let near = self.index.cell(self.index.lattice.cell(point));
                self.work += 2 * near.len();
                let others = near.iter().map(|&piece| &self.pieces[piece as usize]);
                let parallel =
                    others.filter(|other| other.2.perp_dot(direction).abs() < PARALLEL && other.1 != line);
                let nearest = parallel.map(|other| other.0.distance_squared(point)).fold(GAP * GAP, f64::min);
                together += (1.0 - nearest.sqrt() / GAP) * leg.length() / steps;
            }
        }
        (crossings, together)
    }
}
