//! The kinds of relation that edges stand for, such as "treats" or "part of".

use std::cmp::Reverse;

use super::{Categories, edge_index::edge_columns, variable::position};
use crate::{Map, query, sort::Sort};

/// The first of these that the edges have names their relation, unless an attribute is given as their label.
#[rustfmt::skip]
const USUAL_NAMES: [&str; 13] = [
    "relation", "relationship", "relation_type", "predicate", "interaction", "edge_type", "edgetype", "rel", ":type", "kind",
    "type", "category", "label",
];

/// A list of relations names so many.
const MOST_NAMED: usize = 4;

/// The attribute that names the edges' relations.
#[derive(Clone, Copy)]
pub struct Relations<'a> {
    pub attribute: &'a str,
    categories: &'a Categories,
}

impl<'a> Relations<'a> {
    pub fn of(map: &'a Map) -> Option<Self> {
        let column = &edge_columns(map)[(*map.indexes.edges.relation.get_or_init(|| find_column(map)))?];
        Some(Self { attribute: &column.name, categories: column.readings.categories.get()? })
    }

    /// The commonest first, each with the number of its edges.
    pub fn all(self) -> &'a [(String, u32)] {
        &self.categories.names
    }

    /// Such as "treats, prevents": those of a link's matching edges from a place at its end, and those back. Without
    /// direction, the first has all.
    pub fn each_way(self, map: &Map, link: u32, [from, to]: [u32; 2]) -> [String; 2] {
        let listed = |start: u32| {
            let kinds = self.among(&mut query::edges_of(map, link, Some(start)));
            let named = if kinds.len() > MOST_NAMED { MOST_NAMED - 1 } else { kinds.len() };
            let names = Vec::from_iter(kinds[..named].iter().map(|kind| kind.0)).join(", ");
            if named < kinds.len() { format!("{names} and {} more", kinds.len() - named) } else { names }
        };
        [listed(from), if map.network.directed { listed(to) } else { String::new() }]
    }

    /// The same, among some edges.
    pub fn among(self, edges: &mut dyn Iterator<Item = usize>) -> Vec<(&'a str, usize)> {
        let mut kinds = Vec::from_iter(edges.flat_map(|edge| self.categories.of_row(edge)).copied());
        kinds.stable_sort_by(Ord::cmp);
        let counted = |same: &[u32]| (&*self.all()[same[0] as usize].0, same.len());
        let mut counts = Vec::from_iter(kinds.chunk_by(|a, b| a == b).map(counted));
        counts.stable_sort_by_key(|&(_, count)| Reverse(count));
        counts
    }
}

/// Its categories are known afterwards.
fn find_column(map: &Map) -> Option<usize> {
    let names = query::edge_names(map);
    // Gephi has an edge's direction under `type`, and a label that is a number is an amount.
    let is_relation = |value: &str| {
        value.parse::<f64>().is_err() && position(value, &["directed", "undirected", "mixed"]).is_none()
    };
    let find = |wanted: &str, is_given: bool| {
        let column = position(wanted, &names)?;
        let variable = query::edge_variable(map, names[column]).ok()?;
        variable.categories().names.iter().any(|(value, _)| is_given || is_relation(value)).then_some(column)
    };
    match &map.options.roles.edge_label {
        Some(given) => find(given, true),
        None => USUAL_NAMES.into_iter().find_map(|name| find(name, false)),
    }
}
