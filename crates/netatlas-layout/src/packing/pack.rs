//! Packs convex shapes close together: the polyomino method of Freivalds, Dogrusoz and Kikusts (2002).

use std::{cmp::Reverse, ops::Range};

use netatlas_model::{
    geometry::{Lattice, Noise, Point, Rect, Segment, signed_area, snap},
    sort::Sort,
};

/// The cells that an average shape covers.
const RESOLUTION: f64 = 40.0;
const LEAST_CELLS: f64 = 4000.0;
/// With this few shapes, each tries every spot for the one that keeps the heap smallest.
const FEW: usize = 32;

/// How far to move each outline so that all lie at least `gap` apart, in a heap `aspect` times as
/// wide as high.
pub fn pack(outlines: &[&[Point]], gap: f64, aspect: f64) -> Vec<Point> {
    if outlines.len() == 1 {
        return vec![Point::ZERO];
    }
    let bounds = |outline: &[Point]| Rect::around(outline.iter().copied());
    let area =
        |outline: &&[Point]| signed_area(outline).abs() + gap * (bounds(outline).size().element_sum() + gap);
    let step =
        (outlines.iter().map(area).sum::<f64>() / LEAST_CELLS.max(RESOLUTION * outlines.len() as f64)).sqrt();
    let tiles: Vec<Tile> = outlines.iter().map(|outline| Tile::new(outline, gap / 2.0, step)).collect();
    let mut order: Vec<usize> = (0..tiles.len()).collect();
    order.stable_sort_by_key(|&index| Reverse(tiles[index].cells));

    let mut room =
        if tiles.len() <= FEW { 4.0 } else { 1.6 } * tiles.iter().map(|tile| tile.cells as f64).sum::<f64>();
    loop {
        if let Some(corners) = Floor::new(room, aspect).place_all(&tiles, &order) {
            return corners
                .iter()
                .zip(&tiles)
                .map(|(&corner, tile)| snap(corner * step - tile.origin))
                .collect();
        }
        room *= 1.5;
    }
}

/// The cells of a shape: a span in each row.
struct Tile {
    origin: Point,
    columns: usize,
    spans: Vec<Range<usize>>,
    cells: usize,
}

impl Tile {
    fn new(outline: &[Point], margin: f64, step: f64) -> Self {
        let lattice = Lattice::new(Rect::around(outline.iter().copied()).grown(margin), step);
        let mut spans = vec![lattice.columns..0; lattice.rows];
        for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            lattice.cover_segment(Segment::new(from, to), margin, |cell| {
                let (span, column) = (&mut spans[cell / lattice.columns], cell % lattice.columns);
                *span = span.start.min(column)..span.end.max(column + 1);
            });
        }
        spans.iter_mut().for_each(|span| span.start = span.start.min(span.end));
        let cells = spans.iter().map(ExactSizeIterator::len).sum();
        Self { origin: lattice.origin, columns: lattice.columns, spans, cells }
    }
}

struct Floor {
    aspect: f64,
    columns: usize,
    taken: Vec<bool>,
    /// All cells, from the middle outwards.
    spiral: Vec<u32>,
}

impl Floor {
    fn new(cells: f64, aspect: f64) -> Self {
        let size = Point::new(aspect, 1.0) * (cells / aspect).sqrt();
        let lattice = Lattice::new(Rect::centred(Point::ZERO, size / 2.0), 1.0);
        let mut spiral: Vec<u32> = (0..lattice.len() as u32).collect();
        let noise = Noise { seed: 1, wavelength: 0.7, octaves: 2 };
        spiral.stable_sort_by_key(|&cell| {
            let unit = lattice.centre(cell as usize) / size;
            let uneven = 1.0 + 0.5 * noise.at(unit.normalize_or_zero());
            (((unit * unit * unit).abs().element_sum() * uneven) as f32).to_bits()
        });
        Self { aspect, columns: lattice.columns, taken: vec![false; lattice.len()], spiral }
    }

    /// The top left cell of each tile, or `None` if the floor is too small.
    fn place_all(mut self, tiles: &[Tile], order: &[usize]) -> Option<Vec<Point>> {
        let mut corners = vec![Point::ZERO; tiles.len()];
        let (mut next, mut searched_for) = (0, usize::MAX / 8);
        let mut heap = Rect::union([]);
        for &index in order {
            let tile = &tiles[index];
            // Spots too small for one tile are not tried for the next unless it is clearly smaller.
            if tile.cells * 8 < searched_for * 7 {
                (next, searched_for) = (0, tile.cells);
            }
            let fits = |(step, &cell): (usize, &u32)| Some((step, self.corner_for(tile, cell as usize)?));
            let mut spots = self.spiral.iter().enumerate().skip(next).filter_map(fits);
            let grown = |corner: usize| Rect::union([heap, self.bounds(tile, corner)]);
            let corner;
            if tiles.len() <= FEW {
                (_, corner) = spots.min_by_key(|&(_, corner)| self.bulk(grown(corner)))?;
            } else {
                (next, corner) = spots.next()?;
            }
            heap = grown(corner);
            for (row, span) in tile.spans.iter().enumerate() {
                self.taken[corner + row * self.columns..][span.clone()].fill(true);
            }
            corners[index] = self.bounds(tile, corner).min;
        }
        Some(corners)
    }

    fn bounds(&self, tile: &Tile, corner: usize) -> Rect {
        let min = Point::new((corner % self.columns) as f64, (corner / self.columns) as f64);
        Rect { min, max: min + Point::new(tile.columns as f64, tile.spans.len() as f64) }
    }

    /// The heap's own area, and that of the screen it would need.
    fn bulk(&self, heap: Rect) -> u64 {
        let height = heap.size().y.max(heap.size().x / self.aspect);
        (heap.area() + height * height * self.aspect) as u64
    }

    /// The tile's top left cell, if it fits with its middle on `cell`.
    fn corner_for(&self, tile: &Tile, cell: usize) -> Option<usize> {
        if self.taken[cell] {
            return None;
        }
        let column = (cell % self.columns).checked_sub(tile.columns / 2)?;
        let row = (cell / self.columns).checked_sub(tile.spans.len() / 2)?;
        let inside = column + tile.columns <= self.columns
            && (row + tile.spans.len()) * self.columns <= self.taken.len();
        let corner = row * self.columns + column;
        let is_free = |(row, span): (usize, &Range<usize>)| {
            !self.taken[corner + row * self.columns..][span.clone()].contains(&true)
        };
        (inside && tile.spans.iter().enumerate().all(is_free)).then_some(corner)
    }
}
