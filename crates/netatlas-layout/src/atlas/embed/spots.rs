//! Embeds each component of a network on ground of its own.

use netatlas_model::{
    geometry::Point,
    network::{Graph, Partition, Weighted},
    parallel::prelude::*,
    sort::Sort,
};
use petgraph::unionfind::UnionFind;

use super::{Tier, embed, ground::Ground};
use crate::atlas::analysis::{Analysis, Communities};

/// A node of the top level gets this much more ground, for its larger label and its many roads.
const TOP_AREA: f64 = 1.5;
/// In nodes.
const TINY_PIECE: f64 = 4.0;

/// Each node's spot, in units that give a node of its component an area of 1 on average.
pub fn spots(
    analysis: &Analysis,
    Communities { countries, provinces, affinities, wanted, .. }: &Communities,
    progress: &mut dyn FnMut(f64),
) -> Vec<Point> {
    let countries = &homelands(&analysis.canonical.graph, affinities, &countries.nodes);
    let mut components = analysis.components().members();
    components.stable_sort_by_key(|nodes| std::cmp::Reverse(nodes.len()));
    let mut local = vec![0; affinities.len()];
    for nodes in &mut components {
        // Nodes that will be near on the map are then near in memory.
        nodes.stable_sort_by_key(|&node| (countries.part[node as usize], provinces.part[node as usize]));
        nodes.iter().zip(0..).for_each(|(&node, number)| local[node as usize] = number);
    }

    let embed = |nodes: &[u32], progress: &mut dyn FnMut(f64)| {
        if nodes.len() < 3 {
            return vec![Point::X * -0.5, Point::X * 0.5];
        }
        let area = |&node: &u32| if wanted.levels[node as usize] == 1 { TOP_AREA } else { 1.0 };
        let mean = nodes.iter().map(area).sum::<f64>() / nodes.len() as f64;
        let tier = Tier {
            affinities: affinities.among(nodes, &local),
            areas: nodes.iter().map(|node| area(node) / mean).collect(),
            provinces: provinces.among(nodes),
            countries: countries.among(nodes),
        };
        let seed = analysis.options.seed;
        let ground = &Ground::of_component(nodes.len() as f64, nodes.len(), seed);
        embed(tier, ground, seed.into(), 100 * nodes.len() < local.len(), progress)
    };
    // The largest reports its progress, and the others then share the threads.
    let mut embeddings = vec![embed(&components[0], progress)];
    embeddings.par_extend(components[1..].par_iter().map(|nodes| embed(nodes, &mut |_| {})));
    let mut spots = vec![Point::ZERO; local.len()];
    for (nodes, embedding) in components.iter().zip(embeddings) {
        nodes.iter().zip(embedding).for_each(|(&node, spot)| spots[node as usize] = spot);
    }
    spots
}

/// The groups that each get one patch of ground: the countries. But a user's cluster may be in pieces, between which
/// only foreign roads can run. Each of those is a group of its own, and a tiny one goes with its closest neighbour.
fn homelands(graph: &Graph, affinities: &Weighted, countries: &Partition) -> Partition {
    let pieces = graph.pieces(countries);
    let (sizes, mut groups) = (pieces.sums(&vec![1.0; graph.len()]), UnionFind::new(pieces.count));
    let (is_in_pieces, between) = (pieces.count > countries.count, affinities.contracted(&pieces));
    for piece in (0..pieces.count).filter(|&piece| is_in_pieces && sizes[piece] < TINY_PIECE) {
        between
            .arcs(piece)
            .iter()
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .inspect(|host| _ = groups.union(piece as u32, host.0));
    }
    pieces.then(&Partition::new(groups.into_labeling()))
}

/// Each component is embedded around the origin. This moves them apart, into rows.
pub fn side_by_side(spots: &[Point], components: &Partition) -> Vec<Point> {
    let mut reaches = vec![1.0; components.count];
    for (spot, &component) in spots.iter().zip(&components.part) {
        reaches[component as usize] = spot.abs().max_element().max(reaches[component as usize]);
    }
    let width = 2.0 * reaches.iter().map(|reach| reach * reach).sum::<f64>().sqrt();
    let mut order: Vec<usize> = (0..components.count).collect();
    order.stable_sort_by(|&a, &b| reaches[b].total_cmp(&reaches[a]));
    let (mut centres, mut corner, mut bottom) = (vec![Point::ZERO; components.count], Point::ZERO, 0.0_f64);
    for (component, reach) in order.into_iter().map(|component| (component, reaches[component])) {
        if corner.x > width {
            corner = Point::new(0.0, bottom);
        }
        centres[component] = corner + reach;
        (corner.x, bottom) = (corner.x + 2.0 * reach, bottom.max(corner.y + 2.0 * reach));
    }
    spots.iter().zip(&components.part).map(|(spot, &component)| spot + centres[component as usize]).collect()
}
