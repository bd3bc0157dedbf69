//! Voronoi cells under a metric that each label stretches to its own shape. Such cells have no simple
//! form, so they are found on a raster, as in the paper: each label paints its distance, and the nearest
//! paint wins.

use netatlas_model::{
    Metric,
    geometry::{Lattice, Point, Rect},
};

pub const NOBODY: u32 = u32::MAX;

/// The ground that is nearest to each label, as a raster from the corner of the map's frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cells {
    /// How many squares the raster is wide.
    pub columns: usize,
    /// How many it is high.
    pub rows: usize,
    /// The side of one square of the raster, in the map's units.
    pub step: f64,
    /// Row by row: an index into [`Map::places`](netatlas_model::Map::places), or `u32::MAX` far from all labels.
    pub owners: Vec<u32>,
}

/// Of an offset that is measured in half-sizes of a label.
pub fn length(metric: Metric, offset: Point) -> f64 {
    match metric {
        Metric::Chebyshev => offset.abs().max_element(),
        Metric::Euclidean => offset.length(),
        Metric::Manhattan => offset.abs().element_sum(),
    }
}

/// No cell goes further than `reach` half-sizes from its label's centre.
pub fn cells(lattice: Lattice, points: &[Point], half: &[Point], metric: Metric, reach: f64) -> Cells {
    let (mut owners, mut nearest) = (vec![NOBODY; lattice.len()], vec![reach; lattice.len()]);
    for ((&point, &half), label) in points.iter().zip(half).zip(0..) {
        let per_half = half.recip();
        lattice.cover_centres(Rect::centred(point, half * reach), |square, centre| {
            let distance = length(metric, (centre - point) * per_half);
            if distance < nearest[square] {
                (nearest[square], owners[square]) = (distance, label);
            }
        });
    }
    Cells { columns: lattice.columns, rows: lattice.rows, step: lattice.step, owners }
}

/// For each label, the sum of the centres of its cell's squares on the canvas, and their number.
pub fn moments(cells: &Cells, lattice: Lattice, canvas: Rect, count: usize) -> Vec<(Point, f64)> {
    let mut moments = vec![(Point::ZERO, 0.0); count];
    lattice.cover_centres(canvas, |square, centre| {
        if let Some((sum, area)) = moments.get_mut(cells.owners[square] as usize) {
            *sum += centre.min(canvas.max);
            *area += 1.0;
        }
    });
    moments
}
