//! How much of a box lies on some land.

use netatlas_model::{
    Region,
    geometry::{Lattice, Point, Rect},
};

/// A summed-area table of the cells whose middles are on the land.
pub struct Cover {
    lattice: Lattice,
    /// A row and a column more than the lattice has: for each corner, the cells above it and to its left.
    sums: Vec<u32>,
}

impl Cover {
    pub fn new<'a>(lattice: Lattice, regions: impl IntoIterator<Item = &'a Region>) -> Self {
        let Lattice { origin, step, columns, rows, .. } = lattice;
        // Each side of a ring flips all cells on its right. Regions do not overlap, so this fills them.
        let mut flips = vec![false; rows * (columns + 1)];
        let rings = regions.into_iter().flat_map(|region| region.polygons.iter().flatten());
        for side in rings.flat_map(|ring| ring.windows(2)) {
            let [a, b] = [side[0], side[1]].map(|point| (Point::from(point) - origin) / step - 0.5);
            let (top, bottom) = if a.y < b.y { (a, b) } else { (b, a) };
            for row in top.y.ceil() as usize..(bottom.y.ceil() as usize).min(rows) {
                let x = top.x + (bottom.x - top.x) * (row as f64 - top.y) / (bottom.y - top.y);
                flips[row * (columns + 1) + (x.ceil() as usize).min(columns)] ^= true;
            }
        }
        let mut sums = vec![0; (rows + 1) * (columns + 1)];
        for (row, flips) in flips.chunks(columns + 1).enumerate() {
            let (mut is_land, mut in_row) = (false, 0);
            for (column, flip) in flips[..columns].iter().enumerate() {
                is_land ^= flip;
                in_row += u32::from(is_land);
                let above = row * (columns + 1) + column + 1;
                sums[above + columns + 1] = sums[above] + in_row;
            }
        }
        Self { lattice, sums }
    }

    /// From 0 to 1.
    pub fn share(&self, rect: Rect) -> f64 {
        let Lattice { origin, step, columns, rows, .. } = self.lattice;
        let [min, max] = [rect.min, rect.max].map(|corner| ((corner - origin) / step + 0.5).floor());
        let sum =
            |x: f64, y: f64| self.sums[(y as usize).min(rows) * (columns + 1) + (x as usize).min(columns)];
        let cells = sum(max.x, max.y) + sum(min.x, min.y) - sum(min.x, max.y) - sum(max.x, min.y);
        f64::from(cells) / (max - min).element_product().max(1.0)
    }
}
