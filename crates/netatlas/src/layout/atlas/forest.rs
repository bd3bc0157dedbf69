//! Cuts the hierarchy into the trees that are drawn one by one.

use super::{
    draw::{Tie, Tree},
    steiner::Hierarchy,
};
use crate::{Link, geometry::Point, network::Arc};

/// One tree for each component, the largest first, each rooted at its centroid.
pub fn trees(hierarchy: &Hierarchy, half: &[Point], length: &[f64]) -> Vec<Tree> {
    let mut is_taken = vec![false; half.len()];
    let mut trees = Vec::new();
    for start in 0..half.len() {
        if !is_taken[start] {
            let grow = |root| grow(hierarchy, root, half, length);
            let tree = grow(centroid(&grow(start as u32)));
            tree.nodes.iter().for_each(|&node| is_taken[node as usize] = true);
            trees.push(tree);
        }
    }
    trees.sort_by_key(|tree| std::cmp::Reverse(tree.len()));
    trees
}

/// Hands each link that is not a road to the tree that holds its ends.
pub fn tie(trees: &mut [Tree], links: &[Link]) {
    let mut homes = vec![(0, 0); trees.iter().map(Tree::len).sum()];
    for (index, tree) in trees.iter().enumerate() {
        tree.nodes.iter().zip(0..).for_each(|(&node, local)| homes[node as usize] = (index, local));
    }
    for link in links.iter().filter(|link| link.road.is_none() && link.source != link.target) {
        let [(tree, a), (_, b)] = [link.source, link.target].map(|end| homes[end as usize]);
        trees[tree].ties.push(Tie { ends: [a, b], count: 1.0 });
    }
}

/// Numbers families depth first, so that nodes near each other in the tree are near in memory.
fn grow(hierarchy: &Hierarchy, root: u32, half: &[Point], length: &[f64]) -> Tree {
    let (mut nodes, mut parent, mut lengths) = (vec![root], vec![0], vec![0.0]);
    let mut children = Vec::new();
    let mut open = vec![0];
    while let Some(index) = open.pop() {
        let (node, above) = (nodes[index], nodes[parent[index] as usize]);
        let first = nodes.len();
        let below = || hierarchy.roads[node as usize].iter().filter(|arc| arc.to != above);
        let is_leaf = |arc: &&Arc| hierarchy.roads[arc.to as usize].len() == 1;
        for &arc in below().filter(is_leaf).chain(below().filter(|arc| !is_leaf(arc))) {
            nodes.push(arc.to);
            parent.push(index as u32);
            lengths.push(length[arc.link as usize]);
        }
        children.resize(nodes.len(), 0..0);
        children[index] = first as u32..nodes.len() as u32;
        open.extend((first..nodes.len()).rev());
    }
    let half = nodes.iter().map(|&node| half[node as usize]).collect();
    Tree { nodes, parent, children, half, length: lengths, ties: Vec::new() }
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
