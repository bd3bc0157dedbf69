//! The map file: see docs/map-file.md.

mod links;
mod list;
mod nesting;
mod nodes;
mod provinces;

use std::{borrow::Cow, io, sync::Arc};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize, de::IgnoredAny};

use self::{
    links::{HiddenEdge, LinkRecord},
    nesting::NestingRecord,
    nodes::{HiddenNode, NodeRecord},
    provinces::ProvinceRecord,
};
use super::{Map, PALETTE_SIZE, Place, Region, Split, changes::Changes};
use crate::{
    Error, Layout, Network, Options, Presentation, Report, Result, network::Node, options::is_default, read,
};

const FORMAT: &str = "netatlas";
const VERSION: u32 = 1;

/// The long lists are written by themselves, after the rest.
#[derive(Serialize, Deserialize)]
struct File<'a, Edges> {
    format: Cow<'a, str>,
    version: u32,
    layout: Layout,
    #[serde(default)]
    name: Cow<'a, str>,
    #[serde(default)]
    directed: bool,
    #[serde(default)]
    options: Cow<'a, Options>,
    #[serde(default, skip_serializing_if = "is_default")]
    presentation: Presentation,
    #[serde(default)]
    report: Cow<'a, Report>,
    /// Those of the report's notes that stay true under any options.
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    reader_notes: Cow<'a, [String]>,
    frame: [f64; 4],
    level_reveals: Cow<'a, [f64]>,
    #[serde(borrow, skip_serializing)]
    nodes: Vec<NodeRecord<'a>>,
    #[serde(skip_serializing)]
    edges: Option<Edges>,
    #[serde(borrow, skip_serializing)]
    links: Vec<LinkRecord<'a>>,
    regions: Cow<'a, [Region]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    provinces: Vec<ProvinceRecord<'a>>,
    #[serde(default, skip_serializing_if = "Hidden::is_empty")]
    hidden: Hidden<'a>,
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    splits: Cow<'a, [Split]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    changes: Option<Arc<Changes>>,
    /// It is read by itself, so that other maps need no buffering.
    #[serde(flatten, skip_deserializing)]
    nesting: Option<NestingRecord<'a>>,
}

/// The part of the network that has no place on the map.
#[derive(Default, Serialize, Deserialize)]
struct Hidden<'a> {
    nodes: Vec<HiddenNode<'a>>,
    edges: Vec<HiddenEdge<'a>>,
}

impl Hidden<'_> {
    fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
    /// A newer version may have others.
    #[serde(default)]
    layout: String,
}

