//! Chooses the links that become roads.

mod crossings;
mod in_place;
mod inland;
pub mod regrow;
mod steiner;
pub mod tethers;
mod tolls;
mod trunks;

use netatlas_model::{
    geometry::{Point, Segment},
    network::{Graph, Partition},
    parallel::prelude::*,
};

use self::{
    crossings::{Borders, Crossing},
    inland::Inland,
    steiner::Problem,
};
use super::{
    analysis::{Analysis, Communities},
    draw::GREAT_CROWD,
};

pub use self::{
    in_place::{DrawnRoads, grown, on_spots},
    steiner::Hierarchy,
};

const USUAL_MAX_DEGREE: u32 = 24;
/// In arcs looked at. Roads on an embedding get less, as their costs are only a guide.
const MOST_EFFORT: usize = 20_000_000;

/// How much more a road between two countries costs, on the top level and below it. The top level stays
/// the shortest that it can be, unless the countries are the user's own clusters.
const COMMUNITY_TOLLS: [f64; 2] = [1.0, 4.0];
const CLUSTER_TOLLS: [f64; 2] = [8.0, 8.0];

/// On the embedding, each stop costs as much as so many spacings of way: on the top level, whose highways should be
/// direct, and below it.
const COSTS_OF_A_STOP: [f64; 2] = [4.0, 0.5];
/// A link costs this much more for each level that its lesser end is below the top.
const COST_OF_A_LEVEL: f64 = 0.25;

/// A road of an earlier edition costs this share of what another link would.
const EARLIER_ROAD_DISCOUNT: f64 = 0.3;

/// No other road has room between the spokes of a hub with a great crowd of leaves. So its links cost next to
/// nothing, and it has no limit.
const SPOKE_DISCOUNT: f64 = 1e-4;

/// The paper's roads, which may enter a country more than once.
pub fn by_weight(analysis: &Analysis, communities: &Communities) -> Hierarchy {
    let (canonical, ranking, wanted) =
        (&analysis.canonical, &analysis.importance.ranking, &communities.wanted.levels);
    let [top, below] = costs_by_weight(analysis, &communities.countries.nodes);
    let limits = &vec![max_degree(analysis); wanted.len()];
    let efforts = &[MOST_EFFORT + canonical.ends.len()];
    Problem { graph: &canonical.graph, wanted, ranking, limits, efforts }
        .solve(|_, is_top| if is_top { top.clone() } else { below.clone() })
}

/// The same for countries that must not give way to the roads, and that lie on these `spots`.
pub fn by_weight_within_countries(
    analysis: &Analysis,
    communities: &Communities,
    spots: &[Point],
) -> Hierarchy {
    within_countries(analysis, communities, spots, costs_by_weight(analysis, &communities.countries.nodes))
}

/// On the top level and below it. A link costs one over its weight. Among equally strong links, the ones within a
/// country and between important nodes cost a trifle less.
fn costs_by_weight(analysis: &Analysis, countries: &Partition) -> [Vec<f64>; 2] {
    let (canonical, ranking) = (&analysis.canonical, &analysis.importance.ranking);
    let mut obscurity = vec![0.0; ranking.len()];
    for (rank, &node) in ranking.iter().enumerate() {
        obscurity[node as usize] = rank as f64 / ranking.len() as f64;
    }
    let costs = |toll: f64| {
        let cost = |(ends, weight): (&[u32; 2], &f64)| {
            let [a, b] = ends.map(|end| end as usize);
            let toll = if countries.part[a] == countries.part[b] { 1.0 } else { toll + 1e-5 };
            (toll + 1e-6 * (obscurity[a] + obscurity[b])) / weight
        };
        canonical.ends.par_iter().zip(&canonical.weights).map(cost).collect::<Vec<_>>()
    };
    if analysis.facts.clusters.is_some() { CLUSTER_TOLLS } else { COMMUNITY_TOLLS }.map(costs)
}

