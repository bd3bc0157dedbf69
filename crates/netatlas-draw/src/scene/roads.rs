//! The roads of an atlas. From afar only those show that lead from one labelled place to another.

use netatlas_model::{Link, Map, network::Graph};

use super::{Batch, Export, Features, Layer, Line, level_batches, links};

/// From this scale on, all roads of a level show with it.
pub const ALL_FROM: f64 = 0.55;
/// Scales are rounded down to so many steps for each doubling, which keeps the batches few.
const STEPS: f64 = 16.0;
/// Roads that are due this far out from the overview always show.
const FURTHEST: f64 = 0.25;

/// `reveal` tells from which scale a place is labelled. The bottom level is painted first.
pub fn layer<'a>(map: &Map, reveal: &dyn Fn(u32) -> f64) -> Layer<'a> {
    let (levels, needed, furthest) =
        (level_batches(map), needed_from(map, reveal), FURTHEST * map.overview_scale());
    let key = |(index, link): (usize, &Link)| {
        let level = link.road?.level;
        let with_level = levels[usize::from(level) - 1].reveal.max(ALL_FROM);
        let scale = needed[index].min(with_level);
        let step = if scale < furthest { i32::MIN } else { (libm::log2(scale) * STEPS).floor() as i32 };
        Some((index as u32, (std::cmp::Reverse(level), step, scale < with_level)))
    };
    let roads = Vec::from_iter(map.links.iter().enumerate().filter_map(key));
    let keys = Vec::from_iter(std::collections::BTreeSet::from_iter(roads.iter().map(|road| road.1)));
    let line = |(index, key): (u32, _)| Line {
        arrows: links::heads(map, index),
        ..links::line(map, index, keys.partition_point(|other| *other < key) as u32)
    };
    let lines = Features::Lines(roads.into_iter().map(line).collect());
    let batches = keys.iter().map(|&(level, step, is_sudden)| Batch {
        is_sudden,
        reveal: libm::exp2(f64::from(step) / STEPS),
        ..levels[usize::from(level.0) - 1].clone()
    });
    Layer::new("roads", batches, lines).exported(Export::ROADS)
}

/// For each link that is a road, the scale from which there is a label on both sides of it.
fn needed_from(map: &Map, reveal: &dyn Fn(u32) -> f64) -> Vec<f64> {
    let roads = map.links.iter().enumerate().filter(|(_, link)| link.road.is_some());
    let forest = Graph::new(map.places.len(), roads.map(|(index, link)| (index, [link.source, link.target])));
    let mut first_label = Vec::from_iter((0..map.places.len() as u32).map(reveal));
    let (mut needed, mut is_seen) = (vec![f64::INFINITY; map.links.len()], vec![false; map.places.len()]);
    for place in 0..map.places.len() as u32 {
        if is_seen[place as usize] {
            continue;
        }
        let tree = walk(&forest, place);
        tree.iter().for_each(|step| is_seen[step.place as usize] = true);
        // With its first label as the root, one side of every road has that.
        let root = tree
            .iter()
            .map(|step| step.place)
            .min_by(|&a, &b| first_label[a as usize].total_cmp(&first_label[b as usize]));
        for Step { place, parent, link } in walk(&forest, root.unwrap_or(place)).into_iter().skip(1).rev() {
            needed[link as usize] = first_label[place as usize];
            first_label[parent as usize] = first_label[parent as usize].min(first_label[place as usize]);
        }
    }
    needed
}

struct Step {
    place: u32,
    parent: u32,
    link: u32,
}

/// The places of a tree, each after its parent. It ends even on a damaged map whose roads have a cycle.
fn walk(forest: &Graph, root: u32) -> Vec<Step> {
    let (mut steps, mut next) = (vec![Step { place: root, parent: root, link: u32::MAX }], 0);
    while let Some(&Step { place, link, .. }) = steps.get(next).filter(|_| steps.len() <= forest.len()) {
        let onward = forest.arcs(place as usize).iter().filter(|arc| arc.link != link);
        steps.extend(onward.map(|arc| Step { place: arc.to, parent: place, link: arc.link }));
        next += 1;
    }
    steps
}
