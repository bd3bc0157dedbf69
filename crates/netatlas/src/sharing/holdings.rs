//! Says in one line what a file holds.

use netatlas_draw::Format;
use netatlas_model::{
    Map,
    query::{self, Rows},
};

use super::{Outlet, changes::UNNAMED};

const MOST_NAMED: usize = 12;

/// Those of the nodes, and then those of the edges, each once.
pub fn attributes(map: &Map) -> Vec<&str> {
    let (mut names, mut of_edges) = (map.network.node_attribute_names(), map.network.edge_attribute_names());
    of_edges.retain(|name| !names.contains(name));
    names.append(&mut of_edges);
    names
}

/// Such as "90 of 120 nodes and 310 of 540 edges, with age and team", for a file that is written from the `shared` map.
pub fn holdings(whole: &Map, shared: &Map, outlet: Outlet, rows: Rows) -> String {
    let share = |part: usize, all: usize, noun: &str| {
        let noun = format!("{noun}{}", if all == 1 { "" } else { "s" });
        if part < all { format!("{part} of {all} {noun}") } else { format!("all {all} {noun}") }
    };
    let is_data = matches!(outlet, Outlet::File(Format::Csv | Format::GraphMl | Format::Gexf));
    let chosen = (is_data && shared.presentation.has_set()).then(|| query::chosen_network(shared));
    let held = chosen.as_ref().unwrap_or(&shared.network);
    let nodes = share(held.node_count(), whole.network.node_count(), "node");
    let edges = share(held.edge_count(), whole.network.edge_count(), "edge");
    let listed = |names: Vec<&str>| match names.len() {
        0 => String::new(),
        count if count > MOST_NAMED => {
            format!(", with {} and {} more", names[..MOST_NAMED].join(", "), count - MOST_NAMED)
        }
        _ => format!(", with {}", names.join(", ")),
    };
    let of_nodes = listed(shared.network.node_attribute_names());
    match outlet {
        Outlet::File(Format::Svg | Format::Png | Format::Pdf) => format!("a picture of {nodes}"),
        Outlet::File(Format::Csv) => match rows {
            Rows::Nodes => format!("{nodes}{of_nodes}"),
            Rows::Edges => format!("{edges}{}", listed(shared.network.edge_attribute_names())),
            Rows::Links => format!("the links that sum up {edges}"),
            Rows::Flows => format!("the flows that sum up {edges}"),
            _ => {
                let growth =
                    query::growth(shared).map(|growth| format!(", and their growth {}", growth.in_words()));
                let modularity = query::modularity(shared);
                format!(
                    "the countries of {nodes}, whose modularity is {modularity:.3}{}",
                    growth.unwrap_or_default()
                )
            }
        },
        Outlet::File(Format::GeoJson) => format!("{nodes}{of_nodes}, and the lines between them"),
        Outlet::File(Format::GraphMl | Format::Gexf) => {
            format!("{nodes} and {edges}{}", listed(attributes(shared)))
        }
        _ => {
            let gone =
                shared.changes().filter(|changes| !changes.are_to_come).map(|changes| &changes.gone_nodes);
            let names_gone = gone.is_some_and(|gone| gone.values().any(|node| node.label != UNNAMED));
            let more = [
                (names_gone && outlet != Outlet::Site, "; also the names of the nodes that are gone"),
                (
                    shared.nesting.is_some() && shared.network.source.is_some(),
                    "; also the text of the network's file",
                ),
            ];
            let more =
                String::from_iter(more.into_iter().filter_map(|(is_held, words)| is_held.then_some(words)));
            format!("{nodes} and {edges}{}{more}", listed(attributes(shared)))
        }
    }
}
