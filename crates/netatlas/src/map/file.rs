//! The map file: see docs/map-file.md.

use std::{borrow::Cow, io};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize, Serializer};

use super::{Link, Map, PALETTE_SIZE, Place, Region, Road};
use crate::{
    Attributes, Error, Network, Options, Report, Result,
    network::{Edge, Node, unordered},
    read,
};

const FORMAT: &str = "netatlas";
const VERSION: u32 = 1;

/// The lists are streams when writing and vectors when reading.
#[derive(Serialize, Deserialize)]
struct File<'a, Nodes, Edges, Links> {
    format: Cow<'a, str>,
    version: u32,
    layout: Layout,
    #[serde(default)]
    name: Cow<'a, str>,
    #[serde(default)]
    directed: bool,
    #[serde(default)]
    options: Cow<'a, Options>,
    #[serde(default)]
    report: Cow<'a, Report>,
    /// Those of the report's notes that stay true under any options.
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    reader_notes: Cow<'a, [String]>,
    frame: [f64; 4],
    level_reveals: Cow<'a, [f64]>,
    nodes: Nodes,
    edges: Edges,
    links: Links,
    regions: Cow<'a, [Region]>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Layout {
    Atlas,
}

#[derive(Serialize, Deserialize)]
struct NodeRecord<'a> {
    id: Cow<'a, str>,
    label: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<Cow<'a, str>>,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    font_size: f64,
    level: u8,
    weight: f64,
    reveal: f64,
    #[serde(borrow)]
    region: Cow<'a, str>,
    #[serde(default, skip_serializing_if = "Attributes::is_empty")]
    attributes: Cow<'a, Attributes>,
}

/// The first edge of a link, with what is true of the whole link.
#[derive(Serialize, Deserialize)]
struct LinkRecord<'a> {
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

struct Stream<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Stream<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

impl Map {
    /// Writes the map file, which also holds the whole network. Give it a buffered writer.
    pub fn write_json(&self, out: impl io::Write) -> io::Result<()> {
        let network = &self.network;
        let order = network.edges_by_ends();
        let links = |drawn: bool| {
            let all = self.links.iter().zip(network.repeats(&order));
            all.filter(move |(link, _)| link.road.is_some() == drawn)
                .map(|(link, edges)| self.link_record(link, edges))
        };
        let file = File {
            format: FORMAT.into(),
            version: VERSION,
            layout: Layout::Atlas,
            name: (&network.name).into(),
            directed: network.directed,
            options: Cow::Borrowed(&self.options),
            report: Cow::Borrowed(&self.report),
            reader_notes: (&network.notes).into(),
            frame: self.frame,
            level_reveals: (&self.level_reveals).into(),
            nodes: Stream(|| {
                self.places.iter().zip(&network.nodes).map(|(place, node)| self.node_record(place, node))
            }),
            edges: Stream(|| links(true)),
            links: Stream(|| links(false)),
            regions: (&self.regions).into(),
        };
        Ok(serde_json::to_writer(out, &file)?)
    }

    /// Whether the bytes claim to be a map file, sound or not, rather than a network.
    pub fn is_map_file(bytes: &[u8]) -> bool {
        let head = read::peek(bytes, 1000);
        let start: Vec<u8> =
            without_mark(&head).iter().copied().filter(|byte| !byte.is_ascii_whitespace()).take(20).collect();
        // Another tool may have sorted the keys, which takes a second look.
        let is_sorted_map = || {
            serde_json::from_slice(without_mark(bytes)).is_ok_and(|header: Header| header.format == FORMAT)
        };
        start == br#"{"format":"netatlas""# || (start.starts_with(br#"{"directed""#) && is_sorted_map())
    }

    /// Opens a map file, gzipped or not. `name` appears in error messages.
    pub fn from_json(name: &str, bytes: &[u8]) -> Result<Self> {
        Self::parse(without_mark(&read::unpack(name, bytes)?)).map_err(|error| error.in_file(name))
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let header: Header = serde_json::from_slice(bytes).map_err(damaged)?;
        if header.format != FORMAT {
            return Err(Error::new("this is not a netatlas map file"));
        }
        if header.version > VERSION {
            let version = header.version;
            return Err(Error::new(format!(
                "the map file has version {version}, and this netatlas reads up to {VERSION}: use a newer netatlas"
            )));
        }
        let file: File<Vec<NodeRecord>, Vec<LinkRecord>, Vec<LinkRecord>> =
            serde_json::from_slice(bytes).map_err(damaged)?;
        let (nodes, places) = read_nodes(file.nodes, &file.regions, file.level_reveals.len())?;
        let (edges, links) = read_links(file.edges, file.links, &nodes, file.level_reveals.len())?;
        let [x0, y0, x1, y1] = file.frame;
        require(x0 < x1 && y0 < y1 && !nodes.is_empty(), "its frame is empty")?;
        require(file.frame.iter().all(|side| side.abs() < 1e15), "its frame is too large")?;
        let is_inside = |place: &Place| (x0..=x1).contains(&place.x) && (y0..=y1).contains(&place.y);
        require(places.iter().all(is_inside), "a node lies outside the frame")?;
        require(
            file.regions.iter().all(|region| usize::from(region.colour) < PALETTE_SIZE),
            "a colour is not in the palette",
        )?;
        Ok(Self {
            network: Network {
                name: file.name.into(),
                directed: file.directed,
                nodes,
                edges,
                format: file.report.format.clone(),
                notes: file.reader_notes.into(),
                ..Network::default()
            }
            .into(),
            options: file.options.into_owned(),
            report: file.report.into_owned(),
            frame: file.frame,
            places,
            links,
            regions: file.regions.into(),
            level_reveals: file.level_reveals.into(),
            indexes: Default::default(),
        })
    }

