//! What is known of each place: a card to name and draw it, and the details for its description.

use std::borrow::Cow;

use netatlas_model::{
    Attributes, Placement,
    network::Arc,
    query::{self, LinkSummary, Relations},
};
use serde::Serialize;

use crate::write::site::Source;

/// A place with more neighbours has their cards in its details, or each would take a request.
const MOST_CARDS_TO_FETCH: usize = 32;

/// The id, the label, the text if it differs, x, y, the width, the height, the font size, the level, the
/// reveal, the region, the class of its type, its placement, and whether it has a namesake.
type Card<'a> = (
    &'a str,
    &'a str,
    Option<&'a str>,
    f64,
    f64,
    f32,
    f32,
    f32,
    u8,
    f64,
    u32,
    u8,
    Option<&'a Placement>,
    bool,
);

pub fn card(source: Source<'_>, index: u32) -> Card<'_> {
    let place = &source.map.places[index as usize];
    (
        source.map.id(index),
        &place.label,
        Some(place.text()).filter(|&text| text != place.label),
        place.x,
        place.y,
        place.width as f32,
        place.height as f32,
        place.font_size as f32,
        place.level,
        place.reveal,
        place.region,
        source.class_of(index).unwrap_or(0),
        place.placement.as_deref(),
        query::has_namesake(source.map, index),
    )
}

/// Names and values.
type Rows<'a> = Vec<(&'a str, Cow<'a, str>)>;

#[derive(Serialize)]
pub struct Details<'a> {
    weight: f64,
    #[serde(rename = "loopWeight", skip_serializing_if = "Option::is_none")]
    loop_weight: Option<f64>,
    area: u32,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    attributes: Rows<'a>,
    /// Of its notable links to places with higher numbers, each with that number.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    summaries: Vec<(u32, LinkSummary<'a>)>,
    /// Those of each link, with the number at its other end.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    relations: Vec<(u32, [String; 2])>,
    /// In the order of its links.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<Card<'a>>,
}

pub fn details(source: Source<'_>, place: u32) -> Details<'_> {
    let (map, number) = (source.map, |place| source.numbering.number(place));
    let (roles, arcs) = (&map.report.roles, query::graph(map).arcs(place as usize));
    let says_more = query::edge_names(map).iter().any(|&name| Some(name) != roles.edge_weight.as_deref());
    let summary = |arc: &Arc| {
        (number(arc.to) > number(place) && (says_more || query::connection(map, arc.link).all.edges > 1))
            .then_some(())?;
        let summary = LinkSummary::of(map, arc.link, [place, arc.to]);
        summary.is_notable().then(|| (number(arc.to), summary))
    };
    let relations = Relations::of(map).into_iter().flat_map(|relations| {
        arcs.iter().map(move |arc| (number(arc.to), relations.each_way(map, arc.link, [place, arc.to])))
    });
    let is_hub = arcs.len() > MOST_CARDS_TO_FETCH;
    let neighbours = if is_hub { query::neighbours(map, place) } else { Vec::new() };
    Details {
        weight: map.places[place as usize].weight,
        loop_weight: query::loop_at(map, place),
        area: map.area_of(place),
        attributes: rows(map.attributes(place), &roles.label),
        summaries: arcs.iter().filter_map(summary).collect(),
        relations: relations.collect(),
        neighbours: neighbours.iter().map(|neighbour| card(source, neighbour.place)).collect(),
    }
}

fn rows<'a>(attributes: &'a Attributes, except: &Option<String>) -> Rows<'a> {
    let others = attributes.iter().filter(|&(name, _)| except.as_deref() != Some(name));
    others.filter_map(|(name, _)| Some((name, attributes.text(name)?))).collect()
}
