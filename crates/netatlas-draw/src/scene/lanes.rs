//! An atlas's links that are not roads: the short ones as lanes, and the others as stubs that point to each other.

use netatlas_model::{Link, Links, Map, geometry::Point, query, sort::Sort};

use super::{Batch, Export, Features, Joins, Layer, Line, level_batches};

/// A link is short within so many times the usual distance between places.
const REACH: f64 = 4.5;
/// On a map with no more places than this, a link of any length is a lane if it is stronger than half the roads.
const SMALL: usize = 300;
/// So many of the strongest short links of a place are lanes, or a hub would be a blot.
const MOST_LANES: usize = 8;
/// They show with their places' roads, but no sooner than at these scales.
const LANES_FROM: f64 = super::roads::ALL_FROM;
const STUBS_FROM: f64 = 0.65;
/// How far a stub reaches beyond its label, in the map's units.
const STUB: f64 = 30.0;

/// The lanes, and the stubs, of the links that match the filters.
pub fn layers(map: &Map) -> [Layer<'_>; 2] {
    let wanted = map.options.links.unwrap_or_default();
    let others = query::choice(map)
        .links(map)
        .filter(|(_, link)| wanted != Links::None && link.road.is_none() && link.source != link.target);
    let reach = REACH * (map.bounds().area() / map.places.len() as f64).sqrt();
    let mut roads: Vec<f64> = map
        .links
        .iter()
        .filter(|link| map.places.len() <= SMALL && link.road.is_some())
        .map(|link| link.weight)
        .collect();
    roads.sort_unstable_by(f64::total_cmp);
    let strong = roads.get(roads.len() / 2).copied().unwrap_or(f64::INFINITY);
    let may_be_lane = |&(_, link): &(u32, &Link)| length(map, link) <= reach || link.weight > strong;
    let mut short: Vec<_> = others.clone().filter(may_be_lane).map(|own| (rank(map, own.1), own)).collect();
    short.stable_sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
    let (mut counts, mut crowded) = (vec![0; map.places.len()], Vec::new());
    let mut lanes = Vec::new();
    for (_, (index, link)) in short {
        let ends = [link.source as usize, link.target as usize];
        if ends.iter().all(|&end| counts[end] < MOST_LANES) {
            ends.iter().for_each(|&end| counts[end] += 1);
            lanes.push(line(map, index, [].into()));
        } else {
            crowded.push((index, link));
        }
    }
    let mut stubs = Vec::new();
    if wanted == Links::All {
        for (index, link) in others.filter(|own| !may_be_lane(own)).chain(crowded) {
            let ways = [[link.source, link.target], [link.target, link.source]];
            stubs.extend(ways.map(|ends| Line { ends, ..line(map, index, stub(map, ends).into()) }));
        }
    }
    let batches = |from: f64| {
        level_batches(map).into_iter().map(move |level| Batch {
            reveal: level.reveal.max(from),
            level: level.level,
            ..Batch::plain()
        })
    };
    [
        Layer::new("lanes", batches(LANES_FROM), Features::Lines(lanes))
            .exported(Export { geojson: Some("lane"), tiles: "lanes" }),
        Layer::new("stubs", batches(STUBS_FROM), Features::Lines(stubs))
            .exported(Export { geojson: Some("stub"), tiles: "stubs" })
            .joining(Joins::Towards),
    ]
}

fn length(map: &Map, link: &Link) -> f64 {
    map.places[link.source as usize].position().distance(map.places[link.target as usize].position())
}

/// The strongest first, and of equals the shortest.
fn rank(map: &Map, link: &Link) -> [f64; 2] {
    [-link.weight, length(map, link)]
}

/// In the batch of the later of its places.
fn line(map: &Map, index: u32, points: Box<[Point]>) -> Line {
    let link = &map.links[index as usize];
    let ends = [link.source, link.target];
    let level = ends.map(|end| map.places[end as usize].level).into_iter().max().unwrap_or(1);
    let weight = Some(query::connection(map, index).all.weight);
    Line { weight, points, ..Line::new(u32::from(level) - 1, ends, []) }
}

fn stub(map: &Map, ends: [u32; 2]) -> [Point; 2] {
    let [from, to] = ends.map(|end| &map.places[end as usize]);
    let (way, distance) = (to.position() - from.position()).normalize_and_length();
    let under_label = (from.size() / 2.0 / way.abs()).min_element();
    [from.position(), from.position() + way * (under_label + STUB).min(distance / 2.0)]
}
