//! A network as node-link JSON, which has its attributes exactly as they are and nothing of a map.

use std::io;

use netatlas_model::{Attributes, Network};
use serde_json::{Value, json};

/// For a page that lays a part of a network out alone.
pub fn write_node_link(network: &Network, out: &mut dyn io::Write) -> io::Result<()> {
    write!(out, r#"{{"directed":{},"multigraph":true,"nodes":["#, network.directed)?;
    write_records(network.nodes.iter().map(|node| (vec![("id", &node.id)], &node.attributes)), out)?;
    write!(out, r#"],"links":["#)?;
    let id = |node: u32| &network.nodes[node as usize].id;
    let edges = network
        .edges
        .iter()
        .map(|edge| (vec![("source", id(edge.source)), ("target", id(edge.target))], &edge.attributes));
    write_records(edges, out)?;
    write!(out, "]}}")
}

/// An attribute whose name is taken gets `input_` before it.
fn write_records<'a>(
    records: impl Iterator<Item = (Vec<(&'a str, &'a String)>, &'a Attributes)>,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    for (index, (ids, attributes)) in records.enumerate() {
        let member = |name: &str, value: &Value| format!("{}:{value}", json!(name));
        let own = attributes.iter().map(|(name, value)| match ids.iter().any(|id| id.0 == name) {
            true => member(&format!("input_{name}"), value),
            false => member(name, value),
        });
        let members = Vec::from_iter(ids.iter().map(|(name, id)| member(name, &json!(id))).chain(own));
        write!(out, "{}\n{{{}}}", if index > 0 { "," } else { "" }, members.join(","))?;
    }
    Ok(())
}
