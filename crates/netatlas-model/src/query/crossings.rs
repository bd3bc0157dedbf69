//! How often the edges of a split figure cross.

use crate::{
    Layout, Map,
    geometry::{Buckets, Lattice, Point, Segment},
};

/// Whether two straight edges between some of the `points` meet, other than at an end that they share.
#[inline]
pub fn edges_cross(points: &[Point], one: [u32; 2], other: [u32; 2]) -> bool {
    let segment = |[from, to]: [u32; 2]| Segment::new(points[from as usize], points[to as usize]);
    !other.iter().any(|end| one.contains(end)) && segment(one).meets(segment(other))
}

/// The pairs of lines that meet as they are drawn, and have no end in common.
pub fn drawn_crossings(map: &Map) -> u32 {
    let (mut ends, mut pieces) = (Vec::new(), Vec::new());
    for link in &map.links {
        for line in map.lines(link) {
            pieces.extend(
                line.windows(2).map(|piece| (Segment::new(piece[0].into(), piece[1].into()), ends.len())),
            );
            ends.push([link.source, link.target]);
        }
    }
    let mut index = Buckets::new(Lattice::bounded(map.bounds(), 1.0, pieces.len().max(1)));
    // For each line, the last later one that has met it.
    let (mut met_by, mut count) = (vec![usize::MAX; ends.len()], 0);
    for (id, &(piece, line)) in (0..).zip(&pieces) {
        index.near_segment(piece, 0.0, |other| {
            let (other, earlier) = pieces[other as usize];
            if met_by[earlier] != line
                && !ends[line].iter().any(|end| ends[earlier].contains(end))
                && piece.meets(other)
            {
                (met_by[earlier], count) = (line, count + 1);
            }
        });
        index.add_segment(id, piece, 0.0);
    }
    count
}

/// The crossings of a split figure's straight lines, which guide the splits: before any split, and then after each. Any other map has none to tell.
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
