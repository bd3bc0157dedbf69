//! Cuts each edge into a wire for each frame that it runs through. It crosses a group's border at a port,
//! which is made up where the file has none: one for each source, so that a port carries one value.

use netatlas_model::{
    Attributes, Error, Network, Result,
    network::{Edge, EdgeLabels, Stroke, display},
};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::hierarchy::Hierarchy;

/// Deep nesting multiplies edges.
const MOST_WIRES: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Socket {
    /// Empty if it is made up.
    pub id: String,
    pub label: String,
    pub is_output: bool,
    /// An edge names it, and its node does not.
    pub is_undefined: bool,
}

/// A child of the frame's group, or that group itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Terminal {
    pub node: usize,
    /// Index into the node's sockets.
    pub port: Option<usize>,
}

/// A wire, as yet without a course.
#[derive(Clone)]
pub struct Run {
    pub ends: [Terminal; 2],
    /// By their ranks in [`Network::edges_by_ends`].
    pub edges: Vec<u32>,
    /// Only an edge's first wire has it.
    pub label: Option<String>,
}

/// An edge that is being laid.
struct Cable {
    rank: u32,
    label: Option<String>,
    /// Edges that differ in their labels or their looks share no wire.
    kind: usize,
}

pub struct Wiring {
    /// For each node.
    pub sockets: Vec<Vec<Socket>>,
    pub keeps_order: Vec<bool>,
    /// For each group, the wires in its frame.
    pub wires: Vec<Vec<Run>>,
}

struct WiringBuilder<'a> {
    hierarchy: &'a Hierarchy,
    labels: &'a [String],
    wiring: Wiring,
    /// Whether any node lists its ports. If none does, a port exists by being used.
    declares: bool,
    named: FxHashMap<(usize, String), usize>,
    /// By group, whether it is an output, source, and kind of cable.
    made_up: FxHashMap<(usize, bool, Terminal, usize), usize>,
    /// By group, ends, and kind of cable: an index into the group's wires.
    laid: FxHashMap<(usize, [Terminal; 2], usize), usize>,
}

impl Wiring {
    pub fn new(
        network: &Network,
        hierarchy: &Hierarchy,
        labels: &[String],
        texts: &EdgeLabels,
    ) -> Result<Self> {
        let attributes = |node: usize| network.nodes.get(node).map(|node| &node.attributes);
        let nodes = 0..=hierarchy.top();
        let sockets: Vec<Vec<Socket>> =
            nodes.clone().map(|node| attributes(node).map_or_else(Vec::new, declared)).collect();
        let keeps_order = nodes
            .map(|node| attributes(node).and_then(|own| own.get("ordered_ports")) == Some(&Value::Bool(true)))
            .collect();
        let mut named = FxHashMap::default();
        for (node, own) in sockets.iter().enumerate() {
            named.extend(own.iter().enumerate().map(|(port, socket)| ((node, socket.id.clone()), port)));
        }
        let wiring = Self { wires: vec![Vec::new(); sockets.len()], sockets, keeps_order };
        let mut builder = WiringBuilder {
            hierarchy,
            labels,
            wiring,
            declares: !named.is_empty(),
            named,
            made_up: FxHashMap::default(),
            laid: FxHashMap::default(),
        };
        let (mut kinds, mut crossed) = (FxHashMap::default(), 0);
        // In an order that a saved map keeps.
        for (edge, rank) in network.edges_by_ends().into_iter().zip(0..) {
            let edge = &network.edges[edge as usize];
            let (stroke, count) = (Stroke::of(&edge.attributes), kinds.len());
            let label = Vec::from_iter(texts.texts(edge).map(|text| text.1)).join(", ");
            let label = Some(label).filter(|label| !label.is_empty() && !stroke.is_hidden);
            let kind = *kinds.entry((label.clone(), stroke)).or_insert(count);
            crossed += builder.lay(edge, &Cable { rank, label, kind });
            if builder.laid.len() > MOST_WIRES || crossed > 10 * MOST_WIRES {
                return Err(Error::new(format!(
                    "the edges cross so many groups' borders that they make more than {MOST_WIRES} wires"
                )));
            }
        }
        Ok(builder.wiring)
    }
}

