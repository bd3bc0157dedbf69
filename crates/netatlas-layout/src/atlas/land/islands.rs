//! Puts separately drawn trees on one map: the large ones as islands, the rest as an archipelago.

use netatlas_model::{
    Place, Ring,
    geometry::{Point, Rect, convex_hull, cut_corners, snap},
};

use crate::{
    atlas::{draw::Tree, embed::ground::ASPECT},
    countries::island_count,
    packing::{
        nudge::{nudged, with_room},
        pack::pack,
    },
    regions::{WIDEST_SHORE, closed},
};

/// The least and the greatest width of an islet's beach.
const BEACH: (f64, f64) = (5.0, 22.0);
/// Isolated nodes say little, and can be many.
const BEACH_OF_ONE: (f64, f64) = (1.5, 5.0);
const BETWEEN_ISLETS: f64 = 4.0;
/// What is already in place needs only this share of the usual gap.
const LENIENCE: f64 = 0.5;

pub struct Islands {
    /// For each node.
    pub positions: Vec<Point>,
    pub islets: Vec<Ring>,
    /// A convex outline around the islets.
    pub waters: Vec<Point>,
}

/// `trees` must be sorted, the largest first. With `were_islets`, which goes by node, each stays where it is drawn if it
/// has room there: an islet only if it was one.
pub fn arrange(
    trees: &[Tree],
    drawings: &[Vec<Point>],
    places: &[Place],
    were_islets: Option<&[bool]>,
    shore: f64,
) -> Islands {
    let island_count = island_count(&trees.iter().map(Tree::len).collect::<Vec<_>>());
    let outlines: Vec<Vec<Point>> =
        trees.iter().zip(drawings).map(|(tree, drawing)| beach(tree, drawing, places)).collect();
    let mut shapes: Vec<&[Point]> = outlines.iter().map(Vec::as_slice).collect();
    let islets = shapes.split_off(island_count);
    let may_stay =
        |tree: &Tree| were_islets.is_some_and(|were| tree.nodes.iter().any(|&node| were[node as usize]));
    let in_archipelago = gathered(&islets, Vec::from_iter(trees[island_count..].iter().map(may_stay)));
    let waters =
        convex_hull(islets.iter().zip(&in_archipelago).flat_map(|(islet, &by)| moved(islet, by)).collect());
    shapes.extend((!islets.is_empty()).then_some(&waters[..]));

    let strait = 1.5 * WIDEST_SHORE * shore;
    let mut offsets = match were_islets {
        Some(_) => nudged(&shapes, LENIENCE * strait),
        None => pack(&shapes, strait, ASPECT),
    };
    // The mainland stays where it was drawn.
    let origin = offsets[0];
    offsets.iter_mut().for_each(|offset| *offset -= origin);
    let archipelago = offsets.split_off(island_count).pop().unwrap_or_default();
    offsets.extend(in_archipelago.iter().map(|&offset| offset + archipelago));
    let mut positions = vec![Point::ZERO; places.len()];
    for ((tree, drawing), &offset) in trees.iter().zip(drawings).zip(&offsets) {
        tree.nodes
            .iter()
            .zip(moved(drawing, offset))
            .for_each(|(&node, position)| positions[node as usize] = position);
    }
    let coast = |(islet, &by): (&&[Point], &Point)| closed(&moved(&cut_corners(islet), by));
    let islets = islets.iter().zip(&offsets[island_count..]).map(coast).collect();
    Islands { positions, islets, waters: moved(&waters, archipelago) }
}

/// How far to move each islet. Those that may not stay, or have no room to, are packed beside the others.
fn gathered(islets: &[&[Point]], may_stay: Vec<bool>) -> Vec<Point> {
    let mut stays = with_room(islets, may_stay, LENIENCE * BETWEEN_ISLETS);
    // A few would hold open the waters that many have left.
    if 2 * stays.iter().filter(|&&stays| stays).count() < stays.len() {
        stays.fill(false);
    }
    let (staying, coming): (Vec<usize>, Vec<usize>) = (0..islets.len()).partition(|&islet| stays[islet]);
    let mut offsets = vec![Point::ZERO; islets.len()];
    if coming.is_empty() {
        return offsets;
    }
    let packed = pack(&Vec::from_iter(coming.iter().map(|&islet| islets[islet])), BETWEEN_ISLETS, 1.2);
    coming.iter().zip(packed).for_each(|(&islet, offset)| offsets[islet] = offset);
    if !staying.is_empty() {
        let [old, new] = [&staying, &coming].map(|group| {
            convex_hull(group.iter().flat_map(|&islet| moved(islets[islet], offsets[islet])).collect())
        });
        let onto =
            snap(Rect::around(old.iter().copied()).centre() - Rect::around(new.iter().copied()).centre());
        let aside = onto + nudged(&[&old, &moved(&new, onto)], BETWEEN_ISLETS)[1];
        coming.iter().for_each(|&islet| offsets[islet] += aside);
    }
    offsets
}

fn moved(outline: &[Point], by: Point) -> Vec<Point> {
    outline.iter().map(|&point| snap(point + by)).collect()
}

/// A convex outline, a little uneven, around the labels. It follows from those alone, so it outlasts a change elsewhere.
fn beach(tree: &Tree, drawing: &[Point], places: &[Place]) -> Vec<Point> {
    let hash = |&node: &u32| {
        places[node as usize]
            .label
            .bytes()
            .fold(0_u64, |hash, byte| hash.wrapping_mul(131).wrapping_add(byte.into()))
    };
    let mut rng = fastrand::Rng::with_seed(tree.nodes.iter().map(hash).min().unwrap_or(0));
    let corners = convex_hull((0..tree.len()).flat_map(|node| tree.label(node, drawing).corners()).collect());
    let (least, most) = if tree.len() == 1 { BEACH_OF_ONE } else { BEACH };
    let mut points = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let outward = -(to - from).perp().normalize_or_zero();
        let bulge = from.lerp(to, 0.25 + 0.5 * rng.f64()) + outward * (least + (most - least) * rng.f64());
        points.extend([from + outward * least, bulge, to + outward * least]);
    }
    convex_hull(points)
}
