//! Sums up the edges of one link.

use std::borrow::Cow;

use serde::Serialize;

use super::Relations;
use crate::{Map, query, sort::Sort};

/// So many of its edges are listed, and so many relations each way.
const MOST_LISTED: usize = 20;

/// Of the edges that match the filters on links.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LinkSummary<'a> {
    count: usize,
    /// Those from its first end, and with direction those back.
    ways: Vec<WaySummary<'a>>,
    /// The first and the last time.
    #[cfg_attr(feature = "typescript", tsify(type = "(string | undefined)[]"))]
    times: [Option<String>; 2],
    /// The names and values of the attributes of its first edges, but for their weight.
    edges: Vec<Vec<(&'a str, Cow<'a, str>)>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct WaySummary<'a> {
    count: usize,
    /// The commonest first, each with the number of its edges.
    relations: Vec<(&'a str, usize)>,
}

impl<'a> LinkSummary<'a> {
    /// Its `ends` are places.
    pub fn of(map: &'a Map, link: u32, ends: [u32; 2]) -> Self {
        let (relations, mut all) = (Relations::of(map), Vec::from_iter(query::edges_of(map, link, None)));
        all.stable_sort_by(Ord::cmp);
        let way = |&from: &u32| {
            let edges = query::edges_of(map, link, Some(from));
            let mut relations = relations.map_or(Vec::new(), |relations| relations.among(&mut edges.clone()));
            relations.truncate(MOST_LISTED);
            WaySummary { count: edges.count(), relations }
        };
        let rows = |&edge: &usize| {
            let (attributes, weight) =
                (&map.network.edges[edge].attributes, map.report.roles.edge_weight.as_deref());
            let others = attributes.iter().filter(|&(name, _)| Some(name) != weight);
            others.filter_map(|(name, _)| Some((name, attributes.text(name)?))).collect()
        };
        let times = query::edge_times(map);
        Self {
            count: all.len(),
            ways: ends[..1 + usize::from(map.network.directed)].iter().map(way).collect(),
            times: times.map(|times| times.first_and_last(&mut all.iter().copied())).unwrap_or_default(),
            edges: all.iter().take(MOST_LISTED).map(rows).collect(),
        }
    }

    /// Whether it says more than that there is one edge.
    pub fn is_notable(&self) -> bool {
        self.count > 1 || self.edges.iter().any(|rows| !rows.is_empty())
    }
}
