//! What the two layouts that draw a small network whole have in common.

pub mod copies;
pub mod polish;

use std::sync::Arc;

use netatlas_model::{
    Error, Map, Network, Options, PALETTE_SIZE, Place, Region, Result, Road,
    geometry::Point,
    network::{Facts, Graph},
    text,
};

use crate::{labels::reveal::reveal, lines, regions::hulls};

/// In pixels. Text grows further in a box that the user has given.
pub const FONT_SIZE: f64 = 14.0;
const FONT_SIZE_IN_A_BOX: f64 = 20.0;

/// The most nodes and edges that a layout takes.
pub struct Capacity {
    pub layout: &'static str,
    pub nodes: usize,
    pub edges: usize,
}

impl Capacity {
    pub fn check(&self, network: &Network, facts: &Facts) -> Result<()> {
        let (nodes, edges) = (network.nodes.len(), facts.links.len());
        if nodes <= self.nodes && edges <= self.edges {
            return Ok(());
        }
        let Self { layout, nodes: most_nodes, edges: most_edges } = self;
        let cause = format!(
            "{nodes} nodes and {edges} edges are too many for the {layout} layout, which takes {most_nodes} and {most_edges}: the atlas layout is made for large networks"
        );
        Err(Error::new(cause).in_file(&network.name))
    }
}

/// The node with its label at full size.
pub fn full_label(facts: &Facts, node: u32) -> Place {
    let has_box = facts.boxes.get(node as usize).is_some_and(Option::is_some);
    facts.place_with(node as usize, if has_box { FONT_SIZE_IN_A_BOX } else { FONT_SIZE }, text::set_whole)
}

/// A map with a place for each node and a road for each link, and as yet no positions and no frame.
pub fn blank(network: Arc<Network>, facts: &Facts, options: &Options) -> Map {
    let importance = facts.importance(&Graph::of_links(network.nodes.len(), &facts.links));
    let places =
        (0..).zip(importance).map(|(node, weight)| Place { weight, ..full_label(facts, node) }).collect();
    let mut links = facts.links.clone();
    for link in links.iter_mut().filter(|link| link.source != link.target) {
        link.road = Some(Road { level: 1, length: 0.0 });
    }
    let regions = vec![region(0, network.name.clone())];
    let blank = Map::blank(network, options.clone(), facts.report.clone());
    Map { places, links, regions, level_reveals: vec![0.0], ..blank }
}

pub fn region(index: usize, label: String) -> Region {
    Region::new(index.to_string(), label, (index % PALETTE_SIZE) as u8)
}

/// Moves the places, and brings all that follows from their positions up to date.
pub fn arrange(map: &mut Map, points: &[Point]) {
    sketch(map, points);
    hulls::draw(map);
    lines::draw(map);
}

/// The same with straight edges and without clusters, for a figure whose labels may still overlap.
pub fn sketch(map: &mut Map, points: &[Point]) {
    map.places.iter_mut().zip(points).for_each(|(place, point)| (place.x, place.y) = (point.x, point.y));
    for link in &mut map.links {
        let length = points[link.source as usize].distance(points[link.target as usize]);
        link.road.iter_mut().for_each(|road| road.length = length.ceil());
    }
    map.indexes = Default::default();
    map.regions.iter_mut().for_each(|region| region.banner = None);
    reveal(map);
}
