//! What a tile says of its contents.

use netatlas_model::{Banner, Layout, Place};
use serde_json::{Value, json};

use super::{
    clip,
    contents::{Contents, Cut},
    grid::Tile,
    mvt::{Geometry, Layer, Property, Schema},
    protobuf::Message,
};
use crate::{
    scene::{Batch, Features, Joins},
    write::site::Source,
};

const TEXT: &str = "String";
const NUMBER: &str = "Number";

const AREAS: Schema<3> = [("label", TEXT), ("colour", NUMBER), ("batch", NUMBER)];
const LINES: Schema<9> = [
    ("batch", NUMBER),
    ("arrows", NUMBER),
    ("level", NUMBER),
    ("source", NUMBER),
    ("target", NUMBER),
    ("source_x", NUMBER),
    ("source_y", NUMBER),
    ("target_x", NUMBER),
    ("target_y", NUMBER),
];
const TEXTS: Schema<9> = [
    ("text", TEXT),
    ("x", NUMBER),
    ("y", NUMBER),
    ("width", NUMBER),
    ("height", NUMBER),
    ("font_size", NUMBER),
    ("reveal", NUMBER),
    ("until", NUMBER),
    ("batch", NUMBER),
];
const PLACES: Schema<20> = [
    ("id", TEXT),
    ("label", TEXT),
    ("text", TEXT),
    ("region", TEXT),
    ("type", TEXT),
    ("class", NUMBER),
    ("level", NUMBER),
    ("reveal", NUMBER),
    ("x", NUMBER),
    ("y", NUMBER),
    ("width", NUMBER),
    ("height", NUMBER),
    ("font_size", NUMBER),
    ("grade", NUMBER),
    ("town_text", TEXT),
    ("town_dx", NUMBER),
    ("town_dy", NUMBER),
    ("town_width", NUMBER),
    ("town_height", NUMBER),
    ("town_font_size", NUMBER),
];
const DOTS: Schema<2> = [("class", NUMBER), ("level", NUMBER)];

/// On a map of more places, a tile has a sample of about so many dots.
const MOST_PLACES: usize = 10_000;
const DOTS_ON_A_TILE: f64 = 900.0;
/// Further out, the map is too small for dots.
const FIRST_ZOOM_WITH_DOTS: u8 = 3;

/// The `vector_layers` of TileJSON.
pub fn described(all: &Contents, last_zoom: u8) -> Value {
    let layers = all.layers.iter().map(|cut| match cut.layer.features {
        Features::Areas(_) => (cut.name, &AREAS[..]),
        Features::Lines(_) => (cut.name, &LINES[..]),
        Features::Texts(_) => (cut.name, &TEXTS[..]),
    });
    let describe = |(name, fields): (&str, &[(&str, &str)])| json!({ "id": name, "fields": Value::from_iter(fields.iter().copied()), "minzoom": 0, "maxzoom": last_zoom });
    layers.chain([("places", &PLACES[..]), ("dots", &DOTS[..])]).map(describe).collect()
}

/// All that shows before the next zoom takes over. It is empty if nothing does.
pub fn encode(source: Source, tile: Tile, contents: &Contents) -> Vec<u8> {
    let mut encoder = Encoder { source, tile, out: Message::default() };
    for cut in &contents.layers {
        encoder.areas(cut);
        encoder.lines(cut);
        encoder.texts(cut);
    }
    encoder.places(contents);
    encoder.dots(contents);
    encoder.out.0
}

struct Encoder<'a> {
    source: Source<'a>,
    tile: Tile,
    out: Message,
}

