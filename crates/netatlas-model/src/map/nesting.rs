//! What a compound map has beyond its places.

use std::{any::Any, fmt, panic::AssertUnwindSafe, sync::Arc};

use serde::{Deserialize, Serialize};

use super::MapText;
use crate::{
    Network,
    geometry::{Point, Rect},
    memo::Memo,
    network::Node,
    request::options::is_default,
};

/// The groups, frames and wires of a compound map. Every node has a place at all times, so indexes into
/// [`Map::places`](crate::Map::places) stay the same as groups open and close.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Nesting {
    /// For each place.
    pub members: Vec<Member>,
    /// The top level, and then each after the one that it opens from.
    pub frames: Vec<Frame>,
    /// Those of the nodes that show, and of the frames.
    pub ports: Vec<Port>,
    /// The edges as drawn, frame by frame.
    pub wires: Vec<Wire>,
    /// From each open group to its frame.
    pub connectors: Vec<Connector>,
    /// The groups that are no nodes of the network. Their places are the last.
    #[serde(skip)]
    #[doc(hidden)]
    pub made_up: Vec<Node>,
    #[serde(skip)]
    #[doc(hidden)]
    pub cache: LayoutCache,
}

/// What the layout keeps from one opening of groups to the next, in a type of its own. It is no part of the map:
/// it is not saved, and all caches are equal.
#[derive(Clone, Default)]
pub struct LayoutCache(Arc<Memo<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>>);

impl LayoutCache {
    pub fn get_or_init<Kept: Any + Send + Sync>(&self, make: impl FnOnce() -> Kept) -> &Kept {
        self.0
            .get_or_init(|| AssertUnwindSafe(Box::new(make())))
            .downcast_ref()
            .expect("one layout keeps one type")
    }
}

impl PartialEq for LayoutCache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for LayoutCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// Where a place stands among the groups of a compound map.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Member {
    /// The place of the group around it.
    pub parent: Option<u32>,
    /// Whether it can open.
    pub is_group: bool,
    /// The frame that it shows in. Without one it is folded away, and lies on the group that stands for it.
    pub frame: Option<u32>,
    /// The frame that it has opened.
    pub opens: Option<u32>,
}

/// The top level, or an opened group.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Frame {
    /// What the nodes and edges of a map file refer to it by.
    pub id: String,
    /// It stands above the frame's left end, with its middle at `title_y`.
    pub title: String,
    /// In the map's units.
    pub title_y: f64,
    /// `[x0, y0, x1, y1]`.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
    /// The place of the group whose children it shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<u32>,
}

impl Frame {
    /// In the map's units.
    #[doc(hidden)]
    pub const TITLE_FONT_SIZE: f64 = 12.0;
    #[doc(hidden)]
    pub const TITLE_HEIGHT: f64 = 18.0;

    #[doc(hidden)]
    pub fn rect(&self) -> Rect {
        let [x0, y0, x1, y1] = self.bounds;
        Rect { min: Point::new(x0, y0), max: Point::new(x1, y1) }
    }
}

/// A small square on the top or the bottom of a node, or of its frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Port {
    /// The place of the node that it belongs to.
    pub place: u32,
    /// As in the file, or empty if the port is made up for an edge that crosses a border.
    pub id: String,
    /// On a frame there is room for it outside the border, centred on the port and 10 units high.
    pub label: String,
    /// Its middle, in the map's units.
    pub x: f64,
    /// The same, downwards.
    pub y: f64,
    /// Whether edges leave by it. Outputs are on the bottom, and inputs on the top.
    #[serde(rename = "output", default, skip_serializing_if = "is_default")]
    pub is_output: bool,
    /// An edge names it, and its node does not.
    #[serde(rename = "undefined", default, skip_serializing_if = "is_default")]
    pub is_undefined: bool,
    /// Whether it is on the frame that its node has opened, rather than on the node.
    #[serde(rename = "on_frame", default, skip_serializing_if = "is_default")]
    pub is_on_frame: bool,
    /// The same port on the frame that its node has opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inner: Option<u32>,
}

impl Port {
    /// In the map's units.
    #[doc(hidden)]
    pub const SIDE: f64 = 8.0;
    #[doc(hidden)]
    pub const FONT_SIZE: f64 = 10.0;
}

/// The part of one or more edges that lies in one frame.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Wire {
    /// Where it comes from and where it goes. On the frame's border that is the frame's group.
    pub places: [u32; 2],
    /// Indexes into [`Nesting::ports`].
    pub ports: [Option<u32>; 2],
    /// Index into [`Nesting::frames`].
    pub frame: u32,
    /// Its ends and its bends, in the map's units.
    pub points: Vec<[f64; 2]>,
    /// The edges that it carries, by their ranks in [`Network::edges_by_ends`], which a saved map keeps.
    #[serde(skip)]
    #[doc(hidden)]
    pub edges: Vec<u32>,
    #[serde(skip)]
    #[doc(hidden)]
    pub label: Option<MapText>,
}

/// Leads from a group to the frame that it has opened.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Connector {
    /// The place of the group.
    pub place: u32,
    /// Index into [`Nesting::frames`].
    pub frame: u32,
    /// The line as it is drawn, round nodes and frames.
    #[serde(default)]
    pub points: Vec<[f64; 2]>,
    /// The frame is that of an identical group, or of the one that a recursive call is in. Drawn dashed.
    #[serde(rename = "shared", default, skip_serializing_if = "is_default")]
    pub is_shared: bool,
}

impl Nesting {
    /// All wires that carry what this one does, through the ports of open groups: back to where it comes
    /// from, and on to wherever it goes. They are indexes into [`Self::wires`], in rising order.
    ///
    /// # Panics
    /// If there is no such wire.
    pub fn follow(&self, wire: u32) -> Vec<u32> {
        let mut same = vec![Vec::new(); self.ports.len()];
        for (outer, inner) in (0..).zip(&self.ports).filter_map(|(outer, port)| Some((outer, port.inner?))) {
            same[outer as usize].push(inner);
            same[inner as usize].push(outer);
        }
        let mut found = Vec::new();
        for (ahead, behind) in [(1, 0), (0, 1)] {
            let mut from_port = vec![Vec::new(); self.ports.len()];
            for (index, port) in
                (0..).zip(&self.wires).filter_map(|(index, wire)| Some((index, wire.ports[behind]?)))
            {
                from_port[port as usize].push(index);
            }
            let mut waiting = vec![wire];
            while let Some(wire) = waiting.pop() {
                found.push(wire);
                for &port in
                    self.wires[wire as usize].ports[ahead].iter().flat_map(|&port| &same[port as usize])
                {
                    waiting.append(&mut from_port[port as usize]);
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    #[doc(hidden)]
    pub fn node<'a>(&'a self, network: &'a Network, index: u32) -> &'a Node {
        network
            .nodes
            .get(index as usize)
            .unwrap_or_else(|| &self.made_up[index as usize - network.nodes.len()])
    }

    /// With nothing drawn.
    #[doc(hidden)]
    pub fn emptied(self) -> Self {
        Self { made_up: self.made_up, cache: self.cache, ..Self::default() }
    }
}
