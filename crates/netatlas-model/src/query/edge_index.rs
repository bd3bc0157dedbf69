//! What follows from the edges alone. It outlasts filters, measures and edits, so a new filter parses and sorts nothing.

use super::Quantities;
use crate::{
    Map, Result,
    memo::Memo,
    network::{Connection, SortedEdges},
};

#[derive(Default)]
pub struct EdgeIndex {
    columns: Memo<Vec<EdgeColumn>>,
    sorted: Memo<SortedEdges>,
}

/// An attribute of the edges.
pub struct EdgeColumn {
    pub name: String,
    pub readings: Readings,
}

/// What a variable's values turn out to be.
#[derive(Default)]
pub struct Readings {
    pub quantities: Memo<Result<Quantities>>,
    pub has_spelt_codes: Memo<bool>,
    pub are_classes: Memo<bool>,
}

pub fn edge_columns(map: &Map) -> &[EdgeColumn] {
    map.indexes.edges.columns.get_or_init(|| {
        let column = |name: &str| EdgeColumn { name: name.to_owned(), readings: Readings::default() };
        map.network.edge_attribute_names().into_iter().map(column).collect()
    })
}

pub fn edge_names(map: &Map) -> Vec<&str> {
    edge_columns(map).iter().map(|column| &*column.name).collect()
}

/// One for each pair of nodes with an edge that it `keeps`.
pub fn connections(map: &Map, keeps: impl Fn(usize) -> bool) -> Vec<Connection> {
    let sorted = map.indexes.edges.sorted.get_or_init(|| SortedEdges::new(&map.network, &map.report.roles));
    sorted.connections(&map.network, keeps)
}
