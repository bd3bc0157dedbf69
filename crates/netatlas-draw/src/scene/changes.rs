//! The style that shows what has changed between two editions.

use netatlas_model::{
    Banner, Map,
    geometry::Point,
    map::changes::{CHANGED_COUNTRY, Changes, GONE, NEW, SAME},
    query::{self, Variable, quoted},
    request::presentation::given,
};
use rustc_hash::FxHashMap;

use super::{Batch, Classes, Features, Joins, Layer, LayerText, Line, classes::Class, emphasis::MATCHING};

const NEW_SWATCH: &str = "categories.2";
const GONE_SWATCH: &str = "categories.5";
/// Of the new links, and of those that are gone. More would be a hairball.
const MOST_LINKS: usize = 200;
const MOST_CROSSES: usize = 3000;
const CROSS_SIZE: f64 = 16.0;

/// Places that are the same look as usual.
pub fn classes(variable: &Variable) -> Classes {
    let mut kinds =
        vec![(NEW, NEW_SWATCH), (GONE, GONE_SWATCH), (CHANGED_COUNTRY, "categories.0"), (SAME, "")];
    kinds.retain(|kind| variable.texts().flatten().any(|text| text == kind.0));
    let rows =
        variable.texts().map(|text| kinds.iter().position(|kind| text.as_deref() == Some(kind.0))).collect();
    let class = |&(name, swatch): &(&str, &str)| Class {
        name: name.into(),
        swatch: swatch.into(),
        values: quoted(name),
    };
    Classes::new(&variable.name, kinds.iter().map(class).collect(), rows)
}

/// While the places are coloured by their change: a state for each, by which those that have changed show from afar.
pub fn states(map: &Map) -> Option<Vec<u8>> {
    map.changes()?;
    let variable = query::variable(map, given(&map.presentation.colour_by)?)
        .ok()
        .filter(|variable| variable.is_change)?;
    Some(variable.texts().map(|change| if change.as_deref() == Some(SAME) { 0 } else { MATCHING }).collect())
}

/// The links that are new or gone, crosses where places were, and sentences that say so.
pub fn layers<'a>(map: &Map, changes: &Changes) -> ([Layer<'a>; 2], Vec<&'static str>) {
    let Changes { are_to_come, gone_nodes, gone_links, .. } = changes;
    let new_links = if *are_to_come { &[][..] } else { &changes.new_links };
    let places: FxHashMap<&str, u32> =
        (0..map.places.len() as u32).map(|place| (map.original(place), place)).collect();
    let end = |id: &String| match places.get(&**id) {
        Some(&place) => Some((Some(place), map.places[place as usize].position())),
        None => gone_nodes.get(id).map(|node| (None, Point::new(node.x, node.y))),
    };
    let line = |batch: u32, [a, b]: &[String; 2]| {
        let [(a, from), (b, to)] = [end(a)?, end(b)?];
        let ends = [a.or(b), b.or(a)].map(Option::unwrap_or_default);
        Some(Line::new(batch, ends, [from, to]))
    };
    let kinds = (0..).zip([&gone_links[..], new_links]);
    let lines = kinds
        .flat_map(|(batch, links)| links.iter().take(MOST_LINKS).filter_map(move |link| line(batch, link)));
    let batches = [Batch::new(["gone"], GONE_SWATCH), Batch::new([], NEW_SWATCH)];
    let links = Layer::new("changedLinks", batches, Features::Lines(lines.collect())).joining(Joins::Towards);

    let cross = |(x, y)| {
        let [width, height, font_size] = [CROSS_SIZE; 3];
        LayerText::new(
            0,
            Banner {
                text: "×".into(),
                x,
                y,
                width,
                height,
                font_size,
                reveal: 0.0,
                until: f64::MAX,
                full_from: 0.0,
            },
        )
    };
    let crosses = gone_nodes
        .values()
        .take(if *are_to_come { 0 } else { MOST_CROSSES })
        .map(|node| cross((node.x, node.y)));
    let crosses = Layer::new("gonePlaces", [Batch::new([], GONE_SWATCH)], Features::Texts(crosses.collect()));
    let signs = [
        (!crosses.is_empty(), "A red cross is a place that is gone."),
        (!new_links.is_empty(), "A green line is a new link."),
        (!gone_links.is_empty(), "A dashed red line is a link that is gone."),
        (new_links.len().max(gone_links.len()) > MOST_LINKS, "Only the strongest of those links are drawn."),
    ];
    ([links, crosses], signs.into_iter().filter_map(|(applies, sign)| applies.then_some(sign)).collect())
}
