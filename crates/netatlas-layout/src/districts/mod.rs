//! Districts: a clustered network as a poster that fills its page, after Wu, Nöllenburg and Viola,
//! "Multi-level Area Balancing of Clustered Graphs" (2020).

mod balance;
mod borders;
mod category;
mod clustered;
mod district;
mod duplicate;
mod kinds;
mod levels;
mod membership;
mod names;
mod octilinear;
mod page;
mod skeleton;
mod swaps;

use std::sync::Arc;

use netatlas_model::{
    Error, Map, Network, Options, Region, Result, Stage,
    geometry::{Point, snap},
    map::MapText,
    network::Facts,
};

use self::{clustered::ClusteredGraph, district::District, page::Page};
use crate::{
    figure::Capacity,
    lines,
    regions::{choose_colours, closed},
};

const CAPACITY: Capacity = Capacity { layout: "districts", nodes: 100_000, edges: 300_000 };
const USUAL_ASPECT: f64 = 4.0 / 3.0;
const ASPECTS: std::ops::RangeInclusive<f64> = 0.1..=10.0;

pub fn build(
    network: Arc<Network>,
    mut facts: Facts,
    options: &Options,
    progress: &mut dyn FnMut(Stage, f64),
) -> Result<Map> {
    let aspect = options.aspect.unwrap_or(USUAL_ASPECT);
    if !ASPECTS.contains(&aspect) {
        return Err(Error::new("the aspect ratio must be between 1:10 and 10:1"));
    }
    CAPACITY.check(&network, &facts)?;
    progress(Stage::Communities, 0.0);
    let ClusteredGraph { mut places, mut links, names, colours } =
        ClusteredGraph::new(&network, &mut facts, options).map_err(|error| error.in_file(&network.name))?;
    let sides = lines::sides(&network, &places, &links);
    let districts = |names: &[Point]| District::all(&places, &links, &sides, names);
    let nameplates = names::set(&names, &districts(&vec![Point::ZERO; names.len()]), aspect);
    let districts = districts(&Vec::from_iter(nameplates.iter().map(|name| name.size)));

    progress(Stage::Layout, 0.0);
    let mut page = Page::divide(&districts, &places, aspect, options);
    page.fill(&mut |share| progress(Stage::Layout, share));
    progress(Stage::Labels, 0.0);
    let outlines = page.clear_labels();

    progress(Stage::Zoom, 0.0);
    let colours = choose_colours(&colours, &[], octilinear::neighbours(&page.borders));
    let mut regions = Vec::new();
    for (index, (label, name)) in names.into_iter().zip(nameplates).enumerate() {
        let points = &page.points[index];
        for (&member, point) in districts[index].members.iter().zip(points) {
            (places[member as usize].x, places[member as usize].y) = (point.x, point.y);
        }
        regions.push(Region {
            polygons: vec![vec![closed(&outlines[index])]],
            nameplate: Some(MapText::new(name, points[points.len() - 1])),
            ..Region::new(index.to_string(), label, colours[index])
        });
    }
    let corner = snap(page.borders.frame.max);
    let length = (corner.element_product() / places.len() as f64).sqrt().round();
    links.iter_mut().filter_map(|link| link.road.as_mut()).for_each(|road| road.length = length);
    let frame = [0.0, 0.0, corner.x, corner.y];
    let mut map = Map { frame, places, links, regions, ..Map::blank(network, options.clone(), facts.report) };
    finish(&mut map);
    progress(Stage::Zoom, 1.0);
    Ok(map)
}

/// Brings all that follows from the places' positions and the districts' names up to date.
pub fn finish(map: &mut Map) {
    names::reveal(map);
    lines::draw(map);
}
