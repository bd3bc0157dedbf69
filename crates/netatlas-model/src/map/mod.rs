//! What a layout produces, and all that the viewer and the writers know.

mod areas;
pub mod changes;
mod course;
pub mod file;
mod head;
mod nesting;
mod placement;
pub mod plate;
mod record;
pub mod signs;

use std::{ops::Range, sync::Arc};

use rustc_hash::FxHashMap;

use crate::{
    Attributes, Error, Layout, Network, Note, Options, Presentation, Report, Result,
    geometry::{Point, Rect},
    network::{Edge, Node, unordered},
    query::Indexes,
    text::{self, SetLabel},
};

pub use areas::Province;
pub use course::{Course, MapText, Strand};
pub use head::Head;
pub use nesting::LayoutCache;
pub use nesting::{Connector, Frame, Member, Nesting, Port, Wire};
pub use placement::{Placement, Town};
pub use plate::Plate;
pub use record::Record;

/// A finished map. Units are pixels at the zoom where every label shows, and y points down.
#[derive(Clone, Debug, PartialEq)]
pub struct Map {
    pub network: Arc<Network>,
    pub options: Options,
    pub presentation: Presentation,
    pub report: Report<Note>,
    pub frame: [f64; 4],
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    /// By [`Map::link_key`].
    pub courses: FxHashMap<u64, Course>,
    pub regions: Vec<Region>,
    pub provinces: Vec<Province>,
    pub level_reveals: Vec<f64>,
    pub splits: Vec<Split>,
    pub nesting: Option<Nesting>,
    pub changes: Option<Arc<changes::Changes>>,
    pub indexes: Indexes,
}

/// One step of a split figure. The copy that it made follows those that the node had before.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Split {
    /// Index into the network's nodes.
    pub node: u32,
    /// Which of its copies was split, from 0, and where that was.
    pub copy: u32,
    pub from: [f64; 2],
    /// Before and after.
    pub crossings: [u32; 2],
}

/// A node on the map, or one of its copies. Its label's box keeps its size on screen, and is centred on it from
/// scale 1 on.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// Index into the network's nodes.
    #[doc(hidden)]
    pub node: u32,
    /// Its own id, if the node has several places.
    #[doc(hidden)]
    pub copy_id: Option<Box<str>>,
    /// The whole label, on one line.
    pub label: String,
    /// The label as drawn, where that differs: lines divided by `\n`, and cut short if very long.
    #[doc(hidden)]
    pub wrapped: Option<String>,
    /// Its position, in the map's units.
    pub x: f64,
    /// Its position, downwards.
    pub y: f64,
    /// Of its label's box, in pixels.
    pub width: f64,
    /// Of its label's box, in pixels.
    pub height: f64,
    /// In pixels. Lines are [`LINE_HEIGHT`] times this apart.
    pub font_size: f64,
    /// 1 is the top.
    pub level: u8,
    /// Importance, as given or from the structure.
    pub weight: f64,
    /// The scale, in screen pixels per unit, from which the label shows. In (0, 1].
    pub reveal: f64,
    /// If the label stands beside the place below scale 1: how.
    pub placement: Option<Box<Placement>>,
    /// Index into the map's regions.
    pub region: u32,
    /// The smallest province that it lies in, as an area.
    #[doc(hidden)]
    pub province: Option<u32>,
    /// Whether its node is one of those, such as water in a metabolism, that get a copy for each edge.
    pub is_unimportant: bool,
    /// Whether it is in its neighbours' district for want of a cluster of its own.
    #[doc(hidden)]
    pub is_guest: bool,
    /// Whether the user has put it where it is, so that no other edit moves it.
    #[doc(hidden)]
    pub is_placed: bool,
    /// The shape that its file gives it.
    #[doc(hidden)]
    pub plate: Option<Plate>,
}

/// The distance between a label's lines, in font sizes.
pub const LINE_HEIGHT: f64 = 1.15;

impl Place {
    /// On the top level, and as yet without a position.
    #[doc(hidden)]
    pub fn new(node: u32, label: &str, set: SetLabel) -> Self {
        let label = text::one_line(label);
        Self {
            node,
            copy_id: None,
            wrapped: Some(set.text).filter(|text| *text != label),
            label,
            x: 0.0,
            y: 0.0,
            width: set.size.x,
            height: set.size.y,
            font_size: set.font_size,
            level: 1,
            weight: 0.0,
            reveal: 1.0,
            placement: None,
            region: 0,
            province: None,
            is_unimportant: false,
            is_guest: false,
            is_placed: false,
            plate: None,
        }
    }

    /// The label as drawn, with `\n` between its lines.
    pub fn text(&self) -> &str {
        self.wrapped.as_deref().unwrap_or(&self.label)
    }

    /// Whether it has text, rather than being a dot in a labelled figure.
    pub fn is_labelled(&self) -> bool {
        self.wrapped.as_deref() != Some("")
    }

