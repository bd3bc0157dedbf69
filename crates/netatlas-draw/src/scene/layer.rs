//! A layer: features of one kind, in batches that are painted alike.

use std::borrow::Cow;

pub use netatlas_model::map::Head;
use netatlas_model::{Banner, Map, Ring, geometry::Point};
use serde::Serialize;

use super::style::STYLE;

pub struct Layer<'a> {
    /// What the style's rules call it.
    pub name: &'static str,
    /// In the order in which they are painted.
    pub batches: Vec<Batch>,
    pub features: Features<'a>,
    /// Without one it is mere decoration, which data leave out.
    pub export: Option<Export>,
    /// What the ends of its lines are.
    pub joins: Joins,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Joins {
    Places,
    /// Its lines only point from one place towards the other.
    Towards,
    Areas,
}

/// The names of a layer in GeoJSON and in tiles.
#[derive(Clone, Copy)]
pub struct Export {
    pub geojson: Option<&'static str>,
    pub tiles: &'static str,
}

pub enum Features<'a> {
    Areas(Vec<Area<'a>>),
    Lines(Vec<Line>),
    Texts(Vec<LayerText>),
}

/// Features that look alike and show at the same zooms.
#[derive(Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Batch {
    /// They choose among the variants of a paint.
    pub tags: Vec<&'static str>,
    /// The path into the palette that `$` stands for.
    pub swatch: String,
    /// The scale from which it shows in full.
    pub reveal: f64,
    /// Whether it comes without fading in, as the label does that it belongs to.
    #[serde(rename = "isSudden")]
    pub is_sudden: bool,
    /// The scale by which it is gone again.
    pub until: Option<f64>,
    /// The share of its paint's width that its lines have.
    pub breadth: Option<f64>,
    /// 1 is the top.
    #[serde(skip)]
    pub level: u8,
    /// The place whose colour it takes when the user colours places by an attribute.
    pub place: Option<u32>,
    /// The frame of a compound map that it moves with.
    pub frame: Option<u32>,
}

pub struct Area<'a> {
    pub batch: u32,
    /// The index of its area, frame or port.
    pub id: u32,
    pub label: &'a str,
    pub colour: Option<u8>,
    /// Each is an outer ring, and then its holes.
    pub polygons: Vec<Cow<'a, [Ring]>>,
}

pub struct Line {
    pub batch: u32,
    /// The places or the areas that it joins.
    pub ends: [u32; 2],
    /// Without any, it runs straight between its places, and follows them as they move.
    pub points: Box<[Point]>,
    /// At its start, and at its end.
    pub arrows: [Head; 2],
    pub weight: Option<f64>,
    /// If it stands for only some of its link's.
    pub edges: Box<[u32]>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LayerText {
    pub batch: u32,
    pub banner: Banner,
    /// The one that it names.
    pub area: Option<u32>,
    /// The places that it stands between, and moves with.
    pub ends: Option<[u32; 2]>,
}

impl LayerText {
    pub fn new(batch: u32, banner: Banner) -> Self {
        Self { batch, banner, area: None, ends: None }
    }
}

impl<'a> Layer<'a> {
    pub fn new(name: &'static str, batches: impl IntoIterator<Item = Batch>, features: Features<'a>) -> Self {
        Self { name, batches: batches.into_iter().collect(), features, export: None, joins: Joins::Places }
    }

    pub fn exported(self, export: Export) -> Self {
        Self { export: Some(export), ..self }
    }

    pub fn joining(self, joins: Joins) -> Self {
        Self { joins, ..self }
    }

    pub fn areas(&self) -> &[Area<'a>] {
        if let Features::Areas(areas) = &self.features { areas } else { &[] }
    }

    pub fn lines(&self) -> &[Line] {
        if let Features::Lines(lines) = &self.features { lines } else { &[] }
    }

    pub fn texts(&self) -> &[LayerText] {
        if let Features::Texts(texts) = &self.features { texts } else { &[] }
    }

    pub fn is_empty(&self) -> bool {
        self.areas().is_empty() && self.lines().is_empty() && self.texts().is_empty()
    }

    pub(super) fn clear_geometry(&mut self) {
        match &mut self.features {
            Features::Areas(areas) => areas.clear(),
            Features::Lines(lines) => lines.clear(),
            Features::Texts(texts) => texts.retain(|_| self.export.is_none()),
        }
    }
}

impl Export {
    pub const REGIONS: Self = Self { geojson: Some("cluster"), tiles: "regions" };
    pub const ROADS: Self = Self { geojson: Some("edge"), tiles: "roads" };
}

impl Batch {
    /// On the top level, at all zooms.
    pub fn new(tags: impl IntoIterator<Item = &'static str>, swatch: impl Into<String>) -> Self {
        Self { tags: tags.into_iter().collect(), swatch: swatch.into(), level: 1, ..Self::default() }
    }

    /// It fades in before its `reveal`, and out before its `until`. It does not show where this is 0 or less.
    pub fn opacity_at(&self, scale: f64) -> f64 {
        let faded = |ratio: f64| libm::log2(ratio) / STYLE.fade_in;
        let come =
            if self.is_sudden { f64::from(scale >= self.reveal) } else { 1.0 - faded(self.reveal / scale) };
        come.min(self.until.map_or(1.0, |until| faded(until / scale))).min(1.0)
    }

    /// The scale at which one with this `reveal` begins to fade in.
    pub fn fading_from(reveal: f64) -> f64 {
        reveal / libm::exp2(STYLE.fade_in)
    }

    pub fn plain() -> Self {
        Self::new([], "")
    }
}

impl Area<'_> {
    /// One without holes and without a name. The ring need not be closed.
    pub fn within(batch: u32, id: u32, ring: &[Point]) -> Self {
        let ring = ring.iter().chain(ring.first()).map(Point::to_array).collect();
        Self { batch, id, label: "", colour: None, polygons: vec![vec![ring].into()] }
    }

    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        self.polygons.iter().flat_map(|polygon| polygon.iter())
    }
}

impl Line {
    /// Without heads.
    pub fn new(batch: u32, ends: [u32; 2], points: impl Into<Box<[Point]>>) -> Self {
        Self {
            batch,
            ends,
            points: points.into(),
            arrows: [Head::NONE; 2],
            weight: None,
            edges: Box::default(),
        }
    }

    /// Bit 0 is set for a head at its start and bit 1 for one at its end, and bits 2 and 3 if those are hollow. The next
    /// two groups of four bits are their shapes.
    pub fn arrow_bits(&self) -> u32 {
        let bits = |end: usize| {
            let Head { index: Some(shape), is_hollow } = self.arrows[end] else { return 0 };
            (1 | u32::from(is_hollow) << 2) << end | u32::from(shape) << (4 + 4 * end)
        };
        bits(0) | bits(1)
    }

    /// From its start to its end.
    pub fn course(&self, map: &Map) -> Cow<'_, [Point]> {
        if self.points.is_empty() {
            Vec::from(self.ends.map(|end| map.places[end as usize].position())).into()
        } else {
            Cow::Borrowed(&self.points)
        }
    }
}
