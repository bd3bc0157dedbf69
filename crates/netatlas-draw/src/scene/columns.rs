//! A scene as the viewer gets it, in columns: a million places cross to the page without a million objects.

use netatlas_model::{Place, Placement};
use serde::{Serialize, Serializer, ser::SerializeStruct};

use super::{
    Batch, Features, Layer, Places,
    layer::{Joins, LayerText, Line},
};

/// Numbers that JavaScript gets as a typed array: `{"Uint32Array": bytes}`, with the least significant byte first.
#[derive(Clone, Debug, PartialEq)]
pub struct Column<Number>(pub Vec<Number>);

macro_rules! typed_arrays {
    ($($array:ident of $number:ty),*) => {$(
        /// Named as in TypeScript, whose declarations are made from these names.
        pub type $array = Column<$number>;

        impl Serialize for $array {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let bytes = Bytes(self.0.iter().flat_map(|number| number.to_le_bytes()).collect());
                let mut record = serializer.serialize_struct("Column", 1)?;
                record.serialize_field(stringify!($array), &bytes)?;
                record.end()
            }
        }
    )*};
}

typed_arrays!(Uint8Array of u8, Uint32Array of u32, Float32Array of f32, Float64Array of f64);

struct Bytes(Vec<u8>);

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}

impl<Number> FromIterator<Number> for Column<Number> {
    fn from_iter<Numbers: IntoIterator<Item = Number>>(numbers: Numbers) -> Self {
        Self(numbers.into_iter().collect())
    }
}

/// Where each row ends in a column that holds rows of these lengths end to end.
pub fn ends(lengths: impl IntoIterator<Item = usize>) -> Uint32Array {
    let mut end = 0;
    let grow = |length: usize| {
        end += length as u32;
        end
    };
    lengths.into_iter().map(grow).collect()
}

/// A row for each node, or copy of one.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(rename = "Places"))]
#[serde(rename_all = "camelCase")]
struct PlaceColumns<'a> {
    x: Float64Array,
    y: Float64Array,
    /// The label's box, in screen pixels.
    width: Float32Array,
    height: Float32Array,
    font_size: Float32Array,
    /// Those of an atlas are its levels, from the top.
    batches: &'a [Batch],
    batch: Uint8Array,
    /// Copies share a number, and the numbers rise with the rows.
    node: Uint32Array,
    region: Uint32Array,
    /// 0 for a place that is drawn as a dot.
    is_labelled: Uint8Array,
    /// 0 for the usual plate, and else 1 more than an index into `shapes.json`. It is empty if all are usual.
    shape: Uint8Array,
    /// The scale from which the label shows.
    reveal: Float64Array,
    /// The scale from which the dot shows. It is empty if all show at every scale.
    dot_reveal: Float32Array,
    /// 0 for a label that is always centred, and else 1 more than an index into `placements`. It is empty if those are.
    placement: Uint32Array,
    placements: Vec<&'a Placement>,
    /// All labels as drawn, and the names of the dots, end to end.
    text: String,
    /// Where each label ends in `text`.
    text_ends: Uint32Array,
}

impl Serialize for Places<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fn text(place: &Place) -> &str {
            if place.is_labelled() { place.text() } else { &place.label }
        }
        let all = || self.all.iter();
        let has_shapes = all().any(|place| place.plate.is_some());
        let nodes = self.all.chunk_by(|a, b| a.node == b.node).zip(0..);
        let mut placements = Vec::new();
        let number = |place| {
            self.placement(place, 0.0).map_or(0, |placement| {
                placements.push(placement);
                placements.len() as u32
            })
        };
        let placement = Vec::from_iter((0..self.all.len() as u32).map(number));
        let columns = PlaceColumns {
            placement: Column(if placements.is_empty() { Vec::new() } else { placement }),
            placements,
            x: all().map(|place| place.x).collect(),
            y: all().map(|place| place.y).collect(),
            width: all().map(|place| place.width as f32).collect(),
            height: all().map(|place| place.height as f32).collect(),
            font_size: all().map(|place| place.font_size as f32).collect(),
            batches: &self.batches,
            batch: Column(self.batch.clone()),
            node: nodes.flat_map(|(copies, node)| copies.iter().map(move |_| node)).collect(),
            region: all().map(|place| place.region).collect(),
            is_labelled: all().map(|place| place.is_labelled().into()).collect(),
            shape: all()
                .filter(|_| has_shapes)
                .map(|place| place.plate.map_or(0, |plate| plate.index() + 1))
                .collect(),
            reveal: (0..self.all.len() as u32).map(|place| self.label_reveal(place)).collect(),
            dot_reveal: Column(self.dot_reveals.clone()),
            text: all().map(text).collect(),
            text_ends: ends(all().map(|place| text(place).encode_utf16().count())),
        };
        columns.serialize(serializer)
    }
}

/// A row for each line, or for each ring of an area, holes included: fill them by the even-odd rule.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify), tsify(rename = "Layer"))]
#[serde(rename_all = "camelCase")]
struct LayerColumns<'a> {
    name: &'a str,
    /// Its name in a site's tiles.
    tiles: Option<&'a str>,
    has_areas: bool,
    joins: Joins,
    batches: &'a [Batch],
    batch: Uint32Array,
    /// Of rings: the index of the area, frame or port.
    id: Uint32Array,
    /// Of lines: what they join. One without points runs straight between its places.
    source: Uint32Array,
    target: Uint32Array,
    /// Of lines: bit 0 is set for a head at the start, and bit 1 for one at the end. Bits 2 and 3 make them hollow,
    /// and the next two groups of four are indexes into `heads.json`.
    arrows: Uint32Array,
    /// The x and y of all points, end to end.
    coordinates: Float32Array,
    /// Where each row ends in `coordinates`. It is empty if no row has points.
    ends: Uint32Array,
    texts: &'a [LayerText],
}

impl Serialize for Layer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rings = || self.areas().iter().flat_map(|area| area.rings().map(move |ring| (area, ring)));
        let lines = || self.lines().iter();
        let points = rings()
            .flat_map(|(_, ring)| ring.iter().copied())
            .chain(lines().flat_map(|line| line.points.iter().map(|point| point.to_array())));
        let coordinates: Float32Array = points.flatten().map(|coordinate| coordinate as f32).collect();
        let lengths = rings().map(|(_, ring)| ring.len()).chain(lines().map(|line| line.points.len()));
        let columns = LayerColumns {
            name: self.name,
            tiles: self.export.map(|export| export.tiles),
            has_areas: matches!(self.features, Features::Areas(_)),
            joins: self.joins,
            batches: &self.batches,
            batch: rings().map(|(area, _)| area.batch).chain(lines().map(|line| line.batch)).collect(),
            id: rings().map(|(area, _)| area.id).collect(),
            source: lines().map(|line| line.ends[0]).collect(),
            target: lines().map(|line| line.ends[1]).collect(),
            arrows: lines().map(Line::arrow_bits).collect(),
            ends: ends(lengths.filter(|_| !coordinates.0.is_empty()).map(|length| 2 * length)),
            coordinates,
            texts: self.texts(),
        };
        columns.serialize(serializer)
    }
}
