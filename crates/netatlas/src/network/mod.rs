//! A network as its file has it: nothing merged, and no attribute interpreted.

mod assign;
mod attributes;
mod canonical;
mod clusters;
mod column;
mod community;
mod edge_labels;
mod facts;
mod graph;
mod importance;
mod links;
mod markov;
pub(crate) mod measures;
mod partition;
mod positions;
mod reactions;
mod report;
mod reshape;
mod strength;
mod stroke;
mod weighted;

pub use assign::Assignment;
pub use attributes::Attributes;
pub(crate) use attributes::{display, is_of_drawing};
pub(crate) use canonical::Canonical;
pub(crate) use clusters::{Clusters, NO_CLUSTER};
pub(crate) use column::{is_missing, is_spelt_number, number};
pub(crate) use community::{communities, subcommunities};
pub(crate) use edge_labels::{Along, EdgeLabels};
pub(crate) use facts::Facts;
pub(crate) use graph::{Arc, Graph};
pub(crate) use importance::Importance;
pub(crate) use links::{LOOPS_NOTE, REPEATS_NOTE};
pub(crate) use markov::markov_clusters;
pub(crate) use partition::{Partition, Tally};
pub(crate) use positions::Positions;
use rayon::prelude::*;
pub(crate) use reactions::Participation;
pub use report::Report;
pub(crate) use report::counted;
pub(crate) use reshape::{LARGEST_GROUP, reshaped};
pub(crate) use strength::names_a_strength;
pub(crate) use stroke::Stroke;
pub(crate) use weighted::Weighted;

use crate::{Result, Roles};

/// Nodes and edges with all their attributes, as [`read`](crate::read()) found them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Network {
    /// The file's name, for titles and error messages.
    pub(crate) name: String,
    pub(crate) directed: bool,
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    /// What kind of file it was, and what its reader repaired or skipped, in words for the user.
    pub(crate) format: String,
    pub(crate) notes: Vec<String>,
    pub(crate) node_strays: Vec<Stray>,
    pub(crate) edge_strays: Vec<Stray>,
    pub(crate) source: Option<std::sync::Arc<str>>,
}

/// The first text in a column of a table. It is an error only if a role wants numbers from the column,
/// and by then the table is gone.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stray {
    pub attribute: std::sync::Arc<str>,
    pub text: String,
    pub file: Option<String>,
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    /// Unique in the network.
    pub id: String,
    pub attributes: Attributes,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edge {
    pub source: u32,
    pub target: u32,
    pub attributes: Attributes,
}

impl Network {
    /// How many nodes it has.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Loops and repeated edges count, as in the file.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Whether its edges run from their sources to their targets only.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// What kind of file it was read from.
    pub fn format(&self) -> &str {
        &self.format
    }

    /// The text that the network was read from, if that was one file of up to 2 MiB and not a table.
    #[doc(hidden)]
    pub fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }

    /// The names of the nodes' attributes, in order of their first use.
    pub fn node_attribute_names(&self) -> Vec<&str> {
        column::Rows::Nodes(self).names()
    }

    /// The names of the edges' attributes, in order of their first use.
    pub fn edge_attribute_names(&self) -> Vec<&str> {
        column::Rows::Edges(self).names()
    }

    /// How a build with these roles would understand the network.
    pub fn report(&self, roles: &Roles) -> Result<Report> {
        Facts::new(self, roles).map(|facts| facts.report)
    }

    /// The edges' indexes, sorted by their ends. Repeats keep the file's order.
    pub(crate) fn edges_by_ends(&self) -> Vec<u32> {
        let key = |(edge, index): (&Edge, u32)| (unordered(edge.source, edge.target), index);
        let mut keys: Vec<_> = self.edges.iter().zip(0..).map(key).collect();
        keys.par_sort_unstable();
        keys.into_iter().map(|(_, index)| index).collect()
    }

    /// Divides [`Self::edges_by_ends`] into the edges of each link.
    pub(crate) fn repeats<'a>(&'a self, order: &'a [u32]) -> impl Iterator<Item = &'a [u32]> {
        let ends = |edge: u32| unordered(self.edges[edge as usize].source, self.edges[edge as usize].target);
        order.chunk_by(move |&a, &b| ends(a) == ends(b))
    }
}

/// The same key for both directions of an edge.
pub(crate) fn unordered(a: u32, b: u32) -> u64 {
    u64::from(a.min(b)) << 32 | u64::from(a.max(b))
}
