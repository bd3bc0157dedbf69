//! The top levels of an atlas while its roads are still being laid out.

use netatlas_model::{
    Link, Map, Place, Road,
    geometry::{Point, Rect},
    sort::Sort,
};

use crate::{
    atlas::{draw::SoFar, forest::Forest, zoom},
    regions::Terrain,
};

/// A smaller tree is finished before a preview of it would be seen.
const LEAST_NODES: usize = 10_000;
const MOST_PLACES: usize = 6000;

/// As many whole levels of the largest tree as have a quarter of the nodes that are drawn so far, on one nameless land.
pub fn top_levels(forest: &Forest, blank: &Map, so_far: &SoFar) -> Option<Map> {
    let tree = forest.trees.first().filter(|tree| tree.len() >= LEAST_NODES)?;
    let (drawing, count) = (&so_far.positions(), so_far.len() / 4);
    let place = |node: u32| &forest.places[node as usize];
    let mut levels: Vec<u8> = tree.nodes.iter().map(|&node| place(node).level).collect();
    let first_left_out = *levels.select_nth_unstable(count.min(MOST_PLACES).min(tree.len() - 1)).1;
    let mut places: Vec<Place> = (tree.nodes.iter().zip(drawing))
        .filter(|&(&node, _)| place(node).level < first_left_out)
        .map(|(&node, &Point { x, y })| Place { x, y, ..place(node).clone() })
        .collect();
    places.first()?;
    places.stable_sort_by_key(|place| place.node);

    let row = |node: u32| places.binary_search_by_key(&place(node).node, |place| place.node).ok();
    let link = |([a, b], road): ([u32; 2], Road)| {
        let (source, target) = (row(a)? as u32, row(b)? as u32);
        Some(Link { source, target, weight: 1.0, each_way: [1.0, 0.0], road: Some(road) })
    };
    let links = forest.roads(tree).filter(|(_, road)| road.level < first_left_out).filter_map(link).collect();
    let bounds = Rect::union(places.iter().map(Place::label_box));
    let shore = (bounds.area() / places.len() as f64).sqrt();
    let terrain =
        Terrain { places: &places, roads: &[], colours: &[0], seniority: &[], waters: None, shore, seed: 0 };
    let regions =
        terrain.shapes().into_iter().map(|shape| shape.into_region("0".into(), String::new())).collect();
    let mut map = Map { places, links, regions, ..blank.clone() };
    zoom::frame_and_reveal(&mut map);
    Some(map)
}