    fn node_record<'a>(&'a self, place: &'a Place, node: &'a Node) -> NodeRecord<'a> {
        let &Place { x, y, width, height, font_size, level, weight, reveal, .. } = place;
        NodeRecord {
            id: (&node.id).into(),
            label: (&place.label).into(),
            text: place.wrapped.as_ref().map(Into::into),
            x,
            y,
            width,
            height,
            font_size,
            level,
            weight,
            reveal,
            region: (&self.regions[place.region as usize].id).into(),
            attributes: Cow::Borrowed(&node.attributes),
        }
    }

    fn link_record(&self, link: &Link, edges: &[u32]) -> LinkRecord<'_> {
        let edge = |index: u32| &self.network.edges[index as usize];
        let repeat = |&index: &u32| RepeatRecord {
            reversed: edge(index).source != link.source,
            attributes: Cow::Borrowed(&edge(index).attributes),
        };
        LinkRecord {
            source: (&self.network.nodes[link.source as usize].id).into(),
            target: (&self.network.nodes[link.target as usize].id).into(),
            weight: link.weight,
            each_way: (link.each_way[1] > 0.0).then_some(link.each_way),
            level: link.road.map(|road| road.level),
            length: link.road.map(|road| road.length),
            attributes: Cow::Borrowed(&edge(edges[0]).attributes),
            repeats: edges[1..].iter().map(repeat).collect(),
        }
    }
}

fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the map file is damaged: {cause}"))
}

fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(otherwise)) }
}

fn index_by_id<'a>(ids: impl Iterator<Item = &'a String>) -> Result<FxHashMap<&'a str, u32>> {
    let mut index = FxHashMap::default();
    for (id, number) in ids.zip(0..) {
        if index.insert(id.as_str(), number).is_some() {
            return Err(damaged(format!("the id {id:?} is used twice")));
        }
    }
    Ok(index)
}

fn read_nodes(
    records: Vec<NodeRecord>,
    regions: &[Region],
    levels: usize,
) -> Result<(Vec<Node>, Vec<Place>)> {
    let regions = index_by_id(regions.iter().map(|region| &region.id))?;
    let read = |record: NodeRecord| {
        let NodeRecord { x, y, width, height, font_size, level, weight, reveal, .. } = record;
        let check = || {
            require(width > 0.0 && height > 0.0, "the label's box is empty")?;
            require(reveal > 0.0 && reveal <= 1.0, "reveal is not above 0 and at most 1")?;
            require((1..=levels).contains(&level.into()), "the level is not one of the map's")?;
            regions.get(&*record.region).copied().ok_or_else(|| damaged("the region is not in the file"))
        };
        let region = check().map_err(|error| error.at(format_args!("node {:?}", record.id)))?;
        let (label, wrapped) = (record.label.into(), record.text.map(Into::into));
        let place = Place { label, wrapped, x, y, width, height, font_size, level, weight, reveal, region };
        Ok((Node { id: record.id.into(), attributes: record.attributes.into_owned() }, place))
    };
    records.into_iter().map(read).collect()
}

fn read_links(
    drawn: Vec<LinkRecord>,
    others: Vec<LinkRecord>,
    nodes: &[Node],
    levels: usize,
) -> Result<(Vec<Edge>, Vec<Link>)> {
    let index = index_by_id(nodes.iter().map(|node| &node.id))?;
    let (mut edges, mut links) = (Vec::new(), Vec::new());
    let drawn_count = drawn.len();
    for record in drawn.into_iter().chain(others) {
        let check = || {
            let end =
                |id: &str| index.get(id).copied().ok_or_else(|| damaged(format!("there is no node {id:?}")));
            let road = record.level.zip(record.length).map(|(level, length)| Road { level, length });
            let road = road.filter(|road| (1..=levels).contains(&road.level.into()));
            require(
                road.is_some() == (links.len() < drawn_count),
                "only and all drawn edges have a level and a length",
            )?;
            require(record.weight > 0.0, "the weight is not positive")?;
            Ok(Link {
                source: end(&record.source)?,
                target: end(&record.target)?,
                weight: record.weight,
                each_way: record.each_way.unwrap_or([record.weight, 0.0]),
                road,
            })
        };
        let link = check().map_err(|error: Error| {
            error.at(format_args!("edge from {:?} to {:?}", record.source, record.target))
        })?;
        for RepeatRecord { reversed, attributes } in
            [RepeatRecord { reversed: false, attributes: record.attributes }]
                .into_iter()
                .chain(record.repeats)
        {
            let (source, target) =
                if reversed { (link.target, link.source) } else { (link.source, link.target) };
            edges.push(Edge { source, target, attributes: attributes.into_owned() });
        }
        links.push(link);
    }
    let ends = |link: &Link| unordered(link.source, link.target);
    links.sort_by_key(ends);
    require(links.windows(2).all(|pair| ends(&pair[0]) != ends(&pair[1])), "two nodes are linked twice")?;
    Ok((edges, links))
}
