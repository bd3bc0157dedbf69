//! The drawing of last resort: large and plain, but valid for every tree.

use super::tree::Tree;
use crate::geometry::{Point, snap};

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
