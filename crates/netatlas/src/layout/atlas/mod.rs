//! The atlas: a network as a road map, after Gray, "Creating Multi-Level Visualizations for Large
//! Network Data" (2022).

mod countries;
mod draw;
mod forest;
mod islands;
mod levels;
mod roads;
mod steiner;

use rayon::prelude::*;

use self::{
    draw::{Style, Tree},
    islands::Geography,
    levels::Importance,
    steiner::{Hierarchy, Problem},
};
use super::{regions::Terrain, reveal::reveal};
use crate::{
    Map, Network, Options, Place, Region, Stage,
    geometry::{Point, Rect},
    network::{Clusters, Facts, Graph, Partition, communities},
    text,
};

const USUAL_MAX_DEGREE: u32 = 24;
/// The font sizes of the first and the last level, in pixels.
const FONT_SIZES: (f64, f64) = (16.0, 12.0);

pub fn build(
    network: Network,
    mut facts: Facts,
    options: &Options,
    progress: &mut dyn FnMut(Stage, f64),
) -> Map {
    let mut rng = fastrand::Rng::with_seed(options.seed.into());
    let (importance, hierarchy, countries) = plan(&facts, options, &mut rng, progress);

    progress(Stage::Layout, 0.0);
    let mut places = set_labels(&facts, &importance, &hierarchy);
    let half: Vec<Point> = places.iter().map(|place| place.label_box().size() / 2.0).collect();
    let style = Style::new(options.prefer);
    let lengths = roads::relative_lengths(&facts.links, &hierarchy, &facts.lengths);
    let mut trees = forest::trees(&hierarchy, &half, &lengths);
    let mean_length = style.mean_length(&half, &trees[0]);
    trees.iter_mut().flat_map(|tree| &mut tree.length).for_each(|length| *length *= mean_length);
    roads::pave(&mut facts.links, &hierarchy, &lengths, mean_length);
    forest::tie(&mut trees, &facts.links);
    let drawings = draw_all(&trees, &style, rng.u64(..), progress);

    progress(Stage::Countries, 0.0);
    let shore = shore(style.spacing(&half), places.len());
    let geography = islands::arrange(&trees, &drawings, shore, &mut rng);
    let mut order = importance.ranking;
    order.sort_by_key(|&node| places[node as usize].level);
    let archipelago = settle(&mut places, &order, countries, &trees, &geography, facts.clusters.is_some());
    let roads: Vec<_> = facts
        .links
        .iter()
        .filter(|link| link.road.is_some())
        .map(|link| [link.source, link.target])
        .collect();
    let terrain = Terrain {
        places: &places,
        roads: &roads,
        region_count: places.iter().map(|place| place.region as usize + 1).max().unwrap_or(0),
        waters: archipelago.map(|region| (region, &geography.waters[..])),
        shore,
        seed: rng.u64(..),
    };
    let mut regions = name_regions(&terrain, &order, facts.clusters.as_ref());
    if let Some(region) = archipelago.map(|region| &mut regions[region as usize]) {
        (region.label, region.islets) = ("Archipelago".to_owned(), geography.islets);
    }

    progress(Stage::Zoom, 0.0);
    let coasts = regions.iter().flat_map(|region| &region.polygons).flat_map(|polygon| &polygon[0]);
    let frame = Rect::union(
        places.iter().map(Place::label_box).chain([Rect::around(coasts.copied().map(Point::from))]),
    );
    let level_reveals = reveal(&mut places, &order, frame);
    progress(Stage::Zoom, 1.0);
    Map {
        network,
        options: options.clone(),
        report: facts.report,
        frame: [frame.min.x.floor(), frame.min.y.floor(), frame.max.x.ceil(), frame.max.y.ceil()],
        places,
        links: facts.links,
        regions,
        level_reveals,
    }
}

