//! How often the straight edges of a split figure cross.

use crate::{
    Layout, Map,
    geometry::{Point, Segment},
};

/// Whether two straight edges between some of the `points` meet, other than at an end that they share.
#[inline]
pub fn edges_cross(points: &[Point], one: [u32; 2], other: [u32; 2]) -> bool {
    let segment = |[from, to]: [u32; 2]| Segment::new(points[from as usize], points[to as usize]);
    !other.iter().any(|end| one.contains(end)) && segment(one).meets(segment(other))
}

/// The crossings of a split figure: before any split, and then after each. Any other map has none to tell.
pub fn crossings_by_split(map: &Map) -> Vec<u32> {
    let after = map.splits.iter().map(|split| split.crossings[1]);
    match map.splits.first() {
        Some(first) => [first.crossings[0]].into_iter().chain(after).collect(),
        None if map.options.layout == Layout::Split => {
            let (points, roads) = (map.positions(), map.road_ends());
            let with_earlier = |(index, &road): (usize, &[u32; 2])| {
                roads[..index].iter().filter(|&&other| edges_cross(&points, road, other)).count() as u32
            };
            vec![roads.iter().enumerate().map(with_earlier).sum()]
        }
        None => Vec::new(),
    }
}
