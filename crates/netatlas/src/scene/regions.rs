//! The layers that come from a map's regions.

use std::{borrow::Cow, slice};

use serde::Serialize;

use super::{Area, Batch, Export, Features, Layer, layer::LayerText};
use crate::{
    Layout, Map, PALETTE_SIZE, Region, Ring,
    geometry::{Point, Rect},
};

/// What the legend says of a region.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RegionSummary<'a> {
    label: &'a str,
    /// An index into the palette's countries.
    colour: u8,
    /// How many places it has.
    size: u32,
    /// `[x0, y0, x1, y1]`.
    bounds: [f64; 4],
}

pub fn summaries(map: &Map) -> Vec<RegionSummary<'_>> {
    let mut sizes = vec![0; map.regions.len()];
    map.places.iter().for_each(|place| sizes[place.region as usize] += 1);
    let regions = map.regions.iter().zip(sizes).map(|(region, size)| {
        let Rect { min, max } =
            Rect::around(region.polygons.iter().flatten().flatten().copied().map(Point::from));
        RegionSummary {
            label: if is_plain(map) { "" } else { &region.label },
            colour: region.colour,
            size,
            bounds: if min.is_finite() { [min.x, min.y, max.x, max.y] } else { map.frame },
        }
    });
    regions.collect()
}

/// Countries and districts. The land of an archipelago is its islets.
pub fn land(map: &Map) -> Layer<'_> {
    let areas = (0..).zip(&map.regions).map(|(id, region)| match &region.islets[..] {
        [] => area(id, region, outline(region)),
        islets => area(id, region, islets.iter().map(slice::from_ref)),
    });
    Layer::new("land", (0..PALETTE_SIZE).map(batch), Features::Areas(areas.collect()))
        .exported(Export::REGIONS)
}

/// The waters around the islets of archipelagos.
pub fn shallows(map: &Map) -> Layer<'_> {
    let archipelagos = (0..).zip(&map.regions).filter(|(_, region)| !region.islets.is_empty());
    let areas = archipelagos.map(|(id, region)| Area { batch: 0, ..area(id, region, outline(region)) });
    Layer::new("shallows", [Batch::plain()], Features::Areas(areas.collect()))
        .exported(Export { geojson: None, tiles: "shallows" })
}

/// The clusters of a figure. They may overlap, so each is a batch of its own, through which the others show.
pub fn hulls(map: &Map) -> Layer<'_> {
    let areas =
        (0..).zip(&map.regions).map(|(id, region)| Area { batch: id, ..area(id, region, outline(region)) });
    let batches = map.regions.iter().map(|region| batch(region.colour.into()));
    // No rule paints the layer `canvas`.
    let name = if is_plain(map) { "canvas" } else { "land" };
    Layer::new(name, batches, Features::Areas(areas.collect())).exported(Export::REGIONS)
}

/// The paper that a poster or a figure is on.
pub fn page(map: &Map) -> Layer<'_> {
    Layer::new("page", [Batch::plain()], Features::Areas(vec![Area::within(0, 0, &map.bounds().corners())]))
}

pub fn names(map: &Map) -> Layer<'_> {
    let banners = map.regions.iter().filter_map(|region| region.banner.clone());
    Layer::new(
        "names",
        [Batch::plain()],
        Features::Texts(banners.map(|banner| LayerText { batch: 0, banner }).collect()),
    )
}

/// The one region of a figure without clusters is only its canvas, and neither drawn nor named.
fn is_plain(map: &Map) -> bool {
    !matches!(map.options.layout, Layout::Atlas | Layout::Districts) && map.regions.len() == 1
}

fn batch(colour: usize) -> Batch {
    Batch::new([], format!("countries.{colour}"))
}

fn outline(region: &Region) -> impl Iterator<Item = &[Ring]> {
    region.polygons.iter().map(Vec::as_slice)
}

/// In the batch of its colour.
fn area<'a>(id: u32, region: &'a Region, polygons: impl Iterator<Item = &'a [Ring]>) -> Area<'a> {
    let polygons = polygons.map(Cow::Borrowed).collect();
    Area { batch: region.colour.into(), id, label: &region.label, colour: Some(region.colour), polygons }
}