    #[doc(hidden)]
    pub fn position(&self) -> Point {
        Point::new(self.x, self.y)
    }

    #[doc(hidden)]
    pub fn size(&self) -> Point {
        Point::new(self.width, self.height)
    }

    /// From 0 to 1. It is as good as random, but follows from the position, and so not from the order of the file.
    #[doc(hidden)]
    pub fn lot(&self) -> f64 {
        fastrand::Rng::with_seed(self.x.to_bits() ^ self.y.to_bits().rotate_left(32)).f64()
    }

    #[doc(hidden)]
    #[inline]
    pub fn label_box(&self) -> Rect {
        Rect::centred(self.position(), self.size() / 2.0)
    }
}

/// All of the network's edges between two nodes, merged.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// Index into the map's places: of a node's copies, the one that the link is drawn at.
    pub source: u32,
    /// Likewise, for the link's other end.
    pub target: u32,
    /// The sum of the edges' strengths.
    pub weight: f64,
    /// The parts of the weight that run from the source and from the target, in a directed network.
    #[doc(hidden)]
    pub each_way: [f64; 2],
    /// Present if the link is drawn.
    pub road: Option<Road>,
}

/// How a link is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Road {
    /// 1 is the top.
    pub level: u8,
    /// The desired length, in the map's units.
    pub length: f64,
}

/// Closed: the last point repeats the first.
pub type Ring = Vec<[f64; 2]>;

/// A country or a district.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Region {
    /// What the nodes of a map file refer to it by.
    pub id: String,
    /// Its name.
    pub label: String,
    /// Whether the user gave it that name.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[doc(hidden)]
    pub is_renamed: bool,
    /// Index into a palette of [`PALETTE_SIZE`] colours. Neighbours differ.
    pub colour: u8,
    /// Each polygon is its outer ring, then its holes.
    pub polygons: Vec<Vec<Ring>>,
    /// Where there are any, the region is an archipelago: these are its land, and `polygons`
    /// its shallow waters.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub islets: Vec<Ring>,
    /// Where the label is drawn, if there is room for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub banner: Option<Banner>,
    /// On a poster or a figure: the label on a spot of its own. The banner stands in for it from afar.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub nameplate: Option<MapText>,
}

impl Region {
    /// As yet without land, and without a spot for its name.
    #[doc(hidden)]
    pub fn new(id: String, label: String, colour: u8) -> Self {
        Self {
            id,
            label,
            is_renamed: false,
            colour,
            polygons: Vec::new(),
            islets: Vec::new(),
            banner: None,
            nameplate: None,
        }
    }

    /// Around all its pieces. It is inside out if there are none.
    #[doc(hidden)]
    pub fn bounds(&self) -> Rect {
        Rect::around(self.polygons.iter().flatten().flatten().copied().map(Point::from))
    }

    /// The outer ring of its largest piece.
    #[doc(hidden)]
    pub fn outline(&self) -> Vec<Point> {
        self.polygons.iter().flatten().take(1).flatten().copied().map(Point::from).collect()
    }
}

/// A region's name on the map: a box like a place's label, which meets no other between the scales
/// `reveal` and `until`.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Banner {
    /// The name as drawn, with `\n` between its lines.
    pub text: String,
    /// The middle of its box, in the map's units.
    pub x: f64,
    /// The same, downwards.
    pub y: f64,
    /// Of its box, in pixels.
    pub width: f64,
    /// Of its box, in pixels.
    pub height: f64,
    /// In pixels.
    pub font_size: f64,
    /// The scale from which it shows.
    pub reveal: f64,
    /// The scale by which it is gone.
    pub until: f64,
    /// Below this scale it shrinks with the map, and so stays on its own land.
    #[serde(default, skip_serializing_if = "crate::request::options::is_default")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub full_from: f64,
}

impl Banner {
    /// The extra room that the box has for each letter, in font sizes.
    pub const LETTER_SPACING: f64 = 0.12;
    /// From this scale on a poster is all in miniature, its names included.
    #[doc(hidden)]
    pub const LAST_ON_A_POSTER: f64 = 0.5;

    #[doc(hidden)]
    pub fn position(&self) -> Point {
        Point::new(self.x, self.y)
    }

    #[doc(hidden)]
    pub fn size(&self) -> Point {
        Point::new(self.width, self.height)
    }

    /// The share of its size that it has at a scale.
    pub fn size_at(&self, scale: f64) -> f64 {
        (scale / self.full_from).min(1.0)
    }
}

/// How many colours regions can have.
pub const PALETTE_SIZE: usize = 10;

