//! A layer of a Mapbox Vector Tile, version 2.1.
//!
//! The crate `mvt` would bring prost and over a dozen other crates into every build, to replace two short files.

use netatlas_model::geometry::Point;
use rustc_hash::FxHashMap;

use super::protobuf::Message;

/// Fractions are held as their bits, which can be hashed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Property<'a> {
    Text(&'a str),
    Whole(u32),
    Float(u32),
    Double(u64),
}

impl Property<'_> {
    pub fn float(value: f64) -> Self {
        Self::Float((value as f32).to_bits())
    }

    pub fn double(value: f64) -> Self {
        Self::Double(value.to_bits())
    }
}

/// In whole steps of the tile's grid, with no point twice in a row.
pub enum Geometry<'a> {
    Point(Point),
    Lines(&'a [Vec<Point>]),
    /// Open rings: each with a positive area, followed by its holes with negative ones.
    Polygons(&'a [Vec<Point>]),
}

const MOVE_TO: u64 = 1;
const LINE_TO: u64 = 2;
const CLOSE_PATH: u64 = 7;

/// The names and the kinds of a layer's properties.
pub type Schema<const FIELDS: usize> = [(&'static str, &'static str); FIELDS];

pub struct Layer<'a, const FIELDS: usize> {
    schema: &'a Schema<FIELDS>,
    features: Message,
    values: Message,
    value_numbers: FxHashMap<Property<'a>, u64>,
}

impl<'a, const FIELDS: usize> Layer<'a, FIELDS> {
    pub fn new(schema: &'a Schema<FIELDS>) -> Self {
        Self {
            schema,
            features: Message::default(),
            values: Message::default(),
            value_numbers: FxHashMap::default(),
        }
    }

    /// The properties are in the schema's order.
    pub fn add(&mut self, id: u32, geometry: &Geometry, properties: [Option<Property<'a>>; FIELDS]) {
        let mut tags = Message::default();
        for (key, value) in (0..).zip(properties).filter_map(|(key, value)| Some((key, value?))) {
            tags.varint(key);
            tags.varint(self.number_of(value));
        }
        let (kind, commands) = commands(geometry);
        let mut feature = Message::default();
        feature.number(1, id.into());
        feature.bytes(2, &tags.0);
        feature.number(3, kind);
        feature.bytes(4, &commands.0);
        self.features.bytes(2, &feature.0);
    }

    /// An empty layer is left out.
    pub fn finish(self, name: &str, extent: u32, tile: &mut Message) {
        if self.features.0.is_empty() {
            return;
        }
        let mut layer = Message::default();
        layer.number(15, 2);
        layer.bytes(1, name.as_bytes());
        layer.0.extend(self.features.0);
        self.schema.iter().for_each(|(key, _)| layer.bytes(3, key.as_bytes()));
        layer.0.extend(self.values.0);
        layer.number(5, extent.into());
        tile.bytes(3, &layer.0);
    }

    fn number_of(&mut self, property: Property<'a>) -> u64 {
        let next = self.value_numbers.len() as u64;
        *self.value_numbers.entry(property).or_insert_with(|| {
            let mut value = Message::default();
            match property {
                Property::Text(text) => value.bytes(1, text.as_bytes()),
                Property::Float(bits) => value.float(2, bits),
                Property::Double(bits) => value.double(3, bits),
                Property::Whole(number) => value.number(5, number.into()),
            }
            self.values.bytes(4, &value.0);
            next
        })
    }
}

/// The number of the geometry's kind, and its drawing.
fn commands(geometry: &Geometry) -> (u64, Message) {
    let (mut commands, mut cursor) = (Message::default(), Point::ZERO);
    let mut draw = |command: u64, points: &[Point]| {
        commands.varint((points.len().max(1) as u64) << 3 | command);
        for &point in points {
            for step in (point - cursor).to_array().map(|step| step as i64) {
                commands.varint((step << 1 ^ step >> 63) as u64);
            }
            cursor = point;
        }
    };
    let kind = match *geometry {
        Geometry::Point(point) => {
            draw(MOVE_TO, &[point]);
            1
        }
        Geometry::Lines(lines) => {
            for line in lines {
                draw(MOVE_TO, &line[..1]);
                draw(LINE_TO, &line[1..]);
            }
            2
        }
        Geometry::Polygons(rings) => {
            for ring in rings {
                draw(MOVE_TO, &ring[..1]);
                draw(LINE_TO, &ring[1..]);
                draw(CLOSE_PATH, &[]);
            }
            3
        }
    };
    (kind, commands)
}