/// All that needs no geometry: the ranks, the tree and the countries.
fn plan(
    facts: &Facts,
    options: &Options,
    rng: &mut fastrand::Rng,
    progress: &mut dyn FnMut(Stage, f64),
) -> (Importance, Hierarchy, Partition) {
    progress(Stage::Communities, 0.0);
    let graph =
        Graph::new(facts.labels.len(), facts.links.iter().map(|link| [link.source, link.target]).enumerate());
    let weights: Vec<f64> = facts.links.iter().map(|link| link.weight).collect();
    let strengths = graph.strengths(&weights);
    // The tree leans towards the communities that we find only below the top level, which stays the
    // shortest that it can be. It leans hard towards the user's clusters.
    let (groups, tolls) = match &facts.clusters {
        Some(clusters) => (Partition::new(clusters.of_node.clone()), [8.0, 8.0]),
        None => (communities(&graph, &weights, rng), [1.0, 4.0]),
    };

    progress(Stage::Levels, 0.0);
    let importance = Importance::new(facts, &graph, &strengths);
    let costs = tolls.map(|toll| roads::costs(&facts.links, &importance.ranking, &groups.part, toll));
    let problem = Problem {
        graph: &graph,
        wanted: &levels::wanted_levels(&importance.ranking, &facts.levels, options.levels),
        ranking: &importance.ranking,
        costs: [&costs[0], &costs[1]],
        max_degree: match options.max_degree.unwrap_or(USUAL_MAX_DEGREE) {
            0 => usize::MAX,
            limit => limit as usize,
        },
    };
    let hierarchy = problem.solve();
    let countries = match facts.clusters {
        Some(_) => groups,
        None => countries::countries(&graph, &weights, &strengths, &hierarchy, &groups.part),
    };
    (importance, hierarchy, countries)
}

fn set_labels(facts: &Facts, importance: &Importance, hierarchy: &Hierarchy) -> Vec<Place> {
    let last_level = hierarchy.level.iter().copied().max().unwrap_or(1);
    let place = |(node, label): (usize, &String)| {
        let level = hierarchy.level[node];
        let height =
            if last_level == 1 { 0.7 } else { f64::from(last_level - level) / f64::from(last_level - 1) };
        let font_size =
            ((FONT_SIZES.1 + (FONT_SIZES.0 - FONT_SIZES.1) * height * height * height) * 2.0).round() / 2.0;
        let set = match facts.boxes.get(node).copied().flatten() {
            Some(size) => text::fit(label, font_size, size),
            None => text::set(label, font_size),
        };
        let label = text::one_line(label);
        Place {
            wrapped: Some(set.text).filter(|text| *text != label),
            label,
            x: 0.0,
            y: 0.0,
            width: set.size.x,
            height: set.size.y,
            font_size: set.font_size,
            level,
            weight: importance.weights[node],
            reveal: 1.0,
            region: 0,
        }
    };
    facts.labels.par_iter().enumerate().map(place).collect()
}

/// The largest tree reports its progress, and the others then share the threads.
fn draw_all(
    trees: &[Tree],
    style: &Style,
    seed: u64,
    progress: &mut dyn FnMut(Stage, f64),
) -> Vec<Vec<Point>> {
    let mut drawings = vec![draw::draw(&trees[0], style, seed, progress)];
    let quietly = |tree: &Tree| draw::draw(tree, style, seed ^ u64::from(tree.nodes[0]), &mut |_, _| {});
    drawings.par_extend(trees[1..].par_iter().map(quietly));
    drawings
}

/// Wide enough to close the gaps between neighbours, and to be seen on a map of the whole.
fn shore(spacing: f64, node_count: usize) -> f64 {
    (spacing * ((node_count as f64).sqrt() / 100.0).max(0.75)).max(24.0)
}

/// Gives each place its position and its region, numbered in the `order` of the regions' first
/// places. Returns the archipelago's region, if there is one.
fn settle(
    places: &mut [Place],
    order: &[u32],
    countries: Partition,
    trees: &[Tree],
    geography: &Geography,
    are_clusters: bool,
) -> Option<u32> {
    let mut country = countries.part;
    let islets = if are_clusters { &[] } else { &trees[geography.island_count..] };
    islets
        .iter()
        .flat_map(|tree| &tree.nodes)
        .for_each(|&node| country[node as usize] = countries.count as u32);
    let regions = Partition::new(order.iter().map(|&node| country[node as usize]).collect());
    for (&node, region) in order.iter().zip(regions.part) {
        let (place, position) = (&mut places[node as usize], geography.positions[node as usize]);
        (place.x, place.y, place.region) = (position.x, position.y, region);
    }
    islets.first().map(|tree| places[tree.nodes[0] as usize].region)
}

fn name_regions(terrain: &Terrain, order: &[u32], clusters: Option<&Clusters>) -> Vec<Region> {
    let mut capitals = order.iter().map(|&node| node as usize);
    let region = |(shape, index): (super::regions::Shape, u32)| {
        let capital = capitals.find(|&node| terrain.places[node].region == index).unwrap_or(0);
        let label = match clusters {
            Some(clusters) => {
                clusters.names[clusters.of_node[capital] as usize].as_deref().unwrap_or("No cluster")
            }
            None => &terrain.places[capital].label,
        };
        Region {
            id: index.to_string(),
            label: label.to_owned(),
            colour: shape.colour,
            polygons: shape.polygons,
            islets: Vec::new(),
        }
    };
    terrain.shapes().into_iter().zip(0..).map(region).collect()
}
