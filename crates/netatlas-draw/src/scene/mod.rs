//! What is drawn of a map, and at which zoom: named layers of areas, lines and texts, and the places over them.
//!
//! The viewer, the pictures, GeoJSON and the tiles all loop over these layers. The [`STYLE`] says how each is painted.

mod about;
mod changes;
mod classes;
mod columns;
mod corridors;
mod dots;
pub mod emphasis;
mod ferries;
mod frames;
mod lanes;
mod layer;
mod link_colours;
mod links;
mod own_colours;
pub mod palette;
mod places;
mod promotion;
mod regions;
mod roads;
mod scales;
mod sizes;
mod strokes;
pub mod style;
mod widths;

use netatlas_model::{
    Banner, LINE_HEIGHT, Layout, Map, Nesting, Route, parallel, query, request::presentation::given,
};
use serde::Serialize;

use self::{
    link_colours::LinkColours,
    regions::RegionSummary,
    style::{Afar, STYLE},
};

pub use self::{
    about::{About, conditions},
    classes::{Classes, classes},
    columns::{Column, Float32Array, Uint8Array, Uint32Array, ends},
    layer::{Area, Batch, Export, Features, Head, Joins, Layer, LayerText, Line},
    places::Places,
    sizes::Sizes,
    widths::Widths,
};

/// Units are pixels at scale 1, and y points down.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Scene<'a> {
    name: &'a str,
    layout: Layout,
    /// `[x0, y0, x1, y1]` around everything drawn.
    frame: [f64; 4],
    /// For each level from the top, the scale from which its labels may show.
    level_reveals: &'a [f64],
    /// The distance between a label's lines, in font sizes.
    line_height: f64,
    /// The room on the left of each label for its marker, in font sizes.
    pub(crate) marker_room: f64,
    /// The extra room for each letter of a region's name, in font sizes.
    letter_spacing: f64,
    #[cfg_attr(feature = "typescript", tsify(type = "Places"))]
    pub(crate) places: Places<'a>,
    /// The classes of the places' types, which give their markers.
    pub(crate) types: Option<Classes>,
    pub(crate) colours: Option<Classes>,
    pub(crate) sizes: Option<Sizes>,
    pub(crate) widths: Option<Widths>,
    /// It is only a key, and counts edges.
    pub(crate) link_colours: Option<Classes>,
    /// It has a class for each region, rather than for each place.
    pub(crate) shades: Option<Classes>,
    /// For each place: 1 if it is filtered out, 2 if it is lit, 4 if it is dimmed because others are, and else 8 if it
    /// is one of few matches, or has changed.
    pub(crate) states: Option<Uint8Array>,
    /// How many links the set has within it, or the filters on edges match, and how many of those are drawn as such.
    pub(crate) chosen_links: [usize; 2],
    /// Sentences on the signs whose meaning nobody could guess.
    pub(crate) signs: Vec<&'static str>,
    regions: Vec<RegionSummary<'a>>,
    #[cfg_attr(feature = "typescript", tsify(type = "Layer[]"))]
    pub(crate) layers: Vec<Layer<'a>>,
    /// How many links there are between different places, and how many of those are roads, lanes and stubs.
    pub(crate) link_counts: [usize; 4],
    /// Only a compound map has one.
    nesting: Option<&'a Nesting>,
}

/// All that the page needs to show a map, before its user asks anything.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Snapshot<'a> {
    /// What to draw.
    pub scene: Scene<'a>,
    /// What to say of it.
    pub about: About<'a>,
}

impl<'a> Scene<'a> {
    /// The scene of a map. It takes time in proportion to the map's size.
    pub fn of(map: &'a Map) -> Self {
        Self::with_route(map, None)
    }

