//! The drawing of last resort: large and plain, but valid for every tree.

use netatlas_model::geometry::{Point, snap};

use super::tree::Tree;

/// Gives each depth a column and each branch a band of rows of its own. Edges between two columns
/// keep their order, so none cross.
pub fn tidy(tree: &Tree) -> Vec<Point> {
    let pitch = 2.0 * tree.half.iter().fold(Point::ZERO, |most, &half| most.max(half)) + 8.0;
    let mut rows = vec![0.0; tree.len()];
    for node in (0..tree.len()).rev() {
        rows[node] = tree.children(node).map(|child| rows[child]).sum::<f64>().max(1.0);
    }
    let mut corner = vec![Point::ZERO; tree.len()];
    for node in 0..tree.len() {
        let mut next = corner[node] + Point::X;
        for child in tree.children(node) {
            corner[child] = next;
            next.y += rows[child];
        }
    }
    (0..tree.len()).map(|node| snap((corner[node] + Point::Y * rows[node] / 2.0) * pitch)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_crosses_or_overlaps() {
        let tree = Tree {
            nodes: (0..9).collect(),
            parent: vec![0, 0, 0, 0, 2, 2, 3, 5, 5],
            children: vec![1..4, 0..0, 4..6, 6..7, 0..0, 7..9, 0..0, 0..0, 0..0],
            half: (1..10).map(|size| Point::new(f64::from(size) * 10.0, f64::from(10 - size))).collect(),
            length: vec![1.0; 9],
            hubs: vec![None; 9],
            spacing: 1.0,
            targets: Vec::new(),
            is_anchored: false,
            may_move: Vec::new(),
            affinities: None,
        };
        let positions = tidy(&tree);
        for (a, b) in (0..9).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert!(!tree.label(a, &positions).meets(tree.label(b, &positions)));
            let adjacent = b == 0 || [b, tree.parent(b)].contains(&tree.parent(a));
            assert!(adjacent || !tree.edge(a, &positions).comes_within(tree.edge(b, &positions), 1.0));
        }
    }
}
