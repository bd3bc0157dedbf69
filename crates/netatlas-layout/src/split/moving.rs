//! Moves places of a split figure, and keeps its history true.

use netatlas_model::{Map, geometry::Point};

use super::{drawing::StraightLines, history::undo_split};
use crate::{figure, labels::placement::Placement};

/// In pixels: the least room between two labels, and between a label and the frame.
const CLEARANCES: [f64; 2] = [4.0, 1.0];

/// Each of the `places` takes the nearest free spot to its wish.
pub fn moved(map: &Map, places: &[u32], wishes: &[Point]) -> Option<Map> {
    let nodes: Vec<u32> = places.iter().map(|&place| map.places[place as usize].node).collect();
    let size_of = |node: u32| map.places[map.places.partition_point(|place| place.node < node)].size();
    // Undoing a later split puts its node back where it was, so that spot stays free.
    let first =
        |node: &u32| map.splits.iter().position(|split| split.node == *node).map_or(0, |turn| turn + 1);
    let later = &map.splits[nodes.iter().map(first).min().unwrap_or(0)..];
    let sizes =
        map.places.iter().map(|place| place.size()).chain(later.iter().map(|split| size_of(split.node)));
    let half: Vec<Point> = sizes.map(|size| size / 2.0).collect();
    let spots: Vec<Point> =
        wishes.iter().copied().chain(later.iter().map(|split| split.from.into())).collect();
    let outline = map.bounds().corners();
    let mut placement = Placement::empty(&outline, &half, &spots, CLEARANCES);
    for label in (0..spots.len()).filter(|&label| !places.contains(&(label as u32))) {
        placement.put(label, spots[label]);
    }
    for label in places.iter().map(|&place| place as usize) {
        placement.put(label, placement.free_spot(label)?);
    }
    let mut after = map.clone();
    figure::arrange(&mut after, &placement.points[..wishes.len()]);

    let [was, now] = [map, &after].map(|map| crossings_at(map, &nodes));
    for (turn, split) in after.splits.iter_mut().enumerate() {
        split.crossings =
            [0, 1].map(|step| (split.crossings[step] + now[turn + step]).saturating_sub(was[turn + step]));
    }
    Some(after)
}

/// The crossings on the edges of these nodes: before any split, and then after each.
fn crossings_at(map: &Map, nodes: &[u32]) -> Vec<u32> {
    let (mut map, mut counts) = (map.clone(), Vec::new());
    loop {
        counts.push(
            StraightLines::uncounted(&map)
                .crossings_at(|place| nodes.contains(&map.places[place as usize].node)),
        );
        if !undo_split(&mut map) {
            counts.reverse();
            return counts;
        }
    }
}