impl Encoder<'_> {
    fn shows(&self, cut: &Cut, batch: u32) -> bool {
        let batch = &cut.layer.batches[batch as usize];
        let first = if batch.is_sudden { batch.reveal } else { Batch::fading_from(batch.reveal) };
        self.tile.shows(first, batch.until)
    }

    /// Only an atlas leaves out the places that are not yet labelled.
    fn lists(&self, place: &Place) -> bool {
        self.source.map.options.layout != Layout::Atlas || self.tile.shows(place.reveal, None)
    }

    fn texts(&mut self, cut: &Cut) {
        let mut layer = Layer::new(&TEXTS);
        for text in
            cut.texts.iter().filter(|text| self.tile.shows(text.banner.reveal, Some(text.banner.until)))
        {
            let banner @ &Banner { x, y, width, height, font_size, reveal, until, .. } = &text.banner;
            let [x, y, width, height, font_size, reveal, until] =
                [x, y, width, height, font_size, reveal, until].map(Property::double);
            let batch = Property::Whole(text.batch);
            let properties =
                [Property::Text(&banner.text), x, y, width, height, font_size, reveal, until, batch];
            layer.add(
                text.area.unwrap_or(0),
                &Geometry::Point(self.tile.snap(banner.position())),
                properties.map(Some),
            );
        }
        layer.finish(cut.name, self.tile.extent(), &mut self.out);
    }

    fn areas(&mut self, cut: &Cut) {
        let mut layer = Layer::new(&AREAS);
        for (area, polygons) in cut.areas.iter().filter(|(area, _)| self.shows(cut, area.batch)) {
            let rings = clip::on_grid(polygons, |point| self.tile.snap(point));
            if !rings.is_empty() {
                let colour = Property::Whole(area.colour.unwrap_or(0).into());
                let properties = [Property::Text(area.label), colour, Property::Whole(area.batch)];
                layer.add(area.id, &Geometry::Polygons(&rings), properties.map(Some));
            }
        }
        layer.finish(cut.name, self.tile.extent(), &mut self.out);
    }

    fn lines(&mut self, cut: &Cut) {
        let Source { map, numbering, .. } = self.source;
        let mut layer = Layer::new(&LINES);
        for &id in &cut.lines {
            let line = &cut.layer.lines()[id as usize];
            let level = cut.layer.batches[line.batch as usize].level;
            if !self.shows(cut, line.batch) {
                continue;
            }
            let parts = clip::line(&line.course(map), self.tile.buffered(), |point| self.tile.snap(point));
            if parts.is_empty() {
                continue;
            }
            // The viewer draws a road whole, so it must know of an end that is not among the tile's places.
            let [[source_x, source_y], [target_x, target_y]] = line.ends.map(|end| {
                if cut.layer.joins != Joins::Places {
                    return [None, None];
                }
                let place = &map.places[end as usize];
                let is_absent = !self.lists(place) || !self.tile.contains(place.position());
                [place.x, place.y].map(|at| is_absent.then(|| Property::double(at)))
            });
            let [source, target] = line
                .ends
                .map(|end| if cut.layer.joins == Joins::Areas { end } else { numbering.number(end) });
            let arrows = line.arrow_bits();
            let arrows = (arrows > 0).then_some(Property::Whole(arrows));
            let [batch, level, source, target] =
                [line.batch, level.into(), source, target].map(|number| Some(Property::Whole(number)));
            let properties = [batch, arrows, level, source, target, source_x, source_y, target_x, target_y];
            layer.add(id, &Geometry::Lines(&parts), properties);
        }
        layer.finish(cut.name, self.tile.extent(), &mut self.out);
    }

    fn places(&mut self, contents: &Contents) {
        let Source { map, numbering, scene } = self.source;
        let types = scene.types.as_ref();
        let mut layer = Layer::new(&PLACES);
        for &index in contents.places.iter().filter(|&&place| self.lists(&map.places[place as usize])) {
            let (place, class) = (&map.places[index as usize], self.source.class_of(index));
            let town = place.placement.as_deref();
            let properties = [
                Some(Property::Text(map.id(index))),
                Some(Property::Text(&place.label)),
                (place.text() != place.label).then(|| Property::Text(place.text())),
                map.regions.get(place.region as usize).map(|region| Property::Text(&region.label)),
                types.zip(class).map(|(types, class)| Property::Text(&types.names[usize::from(class)])),
                class.map(|class| Property::Whole(class.into())),
                Some(Property::Whole(place.level.into())),
                Some(Property::double(place.reveal)),
                Some(Property::double(place.x)),
                Some(Property::double(place.y)),
                Some(Property::float(place.width)),
                Some(Property::float(place.height)),
                Some(Property::float(place.font_size)),
                town.map(|town| Property::Whole(town.grade.into())),
                town.filter(|town| town.text != place.text()).map(|town| Property::Text(&town.text)),
                town.map(|town| Property::float(town.dx)),
                town.map(|town| Property::float(town.dy)),
                town.map(|town| Property::float(town.width)),
                town.map(|town| Property::float(town.height)),
                town.map(|town| Property::float(town.font_size)),
            ];
            layer.add(
                numbering.number(index),
                &Geometry::Point(self.tile.snap(place.position())),
                properties,
            );
        }
        layer.finish("places", self.tile.extent(), &mut self.out);
    }

    /// The places that are not yet labelled.
    fn dots(&mut self, contents: &Contents) {
        let Source { map, numbering, .. } = self.source;
        let on_a_tile = map.places.len() as f64 * self.tile.buffered().area() / map.bounds().area();
        let share = if map.places.len() > MOST_PLACES { DOTS_ON_A_TILE / on_a_tile } else { 1.0 };
        let mut layer = Layer::new(&DOTS);
        for &index in contents.places.iter().filter(|_| self.tile.zoom >= FIRST_ZOOM_WITH_DOTS) {
            let place = &map.places[index as usize];
            if place.lot() < share && !self.lists(place) {
                let properties = [self.source.class_of(index), Some(place.level)];
                let properties = properties.map(|number| number.map(|number| Property::Whole(number.into())));
                layer.add(
                    numbering.number(index),
                    &Geometry::Point(self.tile.snap(place.position())),
                    properties,
                );
            }
        }
        layer.finish("dots", self.tile.extent(), &mut self.out);
    }
}
