//! Questions to a finished map. They know nothing of the layout that made it.

mod areas;
mod categories;
mod check;
mod choice;
mod crossings;
mod edge_index;
mod edges;
mod filter;
mod filter_editor;
mod fold;
mod histogram;
mod namesakes;
mod neighbours;
mod partners;
mod relations;
mod route;
mod scope;
mod search;
mod sheet;
mod summary;
mod table;
mod term;
mod tie;
mod time;
mod traffic;
mod traits;
mod variable;

pub use areas::{AreaDetails, AreaName, Describer, area_names};
pub use categories::Categories;
pub use check::{check, check_scope, lacking_measures, name_by_ids, named};
pub use choice::{Choice, choice, chosen, chosen_network, matching, variable_of};
pub use crossings::{crossings_by_split, drawn_crossings, edges_cross};
pub use edge_index::{all_edges_of, connections, edge_names, link_at, sorted_edges, usual_edge_weight};
pub use edges::{connection, edges_of, loop_at, ways_from};
pub use filter::{MISSING, quoted, values_wanted};
pub use filter_editor::{FilterEditor, filter_editors, first_filter};
pub use fold::fold;
pub use namesakes::{distinct_label, has_namesake};
pub use neighbours::{Direction, Neighbour, direction, neighbours};
pub use partners::{Partner, middles};
pub use relations::Relations;
pub use route::{Measure, Route, RouteOptions, Via, presented_route, route};
pub use scope::{Within, conditions, scope, scope_in_words, within};
pub use search::{Hit, for_each_word, hits, importance, ranking, search};
pub use sheet::{Listing, Rows, Sheet, SheetRow, sheet};
pub use summary::LinkSummary;
pub use table::{TablePage, TableRow, ranked, table};
pub use tie::tie;
pub use time::{
    Actor, Growth, Period, Timeline, Times, activity, all_times, edge_times, fixed_scale, growth,
    growth_name, is_growth, period, timeline,
};
pub use traffic::{
    Balance, Flow, Passage, Traffic, balances, flows, modularity, passages, traffic, whole_traffic,
};
pub use variable::{
    Field, Quantities, STRENGTH, Variable, edge_numbers, edge_variable, fields, unknown, value, variable,
    variables,
};

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    Link, Map, Presentation,
    memo::Memo,
    network::{Graph, Participation},
};

/// Built when first needed.
#[derive(Default)]
pub struct Indexes {
    /// Copies of a map share it.
    edges: Arc<edge_index::EdgeIndex>,
    graph: Memo<Graph>,
    words: Memo<search::Words>,
    channels: Memo<tie::Channels>,
    choice: Memo<Choice>,
    connections: Memo<edges::Connections>,
    /// Of the places.
    times: Memo<Vec<Times>>,
    growth: Memo<Option<Growth>>,
    /// Copies of a map share them too.
    scales: Arc<time::Scales>,
    /// For each tier, whatever the filters.
    traffic: Memo<Vec<Vec<Traffic>>>,
    rows: Memo<Vec<u32>>,
    namesakes: Memo<Vec<bool>>,
    participations: Memo<FxHashMap<u64, Participation>>,
}

impl Indexes {
    /// For when a measure has new values.
    pub fn forget_node_attributes(&mut self) {
        (self.choice, self.rows, self.growth, self.words) = Default::default();
    }
}

/// Gives the map a presentation that is checked, or that it has had before, and returns the one that it had.
pub fn swap_presentation(map: &mut Map, presentation: Presentation) -> Presentation {
    let basis = |map: &Map| map.presentation.has_filters().then(|| time::scale_basis(map));
    let earlier_basis = basis(map);
    let earlier = std::mem::replace(&mut map.presentation, presentation);
    (map.indexes.choice, map.indexes.rows, map.indexes.growth) = Default::default();
    if earlier.link_filters != map.presentation.link_filters {
        map.indexes.connections = Memo::default();
    }
    if earlier_basis != basis(map) {
        map.indexes.scales = Arc::default();
    }
    earlier
}

// Indexes follow from the map, so they take no part in comparing or printing it.

impl Clone for Indexes {
    fn clone(&self) -> Self {
        Self { edges: self.edges.clone(), scales: self.scales.clone(), ..Self::default() }
    }
}

impl PartialEq for Indexes {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for Indexes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("..")
    }
}

/// The network among the places, with all links of a node at its first copy.
pub fn graph(map: &Map) -> &Graph {
    let ends = map.links.iter().map(|link| [link.source, link.target].map(|end| map.first_copy(end)));
    map.indexes.graph.get_or_init(|| Graph::new(map.places.len(), ends.enumerate()))
}

/// The part that one of its ends has in the reaction at the other.
pub fn participation(map: &Map, link: &Link) -> Option<Participation> {
    has_reactions(map).then(|| participations(map).get(&map.link_key(link)).copied())?
}

pub fn has_reactions(map: &Map) -> bool {
    !participations(map).is_empty()
}

fn participations(map: &Map) -> &FxHashMap<u64, Participation> {
    map.indexes.participations.get_or_init(|| map.network.participations())
}

/// The places that a link is drawn between, from a copy of `from`.
fn ends_from(map: &Map, link: u32, from: u32) -> [u32; 2] {
    let &Link { source, target, .. } = &map.links[link as usize];
    let node = |place: u32| map.places[place as usize].node;
    if node(source) == node(from) { [source, target] } else { [target, source] }
}
