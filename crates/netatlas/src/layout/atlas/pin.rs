//! Rebuilds the hierarchy after a node is pinned to another level, and keeps the drawing.
//!
//! The new tree is chosen from the old roads and from nearby links that cross none of them, so it is
//! free of crossings where it stands. Only labels that have grown need to make room.

use super::{analysis::Analysis, chart::Chart, draw, plan::Plan, steiner::Problem};
use crate::{
    Map, Options,
    geometry::{Rect, Segment},
    network::{Facts, Graph, Weighted},
};

/// Bypasses are sought among this many nodes around the pin.
const NEIGHBOURHOOD: usize = 200;
/// Relative to an old road.
const BYPASS_COST: f64 = 20.0;
const UNWANTED_COST: f64 = 1000.0;

pub fn repin(map: &Map, facts: Facts, options: &Options, pinned: u32) -> Map {
    let analysis = Analysis::new(&map.network, &facts, options);
    let canonical = &analysis.canonical;
    let countries = analysis.countries_of(map);
    let wanted = analysis.levels(
        &countries,
        &analysis.census().provinces(&countries, &Weighted::new(&canonical.graph, &canonical.weights)),
    );

    let mut costs: Vec<f64> =
        map.links.iter().map(|link| if link.road.is_some() { 1.0 } else { f64::INFINITY }).collect();
    let level = wanted.levels[canonical.numbers()[pinned as usize] as usize];
    if level > map.places[pinned as usize].level {
        let graph = Graph::of_links(map.places.len(), &map.links);
        bypasses(map, &graph, pinned).into_iter().for_each(|link| costs[link] = BYPASS_COST);
        let through = graph.arcs(pinned as usize).iter().map(|arc| arc.link as usize);
        through
            .filter(|&link| map.links[link].road.is_some_and(|road| road.level < level))
            .for_each(|link| costs[link] = UNWANTED_COST);
    }
    let costs: Vec<f64> = canonical.links.iter().map(|&link| costs[link as usize]).collect();
    let usable = canonical.ends.iter().copied().enumerate().filter(|&(link, _)| costs[link].is_finite());
    let hierarchy = Problem {
        graph: &Graph::new(canonical.len(), usable),
        wanted: &wanted.levels,
        ranking: &analysis.importance.ranking,
        efforts: &[10 * canonical.len()],
        limits: &vec![u32::MAX; canonical.len()],
    }
    .solve(|_, _| costs.clone());

    let (names, colours) = map.regions.iter().map(|region| (region.label.clone(), region.colour)).unzip();
    let chart = Chart::new(&analysis, Plan { countries, names, colours, wanted, hierarchy, embedding: None });
    let position = |&node: &u32| map.places[canonical.nodes[node as usize] as usize].position();
    let redraw = |tree: &draw::Tree| draw::mend(tree, tree.nodes.iter().map(position).collect());
    let drawings: Vec<_> = chart.trees.iter().map(redraw).collect();
    chart.finish(&drawings).into_map(map.network.clone(), facts, Some(map), &mut |_, _| {})
}

/// Links around `centre` that cross no road and not each other, the strongest first. None crosses a
/// border, so every country stays held together by its own roads.
fn bypasses(map: &Map, graph: &Graph, centre: u32) -> Vec<usize> {
    let is_road = |link: u32| map.links[link as usize].road.is_some();
    let mut near = vec![centre];
    let mut next = 0;
    while let Some(&node) = near.get(next) {
        for arc in graph.arcs(node as usize).iter().filter(|arc| is_road(arc.link)) {
            if near.len() < NEIGHBOURHOOD && !near.contains(&arc.to) {
                near.push(arc.to);
            }
        }
        next += 1;
    }
    let around = &near[1..];
    let region = |place: u32| map.places[place as usize].region;
    let arcs =
        around.iter().flat_map(|&node| graph.arcs(node as usize).iter().filter(move |arc| arc.to > node));
    let mut candidates: Vec<usize> = arcs
        .filter(|arc| !is_road(arc.link) && around.contains(&arc.to))
        .map(|arc| arc.link as usize)
        .filter(|&link| region(map.links[link].source) == region(map.links[link].target))
        .collect();
    candidates.sort_by(|&a, &b| map.links[b].weight.total_cmp(&map.links[a].weight));

    let ends = |link: usize| [map.links[link].source, map.links[link].target];
    let position = |node: u32| map.places[node as usize].position();
    let segment = |link: usize| Segment::new(position(ends(link)[0]), position(ends(link)[1]));
    let bounds = Rect::around(near.iter().copied().map(position)).grown(1.0);
    let mut obstacles: Vec<usize> = (0..map.links.len())
        .filter(|&link| is_road(link as u32) && segment(link).bounds().meets(bounds))
        .collect();
    candidates.retain(|&link| {
        let is_in_the_way = |&other: &usize| {
            !ends(other).iter().any(|end| ends(link).contains(end))
                && segment(link).comes_within(segment(other), 1.0)
        };
        let is_free = !obstacles.iter().any(is_in_the_way);
        obstacles.extend(is_free.then_some(link));
        is_free
    });
    candidates
}
