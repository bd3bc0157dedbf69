//! The map file: see docs/map-file.md.

mod links;
mod list;
mod migrate;
mod nesting;
mod nodes;
mod notes;
mod placements;
mod provinces;

use std::{borrow::Cow, collections::BTreeMap, io, sync::Arc};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

pub use self::migrate::lacks_towns;
use self::{
    links::HiddenEdge,
    nesting::NestingRecord,
    nodes::{HiddenNode, NodeRecord},
    provinces::ProvinceRecord,
};
use super::{Map, PALETTE_SIZE, Place, Region, Split, changes::Changes};
use crate::{
    Error, Layout, Network, Note, Options, Presentation, Report, Result, message::as_flags, network::Node,
    query, request::options::is_default,
};

const FORMAT: &str = "netatlas";
const VERSION: u32 = 1;

/// The long lists are written by themselves, after the rest. Those of the links are also read by themselves.
#[derive(Serialize, Deserialize)]
struct File<'a> {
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
    report: Report,
    /// Those of the report's notes that stay true under any options.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    reader_notes: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    typed_notes: Vec<Note>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    measured_under: BTreeMap<String, crate::network::measures::Scope>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    excerpt: Option<crate::network::Excerpt>,
    frame: [f64; 4],
    level_reveals: Cow<'a, [f64]>,
    #[serde(borrow, skip_serializing)]
    nodes: Vec<NodeRecord<'a>>,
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
}

impl Header {
    fn check(&self) -> Result<()> {
        let Self { format, version } = self;
        if format != FORMAT {
            return Err(Error::new("this is not a netatlas map file"));
        }
        if *version > VERSION {
            return Err(Error::new(format!(
                "the map file has version {version}, and this netatlas reads up to {VERSION}: use a newer netatlas"
            )));
        }
        Ok(())
    }
}

/// Writes the map file up to its closing brace.
pub fn write_records(map: &Map, mut out: &mut dyn io::Write) -> io::Result<()> {
    let network = &map.network;
    let is_shown = shown(&network.nodes, &map.places);
    let (order, hidden_edges): (Vec<u32>, Vec<u32>) =
        network.edges_by_ends().into_iter().partition(|&edge| {
            let edge = &network.edges[edge as usize];
            is_shown[edge.source as usize] && is_shown[edge.target as usize]
        });
    let file = File {
        format: FORMAT.into(),
        version: VERSION,
        layout: map.options.layout,
        name: (&network.name).into(),
        directed: network.directed,
        options: Cow::Borrowed(&map.options),
        presentation: map.presentation.clone(),
        report: map.report.worded(as_flags),
        reader_notes: notes::sentences(&network.notes),
        typed_notes: notes::typed(map.report.notes.iter().chain(&network.notes)),
        measured_under: network.measured_under.clone(),
        excerpt: network.excerpt.clone(),
        frame: map.frame,
        level_reveals: (&map.level_reveals).into(),
        nodes: Vec::new(),
        nesting: map.nesting.as_ref().map(|nesting| NestingRecord::of(map, nesting)),
        regions: (&map.regions).into(),
        provinces: provinces::records(map),
        splits: (&map.splits).into(),
        changes: map.changes.clone(),
        hidden: Hidden {
            nodes: nodes::hidden(map, &is_shown),
            edges: hidden_edges.into_iter().map(|edge| links::hidden_record(map, edge)).collect(),
        },
    };
    let head = serde_json::to_vec(&file)?;
    out.write_all(head.strip_suffix(b"}").unwrap_or_default())?;

    let places: Vec<u32> = (0..map.places.len() as u32).collect();
    list::write(&mut out, "nodes", &places, |&place| {
        (!map.is_folded(place)).then(|| nodes::record(map, place))
    })?;
    let ids: Vec<&str> = places.iter().map(|&place| map.id(place)).collect();
    let links: Vec<_> = map.links.iter().zip(network.repeats(&order)).collect();
    for (key, drawn) in map.nesting.is_none().then_some(("edges", true)).into_iter().chain([("links", false)])
    {
        list::write(&mut out, key, &links, |&(link, edges)| {
            (link.road.is_some() == drawn).then(|| links::record(map, &ids, link, edges))
        })?;
    }
    Ok(())
}

/// Whether the bytes claim to be a map file, sound or not, rather than a network. `head` is their start, unpacked.
pub fn is_map_file(head: &[u8], bytes: &[u8]) -> bool {
    let start: Vec<u8> =
        without_mark(head).iter().copied().filter(|byte| !byte.is_ascii_whitespace()).take(20).collect();
    // Another tool may have sorted the keys, which takes a second look.
    let is_sorted_map =
        || serde_json::from_slice(without_mark(bytes)).is_ok_and(|header: Header| header.format == FORMAT);
    start == br#"{"format":"netatlas""# || (start.starts_with(br#"{"directed""#) && is_sorted_map())
}

/// Opens a map file that is not packed.
pub fn read(bytes: &[u8]) -> Result<Map> {
    let bytes = without_mark(bytes);
    let mut map = parse(bytes)?;
    migrate::migrate(&mut map, bytes)?;
    query::check(&map, &map.presentation, &map.presentation).map_err(damaged)?;
    Ok(map)
}

fn parse(bytes: &[u8]) -> Result<Map> {
    let mut file: File = serde_json::from_slice(bytes).or_else(|cause| {
        // What looks like damage may be a newer version.
        serde_json::from_slice::<Header>(bytes).map_or(Ok(()), |header| header.check())?;
        Err(damaged(cause))
    })?;
    Header { format: file.format.to_string(), version: file.version }.check()?;
    if file.layout != Layout::Compound {
        return assemble(bytes, file, 0);
    }
    let mut record: NestingRecord = serde_json::from_slice(bytes).map_err(damaged)?;
    let source = record.source.take();
    let (mut nesting, made_up) = record.read(&mut file.nodes)?;
    require(file.hidden.is_empty(), "a compound map hides no nodes")?;
    let mut map = assemble(bytes, file, made_up)?;
    let network = Arc::make_mut(&mut map.network);
    nesting.made_up = network.nodes.split_off(network.nodes.len() - made_up);
    network.source = source.map(Into::into);
    Ok(Map { nesting: Some(nesting), ..map })
}

/// No edge may end at the last `made_up` nodes.
fn assemble(bytes: &[u8], file: File, made_up: usize) -> Result<Map> {
    let levels = file.level_reveals.len();
    let provinces = provinces::read(&file.provinces, &file.regions)?;
    let (nodes, places) = nodes::read(file.nodes, file.hidden.nodes, &file.regions, &provinces, levels)?;
    // The `edges` of a compound map are its wires.
    let lists = if file.layout == Layout::Compound { &["links"][..] } else { &["edges", "links"] };
    let (mut edges, links, courses) =
        links::read(bytes, lists, &nodes, &places[..places.len() - made_up], levels)?;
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
    let Report { format, roles, notes } = file.report;
    let mut typed = file.typed_notes;
    if typed.is_empty() {
        typed.extend(notes.iter().chain(&file.reader_notes).filter_map(|note| migrate::typed_note(note)));
    }
    Ok(Map {
        network: Network {
            name: file.name.into(),
            directed: file.directed,
            nodes,
            edges,
            format: format.clone(),
            notes: notes::read(file.reader_notes, &typed),
            measured_under: file.measured_under,
            excerpt: file.excerpt,
            ..Network::default()
        }
        .into(),
        options: Options { layout: file.layout, ..file.options.into_owned() },
        presentation: file.presentation,
        report: Report { notes: notes::read(notes, &typed), format, roles },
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
