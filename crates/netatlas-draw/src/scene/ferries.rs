//! Between the countries that are most strongly linked: their strongest link between labelled places, as a fine arc.

use netatlas_model::{
    Map,
    geometry::{Point, bezier},
    query,
};
use rustc_hash::FxHashMap;

use super::{Batch, Export, Features, Joins, Layer, Line, links, roads::ALL_FROM};

const MOST: usize = 14;
/// In multiples of the overview's scale: links are sought among the labels of the first, and failing that up to the
/// second. They are gone at the third, where their ends are seldom both in view.
const SCALES: [f64; 3] = [1.0, 1.8, 3.2];
/// How far an arc bows, as a share of its length.
const BOW: f64 = 0.16;
const PIECES: u32 = 24;

/// `reveal` tells from which scale a place is labelled.
pub fn layer<'a>(map: &Map, corridors: &Layer, reveal: &dyn Fn(u32) -> f64) -> Layer<'a> {
    let [first, latest, until] = SCALES.map(|scale| scale * map.overview_scale());
    let of_countries =
        corridors.lines().iter().filter(|line| corridors.batches[line.batch as usize].reveal == 0.0);
    // A small map shows its links themselves.
    let pairs = Vec::from_iter(of_countries.map(|line| line.ends).filter(|_| first < ALL_FROM).take(MOST));
    let mut best = FxHashMap::<[u32; 2], ([f64; 5], u32)>::default();
    for (index, link) in query::choice(map).links(map).take_while(|_| !pairs.is_empty()) {
        let Some(scale) = [link.source, link.target]
            .into_iter()
            .try_fold(0.0, |scale, end| Some(reveal(end).max(scale)).filter(|&scale| scale <= latest))
        else {
            continue;
        };
        let [a, b] = [link.source, link.target].map(|end| &map.places[end as usize]);
        let (pair, way) =
            ([a.region.min(b.region), a.region.max(b.region)], query::connection(map, index).all);
        if way.exists() && pairs.contains(&pair) {
            let rank = [scale.max(first), -way.weight.abs(), -(a.weight * b.weight), a.x + b.x, a.y + b.y];
            let known = best.entry(pair).or_insert((rank, index));
            *known = if rank < known.0 { (rank, index) } else { *known };
        }
    }
    // A road shows anyway.
    let chosen = pairs.iter().filter_map(|pair| Some(best.get(pair)?.1));
    let chosen = chosen.filter(|&link| map.links[link as usize].road.is_none());
    let ferry = |(batch, link): (u32, u32)| {
        let line = links::line(map, link, batch);
        let reveal = reveal(line.ends[0]).max(reveal(line.ends[1]));
        let points = arc(line.ends.map(|end| map.places[end as usize].position()));
        (Batch { reveal, is_sudden: true, until: Some(until), ..Batch::plain() }, Line { points, ..line })
    };
    let (batches, lines): (Vec<_>, _) = (0..).zip(chosen).map(ferry).unzip();
    Layer::new("ferries", batches, Features::Lines(lines))
        .exported(Export { geojson: None, tiles: "ferries" })
        .joining(Joins::Towards)
}

/// It bows upwards, as a route on a chart does.
fn arc([from, to]: [Point; 2]) -> Box<[Point]> {
    let bow = (to - from).perp() * if to.x > from.x { -BOW } else { BOW };
    bezier([from, from.lerp(to, 1.0 / 3.0) + bow, from.lerp(to, 2.0 / 3.0) + bow, to], PIECES).collect()
}
