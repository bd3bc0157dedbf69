//! What is known of each place: a card to name and draw it, and the details for its description.

use std::borrow::Cow;

use netatlas_model::{Attributes, Placement, query};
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
    /// The notable edges to places with higher numbers, each with that number.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edges: Vec<(u32, Rows<'a>)>,
    /// In the order of its links.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    neighbours: Vec<Card<'a>>,
}

/// The numbers of an edge's ends, the lower first, and its index.
pub type NotableEdge = ([u32; 2], u32);

/// Those that are repeated or have attributes besides their weight, sorted.
pub fn notable_edges(Source { map, numbering, .. }: Source) -> Vec<NotableEdge> {
    let network = &map.network;
    let has_rows =
        |edge: u32| !rows(&network.edges[edge as usize].attributes, &map.report.roles.edge_weight).is_empty();
    let order = network.edges_by_ends();
    let notable = network.repeats(&order).filter(|edges| edges.len() > 1 || has_rows(edges[0])).flatten();
    let with_ends = |&index: &u32| {
        let edge = &network.edges[index as usize];
        // An atlas has a place for each node, in the same order.
        let [a, b] = [edge.source, edge.target].map(|end| numbering.number(end));
        (a != b).then_some(([a.min(b), a.max(b)], index))
    };
    let mut edges: Vec<_> = notable.filter_map(with_ends).collect();
    edges.sort_unstable();
    edges
}

pub fn details<'a>(source: Source<'a>, edges: &[NotableEdge], place: u32) -> Details<'a> {
    let (map, number) = (source.map, source.numbering.number(place));
    let roles = &map.report.roles;
    let own = edges[edges.partition_point(|(ends, _)| ends[0] < number)..].iter();
    let edge = |&(ends, index): &NotableEdge| {
        (ends[1], rows(&map.network.edges[index as usize].attributes, &roles.edge_weight))
    };
    let is_hub = query::graph(map).arcs(place as usize).len() > MOST_CARDS_TO_FETCH;
    let neighbours = if is_hub { query::neighbours(map, place) } else { Vec::new() };
    Details {
        weight: map.places[place as usize].weight,
        loop_weight: query::loop_at(map, place),
        area: map.area_of(place),
        attributes: rows(map.attributes(place), &roles.label),
        edges: own.take_while(|(ends, _)| ends[0] == number).map(edge).collect(),
        neighbours: neighbours.iter().map(|neighbour| card(source, neighbour.place)).collect(),
    }
}

fn rows<'a>(attributes: &'a Attributes, except: &Option<String>) -> Rows<'a> {
    let others = attributes.iter().filter(|&(name, _)| except.as_deref() != Some(name));
    others.filter_map(|(name, _)| Some((name, attributes.text(name)?))).collect()
}
