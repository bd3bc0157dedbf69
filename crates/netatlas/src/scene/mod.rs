//! What is drawn of a map, and at which zoom: named layers of areas, lines and texts, and the places over them.
//!
//! The viewer, the pictures, GeoJSON and the tiles all loop over these layers. The [`STYLE`] says how each is painted.

mod about;
mod classes;
mod columns;
mod corridors;
mod frames;
mod lanes;
mod layer;
mod links;
pub mod palette;
mod places;
mod regions;
pub mod style;

use serde::Serialize;

pub use self::{
    about::About,
    classes::Classes,
    columns::{Column, Float32Array, Uint8Array, Uint32Array, ends},
    layer::{Area, Batch, Export, Features, Joins, Layer, LayerText, Line},
    places::Places,
};
use self::{regions::RegionSummary, style::STYLE};
use crate::{Banner, LINE_HEIGHT, Layout, Map, Nesting};

/// Units are pixels at scale 1, and y points down.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Scene<'a> {
    name: &'a str,
    layout: Layout,
    /// `[x0, y0, x1, y1]` around everything drawn.
    frame: [f64; 4],
    /// For each level from the top, the scale from which its roads show.
    level_reveals: &'a [f64],
    /// The distance between a label's lines, in font sizes.
    line_height: f64,
    /// The room on the left of each label for its marker, in font sizes.
    pub(crate) marker_room: f64,
    /// The extra room for each letter of a region's name, in font sizes.
    letter_spacing: f64,
    #[cfg_attr(feature = "typescript", tsify(type = "Places"))]
    pub(crate) places: Places<'a>,
    /// The classes of the places' types, which give their markers.
    pub(crate) types: Option<Classes>,
    regions: Vec<RegionSummary<'a>>,
    #[cfg_attr(feature = "typescript", tsify(type = "Layer[]"))]
    pub(crate) layers: Vec<Layer<'a>>,
    /// How many links there are between different places, and how many of those are roads, lanes and stubs.
    link_counts: [usize; 4],
    /// Only a compound map has one.
    nesting: Option<&'a Nesting>,
}

/// All that the page needs to show a map, before its user asks anything.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Snapshot<'a> {
    /// What to draw.
    pub scene: Scene<'a>,
    /// What to say of it.
    pub about: About<'a>,
}

impl<'a> Scene<'a> {
    /// The scene of a map. It takes time in proportion to the map's size.
    pub fn of(map: &'a Map) -> Self {
        let types = map.report.roles.kind.as_deref().map(|attribute| map.classes(attribute));
        let places = Places::of(map, types.as_ref());
        let layers = match (map.options.layout, &map.nesting) {
            (_, Some(nesting)) => frames::layers(map, nesting, &places),
            (Layout::Atlas, _) => {
                let ([lanes, stubs], corridors) =
                    rayon::join(|| lanes::layers(map), || corridors::layer(map));
                let land = [regions::shallows(map), regions::land(map), regions::provinces(map)];
                let names = [regions::names(map), regions::province_names(map)];
                land.into_iter().chain([corridors, stubs, lanes, links::roads(map)]).chain(names).collect()
            }
            (Layout::Districts, _) => {
                vec![regions::page(map), regions::land(map), links::edges(map), regions::names(map)]
            }
            _ => vec![regions::page(map), regions::hulls(map), links::edges(map)],
        };
        let count =
            |name| layers.iter().find(|layer| layer.name == name).map_or(0, |layer| layer.lines().len());
        let links = map.links.iter().filter(|link| link.source != link.target).count();
        Self {
            link_counts: [links, count("roads"), count("lanes"), count("stubs") / 2],
            name: map.name(),
            layout: map.options.layout,
            frame: map.frame,
            level_reveals: &map.level_reveals,
            line_height: LINE_HEIGHT,
            marker_room: map.report.marker_room(),
            letter_spacing: Banner::LETTER_SPACING,
            places,
            types,
            regions: regions::summaries(map),
            layers,
            nesting: map.nesting.as_ref(),
        }
    }

    /// Without the places, areas and lines, which a site has in its tiles.
    pub(crate) fn without_geometry(mut self) -> Self {
        self.places.clear();
        self.types.iter_mut().for_each(|types| types.of_place.0.clear());
        self.layers.iter_mut().for_each(Layer::clear_geometry);
        self
    }

    pub(crate) fn layer(&self, name: &str) -> Option<&Layer<'a>> {
        self.layers.iter().find(|layer| layer.name == name)
    }
}

impl<'a> Snapshot<'a> {
    /// Of a map that has no history of edits.
    pub fn of(map: &'a Map) -> Self {
        Self { scene: Scene::of(map), about: About::of(map) }
    }
}

/// The batch of each level of an atlas, from the top, which always shows. Its tag is its rank.
fn level_batches(map: &Map) -> Vec<Batch> {
    let last_middle = (map.level_reveals.len() as f64 * STYLE.middle_share).ceil();
    let batch = |(level, &reveal): (u8, &f64)| {
        let (rank, reveal) = match level {
            1 => ("major", 0.0),
            _ if f64::from(level) <= last_middle => ("middle", reveal),
            _ => ("minor", reveal),
        };
        Batch { reveal, level, ..Batch::new([rank], format!("roads.{rank}")) }
    };
    (1..=u8::MAX).zip(&map.level_reveals).map(batch).collect()
}
