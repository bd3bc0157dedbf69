//! What the viewer draws, as columns: a million nodes cross to the page without a million objects.

use js_sys::{Float32Array, Float64Array, Uint8Array, Uint32Array};
use netatlas::{Banner, Direction, LINE_HEIGHT, Layout, Map, Place, Region, Ring};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;

use crate::nesting::Nesting;

/// Units are pixels at scale 1, and y points down.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Scene {
    name: String,
    layout: Layout,
    /// `[x0, y0, x1, y1]` around everything drawn.
    frame: [f64; 4],
    /// For each level from the top, the scale from which its roads show.
    level_reveals: Vec<f64>,
    /// The distance between a label's lines, in font sizes.
    line_height: f64,
    /// The room on the left of each label for its marker, in font sizes.
    marker_room: f64,
    /// The extra room for each letter of a region's name, in font sizes.
    letter_spacing: f64,
    places: Places,
    roads: Roads,
    regions: Vec<SceneRegion>,
    /// Countries, and the islets of archipelagos.
    land: Rings,
    /// The waters around archipelagos.
    shallows: Rings,
    /// Only a compound map has one.
    nesting: Option<Nesting>,
}

impl Scene {
    pub fn of(map: &Map) -> Self {
        Self {
            name: map.name().to_owned(),
            layout: map.options().layout,
            frame: map.frame(),
            level_reveals: map.level_reveals().to_vec(),
            line_height: LINE_HEIGHT,
            marker_room: map.report().marker_room(),
            letter_spacing: Banner::LETTER_SPACING,
            places: Places::of(map),
            roads: Roads::of(map),
            regions: SceneRegion::all_of(map),
            land: Rings::of(if is_plain(map) { &[] } else { map.regions() }, land),
            shallows: Rings::of(map.regions(), shallows),
            nesting: Nesting::of(map),
        }
    }
}

#[derive(Serialize, Tsify)]
struct SceneRegion {
    label: String,
    /// An index into the palette.
    colour: u8,
    /// How many places it has.
    size: u32,
    /// `[x0, y0, x1, y1]`.
    bounds: [f64; 4],
    banner: Option<Banner>,
}

impl SceneRegion {
    fn all_of(map: &Map) -> Vec<Self> {
        let mut sizes = vec![0; map.regions().len()];
        map.places().iter().for_each(|place| sizes[place.region as usize] += 1);
        let [x0, y0, x1, y1] = map.frame();
        let grow =
            |[x0, y0, x1, y1]: [f64; 4], &[x, y]: &[f64; 2]| [x0.min(x), y0.min(y), x1.max(x), y1.max(y)];
        let describe = |(region, size): (&Region, u32)| Self {
            label: if is_plain(map) { String::new() } else { region.label.clone() },
            colour: region.colour,
            size,
            bounds: outline(region).into_iter().flatten().fold([x1, y1, x0, y0], grow),
            banner: region.banner.clone(),
        };
        map.regions().iter().zip(sizes).map(describe).collect()
    }
}

/// A row for each node, or copy of one.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Places {
    #[serde(with = "preserve")]
    x: Float64Array,
    #[serde(with = "preserve")]
    y: Float64Array,
    /// The label's box, in screen pixels.
    #[serde(with = "preserve")]
    width: Float32Array,
    #[serde(with = "preserve")]
    height: Float32Array,
    #[serde(with = "preserve")]
    font_size: Float32Array,
    #[serde(with = "preserve")]
    level: Uint8Array,
    /// 0 for a node's only place, 1 for a copy of an important node, and 2 for an unimportant one.
    #[serde(with = "preserve")]
    standing: Uint8Array,
    /// Copies share a number, and the numbers rise with the rows.
    #[serde(with = "preserve")]
    node: Uint32Array,
    #[serde(with = "preserve")]
    region: Uint32Array,
    /// 0 for a place that is drawn as a dot.
    #[serde(with = "preserve")]
    is_labelled: Uint8Array,
    /// The scale from which the label shows.
    #[serde(with = "preserve")]
    reveal: Float64Array,
    /// All labels as drawn, and the names of the dots, end to end.
    text: String,
    /// Where each label ends in `text`.
    #[serde(with = "preserve")]
    text_ends: Uint32Array,
}

