//! Puts separately drawn trees on one map: the large ones as islands, the rest as an archipelago.

use super::{draw::Tree, ground::ASPECT};
use crate::{
    Ring,
    geometry::{Point, convex_hull, cut_corners, snap},
    layout::{
        countries::island_count,
        pack::pack,
        regions::{WIDEST_SHORE, closed},
    },
};

/// The least and the greatest width of an islet's beach.
const BEACH: (f64, f64) = (5.0, 22.0);
const BETWEEN_ISLETS: f64 = 4.0;

pub struct Geography {
    /// For each node.
    pub positions: Vec<Point>,
    pub islets: Vec<Ring>,
    /// A convex outline around the islets.
    pub waters: Vec<Point>,
}

/// `trees` must be sorted, the largest first.
pub fn arrange(trees: &[Tree], drawings: &[Vec<Point>], shore: f64) -> Geography {
    let node_count = trees.iter().map(Tree::len).sum::<usize>();
    let island_count = island_count(&trees.iter().map(Tree::len).collect::<Vec<_>>());

    let outlines: Vec<Vec<Point>> =
        trees.iter().zip(drawings).map(|(tree, drawing)| beach(tree, drawing)).collect();
    let mut shapes: Vec<&[Point]> = outlines.iter().map(Vec::as_slice).collect();
    let islets = shapes.split_off(island_count);
    let in_archipelago = if islets.is_empty() { Vec::new() } else { pack(&islets, BETWEEN_ISLETS, 1.2) };
    let moved =
        |outline: &[Point], by: Point| outline.iter().map(|&point| snap(point + by)).collect::<Vec<_>>();
    let waters =
        convex_hull(islets.iter().zip(&in_archipelago).flat_map(|(islet, &by)| moved(islet, by)).collect());
    shapes.extend((!islets.is_empty()).then_some(&waters[..]));

    let mut offsets = pack(&shapes, 1.5 * WIDEST_SHORE * shore, ASPECT);
    // The mainland stays where it was drawn, so that an edit does not shift the map.
    let origin = offsets[0];
    offsets.iter_mut().for_each(|offset| *offset -= origin);
    let archipelago = offsets.split_off(island_count).pop().unwrap_or_default();
    offsets.extend(in_archipelago.iter().map(|&offset| offset + archipelago));
    let mut positions = vec![Point::ZERO; node_count];
    for ((tree, drawing), &offset) in trees.iter().zip(drawings).zip(&offsets) {
        tree.nodes
            .iter()
            .zip(moved(drawing, offset))
            .for_each(|(&node, position)| positions[node as usize] = position);
    }
    let coast = |(islet, &by): (&&[Point], &Point)| closed(&moved(&cut_corners(islet), by));
    let islets = islets.iter().zip(&offsets[island_count..]).map(coast).collect();
    Geography { positions, islets, waters: moved(&waters, archipelago) }
}

/// A convex outline, a little uneven, around the labels.
fn beach(tree: &Tree, drawing: &[Point]) -> Vec<Point> {
    let mut rng = fastrand::Rng::with_seed(tree.nodes[0].into());
    let corners = convex_hull((0..tree.len()).flat_map(|node| tree.label(node, drawing).corners()).collect());
    let mut points = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let outward = -(to - from).perp().normalize_or_zero();
        let bulge =
            from.lerp(to, 0.25 + 0.5 * rng.f64()) + outward * (BEACH.0 + (BEACH.1 - BEACH.0) * rng.f64());
        points.extend([from + outward * BEACH.0, bulge, to + outward * BEACH.0]);
    }
    convex_hull(points)
}
