//! How the layers of a scene are painted: `assets/style.json`, which the viewer reads too.

use std::collections::BTreeMap;

use netatlas_model::{Layout, memo::Lazy};
use serde::Deserialize;
use serde_json::Value;

use super::palette::Colour;

pub static STYLE: Lazy<Style> = Lazy::new(|| {
    serde_json::from_str(include_str!("../../assets/style.json")).expect("the bundled style is valid")
});

#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Style {
    /// Raise it when the scene that an earlier release wrote into a map file no longer suits the viewer.
    pub revision: u32,
    /// How many doublings of scale a batch takes to fade in, ending at its `reveal`, and out, ending at its `until`.
    pub fade_in: f64,
    /// The share of an atlas's levels that have the rank `major` or `middle`. The others are `minor`.
    pub middle_share: f64,
    pub text: TextStyle,
    pub marker: MarkerStyle,
    pub badge: BadgeStyle,
    /// In pixels: from one outline of a plate to the next.
    pub outline_gap: f64,
    pub looks: Vec<Look>,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct TextStyle {
    /// How far the baseline lies below the middle of a line, in font sizes.
    pub baseline: f64,
    /// The pixels that a label's box has on each side of its text, for the halo.
    pub margin: f64,
}

/// The sign of a place's type, before its label or in the stead of its dot.
#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct MarkerStyle {
    /// This and `centre` are shares of the room that a label keeps for its marker.
    pub radius: f64,
    pub centre: f64,
    pub stroke: Colour,
    pub width: f64,
    /// SVG path data around the origin, with a radius of about 1.
    pub shapes: Vec<String>,
    pub no_shape: String,
}

/// The ring around a small sign on a plate's right side, in pixels.
#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct BadgeStyle {
    pub radius: f64,
    pub width: f64,
    pub fill: Colour,
}

/// How the maps of some layouts are drawn.
#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[expect(dead_code, reason = "some fields are for the viewer alone")]
pub struct Look {
    pub layouts: Vec<Layout>,
    pub afar: Afar,
    /// Whether all goes on growing beyond scale 1, where labels and lines otherwise keep their size on screen.
    #[serde(default)]
    pub grows: bool,
    /// A tiny map opens no larger than this.
    pub home_scale: f64,
    /// The pixels that stay free above and below the whole map, where its corners matter.
    pub headroom: f64,
    /// A flight to a place ends at least this close, where one can see what lies around it.
    pub visit_scale: f64,
    pub has_overview: bool,
    /// What the rules that draw `plates` and `labels` start from.
    #[cfg_attr(feature = "typescript", tsify(type = "Paint"))]
    pub places: Paints,
    /// From the bottom up: what the viewer keeps as images, and may stretch for a moment while zooming.
    pub terrain: Vec<Rule>,
    /// Over that: what keeps its size on screen, and is painted for every frame.
    pub lettering: Vec<Rule>,
}

/// What shows of a map from afar.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Afar {
    /// Its towns, and the other places as dots.
    Levels,
    /// Miniatures of everything, under the main labels at full size.
    Miniatures,
    /// All of it, shrunk alike.
    Whole,
}

/// One step of painting: what to draw, of which layer, at which scales and how.
#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Rule {
    /// Starts a layer of an SVG, which the rules after it join. With `{level}` there is one for each batch.
    #[serde(default)]
    pub name: Option<String>,
    pub draw: Symboliser,
    #[serde(default)]
    pub layer: Option<String>,
    #[serde(default)]
    pub from: Option<f64>,
    #[serde(default)]
    pub until: Option<f64>,
    /// Whether it is for the places or the texts that shrink with the map, rather than for those of full size.
    #[serde(default)]
    pub in_miniature: bool,
    /// Whether the small overview map has it too.
    #[serde(default)]
    #[expect(dead_code, reason = "it is for the viewer alone")]
    pub in_overview: bool,
    #[serde(default)]
    #[cfg_attr(feature = "typescript", tsify(type = "Paint"))]
    pub paint: Paints,
}

/// Each has a painter in the viewer, and those up to `Knots` have one for SVG.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Symboliser {
    Backdrop,
    Areas,
    Lines,
    Arrows,
    Text,
    Discs,
    Dots,
    Symbols,
    Plates,
    Labels,
    Callouts,
    Ties,
    Knots,
    Flows,
    MarkedLines,
    MarkedWires,
    Rings,
    Cells,
}

