//! Questions to a finished map. They know nothing of the layout that made it.

mod areas;
mod check;
mod choice;
mod crossings;
mod dates;
mod edge_index;
mod edges;
mod filter;
mod filter_editor;
mod fold;
mod histogram;
mod namesakes;
mod neighbours;
mod route;
mod scope;
mod search;
mod table;
mod term;
mod tie;
mod traffic;
mod traits;
mod variable;

pub use areas::{AreaDetails, AreaName, Describer, area_names};
pub use check::{check, check_scope, lacking_measures, name_by_ids, named};
pub use choice::{Choice, choice, chosen, chosen_network, matching, variable_of};
pub use crossings::{crossings_by_split, edges_cross};
pub use edge_index::{connections, edge_names};
pub use edges::{connection, loop_at, ways_from};
pub use filter::{MISSING, quoted};
pub use filter_editor::{FilterEditor, filter_editors, first_filter};
pub use fold::fold;
pub use namesakes::{distinct_label, has_namesake};
pub use neighbours::{Direction, Neighbour, direction, neighbours};
pub use route::{Measure, Route, RouteOptions, Via, presented_route, route};
pub use scope::{Within, conditions, scope, scope_in_words, within};
pub use search::{Hit, for_each_word, hits, importance, ranking, search};
pub use table::{TablePage, TableRow, ranked, table};
pub use tie::tie;
pub use traffic::{Traffic, traffic};
pub use variable::{
    Categories, Field, Quantities, STRENGTH, Variable, edge_numbers, edge_variable, fields, unknown, value,
    variable, variables,
};

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    Link, Map,
    memo::Memo,
    network::{Connection, Graph, Participation},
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
    connections: Memo<Vec<Connection>>,
    rows: Memo<Vec<u32>>,
    namesakes: Memo<Vec<bool>>,
    participations: Memo<FxHashMap<u64, Participation>>,
}

impl Indexes {
    /// For when the presentation changes.
    pub fn forget_choice(&mut self) {
        (self.choice, self.rows) = Default::default();
    }

    /// For when a measure has new values.
    pub fn forget_node_attributes(&mut self) {
        self.forget_choice();
        self.words = Memo::default();
    }

    /// For when its filters on links change.
    pub fn forget_connections(&mut self) {
        self.connections = Memo::default();
    }
}

// Indexes follow from the map, so they take no part in comparing or printing it.

impl Clone for Indexes {
    fn clone(&self) -> Self {
        Self { edges: self.edges.clone(), ..Self::default() }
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
