//! A network as its file has it: nothing merged, and no attribute interpreted.

mod assign;
mod attributes;
mod canonical;
mod clusters;
mod column;
mod community;
mod connections;
mod edge_labels;
mod facts;
mod graph;
mod importance;
mod labels;
mod links;
mod markov;
pub mod measures;
mod partition;
pub mod phrases;
mod positions;
mod reactions;
mod report;
mod reshape;
mod strength;
mod stroke;
pub mod vocabulary;
mod weighted;

pub use assign::Assignment;
pub use attributes::Attributes;
pub use attributes::{Pool, display, is_of_drawing};
pub use canonical::Canonical;
pub use clusters::{Clusters, NO_CLUSTER};
pub use column::{is_missing, is_spelt_number, number, rounded};
pub use community::{communities, subcommunities};
pub use connections::{Connection, SortedEdges, Way};
pub use edge_labels::{Along, EdgeLabels};
pub use facts::Facts;
pub use graph::{Arc, Graph};
pub use importance::Importance;
pub use markov::markov_clusters;
pub use partition::{Partition, Tally};
pub use positions::{Positions, is_latitude, position_names};

use crate::{NodeMeasure, Note, Result, Roles, message::as_fields, parallel::prelude::*};

pub use reactions::Participation;
pub use report::Report;
pub use reshape::{LARGEST_GROUP, among_members, check_implied_edges, reshaped};
pub use strength::{names_a_count, names_a_strength};
pub use stroke::Stroke;
pub use weighted::Weighted;

/// Nodes and edges with all their attributes, as [`read`](netatlas_read()) found them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Network {
    /// The file's name, for titles and error messages.
    #[doc(hidden)]
    pub name: String,
    #[doc(hidden)]
    pub directed: bool,
    #[doc(hidden)]
    pub nodes: Vec<Node>,
    #[doc(hidden)]
    pub edges: Vec<Edge>,
    /// What kind of file it was, in words for the user.
    #[doc(hidden)]
    pub format: String,
    /// Whether that kind is made for nested groups, which the compound layout shows.
    #[doc(hidden)]
    pub is_nested: bool,
    /// The heading that its file gives it.
    #[doc(hidden)]
    pub title: Option<String>,
    /// What its reader guessed, repaired or skipped.
    #[doc(hidden)]
    pub notes: Vec<Note>,
    /// Whether it is a table with a row for each edge, in which a weight of zero stands for no edge.
    #[doc(hidden)]
    pub is_edge_list: bool,
    /// The attributes with the positions that its links were made from, which an atlas then follows.
    #[doc(hidden)]
    pub linked_by_positions: Option<[String; 2]>,
    /// Whether its file lists each edge twice, once from each end.
    #[doc(hidden)]
    pub is_mirrored: bool,
    /// For each measure that is of a part of it alone, by its name.
    #[doc(hidden)]
    pub measured_under: std::collections::BTreeMap<String, measures::Scope>,
    /// If filters have cut it out of a larger network.
    #[doc(hidden)]
    pub excerpt: Option<Excerpt>,
    #[doc(hidden)]
    pub node_strays: Vec<Stray>,
    #[doc(hidden)]
    pub edge_strays: Vec<Stray>,
    #[doc(hidden)]
    pub source: Option<std::sync::Arc<str>>,
}

/// What a file for others says of the network that it was cut from.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Excerpt {
    /// How many nodes that had.
    pub of_nodes: usize,
    /// The filters in words, without any value that was left out.
    #[serde(flatten)]
    pub conditions: measures::Scope,
    /// That of the regions, if it was on show. It is of periods that may be gone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<crate::query::Growth>,
    /// The tops of the scales that measures were shown on, by their names.
    #[serde(default, skip_serializing_if = "std::collections::BTreeMap::is_empty")]
    pub scales: std::collections::BTreeMap<String, f64>,
}

/// The first text in a column of a table. It is an error only if a role wants numbers from the column,
/// and by then the table is gone.
#[derive(Clone, Debug, PartialEq)]
pub struct Stray {
    pub attribute: std::sync::Arc<str>,
    pub text: String,
    pub file: Option<String>,
    pub line: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// Unique in the network.
    pub id: String,
    pub attributes: Attributes,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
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

    /// From its nodes and its edges alike.
    #[doc(hidden)]
    pub fn remove_attributes(&mut self, names: &[String]) {
        self.remove_node_attributes(names);
        self.edges.iter_mut().for_each(|edge| edge.attributes.remove(names));
    }

    /// How a build with these roles would understand the network.
    pub fn report(&self, roles: &Roles) -> Result<Report> {
        Ok(self.typed_report(roles)?.worded(as_fields))
    }

    #[doc(hidden)]
    pub fn typed_report(&self, roles: &Roles) -> Result<Report<Note>> {
        // A build computes a measure that is named as the weight.
        let mut roles = roles.clone();
        let measure =
            roles.weight.as_ref().and_then(|name| NodeMeasure::lacking(name, &self.node_attribute_names()));
        roles.weight = measure.map(|_| String::new()).or(roles.weight);
        let mut report = Facts::new(self, &roles)?.report;
        report.roles.weight = measure.map(NodeMeasure::name).or(report.roles.weight);
        Ok(report)
    }

    /// The edges' indexes, sorted by their ends. Repeats keep the file's order.
    #[doc(hidden)]
    pub fn edges_by_ends(&self) -> Vec<u32> {
        let key = |(edge, index): (&Edge, u32)| (unordered(edge.source, edge.target), index);
        let mut keys: Vec<_> = self.edges.iter().zip(0..).map(key).collect();
        keys.par_sort_unstable();
        keys.into_iter().map(|(_, index)| index).collect()
    }

    /// Divides [`Self::edges_by_ends`] into the edges of each link.
    #[doc(hidden)]
    pub fn repeats<'a>(&'a self, order: &'a [u32]) -> impl Iterator<Item = &'a [u32]> {
        let ends = |edge: u32| unordered(self.edges[edge as usize].source, self.edges[edge as usize].target);
        order.chunk_by(move |&a, &b| ends(a) == ends(b))
    }
}

/// The same key for both directions of an edge.
pub fn unordered(a: u32, b: u32) -> u64 {
    u64::from(a.min(b)) << 32 | u64::from(a.max(b))
}
