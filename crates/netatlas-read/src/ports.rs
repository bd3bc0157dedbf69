//! The `ports` of nodes, which edges name in `source_port` and `target_port`.

use std::{collections::BTreeMap, iter, sync::Arc};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::{builder::Builder, limits};

pub const SOURCE_PORT: &str = "source_port";
pub const TARGET_PORT: &str = "target_port";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    In,
    Out,
}

impl Side {
    pub fn name(self) -> &'static str {
        match self {
            Self::In => "in",
            Self::Out => "out",
        }
    }
}

/// An item of a node's `ports`.
pub fn port(id: &str, label: Option<&str>, side: Side) -> Value {
    let mut port = json!({"id": id, "side": side.name()});
    if let Some(label) = label {
        port["label"] = label.into();
    }
    port
}

/// The ports of a file that need not say which side they are on.
#[derive(Default)]
pub struct Ports {
    by_node: BTreeMap<u32, Vec<Declared>>,
    /// How many more edges lead out of its node through each port than into it.
    outflow: FxHashMap<(u32, String), i64>,
}

struct Declared {
    id: String,
    label: Option<String>,
    side: Option<Side>,
}

impl Ports {
    /// A repeat is ignored.
    pub fn declare(&mut self, node: u32, id: &str, label: Option<String>, side: Option<Side>) {
        if self.outflow.insert((node, id.to_owned()), 0).is_none() {
            self.by_node.entry(node).or_default().push(Declared { id: id.to_owned(), label, side });
        }
    }

    /// Lists the ports on their nodes, once all edges and parents are known. A port without a side takes the
    /// one that most of its edges suggest, or else is an input.
    pub fn attach(mut self, builder: &mut Builder) {
        if self.by_node.is_empty() {
            return;
        }
        self.count_flow(builder);
        let name = Arc::<str>::from("ports");
        for (node, ports) in self.by_node {
            let item = |Declared { id, label, side }| {
                let key = (node, id);
                let by_use = if self.outflow[&key] > 0 { Side::Out } else { Side::In };
                port(&key.1, label.as_deref(), side.unwrap_or(by_use))
            };
            let attributes = &mut builder.network.nodes[node as usize].attributes;
            if attributes.get(&name).is_none() {
                attributes.set(name.clone(), ports.into_iter().map(item).collect());
            }
        }
    }

    fn count_flow(&mut self, builder: &Builder) {
        let nodes = builder.network.nodes.iter();
        let parents: Vec<_> = nodes.map(|node| builder.find(&node.attributes.text("parent")?)).collect();
        let encloses = |group: u32, node: u32| {
            let ancestors = iter::successors(parents[node as usize], |&node| parents[node as usize]);
            // A `parent` of the user's own may go round in a circle.
            ancestors.take(limits::NESTING).any(|ancestor| ancestor == group)
        };
        // A loop may run around its node or straight through it, and so tells nothing.
        for edge in builder.network.edges.iter().filter(|edge| edge.source != edge.target) {
            for (name, node, other, flow) in
                [(SOURCE_PORT, edge.source, edge.target, 1), (TARGET_PORT, edge.target, edge.source, -1)]
            {
                if let Some(id) = edge.attributes.text(name)
                    && let Some(outflow) = self.outflow.get_mut(&(node, id.into_owned()))
                {
                    *outflow += if encloses(node, other) { -flow } else { flow };
                }
            }
        }
    }
}
