//! The layers of the links that are drawn between places.

use super::{Batch, Export, Features, Layer, Line, level_batches};
use crate::{Direction, Link, Map, Road};

/// Of an atlas. The bottom level is painted first.
pub fn roads(map: &Map) -> Layer<'_> {
    let levels = level_batches(map);
    let lines = lines(map, |_, road| levels.len() as u32 - u32::from(road.level));
    Layer::new("roads", levels.into_iter().rev(), lines).exported(Export::ROADS)
}

/// Of a poster or a figure. They show at all zooms, whatever their level. Those of unimportant places are `slight`.
pub fn edges(map: &Map) -> Layer<'_> {
    let levels = level_batches(map).len() as u32;
    let is_slight =
        |link: &Link| [link.source, link.target].iter().any(|&end| map.places[end as usize].is_unimportant);
    let lines = lines(map, |link, road| u32::from(!is_slight(link)) * levels + u32::from(road.level) - 1);
    let batches = [Batch::new(["slight"], ""), Batch::plain()]
        .into_iter()
        .flat_map(|batch| (1..=levels as u8).map(move |level| Batch { level, ..batch.clone() }));
    Layer::new("edges", batches, lines).exported(Export::ROADS)
}

fn lines(map: &Map, batch: impl Fn(&Link, Road) -> u32) -> Features<'static> {
    let line = |(index, link): (u32, &Link)| {
        let batch = batch(link, link.road?);
        let way = map.network.directed.then(|| map.direction(index, link.source));
        let arrows = way.map_or([false; 2], |way| [way != Direction::Out, way != Direction::In]);
        Some(Line {
            batch,
            ends: [link.source, link.target],
            points: [].into(),
            arrows,
            weight: Some(link.weight),
        })
    };
    Features::Lines((0..).zip(&map.links).filter_map(line).collect())
}
