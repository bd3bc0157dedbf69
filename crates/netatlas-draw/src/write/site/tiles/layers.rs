//! What a tile says of its contents.

use netatlas_model::Banner;
use serde_json::{Value, json};

use super::{
    clip,
    contents::{Contents, Cut},
    grid::Tile,
    mvt::{Geometry, Layer, Property, Schema},
    protobuf::Message,
};
use crate::{
    scene::{Features, Joins},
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
const TEXTS: Schema<8> = [
    ("text", TEXT),
    ("x", NUMBER),
    ("y", NUMBER),
    ("width", NUMBER),
    ("height", NUMBER),
    ("font_size", NUMBER),
    ("reveal", NUMBER),
    ("until", NUMBER),
];
const PLACES: Schema<13> = [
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
];

/// The `vector_layers` of TileJSON.
pub fn described(all: &Contents, last_zoom: u8) -> Value {
    let layers = all.layers.iter().map(|cut| match cut.layer.features {
        Features::Areas(_) => (cut.name, &AREAS[..]),
        Features::Lines(_) => (cut.name, &LINES[..]),
        Features::Texts(_) => (cut.name, &TEXTS[..]),
    });
    let describe = |(name, fields): (&str, &[(&str, &str)])| json!({ "id": name, "fields": Value::from_iter(fields.iter().copied()), "minzoom": 0, "maxzoom": last_zoom });
    layers.chain([("places", &PLACES[..])]).map(describe).collect()
}

/// Those levels that show before the next zoom takes over. It is empty if nothing does.
pub fn encode(source: Source, tile: Tile, contents: &Contents) -> Vec<u8> {
    let deepest =
        if tile.is_last() { u8::MAX } else { tile.levels_due(source.map).clamp(1, u8::MAX.into()) as u8 };
    let mut encoder = Encoder { source, tile, deepest, out: Message::default() };
    for cut in &contents.layers {
        encoder.areas(cut);
        encoder.lines(cut);
        encoder.texts(cut);
    }
    encoder.places(contents);
    encoder.out.0
}

struct Encoder<'a> {
    source: Source<'a>,
    tile: Tile,
    /// The last level that is due.
    deepest: u8,
    out: Message,
}

impl Encoder<'_> {
    fn shows(&self, cut: &Cut, batch: u32) -> bool {
        let batch = &cut.layer.batches[batch as usize];
        self.tile.shows(batch.reveal, batch.until)
    }

    fn texts(&mut self, cut: &Cut) {
        let mut layer = Layer::new(&TEXTS);
        for text in
            cut.texts.iter().filter(|text| self.tile.shows(text.banner.reveal, Some(text.banner.until)))
        {
            let banner @ &Banner { x, y, width, height, font_size, reveal, until, .. } = &text.banner;
            let [x, y, width, height, font_size, reveal, until] =
                [x, y, width, height, font_size, reveal, until].map(Property::double);
            let properties = [Property::Text(&banner.text), x, y, width, height, font_size, reveal, until];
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
            if level > self.deepest || !self.shows(cut, line.batch) {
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
                let is_absent = place.level > self.deepest || !self.tile.contains(place.position());
                [place.x, place.y].map(|at| is_absent.then(|| Property::double(at)))
            });
            let [source, target] = line
                .ends
                .map(|end| if cut.layer.joins == Joins::Areas { end } else { numbering.number(end) });
            let arrows = u32::from(line.arrow_bits());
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
        for &index in
            contents.places.iter().filter(|&&place| map.places[place as usize].level <= self.deepest)
        {
            let (place, class) = (&map.places[index as usize], self.source.class_of(index));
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
            ];
            layer.add(
                numbering.number(index),
                &Geometry::Point(self.tile.snap(place.position())),
                properties,
            );
        }
        layer.finish("places", self.tile.extent(), &mut self.out);
    }
}