fn declared(attributes: &Attributes) -> Vec<Socket> {
    let socket = |port: &Value| {
        let text = |key: &str| port.get(key).map(|value| display(value).into_owned());
        let is_output = text("side").is_some_and(|side| side == "out");
        Some(Socket {
            id: text("id")?,
            label: text("label").unwrap_or_default(),
            is_output,
            is_undefined: false,
        })
    };
    attributes.get("ports").and_then(Value::as_array).into_iter().flatten().filter_map(socket).collect()
}

impl WiringBuilder<'_> {
    /// Returns how many borders it crosses.
    fn lay(&mut self, edge: &Edge, cable: &Cable) -> usize {
        let Hierarchy { parent, depth, children, .. } = self.hierarchy;
        let ends = [edge.source as usize, edge.target as usize];
        // From each end up to, but not including, the innermost group that is or holds both.
        let (mut paths, mut at) = ([Vec::new(), Vec::new()], ends);
        while at[0] != at[1] {
            let deeper = usize::from(depth[at[1]] > depth[at[0]]);
            paths[deeper].push(at[deeper]);
            at[deeper] = parent[at[deeper]];
        }
        // A wire starts at an output, but inside a group at the group's own input.
        let is_around = [0, 1].map(|end| paths[end].is_empty() && ends[0] != ends[1]);
        let [source, target] = [(0, "source_port"), (1, "target_port")].map(|(end, attribute)| {
            let is_output = (end == 0) != is_around[end];
            Terminal {
                node: ends[end],
                port: edge.attributes.text(attribute).map(|id| self.named(ends[end], &id, is_output)),
            }
        });
        let mut label = cable.label.clone();
        if ends[0] == ends[1] {
            let faces = |end: Terminal, is_output| {
                end.port.is_some_and(|port| self.wiring.sockets[end.node][port].is_output == is_output)
            };
            match (faces(source, false) && faces(target, true), children[ends[0]].is_empty()) {
                (false, _) => self.join(parent[ends[0]], [source, target], cable, label),
                (true, false) => self.join(ends[0], [source, target], cable, label),
                // It runs straight through the node, which has no frame to show it in.
                (true, true) => {}
            }
            return 0;
        }
        let mut tips = [source, target];
        for end in 0..2 {
            if is_around[end] && tips[end].port.is_none() {
                tips[end] = self.crossing(ends[end], end == 1, source, cable);
            }
            for &group in paths[end].iter().skip(1) {
                let port = self.crossing(group, end == 0, source, cable);
                self.join(
                    group,
                    if end == 0 { [tips[0], port] } else { [port, tips[1]] },
                    cable,
                    label.take_if(|_| end == 0),
                );
                tips[end] = port;
            }
        }
        self.join(at[0], tips, cable, label);
        paths[0].len() + paths[1].len()
    }

    fn join(&mut self, group: usize, ends: [Terminal; 2], cable: &Cable, label: Option<String>) {
        let wires = &mut self.wiring.wires[group];
        let wire = *self.laid.entry((group, ends, cable.kind)).or_insert(wires.len());
        wires.extend((wire == wires.len()).then(|| Run { ends, edges: Vec::new(), label }));
        wires[wire].edges.push(cable.rank);
    }

    fn named(&mut self, node: usize, id: &str, is_output: bool) -> usize {
        *self.named.entry((node, id.to_owned())).or_insert_with(|| {
            let label = if self.declares { String::new() } else { id.to_owned() };
            self.wiring.sockets[node].push(Socket {
                id: id.to_owned(),
                label,
                is_output,
                is_undefined: self.declares,
            });
            self.wiring.sockets[node].len() - 1
        })
    }

    fn crossing(&mut self, group: usize, is_output: bool, source: Terminal, cable: &Cable) -> Terminal {
        let port = *self.made_up.entry((group, is_output, source, cable.kind)).or_insert_with(|| {
            let name = &self.labels[source.node];
            let label = cable.label.as_ref().map_or_else(|| name.clone(), |label| format!("{label}: {name}"));
            self.wiring.sockets[group].push(Socket {
                id: String::new(),
                label,
                is_output,
                is_undefined: false,
            });
            self.wiring.sockets[group].len() - 1
        });
        Terminal { node: group, port: Some(port) }
    }
}