impl Map {
    /// Writes the map file up to its closing brace.
    pub(crate) fn write_records(&self, mut out: &mut dyn io::Write) -> io::Result<()> {
        let network = &self.network;
        let is_shown = shown(&network.nodes, &self.places);
        let (order, hidden_edges): (Vec<u32>, Vec<u32>) =
            network.edges_by_ends().into_iter().partition(|&edge| {
                let edge = &network.edges[edge as usize];
                is_shown[edge.source as usize] && is_shown[edge.target as usize]
            });
        let file = File {
            format: FORMAT.into(),
            version: VERSION,
            layout: self.options.layout,
            name: (&network.name).into(),
            directed: network.directed,
            options: Cow::Borrowed(&self.options),
            presentation: self.presentation.clone(),
            report: Cow::Borrowed(&self.report),
            reader_notes: (&network.notes).into(),
            frame: self.frame,
            level_reveals: (&self.level_reveals).into(),
            nodes: Vec::new(),
            edges: None::<()>,
            nesting: self.nesting.as_ref().map(|nesting| NestingRecord::of(self, nesting)),
            links: Vec::new(),
            regions: (&self.regions).into(),
            provinces: provinces::records(self),
            splits: (&self.splits).into(),
            changes: self.changes.clone(),
            hidden: Hidden {
                nodes: nodes::hidden(self, &is_shown),
                edges: hidden_edges.into_iter().map(|edge| links::hidden_record(self, edge)).collect(),
            },
        };
        let head = serde_json::to_vec(&file)?;
        out.write_all(head.strip_suffix(b"}").unwrap_or_default())?;

        let places: Vec<u32> = (0..self.places.len() as u32).collect();
        list::write(&mut out, "nodes", &places, |&place| {
            (!self.is_folded(place)).then(|| nodes::record(self, place))
        })?;
        let ids: Vec<&str> = places.iter().map(|&place| self.id(place)).collect();
        let links: Vec<_> = self.links.iter().zip(network.repeats(&order)).collect();
        for (key, drawn) in
            self.nesting.is_none().then_some(("edges", true)).into_iter().chain([("links", false)])
        {
            list::write(&mut out, key, &links, |&(link, edges)| {
                (link.road.is_some() == drawn).then(|| links::record(self, &ids, link, edges))
            })?;
        }
        Ok(())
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
        let map =
            Self::parse(without_mark(&read::unpack(name, bytes)?)).map_err(|error| error.in_file(name))?;
        map.check(&map.presentation, &map.presentation).map_err(|error| damaged(error).in_file(name))?;
        Ok(map)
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
        if header.layout != "compound" {
            let mut file: File<Vec<LinkRecord>> = serde_json::from_slice(bytes).map_err(damaged)?;
            return Self::assemble(file.edges.take().ok_or_else(|| damaged("it has no edges"))?, file, 0);
        }
        let mut file: File<IgnoredAny> = serde_json::from_slice(bytes).map_err(damaged)?;
        let mut record: NestingRecord = serde_json::from_slice(bytes).map_err(damaged)?;
        let source = record.source.take();
        let (mut nesting, made_up) = record.read(&mut file.nodes)?;
        require(file.hidden.is_empty(), "a compound map hides no nodes")?;
        let mut map = Self::assemble(Vec::new(), file, made_up)?;
        let network = Arc::make_mut(&mut map.network);
        nesting.made_up = network.nodes.split_off(network.nodes.len() - made_up);
        network.source = source.map(Into::into);
        Ok(Self { nesting: Some(nesting), ..map })
    }

    /// No edge may end at the last `made_up` nodes.
    fn assemble<Edges>(roads: Vec<LinkRecord>, file: File<Edges>, made_up: usize) -> Result<Self> {
        let levels = file.level_reveals.len();
        let provinces = provinces::read(&file.provinces, &file.regions)?;
        let (nodes, places) = nodes::read(file.nodes, file.hidden.nodes, &file.regions, &provinces, levels)?;
        let (mut edges, links, courses) =
            links::read([roads, file.links], &nodes, &places[..places.len() - made_up], levels)?;
        edges.extend(links::read_hidden(file.hidden.edges, &nodes, &shown(&nodes, &places))?);
        require(can_be_undone(&file.splits, &places, nodes.len()), "its splits do not match its copies")?;
        let [x0, y0, x1, y1] = file.frame;
        require(x0 < x1 && y0 < y1 && !places.is_empty(), "its frame is empty")?;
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
            options: Options { layout: file.layout, ..file.options.into_owned() },
            presentation: file.presentation,
            report: file.report.into_owned(),
            frame: file.frame,
            places,
            links,
            courses,
            regions: file.regions.into(),
            provinces,
            level_reveals: file.level_reveals.into(),
            splits: file.splits.into(),
            changes: file.changes,
            nesting: None,
            indexes: Default::default(),
        })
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

fn index_by_id<'a>(ids: impl Iterator<Item = &'a str>) -> Result<FxHashMap<&'a str, u32>> {
    let mut index = FxHashMap::default();
    for (id, number) in ids.zip(0..) {
        if index.insert(id, number).is_some() {
            return Err(damaged(format!("the id {id:?} is used twice")));
        }
    }
    Ok(index)
}

fn can_be_undone(splits: &[Split], places: &[Place], node_count: usize) -> bool {
    let mut copies = vec![0; node_count];
    places.iter().for_each(|place| copies[place.node as usize] += 1);
    splits.iter().rev().all(|split| {
        let left = copies.get_mut(split.node as usize).filter(|count| **count > 1);
        left.is_some_and(|count| {
            *count -= 1;
            split.copy < *count
        })
    })
}

/// For each node, whether it has a place.
fn shown(nodes: &[Node], places: &[Place]) -> Vec<bool> {
    let mut is_shown = vec![false; nodes.len()];
    places
        .iter()
        .filter(|place| (place.node as usize) < nodes.len())
        .for_each(|place| is_shown[place.node as usize] = true);
    is_shown
}
