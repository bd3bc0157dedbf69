//! The core's answers with all that the page shows of them, so that each takes one round trip.

use std::borrow::Cow;

use netatlas_draw::{Column, Float32Array, Uint32Array, ends};
use netatlas_model::{
    Attributes, Direction, Map, Route,
    query::{self, LinkSummary, Relations},
};
use serde::Serialize;
use tsify::Tsify;

/// A place, wherever it is named.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Mention<'a> {
    place: u32,
    /// The node's, which all its copies share.
    id: &'a str,
    /// The place's own id, if it is one of several copies.
    copy: Option<&'a str>,
    copies: usize,
    /// With the id after it, if another node has the same.
    label: Cow<'a, str>,
    region: u32,
    /// The filters leave it out.
    is_hidden: bool,
}

impl<'a> Mention<'a> {
    pub fn of(map: &'a Map, place: u32) -> Self {
        let found = &map.places[place as usize];
        let copies = map.copies(place).len();
        let copy = (copies > 1).then(|| map.id(place));
        let (id, is_hidden) = (map.original(place), !query::choice(map).matches(place));
        Self {
            place,
            id,
            copy,
            copies,
            label: query::distinct_label(map, place),
            region: found.region,
            is_hidden,
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct Found<'a> {
    at: Mention<'a>,
    /// The name and value of the attribute that matched.
    attribute: Option<(String, String)>,
}

impl<'a> Found<'a> {
    pub fn all(map: &'a Map, query: &str, limit: usize) -> Vec<Self> {
        query::search(map, query, limit)
            .into_iter()
            .map(|hit| Self { at: Mention::of(map, hit.place), attribute: hit.attribute })
            .collect()
    }
}

/// A link, between the copies that it is drawn at.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Step<'a> {
    from: Mention<'a>,
    to: Mention<'a>,
    /// Of the edges that match the filters on links.
    weight: f64,
    /// Where edges run both ways in a directed network: the weight of those from `from`, and of those back.
    each_way: Option<[f64; 2]>,
    /// What it adds to a route, whatever the direction.
    length: f64,
    /// Only a road has one.
    level: Option<u8>,
    /// Where edges have any: those from `from`, and those back. Without direction, the first has all.
    relations: Option<[String; 2]>,
}

impl<'a> Step<'a> {
    fn of(map: &'a Map, link: u32, [from, to]: [u32; 2]) -> Self {
        let (all, ways) = (query::connection(map, link).all, query::ways_from(map, link, from));
        let is_two_way = map.network.directed && ways.iter().all(|way| way.exists());
        Self {
            from: Mention::of(map, from),
            to: Mention::of(map, to),
            weight: all.weight,
            length: all.length,
            each_way: is_two_way.then(|| ways.map(|way| way.weight)),
            level: map.links[link as usize].road.map(|road| road.level),
            relations: Relations::of(map).map(|relations| relations.each_way(map, link, [from, to])),
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlaceDetails<'a> {
    at: Mention<'a>,
    /// All places of its node.
    copies: Vec<Mention<'a>>,
    is_unimportant: bool,
    /// Its file gives it no district.
    is_guest: bool,
    level: u8,
    pin: Option<u8>,
    /// The smallest that it lies in.
    area: u32,
    weight: f64,
    /// Of the edges from it to itself.
    loop_weight: Option<f64>,
    attributes: Vec<(&'a str, String)>,
    /// The strongest first.
    neighbours: Vec<(Step<'a>, Direction)>,
}

impl<'a> PlaceDetails<'a> {
    pub fn of(map: &'a Map, place: u32) -> Self {
        let found = &map.places[place as usize];
        let roles = &map.report.roles;
        let mark = found.is_unimportant.then(|| "unimportant".to_owned());
        let [ports, order] =
            ["ports", "ordered_ports"].map(|name| map.nesting.as_ref().map(|_| name.to_owned()));
        let shown = [&roles.label, &roles.weight, &roles.parent, &mark, &ports, &order];
        let neighbours = query::neighbours(map, place).into_iter();
        Self {
            at: Mention::of(map, place),
            copies: map.copies(place).map(|copy| Mention::of(map, copy)).collect(),
            is_unimportant: found.is_unimportant,
            is_guest: found.is_guest,
            level: found.level,
            pin: map.pin(place),
            area: map.area_of(place),
            weight: found.weight,
            loop_weight: query::loop_at(map, place),
            attributes: rows(map.attributes(place), &shown),
            neighbours: neighbours
                .map(|next| (Step::of(map, next.link, [next.from, next.place]), next.direction))
                .collect(),
        }
    }
}

#[derive(Serialize, Tsify)]
pub struct LinkDetails<'a> {
    step: Step<'a>,
    direction: Direction,
    summary: LinkSummary<'a>,
}

impl<'a> LinkDetails<'a> {
    pub fn between(map: &'a Map, from: u32, to: u32) -> Option<Self> {
        let next =
            query::neighbours(map, from).into_iter().find(|next| map.copies(to).contains(&next.place))?;
        Some(Self {
            step: Step::of(map, next.link, [next.from, next.place]),
            direction: next.direction,
            summary: LinkSummary::of(map, next.link, [next.from, next.place]),
        })
    }
}

#[derive(Serialize, Tsify)]
pub struct Itinerary<'a> {
    from: Mention<'a>,
    steps: Vec<Step<'a>>,
    cost: f64,
}

impl<'a> Itinerary<'a> {
    pub fn of(map: &'a Map, route: &Route) -> Self {
        let steps = route
            .links
            .iter()
            .enumerate()
            .map(|(step, &link)| Step::of(map, link, [route.departures[step], route.stops[step + 1]]));
        Self { from: Mention::of(map, route.stops[0]), steps: steps.collect(), cost: route.cost }
    }
}

/// The lines that join the copies of a node.
#[derive(Serialize, Tsify)]
pub struct TieLines {
    copies: Vec<u32>,
    /// The x and y of all points, end to end.
    coordinates: Float32Array,
    /// Where each line ends in `coordinates`.
    ends: Uint32Array,
}

impl TieLines {
    pub fn of(map: &Map, place: u32, lane: u8) -> Self {
        let lines = query::tie(map, place, lane);
        Self {
            copies: map.copies(place).collect(),
            coordinates: lines
                .iter()
                .flat_map(|line| line.as_flattened())
                .map(|&value| value as f32)
                .collect(),
            ends: ends(lines.iter().map(|line| 2 * line.len())),
        }
    }
}

/// The place that each square of a raster is nearest to, row by row from the frame's corner.
#[derive(Serialize, Tsify)]
pub struct Cells {
    columns: usize,
    rows: usize,
    /// A square's side.
    step: f64,
    owners: Uint32Array,
}

impl From<netatlas_layout::Cells> for Cells {
    fn from(netatlas_layout::Cells { columns, rows, step, owners, .. }: netatlas_layout::Cells) -> Self {
        Self { columns, rows, step, owners: Column(owners) }
    }
}

/// Names and values, without the attributes that are `shown` in their roles.
fn rows<'a>(attributes: &'a Attributes, shown: &[&Option<String>]) -> Vec<(&'a str, String)> {
    let others =
        attributes.iter().filter(|(name, _)| !shown.iter().any(|role| role.as_deref() == Some(name)));
    others.filter_map(|(name, _)| Some((name, attributes.text(name)?.into_owned()))).collect()
}