    /// A page draws its routes by itself, and a picture has them in its scene.
    pub(crate) fn with_route(map: &'a Map, route: Option<&Route>) -> Self {
        let mut scene = Self::without_roads(map);
        scene.types.iter_mut().chain(&mut scene.colours).for_each(|classes| classes.recount(map));
        let changed = changes::states(map);
        let shows_changes = changed.is_some();
        let states = emphasis::states(map, route).or(changed);
        let emphasise = |layer: &mut Layer| {
            if map.presentation.has_set() || shows_changes {
                emphasis::dim(layer);
            }
            if let Some(states) = states.as_ref().filter(|_| map.presentation.has_filters()) {
                emphasis::fade(layer, map, states);
            }
        };
        scene.layers.iter_mut().for_each(emphasise);
        let (links, count) = emphasis::chosen_links(map);
        scene.chosen_links = [count, links.lines().len()];
        scene.layers.extend((!links.is_empty()).then_some(links));
        scene.layers.extend(route.map(|route| emphasis::route_layer(map, route)));
        if STYLE.look(map.options.layout).afar != Afar::Whole && (states.is_some() || scene.sizes.is_some()) {
            let stops = Vec::from_iter(emphasis::stops(route));
            promotion::promote(
                map,
                &mut scene.places,
                &mut scene.layers,
                &stops,
                states.as_deref(),
                scene.sizes.as_ref(),
            );
        }
        scene.add_roads(map, states.as_deref(), emphasise);
        if let Some(colours) =
            given(&map.presentation.colour_links_by).and_then(|name| LinkColours::of(map, name))
        {
            scene
                .layers
                .iter_mut()
                .filter(|layer| layer.name != "route")
                .for_each(|layer| colours.paint(layer));
            scene.link_colours = Some(colours.into_key());
        }
        if let Some(changes) = map.changes().filter(|_| shows_changes) {
            let (layers, signs) = changes::layers(map, changes);
            scene.layers.extend(layers);
            scene.signs.extend(signs);
        }
        Self { states: states.map(Column), ..scene }
    }

    /// With the style alone, and every label at the map's own scale.
    pub(crate) fn unfiltered(map: &'a Map) -> Self {
        let mut scene = Self::without_roads(map);
        scene.add_roads(map, None, |_| {});
        scene
    }

    /// The roads and the ferries of an atlas follow its labels, so those must be settled.
    fn add_roads(&mut self, map: &Map, states: Option<&[u8]>, emphasise: impl Fn(&mut Layer)) {
        let Some(corridors) = self.layer("corridors") else { return };
        let is_hidden =
            |place: u32| states.is_some_and(|states| states[place as usize] == emphasis::FILTERED);
        let reveal = |place| if is_hidden(place) { f64::INFINITY } else { self.places.label_reveal(place) };
        let (roads, ferries) =
            parallel::join(|| roads::layer(map, &reveal), || ferries::layer(map, corridors, &reveal));
        self.link_counts[1] = roads.lines().len();
        for mut layer in [ferries, roads] {
            emphasise(&mut layer);
            self.layers.push(layer);
        }
    }

