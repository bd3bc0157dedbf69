//! Questions to a finished map. They know nothing of the layout that made it.

mod areas;
mod check;
mod choice;
mod dates;
mod filter;
mod filter_editor;
mod fold;
mod neighbours;
mod route;
mod search;
mod table;
mod term;
mod tie;
mod traffic;
mod traits;
mod variable;

pub use areas::{AreaDetails, AreaName, Describer};
pub(crate) use choice::Choice;
pub(crate) use filter::{MISSING, quoted};
pub use filter_editor::FilterEditor;
pub(crate) use fold::fold;
pub use neighbours::{Direction, Neighbour};
pub use route::{Measure, Route, RouteOptions, Via};
pub use search::Hit;
pub(crate) use search::{for_each_word, importance, ranking};
pub use table::TablePage;
pub(crate) use traffic::Traffic;
pub(crate) use variable::{Categories, Field, Quantities, STRENGTH, Variable};

use crate::{
    Link, Map,
    memo::Memo,
    network::{Graph, Participation},
};
use rustc_hash::FxHashMap;

/// Built when first needed.
#[derive(Default)]
pub struct Indexes {
    graph: Memo<Graph>,
    words: Memo<search::Words>,
    channels: Memo<tie::Channels>,
    choice: Memo<Choice>,
    rows: Memo<Vec<u32>>,
    participations: Memo<FxHashMap<u64, Participation>>,
}

impl Indexes {
    /// For when the presentation changes.
    pub fn forget_choice(&mut self) {
        (self.choice, self.rows) = Default::default();
    }
}

// Indexes follow from the map, so they take no part in copying, comparing or printing it.

impl Clone for Indexes {
    fn clone(&self) -> Self {
        Self::default()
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

impl Map {
    /// The network among the places, with all links of a node at its first copy.
    pub(crate) fn graph(&self) -> &Graph {
        let ends = self.links.iter().map(|link| [link.source, link.target].map(|end| self.first_copy(end)));
        self.indexes.graph.get_or_init(|| Graph::new(self.places.len(), ends.enumerate()))
    }

    /// The part that one of its ends has in the reaction at the other.
    pub(crate) fn participation(&self, link: &Link) -> Option<Participation> {
        self.has_reactions().then(|| self.participations().get(&self.link_key(link)).copied())?
    }

    pub(crate) fn has_reactions(&self) -> bool {
        !self.participations().is_empty()
    }

    fn participations(&self) -> &FxHashMap<u64, Participation> {
        self.indexes.participations.get_or_init(|| self.network.participations())
    }

    /// The places that a link is drawn between, from a copy of `from`.
    fn ends_from(&self, link: u32, from: u32) -> [u32; 2] {
        let &Link { source, target, .. } = &self.links[link as usize];
        let node = |place: u32| self.places[place as usize].node;
        if node(source) == node(from) { [source, target] } else { [target, source] }
    }
}
