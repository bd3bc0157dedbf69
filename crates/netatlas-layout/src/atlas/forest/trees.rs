//! Cuts the hierarchy into the trees that are drawn one by one.

use netatlas_model::{geometry::Point, sort::Sort};

use crate::atlas::{
    draw::{Style, Tree, crowds},
    roads::Hierarchy,
};

/// Stands for the link of a tether.
pub const TETHER: usize = u32::MAX as usize;

/// One tree for each component, the largest first, each rooted at its centroid.
pub fn trees(hierarchy: &Hierarchy, half: &[Point], length: &[f64], style: &Style) -> Vec<Tree> {
    let mut is_taken = vec![false; half.len()];
    let mut trees = Vec::new();
    for start in 0..half.len() {
        if !is_taken[start] {
            let grow = |root| grow(hierarchy, root, half, length, style);
            let tree = grow(centroid(&grow(start as u32)));
            tree.nodes.iter().for_each(|&node| is_taken[node as usize] = true);
            trees.push(tree);
        }
    }
    trees.stable_sort_by_key(|tree| std::cmp::Reverse(tree.len()));
    trees
}

/// Numbers families depth first, so that nodes near each other in the tree are near in memory.
fn grow(hierarchy: &Hierarchy, root: u32, half: &[Point], length: &[f64], style: &Style) -> Tree {
    let (mut nodes, mut parent, mut lengths) = (vec![root], vec![0], vec![0.0]);
    let mut children: Vec<std::ops::Range<u32>> = Vec::new();
    let mut open = vec![0];
    while let Some(index) = open.pop() {
        let (node, above) = (nodes[index], nodes[parent[index] as usize]);
        let first = nodes.len();
        for arc in hierarchy.roads[node as usize].iter().filter(|arc| arc.to != above) {
            nodes.push(arc.to);
            parent.push(index as u32);
            lengths.push(length.get(arc.link as usize).copied().unwrap_or(1.0));
        }
        children.resize(nodes.len(), 0..0);
        children[index] = first as u32..nodes.len() as u32;
        open.extend((first..nodes.len()).rev());
    }
    let half: Vec<Point> = nodes.iter().map(|&node| half[node as usize]).collect();
    let (hubs, spacing) = (crowds(&parent, |node| children[node].is_empty()), style.spacing_in_tree(&half));
    Tree {
        may_move: vec![true; nodes.len()],
        nodes,
        parent,
        children,
        half,
        length: lengths,
        targets: Vec::new(),
        is_anchored: false,
        hubs,
        spacing,
        affinities: None,
    }
}

/// The node none of whose branches holds more than half of the tree.
fn centroid(tree: &Tree) -> u32 {
    let mut size = vec![1; tree.len()];
    for node in (1..tree.len()).rev() {
        if 2 * size[node] > tree.len() {
            return tree.nodes[node];
        }
        size[tree.parent(node)] += size[node];
    }
    tree.nodes[0]
}
