//! Where the tiles of Web Mercator lie on a map.

use crate::{
    geometry::{Point, Rect},
    write::geojson::SPAN,
};

/// A tile is at least this many pixels across on screen, and less than twice that.
const TILE_PIXELS: f64 = 512.0;
/// How far lines and areas go on beyond a tile, as a share of its side: further than any stroke is wide.
const BUFFER: f64 = 1.0 / 32.0;
const DEEPEST_ZOOM: u8 = 24;

/// The square that the whole earth would be, in the map's units.
#[derive(Clone, Copy)]
pub struct World {
    pub corner: Point,
    pub side: f64,
}

impl World {
    pub fn around(frame: Rect) -> Self {
        let side = frame.size().max_element().max(1.0) * 360.0 / SPAN;
        Self { corner: frame.centre() - side / 2.0, side }
    }

    pub fn tile(self, zoom: u8, column: u32, row: u32) -> Tile {
        Tile { world: self, zoom, column, row }
    }

    /// The zoom that shows every label, or for a map that is mostly empty, that with a few tiles to a place.
    pub fn last_zoom(self, place_count: usize) -> u8 {
        let is_last = |zoom: u8| {
            let tile = self.tile(zoom, 0, 0);
            let across = self.side * SPAN / 360.0 / tile.side();
            tile.closest_scale() >= 1.0 || across * across > (place_count + 64) as f64
        };
        (0..DEEPEST_ZOOM).find(|&zoom| is_last(zoom)).unwrap_or(DEEPEST_ZOOM)
    }
}

#[derive(Clone, Copy)]
pub struct Tile {
    world: World,
    pub zoom: u8,
    pub column: u32,
    pub row: u32,
}

impl Tile {
    pub fn children(self) -> [Self; 4] {
        [(0, 0), (1, 0), (0, 1), (1, 1)]
            .map(|(right, down)| self.world.tile(self.zoom + 1, 2 * self.column + right, 2 * self.row + down))
    }

    /// Beyond this scale, the next zoom takes over.
    pub fn closest_scale(self) -> f64 {
        2.0 * TILE_PIXELS / self.side()
    }

    /// The steps of its own grid along a side. The first tile has more, to serve as the overview map.
    pub fn extent(self) -> u32 {
        if self.zoom == 0 { 32_768 } else { 4096 }
    }

    /// True for exactly one tile of each zoom.
    pub fn contains(self, point: Point) -> bool {
        ((point - self.world.corner) / self.side()).floor() == self.position()
    }

    pub fn buffered(self) -> Rect {
        let min = self.world.corner + self.position() * self.side();
        Rect { min, max: min + self.side() }.grown(self.side() * BUFFER)
    }

    /// The nearest point of its own grid.
    pub fn snap(self, point: Point) -> Point {
        (((point - self.world.corner) / self.side() - self.position()) * f64::from(self.extent())).round()
    }

    fn side(self) -> f64 {
        self.world.side / f64::from(1_u32 << self.zoom)
    }

    fn position(self) -> Point {
        Point::new(self.column.into(), self.row.into())
    }
}
