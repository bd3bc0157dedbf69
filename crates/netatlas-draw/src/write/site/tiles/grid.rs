//! Where the tiles of Web Mercator lie on a map.

use netatlas_model::{
    Map,
    geometry::{Point, Rect},
};

use crate::{scene::Batch, write::geojson::SPAN};

/// A tile is at least this many pixels across on screen, and less than twice that.
const TILE_PIXELS: f64 = 512.0;
/// How far lines and areas go on beyond a tile, as a share of its side: further than any stroke is wide.
const BUFFER: f64 = 1.0 / 32.0;
/// In the map's units.
const LARGEST_LAST_TILE: f64 = 4096.0;
const DEEPEST_ZOOM: u8 = 24;

/// The square that the whole earth would be, in the map's units.
#[derive(Clone, Copy)]
pub struct World {
    pub corner: Point,
    pub side: f64,
    pub last_zoom: u8,
}

impl World {
    /// The last zoom is the first that has all levels and can be enlarged from there on. On a map that is mostly
    /// empty, it is that with a few tiles to a place.
    pub fn of(map: &Map) -> Self {
        let frame = map.bounds();
        let side = frame.size().max_element().max(1.0) * 360.0 / SPAN;
        let world = Self { corner: frame.centre() - side / 2.0, side, last_zoom: DEEPEST_ZOOM };
        let is_last = |&zoom: &u8| {
            let tile = world.tile(zoom, 0, 0);
            let across = frame.size().max_element() / tile.side();
            let has_all = tile.levels_due(map) == map.level_reveals.len();
            (has_all && tile.side() <= LARGEST_LAST_TILE) || across * across > (map.places.len() + 64) as f64
        };
        Self { last_zoom: (0..DEEPEST_ZOOM).find(is_last).unwrap_or(DEEPEST_ZOOM), ..world }
    }

    pub fn tile(self, zoom: u8, column: u32, row: u32) -> Tile {
        Tile { world: self, zoom, column, row }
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

    pub fn is_last(self) -> bool {
        self.zoom == self.world.last_zoom
    }

    /// How many levels show before the next zoom takes over.
    fn levels_due(self, map: &Map) -> usize {
        map.level_reveals.partition_point(|&reveal| self.comes_to(Batch::fading_from(reveal)))
    }

    /// Whether what shows between these scales does so while the tile is in use.
    pub fn shows(self, reveal: f64, until: Option<f64>) -> bool {
        let is_past = self.zoom > 0 && until.is_some_and(|until| until < TILE_PIXELS / 2.0 / self.side());
        (self.is_last() || self.comes_to(reveal)) && !is_past
    }

    fn comes_to(self, scale: f64) -> bool {
        scale <= 2.0 * TILE_PIXELS / self.side()
    }

    /// The steps of its own grid along a side. There are more where it is seen enlarged: as the overview map,
    /// and beyond the last zoom.
    pub fn extent(self) -> u32 {
        match self.zoom {
            0 => 32_768,
            _ if self.is_last() => 16_384,
            _ => 4096,
        }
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
