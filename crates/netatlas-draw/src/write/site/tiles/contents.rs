//! All of a scene that lies on a tile, whether or not it is due at that zoom.

use netatlas_model::{Map, sort::Sort};

use super::{
    clip::{self, Polygon},
    grid::Tile,
};
use crate::scene::{Area, Layer, LayerText, Scene};

pub struct Contents<'a> {
    /// In the order in which their labels appear.
    pub places: Vec<u32>,
    pub layers: Vec<Cut<'a>>,
}

/// A tile's part of a layer.
pub struct Cut<'a> {
    pub layer: &'a Layer<'a>,
    /// The layer's name in tiles.
    pub name: &'static str,
    /// Each with what is left of its polygons.
    pub areas: Vec<(&'a Area<'a>, Vec<Polygon>)>,
    /// Indexes into the layer's lines.
    pub lines: Vec<u32>,
    pub texts: Vec<&'a LayerText>,
}

impl<'a> Contents<'a> {
    pub fn all(map: &Map, scene: &'a Scene) -> Self {
        let mut places: Vec<u32> =
            (0..map.places.len() as u32).filter(|&place| !map.is_folded(place)).collect();
        places
            .stable_sort_by(|&a, &b| map.places[a as usize].reveal.total_cmp(&map.places[b as usize].reveal));
        let opened = |area: &Area| -> Vec<Polygon> {
            let open = |ring: &Vec<[f64; 2]>| ring.get(1..).unwrap_or_default().to_vec();
            area.polygons.iter().map(|rings| rings.iter().map(open).collect()).collect()
        };
        let whole = |layer: &'a Layer| {
            let areas = layer.areas().iter().map(|area| (area, opened(area))).collect();
            Some(Cut {
                layer,
                name: layer.export?.tiles,
                areas,
                lines: (0..layer.lines().len() as u32).collect(),
                texts: layer.texts().iter().collect(),
            })
        };
        Self { places, layers: scene.layers.iter().filter_map(whole).collect() }
    }

    pub fn on(&self, tile: Tile, map: &Map) -> Self {
        let window = tile.buffered();
        let is_inside = |&place: &u32| tile.contains(map.places[place as usize].position());
        let cut = |&Cut { layer, name, ref areas, ref lines, ref texts }: &Cut<'a>| {
            let areas = areas.iter().map(|&(area, ref polygons)| {
                (area, Vec::from_iter(polygons.iter().flat_map(|rings| clip::polygon(rings, window))))
            });
            let crosses = |&line: &u32| {
                let course = layer.lines()[line as usize].course(map);
                course.windows(2).any(|ends| clip::segment([ends[0], ends[1]], window).is_some())
            };
            let areas = areas.filter(|(_, polygons)| !polygons.is_empty()).collect();
            let texts = texts.iter().copied().filter(|text| tile.contains(text.banner.position())).collect();
            Cut { layer, name, areas, lines: lines.iter().copied().filter(crosses).collect(), texts }
        };
        Self {
            places: self.places.iter().copied().filter(is_inside).collect(),
            layers: self.layers.iter().map(cut).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty() && self.layers.iter().all(|cut| cut.areas.is_empty() && cut.lines.is_empty())
    }
}
