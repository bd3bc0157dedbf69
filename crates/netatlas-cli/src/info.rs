//! `netatlas info`.

use std::io::{self, Write};

use anyhow::Result;
use netatlas_model::message::as_flags;

use crate::{arguments::Info, count};

pub fn run(arguments: &Info) -> Result<()> {
    let input = arguments.input.read(&[])?;
    let network = input.network();
    let report = match input.finished_map() {
        Some(map) => map.report.worded(as_flags),
        None => network.typed_report(&arguments.input.roles)?.worded(as_flags),
    };
    let (nodes, edges, directed) = (network.node_count(), network.edge_count(), network.is_directed());
    let roles = serde_json::to_value(&report.roles)?;
    let mut out = io::stdout().lock();
    if arguments.json {
        let facts = serde_json::json!({
            "format": report.format, "nodes": nodes, "edges": edges, "directed": directed, "roles": roles, "notes": report.notes,
        });
        return Ok(writeln!(out, "{facts:#}")?);
    }
    let direction = if directed { "directed" } else { "undirected" };
    writeln!(
        out,
        "{}: {}, {}, {direction}",
        report.format,
        count(nodes, "node", "nodes"),
        count(edges, "edge", "edges")
    )?;
    for (role, attribute) in roles.as_object().into_iter().flatten() {
        writeln!(out, "{}: from {attribute}", role.replace('_', " "))?;
    }
    Ok(report.notes.iter().try_for_each(|note| writeln!(out, "note: {note}"))?)
}
