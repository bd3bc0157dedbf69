//! The edges of a reaction's substrates meet at one point of its border, and those of its products at another.

use std::f64::consts::TAU;

use netatlas_model::{
    Link, Map,
    geometry::{Point, heading},
    sort::Sort,
};

use crate::routing::{End, Obstacles};

/// How many directions a side can face, beside the mean of its edges'.
const HEADINGS: u8 = 24;
/// The cosine of the least angle between the two sides, and of one that shows them apart at a glance.
const NARROWEST: f64 = -0.25;
const WIDE: f64 = -0.75;
/// Beside an edge that must turn through a right angle: what it costs to go round the reaction's own label.
const WAY_ROUND: f64 = 0.8;

/// An edge of a reaction.
struct Arm {
    place: u32,
    is_product: bool,
    /// Indexes into the roads, and into that road's ends.
    road: usize,
    end: usize,
}

pub fn part_the_sides(map: &Map, roads: &[&Link], obstacles: &Obstacles, ends: &mut [[End; 2]]) {
    let arm = |(road, side): (usize, Option<(u32, bool)>)| {
        side.map(|(place, is_product)| Arm {
            place,
            is_product,
            road,
            end: usize::from(roads[road].source != place),
        })
    };
    let sides = super::sides(&map.network, &map.places, &map.links);
    let mut arms: Vec<Arm> = sides.into_iter().enumerate().filter_map(arm).collect();
    arms.stable_sort_by_key(|arm| (arm.place, arm.is_product));
    for arms in arms.chunk_by(|a, b| a.place == b.place) {
        let sides: [&[Arm]; 2] = arms.split_at(arms.partition_point(|arm| !arm.is_product)).into();
        if sides.iter().any(|side| side.is_empty()) {
            continue;
        }
        let place = &map.places[arms[0].place as usize];
        let port = |heading| obstacles.exit(arms[0].place as usize, place.position(), heading);
        // For each side: the ways that it could face, each with how much its edges would have to turn.
        let [substrates, products] = sides.map(|side| {
            let far = Vec::from_iter(side.iter().map(|arm| ends[arm.road][1 - arm.end].point));
            let mean: Point = far.iter().map(|far| (far - place.position()).normalize_or_zero()).sum();
            let others = (0..HEADINGS).map(|step| heading(f64::from(step) * TAU / f64::from(HEADINGS)));
            let strain = |heading: Point| {
                let (from, axis) = (port(heading), (heading / place.size()).abs().max_position());
                let turn = |far: &Point| {
                    let way = (far - from).normalize_or_zero();
                    1.0 - way.dot(heading) + WAY_ROUND * f64::from(way[axis] * heading[axis] < 0.0)
                };
                (heading, far.iter().map(turn).sum::<f64>())
            };
            Vec::from_iter([mean.normalize_or(Point::X)].into_iter().chain(others).map(strain))
        });
        let cost = |&[a, b]: &[usize; 2]| {
            let cosine = substrates[a].0.dot(products[b].0);
            let bent = [a, b].iter().filter(|&&choice| choice > 0).count();
            substrates[a].1 + products[b].1 + 0.4 * (cosine - WIDE).max(0.0) + 0.15 * bent as f64
        };
        let pairs = (0..substrates.len()).flat_map(|a| (0..products.len()).map(move |b| [a, b]));
        let apart = pairs.filter(|&[a, b]| substrates[a].0.dot(products[b].0) <= NARROWEST);
        let best = apart.min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default();
        for ((side, choices), choice) in sides.into_iter().zip([substrates, products]).zip(best) {
            let heading = choices[choice].0;
            // A lone edge that faces its own way stays as it is.
            for arm in side.iter().filter(|_| side.len() > 1 || choice > 0) {
                ends[arm.road][arm.end] = End { point: port(heading), heading: Some(heading) };
            }
        }
    }
}