impl Map {
    /// With nothing on it yet.
    pub fn blank(network: Arc<Network>, options: Options, report: Report<Note>) -> Self {
        Self {
            network,
            options,
            presentation: Presentation::default(),
            report,
            frame: [0.0; 4],
            places: Vec::new(),
            links: Vec::new(),
            courses: FxHashMap::default(),
            regions: Vec::new(),
            provinces: Vec::new(),
            level_reveals: Vec::new(),
            splits: Vec::new(),
            nesting: None,
            changes: None,
            indexes: Indexes::default(),
        }
    }

    /// The name of the file that the network came from.
    pub fn name(&self) -> &str {
        &self.network.name
    }

    /// The place with this id. A node's id leads to the first of its copies.
    pub fn find(&self, id: &str) -> Option<u32> {
        (0..self.places.len() as u32).find(|&place| self.id(place) == id || self.original(place) == id)
    }

    /// The id of the node, or of this copy of it.
    ///
    /// # Panics
    /// If there is no such place.
    #[inline]
    pub fn id(&self, place: u32) -> &str {
        self.places[place as usize].copy_id.as_deref().unwrap_or_else(|| self.original(place))
    }

    /// The id that the place's node has in the network.
    ///
    /// # Panics
    /// If there is no such place.
    #[inline]
    pub fn original(&self, place: u32) -> &str {
        &self.node(place).id
    }

    /// All places of this one's node, itself included.
    ///
    /// # Panics
    /// If there is no such place.
    #[inline]
    pub fn copies(&self, place: u32) -> Range<u32> {
        let &Place { node, ref copy_id, .. } = &self.places[place as usize];
        if copy_id.is_none() {
            return place..place + 1;
        }
        let first_from = |node: u32| self.places.partition_point(|place| place.node < node) as u32;
        first_from(node)..first_from(node + 1)
    }

    /// # Panics
    /// If there is no such place.
    pub fn attributes(&self, place: u32) -> &Attributes {
        &self.node(place).attributes
    }

    /// The attributes of each edge that the link merges.
    pub fn edge_attributes(&self, link: &Link) -> impl Iterator<Item = &Attributes> {
        let ends = self.link_key(link);
        self.network
            .edges
            .iter()
            .filter(move |edge| unordered(edge.source, edge.target) == ends)
            .map(|edge| &edge.attributes)
    }

    /// The level that the place is pinned to. Pins count on an atlas only.
    pub fn pin(&self, place: u32) -> Option<u8> {
        self.options.pins.get(self.id(place)).copied().filter(|_| self.options.layout == Layout::Atlas)
    }

    pub fn positions(&self) -> Vec<Point> {
        self.places.iter().map(Place::position).collect()
    }

    /// The ends of each link that is drawn.
    pub fn road_ends(&self) -> Vec<[u32; 2]> {
        self.links.iter().filter(|link| link.road.is_some()).map(|link| [link.source, link.target]).collect()
    }

    pub fn require_place(&self, place: u32) -> Result<()> {
        self.places
            .get(place as usize)
            .map(drop)
            .ok_or_else(|| Error::new(format!("there is no place {place}")))
    }

    #[inline]
    pub fn node(&self, place: u32) -> &Node {
        let node = self.places[place as usize].node;
        self.nesting
            .as_ref()
            .map_or_else(|| &self.network.nodes[node as usize], |nesting| nesting.node(&self.network, node))
    }

    /// Whether the place is in a closed group.
    pub fn is_folded(&self, place: u32) -> bool {
        self.nesting.as_ref().is_some_and(|nesting| nesting.members[place as usize].frame.is_none())
    }

    /// The place that stands for all copies of a node in queries.
    #[inline]
    pub fn first_copy(&self, place: u32) -> u32 {
        self.copies(place).start
    }

    /// The link that merges an edge of the network, unless one of its ends is hidden.
    pub fn link_of(&self, edge: &Edge) -> Option<usize> {
        self.link_between([edge.source, edge.target])
    }

    pub fn link_between(&self, nodes: [u32; 2]) -> Option<usize> {
        self.links.binary_search_by_key(&unordered(nodes[0], nodes[1]), |link| self.link_key(link)).ok()
    }

    /// What its regions are called.
    pub fn region_noun(&self) -> &'static str {
        match self.options.layout {
            Layout::Atlas => "country",
            Layout::Districts => "district",
            _ => "cluster",
        }
    }

    /// The one region of a figure without clusters is only its canvas, and neither drawn nor named.
    pub fn has_regions(&self) -> bool {
        matches!(self.options.layout, Layout::Atlas | Layout::Districts) || self.regions.len() > 1
    }

    /// Links are sorted by it.
    #[inline]
    pub fn link_key(&self, link: &Link) -> u64 {
        unordered(self.places[link.source as usize].node, self.places[link.target as usize].node)
    }

    pub fn bounds(&self) -> Rect {
        let [x0, y0, x1, y1] = self.frame;
        Rect { min: Point::new(x0, y0), max: Point::new(x1, y1) }
    }
}
