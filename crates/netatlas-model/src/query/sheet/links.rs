//! The tables of links and of edges.

use serde_json::Value;

use super::{Columns, Table};
use crate::{
    Map,
    network::rounded,
    query::{self, Passage, Relations, table::cell},
};

pub fn links(map: &Map) -> Table<'_> {
    let mut columns = Columns::of(query::passages(map));
    let edges = |passage: &Passage| query::edges_of(map, passage.link, Some(passage.ends[0]));
    add_ends(
        map,
        &mut columns,
        |passage| passage.ends,
        |columns| {
            columns.add("weight", |passage| rounded(passage.way(map).weight));
            if map.report.roles.distance.is_some() {
                columns.add("distance", |passage| rounded(passage.way(map).length));
            }
            if map.report.roles.edge_weight.is_some() && map.links.len() < map.network.edge_count() {
                columns.add("edges", |passage| passage.way(map).edges.into());
            }
            if let Some(relations) = Relations::of(map) {
                columns.add(relations.attribute, move |passage| {
                    let names =
                        Vec::from_iter(relations.among(&mut edges(passage)).into_iter().map(|kind| kind.0));
                    Some(names.join(", ")).filter(|names| !names.is_empty()).into()
                });
            }
            if let Some(times) = query::edge_times(map) {
                for (side, name) in ["first", "last"].into_iter().enumerate() {
                    columns.add(name, move |passage| {
                        times.first_and_last(&mut edges(passage))[side].take().into()
                    });
                }
            }
            for (side, end) in ENDS.into_iter().enumerate().filter(|_| map.has_regions()) {
                let region = move |passage: &Passage| map.places[passage.ends[side] as usize].region as usize;
                let name = format!("{end}_{}", map.region_noun());
                columns.add(&name, move |passage| (*map.regions[region(passage)].label).into());
            }
        },
    );
    columns.finish(Some("weight"), |passage| passage.ends.into())
}

/// In the order of the file. There are none `between` two nodes that are not linked.
pub fn edges<'a>(map: &'a Map, between: Option<&[String; 2]>) -> Table<'a> {
    let links = match between {
        Some([a, b]) => {
            Vec::from_iter(map.find(a).zip(map.find(b)).and_then(|ends| query::link_at(map, ends.into())))
        }
        None => {
            Vec::from_iter((0..map.links.len() as u32).filter(|&link| query::choice(map).has_link(map, link)))
        }
    };
    let mut rows = Vec::from_iter(
        links
            .into_iter()
            .flat_map(|link| query::edges_of(map, link, None).map(move |edge| (edge as u32, link))),
    );
    rows.sort_unstable();
    let ends = |&(edge, link): &(u32, u32)| {
        let (edge, link) = (&map.network.edges[edge as usize], &map.links[link as usize]);
        [edge.source, edge.target].map(|node| map.end_at(link, node))
    };
    let mut columns = Columns::of(rows);
    add_ends(map, &mut columns, ends, |columns| {
        for name in query::edge_names(map) {
            let is_end = ENDS.iter().any(|end| end.eq_ignore_ascii_case(name));
            columns.add(&format!("{}{name}", if is_end { "input_" } else { "" }), move |&(edge, _)| {
                map.network.edges[edge as usize].attributes.get(name).map_or(Value::Null, cell)
            });
        }
    });
    columns.finish(None, move |row| ends(row).into())
}

const ENDS: [&str; 2] = ["source", "target"];

/// The ends come first. Where their labels say more than their ids, the ids come last.
fn add_ends<'a, Row: 'a>(
    map: &'a Map,
    columns: &mut Columns<'a, Row>,
    ends: impl Fn(&Row) -> [u32; 2] + Copy + 'a,
    add_others: impl FnOnce(&mut Columns<'a, Row>),
) {
    let add_ids = |columns: &mut Columns<'a, Row>| {
        for (side, name) in ENDS.into_iter().enumerate() {
            columns.add(name, move |row| map.original(ends(row)[side]).into());
        }
    };
    if (0..).zip(&map.places).all(|(index, place)| place.label == map.original(index)) {
        add_ids(columns);
        return add_others(columns);
    }
    for (side, name) in ENDS.into_iter().enumerate() {
        columns
            .add(&format!("{name}_label"), move |row| (*map.places[ends(row)[side] as usize].label).into());
    }
    add_others(columns);
    add_ids(columns);
}
