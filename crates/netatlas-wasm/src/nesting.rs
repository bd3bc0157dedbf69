//! What the page needs of a compound map.

use netatlas::{Connector, Frame, Layout, Map, Network, Port};
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Nesting {
    /// For each place.
    members: Vec<Member>,
    frames: Vec<Frame>,
    ports: Vec<Port>,
    wires: Vec<Wire>,
    connectors: Vec<Connector>,
    is_directed: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Member {
    /// The place of the group around it.
    parent: Option<u32>,
    is_group: bool,
    /// The frame that it shows in. Without one it is folded away.
    frame: Option<u32>,
    /// The frame that it has opened.
    opens: Option<u32>,
}

#[derive(Serialize, Tsify)]
struct Wire {
    /// Where it comes from and where it goes. On the frame's border that is the frame's group.
    places: [u32; 2],
    ports: (Option<u32>, Option<u32>),
    frame: u32,
    points: Vec<[f64; 2]>,
}

impl Nesting {
    pub fn of(map: &Map) -> Option<Self> {
        let nesting = map.nesting()?;
        let member = |&netatlas::Member { parent, is_group, frame, opens, .. }: &_| Member {
            parent,
            is_group,
            frame,
            opens,
        };
        let wire = |wire: &netatlas::Wire| Wire {
            places: wire.places,
            ports: wire.ports.into(),
            frame: wire.frame,
            points: wire.points.clone(),
        };
        Some(Self {
            members: nesting.members.iter().map(member).collect(),
            frames: nesting.frames.clone(),
            ports: nesting.ports.clone(),
            wires: nesting.wires.iter().map(wire).collect(),
            connectors: nesting.connectors.clone(),
            is_directed: map.network().is_directed(),
        })
    }
}

/// The text of a map's file, and how to find each place in it.
#[derive(Serialize, Tsify)]
pub struct SourceText<'a> {
    text: Option<&'a str>,
    ids: Vec<&'a str>,
    /// JSON pointers.
    pointers: Vec<Option<&'a str>>,
}

impl<'a> SourceText<'a> {
    pub fn of(map: &'a Map) -> Self {
        let places = 0..map.places().len() as u32;
        Self {
            text: map.network().source(),
            ids: places.clone().map(|place| map.original(place)).collect(),
            pointers: places.map(|place| map.attributes(place).get("pointer")?.as_str()).collect(),
        }
    }
}

/// The layout for a network whose user has chosen none.
pub fn natural_layout(network: &Network) -> Layout {
    let is_nested = ["ELK", "GroMEt"].iter().any(|name| network.format().starts_with(name));
    if is_nested { Layout::Compound } else { Layout::default() }
}
