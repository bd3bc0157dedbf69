//! How much ground each node needs, and how long each edge must be for its branch to find it.

use netatlas_model::{geometry::Point, sort::Sort};

use super::{Style, tree::Tree};

/// The share of the ground that labels may cover around a hub before its edges are stretched.
const TIGHTEST_FILL: f64 = 0.6;

/// The area of a label with the air around it.
pub fn footprint(half: Point) -> f64 {
    (2.0 * half + Point::new(8.0, 4.0)).element_product()
}

/// A node needs room for its label and beside its roads. Leaves share the room of their fan.
pub fn areas(tree: &Tree, style: &Style) -> Vec<f64> {
    let labels: f64 = tree.half.iter().map(|&half| footprint(half)).sum();
    let road = |node: usize| tree.length[node] * if tree.is_leaf(node) { 0.5 } else { 1.0 };
    let roads: f64 = (1..tree.len()).map(road).sum();
    let half_the_ground = tree.spacing * tree.spacing * tree.len() as f64 / 2.0;
    let mut areas: Vec<f64> =
        tree.half.iter().map(|&half| footprint(half) / labels * half_the_ground).collect();
    if style.follows_embedding() {
        // The embedding has spread the nodes evenly, whatever their roads.
        return areas.iter().map(|area| area + half_the_ground / tree.len() as f64).collect();
    }
    for node in 1..tree.len() {
        let share = road(node) / roads * half_the_ground;
        let passed_up = if tree.is_leaf(node) { 0.0 } else { share / 2.0 };
        areas[node] += share - passed_up;
        areas[tree.parent(node)] += passed_up;
    }
    areas
}

/// The desired lengths, stretched where a branch could not otherwise reach enough ground: around
/// hubs, which get rings of children, and near the root of a shallow tree.
pub fn feasible_lengths(tree: &Tree) -> Vec<f64> {
    let mut lengths = tree.length.clone();
    let mut area: Vec<f64> = tree.half.iter().map(|&half| footprint(half) / TIGHTEST_FILL).collect();
    // The mean distance from a node to the labels of its branch.
    let mut depth = vec![0.0; tree.len()];
    let mut children = Vec::new();
    for node in (0..tree.len()).rev() {
        children.clear();
        children.extend(tree.children(node));
        children.stable_sort_by(|&a, &b| (lengths[a] + depth[a]).total_cmp(&(lengths[b] + depth[b])));
        let mut moment = 0.0;
        for &child in &children {
            let ring = ((area[node] + area[child] / 2.0) / std::f64::consts::PI).sqrt();
            let apart = (tree.half[node] + tree.half[child]).min_element() + 4.0;
            lengths[child] = lengths[child].max(ring - depth[child]).max(apart);
            area[node] += area[child];
            moment += area[child] * (lengths[child] + depth[child]);
        }
        depth[node] = moment / area[node];
    }
    lengths
}