impl Places {
    fn of(map: &Map) -> Self {
        let places = map.places();
        let standing = |(place, index): (&Place, u32)| {
            if place.is_unimportant { 2 } else { u8::from(map.copies(index).len() > 1) }
        };
        let mut nodes = 0;
        let node = |place: u32| {
            nodes += u32::from(map.copies(place).start == place);
            nodes - 1
        };
        Self {
            x: column(places, |place| place.x),
            y: column(places, |place| place.y),
            width: column(places, |place| place.width as f32),
            height: column(places, |place| place.height as f32),
            font_size: column(places, |place| place.font_size as f32),
            level: column(places, |place| place.level),
            standing: column(places.iter().zip(0..), standing),
            node: column(0..places.len() as u32, node),
            region: column(places, |place| place.region),
            is_labelled: column(places, |place| u8::from(place.is_labelled())),
            reveal: column(places, |place| place.reveal),
            text: places.iter().map(text).collect(),
            text_ends: ends(places, |place| text(place).encode_utf16().count()),
        }
    }
}

fn text(place: &Place) -> &str {
    if place.is_labelled() { place.text() } else { &place.label }
}

/// A row for each line drawn between two places.
#[derive(Serialize, Tsify)]
struct Roads {
    #[serde(with = "preserve")]
    source: Uint32Array,
    #[serde(with = "preserve")]
    target: Uint32Array,
    #[serde(with = "preserve")]
    level: Uint8Array,
    /// Bit 0 is set if an edge points at the source, and bit 1 if one points at the target.
    #[serde(with = "preserve")]
    arrows: Uint8Array,
}

impl Roads {
    fn of(map: &Map) -> Self {
        let links = map.links().iter().zip(0..);
        let roads: Vec<_> = links.filter_map(|(link, index)| Some((link, link.road?, index))).collect();
        let arrows = |index, source| match map.direction(index, source) {
            _ if !map.network().is_directed() => 0b00,
            Direction::In => 0b01,
            Direction::Out => 0b10,
            Direction::Both => 0b11,
        };
        Self {
            source: column(&roads, |(link, ..)| link.source),
            target: column(&roads, |(link, ..)| link.target),
            level: column(&roads, |(_, road, _)| road.level),
            arrows: column(&roads, |&(link, _, index)| arrows(index, link.source)),
        }
    }
}

/// A row for each closed outline, holes included: fill them by the even-odd rule.
#[derive(Serialize, Tsify)]
struct Rings {
    /// The x and y of all points, end to end.
    #[serde(with = "preserve")]
    coordinates: Float64Array,
    /// Where each ring ends in `coordinates`.
    #[serde(with = "preserve")]
    ends: Uint32Array,
    #[serde(with = "preserve")]
    region: Uint32Array,
}

impl Rings {
    fn of(regions: &[Region], pick: fn(&Region) -> Vec<&Ring>) -> Self {
        let rings: Vec<(u32, &Ring)> = (0..)
            .zip(regions)
            .flat_map(|(index, region)| pick(region).into_iter().map(move |ring| (index, ring)))
            .collect();
        Self {
            coordinates: column(rings.iter().flat_map(|(_, ring)| ring.as_flattened()), |&value| value),
            ends: ends(&rings, |(_, ring)| 2 * ring.len()),
            region: column(&rings, |&(region, _)| region),
        }
    }
}

/// The one region of a figure without clusters is only its canvas, and neither drawn nor named.
fn is_plain(map: &Map) -> bool {
    matches!(map.options().layout, Layout::Labelled | Layout::Split | Layout::Compound)
        && map.regions().len() == 1
}

fn land(region: &Region) -> Vec<&Ring> {
    if region.islets.is_empty() { outline(region) } else { region.islets.iter().collect() }
}

fn shallows(region: &Region) -> Vec<&Ring> {
    if region.islets.is_empty() { Vec::new() } else { outline(region) }
}

fn outline(region: &Region) -> Vec<&Ring> {
    region.polygons.iter().flatten().collect()
}

/// Copies out of wasm memory, so that the array can be transferred to the page.
pub fn column<Row, Cell, Array>(rows: impl IntoIterator<Item = Row>, cell: impl FnMut(Row) -> Cell) -> Array
where
    Array: for<'a> From<&'a [Cell]>,
{
    Array::from(&rows.into_iter().map(cell).collect::<Vec<_>>())
}

/// The running total of the rows' lengths.
pub fn ends<Row>(rows: &[Row], length: impl Fn(&Row) -> usize) -> Uint32Array {
    let mut end = 0;
    column(rows, |row| {
        end += length(row) as u32;
        end
    })
}
