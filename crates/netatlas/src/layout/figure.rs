//! What the two layouts that draw a small network whole have in common.

use std::sync::Arc;

use super::{regions::closed, reveal::reveal};
use crate::{
    Error, Map, Network, Options, PALETTE_SIZE, Place, Region, Result, Road,
    geometry::{Point, Rect, convex_hull, cut_corners, snap},
    network::{Facts, Graph},
};

/// In pixels. Text grows further in a box that the user has given.
pub const FONT_SIZE: f64 = 14.0;
const FONT_SIZE_IN_A_BOX: f64 = 20.0;
const HULL_MARGIN: f64 = 10.0;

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
    facts.place(node as usize, if has_box { FONT_SIZE_IN_A_BOX } else { FONT_SIZE })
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
    let colour = (index % PALETTE_SIZE) as u8;
    Region { id: index.to_string(), label, colour, polygons: Vec::new(), islets: Vec::new(), banner: None }
}

/// The places at the ends of each road.
pub fn roads(map: &Map) -> Vec<[u32; 2]> {
    map.links.iter().filter(|link| link.road.is_some()).map(|link| [link.source, link.target]).collect()
}

pub fn positions(map: &Map) -> Vec<Point> {
    map.places.iter().map(Place::position).collect()
}

/// Moves the places, and brings all that follows from their positions up to date.
pub fn arrange(map: &mut Map, points: &[Point]) {
    map.places.iter_mut().zip(points).for_each(|(place, point)| (place.x, place.y) = (point.x, point.y));
    for link in &mut map.links {
        let length = points[link.source as usize].distance(points[link.target as usize]);
        link.road.iter_mut().for_each(|road| road.length = length.ceil());
    }
    let frame = map.bounds();
    let mut corners = vec![Vec::new(); map.regions.len()];
    let (whole, copies): (Vec<&Place>, Vec<&Place>) =
        map.places.iter().partition(|place| place.copy_id.is_none());
    for place in whole {
        corners[place.region as usize].extend(place.label_box().grown(HULL_MARGIN).corners());
    }
    // A copy may be far from its cluster, so it counts only where nothing else does.
    for place in copies {
        let own = &mut corners[place.region as usize];
        own.extend(
            own.is_empty().then(|| place.label_box().grown(HULL_MARGIN).corners()).into_iter().flatten(),
        );
    }
    let is_whole = map.regions.len() == 1;
    for (region, corners) in map.regions.iter_mut().zip(corners) {
        region.polygons =
            vec![vec![closed(&if is_whole { frame.corners().to_vec() } else { hull(corners, frame) })]];
    }
    map.indexes = Default::default();
    reveal(map);
}

/// Convex, with corners that are cut no deeper than the margin.
fn hull(corners: Vec<Point>, frame: Rect) -> Vec<Point> {
    let hull = convex_hull(corners.into_iter().map(|corner| corner.clamp(frame.min, frame.max)).collect());
    let sides = hull.iter().zip(hull.iter().cycle().skip(1));
    let near = |from: Point, to: Point| from + ((to - from) / 3.0).clamp_length_max(2.0 * HULL_MARGIN);
    let guarded: Vec<Point> = sides.flat_map(|(&a, &b)| [a, near(a, b), near(b, a)]).collect();
    cut_corners(&cut_corners(&guarded)).into_iter().map(snap).collect()
}
