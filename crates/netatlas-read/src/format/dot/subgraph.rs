//! Subgraphs, and the clusters among them.

use std::borrow::Cow;

use netatlas_model::Result;
use rustc_hash::FxHashMap;

use super::{
    attributes::Settings,
    budget::label_size,
    label::{self, Subject},
    lexer::Id,
};
use crate::limits::Budget;

#[derive(Default)]
pub struct Subgraph<'a> {
    pub name: Cow<'a, str>,
    pub label: Option<Id<'a>>,
    pub is_cluster: bool,
    /// With those of its own subgraphs, and with repeats.
    pub members: Vec<u32>,
    /// Only those set in it, which apply again when it is reopened.
    pub defaults: Defaults<'a>,
}

#[derive(Clone, Default)]
pub struct Defaults<'a> {
    pub node: Settings<'a>,
    pub edge: Settings<'a>,
}

impl Subgraph<'_> {
    pub fn distinct_members(&mut self) -> &[u32] {
        self.members.sort_unstable();
        self.members.dedup();
        &self.members
    }
}

/// The titles of each node's clusters, outermost first.
pub fn clusters_by_node(
    subgraphs: &mut [Subgraph],
    node_count: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<String>>> {
    let mut clusters = Vec::new();
    let mut uses = FxHashMap::<String, usize>::default();
    for subgraph in subgraphs.iter_mut().filter(|subgraph| subgraph.is_cluster) {
        let subject = Subject { graph: &subgraph.name, ..Subject::default() };
        budget.spend(label_size(subgraph.label.as_ref(), &subject))?;
        let label = subgraph.label.as_ref().map(|label| label::text(label, &subject)).unwrap_or_default();
        *uses.entry(label.clone()).or_default() += 1;
        clusters.push((subgraph, label));
    }

    let mut titles = vec![Vec::new(); node_count];
    for (number, (cluster, label)) in (1..).zip(clusters) {
        let name =
            if cluster.name.is_empty() { format!("cluster {number}") } else { cluster.name.to_string() };
        let title = match uses[&label] {
            _ if label.is_empty() => name,
            1 => label,
            // Clusters that share a label must still be told apart.
            _ => format!("{label} ({name})"),
        };
        for &node in cluster.distinct_members() {
            budget.spend(size_of::<String>() + title.len())?;
            titles[node as usize].push(title.clone());
        }
    }
    Ok(titles)
}
