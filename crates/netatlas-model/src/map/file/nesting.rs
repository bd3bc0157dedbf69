//! The keys that only a compound map has. Its `edges` are its wires.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{
    damaged, index_by_id,
    nodes::{self, NodeRecord},
    require,
};
use crate::{
    Connector, Frame, Map, Member, Nesting, Port, Result, Wire, map::MapText, request::options::is_default,
    sort::Sort,
};

#[derive(Serialize, Deserialize)]
pub struct NestingRecord<'a> {
    frames: Cow<'a, [Frame]>,
    /// The nodes in closed groups.
    #[serde(borrow)]
    folded: Vec<NodeRecord<'a>>,
    ports: Cow<'a, [Port]>,
    edges: Vec<WireRecord<'a>>,
    connectors: Cow<'a, [Connector]>,
    /// The text of the network's file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Cow<'a, str>>,
}

#[derive(Serialize, Deserialize)]
struct WireRecord<'a> {
    source: Cow<'a, str>,
    target: Cow<'a, str>,
    ports: [Option<u32>; 2],
    frame: Cow<'a, str>,
    points: Cow<'a, [[f64; 2]]>,
    #[serde(default)]
    carries: Cow<'a, [u32]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<Cow<'a, MapText>>,
}

/// A node's part in the nesting, beside its `frame` and what it `opens`.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct MemberRecord {
    /// Among all nodes, shown or folded. Frames, ports and connectors name nodes by it.
    index: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    group: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    made_up: bool,
}

impl MemberRecord {
    pub fn of(map: &Map, member: &Member, index: u32) -> Self {
        Self {
            index,
            parent: member.parent,
            group: member.is_group,
            made_up: index as usize >= map.network.nodes.len(),
        }
    }
}

impl<'a> NestingRecord<'a> {
    pub fn of(map: &'a Map, nesting: &'a Nesting) -> Self {
        let wire = |wire: &'a Wire| WireRecord {
            source: map.id(wire.places[0]).into(),
            target: map.id(wire.places[1]).into(),
            ports: wire.ports,
            frame: (&nesting.frames[wire.frame as usize].id).into(),
            points: (&wire.points).into(),
            carries: (&wire.edges).into(),
            label: wire.label.as_ref().map(Cow::Borrowed),
        };
        Self {
            frames: (&nesting.frames).into(),
            folded: (0..map.places.len() as u32)
                .filter(|&place| map.is_folded(place))
                .map(|place| nodes::record(map, place))
                .collect(),
            ports: (&nesting.ports).into(),
            edges: nesting.wires.iter().map(wire).collect(),
            connectors: (&nesting.connectors).into(),
            source: map.network.source().map(Into::into),
        }
    }

    /// Puts the folded nodes among the others. It also returns how many of the last are made up.
    pub fn read(self, nodes: &mut Vec<NodeRecord<'a>>) -> Result<(Nesting, usize)> {
        nodes.extend(self.folded);
        nodes.stable_sort_by_key(|node| node.member.map(|member| member.index));
        let frames = index_by_id(self.frames.iter().map(|frame| &*frame.id))?;
        let places = index_by_id(nodes.iter().map(|node| &*node.id))?;
        let frame =
            |id: &str| frames.get(id).copied().ok_or_else(|| damaged(format!("there is no frame {id:?}")));
        let place =
            |id: &str| places.get(id).copied().ok_or_else(|| damaged(format!("there is no node {id:?}")));
        let member = |(node, index): (&NodeRecord, u32)| {
            let record = node.member.filter(|member| member.index == index && node.original.is_none());
            let record = record.ok_or_else(|| damaged("its nodes are not numbered in a row"))?;
            let [frame, opens] = [&node.frame, &node.opens].map(|id| id.as_deref().map(frame).transpose());
            Ok(Member { parent: record.parent, is_group: record.group, frame: frame?, opens: opens? })
        };
        let wire = |wire: WireRecord| {
            Ok(Wire {
                places: [place(&wire.source)?, place(&wire.target)?],
                ports: wire.ports,
                frame: frame(&wire.frame)?,
                points: wire.points.into(),
                edges: wire.carries.into(),
                label: wire.label.map(Cow::into_owned),
            })
        };
        let members = nodes.iter().zip(0..).map(member).collect::<Result<_>>()?;
        let wires = self.edges.into_iter().map(wire).collect::<Result<_>>()?;
        let nesting = Nesting {
            members,
            wires,
            frames: self.frames.to_vec(),
            ports: self.ports.into(),
            connectors: self.connectors.into(),
            ..Nesting::default()
        };
        require(is_sound(&nesting), "its frames, ports or wires name something that it does not have")?;
        Ok((
            nesting,
            nodes.iter().rev().take_while(|node| node.member.is_some_and(|member| member.made_up)).count(),
        ))
    }
}

fn is_sound(Nesting { members, frames, ports, wires, connectors, .. }: &Nesting) -> bool {
    let parents = members
        .iter()
        .filter_map(|member| member.parent)
        .chain(frames.iter().filter_map(|frame| frame.group));
    let mut places = parents
        .chain(ports.iter().map(|port| port.place))
        .chain(connectors.iter().map(|connector| connector.place));
    let mut used_ports =
        ports.iter().map(|port| port.inner).chain(wires.iter().flat_map(|wire| wire.ports)).flatten();
    places.all(|place| (place as usize) < members.len())
        && used_ports.all(|port| (port as usize) < ports.len())
        && connectors
            .iter()
            .all(|connector| (connector.frame as usize) < frames.len() && connector.points.len() != 1)
        && wires.iter().all(|wire| wire.points.len() >= 2)
}
