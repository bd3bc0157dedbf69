//! The file's edges: a record for each link, and one for each edge of a hidden node.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{damaged, index_by_id, list, require};
use crate::{
    Attributes, Error, Link, Map, Place, Result, Road,
    map::{Course, MapText, Strand},
    network::{Edge, Node, Pool, unordered},
};

/// The first edge of a link, with what is true of the whole link.
#[derive(Serialize, Deserialize)]
pub struct LinkRecord<'a> {
    #[serde(borrow)]
    source: Cow<'a, str>,
    #[serde(borrow)]
    target: Cow<'a, str>,
    weight: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    each_way: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<f64>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    points: Cow<'a, [[f64; 2]]>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    labels: Cow<'a, [MapText]>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    strands: Cow<'a, [Strand]>,
    #[serde(default, skip_serializing_if = "Attributes::is_empty")]
    attributes: Cow<'a, Attributes>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    repeats: Vec<RepeatRecord<'a>>,
}

#[derive(Serialize, Deserialize)]
struct RepeatRecord<'a> {
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    reversed: bool,
    #[serde(default, skip_serializing_if = "Attributes::is_empty")]
    attributes: Cow<'a, Attributes>,
}

#[derive(Serialize, Deserialize)]
pub struct HiddenEdge<'a> {
    source: Cow<'a, str>,
    target: Cow<'a, str>,
    #[serde(default, skip_serializing_if = "Attributes::is_empty")]
    attributes: Cow<'a, Attributes>,
}

/// `ids` are those of the places, and `edges` those that the link merges.
pub fn record<'a>(map: &'a Map, ids: &[&'a str], link: &Link, edges: &[u32]) -> LinkRecord<'a> {
    let edge = |index: u32| &map.network.edges[index as usize];
    let repeat = |&index: &u32| RepeatRecord {
        reversed: edge(index).source != map.places[link.source as usize].node,
        attributes: Cow::Borrowed(&edge(index).attributes),
    };
    let course = map.course(link);
    LinkRecord {
        source: ids[link.source as usize].into(),
        target: ids[link.target as usize].into(),
        weight: link.weight,
        each_way: (link.each_way[1] > 0.0).then_some(link.each_way),
        level: link.road.map(|road| road.level),
        length: link.road.map(|road| road.length),
        points: course.map_or(&[][..], |course| &course.points).into(),
        labels: course.map_or(&[][..], |course| &course.labels).into(),
        strands: map.strands(link).into(),
        attributes: Cow::Borrowed(&edge(edges[0]).attributes),
        repeats: edges[1..].iter().map(repeat).collect(),
    }
}

pub fn hidden_record(map: &Map, edge: u32) -> HiddenEdge<'_> {
    let Edge { source, target, attributes } = &map.network.edges[edge as usize];
    let [source, target] = [source, target].map(|&end| (&map.network.nodes[end as usize].id).into());
    HiddenEdge { source, target, attributes: Cow::Borrowed(attributes) }
}

type Courses = FxHashMap<u64, Course>;

/// Reads these `lists` of the `file`. Their records would take several times the room of the links, so none is kept.
pub fn read(
    file: &[u8],
    lists: &[&str],
    nodes: &[Node],
    places: &[Place],
    levels: usize,
) -> Result<(Vec<Edge>, Vec<Link>, Courses)> {
    let ids = places.iter().map(|place| place.copy_id.as_deref().unwrap_or(&nodes[place.node as usize].id));
    let index = index_by_id(ids)?;
    let node = |place: u32| places[place as usize].node;
    let ends = |link: &Link| unordered(node(link.source), node(link.target));
    let (mut edges, mut links, mut courses) = (Vec::new(), Vec::new(), FxHashMap::default());
    let mut pool = Pool::default();
    list::read(file, lists, &mut |list, record: LinkRecord| {
        let check = || {
            let road = record.level.zip(record.length).map(|(level, length)| Road { level, length });
            let road = road.filter(|road| (1..=levels).contains(&road.level.into()));
            require(
                road.is_some() == (list == "edges"),
                "only and all drawn edges have a level and a length",
            )?;
            require(record.weight > 0.0, "the weight is not positive")?;
            require(record.points.len() != 1, "its line has only one point")?;
            let is_sound = |Strand { edges, points, labels }: &Strand| {
                points.len() > 1
                    && !edges.is_empty()
                    && edges.iter().all(|&rank| rank as usize <= record.repeats.len())
                    && labels.iter().all(|&label| (label as usize) < record.labels.len())
            };
            require(record.strands.iter().all(is_sound), "a strand lacks its line, its edges or its labels")?;
            Ok(Link {
                source: end(&index, &record.source)?,
                target: end(&index, &record.target)?,
                weight: record.weight,
                each_way: record.each_way.unwrap_or([record.weight, 0.0]),
                road,
            })
        };
        let link = check().map_err(|error: Error| {
            error.at(format_args!("edge from {:?} to {:?}", record.source, record.target))
        })?;
        let course = Course {
            points: record.points.into(),
            labels: record.labels.into(),
            strands: record.strands.into(),
        };
        courses.extend((course != Course::default()).then(|| (ends(&link), course)));
        let first = RepeatRecord { reversed: false, attributes: record.attributes };
        for RepeatRecord { reversed, attributes } in [first].into_iter().chain(record.repeats) {
            let ends = if reversed { [link.target, link.source] } else { [link.source, link.target] };
            let [source, target] = ends.map(node);
            edges.push(Edge { source, target, attributes: pool.share(attributes.into_owned()) });
        }
        links.push(link);
        Ok(())
    })?;
    links.sort_unstable_by_key(ends);
    edges.shrink_to_fit();
    links.shrink_to_fit();
    require(links.windows(2).all(|pair| ends(&pair[0]) != ends(&pair[1])), "two nodes are linked twice")?;
    Ok((edges, links, courses))
}

pub fn read_hidden(records: Vec<HiddenEdge>, nodes: &[Node], is_shown: &[bool]) -> Result<Vec<Edge>> {
    let index = index_by_id(nodes.iter().map(|node| &*node.id))?;
    let read = |record: HiddenEdge| {
        let (source, target) = (end(&index, &record.source)?, end(&index, &record.target)?);
        require(
            !(is_shown[source as usize] && is_shown[target as usize]),
            "a hidden edge has no hidden end",
        )?;
        Ok(Edge { source, target, attributes: record.attributes.into_owned() })
    };
    records.into_iter().map(read).collect()
}

fn end(index: &FxHashMap<&str, u32>, id: &str) -> Result<u32> {
    index.get(id).copied().ok_or_else(|| damaged(format!("there is no node {id:?}")))
}
