//! Nodes push away those that are very near, eight at a time. The pressure takes care of all others.

use glam::Vec2;
use netatlas_model::geometry::{Lattice, Rect};
use wide::f32x8;

/// In spacings.
const REACH: f32 = 2.0;
/// Added to the squared distance, so that nodes can pass through each other.
const SOFTNESS: f32 = 0.2;
/// A node in a denser crowd looks only at so many others in each row of cells.
const MOST_IN_A_ROW: usize = 64;

/// The nodes in the order of the cells that they lie in. Distances are in spacings.
pub struct Repulsion {
    lattice: Lattice,
    /// Where the nodes of each cell begin.
    starts: Vec<u32>,
    cells: Vec<u32>,
    /// With eight to spare at the end, so that a batch can begin anywhere.
    x: Vec<f32>,
    y: Vec<f32>,
    charges: Vec<f32>,
}

impl Repulsion {
    pub fn new(bounds: Rect, node_count: usize) -> Self {
        let lattice = Lattice::new(bounds, REACH.into());
        let column = vec![0.0; node_count + 8];
        let (starts, cells) = (vec![0; lattice.len() + 2], vec![0; node_count]);
        Self { lattice, starts, cells, x: column.clone(), y: column.clone(), charges: column }
    }

    /// Takes note of where the nodes are now.
    pub fn sort(&mut self, positions: &[Vec2], charges: &[f32]) {
        self.starts.fill(0);
        for (cell, position) in self.cells.iter_mut().zip(positions) {
            *cell = self.lattice.cell(position.as_dvec2()) as u32;
            self.starts[*cell as usize + 2] += 1;
        }
        (2..self.starts.len()).for_each(|cell| self.starts[cell] += self.starts[cell - 1]);
        for ((&cell, position), &charge) in self.cells.iter().zip(positions).zip(charges) {
            let next = &mut self.starts[cell as usize + 1];
            let slot = std::mem::replace(next, *next + 1) as usize;
            (self.x[slot], self.y[slot], self.charges[slot]) = (position.x, position.y, charge);
        }
    }

    /// The force falls as one over the distance, and tapers to nothing at the reach.
    pub fn on(&self, node: usize, position: Vec2) -> Vec2 {
        const LANES: f32x8 = f32x8::from_array([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        let Lattice { columns, rows, .. } = self.lattice;
        let (column, row) =
            ((self.cells[node] % columns as u32) as usize, (self.cells[node] / columns as u32) as usize);
        let (mut sum_x, mut sum_y) = (f32x8::ZERO, f32x8::ZERO);
        for first in (row.saturating_sub(1)..rows.min(row + 2)).map(|row| row * columns) {
            let start = self.starts[first + column.saturating_sub(1)] as usize;
            let end = (self.starts[first + columns.min(column + 2)] as usize).min(start + MOST_IN_A_ROW);
            for at in (start..end).step_by(8) {
                let batch = |values: &[f32]| f32x8::from(&values[at..at + 8]);
                let (x, y) = (position.x - batch(&self.x), position.y - batch(&self.y));
                let squared = x * x + y * y;
                let taper = (1.0 - squared * (REACH * REACH).recip()).fast_max(f32x8::ZERO);
                let is_in_the_row = LANES.simd_lt(f32x8::splat((end - at) as f32));
                let force = (batch(&self.charges) * taper / (squared + SOFTNESS)) & is_in_the_row;
                (sum_x, sum_y) = (sum_x + force * x, sum_y + force * y);
            }
        }
        Vec2::new(total(sum_x), total(sum_y))
    }
}

/// As `reduce_add`, which adds in an order that depends on the processor.
pub fn total(lanes: f32x8) -> f32 {
    let [a, b, c, d, e, f, g, h] = lanes.to_array();
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
