//! Questions to a finished map. They know nothing of the layout that made it.

mod classes;
mod fold;
mod neighbours;
mod route;
mod search;
mod term;

use std::sync::OnceLock;

pub use classes::Classes;
pub use neighbours::{Direction, Neighbour};
pub use route::{Measure, Route, RouteOptions, Via};
pub use search::Hit;

use crate::{Map, network::Graph};

/// Built when first needed.
#[derive(Default)]
pub struct Indexes {
    graph: OnceLock<Graph>,
    words: OnceLock<search::Words>,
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
    fn graph(&self) -> &Graph {
        self.indexes.graph.get_or_init(|| Graph::of_links(self.places.len(), &self.links))
    }
}
