//! Rebuilds the hierarchy after a node is pinned to another level, and keeps the drawing.
//!
//! The new tree is chosen from the old roads and from nearby links that cross none of them, so it is
//! free of crossings where it stands. Only labels that have grown need to make room.

use netatlas_model::{
    Map, Options,
    geometry::{Rect, Segment},
    network::{Facts, Graph},
    sort::Sort,
};

use super::{Plan, complete};
use crate::{
    Watch,
    atlas::{
        analysis::Analysis,
        forest::{Aim, Forest, usual_style},
        land::{Identity, NamedCountries},
        roads::{self, DrawnRoads, tethers},
    },
};

/// Bypasses are sought among this many nodes around the pin.
const NEIGHBOURHOOD: usize = 200;
/// Relative to an old road.
const BYPASS_COST: f64 = 20.0;
const UNWANTED_COST: f64 = 1000.0;

pub fn repin(map: &Map, facts: Facts, options: &Options, pinned: u32) -> Map {
    let plan = plan(&Analysis::new(&map.network, &facts, options), map, pinned);
    let report = map.report.clone();
    let pinned = Watch::unseen(|watch| complete(plan, map.network.clone(), facts, report, Some(map), watch));
    Map { changes: map.changes.clone(), ..pinned }
}

fn plan(analysis: &Analysis, map: &Map, pinned: u32) -> Plan {
    let canonical = &analysis.canonical;
    let mut countries = analysis.countries_of(map, canonical.nodes.iter().copied());
    let wanted = analysis.levels(&countries, &analysis.census().provinces(&countries, &analysis.weights()));

    let costs = costs(map, pinned, wanted.levels[canonical.numbers()[pinned as usize] as usize]);
    let costs = Vec::from_iter(canonical.links.iter().map(|&link| costs[link as usize]));
    let roads = DrawnRoads {
        hierarchy: roads::among(analysis, &wanted.levels, &costs),
        positions: canonical.sorted(&map.positions()),
        may_move: vec![false; canonical.len()],
        displaced: 0,
    };
    let tethers = if map.is_geographic() {
        tethers::tethers(analysis, &roads, &countries.nodes.part)
    } else {
        Vec::new()
    };
    if map.is_geographic() && analysis.facts.clusters.is_none() {
        countries.nodes.part = tethers::hosts(&countries.nodes.part, &canonical.graph, &tethers);
    }
    Plan {
        forest: Forest::standing(analysis, &wanted, roads, &tethers, usual_style(analysis), Aim::Roads),
        countries: NamedCountries { countries, identities: map.regions.iter().map(Identity::of).collect() },
        were_islets: Some(vec![true; canonical.len()]),
    }
}

/// For each of the map's links, what it costs as a road once a place is pinned to this `level`.
fn costs(map: &Map, pinned: u32, level: u8) -> Vec<f64> {
    let mut costs =
        Vec::from_iter(map.links.iter().map(|link| if link.road.is_some() { 1.0 } else { f64::INFINITY }));
    if level > map.places[pinned as usize].level {
        let graph = Graph::of_links(map.places.len(), &map.links);
        bypasses(map, &graph, pinned).into_iter().for_each(|link| costs[link] = BYPASS_COST);
        let through = graph.arcs(pinned as usize).iter().map(|arc| arc.link as usize);
        through
            .filter(|&link| map.links[link].road.is_some_and(|road| road.level < level))
            .for_each(|link| costs[link] = UNWANTED_COST);
    }
    costs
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
    candidates.stable_sort_by(|&a, &b| map.links[b].weight.total_cmp(&map.links[a].weight));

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