/// What a painter needs to know. It leaves out whatever has no colour or no size.
#[derive(Clone, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Paint {
    /// Of a place: it has neither a plate nor a label.
    pub is_hidden: bool,
    pub opacity: Option<f64>,
    pub fill: Option<Colour>,
    pub fill_opacity: Option<f64>,
    pub stroke: Option<Colour>,
    pub width: Option<Size>,
    /// In pixels, however small the `breadth` of a batch.
    pub least_width: f64,
    #[cfg_attr(feature = "typescript", tsify(type = "CanvasLineJoin"))]
    pub join: Option<String>,
    #[cfg_attr(feature = "typescript", tsify(type = "CanvasLineCap"))]
    pub cap: Option<String>,
    pub dashes: Vec<Size>,
    /// The viewer passes over the points of an outline that are fewer pixels apart than this.
    pub tolerance: f64,
    /// A band along the inside of an area's border. Half of its width lies outside, and does not show.
    pub ribbon: Option<Colour>,
    pub ribbon_width: Option<Size>,
    /// On a backdrop: layers of areas, each with the colour that it sheds around it.
    pub glows: Vec<(String, Colour)>,
    /// How far they glow: standard deviations, as shares of the map's longer side.
    pub blurs: Vec<f64>,
    /// Of an arrowhead: its length, half its width as a share of that, and how far it stops short.
    pub length: Option<Size>,
    pub spread: f64,
    pub gap: Option<Size>,
    /// The head stands halfway along a line that has only one, as on a one-way street.
    pub is_halfway: bool,
    /// Lines end under the plates of their places, so a head stands where its line meets the plate. A line that has the
    /// `length` and the `gap` of its heads stops within them.
    pub is_at_plates: bool,
    /// Within a hollow head.
    pub hollow: Option<Colour>,
    /// How many doublings of scale a text takes to fade out, ending at its `until`.
    pub fade_out: f64,
    pub is_flush_left: bool,
    pub ink: Option<Colour>,
    pub halo: Option<Colour>,
    pub halo_width: f64,
    pub is_spaced: bool,
    /// In pixels. Smaller text is left out, and its place has the tag `illegible`, as has a miniature under another text.
    pub least_font_size: f64,
    /// Of a plate, in pixels: its corners' radius, and how much wider than its box and its text it is on each side.
    pub corner: f64,
    pub outset: f64,
    pub padding: f64,
    /// A disc in the colour of the stroke takes the plate's place, with at least the `radius`.
    pub is_disc: bool,
    pub radius: Option<Size>,
    /// Around a dot, in the stead of the markers' usual stroke.
    pub casing: Option<Colour>,
    pub casing_width: Option<Size>,
    /// In pixels, however small the number that a disc shows.
    pub least_radius: f64,
    /// SVG path data for the sign in a plate's badge.
    pub badge: String,
    /// What differs for things with a tag. Their later tags win.
    #[cfg_attr(feature = "typescript", tsify(type = "Partial<Record<string, Paint>>"))]
    pub when: BTreeMap<String, Value>,
}

/// A [`Paint`] as it is written, with its variants for tags.
#[derive(Default, Deserialize)]
pub struct Paints(Value);

/// In pixels: fixed, or following the zoom.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Size {
    Fixed(f64),
    Zoomed(Zoomed),
}

/// `most` from some scale on, and below it shrinking with a power of the scale.
#[derive(Clone, Copy, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Zoomed {
    most: f64,
    /// By default scale 1.
    #[serde(default)]
    from: Option<f64>,
    /// Or the scale at which the map is so many pixels across.
    #[serde(default)]
    across: Option<f64>,
    /// By default a half.
    #[serde(default)]
    power: Option<f64>,
    #[serde(default)]
    least: f64,
    /// Added at any scale.
    #[serde(default)]
    plus: f64,
}

impl Style {
    pub fn look(&self, layout: Layout) -> &Look {
        self.looks.iter().find(|look| look.layouts.contains(&layout)).expect("each layout has a look")
    }
}

impl Rule {
    pub fn applies_at(&self, scale: f64) -> bool {
        (self.from.unwrap_or(0.0)..self.until.unwrap_or(f64::INFINITY)).contains(&scale)
    }
}

impl Paint {
    /// For a thing with these tags, each of the `paints` over the one before.
    pub fn of(paints: &[&Paints], tags: &[&str]) -> Self {
        fn overlay(merged: &mut serde_json::Map<String, Value>, paint: &Value, tags: &[&str]) {
            merged.extend(
                paint.as_object().into_iter().flatten().map(|(key, value)| (key.clone(), value.clone())),
            );
            tags.iter().filter_map(|tag| paint["when"].get(tag)).for_each(|more| overlay(merged, more, tags));
        }
        let mut merged = serde_json::Map::new();
        paints.iter().for_each(|Paints(paint)| overlay(&mut merged, paint, tags));
        serde_json::from_value(merged.into()).expect("the bundled style is valid")
    }
}

impl Size {
    /// On a map whose longer side is `extent`. Pictures stop at scale 1 where a look `grows`.
    pub fn at(self, scale: f64, extent: f64) -> f64 {
        match self {
            Self::Fixed(pixels) => pixels,
            Self::Zoomed(Zoomed { most, from, across, power, least, plus }) => {
                let full = across.map(|pixels| pixels / extent).or(from).unwrap_or(1.0);
                (most * libm::pow((scale / full).min(1.0), power.unwrap_or(0.5))).max(least) + plus
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The viewer would pass over a misspelt key without a word.
    #[test]
    fn every_variant_of_every_paint_has_only_known_keys() {
        fn check(paint: &Value) -> usize {
            let Paint { when, .. } = Paint::of(&[&Paints(paint.clone())], &[]);
            1 + when.values().map(check).sum::<usize>()
        }
        for look in &STYLE.looks {
            let rules = look.terrain.iter().chain(&look.lettering);
            let paints: Vec<_> = rules.map(|rule| &rule.paint).chain([&look.places]).collect();
            assert!(paints.iter().map(|Paints(paint)| check(paint)).sum::<usize>() > paints.len());
        }
    }
}
