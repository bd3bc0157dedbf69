//! What a tile says of its contents.

use serde_json::{Value, json};

use super::{
    clip,
    contents::{Area, Contents},
    grid::Tile,
    mvt::{Geometry, Layer, Property, Schema},
    protobuf::Message,
    simplify::simplified,
};
use crate::{
    geometry::{Point, signed_area},
    write::site::Source,
};

const TEXT: &str = "String";
const NUMBER: &str = "Number";

const SHALLOWS: Schema<2> = Schema { name: "shallows", ..REGIONS };
const REGIONS: Schema<2> = Schema { name: "regions", fields: [("label", TEXT), ("colour", NUMBER)] };
const ROADS: Schema<7> = Schema {
    name: "roads",
    fields: [
        ("level", NUMBER),
        ("source", NUMBER),
        ("target", NUMBER),
        ("source_x", NUMBER),
        ("source_y", NUMBER),
        ("target_x", NUMBER),
        ("target_y", NUMBER),
    ],
};
const PLACES: Schema<13> = Schema {
    name: "places",
    fields: [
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
    ],
};

/// How far an outline may stray, in steps of the tile's grid.
const TOLERANCE: f64 = 2.0;

/// The `vector_layers` of TileJSON.
pub fn described(last_zoom: u8) -> Value {
    let describe = |name: &str, fields: &[(&str, &str)]| json!({ "id": name, "fields": Value::from_iter(fields.iter().copied()), "minzoom": 0, "maxzoom": last_zoom });
    json!([
        describe(SHALLOWS.name, &SHALLOWS.fields),
        describe(REGIONS.name, &REGIONS.fields),
        describe(ROADS.name, &ROADS.fields),
        describe(PLACES.name, &PLACES.fields),
    ])
}

/// Those levels that show before the next zoom takes over. It is empty if nothing does.
pub fn encode(source: Source, tile: Tile, contents: &Contents) -> Vec<u8> {
    let deepest =
        if tile.is_last() { u8::MAX } else { tile.levels_due(source.map).clamp(1, u8::MAX.into()) as u8 };
    let mut encoder = Encoder { source, tile, deepest, out: Message::default() };
    encoder.areas(&SHALLOWS, &contents.shallows);
    encoder.areas(&REGIONS, &contents.land);
    encoder.roads(contents);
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
    fn areas(&mut self, schema: &Schema<2>, areas: &[Area]) {
        let mut layer = Layer::new(schema);
        for area in areas {
            let polygons = area.polygons.iter().filter_map(|rings| {
                let holes = rings[1..].iter().filter_map(|ring| self.outline(ring, -1.0));
                Some([self.outline(&rings[0], 1.0)?].into_iter().chain(holes))
            });
            let rings: Vec<_> = polygons.flatten().collect();
            if !rings.is_empty() {
                let properties = [Property::Text(area.label), Property::Whole(area.colour.into())];
                layer.add(area.id, &Geometry::Polygons(&rings), properties.map(Some));
            }
        }
        layer.finish(self.tile.extent(), &mut self.out);
    }

    /// If it is large enough to be seen, and rounding has left its area the given sign.
    fn outline(&self, ring: &[Point], sign: f64) -> Option<Vec<Point>> {
        let mut ring =
            simplified(&Vec::from_iter(ring.iter().map(|&point| self.tile.snap(point))), TOLERANCE);
        ring.dedup();
        (signed_area(&ring) * sign > 4.0 * TOLERANCE * TOLERANCE).then_some(ring)
    }

    fn roads(&mut self, contents: &Contents) {
        let Source { map, numbering, .. } = self.source;
        let mut layer = Layer::new(&ROADS);
        for way in contents.roads.iter().filter(|way| way.level <= self.deepest) {
            let line =
                clip::line(way.line, self.tile.buffered()).map(|ends| ends.map(|end| self.tile.snap(end)));
            let Some(line) = line.filter(|[from, to]| from != to) else { continue };
            // The viewer draws a road whole, so it must know of an end that is not among the tile's places.
            let [[source_x, source_y], [target_x, target_y]] = way.places.map(|end| {
                let place = &map.places[end as usize];
                let is_absent = place.level > self.deepest || !self.tile.contains(place.position());
                [place.x, place.y].map(|at| is_absent.then(|| Property::double(at)))
            });
            let [source, target] = way.places.map(|end| Some(Property::Whole(numbering.number(end))));
            let level = Some(Property::Whole(way.level.into()));
            layer.add(
                way.id,
                &Geometry::Line(line),
                [level, source, target, source_x, source_y, target_x, target_y],
            );
        }
        layer.finish(self.tile.extent(), &mut self.out);
    }

    fn places(&mut self, contents: &Contents) {
        let Source { map, numbering, types } = self.source;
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
        layer.finish(self.tile.extent(), &mut self.out);
    }
}