    fn without_roads(map: &'a Map) -> Self {
        let presentation = &map.presentation;
        let types = map.report.roles.kind.as_deref().and_then(|attribute| classes(map, attribute));
        let places = Places::of(map, types.as_ref());
        let widths = Widths::of(map);
        let mut layers: Vec<Layer> = match (map.options.layout, &map.nesting) {
            (_, Some(nesting)) => frames::layers(map, nesting, &places, widths.as_ref()),
            (Layout::Atlas, _) => {
                let ([lanes, stubs], corridors) =
                    parallel::join(|| lanes::layers(map), || corridors::layer(map));
                let land = [regions::shallows(map), regions::land(map), regions::provinces(map)];
                let names = [regions::names(map), regions::province_names(map)];
                land.into_iter().chain([corridors, stubs, lanes]).chain(names).collect()
            }
            (layout, _) => {
                let [land, more] = match layout {
                    Layout::Districts => [regions::land(map), regions::names(map)],
                    _ => [regions::hulls(map), places::numbers(map, &places)],
                };
                let edges = links::edges(map, widths.as_ref());
                let dividers = places::dividers(map, vec![Batch::plain()]);
                vec![
                    regions::page(map),
                    land,
                    edges,
                    links::edge_labels(map),
                    regions::nameplates(map),
                    more,
                    dividers,
                ]
            }
        };
        let shades = given(&presentation.shade_by).and_then(|attribute| classes::shades(map, attribute));
        if let Some(shades) = &shades {
            layers.iter_mut().for_each(|layer| emphasis::shade(layer, shades));
        }
        let count =
            |name| layers.iter().find(|layer| layer.name == name).map_or(0, |layer| layer.lines().len());
        let links = map.links.iter().filter(|link| link.source != link.target).count();
        Self {
            link_counts: [links, 0, count("lanes"), count("stubs") / 2],
            name: map.name(),
            layout: map.options.layout,
            frame: map.frame,
            level_reveals: &map.level_reveals,
            line_height: LINE_HEIGHT,
            marker_room: map.report.marker_room(),
            letter_spacing: Banner::LETTER_SPACING,
            places,
            types,
            colours: match presentation.colour_by {
                None => own_colours::own_colours(map),
                Some(_) => given(&presentation.colour_by).and_then(|attribute| classes(map, attribute)),
            },
            sizes: given(&presentation.size_by).and_then(|attribute| Sizes::of(map, attribute)),
            widths,
            shades,
            link_colours: None,
            states: None,
            chosen_links: [0; 2],
            signs: signs(map, &layers),
            regions: regions::summaries(map),
            layers,
            nesting: map.nesting.as_ref(),
        }
    }

    /// Without the places, areas and lines, which a site has in its tiles.
    pub(crate) fn without_geometry(mut self) -> Self {
        self.places.clear();
        self.types.iter_mut().chain(&mut self.colours).for_each(|classes| classes.of_place.0.clear());
        self.sizes.iter_mut().for_each(|sizes| sizes.of_place.0.clear());
        self.layers.iter_mut().for_each(Layer::clear_geometry);
        self
    }

    pub(crate) fn state_of(&self, place: u32) -> u8 {
        self.states.as_ref().map_or(0, |states| states.0[place as usize])
    }

    pub(crate) fn layer(&self, name: &str) -> Option<&Layer<'a>> {
        self.layers.iter().find(|layer| layer.name == name)
    }
}

impl<'a> Snapshot<'a> {
    /// Of a map that has no history of edits.
    pub fn of(map: &'a Map) -> Self {
        Self { scene: Scene::of(map), about: About::of(map) }
    }
}

fn signs(map: &Map, layers: &[Layer]) -> Vec<&'static str> {
    let edges = layers.iter().find(|layer| layer.name == "edges");
    let has_reactions = edges.is_some() && query::has_reactions(map);
    let all = [
        (
            has_reactions,
            "Substrates meet on one side of a reaction, and arrows lead to its products from the other.",
        ),
        (
            has_reactions
                && edges.is_some_and(|edges| {
                    edges.lines().iter().any(|line| line.arrows.contains(&Head::HOLLOW))
                }),
            "A hollow arrowhead is the way back through a reversible reaction.",
        ),
        (
            edges.is_some_and(|edges| edges.batches.iter().any(|batch| batch.tags.contains(&"idle"))),
            "A faint line has the value 0, or none.",
        ),
        (
            map.places.iter().any(|place| place.is_guest),
            "A node with a dashed outline has no district in the file, and is put with its neighbours.",
        ),
    ];
    all.into_iter().filter_map(|(applies, sentence)| applies.then_some(sentence)).collect()
}

/// The batch of each level of an atlas, from the top, which always shows. Its tag is its rank.
fn level_batches(map: &Map) -> Vec<Batch> {
    let last_middle = (map.level_reveals.len() as f64 * STYLE.middle_share).ceil();
    let batch = |(level, &reveal): (u8, &f64)| {
        let (rank, reveal) = match level {
            1 => ("major", 0.0),
            _ if f64::from(level) <= last_middle => ("middle", reveal),
            _ => ("minor", reveal),
        };
        Batch { reveal, level, ..Batch::new([rank], format!("roads.{rank}")) }
    };
    (1..=u8::MAX).zip(&map.level_reveals).map(batch).collect()
}
