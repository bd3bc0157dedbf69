//! Draws regions around groups of nodes.
//!
//! A raster decides how the land should look. Its samples then join the nodes in a
//! triangulation that has the regions' roads among its edges, and borders run between vertices of
//! different regions. So however coarse the raster, every node lies in its region, regions never
//! overlap, and a region whose roads connect it is one piece.

mod borders;
mod colours;
pub mod hulls;
mod mesh;
mod raster;
mod subdivision;

pub use colours::choose as choose_colours;
pub use subdivision::Subdivision;

use netatlas_model::{
    Place, Region, Ring,
    geometry::{Point, Rect},
    parallel,
};

/// Stands for a region where there is none.
const SEA: u32 = u32::MAX;

/// The coast lies at most this many `shore`s from a label or a road, and a sample or two.
pub const WIDEST_SHORE: f64 = 1.9;

pub struct Terrain<'a> {
    pub places: &'a [Place],
    /// They must not cross.
    pub roads: &'a [[u32; 2]],
    /// For each region, the colour that it would like.
    pub colours: &'a [u8],
    /// Where two neighbours would like the same, the one with more of this has its way. It may be empty.
    pub seniority: &'a [usize],
    /// A convex outline that belongs to one region altogether.
    pub waters: Option<(u32, &'a [Point])>,
    /// The usual distance from a label to the coast.
    pub shore: f64,
    pub seed: u64,
}

pub struct Shape {
    pub polygons: Vec<Vec<Ring>>,
    pub colour: u8,
}

impl Shape {
    pub fn into_region(self, id: String, label: String) -> Region {
        let Self { polygons, colour } = self;
        Region { polygons, ..Region::new(id, label, colour) }
    }
}

impl Terrain<'_> {
    /// One for each region.
    pub fn shapes(&self) -> Vec<Shape> {
        let mesh = mesh::Mesh::new(self, raster::samples(self));
        let (polygons, colours) = parallel::join(
            || borders::trace(&mesh, self.colours.len()),
            || colours::choose(self.colours, self.seniority, mesh.neighbours()),
        );
        polygons.into_iter().zip(colours).map(|(polygons, colour)| Shape { polygons, colour }).collect()
    }

    /// The roads with both ends in one region. The others may become bridges.
    fn inland_roads(&self) -> impl Iterator<Item = [u32; 2]> {
        self.roads
            .iter()
            .copied()
            .filter(|ends| self.places[ends[0] as usize].region == self.places[ends[1] as usize].region)
    }

    fn bounds(&self) -> Rect {
        Rect::union(self.places.iter().map(Place::label_box)).grown(self.shore * WIDEST_SHORE)
    }
}

/// A ring as map files have it.
pub fn closed(points: &[Point]) -> Ring {
    points.iter().chain(points.first()).map(Point::to_array).collect()
}
