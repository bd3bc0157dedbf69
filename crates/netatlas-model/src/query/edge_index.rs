//! What follows from the edges alone. It outlasts filters, measures and edits, so a new filter parses and sorts nothing.

use super::{Categories, Quantities, time::Times};
use crate::{
    Map, Result,
    memo::Memo,
    network::{Connection, SortedEdges, unordered},
};

#[derive(Default)]
pub struct EdgeIndex {
    columns: Memo<Vec<EdgeColumn>>,
    sorted: Memo<SortedEdges>,
    pub times: Memo<Vec<Times>>,
    /// The column that names the relations.
    pub relation: Memo<Option<usize>>,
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
    pub counted_times: Memo<Option<Quantities>>,
    pub categories: Memo<Categories>,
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

pub fn sorted_edges(map: &Map) -> &SortedEdges {
    map.indexes.edges.sorted.get_or_init(|| SortedEdges::new(&map.network, &map.report.roles))
}

/// The median size of the edges' weights, going by a sample.
pub fn usual_edge_weight(map: &Map) -> f64 {
    let (sorted, count) = (sorted_edges(map), map.network.edge_count());
    let sample = (0..count).step_by(count / 1000 + 1).map(|edge| sorted.weight(edge).abs());
    let mut weights = Vec::from_iter(sample.filter(|&weight| weight > 0.0));
    weights.sort_unstable_by(f64::total_cmp);
    weights.get(weights.len() / 2).copied().unwrap_or(1.0)
}

/// One for each pair of nodes with an edge that it `keeps`.
pub fn connections(map: &Map, keeps: impl Fn(usize) -> bool) -> Vec<Connection> {
    sorted_edges(map).connections(&keeps).map(|(_, connection)| connection).collect()
}

/// Links and pairs are in the same order, but a pair with a hidden node has no link.
pub fn link_of_pair(map: &Map, pair: usize) -> Option<usize> {
    let pairs = sorted_edges(map).pairs();
    if pairs.len() == map.links.len() { Some(pair) } else { map.link_between(pairs[pair]) }
}

/// Between two places. It is quicker than [`Map::link_between`], once the index is built.
pub fn link_at(map: &Map, ends: [u32; 2]) -> Option<u32> {
    let [a, b] = ends.map(|end| map.places[end as usize].node);
    let pair = sorted_edges(map).pairs().binary_search_by_key(&unordered(a, b), |&[a, b]| unordered(a, b));
    link_of_pair(map, pair.ok()?).map(|link| link as u32)
}

/// Whatever the filters: all edges of a link, or those that can be taken `from` a place at its end.
pub fn all_edges_of(map: &Map, link: u32, from: Option<u32>) -> impl Iterator<Item = usize> + Clone {
    let (sorted, link) = (sorted_edges(map), link as usize);
    let key = |&[a, b]: &[u32; 2]| unordered(a, b);
    let pair = match sorted.pairs() {
        pairs if pairs.len() == map.links.len() => Some(link),
        pairs => pairs.binary_search_by_key(&map.link_key(&map.links[link]), key).ok(),
    };
    let from = from.map(|place| map.places[place as usize].node);
    pair.into_iter().flat_map(move |pair| sorted.edges(pair, from))
}