/// Roads that suit the embedding: strong links between near `spots`. The spots of different components should lie apart.
pub fn on_embedding(
    analysis: &Analysis,
    communities: &Communities,
    spots: &[Point],
    was_road: impl Fn(usize) -> bool + Sync,
) -> Hierarchy {
    let (canonical, wanted) = (&analysis.canonical, &communities.wanted.levels);
    let is_great_hub = great_hubs(&canonical.graph);
    let costs = |stop: f64| {
        let cost = |(link, (&ends, weight)): (usize, (&[u32; 2], &f64))| {
            let [a, b] = ends.map(|end| end as usize);
            let obscurity =
                if is_great_hub[a] || is_great_hub[b] { SPOKE_DISCOUNT } else { obscurity(wanted, ends) };
            let discount = if was_road(link) { EARLIER_ROAD_DISCOUNT } else { 1.0 };
            (spots[a].distance(spots[b]) + stop) * obscurity * discount / weight.sqrt()
        };
        canonical.ends.par_iter().zip(&canonical.weights).enumerate().map(cost).collect::<Vec<_>>()
    };
    within_countries(analysis, communities, spots, COSTS_OF_A_STOP.map(costs))
}

/// Each country gets a tree of its own, so that it can be one piece of land, and those trees are joined at border
/// crossings. The links have costs on the `top` level and `below` it.
fn within_countries(
    analysis: &Analysis,
    communities: &Communities,
    spots: &[Point],
    [top, below]: [Vec<f64>; 2],
) -> Hierarchy {
    let (canonical, countries, wanted) =
        (&analysis.canonical, &communities.countries.nodes, &communities.wanted.levels);
    // Only a user's cluster can be in several pieces.
    let pieces = &canonical.graph.pieces(countries);
    let is_inland = |(_, [a, b]): &(usize, [u32; 2])| pieces.part[*a as usize] == pieces.part[*b as usize];
    let inland = &Graph::new(canonical.len(), canonical.ends.iter().copied().enumerate().filter(is_inland));
    let crossings =
        Borders { canonical, inland, pieces, wanted, spots, costs: &top }.crossings(max_degree(analysis));
    let limit = |&is_great: &bool| if is_great { u32::MAX } else { max_degree(analysis) };
    let (mut wanted, mut limits) =
        (wanted.to_vec(), Vec::from_iter(great_hubs(&canonical.graph).iter().map(limit)));
    for &Crossing { link, level } in &crossings {
        for end in canonical.ends[link].map(|end| end as usize) {
            (wanted[end], limits[end]) = (wanted[end].min(level), limits[end].saturating_sub(1));
        }
    }

    let line = |&Crossing { link, level }: &Crossing| {
        let [from, to] = canonical.ends[link].map(|end| spots[end as usize]);
        (Segment::new(from, to), level)
    };
    let mut hierarchy = Inland {
        ends: &canonical.ends,
        costs: [&top, &below],
        pieces,
        spots,
        wanted: &wanted,
        limits: &limits,
        ranking: &analysis.importance.ranking,
        crossings: &Vec::from_iter(crossings.iter().map(line)),
    }
    .roads();
    crossings.iter().for_each(|&Crossing { link, .. }| hierarchy.connect(link, canonical.ends[link]));
    hierarchy
}

/// Roads among the links whose cost is finite, which must connect each component.
pub fn among(analysis: &Analysis, wanted: &[u8], costs: &[f64]) -> Hierarchy {
    let canonical = &analysis.canonical;
    let usable = canonical.ends.iter().copied().enumerate().filter(|&(link, _)| costs[link].is_finite());
    Problem {
        graph: &Graph::new(canonical.len(), usable),
        wanted,
        ranking: &analysis.importance.ranking,
        efforts: &[10 * canonical.len()],
        limits: &vec![u32::MAX; canonical.len()],
    }
    .solve(|_, _| costs.to_vec())
}

/// The factor by which a link costs more for the level of its lesser end.
pub fn obscurity(wanted: &[u8], [a, b]: [u32; 2]) -> f64 {
    1.0 + COST_OF_A_LEVEL * f64::from(wanted[a as usize].max(wanted[b as usize]) - 1)
}

/// For each node, whether it has a great crowd of leaves.
fn great_hubs(graph: &Graph) -> Vec<bool> {
    let degree = |node: u32| graph.arcs(node as usize).len();
    let leaves = |node: u32| graph.arcs(node as usize).iter().filter(|arc| degree(arc.to) == 1).count();
    (0..graph.len() as u32).map(|node| degree(node) > GREAT_CROWD && leaves(node) > GREAT_CROWD).collect()
}

pub fn max_degree(analysis: &Analysis) -> u32 {
    match analysis.options.max_degree.unwrap_or(USUAL_MAX_DEGREE) {
        0 => u32::MAX,
        limit => limit.max(2),
    }
}
