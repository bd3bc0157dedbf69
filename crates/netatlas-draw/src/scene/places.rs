//! How each place looks.

use netatlas_model::{
    Layout, Map, Place, Placement, Plate,
    geometry::{Point, Rect},
    map::{MapText, Record},
    text::{self, SetLabel},
};
use rustc_hash::FxHashMap;

use super::{
    Batch, Classes, Features, Layer, LayerText, Line, dots, level_batches, palette,
    style::{Paint, STYLE},
};

/// In pixels.
const NUMBER_FONT_SIZE: f64 = 9.0;
/// A label of more lines is a listing, such as code, which is set flush left. So is one with indented lines.
const MOST_CENTRED_LINES: usize = 3;

/// The places of a map, each in a batch.
pub struct Places<'a> {
    pub(super) all: &'a [Place],
    /// Those of an atlas are its levels, from the top.
    pub batches: Vec<Batch>,
    /// For each place.
    pub batch: Vec<u8>,
    /// For each place, where a presentation has changed the scales from which labels show.
    pub(super) label_reveals: Vec<f64>,
    /// By place: those that it has made towns, or given another side.
    pub(super) moved: FxHashMap<u32, Placement>,
    /// For each place, unless all dots show at every scale.
    pub(super) dot_reveals: Vec<f32>,
}

impl<'a> Places<'a> {
    pub fn of(map: &'a Map, types: Option<&Classes>) -> Self {
        let all = &map.places[..];
        if map.options.layout == Layout::Atlas {
            let mut batches = level_batches(map);
            batches.iter_mut().for_each(|batch| batch.tags.extend(types.map(|_| "typed")));
            let dot_reveals = dots::thinned(map, &batches);
            return Self {
                dot_reveals,
                ..Self::new(all, batches, all.iter().map(|place| place.level - 1).collect())
            };
        }
        let turns = turns_of_split_nodes(map);
        let mut batches = Vec::new();
        let batch = (0..all.len()).map(|index| {
            let class = types.map(|types| (types, usize::from(types.of_place.0[index])));
            let mut batch = match &map.nesting {
                Some(nesting) => member(&nesting.members[index], class),
                None => plate(&all[index], turns.get(&all[index].node).copied(), class),
            };
            batch.tags.extend(own_look(map, index as u32));
            // There are few: some colours, times some tags.
            batches
                .iter()
                .position(|known| *known == batch)
                .unwrap_or_else(|| {
                    batches.push(batch);
                    batches.len() - 1
                })
                .try_into()
                .unwrap_or(0)
        });
        let batch = batch.collect();
        Self::new(all, batches, batch)
    }

    fn new(all: &'a [Place], batches: Vec<Batch>, batch: Vec<u8>) -> Self {
        Self {
            all,
            batches,
            batch,
            label_reveals: Vec::new(),
            moved: FxHashMap::default(),
            dot_reveals: Vec::new(),
        }
    }

    pub fn label_reveal(&self, place: u32) -> f64 {
        self.label_reveals.get(place as usize).copied().unwrap_or(self.all[place as usize].reveal)
    }

    pub fn dot_reveal(&self, place: u32) -> f64 {
        self.dot_reveals.get(place as usize).map_or(0.0, |&reveal| reveal.into())
    }

    /// How its label stands at a scale, unless it is centred.
    pub fn placement(&self, place: u32, scale: f64) -> Option<&Placement> {
        self.moved.get(&place).or(self.all[place as usize].placement.as_deref()).filter(|_| scale < 1.0)
    }

    /// Around the place, in pixels.
    pub fn label_box(&self, place: u32, scale: f64) -> Rect {
        let centred = || Rect::centred(Point::ZERO, self.all[place as usize].size() / 2.0);
        self.placement(place, scale).map_or_else(centred, Placement::label_box)
    }

    pub fn batch_of(&self, place: u32) -> &Batch {
        &self.batches[usize::from(self.batch[place as usize])]
    }

    pub(super) fn clear(&mut self) {
        (self.all, self.batch, self.dot_reveals) = (&[], Vec::new(), Vec::new());
    }
}

