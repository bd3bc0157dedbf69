//! The core's answers with all that the page shows of them, so that each takes one round trip.

use js_sys::{Float64Array, Uint8Array, Uint32Array};
use netatlas::{Attributes, Direction, Map, Options, Report, Route};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;

use crate::{
    history::History,
    scene::{column, ends},
};

/// What the page's forms need to know.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct About<'a> {
    options: &'a Options,
    report: &'a Report,
    directed: bool,
    node_count: usize,
    edge_count: usize,
    has_unimportant: bool,
    node_attributes: Vec<&'a str>,
    edge_attributes: Vec<&'a str>,
    can_undo: bool,
    /// On a split map: before any split and after each, shown or not.
    crossings: Vec<u32>,
    splits_shown: usize,
}

impl<'a> About<'a> {
    pub fn of(map: &'a Map, history: &History) -> Self {
        Self {
            options: map.options(),
            report: map.report(),
            directed: map.network().is_directed(),
            node_count: map.network().node_count(),
            has_unimportant: map.places().iter().any(|place| place.is_unimportant),
            edge_count: map.network().edge_count(),
            node_attributes: map.network().node_attribute_names(),
            edge_attributes: map.network().edge_attribute_names(),
            can_undo: history.can_undo(),
            crossings: history.unabridged().crossings_by_split(),
            splits_shown: map.crossings_by_split().len().saturating_sub(1),
        }
    }
}

/// A place, wherever it is named.
#[derive(Serialize, Tsify)]
pub struct Mention<'a> {
    place: u32,
    /// The node's, which all its copies share.
    id: &'a str,
    /// The place's own id, if it is one of several copies.
    copy: Option<&'a str>,
    copies: usize,
    label: &'a str,
    region: u32,
}

impl<'a> Mention<'a> {
    pub fn of(map: &'a Map, place: u32) -> Self {
        let found = &map.places()[place as usize];
        let copies = map.copies(place).len();
        let copy = (copies > 1).then(|| map.id(place));
        Self { place, id: map.original(place), copy, copies, label: &found.label, region: found.region }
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
        map.search(query, limit)
            .into_iter()
            .map(|hit| Self { at: Mention::of(map, hit.place), attribute: hit.attribute })
            .collect()
    }
}

/// A link, between the copies that it is drawn at.
#[derive(Serialize, Tsify)]
pub struct Step<'a> {
    from: Mention<'a>,
    to: Mention<'a>,
    weight: f64,
    /// Absent off the tree.
    level: Option<u8>,
}

impl<'a> Step<'a> {
    fn of(map: &'a Map, link: u32, [from, to]: [u32; 2]) -> Self {
        let link = &map.links()[link as usize];
        Self {
            from: Mention::of(map, from),
            to: Mention::of(map, to),
            weight: link.weight,
            level: link.road.map(|road| road.level),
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
    level: u8,
    pin: Option<u8>,
    weight: f64,
    attributes: Vec<(&'a str, String)>,
    /// The strongest first.
    neighbours: Vec<(Step<'a>, Direction)>,
}

impl<'a> PlaceDetails<'a> {
    pub fn of(map: &'a Map, place: u32) -> Self {
        let found = &map.places()[place as usize];
        let roles = &map.report().roles;
        let mark = found.is_unimportant.then(|| "unimportant".to_owned());
        let [ports, order] = ["ports", "ordered_ports"].map(|name| map.nesting().map(|_| name.to_owned()));
        let shown = [&roles.label, &roles.weight, &roles.parent, &mark, &ports, &order];
        let neighbours = map.neighbours(place).into_iter();
        Self {
            at: Mention::of(map, place),
            copies: map.copies(place).map(|copy| Mention::of(map, copy)).collect(),
            is_unimportant: found.is_unimportant,
            level: found.level,
            pin: map.pin(place),
            weight: found.weight,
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
    /// For each edge that the link merges.
    edges: Vec<Vec<(&'a str, String)>>,
}

impl<'a> LinkDetails<'a> {
    pub fn between(map: &'a Map, from: u32, to: u32) -> Option<Self> {
        let next = map.neighbours(from).into_iter().find(|next| map.copies(to).contains(&next.place))?;
        let edges = map.edge_attributes(&map.links()[next.link as usize]);
        Some(Self {
            step: Step::of(map, next.link, [next.from, next.place]),
            direction: next.direction,
            edges: edges.map(|attributes| rows(attributes, &[&map.report().roles.edge_weight])).collect(),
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
    #[serde(with = "preserve")]
    coordinates: Float64Array,
    /// Where each line ends in `coordinates`.
    #[serde(with = "preserve")]
    ends: Uint32Array,
}

impl TieLines {
    pub fn of(map: &Map, place: u32, lane: u8) -> Self {
        let lines = map.tie(place, lane);
        Self {
            copies: map.copies(place).collect(),
            coordinates: column(lines.iter().flat_map(|line| line.as_flattened()), |&value| value),
            ends: ends(&lines, |line| 2 * line.len()),
        }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Classes {
    names: Vec<String>,
    /// The names from this one on are "Other" and "No value".
    proper: usize,
    is_ordered: bool,
    #[serde(with = "preserve")]
    of_place: Uint8Array,
}

impl From<netatlas::Classes> for Classes {
    fn from(netatlas::Classes { names, proper, is_ordered, of_place, .. }: netatlas::Classes) -> Self {
        Self { names, proper, is_ordered, of_place: of_place[..].into() }
    }
}

/// The place that each square of a raster is nearest to, row by row from the frame's corner.
#[derive(Serialize, Tsify)]
pub struct Cells {
    columns: usize,
    rows: usize,
    /// A square's side.
    step: f64,
    #[serde(with = "preserve")]
    owners: Uint32Array,
}

impl From<netatlas::Cells> for Cells {
    fn from(netatlas::Cells { columns, rows, step, owners, .. }: netatlas::Cells) -> Self {
        Self { columns, rows, step, owners: owners[..].into() }
    }
}

/// Names and values, without the attributes that are `shown` in their roles.
fn rows<'a>(attributes: &'a Attributes, shown: &[&Option<String>]) -> Vec<(&'a str, String)> {
    let others =
        attributes.iter().filter(|(name, _)| !shown.iter().any(|role| role.as_deref() == Some(name)));
    others.filter_map(|(name, _)| Some((name, attributes.text(name)?.into_owned()))).collect()
}
