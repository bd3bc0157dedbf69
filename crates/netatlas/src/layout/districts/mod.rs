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

pub use names::reveal;

use self::{clustered::ClusteredGraph, district::District, page::Page};
use super::regions::{choose_colours, closed};
use crate::{Error, Map, Network, Options, Region, Result, Stage, geometry::snap, network::Facts};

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
    progress(Stage::Communities, 0.0);
    let ClusteredGraph { mut places, mut links, names, colours } =
        ClusteredGraph::new(&network, &mut facts, options).map_err(|error| error.in_file(&network.name))?;
    let sizes: Vec<_> = names.iter().map(|name| names::set(name).size).collect();
    let districts = District::all(&places, &links, &sizes);

    progress(Stage::Layout, 0.0);
    let mut page = Page::divide(&districts, &places, aspect, options);
    page.fill(&mut |share| progress(Stage::Layout, share));
    progress(Stage::Labels, 0.0);
    let outlines = page.clear_labels();

    progress(Stage::Zoom, 0.0);
    let colours = choose_colours(&colours, octilinear::neighbours(&page.borders));
    let mut regions = Vec::new();
    for (index, label) in names.into_iter().enumerate() {
        let points = &page.points[index];
        for (&member, point) in districts[index].members.iter().zip(points) {
            (places[member as usize].x, places[member as usize].y) = (point.x, point.y);
        }
        regions.push(Region {
            id: index.to_string(),
            colour: colours[index],
            polygons: vec![vec![closed(&outlines[index])]],
            islets: Vec::new(),
            banner: Some(names::banner(names::set(&label), points[points.len() - 1])),
            label,
        });
    }
    let corner = snap(page.borders.frame.max);
    let length = (corner.element_product() / places.len() as f64).sqrt().round();
    links.iter_mut().filter_map(|link| link.road.as_mut()).for_each(|road| road.length = length);
    let frame = [0.0, 0.0, corner.x, corner.y];
    let mut map = Map { frame, places, links, regions, ..Map::blank(network, options.clone(), facts.report) };
    reveal(&mut map);
    progress(Stage::Zoom, 1.0);
    Ok(map)
}