/// On a corner of each copy, the number of its node. There are too few colours to tell many nodes apart.
pub fn numbers<'a>(map: &Map, places: &Places) -> Layer<'a> {
    let turns = turns_of_split_nodes(map);
    let number = |(index, place): (u32, &Place)| {
        let text = (turns.get(&place.node)? + 1).to_string();
        let size = Point::new(text::line_width(&text, NUMBER_FONT_SIZE), NUMBER_FONT_SIZE + 2.0);
        let corner = place.position() + place.size() * Point::new(0.5, -0.5) - Point::new(2.0, -1.0);
        let corner = corner.max(map.bounds().min + size / 2.0).min(map.bounds().max - size / 2.0);
        let banner = MapText::new(SetLabel { text, font_size: NUMBER_FONT_SIZE, size }, corner).banner(0.0);
        Some(LayerText {
            ends: Some([index; 2]),
            ..LayerText::new(places.batch[index as usize].into(), banner)
        })
    };
    Layer::new(
        "numbers",
        places.batches.clone(),
        Features::Texts((0..).zip(&map.places).filter_map(number).collect()),
    )
}

/// Nodes are numbered as they were first split, so that each keeps its colour through later splits.
fn turns_of_split_nodes(map: &Map) -> FxHashMap<u32, usize> {
    let mut turns = FxHashMap::default();
    for split in &map.splits {
        let next = turns.len();
        turns.entry(split.node).or_insert(next);
    }
    turns
}

/// On a poster or a figure. The plates of the first two types are round and square, like their markers.
fn plate(place: &Place, turn: Option<usize>, class: Option<(&Classes, usize)>) -> Batch {
    let mut batch = match turn {
        _ if place.is_unimportant => Batch::new(["unimportant"], "poster.plates.unimportant"),
        _ if place.copy_id.is_none() => Batch::new(["single"], "poster.plates.single"),
        Some(turn) => {
            Batch::new(["copied", "hued"], format!("copies.{}", turn % palette::length_of("copies")))
        }
        None => Batch::new(["copied"], "poster.plates.copied"),
    };
    batch.tags.extend(class.and_then(|(_, class)| ["round", "square"].get(class)));
    batch.tags.extend(place.is_guest.then_some("guest"));
    batch.tags.extend((!place.is_labelled()).then_some("unlabelled"));
    batch
}

/// On a compound map. Where there are no types for colours to tell, they set groups apart.
fn member(member: &netatlas_model::Member, class: Option<(&Classes, usize)>) -> Batch {
    let hue = match class {
        Some((types, class)) if class < types.proper => Some(&*types.swatches[class]),
        Some(_) => member.is_group.then_some("unclassed.0"),
        None => member.is_group.then_some("frames.group"),
    };
    let state = member.is_group.then_some(if member.opens.is_some() { "open" } else { "closed" });
    Batch::new(hue.map(|_| "hued").into_iter().chain(state), hue.unwrap_or("frames.group"))
}

/// The tags for what the file says of a place's look, beyond its shape and its colour.
fn own_look(map: &Map, index: u32) -> impl Iterator<Item = &'static str> {
    let (place, attributes) = (&map.places[index as usize], map.attributes(index));
    // Lines that only wrap are centred.
    let label = map.report.roles.label.as_ref().and_then(|role| attributes.text(role)).unwrap_or_default();
    let is_listing = label.lines().count() > MOST_CENTRED_LINES
        || place.text().contains("\n\u{a0}")
        || record(map, index).is_some();
    let styles =
        ["dashed", "dotted", "bold", "invis"].into_iter().filter(|style| attributes.has_style(style));
    styles
        .chain(is_listing.then_some("listing"))
        .chain(place.plate.is_some_and(Plate::is_point).then_some("point"))
}

/// If its label is drawn as one.
fn record(map: &Map, place: u32) -> Option<Record> {
    Record::of(map.attributes(place)).filter(|record| record.text == map.places[place as usize].text())
}

/// The lines between the compartments of records. A compound map has a batch for each frame.
pub fn dividers<'a>(map: &Map, batches: Vec<Batch>) -> Layer<'a> {
    let Paint { padding, outset, .. } = Paint::of(&[&STYLE.look(map.options.layout).places], &[]);
    let mut lines = Vec::new();
    for (index, place) in (0..).zip(&map.places).filter(|&(index, _)| !map.is_folded(index)) {
        let Some(record) = record(map, index).filter(|_| !map.attributes(index).has_style("invis")) else {
            continue;
        };
        let batch =
            map.nesting.as_ref().and_then(|nesting| nesting.members[index as usize].frame).unwrap_or(0);
        let width = place.width / place.plate.map_or(1.0, |plate| plate.outline().room[0]);
        let start = padding + STYLE.text.margin + map.report.marker_room() * place.font_size - width / 2.0;
        let own = record.dividers(place.size() / 2.0 + Point::X * outset, start, place.font_size);
        lines.extend(own.map(|ends| Line::new(batch, [index; 2], ends.map(|end| place.position() + end))));
    }
    Layer::new("dividers", batches, Features::Lines(lines))
}
