//! What the page needs to know of the file that a compound map came from.

use netatlas_model::Map;
use serde::Serialize;
use tsify::Tsify;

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
        let places = 0..map.places.len() as u32;
        Self {
            text: map.network.source(),
            ids: places.clone().map(|place| map.original(place)).collect(),
            pointers: places.map(|place| map.attributes(place).get("pointer")?.as_str()).collect(),
        }
    }
}

/// How to find an edge in that text.
#[derive(Serialize, Tsify)]
pub struct EdgeSource<'a> {
    pointer: Option<&'a str>,
    ends: [&'a str; 2],
}

impl<'a> EdgeSource<'a> {
    /// Of the first edge that a wire carries.
    pub fn of(map: &'a Map, wire: usize) -> Option<Self> {
        let (network, rank) = (&map.network, *map.nesting.as_ref()?.wires.get(wire)?.edges.first()?);
        let edge = &network.edges[*network.edges_by_ends().get(rank as usize)? as usize];
        Some(Self {
            pointer: edge.attributes.get("pointer").and_then(|pointer| pointer.as_str()),
            ends: [edge.source, edge.target].map(|end| &*network.nodes[end as usize].id),
        })
    }
}
