//! The layers that come from a map's regions.

use std::{borrow::Cow, slice};

use netatlas_model::{Map, PALETTE_SIZE, Region, Ring, query};
use serde::Serialize;

use super::{Area, Batch, Export, Features, Layer, layer::LayerText};

/// The borders of provinces show before their names do, from this share of that scale.
const BORDERS_AHEAD: f64 = 0.8;

/// What the legend says of a region.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RegionSummary<'a> {
    id: &'a str,
    label: &'a str,
    /// An index into the palette's countries.
    colour: u8,
    /// How many of its places match the filters.
    size: u32,
}

pub fn summaries(map: &Map) -> Vec<RegionSummary<'_>> {
    let mut sizes = vec![0; map.regions.len()];
    query::matching(map).for_each(|place| sizes[map.places[place as usize].region as usize] += 1);
    let regions = map.regions.iter().zip(sizes).map(|(region, size)| RegionSummary {
        id: &region.id,
        label: if map.has_regions() { &region.label } else { "" },
        colour: region.colour,
        size,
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

/// The clusters of a figure. One without any has only its canvas, which no rule paints.
pub fn hulls(map: &Map) -> Layer<'_> {
    Layer { name: if map.has_regions() { "land" } else { "canvas" }, ..land(map) }
}

/// The paper that a poster or a figure is on.
pub fn page(map: &Map) -> Layer<'_> {
    Layer::new("page", [Batch::plain()], Features::Areas(vec![Area::within(0, 0, &map.bounds().corners())]))
}

/// A batch for each colour on each tier.
pub fn provinces(map: &Map) -> Layer<'_> {
    let tier = |reveal: f64| {
        (0..PALETTE_SIZE).map(move |colour| Batch { reveal: BORDERS_AHEAD * reveal, ..batch(colour) })
    };
    let areas = map.numbered_provinces().map(|(id, province)| {
        let area = area(id, &province.area, outline(&province.area));
        Area { batch: area.batch + u32::from(province.tier - 1) * PALETTE_SIZE as u32, ..area }
    });
    let tiers = map.tier_reveals().into_iter().zip(["upper"].into_iter().chain(std::iter::repeat("lower")));
    let batches =
        tiers.flat_map(|(reveal, tag)| tier(reveal).map(move |batch| Batch { tags: vec![tag], ..batch }));
    Layer::new("provinces", batches, Features::Areas(areas.collect()))
        .exported(Export { geojson: Some("province"), tiles: "provinces" })
}

pub fn names(map: &Map) -> Layer<'_> {
    Layer::new("names", (0..PALETTE_SIZE).map(batch), banners(map, 0..map.regions.len() as u32))
}

/// On a poster or a figure. Each shows where its banner does not.
pub fn nameplates(map: &Map) -> Layer<'_> {
    let text = |(area, region): (u32, &Region)| {
        let reveal = region.banner.as_ref().map_or(0.0, |banner| banner.until);
        Some(LayerText { area: Some(area), ..LayerText::new(0, region.nameplate.as_ref()?.banner(reveal)) })
    };
    let texts = (0..).zip(&map.regions).filter_map(text).collect();
    Layer::new("nameplates", [Batch::plain()], Features::Texts(texts))
}

/// They can be many, so a site has them in its tiles.
pub fn province_names(map: &Map) -> Layer<'_> {
    Layer::new(
        "provinceNames",
        (0..PALETTE_SIZE).map(batch),
        banners(map, map.regions.len() as u32..map.area_count()),
    )
    .exported(Export { geojson: None, tiles: "province_names" })
}

fn banners(map: &Map, areas: impl Iterator<Item = u32>) -> Features<'_> {
    let text = |area| {
        let Region { colour, banner, .. } = map.area(area);
        Some(LayerText { area: Some(area), ..LayerText::new((*colour).into(), banner.clone()?) })
    };
    Features::Texts(areas.filter_map(text).collect())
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
