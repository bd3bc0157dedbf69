//! Hubs with so many leaves that those need rings, and their roads must run under labels. The roads of one crowd
//! cannot cross each other, and are too many to look at each other, so they are kept in a fan of their own.

use netatlas_model::geometry::{Fan, Lattice, Point, Rect, SegmentIndex};

/// A hub has a crowd if it has more leaves than this.
pub const CROWD: usize = 48;
/// Below this many, a crowd's roads are as well off in the grid.
pub const GREAT_CROWD: usize = 200;

/// For each node, its parent if it is a leaf in a crowd.
pub fn crowds(parent: &[u32], is_leaf: impl Fn(usize) -> bool) -> Vec<Option<u32>> {
    let mut leaves = vec![0; parent.len()];
    (1..parent.len()).filter(|&node| is_leaf(node)).for_each(|node| leaves[parent[node] as usize] += 1);
    let hub = |node: usize| Some(parent[node]).filter(|&hub| is_leaf(node) && leaves[hub as usize] > CROWD);
    (0..parent.len()).map(hub).collect()
}

/// The hubs with a great crowd, each with its size, given the `hubs` of all nodes.
pub fn great_hubs(hubs: &[Option<u32>]) -> Vec<(u32, usize)> {
    let mut hubs: Vec<u32> = hubs.iter().flatten().copied().collect();
    hubs.sort_unstable();
    hubs.chunk_by(|a, b| a == b)
        .filter(|same| same.len() > GREAT_CROWD)
        .map(|same| (same[0], same.len()))
        .collect()
}

/// An empty index for a tree's roads, with `cells` of at least this `step` for each road that is in no fan.
/// The great hubs must stay where they are.
pub fn road_index(
    hubs: &[Option<u32>],
    positions: &[Point],
    area: Rect,
    step: f64,
    cells: f64,
) -> SegmentIndex {
    let great = great_hubs(hubs);
    let plain = hubs.len() - great.iter().map(|(_, size)| size).sum::<usize>();
    let fans = great.into_iter().map(|(hub, size)| (hub, Fan::new(positions[hub as usize], size))).collect();
    SegmentIndex::new(Lattice::bounded(area, step, (plain as f64 * cells) as usize + 1), fans)
}
